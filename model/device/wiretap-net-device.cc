// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-net-device.h"

#include "wiretap-mac.h"
#include "wiretap-transport-header.h"

#include "ns3/abort.h"
#include "ns3/ethernet-header.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/spectrum-channel.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-channel.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(WiretapNetDevice);

TypeId
WiretapNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::WiretapNetDevice")
            .SetParent<NetDevice>()
            .SetGroupName("Wiretap")
            .AddAttribute(
                "Mtu",
                "The largest packet, in bytes.",
                UintegerValue(1500),
                MakeUintegerAccessor(&WiretapNetDevice::SetMtu, &WiretapNetDevice::GetMtu),
                MakeUintegerChecker<uint16_t>(1))
            .AddAttribute("Phy",
                          "The transceiver.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&WiretapNetDevice::m_phy),
                          MakePointerChecker<WiretapPhy>())
            .AddAttribute("Mac",
                          "The medium access control.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&WiretapNetDevice::m_mac),
                          MakePointerChecker<WiretapMac>())
            .AddAttribute("Planner",
                          "What chooses beams and rates.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&WiretapNetDevice::m_planner),
                          MakePointerChecker<Planner>())
            .AddAttribute("TxQueue",
                          "The packets that wait to be sent.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&WiretapNetDevice::m_queue),
                          MakePointerChecker<TxQueue>())
            .AddTraceSource("MacTx",
                            "The network layer hands down a packet.",
                            MakeTraceSourceAccessor(&WiretapNetDevice::m_macTxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("MacRx",
                            "A packet goes up to the network layer.",
                            MakeTraceSourceAccessor(&WiretapNetDevice::m_macRxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Sniffer",
                            "A packet is queued or received, shown behind an Ethernet header.",
                            MakeTraceSourceAccessor(&WiretapNetDevice::m_snifferTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

WiretapNetDevice::WiretapNetDevice() = default;
WiretapNetDevice::~WiretapNetDevice() = default;

void
WiretapNetDevice::Assemble(Ptr<WiretapPhy> phy,
                           Ptr<WiretapMac> mac,
                           Ptr<Planner> planner,
                           Ptr<TxQueue> queue)
{
    m_phy = phy;
    m_mac = mac;
    m_planner = planner;
    m_queue = queue;
    const auto flowControl = CreateObject<NetDeviceQueueInterface>();
    AggregateObject(flowControl);
    queue->SetFlowControl(flowControl->GetTxQueue(0), [this] {
        const auto control = m_node->GetObject<TrafficControlLayer>();
        return control && control->GetRootQueueDiscOnDevice(this);
    });
    phy->SetDevice(this);
    mac->Connect(phy, planner, queue, [this](const QueuedPacket& packet) { ForwardUp(packet); });
}

void
WiretapNetDevice::DoInitialize()
{
    m_phy->Initialize();
    m_mac->Initialize();
    NetDevice::DoInitialize();
}

void
WiretapNetDevice::DoDispose()
{
    m_mac->Dispose();
    m_planner->Dispose();
    m_queue->Dispose();
    m_phy->Dispose();
    m_node = nullptr;
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    m_classifier.Nullify();
    NetDevice::DoDispose();
}

FrameKind
WiretapNetDevice::Classify(Ptr<const Packet> packet,
                           Mac48Address destination,
                           uint16_t protocol) const
{
    if (destination.IsGroup())
    {
        return FrameKind::BROADCAST;
    }
    // A Redirect is not among these, since it quotes the packet that caused it.
    const bool findsNeighbours =
        protocol == ETHER_TYPE_ARP ||
        (protocol == ETHER_TYPE_IPV6 && PeekBehindIp(*packet, protocol).IsNeighbourDiscovery());
    return !findsNeighbours && (m_classifier.IsNull() || m_classifier(packet, protocol))
               ? FrameKind::CONFIDENTIAL
               : FrameKind::PUBLIC;
}

bool
WiretapNetDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    m_macTxTrace(packet);
    const auto queued = std::make_shared<QueuedPacket>();
    queued->from = m_address;
    queued->to = Mac48Address::ConvertFrom(destination);
    queued->hop.packet = packet->Copy();
    queued->hop.protocol = protocol;
    queued->hop.kind = Classify(packet, queued->to, protocol);
    const bool isQueued = m_mac->Offer(queued, m_mtu);
    if (isQueued)
    {
        Sniff(*queued);
    }
    return isQueued;
}

bool
WiretapNetDevice::SendFrom(Ptr<Packet> packet,
                           const Address& source,
                           const Address& destination,
                           uint16_t protocol)
{
    NS_ABORT_MSG_UNLESS(Mac48Address::ConvertFrom(source) == m_address,
                        "A wiretap device cannot send from "
                            << source << ", since it is no bridge port; route through it instead");
    return Send(packet, destination, protocol);
}

void
WiretapNetDevice::ForwardUp(const QueuedPacket& packet)
{
    Sniff(packet);
    const Ptr<Packet> copy = packet.hop.packet->Copy();
    m_macRxTrace(copy);
    if (!m_promiscReceive.IsNull())
    {
        const PacketType type = packet.to.IsBroadcast() ? PACKET_BROADCAST
                                : packet.to.IsGroup()   ? PACKET_MULTICAST
                                                        : PACKET_HOST;
        m_promiscReceive(this, copy, packet.hop.protocol, packet.from, packet.to, type);
    }
    m_receive(this, copy, packet.hop.protocol, packet.from);
}

void
WiretapNetDevice::Sniff(const QueuedPacket& packet) const
{
    if (m_snifferTrace.IsEmpty())
    {
        return;
    }
    EthernetHeader header(false);
    header.SetSource(packet.from);
    header.SetDestination(packet.to);
    header.SetLengthType(packet.hop.protocol);
    const Ptr<Packet> copy = packet.hop.packet->Copy();
    copy->AddHeader(header);
    m_snifferTrace(copy);
}

uint32_t
WiretapNetDevice::GetQueuedPackets() const
{
    uint32_t count = 0;
    for (const Lane& lane : m_queue->GetLanes())
    {
        for (const auto& packet : lane.packets)
        {
            count += lane.peer && !packet->isDelivered ? 1 : 0;
        }
    }
    return count;
}

Ptr<Radio>
WiretapNetDevice::GetPhy() const
{
    return m_phy;
}

Ptr<Object>
WiretapNetDevice::GetMac() const
{
    return m_mac;
}

Ptr<Object>
WiretapNetDevice::GetPlanner() const
{
    return m_planner;
}

Ptr<Object>
WiretapNetDevice::GetQueue() const
{
    return m_queue;
}

void
WiretapNetDevice::SetClassifier(Classifier classifier)
{
    m_classifier = classifier;
}

void
WiretapNetDevice::SetIfIndex(const uint32_t index)
{
    m_ifIndex = index;
}

uint32_t
WiretapNetDevice::GetIfIndex() const
{
    return m_ifIndex;
}

Ptr<Channel>
WiretapNetDevice::GetChannel() const
{
    const auto channel = m_phy->GetWiretapChannel();
    return channel ? channel->GetSpectrumChannel() : nullptr;
}

void
WiretapNetDevice::SetAddress(Address address)
{
    m_address = Mac48Address::ConvertFrom(address);
}

Address
WiretapNetDevice::GetAddress() const
{
    return m_address;
}

bool
WiretapNetDevice::SetMtu(const uint16_t mtu)
{
    m_mtu = mtu;
    return true;
}

uint16_t
WiretapNetDevice::GetMtu() const
{
    return m_mtu;
}

bool
WiretapNetDevice::IsLinkUp() const
{
    return true;
}

void
WiretapNetDevice::AddLinkChangeCallback(Callback<void>)
{
    // The link is always up.
}

bool
WiretapNetDevice::IsBroadcast() const
{
    return true;
}

Address
WiretapNetDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

bool
WiretapNetDevice::IsMulticast() const
{
    return true;
}

Address
WiretapNetDevice::GetMulticast(Ipv4Address group) const
{
    return Mac48Address::GetMulticast(group);
}

Address
WiretapNetDevice::GetMulticast(Ipv6Address group) const
{
    return Mac48Address::GetMulticast(group);
}

bool
WiretapNetDevice::IsBridge() const
{
    return false;
}

bool
WiretapNetDevice::IsPointToPoint() const
{
    return false;
}

Ptr<Node>
WiretapNetDevice::GetNode() const
{
    return m_node;
}

void
WiretapNetDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
}

bool
WiretapNetDevice::NeedsArp() const
{
    return true;
}

void
WiretapNetDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receive = callback;
}

void
WiretapNetDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscReceive = callback;
}

bool
WiretapNetDevice::SupportsSendFrom() const
{
    return false;
}

} // namespace ns3::wiretap
