// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LINK_COST_H
#define WIRETAP_LINK_COST_H

#include "ns3/object.h"

#include <functional>
#include <vector>

namespace ns3::wiretap
{

/// What the nodes know of a link that a route might take. SNRs are linear means at full power,
/// summed over the listener's antennas, without beams or jamming.
struct LinkView
{
    uint32_t txNode{0};          ///< The sender
    uint32_t rxNode{0};          ///< The receiver
    double distanceM{0};         ///< Between them
    double bobSnr{0};            ///< The receiver's
    std::vector<double> eveSnrs; ///< Of each eavesdropper or group that is known

    /// During the call, gives the mean confidential bit/s that the link's own plans would reach.
    /// It precodes several drawn channels, and so is slow.
    std::function<double()> forecastBps;
};

/// The length of a link for SecureRoutingHelper's shortest paths.
class LinkCost : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return a cost that is not negative; infinity bars the link
    virtual double GetCost(const LinkView& link) = 0;
};

} // namespace ns3::wiretap

#endif // WIRETAP_LINK_COST_H
