// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-aloha.h"

#include "ns3/simulator.h"
#include "ns3/wiretap-channel.h"

namespace ns3::wiretap
{

/// Keeps a tiny probability from overflowing Time.
constexpr double MAX_WAIT_S = 1e6;

SlottedAloha::SlottedAloha(std::function<void()> onGrant, const Radio& radio, double probability)
    : Access(std::move(onGrant)),
      m_radio(radio),
      m_probability(probability)
{
}

void
SlottedAloha::Request(Time gap, Time /* slot */, uint32_t /* window */)
{
    if (!m_grant.IsExpired())
    {
        return;
    }
    const auto channel = m_radio.GetWiretapChannel();
    const Time period = channel->GetUpdatePeriod();
    const int64_t update = channel->GetUpdate();
    const int64_t first =
        std::max(m_lastSlot + 1, period * update + gap < Simulator::Now() ? update + 1 : update);

    // The number of slots that are let pass is geometric.
    const double passed = std::log1p(-m_random->GetValue()) / std::log1p(-m_probability);
    m_lastSlot = first + static_cast<int64_t>(std::min(passed, MAX_WAIT_S / period.GetSeconds()));
    m_grant = Simulator::Schedule(period * m_lastSlot + gap - Simulator::Now(), m_onGrant);
}

} // namespace ns3::wiretap
