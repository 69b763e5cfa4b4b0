// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-planner.h"

#include "wiretap-draw.h"
#include "wiretap-pilots.h"

#include "ns3/abort.h"
#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-solver.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

/// Public unicast is mostly control traffic, so it trades rate for reliability.
constexpr double PUBLIC_MARGIN_DB = 6;

} // namespace

NS_LOG_COMPONENT_DEFINE("WiretapPlanner");

void
Planner::DoDispose()
{
    m_tx = nullptr;
    m_precoder = nullptr;
    m_limits = {};
    m_links.clear();
    Object::DoDispose();
}

void
Planner::SetTransmitter(Ptr<Transceiver> tx)
{
    m_tx = tx;
}

void
Planner::SetRoom(Time inUpdate, Time inFrame)
{
    m_updateRoom = inUpdate;
    m_frameRoom = inFrame;
}

PowerLimits&
Planner::GetLimits()
{
    return m_limits;
}

Time
Planner::GetPilotTime() const
{
    const Time time = Pilots::GetDuration(m_imperfections.pilots, m_tx->GetMedium().GetChannel());
    NS_ABORT_MSG_IF(time >= m_updateRoom,
                    m_imperfections.pilots << " Pilots in each subband take " << time.As(Time::US)
                                           << ", which leaves no time for data; use fewer, or a "
                                              "longer UpdatePeriod");
    return time;
}

Plan
Planner::Finish(Coder coder, const SubbandMatrices& bob) const
{
    coder.ExpectBob(bob);
    const WiretapChannel& channel = m_tx->GetMedium().GetChannel();
    const Time pilots = GetPilotTime();
    const Time longest =
        std::min(std::min(m_updateRoom, channel.GetUpdatePeriod()) - pilots, m_frameRoom);
    const Rates rates = coder.GetRates(longest.GetSeconds() * channel.GetBandwidthHz());
    return {std::make_shared<const Coder>(std::move(coder)), rates, pilots};
}

Plan
Planner::GetFixedPlan(double rate) const
{
    const auto beams = m_limits.Restrain(*m_tx, m_tx->GetIsotropicBeams());
    return {std::make_shared<const Coder>(beams, rate), {rate, 0, rate}};
}

void
Planner::NoteWaiting(const Transceiver& peer, FrameKind kind)
{
    if (kind == FrameKind::CONFIDENTIAL && !m_watchTime.IsZero())
    {
        Watch(peer, Simulator::Now() + m_watchTime);
    }
    Link& link = m_links[&peer];
    link.adaptation.NoteWaiting();
    link.activity.NoteWaiting(m_tx->GetMedium().GetChannel().GetUpdate());
}

int64_t
Planner::GetPeriod() const
{
    return std::max<int64_t>(1, CountUpdates(m_precoderPeriod, m_tx->GetMedium().GetChannel()));
}

SubbandMatrices
Planner::EstimateBob(const Transceiver& peer, const Link& link, int64_t update) const
{
    const Knowledge knowledge(*m_tx, m_imperfections, GetPeriod() - 1);
    return Attenuate(knowledge.EstimateBob(peer, link.adaptation.GetInterference(), update),
                     m_bobMarginDb + link.adaptation.GetMarginDb());
}

PrecoderInput
Planner::BeginInput() const
{
    PrecoderInput input;
    input.problem.power = m_tx->GetTxPowerW();
    m_limits.Apply(*m_tx, input.problem);
    input.modulation = m_modulation;
    input.targetOutage = m_targetOutage;
    return input;
}

FriendlyJammers
Planner::Cooperate(const Transceiver& peer,
                   std::vector<Threat>& threats,
                   const Knowledge& knowledge,
                   int64_t update) const
{
    if (!m_jammerSelector)
    {
        return {};
    }
    FriendlyJammers jammers =
        ChooseJammers(*m_jammerSelector, *m_tx, peer, threats, knowledge, update);
    AddJammers(threats, jammers);
    return jammers;
}

