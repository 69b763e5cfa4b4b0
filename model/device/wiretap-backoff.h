// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BACKOFF_H
#define WIRETAP_BACKOFF_H

#include "wiretap-access.h"

namespace ns3::wiretap
{

/// Contention as in IEEE 802.11: a random number of slots, counted down while the medium is idle.
class Backoff : public Access
{
  public:
    using Access::Access;

    void Request(Time gap, Time slot, uint32_t window) override;
    void SeizeIfIdle(Time gap, Time slot) override;
    void NotifyBusy(Time until) override;

  private:
    /// Schedules the grant for the slots that remain.
    void Schedule();

    Time m_gap;         ///< The idle time before slots count
    Time m_slot;        ///< The length of a slot
    int64_t m_slots{0}; ///< How many remain at m_countStart
    Time m_countStart;  ///< When they begin to count
    Time m_busyUntil;   ///< When the medium is next idle
};

} // namespace ns3::wiretap

#endif // WIRETAP_BACKOFF_H
