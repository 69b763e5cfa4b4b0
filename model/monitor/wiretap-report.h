// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_REPORT_H
#define WIRETAP_REPORT_H

#include "ns3/address.h"
#include "ns3/nstime.h"
#include "ns3/wiretap-events.h"

#include <iosfwd>
#include <map>
#include <string>
#include <vector>

namespace ns3::wiretap
{

/// What happened in one scope during one time span. A share or a mean of nothing is 0.
struct SecrecyMetrics
{
    double goodputBps{0};           ///< Confidential payload delivered to its destination
    double secrecyThroughputBps{0}; ///< The part of it whose whole journey was seen to be safe
    double leakedBits{0};           ///< At most the size of each packet, delivered or not
    double secrecyOutage{0};        ///< The share of confidentialFrames that leaked
    double connectionOutage{0};     ///< The share of frames that were not decoded
    double meanSecrecyRate{0};      ///< Over the updates, in bit/s/Hz
    double nonzeroSecrecy{0};       ///< The share of updates with a positive secrecy rate
    double sendingShare{0};         ///< The share of updates whose plan let the link send
    double meanDelayS{0};           ///< Of deliveredPackets: end to end, or over a link's one hop
    uint64_t deliveredPackets{0};   ///< Confidential packets that arrived, but for duplicates
    uint64_t frames{0};             ///< Unicast frames sent, without acknowledgements
    uint64_t confidentialFrames{0}; ///< The confidential ones among them
    uint64_t updates{0};            ///< Plans made; 0 for a flow or an eavesdropper

    /// The bits in confidential frames that were decoded and did not leak, summed over the links.
    double secretFrameThroughputBps{0};

    /// The part of the goodput that is not counted as secret because its journey was not followed.
    double unaccountedBps{0};

    /// What the devices with energy models drew. It is 0 except in the total, as is the next.
    double energyJ{0};

    /// The bits of the secrecy throughput for each of those joules.
    double secretBitsPerJoule{0};
};

/// A flow's five-tuple, as in FlowMonitor.
struct FlowKey
{
    Address source;              ///< An Ipv4Address or an Ipv6Address
    Address destination;         ///< Likewise
    uint8_t protocol{0};         ///< 6 for TCP and 17 for UDP
    uint16_t sourcePort{0};      ///< 0 for other protocols
    uint16_t destinationPort{0}; ///< Likewise
};

/// Orders flows, so that they can be keys.
bool operator<(const FlowKey& a, const FlowKey& b);

/// Prints a flow as "UDP 10.0.0.1:49153>10.0.0.2:9".
std::ostream& operator<<(std::ostream& os, const FlowKey& flow);

/// The metrics of one time span, in total and broken down. Nodes are given by Node::GetId().
struct SecrecyReport
{
    Time start;           ///< When the span begins
    Time end;             ///< When it ends
    SecrecyMetrics total; ///< All traffic against all eavesdroppers

    /// By sender and receiver: the traffic that crossed the link, against what leaked on it.
    std::map<std::pair<uint32_t, uint32_t>, SecrecyMetrics> links;

    /// By node: all traffic, against what she learnt.
    std::map<uint32_t, SecrecyMetrics> eavesdroppers;

    /// The flows that offered a device a confidential packet, whether or not it could be sent. A
    /// sample has those that were active in it, and of the others the 64 that were active last.
    std::map<FlowKey, SecrecyMetrics> flows;

    /// Why these numbers are likely to mislead, each with its remedy. A sample has none.
    std::vector<std::string> warnings{};

    /// The signature of the monitor's Sample.
    using TracedCallback = void (*)(const SecrecyReport& report);
};

/// Where the unicast packets went, counted once on each hop: offered = delivered + dropped +
/// queued.
struct PacketCounts
{
    uint64_t offered{0};                    ///< Handed to a device
    uint64_t delivered{0};                  ///< Arrived at the next hop
    std::map<DropReason, uint64_t> dropped; ///< By reason
    uint64_t queued{0};                     ///< Still in a device
};

} // namespace ns3::wiretap

#endif // WIRETAP_REPORT_H
