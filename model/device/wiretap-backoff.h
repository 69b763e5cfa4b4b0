// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BACKOFF_H
#define WIRETAP_BACKOFF_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

#include <functional>

namespace ns3::wiretap
{

/// Contention as in IEEE 802.11: a random number of slots, counted down while the medium is idle.
class Backoff
{
  public:
    /// @param onGrant what to call when the medium is won
    explicit Backoff(std::function<void()> onGrant);

    /// Starts to contend, unless it already does, after an idle gap and for up to window slots.
    void Request(Time gap, Time slot, uint32_t window);

    /// Wins at once, if it does not contend yet and the medium has been idle for a gap.
    void SeizeIfIdle(Time gap, Time slot);

    /// Freezes the count until this time.
    void NotifyBusy(Time until);

    /// Stops contending.
    void Cancel();

    /// Fixes the stream of the random slot counts.
    void SetStream(int64_t stream);

  private:
    /// Schedules the grant for the slots that remain.
    void Schedule();

    std::function<void()> m_onGrant;     ///< See the constructor
    Ptr<UniformRandomVariable> m_random; ///< Draws the slot counts
    EventId m_grant;                     ///< Pending while it contends
    Time m_gap;                          ///< The idle time before slots count
    Time m_slot;                         ///< The length of a slot
    int64_t m_slots{0};                  ///< How many remain at m_countStart
    Time m_countStart;                   ///< When they begin to count
    Time m_busyUntil;                    ///< When the medium is next idle
};

} // namespace ns3::wiretap

#endif // WIRETAP_BACKOFF_H
