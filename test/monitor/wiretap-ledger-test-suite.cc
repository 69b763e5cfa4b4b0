// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/ipv4-header.h"
#include "ns3/tcp-header.h"
#include "ns3/udp-header.h"
#include "ns3/wiretap-frame-counter.h"
#include "ns3/wiretap-journeys.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-ledger");

constexpr uint32_t RELAY = 5;
constexpr uint32_t EVE = 9;

/// Plays the events of a flow from node 0 to node 1 by hand.
struct Script
{
    Script()
    {
        scoreboard.SetCounting(true);
        ledger.Distrust({{EVE, 0}, {EVE + 1, 0}});
    }

    /// @return a packet that has been handed to a device; a TCP segment if it has a sequence number
    HopPacket Send(Ptr<Packet> packet,
                   std::optional<uint32_t> sequence = {},
                   uint8_t flags = TcpHeader::ACK,
                   uint32_t from = 0)
    {
        if (sequence)
        {
            TcpHeader header;
            header.SetSequenceNumber(SequenceNumber32(*sequence));
            header.SetFlags(flags);
            packet->AddHeader(header);
        }
        else
        {
            packet->AddHeader(UdpHeader());
        }
        key = {Ipv4Address(from), Ipv4Address(from + 1), static_cast<uint8_t>(sequence ? 6 : 17)};
        journeys.OnSend(from, key, *packet, 20);
        packet->AddHeader(Ipv4Header());
        HopPacket hop{packet, 0x0800, FrameKind::CONFIDENTIAL, from, from + 1, {}};
        journeys.OnOffer(hop, true);
        return hop;
    }

    HopPacket Send(uint32_t sequence, uint32_t bytes, uint8_t flags = TcpHeader::ACK)
    {
        return Send(Create<Packet>(bytes), sequence, flags);
    }

    void Leak(const HopPacket& hop, double share)
    {
        frames.OnLeaked({1, hop.kind, 0, 1, {}, 2, 1, {{hop.packet, 0, hop.packet->GetSize()}}},
                        {{EVE, 2, share}});
    }

    /// @return the packet from its transport header on
    Ptr<Packet> Arrive(const HopPacket& hop)
    {
        journeys.OnHop(hop, hop.rxNode);
        const auto packet = hop.packet->Copy();
        packet->RemoveAtStart(20);
        journeys.OnArrive(hop.rxNode, key, *packet, 20);
        journeys.Flush();
        return packet;
    }

    /// @return the report as if over eight seconds, so that rates are bytes
    SecrecyReport GetReport() const
    {
        return scoreboard.GetReport({}, Seconds(8));
    }

    FlowKey key;                                                ///< Of the last packet
    Scoreboard scoreboard;                                      ///< Under test
    Ledger ledger{scoreboard};                                  ///< Likewise
    Symptoms symptoms;                                          ///< Likewise
    Stamper stamper;                                            ///< Likewise
    FrameCounter frames{scoreboard, ledger, symptoms, stamper}; ///< Likewise
    Journeys journeys{scoreboard, ledger, symptoms, stamper, [](const Address& address) {
                          return Ipv4Address::ConvertFrom(address).Get();
                      }}; ///< Likewise
};

WIRETAP_TEST(g_suite, Retransmission, "a retransmitted segment counts once, and stays leaked")
{
    Script script;
    script.Send(0, 0, TcpHeader::SYN);
    script.Leak(script.Send(1, 1000), 0.75);
    script.Arrive(script.Send(1001, 1000));
    WIRETAP_EXPECT_EQ(script.GetReport().total.goodputBps, 0, "the application waits for the gap");
    script.Arrive(script.Send(1, 1500)); // cut anew, and not overheard this time
    WIRETAP_EXPECT_EQ(script.GetReport().total.goodputBps, 2000, "");
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps, 1000, "");

    script.Arrive(script.Send(1001, 1000));
    WIRETAP_EXPECT_EQ(script.GetReport().total.deliveredPackets, 2, "a duplicate is no delivery");

    script.Leak(script.Send(1, 1000), 0.75);
    WIRETAP_EXPECT_EQ(script.GetReport().total.leakedBits,
                      8 * 1040,
                      "the copies' leaks add up to one packet");
    script.Leak(script.Send(1501, 500), 0.1);
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps,
                      500,
                      "a needless copy can leak too");
}

WIRETAP_TEST(g_suite, Wrapping, "sequence numbers that wrap or start again are new bytes")
{
    Script script;
    for (const uint32_t sequence : {1U, 0x60000000U, 0xc0000000U, 1U})
    {
        script.Arrive(script.Send(sequence, 100));
    }
    script.Send(0, 0, TcpHeader::SYN);
    script.Arrive(script.Send(1, 100));
    WIRETAP_EXPECT_EQ(script.GetReport().total.goodputBps, 500, "");
    WIRETAP_EXPECT_EQ(script.GetReport().total.unaccountedBps, 400, "their SYN was not seen");
}

