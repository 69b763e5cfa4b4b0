// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-chain.h"

#include "ns3/csma-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/neighbor-cache-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/virtual-net-device.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::wiretap::test
{
namespace
{

const char* const BEHIND_TUNNEL = "192.168.0.1"; ///< A second address of the last node
constexpr uint16_t TUNNEL_PORT = 1194;

void
Handle(Ptr<Packet> packet, Chain::Handling handling, const std::function<void(Ptr<Packet>)>& send)
{
    packet->RemoveAllPacketTags();
    if (handling == Chain::DELAYED)
    {
        Simulator::Schedule(MilliSeconds(20), [=] { send(packet); });
        return;
    }
    std::vector<uint8_t> bytes(packet->GetSize());
    packet->CopyData(bytes.data(), bytes.size());
    send(handling == Chain::REBUILT ? Create<Packet>(bytes.data(), bytes.size()) : packet);
}

template <typename Ip, typename Interfaces>
void
PopulateCaches(const NetDeviceContainer& devices)
{
    Interfaces interfaces;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const auto ip = (*device)->GetNode()->GetObject<Ip>();
        interfaces.Add(ip, ip->GetInterfaceForDevice(*device));
    }
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
}

Ptr<Socket>
MakeSocket(Ptr<Node> node, bool isTcp)
{
    return Socket::CreateSocket(node,
                                isTcp ? TcpSocketFactory::GetTypeId()
                                      : UdpSocketFactory::GetTypeId());
}

} // namespace

void
Chain::RouteIpv4(Ptr<NetDevice> device, Ipv4Address to, Ipv4Address via)
{
    const auto ip = device->GetNode()->GetObject<Ipv4>();
    const auto table = Ipv4StaticRoutingHelper().GetStaticRouting(ip);
    for (uint32_t i = table->GetNRoutes(); i-- > 0;)
    {
        if (table->GetRoute(i).GetDest() == to)
        {
            table->RemoveRoute(i);
        }
    }
    table->AddHostRouteTo(to, via, ip->GetInterfaceForDevice(device));
}

Chain::Chain()
    : Scenario(20e6, false)
{
}

NetDeviceContainer
Chain::Join(size_t from, Hop hop)
{
    const NodeContainer ends(nodes[from], nodes[from + 1]);
    if (hop == AIR)
    {
        SetSnr(ends.Get(0), ends.Get(1), 25);
        return {ends.Get(0)->GetDevice(0), ends.Get(1)->GetDevice(0)};
    }
    if (hop == WIRE)
    {
        PointToPointHelper wire;
        wire.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
        return wire.Install(ends);
    }
    if (hop == BUS)
    {
        return CsmaHelper().Install(NodeContainer(ends, NodeContainer(AddNode())));
    }
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    WifiMacHelper mac;
    mac.SetType(hop == CELL ? "ns3::StaWifiMac" : "ns3::AdhocWifiMac");
    NetDeviceContainer stations = wifi.Install(phy, mac, ends);
    if (hop == CELL)
    {
        mac.SetType("ns3::ApWifiMac");
        stations.Add(wifi.Install(phy, mac, AddNode()));
    }
    return stations;
}

void
Chain::Build(const std::vector<Hop>& hops, bool isIpv6, const Ipv4RoutingHelper* routing)
{
    m_isIpv6 = isIpv6;
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(isIpv6);
    internet.SetIpv4StackInstall(!isIpv6);
    if (routing)
    {
        internet.SetRoutingHelper(*routing);
    }
    for (size_t i = 0; i <= hops.size(); ++i)
    {
        const bool hasAir = (i > 0 && hops[i - 1] == AIR) || (i < hops.size() && hops[i] == AIR);
        internet.Install(nodes.emplace_back(hasAir ? AddDevice(2) : AddNode()));
    }

    Ipv4AddressHelper ipv4("10.1.0.0", "255.255.255.0");
    Ipv6AddressHelper ipv6("2001:1::", Ipv6Prefix(64));
    const auto assign = [&](const NetDeviceContainer& subnet) {
        if (isIpv6)
        {
            auto interfaces = ipv6.Assign(subnet);
            for (uint32_t i = 0; i < interfaces.GetN(); ++i)
            {
                interfaces.SetForwarding(i, true);
            }
            ipv6.NewNetwork();
            return;
        }
        ipv4.Assign(subnet);
        ipv4.NewNetwork();
    };
    assign(devices);
    for (size_t i = 0; i < hops.size(); ++i)
    {
        links.push_back(Join(i, hops[i]));
        if (hops[i] != AIR)
        {
            assign({links[i].Get(0), links[i].Get(1)});
        }
    }
    if (!routing)
    {
        AddRoutes();
    }
}

void
Chain::Resolve()
{
    m_isIpv6 ? PopulateCaches<Ipv6, Ipv6InterfaceContainer>(devices)
             : PopulateCaches<Ipv4, Ipv4InterfaceContainer>(devices);
}

Address
Chain::GetIp(Ptr<NetDevice> device) const
{
    if (m_isIpv6)
    {
        const auto ip = device->GetNode()->GetObject<Ipv6>();
        return ip->GetAddress(ip->GetInterfaceForDevice(device), 1).GetAddress();
    }
    const auto ip = device->GetNode()->GetObject<Ipv4>();
    return ip->GetAddress(ip->GetInterfaceForDevice(device), 0).GetLocal();
}

