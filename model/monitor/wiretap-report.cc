// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-report.h"

#include "ns3/ipv4-address.h"
#include "ns3/ipv6-address.h"
#include "ns3/wiretap-transport-header.h"

#include <ostream>
#include <tuple>

namespace ns3::wiretap
{
namespace
{

void
PrintEndpoint(std::ostream& os, const Address& address, uint16_t port)
{
    if (Ipv4Address::IsMatchingType(address))
    {
        os << Ipv4Address::ConvertFrom(address) << ':' << port;
    }
    else
    {
        os << '[' << Ipv6Address::ConvertFrom(address) << "]:" << port;
    }
}

} // namespace

bool
operator<(const FlowKey& a, const FlowKey& b)
{
    // Addresses are much quicker to find equal than to order.
    if (a.source != b.source)
    {
        return a.source < b.source;
    }
    if (a.destination != b.destination)
    {
        return a.destination < b.destination;
    }
    return std::tie(a.protocol, a.sourcePort, a.destinationPort) <
           std::tie(b.protocol, b.sourcePort, b.destinationPort);
}

std::ostream&
operator<<(std::ostream& os, const FlowKey& flow)
{
    os << (flow.protocol == TransportHeader::TCP   ? "TCP"
           : flow.protocol == TransportHeader::UDP ? "UDP"
                                                   : "IP-" + std::to_string(flow.protocol))
       << ' ';
    PrintEndpoint(os, flow.source, flow.sourcePort);
    os << '>';
    PrintEndpoint(os, flow.destination, flow.destinationPort);
    return os;
}

} // namespace ns3::wiretap
