// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-secure-routing.h"

#include "ns3/output-stream-wrapper.h"
#include "ns3/pointer.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(SecureRouting);

TypeId
SecureRouting::GetTypeId()
{
    static TypeId tid = TypeId("ns3::wiretap::internal::SecureRouting")
                            .SetParent<Ipv4StaticRouting>()
                            .AddAttribute("Routes",
                                          "What all nodes share.",
                                          TypeId::ATTR_GET,
                                          PointerValue(),
                                          MakePointerAccessor(&SecureRouting::m_routes),
                                          MakePointerChecker<SecureRoutes>())
                            .HideFromDocumentation();
    return tid;
}

void
SecureRouting::Install(Ptr<Node> node, Ptr<SecureRoutes> routes)
{
    m_node = PeekPointer(node);
    m_routes = routes;
    routes->Add(node);
    node->AggregateObject(this);
}

void
SecureRouting::DoDispose()
{
    m_routes->Clear();
    Ipv4StaticRouting::DoDispose();
}

Ptr<Ipv4Route>
SecureRouting::RouteOutput(Ptr<Packet> packet,
                           const Ipv4Header& header,
                           Ptr<NetDevice> device,
                           Socket::SocketErrno& error)
{
    const auto found = m_routes->Find(*m_node, header.GetDestination());
    if (!found)
    {
        return Ipv4StaticRouting::RouteOutput(packet, header, device, error);
    }
    const bool fits = *found && (!device || device == (*found)->GetOutputDevice());
    error = fits ? Socket::ERROR_NOTERROR : Socket::ERROR_NOROUTETOHOST;
    return fits ? *found : nullptr;
}

bool
SecureRouting::RouteInput(Ptr<const Packet> packet,
                          const Ipv4Header& header,
                          Ptr<const NetDevice> device,
                          Passed<UnicastForwardCallback> forward,
                          Passed<MulticastForwardCallback> multicast,
                          Passed<LocalDeliverCallback> deliver,
                          Passed<ErrorCallback> fail)
{
    const auto found = m_routes->Find(*m_node, header.GetDestination());
    if (!found)
    {
        return Ipv4StaticRouting::RouteInput(packet,
                                             header,
                                             device,
                                             forward,
                                             multicast,
                                             deliver,
                                             fail);
    }
    if (*found)
    {
        forward(*found, packet, header);
    }
    return static_cast<bool>(*found);
}

void
SecureRouting::NotifyInterfaceUp(uint32_t interface)
{
    Ipv4StaticRouting::NotifyInterfaceUp(interface);
    m_routes->Invalidate();
}

void
SecureRouting::NotifyInterfaceDown(uint32_t interface)
{
    Ipv4StaticRouting::NotifyInterfaceDown(interface);
    m_routes->Invalidate();
}

void
SecureRouting::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const
{
    Ipv4StaticRouting::PrintRoutingTable(stream, unit);
    *stream->GetStream() << "Secure routes\n";
    for (const Ipv4Address address : m_routes->GetAddresses())
    {
        if (const auto route = m_routes->Find(*m_node, address).value_or(nullptr))
        {
            *stream->GetStream() << address << " via " << route->GetGateway() << '\n';
        }
    }
}

} // namespace ns3::wiretap
