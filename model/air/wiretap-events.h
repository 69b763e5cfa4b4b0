// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_EVENTS_H
#define WIRETAP_EVENTS_H

#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/wiretap-problem.h"

#include <iosfwd>
#include <limits>
#include <vector>

/**
 * @file
 * What the trace sources report. Nodes are given by Node::GetId(), and rates are in bit/s/Hz.
 */

namespace ns3::wiretap
{

/// Stands for the receiving node of a broadcast, or of an address that nobody has.
constexpr uint32_t NO_NODE = std::numeric_limits<uint32_t>::max();

/// What a listener gets from one channel use, averaged over the subbands and over a frame.
struct InformationDensity
{
    double mean{0};     ///< The mutual information, in bits
    double variance{0}; ///< The channel's dispersion, in bits²
};

/// One link's plan for one channel update. Rb, Re and Rs are those of its longest frame.
struct PrecoderUpdate
{
    uint32_t txNode{0};         ///< Alice
    uint32_t rxNode{0};         ///< Bob
    double secrecyRate{0};      ///< bobRate − eveRate, not below 0
    double bobRate{0};          ///< Bob's true mutual information, under noise and jamming
    double eveRate{0};          ///< The best eavesdropper's, likewise
    double codewordRate{0};     ///< Rb
    double redundancyRate{0};   ///< Re
    double confidentialRate{0}; ///< Rs = Rb − Re, or 0 while the link is silent
    double upperBound{0};       ///< On the secrecy rate of the channels that Alice planned with
    uint32_t rank{0};           ///< The most streams in any subband
    const Solution* solution{nullptr}; ///< The beams, in W; valid during the call only
    uint32_t eavesdroppers{0};         ///< Those in range, known or not; a group counts once
    double targetOutage{0};            ///< The planner's, if Alice knows any of them statistically

    /// The signature of the trace source.
    using TracedCallback = void (*)(const PrecoderUpdate& update);
};

/// How traffic is sent.
enum class FrameKind
{
    CONFIDENTIAL,    ///< Unicast, under the wiretap code
    PUBLIC,          ///< Unicast, in the clear
    BROADCAST,       ///< Broadcast or multicast, in the clear
    ACKNOWLEDGEMENT, ///< Of a unicast frame, in the clear
};

/// Prints Confidential, Public, Broadcast or Acknowledgement.
std::ostream& operator<<(std::ostream& os, FrameKind kind);

/// The part of one packet that a frame carries.
struct Fragment
{
    Ptr<const Packet> packet; ///< The whole packet
    uint32_t offset{0};       ///< The first byte that is carried
    uint32_t bytes{0};        ///< How many are
};

/// One transmission.
struct Frame
{
    uint64_t sequence{0};                    ///< Counts the sender's frames
    FrameKind kind{FrameKind::CONFIDENTIAL}; ///< How it is sent
    uint32_t txNode{0};                      ///< The sender
    uint32_t rxNode{NO_NODE};                ///< The receiver that it is meant for
    Time duration;                           ///< Airtime, with the preamble
    double codewordRate{0};                  ///< Rb
    double redundancyRate{0};                ///< Re
    std::vector<Fragment> fragments;         ///< What it carries
    double channelUses{
        0}; ///< Of its data: airtime without preamble and pilots, times the bandwidth

    /// The signature of FrameSent.
    using SentCallback = void (*)(const Frame& frame);

    /// The signature of FrameReceived and FrameLost.
    using ReceivedCallback = void (*)(const Frame& frame, double mutualInformation);
};

/// What one eavesdropper learnt of a frame. Each member of a colluding group learns what it does.
struct Leak
{
    uint32_t eveNode{0};         ///< The eavesdropper
    double mutualInformation{0}; ///< Ie, which exceeds Re
    double share{0};             ///< min(Rs, Ie − Re) / Rs: the leaked part of every fragment

    /// The signature of FrameLeaked.
    using TracedCallback = void (*)(const Frame& frame, const std::vector<Leak>& leaks);
};

/// Why a packet was not delivered.
enum class DropReason
{
    QUEUE_FULL,      ///< The neighbour's queue held MaxPackets
    NO_SECRECY,      ///< Its lifetime ended while the link had next to no confidential rate
    LIFETIME,        ///< Its lifetime ended behind other traffic
    RETRY_LIMIT,     ///< Too many of its frames in a row went unacknowledged
    UNKNOWN_ADDRESS, ///< No device on the channel has its destination address
    TOO_LARGE,       ///< It exceeds the MTU
};

/// Prints QueueFull, NoSecrecy, Lifetime, RetryLimit, UnknownAddress or TooLarge.
std::ostream& operator<<(std::ostream& os, DropReason reason);

/// A packet on one hop.
struct HopPacket
{
    Ptr<const Packet> packet;                ///< As the network layer handed it down
    uint16_t protocol{0};                    ///< Its EtherType
    FrameKind kind{FrameKind::CONFIDENTIAL}; ///< How it is sent
    uint32_t txNode{0};                      ///< The sender
    uint32_t rxNode{NO_NODE};                ///< The next hop
    Time offered;                            ///< When it was handed down

    /// The signature of PacketOffered and PacketDelivered.
    using TracedCallback = void (*)(const HopPacket& packet);

    /// The signature of PacketDropped.
    using DroppedCallback = void (*)(const HopPacket& packet, DropReason reason);
};

} // namespace ns3::wiretap

#endif // WIRETAP_EVENTS_H
