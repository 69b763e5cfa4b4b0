// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-planner.h"

#include "wiretap-draw.h"

#include "ns3/abort.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::wiretap
{
namespace
{

/// @return the accessor of an attribute that is a field of one of the planner's structs
template <typename Value, typename Part, typename Field>
Ptr<const AttributeAccessor>
MakeFieldAccessor(Part Planner::*part, Field Part::*field)
{
    struct Accessor : AccessorHelper<Planner, Value>
    {
        Part Planner::*part;
        Field Part::*field;

        bool DoSet(Planner* planner, const Value* value) const override
        {
            planner->*part.*field = value->Get();
            return true;
        }

        bool DoGet(const Planner* planner, Value* value) const override
        {
            value->Set(planner->*part.*field);
            return true;
        }

        bool HasGetter() const override
        {
            return true;
        }

        bool HasSetter() const override
        {
            return true;
        }
    };

    const auto accessor = Create<Accessor>();
    accessor->part = part;
    accessor->field = field;
    return accessor;
}

} // namespace

NS_LOG_COMPONENT_DEFINE("WiretapPlanner");
NS_OBJECT_ENSURE_REGISTERED(Planner);

TypeId
Planner::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::Planner")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddConstructor<Planner>()
            .AddAttribute("Precoder",
                          "What chooses the covariance.",
                          StringValue("ns3::wiretap::RotationBfgsPrecoder"),
                          MakePointerAccessor(&Planner::m_precoder),
                          MakePointerChecker<Precoder>())
            .AddAttribute("PrecoderPeriod",
                          "How long a plan is kept, rounded up to whole channel updates.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&Planner::m_precoderPeriod),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("WatchTime",
                          "How long a link is still planned at every update after it last had "
                          "traffic, so that the mean secrecy rate does not depend on the load.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&Planner::m_watchTime),
                          MakeTimeChecker(Time(0)))
            .AddAttribute(
                "FixedSecrecyRate",
                "If positive, Rs in bit/s/Hz: the rest of Rb is redundancy, and the "
                "link is silent while it cannot carry Rs.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::fixedSecrecyRate),
                MakeDoubleChecker<double>(0))
            .AddAttribute(
                "FixedRedundancyRate",
                "The least Re in bit/s/Hz, for eavesdroppers who are not known.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::fixedRedundancyRate),
                MakeDoubleChecker<double>(0))
            .AddAttribute("TargetOutage",
                          "The secrecy outage to allow against all Statistical eavesdroppers.",
                          DoubleValue(0.1),
                          MakeDoubleAccessor(&Planner::m_targetOutage),
                          MakeDoubleChecker<double>(1e-5, 0.99))
            .AddAttribute(
                "BobEstimationError",
                "The share of the power in the estimate of Bob's channel that is error.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_imperfections, &Imperfections::bobError),
                MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "EveEstimationError",
                "The same for the eavesdroppers whose Csi is Perfect.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_imperfections, &Imperfections::eveError),
                MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "BobFeedbackDelay",
                "The age of all that is known of Bob's channel, rounded up to whole updates.",
                TimeValue(Time(0)),
                MakeFieldAccessor<TimeValue>(&Planner::m_imperfections, &Imperfections::bobDelay),
                MakeTimeChecker(Time(0)))
            .AddAttribute(
                "EveFeedbackDelay",
                "The same for the eavesdroppers whose Csi is Perfect.",
                TimeValue(Time(0)),
                MakeFieldAccessor<TimeValue>(&Planner::m_imperfections, &Imperfections::eveDelay),
                MakeTimeChecker(Time(0)))
            .AddAttribute(
                "RateMarginDb",
                "Rb is set for a Bob who is this much weaker. The precoder ignores it.",
                DoubleValue(0.5),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::rateMarginDb),
                MakeDoubleChecker<double>(0, 100))
            .AddAttribute("BobMarginDb",
                          "Both the precoder and Rb assume a Bob who is this much weaker.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Planner::m_bobMarginDb),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute("MarginStepDb",
                          "What each undecoded frame adds to its link's BobMarginDb; each decoded "
                          "one takes a tenth of the sum away.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Planner::m_marginStepDb),
                          MakeDoubleChecker<double>(0, 100))
            .AddAttribute(
                "RedundancyMargin",
                "Added to the Re that the known eavesdroppers call for, in bit/s/Hz.",
                DoubleValue(0),
                MakeFieldAccessor<DoubleValue>(&Planner::m_rules, &RateRules::redundancyMargin),
                MakeDoubleChecker<double>(0))
            .AddTraceSource(
                "PrecoderUpdate",
                "A link's plan, at each channel update while it has traffic or is watched.",
                MakeTraceSourceAccessor(&Planner::m_updateTrace),
                "ns3::wiretap::PrecoderUpdate::TracedCallback")
            .AddTraceSource("SecrecyRate",
                            "The secrecy rate of the device's latest plan, in bit/s/Hz.",
                            MakeTraceSourceAccessor(&Planner::m_secrecyRate),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

void
Planner::DoDispose()
{
    m_tx = nullptr;
    m_precoder = nullptr;
    m_links.clear();
    Object::DoDispose();
}

void
Planner::SetTransmitter(Ptr<Transceiver> tx)
{
    m_tx = tx;
}

const Code&
Planner::GetCode() const
{
    return m_code;
}

void
Planner::NoteWaiting(const Transceiver& peer, FrameKind kind)
{
    if (kind == FrameKind::CONFIDENTIAL && !m_watchTime.IsZero())
    {
        Watch(peer, Simulator::Now() + m_watchTime);
    }
    m_links[&peer].adaptation.NoteWaiting();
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

Plan
Planner::MakePlan(const Transceiver& peer,
                  Link& link,
                  const std::vector<Threat>& present,
                  int64_t update) const
{
    const Medium& medium = m_tx->GetMedium();
    PrecoderInput input;
    input.problem.bob = EstimateBob(peer, link, update);
    input.problem.power = m_tx->GetTxPowerW();
    input.targetOutage = m_targetOutage;
    input.previous = link.confidential.beams.get();
    input.key = MakeRandom(medium, *m_tx, peer, update, Draw::PRECODING).GetBits();
    const Knowledge knowledge(*m_tx, m_imperfections, GetPeriod() - 1);
    const auto late =
        knowledge.IsEveLate() ? knowledge.FindThreats(peer, update) : std::vector<Threat>();
    const std::vector<Threat>& threats = knowledge.IsEveLate() ? late : present;
    for (const Threat& threat : threats)
    {
        knowledge.AddThreat(input, threat, update);
    }
    link.statistics.Describe(input, *m_tx, peer, threats, knowledge.IsBobExact());

    NS_ABORT_MSG_UNLESS(m_precoder, "The planner's Precoder is null; set one");
    const auto beams = std::make_shared<const Solution>(m_precoder->Precode(input));

    link.statistics.HoldOut(input);
    KeyedRandom random = MakeRandom(medium, *m_tx, peer, update, Draw::REDUNDANCY);
    const double redundancy = m_code.ChooseRedundancy(input, *beams, m_rules, random);
    return {beams, m_code.ChooseRates(input.problem.bob, *beams, redundancy, m_rules), redundancy};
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
            Plan& plan = link.confidential;
            plan.rates = m_code.ChooseRates(EstimateBob(peer, link, link.knowledgeUpdate),
                                            *plan.beams,
                                            plan.leastRedundancy,
                                            m_rules);
        }
        return link.confidential;
    }
    link.confidentialUpdate = update;

    const std::vector<Threat> threats =
        Threat::FindAll(m_tx->GetMedium(), *m_tx, m_tx->GetTxPowerW(), peer);
    for (const Threat& threat : threats)
    {
        threat.CheckDistance(m_tx->GetMedium(), *m_tx, peer);
    }
    if (const int64_t knowledgeUpdate = update - update % GetPeriod();
        link.knowledgeUpdate != knowledgeUpdate)
    {
        link.confidential = MakePlan(peer, link, threats, knowledgeUpdate);
        link.knowledgeUpdate = knowledgeUpdate;
    }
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
        const auto beams = m_tx->GetIsotropicBeams();
        link.open = {beams, m_code.ChoosePublicRates(EstimateBob(peer, link, update), *beams)};
    }
    return link.open;
}

void
Planner::Trace(const Transceiver& peer, const Plan& plan, const std::vector<Threat>& threats)
{
    const Solution& beams = *plan.beams;
    const auto getTrueRate = [&](const Listener& listener) {
        return m_code.GetInformation(listener.GetJammedChannel(*m_tx), beams);
    };
    PrecoderUpdate update;
    update.txNode = m_tx->GetNode()->GetId();
    update.rxNode = peer.GetNode()->GetId();
    update.bobRate = getTrueRate(peer.GetListener());
    for (const Threat& threat : threats)
    {
        update.eveRate = std::max(update.eveRate, getTrueRate(threat.GetListener()));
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
    GetConfidentialPlan(*peer);
    Simulator::Schedule(m_tx->GetWiretapChannel()->GetTimeToUpdate(),
                        &Planner::Refresh,
                        this,
                        peer);
}

void
Planner::Learn(const Transceiver& peer, const Measurement& measurement)
{
    Link& link = m_links[&peer];
    if (link.adaptation.Learn(measurement, m_marginStepDb))
    {
        link.openUpdate = -1;
        link.hasLearnt = true;
    }
}

} // namespace ns3::wiretap
