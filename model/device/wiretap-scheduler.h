// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SCHEDULER_H
#define WIRETAP_SCHEDULER_H

#include "ns3/object.h"
#include "ns3/wiretap-events.h"

namespace ns3::wiretap
{

/// A neighbour for whom confidential packets wait, and whose plan lets them be sent.
struct WaitingLink
{
    uint32_t txNode{0};         ///< The sender
    uint32_t rxNode{0};         ///< The neighbour
    double confidentialRate{0}; ///< The plan's Rs, in bit/s/Hz
    double codewordRate{0};     ///< Its Rb
    size_t packets{0};          ///< How many wait
    Time delay;                 ///< For how long the oldest has
};

/**
 * Chooses whose confidential packets to send when a device has won the medium. Public traffic keeps
 * its turn. One scheduler may serve many devices, so any state should be kept by link.
 */
class LinkScheduler : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @param links at least one; the one that was served longest ago comes first
    /// @return the position of the one to serve. It is asked again if that one's frame does not
    /// fit.
    virtual size_t Choose(const std::vector<WaitingLink>& links) = 0;

    /// Is told of each confidential frame as it begins.
    virtual void NoteSent(const Frame& frame);
};

} // namespace ns3::wiretap

#endif // WIRETAP_SCHEDULER_H
