// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TRANSPORT_HEADER_H
#define WIRETAP_TRANSPORT_HEADER_H

#include "ns3/packet.h"

namespace ns3::wiretap
{

constexpr uint16_t ETHER_TYPE_IPV4 = 0x0800; ///< IPv4
constexpr uint16_t ETHER_TYPE_ARP = 0x0806;  ///< ARP
constexpr uint16_t ETHER_TYPE_IPV6 = 0x86dd; ///< IPv6

/**
 * The fields of a transport header that this module looks at. They are read from the bytes, since
 * ns-3's header classes assert on a packet that is not of their kind.
 */
struct TransportHeader
{
    static constexpr uint8_t ICMPV4 = 1;  ///< Its protocol number
    static constexpr uint8_t TCP = 6;     ///< Its protocol number
    static constexpr uint8_t UDP = 17;    ///< Its protocol number
    static constexpr uint8_t ICMPV6 = 58; ///< Its protocol number

    static constexpr uint32_t ICMP_BYTES = 8; ///< Before an echo's data, or an error's quotation

    uint8_t protocol{0};         ///< 0 if the header could not be read
    uint16_t sourcePort{0};      ///< Of TCP and UDP
    uint16_t destinationPort{0}; ///< Of TCP and UDP
    uint32_t sequence{0};        ///< Of TCP
    bool isSyn{false};           ///< Of TCP
    bool isReset{false};         ///< Of TCP
    uint8_t icmpType{0};         ///< Of ICMP
    uint8_t icmpCode{0};         ///< Of ICMP
    bool quotesPayload{false};   ///< Of ICMP: whether it quotes more of a packet than its headers
    uint32_t bytes{0};           ///< The length of a TCP or UDP header
    uint32_t payloadBytes{0};    ///< What follows that; all of any other message

    /// @return whether it is an ICMP error or Redirect, which quotes the packet that caused it
    bool IsQuoting() const;

    /// @return whether it is ICMP's word that no application has a port
    bool IsPortUnreachable() const;

    /// @return whether it is ICMPv6's word that neighbour discovery has failed
    bool IsAddressUnreachable() const;

    /// @return whether it solicits or advertises an IPv6 router or neighbour
    bool IsNeighbourDiscovery() const;

    /// @return whether it is from OLSR, AODV, DSDV or RIP
    bool IsRouting() const;

    /// @return whether it is from one of the last two, and so not from a user
    bool IsControl() const;

    /// @return where the bytes that a user chose begin
    uint32_t GetContentOffset() const;
};

/// @return the header of a protocol that starts at an offset, of at most 60 bytes, in a packet
TransportHeader PeekTransport(const Packet& packet, uint8_t protocol, uint32_t offset = 0);

/// @return the header that directly follows the IP header of a packet that is no IP fragment
TransportHeader PeekBehindIp(const Packet& packet, uint16_t etherType);

} // namespace ns3::wiretap

#endif // WIRETAP_TRANSPORT_HEADER_H
