// SPDX-License-Identifier: GPL-2.0-or-later

// The methods of Planner that tell what a link would do on average, without sending.

#include "wiretap-planner.h"

#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{

std::vector<double>
Planner::ExpectEveSnrs(const Transceiver& peer) const
{
    const Knowledge knowledge(*m_tx, m_imperfections);
    const int64_t update = m_tx->GetMedium().GetChannel().GetUpdate();
    return knowledge.ExpectSnrs(*m_tx, knowledge.FindThreats(peer, update), update);
}

double
Planner::ForecastRate(const Transceiver& peer, size_t draws) const
{
    Medium& medium = m_tx->GetMedium();
    const int64_t update = medium.GetChannel().GetUpdate();
    const Knowledge knowledge(*m_tx, m_imperfections);
    std::vector<Threat> threats = knowledge.FindThreats(peer, update);
    const FriendlyJammers jammers = Cooperate(peer, threats, knowledge, update);

    KeyedRandom random = MakeRandom(medium, *m_tx, peer, update, Draw::FORECAST);
    const uint64_t worlds = random.GetBits();
    const Knowledge exact(*m_tx, {});
    const auto bobs = Statistics::DrawChannels(*m_tx, peer.GetListener(), worlds, draws);
    std::vector<std::vector<SubbandMatrices>> eves;
    for (const Threat& threat : threats)
    {
        if (threat.IsMatrixKnown() && !threat.GetKnownListener().GetRadios().empty())
        {
            eves.push_back(
                Statistics::DrawChannels(*m_tx, threat.GetKnownListener(), worlds, draws));
        }
    }
    PrecoderInput common = BeginInput();
    Statistics statistics;
    statistics.Describe(common, *m_tx, peer, threats, exact, update);

    double sum = 0;
    for (size_t draw = 0; draw < draws; ++draw)
    {
        PrecoderInput input = common;
        input.key = random.GetBits();
        input.problem.bob = Attenuate(bobs[draw], m_bobMarginDb);
        for (const auto& eve : eves)
        {
            input.problem.eves.push_back(eve[draw]);
        }
        const Plan plan = Decide(input, statistics, random);
        sum += plan.coder->MeasureBob(bobs[draw]).mean + RATE_ROUNDING >= plan.rates.codeword
                   ? plan.rates.data
                   : 0;
    }
    return sum / static_cast<double>(draws);
}

} // namespace ns3::wiretap
