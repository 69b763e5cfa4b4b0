// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-transport-header.h"

#include "ns3/icmpv4.h"
#include "ns3/icmpv6-header.h"

#include <algorithm>
#include <array>

namespace ns3::wiretap
{

bool
TransportHeader::IsQuoting() const
{
    // All types of ICMPv6 below the echo request are errors.
    return protocol == ICMPV6
               ? icmpType < Icmpv6Header::ICMPV6_ECHO_REQUEST ||
                     icmpType == Icmpv6Header::ICMPV6_ND_REDIRECTION
               : protocol == ICMPV4 && (icmpType == Icmpv4Header::ICMPV4_DEST_UNREACH ||
                                        icmpType == Icmpv4Header::ICMPV4_TIME_EXCEEDED);
}

bool
TransportHeader::IsPortUnreachable() const
{
    return protocol == ICMPV6
               ? icmpType == Icmpv6Header::ICMPV6_ERROR_DESTINATION_UNREACHABLE &&
                     icmpCode == Icmpv6Header::ICMPV6_PORT_UNREACHABLE
               : protocol == ICMPV4 && icmpType == Icmpv4Header::ICMPV4_DEST_UNREACH &&
                     icmpCode == Icmpv4DestinationUnreachable::ICMPV4_PORT_UNREACHABLE;
}

bool
TransportHeader::IsAddressUnreachable() const
{
    return protocol == ICMPV6 && icmpType == Icmpv6Header::ICMPV6_ERROR_DESTINATION_UNREACHABLE &&
           icmpCode == Icmpv6Header::ICMPV6_ADDR_UNREACHABLE;
}

bool
TransportHeader::IsNeighbourDiscovery() const
{
    return protocol == ICMPV6 && icmpType >= Icmpv6Header::ICMPV6_ND_ROUTER_SOLICITATION &&
           icmpType <= Icmpv6Header::ICMPV6_ND_NEIGHBOR_ADVERTISEMENT;
}

bool
TransportHeader::IsRouting() const
{
    // OLSR, AODV, DSDV, RIP and RIPng
    constexpr std::array<uint16_t, 5> ports{698, 654, 269, 520, 521};
    return protocol == UDP && sourcePort == destinationPort &&
           std::count(ports.begin(), ports.end(), sourcePort) > 0;
}

bool
TransportHeader::IsControl() const
{
    return IsNeighbourDiscovery() || IsRouting();
}

uint32_t
TransportHeader::GetContentOffset() const
{
    return protocol == ICMPV4 || protocol == ICMPV6 ? std::min(ICMP_BYTES, payloadBytes) : bytes;
}

TransportHeader
PeekTransport(const Packet& packet, uint8_t protocol, uint32_t offset)
{
    std::array<uint8_t, 80> buffer{};
    packet.CopyData(buffer.data(), offset + 20);
    const uint8_t* bytes = &buffer.at(offset);
    const auto word = [bytes](int at) {
        return static_cast<uint16_t>(bytes[at] << 8 | bytes[at + 1]);
    };

    TransportHeader header{protocol};
    uint32_t length = 0;
    if (protocol == TransportHeader::TCP)
    {
        length = std::max(20, 4 * (bytes[12] >> 4));
        header.sequence = uint32_t{word(4)} << 16 | word(6);
        header.isSyn = (bytes[13] & 2) != 0;
        header.isReset = (bytes[13] & 4) != 0;
    }
    else if (protocol == TransportHeader::UDP)
    {
        length = 8;
    }
    if (length > 0)
    {
        header.sourcePort = word(0);
        header.destinationPort = word(2);
    }
    else if (protocol == TransportHeader::ICMPV4 || protocol == TransportHeader::ICMPV6)
    {
        header.icmpType = bytes[0];
        header.icmpCode = bytes[1];
        // ICMPv4 quotes 8 bytes after the IP header, which are all header in these protocols.
        const uint8_t quoted = bytes[TransportHeader::ICMP_BYTES + 9];
        header.quotesPayload = header.IsQuoting() &&
                               (protocol == TransportHeader::ICMPV6 ||
                                (quoted != TransportHeader::TCP && quoted != TransportHeader::UDP &&
                                 quoted != TransportHeader::ICMPV4));
    }
    header.bytes = length;
    header.payloadBytes = packet.GetSize() - offset - length;
    return offset + length <= packet.GetSize() ? header : TransportHeader{};
}

TransportHeader
PeekBehindIp(const Packet& packet, uint16_t etherType)
{
    std::array<uint8_t, 10> bytes{};
    packet.CopyData(bytes.data(), bytes.size());
    if (etherType == ETHER_TYPE_IPV6)
    {
        return PeekTransport(packet, bytes[6], 40);
    }
    const bool isFragment = (bytes[6] & 0x3f) != 0 || bytes[7] != 0;
    if (etherType == ETHER_TYPE_IPV4 && !isFragment)
    {
        return PeekTransport(packet, bytes[9], 4 * (bytes[0] & 0x0f));
    }
    return {};
}

} // namespace ns3::wiretap
