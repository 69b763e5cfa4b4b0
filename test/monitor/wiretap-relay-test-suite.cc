// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-journey-test.h"

#include "ns3/udp-echo-helper.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-relay");

WIRETAP_TEST(g_suite, Copies, "a proxy that copies bytes is followed, later and over TCP too")
{
    for (const auto first : {AIR, Chain::WIFI})
    {
        Chain chain;
        chain.Build({first, AIR});
        chain.AddServer(
            2,
            PORT,
            [](auto, auto, const auto&) {},
            true);
        const auto onward = chain.AddClient(1, chain.GetTarget(2, PORT), true, 1);
        chain.AddServer(1, PORT, [&](Ptr<Packet> packet, auto, const auto&) {
            std::vector<uint8_t> bytes(packet->GetSize());
            packet->CopyData(bytes.data(), bytes.size());
            Simulator::Schedule(MilliSeconds(30),
                                [=] { onward->Send(bytes.data(), bytes.size(), 0); });
        });
        const auto socket = chain.AddClient(0, chain.GetTarget(1, PORT));
        KeyedRandom random({1});
        chain.Repeat(0, 2, 20, [&] {
            std::vector<uint8_t> bytes(1000);
            std::generate(bytes.begin(), bytes.end(), [&random] { return random.GetBits(); });
            socket->Send(bytes.data(), bytes.size(), 0);
        });
        EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, first == AIR ? BYTES : 0, 0, first);
    }
}

WIRETAP_TEST(g_suite, Part, "of a packet that is sent on in part, the rest stays with the proxy")
{
    Chain chain;
    chain.Build({AIR, AIR});
    chain.wiretap.MarkUntrusted(chain.nodes[1]);
    const auto onward = chain.AddClient(1, chain.GetTarget(2, PORT));
    chain.AddServer(1, PORT, [&](Ptr<Packet> packet, auto, const auto&) {
        packet->RemoveAllPacketTags();
        onward->Send(packet->CreateFragment(0, 100));
    });
    Send(chain, 1);
    const SecrecyReport report = chain.Run(SECONDS);
    EXPECT_BYTES(report.total, BYTES, 0.9 * BYTES, 0, "");
    EXPECT_BYTES(report.flows.rbegin()->second, 0.1 * BYTES, 0, 0, "");
}

WIRETAP_TEST(g_suite, FanOut, "bytes that go on to two destinations leak to an untrusted one")
{
    for (const size_t untrusted : {2, 3})
    {
        Chain chain;
        chain.Build({AIR, WIRE, WIRE});
        chain.wiretap.MarkUntrusted(chain.nodes[untrusted]);
        chain.AddServer(2, PORT, [](auto, auto, const auto&) {});
        const std::array onward{chain.AddClient(1, chain.GetTarget(3, PORT)),
                                chain.AddClient(1, chain.GetTarget(2, PORT))};
        chain.AddServer(1, PORT, [&](Ptr<Packet> packet, auto, const auto&) {
            packet->RemoveAllPacketTags();
            for (const auto& socket : onward)
            {
                socket->Send(packet->Copy());
            }
        });
        Send(chain, 1);
        EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, 0, 0, untrusted);
    }
}

WIRETAP_TEST(g_suite, TunnelledBurst, "segments that follow one into a tunnel are not its wrappers")
{
    Chain chain;
    chain.Build({AIR, AIR});
    chain.AddTunnel(0, 1, Chain::DELAYED);
    Chain::RouteIpv4(chain.links[1].Get(1), "172.16.0.1", "10.1.0.2");
    Chain::RouteIpv4(chain.links[0].Get(1), "172.16.0.1", "10.1.0.1");
    chain.AddServer(
        2,
        PORT,
        [](auto, auto, const auto&) {},
        true);
    const auto socket = chain.AddClient(0, chain.GetTarget(2, PORT), true, 1);
    chain.Repeat(0, 2, 1, [socket] { socket->Send(Create<Packet>(BYTES)); });
    EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, BYTES, 0, "");
}

