// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-ledger-feed.h"

#include "wiretap-ledger.h"

#include "ns3/abort.h"
#include "ns3/config.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/queue-item.h"
#include "ns3/wiretap-eavesdropper.h"
#include "ns3/wiretap-net-device.h"

namespace ns3::wiretap
{
namespace
{

uint8_t
GetProtocol(const Ipv4Header& header)
{
    return header.GetProtocol();
}

uint8_t
GetProtocol(const Ipv6Header& header)
{
    return header.GetNextHeader();
}

void
Connect(Ptr<Object> source, const std::string& name, const CallbackBase& sink)
{
    NS_ABORT_MSG_UNLESS(source->TraceConnectWithoutContext(name, sink),
                        source->GetInstanceTypeId().GetName() << " has no trace source " << name);
}

/// Feeds a ledger from IPv4 or from IPv6.
template <typename Protocol, typename Interface, typename Header>
struct IpFeed
{
    static void Send(Ledger* ledger, const Header& header, Ptr<const Packet> packet, uint32_t)
    {
        ledger->OnSend({header.GetSource(), header.GetDestination(), GetProtocol(header)},
                       *packet,
                       header.GetSerializedSize());
    }

    static void Arrive(Ledger* ledger, const Header&, Ptr<const Packet> packet, uint32_t)
    {
        ledger->OnArrive(*packet);
    }

    static void Relay(Ledger* ledger,
                      uint32_t node,
                      const Header&,
                      Ptr<const Packet> packet,
                      uint32_t)
    {
        ledger->OnUntrustedRelay(node, *packet);
    }

    static void Drop(Ledger* ledger,
                     const Header&,
                     Ptr<const Packet> packet,
                     typename Protocol::DropReason,
                     Ptr<Interface>,
                     uint32_t)
    {
        ledger->OnDiscard(packet);
    }

    static void Attach(Ledger& ledger, Ptr<Node> node)
    {
        if (const auto ip = node->GetObject<Protocol>())
        {
            Connect(ip, "SendOutgoing", MakeBoundCallback(&Send, &ledger));
            Connect(ip, "LocalDeliver", MakeBoundCallback(&Arrive, &ledger));
            Connect(ip, "Drop", MakeBoundCallback(&Drop, &ledger));
            if (node->GetObject<Eavesdropper>())
            {
                Connect(ip, "UnicastForward", MakeBoundCallback(&Relay, &ledger, node->GetId()));
                for (uint32_t i = 0; i < ip->GetNInterfaces(); ++i)
                {
                    for (uint32_t j = 0; j < ip->GetNAddresses(i); ++j)
                    {
                        ledger.AddEavesdropperAddress(node->GetId(),
                                                      ip->GetAddress(i, j).GetAddress());
                    }
                }
            }
        }
    }
};

void
DiscardItem(Ledger* ledger, Ptr<const QueueDiscItem> item)
{
    ledger->OnDiscard(item->GetPacket());
}

void
AttachDevice(Ledger& ledger, const WiretapNetDevice& device)
{
    Connect(device.GetPlanner(), "PrecoderUpdate", MakeCallback(&Ledger::OnUpdate, &ledger));
    Connect(device.GetMac(), "PacketOffered", MakeCallback(&Ledger::OnOffer, &ledger));
    Connect(device.GetMac(), "PacketDelivered", MakeCallback(&Ledger::OnHop, &ledger));
    Connect(device.GetMac(), "PacketDropped", MakeCallback(&Ledger::OnDrop, &ledger));
    Connect(device.GetQueue(), "Dequeue", MakeCallback(&Ledger::OnRelease, &ledger));
    Connect(device.GetPhy(), "FrameSent", MakeCallback(&Ledger::OnFrameSent, &ledger));
    Connect(device.GetPhy(), "FrameLost", MakeCallback(&Ledger::OnFrameLost, &ledger));
    Connect(device.GetPhy(), "FrameLeaked", MakeCallback(&Ledger::OnFrameLeaked, &ledger));
}

} // namespace

std::vector<Ptr<WiretapNetDevice>>
FeedLedger(Ledger& ledger)
{
    std::vector<Ptr<WiretapNetDevice>> devices;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        IpFeed<Ipv4L3Protocol, Ipv4, Ipv4Header>::Attach(ledger, *node);
        IpFeed<Ipv6L3Protocol, Ipv6, Ipv6Header>::Attach(ledger, *node);
        if ((*node)->GetObject<Eavesdropper>())
        {
            ledger.AddEavesdropper((*node)->GetId());
        }
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (const auto device = DynamicCast<WiretapNetDevice>((*node)->GetDevice(i)))
            {
                AttachDevice(ledger, *device);
                devices.push_back(device);
            }
        }
    }

    // These only free memory early; the ledger's sweep would catch the packets later.
    const auto discard = MakeCallback(&Ledger::OnDiscard, &ledger);
    Config::ConnectWithoutContextFailSafe("/NodeList/*/DeviceList/*/TxQueue/Drop", discard);
    Config::ConnectWithoutContextFailSafe("/NodeList/*/$ns3::ArpL3Protocol/Drop", discard);
    Config::ConnectWithoutContextFailSafe(
        "/NodeList/*/$ns3::TrafficControlLayer/RootQueueDiscList/*/Drop",
        MakeBoundCallback(&DiscardItem, &ledger));
    return devices;
}

} // namespace ns3::wiretap
