// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MAC_TRANSMISSION_H
#define WIRETAP_MAC_TRANSMISSION_H

#include "ns3/mac48-address.h"
#include "ns3/wiretap-adaptation.h"
#include "ns3/wiretap-transmission.h"

#include <optional>

namespace ns3::wiretap
{

class Coder;

/// A packet, from when it is offered until its sender is done with it.
struct QueuedPacket
{
    HopPacket hop;           ///< What the traces show
    Mac48Address from;       ///< The sender
    Mac48Address to;         ///< The destination
    uint64_t sequence{0};    ///< Rises within a lane
    Time expiry;             ///< When its lifetime ends
    uint32_t ackedBytes{0};  ///< How much of it the sender is done with
    uint32_t failures{0};    ///< Unacknowledged frames in a row
    bool isDelivered{false}; ///< Set by the receiver, so that lost acknowledgements are no drop
};

/// A transmission with what only devices read of it. Every one that a PHY sends is of this kind.
struct MacTransmission : Transmission
{
    std::shared_ptr<const Coder> coder; ///< Of the plan that it is sent under
    double ackRate{0};                  ///< The rate at which to acknowledge it, in bit/s/Hz
    Time reserved;                      ///< How long after its end the others should keep quiet
    uint64_t acknowledged{0};           ///< In an acknowledgement: the frame's sequence number
    std::vector<std::shared_ptr<QueuedPacket>> packets; ///< One for each of frame.fragments
    bool hasArrived{false};                             ///< Whether it reached its receiver at all
    bool hasCollided{false}; ///< Whether one whom its sender defers to began at the same time
    std::optional<Measurement> measurement; ///< Unless that was transmitting itself
};

} // namespace ns3::wiretap

#endif // WIRETAP_MAC_TRANSMISSION_H
