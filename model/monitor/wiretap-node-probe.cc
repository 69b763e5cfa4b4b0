// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-node-probe.h"

#include "ns3/abort.h"
#include "ns3/arp-cache.h"
#include "ns3/arp-l3-protocol.h"
#include "ns3/channel.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/object-ptr-container.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/socket.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/udp-l4-protocol.h"
#include "ns3/wiretap-tx-queue.h"

namespace ns3::wiretap
{
namespace
{

template <typename... Arguments, typename Sink>
void
Connect(Ptr<Object> source, const std::string& name, Sink sink)
{
    NS_ABORT_MSG_UNLESS(
        source->TraceConnectWithoutContext(name, Callback<void, Arguments...>(sink)),
        source->GetInstanceTypeId().GetName() << " has no trace source " << name);
}

/// Connects to a trace source of packets, if an object of an unknown kind has it.
template <typename Sink>
void
ConnectIfAny(Ptr<Object> source, const std::string& name, Sink sink)
{
    TypeId::TraceSourceInformation trace;
    if (source && source->GetInstanceTypeId().LookupTraceSourceByName(name, &trace) &&
        trace.callback == "ns3::Packet::TracedCallback")
    {
        Connect<Ptr<const Packet>>(source, name, sink);
    }
}

/// @return the object that an attribute points to, or null
Ptr<Object>
FindPart(Ptr<Object> object, const std::string& name)
{
    TypeId::AttributeInformation attribute;
    PointerValue part;
    return object->GetInstanceTypeId().LookupAttributeByName(name, &attribute) &&
                   attribute.checker->GetValueTypeName() == "ns3::PointerValue" &&
                   object->GetAttributeFailSafe(name, part)
               ? part.GetObject()
               : nullptr;
}

FlowKey
GetKey(const Ipv4Header& header)
{
    return {header.GetSource(), header.GetDestination(), header.GetProtocol()};
}

FlowKey
GetKey(const Ipv6Header& header)
{
    return {header.GetSource(), header.GetDestination(), header.GetNextHeader()};
}

std::optional<Obstacle>
GetObstacle(DropReason reason)
{
    switch (reason)
    {
    case DropReason::NO_SECRECY:
        return Obstacle::NO_SECRECY;
    case DropReason::RETRY_LIMIT:
        return Obstacle::UNDECODED;
    case DropReason::UNKNOWN_ADDRESS:
    case DropReason::TOO_LARGE:
        return Obstacle::REFUSED;
    default:
        return std::nullopt;
    }
}

/// @return whether a packet is one of ARP, IPv4 or IPv6, and the device has that protocol
bool
IsFromIp(Ptr<NetDevice> device, uint16_t etherType)
{
    const auto has = [&device](const auto& ip) {
        return ip && ip->GetInterfaceForDevice(device) >= 0;
    };
    const auto node = device->GetNode();
    return etherType == ETHER_TYPE_IPV6
               ? has(node->GetObject<Ipv6>())
               : (etherType == ETHER_TYPE_IPV4 || etherType == ETHER_TYPE_ARP) &&
                     has(node->GetObject<Ipv4>());
}

} // namespace

NodeProbe::NodeProbe(Ptr<Node> node, const Sinks& sinks)
    : m_node(node),
      m_sinks(sinks)
{
    // A helper goes on to set a device up after adding it.
    m_node->RegisterDeviceAdditionListener(Node::DeviceAdditionListener([this](Ptr<NetDevice>) {
        if (m_isListening && m_refresh.IsExpired())
        {
            m_refresh = Simulator::ScheduleNow(&NodeProbe::Refresh, this);
        }
    }));
    m_isListening = true;
}

Ptr<Node>
NodeProbe::GetNode() const
{
    return m_node;
}

const std::vector<Ptr<WiretapNetDevice>>&
NodeProbe::GetWiretapDevices() const
{
    return m_wiretapDevices;
}

bool
NodeProbe::IsNew(Ptr<Object> object)
{
    return object && m_seen.insert(object).second;
}

bool
NodeProbe::IsSafe(Port& port)
{
    return port.isSafe =
               port.isSafe || port.kind == DeviceKind::WIRE || IsDeclaredSafe(*port.device);
}

NodeProbe::Port&
NodeProbe::GetPort(const NetDevice& device)
{
    if (device.GetIfIndex() >= m_ports.size())
    {
        Refresh();
    }
    return m_ports.at(device.GetIfIndex());
}

void
NodeProbe::Refresh()
{
    for (auto i = static_cast<uint32_t>(m_ports.size()); i < m_node->GetNDevices(); ++i)
    {
        const auto device = m_node->GetDevice(i);
        Port& port = m_ports.emplace_back(Port{device, GetKind(*device)});
        if (port.kind == DeviceKind::WIRETAP)
        {
            AttachWiretap(DynamicCast<WiretapNetDevice>(device));
        }
        else if (port.kind != DeviceKind::VIRTUAL)
        {
            AttachOther(port);
        }
    }
    const bool hasBridge = std::any_of(m_ports.begin(), m_ports.end(), [](const Port& port) {
        return port.device->IsBridge();
    });
    for (Port& port : m_ports)
    {
        // A bridge has what it relays without ever handing it up.
        if (port.kind == DeviceKind::FOREIGN && (hasBridge || IsSafe(port)) &&
            !IsWifi(*port.device) && !std::exchange(port.isPromiscuous, true))
        {
            Listen(port, true);
        }
        RefreshQueues(port);
    }
    RefreshIp<Ipv4L3Protocol, Ipv4, Ipv4Header>();
    RefreshIp<Ipv6L3Protocol, Ipv6, Ipv6Header>();
}

template <typename Protocol, typename Interface, typename Header>
void
NodeProbe::RefreshIp()
{
    const auto ip = m_node->GetObject<Protocol>();
    Journeys& journeys = m_sinks.journeys;
    const uint32_t node = m_node->GetId();
    using PacketPtr = Ptr<const Packet>;
    if (IsNew(ip))
    {
        Connect<const Header&, PacketPtr, uint32_t>(
            ip,
            "SendOutgoing",
            [this, &journeys, node](const Header& header, PacketPtr packet, uint32_t) {
                m_sinks.onSend();
                journeys.OnSend(node, GetKey(header), *packet, header.GetSerializedSize());
            });
        Connect<const Header&, PacketPtr, uint32_t>(
            ip,
            "LocalDeliver",
            [&journeys, node](const Header& header, PacketPtr packet, uint32_t) {
                journeys.OnArrive(node, GetKey(header), *packet, header.GetSerializedSize());
            });
        Connect<PacketPtr, Ptr<Interface>, uint32_t>(
            ip,
            "Rx",
            [this, &journeys, node](PacketPtr packet, Ptr<Interface> stack, uint32_t index) {
                Port& port = GetPort(*stack->GetNetDevice(index));
                const bool isVirtual = port.kind == DeviceKind::VIRTUAL;
                if (port.kind == DeviceKind::FOREIGN || (isVirtual && port.isSafe))
                {
                    journeys.OnForeignReceive(node, *packet, IsSafe(port));
                }
                journeys.OnReceive(node, packet, isVirtual);
            });
        using Reason = typename Protocol::DropReason;
        Connect<const Header&, PacketPtr, Reason, Ptr<Interface>, uint32_t>(
            ip,
            "Drop",
            [&journeys](const Header&, PacketPtr packet, Reason reason, Ptr<Interface>, uint32_t) {
                const bool hasNoRoute =
                    reason == Protocol::DROP_NO_ROUTE || reason == Protocol::DROP_ROUTE_ERROR ||
                    reason == Protocol::DROP_INTERFACE_DOWN || reason == Protocol::DROP_TTL_EXPIRED;
                journeys.OnDiscard(*packet,
                                   hasNoRoute ? std::optional(Obstacle::NO_ROUTE) : std::nullopt);
            });
    }

    // Tx costs a copy of each packet, which only devices without a trace of their own are worth.
    bool needsTx = false;
    for (uint32_t i = 1; ip && i < ip->GetNInterfaces(); ++i)
    {
        Port& port = GetPort(*ip->GetNetDevice(i));
        needsTx = needsTx || port.kind == DeviceKind::FOREIGN || port.kind == DeviceKind::VIRTUAL;
        port.isSafe = port.kind == DeviceKind::VIRTUAL ? IsSafe(port) : port.isSafe;
    }
    if (needsTx && m_sendingIps.insert(ip).second)
    {
        Connect<PacketPtr, Ptr<Interface>, uint32_t>(
            ip,
            "Tx",
            [this, &journeys, node](PacketPtr packet, Ptr<Interface> stack, uint32_t index) {
                Port& port = GetPort(*stack->GetNetDevice(index));
                if (port.kind == DeviceKind::FOREIGN)
                {
                    journeys.OnForeignSend(node, *packet, IsSafe(port));
                }
                else if (port.kind == DeviceKind::VIRTUAL && index > 0 && !port.device->IsBridge())
                {
                    journeys.OnTunnel(node, *packet);
                }
            });
    }
}

void
NodeProbe::RefreshQueues(const Port& port)
{
    const auto discard = [this](std::optional<Obstacle> obstacle) {
        return [this, obstacle](Ptr<const Packet> packet) {
            m_sinks.journeys.OnDiscard(*packet, obstacle);
        };
    };
    const auto control = m_node->GetObject<TrafficControlLayer>();
    if (IsNew(control))
    {
        ConnectIfAny(control, "TcDrop", discard(Obstacle::ABOVE_THE_DEVICE));
    }
    if (const auto disc = control ? control->GetRootQueueDiscOnDevice(port.device) : nullptr;
        IsNew(disc))
    {
        Connect<Ptr<const QueueDiscItem>>(disc, "Drop", [discard](Ptr<const QueueDiscItem> item) {
            discard(Obstacle::ABOVE_THE_DEVICE)(item->GetPacket());
        });
    }
    if (const auto arp = m_node->GetObject<ArpL3Protocol>(); IsNew(arp))
    {
        ConnectIfAny(arp, "Drop", discard(Obstacle::NO_NEIGHBOUR));
    }
    const auto ip = m_node->GetObject<Ipv4L3Protocol>();
    const int32_t index = ip ? ip->GetInterfaceForDevice(port.device) : -1;
    if (const auto cache = index >= 0 ? ip->GetInterface(index)->GetArpCache() : nullptr;
        IsNew(cache))
    {
        ConnectIfAny(cache, "Drop", discard(Obstacle::NO_NEIGHBOUR));
    }
    if (port.kind == DeviceKind::WIRE && IsNew(port.device))
    {
        ConnectIfAny(port.device, "MacTxDrop", discard(std::nullopt));
        ConnectIfAny(port.device, "PhyRxDrop", discard(std::nullopt));
    }
}

void
NodeProbe::AttachOther(Port& port)
{
    Journeys& journeys = m_sinks.journeys;
    const uint32_t node = m_node->GetId();
    const auto send = [this, &journeys, &port, node](Ptr<const Packet> packet) {
        m_sinks.onSend();
        journeys.OnForeignSend(node, *packet, IsSafe(port));
    };
    const auto receive = [&journeys, &port, node](Ptr<const Packet> packet) {
        journeys.OnForeignReceive(node, *packet, IsSafe(port));
    };
    if (port.kind == DeviceKind::WIRE)
    {
        // Every device on a bus has every frame, whoever it is for.
        Connect<Ptr<const Packet>>(port.device, "MacTx", send);
        Connect<Ptr<const Packet>>(port.device, "PhyRxEnd", receive);
        return;
    }
    for (const Ptr<Object>& part : {Ptr<Object>(port.device), FindPart(port.device, "Mac")})
    {
        ConnectIfAny(part, "MacTx", send);
        ConnectIfAny(part, "MacPromiscRx", receive);
    }
    // An access point relays, and a station decodes, below all of those.
    ObjectPtrContainerValue phys;
    if (IsWifi(*port.device))
    {
        port.device->GetAttribute("Phys", phys);
    }
    for (auto phy = phys.Begin(); phy != phys.End(); ++phy)
    {
        Connect<Ptr<const Packet>, double>(
            phy->second,
            "PhyTxBegin",
            [send](Ptr<const Packet> packet, double) { send(packet); });
        Connect<Ptr<const Packet>>(phy->second,
                                   "PhyRxEnd",
                                   [receive, &port](Ptr<const Packet> packet) {
                                       // One that is not marked safe has no key to what it
                                       // overhears of those that are.
                                       if (IsSafe(port))
                                       {
                                           receive(packet);
                                       }
                                   });
    }
    Listen(port, false);
}

void
NodeProbe::Listen(Port& port, bool isPromiscuous)
{
    const auto handler = [this, &port](Ptr<NetDevice>,
                                       Ptr<const Packet> packet,
                                       uint16_t etherType,
                                       const Address&,
                                       const Address&,
                                       NetDevice::PacketType type) {
        // What IP gets has been passed on already, and before IP could act on it.
        if (type == NetDevice::PACKET_OTHERHOST || !IsFromIp(port.device, etherType))
        {
            m_sinks.journeys.OnForeignReceive(m_node->GetId(), *packet, IsSafe(port));
        }
    };
    m_node->RegisterProtocolHandler(Node::ProtocolHandler(handler), 0, port.device, isPromiscuous);
}

void
NodeProbe::AttachWiretap(Ptr<WiretapNetDevice> device)
{
    m_wiretapDevices.push_back(device);
    const Sinks& sinks = m_sinks;
    sinks.counts.offered += device->GetQueuedPackets();
    for (const Lane& lane : DynamicCast<TxQueue>(device->GetQueue())->GetLanes())
    {
        for (const auto& packet : lane.packets)
        {
            const HopPacket& hop = packet->hop;
            sinks.journeys.OnOffer(hop, IsFromIp(device, hop.protocol), !Simulator::Now().IsZero());
        }
    }

    const uint32_t node = m_node->GetId();
    const uint32_t channel = device->GetChannel()->GetId();
    Connect<const PrecoderUpdate&>(device->GetPlanner(),
                                   "PrecoderUpdate",
                                   [&sinks, channel](const PrecoderUpdate& update) {
                                       sinks.frames.OnUpdate(update, channel);
                                   });

    const auto phy = device->GetPhy();
    Connect<const Frame&>(phy, "FrameSent", [&sinks](const Frame& frame) {
        sinks.frames.OnSent(frame);
    });
    Connect<const Frame&, double>(phy, "FrameReceived", [&sinks](const Frame& frame, double) {
        sinks.frames.OnReceived(frame);
    });
    Connect<const Frame&, double>(phy, "FrameLost", [&sinks](const Frame& frame, double) {
        sinks.frames.OnLost(frame);
    });
    Connect<const Frame&, const std::vector<Leak>&>(
        phy,
        "FrameLeaked",
        [&sinks](const Frame& frame, const std::vector<Leak>& leaks) {
            for (const Leak& leak : leaks)
            {
                sinks.onEavesdropper(leak.eveNode);
            }
            sinks.frames.OnLeaked(frame, leaks);
        });

    const auto mac = device->GetMac();
    NetDevice* const raw = PeekPointer(device); // a Ptr would keep the device alive from within
    Connect<const HopPacket&>(mac, "PacketOffered", [&sinks, raw](const HopPacket& hop) {
        sinks.counts.offered += hop.kind == FrameKind::BROADCAST ? 0 : 1;
        sinks.journeys.OnOffer(hop, IsFromIp(raw, hop.protocol));
    });
    Connect<const HopPacket&>(mac, "PacketDelivered", [&sinks, node](const HopPacket& hop) {
        sinks.counts.delivered += hop.kind == FrameKind::BROADCAST ? 0 : 1;
        sinks.journeys.OnHop(hop, node);
    });
    Connect<const HopPacket&, DropReason>(mac,
                                          "PacketDropped",
                                          [&sinks](const HopPacket& hop, DropReason reason) {
                                              if (hop.kind != FrameKind::BROADCAST)
                                              {
                                                  ++sinks.counts.dropped[reason];
                                              }
                                              sinks.journeys.OnDiscard(*hop.packet,
                                                                       GetObstacle(reason));
                                          });
}

bool
NodeProbe::HasSocketWithoutRoute() const
{
    for (const Ptr<Object>& protocol :
         std::initializer_list<Ptr<Object>>{m_node->GetObject<UdpL4Protocol>(),
                                            m_node->GetObject<TcpL4Protocol>()})
    {
        ObjectPtrContainerValue sockets;
        if (protocol)
        {
            protocol->GetAttribute("SocketList", sockets);
        }
        for (auto socket = sockets.Begin(); socket != sockets.End(); ++socket)
        {
            if (DynamicCast<Socket>(socket->second)->GetErrno() == Socket::ERROR_NOROUTETOHOST)
            {
                return true;
            }
        }
    }
    return false;
}

} // namespace ns3::wiretap