WIRETAP_TEST(g_suite,
             Redirect,
             "a Redirect is confidential, and a leak of it is one of its quotation")
{
    for (const bool isOverheard : {false, true})
    {
        Chain chain;
        chain.Build({AIR, AIR}, true);
        chain.Resolve();
        int redirects = 0;
        const auto relay = Chain::GetDevice(chain.nodes[1]);
        Listen<const HopPacket&>(relay->GetMac(), "PacketOffered", [&](const HopPacket& hop) {
            if (hop.rxNode == 0 && hop.packet->GetSize() > 1000)
            {
                ++redirects;
                WIRETAP_EXPECT_EQ(hop.kind == FrameKind::CONFIDENTIAL, !isOverheard, "");
            }
        });
        if (isOverheard)
        {
            relay->SetClassifier(Classifier(
                [](Ptr<const Packet> packet, uint16_t) { return packet->GetSize() == 1048; }));
        }
        chain.SetSnr(chain.nodes[0], chain.nodes[2], 25);
        Send(chain);
        const SecrecyMetrics total = chain.Run(SECONDS).total;
        WIRETAP_EXPECT_GE(redirects, 1, "");
        EXPECT_BYTES(total, BYTES, BYTES - (isOverheard ? 1000 * redirects : 0), 0, isOverheard);
    }
}

WIRETAP_TEST(g_suite, Tunnel, "a tunnel's payload counts once, and leaks with its wrapper")
{
    for (const auto handling : {Chain::AS_IS, Chain::DELAYED, Chain::REBUILT})
    {
        for (const bool hasSpy : {false, true})
        {
            Chain chain;
            chain.Build({WIRE, AIR, AIR, WIRE});
            chain.AddTunnel(1, 3, handling);
            if (hasSpy)
            {
                chain.wiretap.MarkUntrusted(chain.nodes[2]);
            }
            Send(chain);
            const SecrecyReport report = chain.Run(SECONDS);
            const bool isLost = handling == Chain::REBUILT;
            EXPECT_BYTES(report.total,
                         BYTES,
                         isLost || hasSpy ? 0 : BYTES,
                         isLost ? BYTES : 0,
                         handling << ' ' << hasSpy);
            WIRETAP_EXPECT_EQ(report.total.deliveredPackets, 20, handling);
        }
    }
}

WIRETAP_TEST(g_suite,
             Proxy,
             "bytes that a proxy sends on count once, and must be safe on both legs")
{
    enum Flaw
    {
        NONE,
        WIFI_BEFORE,
        WIFI_AFTER,
        UNTRUSTED_PROXY
    };

    for (const auto handling : {Chain::AS_IS, Chain::DELAYED, Chain::REBUILT})
    {
        for (const Flaw flaw : {NONE, WIFI_BEFORE, WIFI_AFTER, UNTRUSTED_PROXY})
        {
            Chain chain;
            chain.Build(
                {flaw == WIFI_BEFORE ? Chain::WIFI : AIR, flaw == WIFI_AFTER ? Chain::WIFI : AIR});
            chain.Resolve();
            chain.AddProxy(1, PORT, chain.GetTarget(2, PORT), handling);
            if (flaw == UNTRUSTED_PROXY)
            {
                chain.wiretap.MarkUntrusted(chain.nodes[1]);
            }
            Send(chain, 1);
            const SecrecyReport report = chain.Run(SECONDS);
            const double secret = flaw == NONE ? BYTES : 0;
            EXPECT_BYTES(report.total, BYTES, secret, 0, handling << ' ' << flaw);
            WIRETAP_EXPECT_EQ(report.total.deliveredPackets, 20, handling << ' ' << flaw);
            WIRETAP_EXPECT_NEAR(report.total.meanDelayS,
                                handling == Chain::DELAYED ? 0.022 : 0.002,
                                0.002,
                                "from the source to the sink");
            for (const auto& [key, flow] : report.flows)
            {
                EXPECT_BYTES(flow, BYTES, secret, 0, key);
            }
        }
    }
}

