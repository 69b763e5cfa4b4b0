// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-power-limits.h"

#include "ns3/wiretap-limits.h"

namespace ns3::wiretap
{

void
PowerLimits::LimitAntennas(std::vector<double> powersW)
{
    m_antennaPowersW = std::move(powersW);
}

void
PowerLimits::Protect(Ptr<Radio> radio, double powerW)
{
    m_protected.emplace_back(radio, powerW);
}

void
PowerLimits::Feed(Ptr<Radio> radio, double powerW)
{
    m_harvesters.emplace_back(radio, powerW);
}

bool
PowerLimits::HasChannels() const
{
    return !m_protected.empty() || !m_harvesters.empty();
}

void
PowerLimits::Apply(const Transceiver& tx, Problem& problem) const
{
    WiretapChannel& channel = tx.GetMedium().GetChannel();
    problem.antennaPowers = m_antennaPowersW;
    for (const auto& [radio, powerW] : m_protected)
    {
        problem.protectedReceivers.push_back({channel.GetMatrices(tx, *radio), powerW});
    }
    for (const auto& [radio, powerW] : m_harvesters)
    {
        problem.harvesters.push_back({channel.GetMatrices(tx, *radio), powerW});
    }
}

std::shared_ptr<const Solution>
PowerLimits::Restrain(const Transceiver& tx, std::shared_ptr<const Solution> beams) const
{
    if (m_antennaPowersW.empty() && m_protected.empty())
    {
        return beams;
    }
    Problem problem{{beams->signal.size(), Eigen::MatrixXcd::Zero(1, tx.GetAntennas())},
                    {},
                    tx.GetTxPowerW()};
    Apply(tx, problem);
    auto lowered = std::make_shared<Solution>(*beams);
    internal::BackOff(problem, lowered->signal, lowered->noise);
    constexpr double notableShare = 0.1;
    if (lowered->signal[0].powers.sum() < notableShare * beams->signal[0].powers.sum())
    {
        tx.GetMedium().Warn("lowered", [&] {
            return "The power limits of node " + std::to_string(tx.GetNode()->GetId()) +
                   " lowered its acknowledgements or public frames by over 10 dB, so they may be "
                   "lost and data sent twice. Lower the BasicRate, or limit only the senders.";
        });
    }
    return lowered;
}

} // namespace ns3::wiretap