Plan
Planner::MakePlan(const Transceiver& peer,
                  Link& link,
                  const std::vector<Threat>& present,
                  int64_t update) const
{
    const Medium& medium = m_tx->GetMedium();
    SubbandMatrices bob = EstimateBob(peer, link, update);
    PrecoderInput input = BeginInput();
    input.problem.bob = std::move(bob);
    input.previous = link.confidential.coder ? link.confidential.coder->GetBeams().get() : nullptr;
    input.key = MakeRandom(medium, *m_tx, peer, update, Draw::PRECODING).GetBits();
    const Knowledge knowledge(*m_tx, m_imperfections, GetPeriod() - 1);
    std::vector<Threat> threats =
        knowledge.IsEveLate() ? knowledge.FindThreats(peer, update) : present;
    FriendlyJammers jammers = Cooperate(peer, threats, knowledge, update);
    for (const Threat& threat : threats)
    {
        knowledge.AddThreat(input, threat, update);
    }
    link.statistics.Describe(input, *m_tx, peer, threats, knowledge, update);

    // All links share the samples, or a scheduler would favour those whose Re is low by chance.
    KeyedRandom random = MakeRandom(medium, *m_tx, *m_tx, update, Draw::REDUNDANCY);
    Plan plan = Decide(input, link.statistics, random);
    plan.jammers = std::move(jammers);
    return plan;
}

Plan
Planner::Decide(PrecoderInput& input, Statistics& statistics, KeyedRandom& random) const
{
    NS_ABORT_MSG_UNLESS(m_precoder, "The planner's Precoder is null; set one");
    std::string reason;
    std::optional<Solution> beams = m_precoder->TryPrecode(input, &reason);
    if (beams && beams->GetRank() == 0 && m_rules.fixedCodewordRate > 0 &&
        input.problem.harvesters.empty())
    {
        // With a fixed Rb she sends even when Bob's channel leaves the precoder no secrecy.
        beams = SolveIsotropic(input.problem);
    }
    if (!beams)
    {
        m_tx->GetMedium().Warn("limits", [&] {
            return "Node " + std::to_string(m_tx->GetNode()->GetId()) +
                   " was silent at times, since its power limits could not all hold: " + reason +
                   '.';
        });
        const Beams none{Eigen::MatrixXcd(m_tx->GetAntennas(), 0), {}};
        beams.emplace().signal.assign(input.problem.bob.size(), none);
    }
    Coder coder(std::make_shared<const Solution>(std::move(*beams)), m_code, m_modulation, m_rules);

    statistics.HoldOut(input);
    coder.ExpectEves(input, random);
    return Finish(std::move(coder), input.problem.bob);
}

const Plan&
Planner::GetConfidentialPlan(const Transceiver& peer)
{
    const WiretapChannel& channel = m_tx->GetMedium().GetChannel();
    const int64_t update = channel.GetUpdate();
    Link& link = m_links[&peer];
    const bool hasLearnt = std::exchange(link.hasLearnt, false);
    if (link.confidentialUpdate == update)
    {
        if (hasLearnt)
        {
            // The same beams, at the rates that the last frames call for: lower, or higher again.
            Plan plan =
                Finish(*link.confidential.coder, EstimateBob(peer, link, link.knowledgeUpdate));
            plan.jammers = std::move(link.confidential.jammers);
            link.confidential = std::move(plan);
        }
        return link.confidential;
    }
    link.confidentialUpdate = update;

    std::vector<Threat> threats =
        Threat::FindAll(m_tx->GetMedium(), *m_tx, m_tx->GetTxPowerW(), peer);
    for (const Threat& threat : threats)
    {
        threat.CheckDistance(m_tx->GetMedium(), *m_tx, peer);
        NS_ABORT_MSG_IF(threat.AttacksPilots() && m_imperfections.pilots == 0,
                        "An eavesdropper attacks the pilots to node "
                            << m_tx->GetNode()->GetId()
                            << ", which knows its channels without any; set the planner's Pilots");
    }
    // The knowledge of Bob and Eve is kept for a period, but the limits must hold at each update.
    if (const int64_t knowledgeUpdate = update - update % GetPeriod();
        link.knowledgeUpdate != knowledgeUpdate || m_limits.HasChannels())
    {
        link.confidential = MakePlan(peer, link, threats, knowledgeUpdate);
        link.knowledgeUpdate = knowledgeUpdate;
    }
    AddJammers(threats, link.confidential.jammers);
    Trace(peer, link.confidential, threats);
    return link.confidential;
}