WIRETAP_TEST(g_suite, TcpProxy, "a proxy may cut a TCP stream anew")
{
    for (const auto second : {AIR, Chain::WIFI})
    {
        Chain chain;
        chain.Build({AIR, second});
        chain.AddServer(
            2,
            PORT,
            [](auto, auto, const auto&) {},
            true);
        Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(300));
        const auto onward = chain.AddClient(1, chain.GetTarget(2, PORT), true, 1);
        Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(700));
        chain.AddServer(
            1,
            PORT,
            [&](auto packet, auto, const auto&) { onward->Send(packet); },
            true);
        const auto socket = chain.AddClient(0, chain.GetTarget(1, PORT), true, 1);
        chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(1000)); });
        EXPECT_BYTES(chain.Run(SECONDS).total, BYTES, second == AIR ? BYTES : 0, 0, second);
    }
}

WIRETAP_TEST(g_suite, Echo, "an echo is goodput of its own, and its leak is one of the request")
{
    for (const bool isOverheard : {false, true})
    {
        Chain chain;
        chain.Build({AIR});
        chain.AddEve(chain.nodes[1], 2, isOverheard ? 60 : -100, "Csi", HIDDEN);
        UdpEchoServerHelper(PORT).Install(chain.nodes[1]);
        const auto socket = chain.AddClient(0, chain.GetTarget(1, PORT));
        chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(1000)); });
        EXPECT_BYTES(chain.Run(SECONDS).total, 2 * BYTES, isOverheard ? 0 : 2 * BYTES, 0, "");
    }
}

WIRETAP_TEST(g_suite, Reply, "a reply of other bytes has a fate of its own")
{
    Chain chain;
    chain.Build({AIR});
    chain.AddEve(chain.nodes[1], 2, 60, "Csi", HIDDEN);
    chain.AddServer(1, PORT, [](auto, Ptr<Socket> socket, const Address& from) {
        socket->SendTo(Create<Packet>(1000), 0, from);
    });
    const auto socket = chain.AddClient(0, chain.GetTarget(1, PORT));
    chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(1000)); });
    EXPECT_BYTES(chain.Run(SECONDS).total, 2 * BYTES, BYTES, 0, "");
}

WIRETAP_TEST(g_suite,
             WithoutIp,
             "a packet that is relayed without IP counts once, or is unaccounted")
{
    for (const auto& [first, isUntrusted] :
         {std::pair{AIR, false}, {AIR, true}, {Chain::BUS, false}})
    {
        Chain chain;
        chain.Build({first, AIR});
        if (isUntrusted)
        {
            chain.wiretap.MarkUntrusted(chain.nodes[1]);
        }
        const auto send = [&chain](size_t hop, Ptr<Packet> packet) {
            chain.links[hop].Get(0)->Send(packet, chain.links[hop].Get(1)->GetAddress(), 0x88b5);
        };
        chain.nodes[1]->RegisterProtocolHandler(
            Node::ProtocolHandler([&](Ptr<NetDevice>,
                                      Ptr<const Packet> packet,
                                      uint16_t,
                                      const Address&,
                                      const Address&,
                                      NetDevice::PacketType) { send(1, packet->Copy()); }),
            0x88b5,
            nullptr);
        chain.Repeat(0, 2, 20, [&] { send(0, Create<Packet>(1000)); });
        EXPECT_BYTES(chain.Run(SECONDS).total,
                     BYTES,
                     first == AIR && !isUntrusted ? BYTES : 0,
                     first == AIR ? 0 : BYTES,
                     first << ' ' << isUntrusted);
    }
}

} // namespace
} // namespace ns3::wiretap::test