void
Chain::AddRoutes()
{
    const auto route = [this](const NetDeviceContainer& link, int side, const Address& to) {
        const auto device = link.Get(side);
        const Address via = GetIp(link.Get(1 - side));
        if (!m_isIpv6)
        {
            RouteIpv4(device, Ipv4Address::ConvertFrom(to), Ipv4Address::ConvertFrom(via));
            return;
        }
        const auto ip = device->GetNode()->GetObject<Ipv6>();
        Ipv6StaticRoutingHelper().GetStaticRouting(ip)->AddHostRouteTo(
            Ipv6Address::ConvertFrom(to),
            Ipv6Address::ConvertFrom(via),
            ip->GetInterfaceForDevice(device));
    };
    for (size_t hop = 0; hop < links.size(); ++hop)
    {
        for (size_t other = 0; other < links.size(); ++other)
        {
            for (const size_t side : {0, 1})
            {
                route(links[hop], other + side > hop ? 0 : 1, GetIp(links[other].Get(side)));
            }
        }
    }
}

Address
Chain::GetTarget(size_t node, uint16_t port) const
{
    const Address ip = GetIp(node == 0 ? links[0].Get(0) : links[node - 1].Get(1));
    if (m_isIpv6)
    {
        return Inet6SocketAddress(Ipv6Address::ConvertFrom(ip), port);
    }
    const bool isBehind = m_hasTunnel && node + 1 == nodes.size();
    return InetSocketAddress(isBehind ? BEHIND_TUNNEL : Ipv4Address::ConvertFrom(ip), port);
}

void
Chain::AddTunnel(size_t from, size_t to, Handling handling)
{
    const auto last = nodes.back()->GetObject<Ipv4>();
    last->AddAddress(last->GetInterfaceForDevice(links.back().Get(1)),
                     {BEHIND_TUNNEL, "255.255.255.0"});
    for (const NetDeviceContainer& link : links)
    {
        RouteIpv4(link.Get(0), BEHIND_TUNNEL, Ipv4Address::ConvertFrom(GetIp(link.Get(1))));
    }

    const auto socket = AddClient(from, GetTarget(to, TUNNEL_PORT));
    NetDeviceContainer ends;
    for (const size_t node : {from, to})
    {
        const auto device = CreateObject<VirtualNetDevice>();
        device->SetAddress(Mac48Address::Allocate());
        device->SetSendCallback(VirtualNetDevice::SendCallback(
            [=](Ptr<Packet> packet, const Address&, const Address&, uint16_t) {
                Handle(packet, handling, [=](Ptr<Packet> inner) { socket->Send(inner); });
                return true;
            }));
        nodes[node]->AddDevice(device);
        ends.Add(device);
    }
    Ipv4AddressHelper("172.16.0.0", "255.255.255.0").Assign(ends);
    RouteIpv4(ends.Get(0), BEHIND_TUNNEL, "172.16.0.2");
    AddServer(to, TUNNEL_PORT, [exit = PeekPointer(ends.Get(1))](auto packet, auto, const auto&) {
        packet->RemoveAllPacketTags();
        static_cast<VirtualNetDevice*>(exit)->Receive(packet,
                                                      0x0800,
                                                      exit->GetAddress(),
                                                      exit->GetAddress(),
                                                      NetDevice::PACKET_HOST);
    });
    m_hasTunnel = true;
}

void
Chain::AddProxy(size_t node,
                uint16_t port,
                const Address& target,
                Handling handling,
                const std::function<void(const Packet&, bool)>& report)
{
    const auto socket = AddClient(node, target);
    AddServer(node, port, [=](Ptr<Packet> packet, auto, const auto&) {
        report(*packet, true);
        Handle(packet, handling, [=](Ptr<Packet> copy) { report(*copy, socket->Send(copy) < 0); });
    });
}

void
Chain::AddServer(size_t node,
                 uint16_t port,
                 const std::function<void(Ptr<Packet>, Ptr<Socket>, const Address&)>& serve,
                 bool isTcp)
{
    const Callback<void, Ptr<Socket>> read([serve](Ptr<Socket> socket) {
        Address from;
        for (auto packet = socket->RecvFrom(from); packet && packet->GetSize() > 0;
             packet = socket->RecvFrom(from))
        {
            serve(packet, socket, from);
        }
    });
    const auto server = MakeSocket(nodes[node], isTcp);
    server->Bind(m_isIpv6 ? Address(Inet6SocketAddress(Ipv6Address::GetAny(), port))
                          : Address(InetSocketAddress(Ipv4Address::GetAny(), port)));
    server->SetRecvCallback(read);
    if (isTcp)
    {
        server->Listen();
        server->SetAcceptCallback(
            {},
            Callback<void, Ptr<Socket>, const Address&>(
                [read](Ptr<Socket> socket, const Address&) { socket->SetRecvCallback(read); }));
    }
}

Ptr<Socket>
Chain::AddClient(size_t node, const Address& target, bool isTcp, double atS)
{
    const auto socket = MakeSocket(nodes[node], isTcp);
    Repeat(node, atS, 1, [socket, target, isIpv6 = m_isIpv6] {
        isIpv6 ? socket->Bind6() : socket->Bind();
        socket->Connect(target);
    });
    return socket;
}

void
Chain::Repeat(size_t node, double startS, int times, const std::function<void()>& action)
{
    for (int i = 0; i < times; ++i)
    {
        Simulator::ScheduleWithContext(nodes[node]->GetId(),
                                       Seconds(startS) + MilliSeconds(10) * i,
                                       [action] { action(); });
    }
}

} // namespace ns3::wiretap::test