WIRETAP_TEST(g_suite, LateLeak, "a repeated frame leaks a delivered packet, even after StopTime")
{
    Script script;
    const HopPacket hop = script.Send(Create<Packet>(1000));
    script.Arrive(hop);
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps, 1000, "");
    script.scoreboard.SetCounting(false);
    script.Leak(hop, 0.5);
    const SecrecyReport report = script.GetReport();
    WIRETAP_EXPECT_EQ(report.total.secrecyThroughputBps, 0, "");
    WIRETAP_EXPECT_EQ(report.eavesdroppers.at(EVE).secrecyThroughputBps, 0, "");
    WIRETAP_EXPECT_EQ(report.eavesdroppers.at(EVE + 1).secrecyThroughputBps,
                      1000,
                      "she learnt nothing");
}

WIRETAP_TEST(g_suite, ClearHop, "a packet that crosses one hop in the clear is not secret")
{
    Script script;
    const HopPacket hop = script.Send(Create<Packet>(1000));
    script.frames.OnSent({1, FrameKind::PUBLIC, 0, 1, {}, 2, 0, {{hop.packet, 0, 10}}});
    script.Arrive(hop);
    WIRETAP_EXPECT_EQ(script.GetReport().total.goodputBps, 1000, "");
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps, 0, "");
    WIRETAP_EXPECT_EQ(script.GetReport().eavesdroppers.at(EVE).secrecyThroughputBps, 0, "");
}

WIRETAP_TEST(g_suite, Forgetting, "what has been forgotten still counts against secrecy")
{
    // Of every four packets one leaks, one passes the relay, and one does both.
    constexpr uint32_t packets = 4 * Accounts::REMEMBERED_RUNS;
    Script script;
    const auto first = script.Arrive(script.Send(Create<Packet>(10)));
    for (uint32_t i = 1; i < packets; ++i)
    {
        const HopPacket hop = script.Send(Create<Packet>(10));
        if (i % 2 == 1)
        {
            script.Leak(hop, 1);
        }
        if (i % 4 >= 2)
        {
            script.journeys.OnForeignReceive(RELAY, *hop.packet, true);
        }
        script.Arrive(hop);
    }
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps, 10 * packets / 2.0, "");

    script.ledger.Distrust({{RELAY, 0}});
    SecrecyReport report = script.GetReport();
    WIRETAP_EXPECT_EQ(report.total.secrecyThroughputBps, 10 * packets / 4.0, "");
    WIRETAP_EXPECT_EQ(report.eavesdroppers.at(RELAY).secrecyThroughputBps, 10 * packets / 2.0, "");
    WIRETAP_EXPECT_NEAR(report.total.leakedBits, 8 * 38 * packets * 0.75, 1e-3, "");

    first->RemoveAtStart(8);
    script.Arrive(script.Send(first, {}, 0, 1));
    report = script.GetReport();
    WIRETAP_EXPECT_EQ(report.total.goodputBps, 10 * packets, "a very late proxy adds nothing");
    WIRETAP_EXPECT_EQ(report.total.unaccountedBps, 10, "");
    WIRETAP_EXPECT_EQ(report.total.secrecyThroughputBps, 10 * packets / 4.0 - 10, "");
}

WIRETAP_TEST(g_suite,
             Runs,
             "a history agrees with a table of all its positions, in the fewest runs")
{
    KeyedRandom random({1});
    History<uint64_t> history;
    std::vector<uint64_t> table(2000);
    for (int step = 0; step < 1000; ++step)
    {
        const uint64_t start = random.GetBits() % 1980;
        const uint64_t end = start + random.GetBits() % 20;
        const uint64_t value = 1 + random.GetBits() % 2;
        uint64_t position = start;
        history.Update(
            start,
            end,
            [](bool) { return uint64_t{0}; },
            [&](uint64_t& state, uint64_t length) {
                for (; length > 0; --length)
                {
                    WIRETAP_EXPECT_EQ(state, std::exchange(table[position++], value), step);
                }
                state = value;
            });
        WIRETAP_EXPECT_EQ(position, end, step);
    }
    table.erase(std::unique(table.begin(), table.end()), table.end());
    WIRETAP_EXPECT_EQ(history.GetSize(),
                      table.size() - std::count(table.begin(), table.end(), 0),
                      "");
}

WIRETAP_TEST(g_suite,
             IdleFlows,
             "a sample lists its active flows, and a bounded number of idle ones")
{
    Scoreboard scoreboard;
    scoreboard.SetCounting(true);
    std::vector<ScopeId> flows;
    for (uint16_t port = 0; port < 200; ++port)
    {
        scoreboard.Show(flows.emplace_back(scoreboard.AddFlow({{}, {}, 17, port, 9})));
        scoreboard.Count(flows.back()).deliveredBytes += 1;
        const SecrecyReport sample = scoreboard.TakeSample({}, Seconds(8));
        WIRETAP_EXPECT_EQ(sample.flows.size(),
                          std::min<size_t>(port, Scoreboard::IDLE_FLOWS) + 1,
                          "");
    }
    scoreboard.Count(flows[0]).deliveredBytes += 5;
    WIRETAP_EXPECT_EQ(scoreboard.TakeSample({}, Seconds(8)).flows.begin()->second.goodputBps,
                      5,
                      "");
    WIRETAP_EXPECT_EQ(scoreboard.GetReport({}, Seconds(8)).flows.size(), 200, "");
}

} // namespace
} // namespace ns3::wiretap::test
