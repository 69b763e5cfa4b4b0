// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-journey-test.h"

#include "ns3/bridge-helper.h"
#include "ns3/csma-channel.h"
#include "ns3/csma-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/virtual-net-device.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-journey");

WIRETAP_TEST(g_suite,
             OtherDevices,
             "wires are safe, and Wi-Fi only if both its ends are declared so")
{
    for (const auto& [hop, declared, secret] : {std::tuple{WIRE, 0U, BYTES},
                                                {Chain::BUS, 0U, BYTES},
                                                {Chain::WIFI, 0U, 0.0},
                                                {Chain::WIFI, 1U, 0.0},
                                                {Chain::WIFI, 2U, BYTES}})
    {
        Chain chain;
        chain.Build({hop, AIR});
        for (uint32_t i = 0; i < declared; ++i)
        {
            WiretapHelper::MarkSafe(chain.links[0].Get(i));
        }
        Send(chain);
        EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, secret, 0, hop << ' ' << declared);
    }
}

WIRETAP_TEST(g_suite, Untrusted, "an untrusted node has all that reached it, whenever it is marked")
{
    // The nodes are a wired router, the gateway to the air, and the bus's bystander.
    for (const uint32_t id : {1, 2, 4})
    {
        for (const double markedAtS : {0.0, 2.1, 7.99})
        {
            Chain chain;
            chain.Build({WIRE, Chain::BUS, AIR});
            Send(chain);
            Simulator::Schedule(Seconds(markedAtS),
                                [&] { chain.wiretap.MarkUntrusted(NodeList::GetNode(id)); });
            const SecrecyReport report = chain.Run(SECONDS);
            EXPECT_BYTES(report.total, BYTES, 0, 0, id << " at " << markedAtS);
            EXPECT_BYTES(report.eavesdroppers.at(id), BYTES, 0, 0, id << " at " << markedAtS);
            WIRETAP_EXPECT_NEAR(report.total.leakedBits, 20 * 8 * 1028, 1e-6, id);
        }
    }
}

WIRETAP_TEST(g_suite, AccessPoint, "an access point is a step of the journey, and a node on it")
{
    for (const auto& [isSafe, isTrusted] : {std::pair{true, true}, {false, true}, {true, false}})
    {
        Chain chain;
        chain.Build({Chain::CELL, AIR});
        const NetDeviceContainer& cell = chain.links[0];
        WiretapHelper::MarkSafe(isSafe ? cell : NetDeviceContainer(cell.Get(0), cell.Get(1)));
        if (!isTrusted)
        {
            chain.wiretap.MarkUntrusted(cell.Get(2)->GetNode());
        }
        Send(chain);
        EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, isSafe && isTrusted ? BYTES : 0, 0, isSafe);
    }
}

WIRETAP_TEST(g_suite, Newcomer, "a node that joins a bus during the run is seen at once")
{
    Chain chain;
    chain.Build({Chain::BUS, AIR});
    chain.wiretap.InstallMonitor()->SetAttribute("SampleInterval", TimeValue(Seconds(100)));
    Simulator::Schedule(Seconds(1), [&chain] {
        const auto node = chain.AddNode();
        CsmaHelper().Install(node, DynamicCast<CsmaChannel>(chain.links[0].Get(0)->GetChannel()));
        chain.wiretap.MarkUntrusted(node);
    });
    Send(chain);
    EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, 0, 0, "");
}

WIRETAP_TEST(g_suite, Refused, "a TCP connection to a closed port is reported")
{
    Chain chain;
    chain.Build({AIR});
    chain.AddClient(0, chain.GetTarget(1, PORT), true, 1);
    WIRETAP_EXPECT_CONTAINS(chain.Run(SECONDS).warnings.at(0), "no application listens");
}

WIRETAP_TEST(g_suite, BlackHole, "a relay that forwards nothing has learnt it all the same")
{
    for (const double markedAtS : {0, 7})
    {
        Chain chain;
        chain.Build({AIR, AIR});
        chain.nodes[1]->GetObject<Ipv4>()->SetForwarding(1, false);
        Simulator::Schedule(Seconds(markedAtS),
                            [&] { chain.wiretap.MarkUntrusted(chain.nodes[1]); });
        Send(chain);
        const SecrecyMetrics total = chain.Run(SECONDS).total;
        WIRETAP_EXPECT_NEAR(total.leakedBits, 20 * 8 * 1028, 1e-6, markedAtS);
        WIRETAP_EXPECT_EQ(total.secretFrameThroughputBps, 0, markedAtS);
    }
}

WIRETAP_TEST(g_suite, Partners, "a group knows what a relay or an end of the flow knows")
{
    for (const size_t member : {0, 1, 2})
    {
        Chain chain;
        chain.Build({AIR, AIR});
        chain.wiretap.MarkUntrusted(chain.nodes[member], "Group", UintegerValue(1));
        const auto partner = chain.AddEve(chain.nodes[0], 1, -100, "Group", UintegerValue(1));
        const auto loner = chain.AddEve(chain.nodes[0], 1, -100);
        Send(chain);
        const SecrecyReport report = chain.Run(SECONDS);
        EXPECT_BYTES(report.total, BYTES, 0, 0, member);
        EXPECT_BYTES(report.eavesdroppers.at(partner->GetId()), BYTES, 0, 0, member);
        EXPECT_BYTES(report.eavesdroppers.at(loner->GetId()), BYTES, BYTES, 0, member);
    }
}

