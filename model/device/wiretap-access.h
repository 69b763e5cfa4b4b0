// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ACCESS_H
#define WIRETAP_ACCESS_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

#include <functional>

namespace ns3::wiretap
{

/// A way to win the medium.
class Access
{
  public:
    /// @param onGrant what to call when the medium is won
    explicit Access(std::function<void()> onGrant)
        : m_onGrant(std::move(onGrant))
    {
    }

    virtual ~Access() = default;

    /// Starts to contend, unless it already does, after an idle gap and for up to window slots.
    virtual void Request(Time gap, Time slot, uint32_t window) = 0;

    /// May win at once, if it does not contend yet and the medium has been idle for a gap.
    virtual void SeizeIfIdle(Time /* gap */, Time /* slot */)
    {
    }

    /// Hears that the medium is busy until this time.
    virtual void NotifyBusy(Time /* until */)
    {
    }

    /// Stops contending.
    void Cancel()
    {
        m_grant.Cancel();
    }

    /// Fixes the stream of its draws.
    void SetStream(int64_t stream)
    {
        m_random->SetStream(stream);
    }

  protected:
    std::function<void()> m_onGrant; ///< See the constructor
    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()}; ///< Draws the wait
    EventId m_grant; ///< Pending while it contends
};

} // namespace ns3::wiretap

#endif // WIRETAP_ACCESS_H