const Plan&
Planner::GetPublicPlan(const Transceiver& peer)
{
    const int64_t update = m_tx->GetMedium().GetChannel().GetUpdate();
    Link& link = m_links[&peer];
    if (link.openUpdate != update)
    {
        link.openUpdate = update;
        const auto bob = Attenuate(EstimateBob(peer, link, update), PUBLIC_MARGIN_DB);
        link.open = GetFixedPlan(GetFixedPlan(0).coder->MeasureBob(bob).mean);
        link.open.pilots = GetPilotTime();
    }
    return link.open;
}

void
Planner::Trace(const Transceiver& peer, const Plan& plan, const std::vector<Threat>& threats)
{
    const Coder& coder = *plan.coder;
    const Solution& beams = *coder.GetBeams();
    PrecoderUpdate update;
    update.txNode = m_tx->GetNode()->GetId();
    update.rxNode = peer.GetNode()->GetId();
    const int64_t now = m_tx->GetMedium().GetChannel().GetUpdate();
    update.bobRate = coder.MeasureBob(peer.GetListener().GetJammedChannel(*m_tx, now)).mean;
    for (const Threat& threat : threats)
    {
        const SubbandMatrices channel = threat.GetListener().GetJammedChannel(*m_tx, now);
        update.eveRate = std::max(update.eveRate, coder.MeasureEve(channel).mean);
        update.targetOutage = threat.IsMatrixKnown() ? update.targetOutage : m_targetOutage;
    }
    const double difference = update.bobRate - update.eveRate;
    update.secrecyRate = difference > RATE_ROUNDING ? difference : 0;
    update.codewordRate = plan.rates.codeword;
    update.redundancyRate = plan.rates.redundancy;
    update.confidentialRate = plan.rates.data;
    update.upperBound = beams.upperBound / beams.signal.size();
    update.rank = beams.GetRank();
    update.solution = &beams;
    update.eavesdroppers = static_cast<uint32_t>(threats.size());
    NS_LOG_INFO("To node " << update.rxNode << ": Rb " << plan.rates.codeword << ", Re "
                           << plan.rates.redundancy << ", secrecy rate " << update.secrecyRate);
    m_secrecyRate = update.secrecyRate;
    m_updateTrace(update);
}

void
Planner::Watch(const Transceiver& peer, Time until)
{
    Link& link = m_links[&peer];
    link.watchUntil = std::max(link.watchUntil, until);
    if (!std::exchange(link.isWatched, true))
    {
        Simulator::ScheduleWithContext(m_tx->GetNode()->GetId(),
                                       Time(0),
                                       &Planner::Refresh,
                                       this,
                                       &peer);
    }
}

void
Planner::Refresh(const Transceiver* peer)
{
    Link& link = m_links[peer];
    if (Simulator::Now() > link.watchUntil)
    {
        link.isWatched = false;
        return;
    }
    if (m_tx->IsOn())
    {
        GetConfidentialPlan(*peer);
    }
    Simulator::Schedule(m_tx->GetWiretapChannel()->GetTimeToUpdate(),
                        &Planner::Refresh,
                        this,
                        peer);
}

void
Planner::Learn(const Transceiver& peer, const Measurement& measurement)
{
    Link& link = m_links[&peer];
    link.activity.NoteFrame();
    if (m_rules.fixedCodewordRate == 0 && link.adaptation.Learn(measurement, m_marginStepDb))
    {
        link.openUpdate = -1;
        link.hasLearnt = true;
    }
}

} // namespace ns3::wiretap