WIRETAP_TEST(g_suite, Teleport, "a packet that moves between nodes by no device is unaccounted for")
{
    for (const bool isDeclared : {false, true})
    {
        Chain chain;
        chain.Build({AIR, WIRE});
        const auto in = CreateObject<VirtualNetDevice>();
        const auto out = CreateObject<VirtualNetDevice>();
        in->SetSendCallback(VirtualNetDevice::SendCallback(
            [to = PeekPointer(out)](Ptr<Packet> packet, const Address&, const Address&, uint16_t) {
                Simulator::ScheduleWithContext(2, Time(0), [=] {
                    to->Receive(packet, 0x0800, {}, {}, NetDevice::PACKET_HOST);
                });
                return true;
            }));
        chain.nodes[1]->AddDevice(in);
        chain.nodes[2]->AddDevice(out);
        const NetDeviceContainer ends(Ptr<NetDevice>(in), Ptr<NetDevice>{out});
        Ipv4AddressHelper("172.16.0.0", "255.255.255.0").Assign(ends);
        Chain::RouteIpv4(in, "10.1.1.2", "172.16.0.2");
        WiretapHelper::MarkSafe(isDeclared ? ends : NetDeviceContainer());
        Send(chain);
        EXPECT_BYTES(chain.Run(SECONDS).total,
                     BYTES,
                     isDeclared ? BYTES : 0,
                     isDeclared ? 0 : BYTES,
                     isDeclared);
    }
}

WIRETAP_TEST(g_suite, Bridges, "an unknown device between two bridges exposes what crosses it")
{
    for (const bool isWire : {true, false})
    {
        Chain chain;
        chain.Build({AIR});
        const NodeContainer bridges(2);
        const auto host = CreateObject<Node>();
        InternetStackHelper().Install(host);
        const auto near = CsmaHelper().Install(NodeContainer(chain.nodes[1], bridges.Get(0)));
        const auto far = CsmaHelper().Install(NodeContainer(host, bridges.Get(1)));
        const auto middle =
            isWire ? CsmaHelper().Install(bridges) : SimpleNetDeviceHelper().Install(bridges);
        BridgeHelper().Install(bridges.Get(0), {near.Get(1), middle.Get(0)});
        BridgeHelper().Install(bridges.Get(1), {far.Get(1), middle.Get(1)});
        Ipv4AddressHelper("10.2.0.0", "255.255.255.0").Assign({near.Get(0), far.Get(0)});
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(chain.nodes[0]->GetObject<Ipv4>())
            ->SetDefaultRoute("10.1.0.2", 1);
        chain.nodes.push_back(host);
        chain.AddServer(2, PORT, [](auto, auto, const auto&) {});
        const auto socket = chain.AddClient(0, InetSocketAddress("10.2.0.2", PORT));
        chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(1000)); });
        EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, isWire ? BYTES : 0, 0, isWire);
    }
}

WIRETAP_TEST(g_suite, LateMonitor, "a late monitor vouches for nothing that began before it")
{
    for (const bool isTcp : {false, true})
    {
        Chain chain;
        chain.Build({AIR});
        chain.Resolve();
        chain.AddServer(
            1,
            PORT,
            [](auto, auto, const auto&) {},
            isTcp);
        const auto socket = chain.AddClient(0, chain.GetTarget(1, PORT), isTcp);
        chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(500)); });
        // The eleventh packet is in the device by then.
        Simulator::Stop(Seconds(2.1) + MicroSeconds(1));
        Simulator::Run();
        EXPECT_BYTES(chain.Run(SECONDS).total, 5000, isTcp ? 0 : 4500, isTcp ? 5000 : 500, isTcp);
        const PacketCounts counts = chain.wiretap.InstallMonitor()->GetPacketCounts();
        WIRETAP_EXPECT_EQ(counts.offered, counts.delivered, isTcp);
    }
}

WIRETAP_TEST(g_suite, Queued, "a packet that a device had before the monitor came is goodput too")
{
    for (const bool hasRun : {false, true})
    {
        Chain chain;
        chain.Build({AIR});
        chain.devices.Get(0)->Send(Create<Packet>(1000),
                                   chain.devices.Get(1)->GetAddress(),
                                   0x88b5);
        if (hasRun)
        {
            Simulator::Stop(MicroSeconds(1));
            Simulator::Run();
        }
        EXPECT_BYTES(chain.Run(SECONDS).total, 1000, hasRun ? 0 : 1000, hasRun ? 1000 : 0, hasRun);
    }
}

WIRETAP_TEST(g_suite, ClosedPort, "what no application gets is no goodput")
{
    for (const bool isIpv6 : {false, true})
    {
        Chain chain;
        chain.Build({AIR}, isIpv6);
        const auto socket = chain.AddClient(0, chain.GetTarget(1, PORT), false, 2);
        chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(1000)); });
        const SecrecyReport report = chain.Run(SECONDS);
        EXPECT_BYTES(report.total, 0, 0, 0, isIpv6);
        WIRETAP_EXPECT_EQ(report.total.deliveredPackets, 0, "nor are the ICMP errors");
        WIRETAP_EXPECT_CONTAINS(report.warnings.at(0), "no application listens");
    }
}

WIRETAP_TEST(g_suite, Dsr, "DSR is refused")
{
    WIRETAP_EXPECT_CONTAINS(AbortOf([] {
                                Chain chain;
                                chain.Build({AIR});
                                chain.Repeat(0, 1, 1, [&chain] {
                                    chain.nodes[0]->GetObject<Ipv4L3Protocol>()->Send(
                                        Create<Packet>(20),
                                        "10.1.0.1",
                                        "10.1.0.2",
                                        48,
                                        nullptr);
                                });
                                chain.Run(2);
                            }),
                            "Node 0 routes by DSR");
}

} // namespace
} // namespace ns3::wiretap::test
