// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-backoff.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::wiretap
{

void
Backoff::Request(Time gap, Time slot, uint32_t window)
{
    if (m_grant.IsExpired())
    {
        m_gap = gap;
        m_slot = slot;
        m_slots = m_random->GetInteger(0, window);
        Schedule();
    }
}

void
Backoff::SeizeIfIdle(Time gap, Time slot)
{
    if (m_grant.IsExpired() && m_busyUntil + gap <= Simulator::Now())
    {
        m_gap = gap;
        m_slot = slot;
        m_slots = 0;
        m_grant = Simulator::ScheduleNow(m_onGrant);
    }
}

void
Backoff::NotifyBusy(Time until)
{
    if (until <= m_busyUntil)
    {
        return;
    }
    m_busyUntil = until;
    if (!m_grant.IsExpired())
    {
        const int64_t counted =
            (Simulator::Now() - m_countStart).GetTimeStep() / m_slot.GetTimeStep();
        m_slots -= std::clamp<int64_t>(counted, 0, m_slots);
        m_grant.Cancel();
        Schedule();
    }
}

void
Backoff::Schedule()
{
    m_countStart = std::max(Simulator::Now(), m_busyUntil) + m_gap;
    m_grant = Simulator::Schedule(m_countStart + m_slot * m_slots - Simulator::Now(), m_onGrant);
}

} // namespace ns3::wiretap
