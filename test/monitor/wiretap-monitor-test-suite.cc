// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/file-helper.h"
#include "ns3/ipv4-header.h"
#include "ns3/mobility-model.h"
#include "ns3/packet-sink.h"
#include "ns3/tcp-header.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-ledger.h"

#include <fstream>
#include <numeric>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-monitor");

constexpr uint32_t EVE = 9;

/// Plays the events of a one-hop flow into a ledger by hand.
struct Script
{
    /// @return a TCP segment that has been handed to the device
    HopPacket Send(uint32_t sequence, uint32_t bytes, uint8_t flags = TcpHeader::ACK)
    {
        const auto packet = Create<Packet>(bytes);
        TcpHeader header;
        header.SetSequenceNumber(SequenceNumber32(sequence));
        header.SetFlags(flags);
        packet->AddHeader(header);
        ledger.OnSend({Ipv4Address("10.0.0.1"), Ipv4Address("10.0.0.2"), 6}, *packet, 20);
        packet->AddHeader(Ipv4Header());
        HopPacket hop{packet, 0x0800, FrameKind::CONFIDENTIAL, 0, 1, {}};
        ledger.OnOffer(hop);
        return hop;
    }

    void Leak(const HopPacket& hop, double share, uint32_t eve = EVE)
    {
        ledger.OnFrameLeaked(
            {1, hop.kind, 0, 1, {}, 2, 1, {{hop.packet, 0, hop.packet->GetSize()}}},
            {{eve, 2, share}});
    }

    void Arrive(const HopPacket& hop)
    {
        ledger.OnHop(hop);
        ledger.OnArrive(*hop.packet);
    }

    /// @return the totals as if over eight seconds, so that rates are bytes
    SecrecyReport GetReport() const
    {
        return MakeReport({}, ledger.GetTables(), Seconds(8));
    }

    Ledger ledger; ///< Under test
};

WIRETAP_TEST(g_suite, Retransmission, "a retransmitted segment counts once, and stays leaked")
{
    Script script;
    const HopPacket first = script.Send(1, 1000);
    script.Leak(first, 0.75);
    script.ledger.OnDrop(first, DropReason::RETRY_LIMIT);
    script.Arrive(script.Send(1001, 1000));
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
}

WIRETAP_TEST(g_suite,
             LateLeak,
             "a frame repeated after a lost acknowledgement leaks a delivered packet")
{
    Script script;
    script.ledger.AddEavesdropper(EVE + 1);
    const HopPacket hop = script.Send(1, 1000);
    script.Arrive(hop);
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps, 1000, "");
    script.Leak(hop, 0.5);
    script.ledger.OnRelease(hop.packet);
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
    HopPacket hop = script.Send(1, 1000);
    script.ledger.OnHop(hop);
    hop.kind = FrameKind::PUBLIC;
    script.ledger.OnOffer(hop);
    script.Arrive(hop);
    WIRETAP_EXPECT_EQ(script.GetReport().total.goodputBps, 1000, "");
    WIRETAP_EXPECT_EQ(script.GetReport().total.secrecyThroughputBps, 0, "");
}

WIRETAP_TEST(g_suite, Intervals, "the interval set agrees with a table of all its bytes")
{
    KeyedRandom random({1});
    IntervalSet set;
    std::vector<int> table(5000);
    for (int step = 0; step < 1000; ++step)
    {
        const uint64_t start = random.GetBits() % 4980;
        const uint64_t end = start + random.GetBits() % 20;
        const uint64_t known = std::accumulate(&table[start], &table[end], 0);
        WIRETAP_EXPECT_EQ(set.Count({{start, end}}), known, step);
        WIRETAP_EXPECT_EQ(IntervalSet::Measure(set.Add({start, end})), end - start - known, step);
        std::fill(&table[start], &table[end], 1);
    }

    IntervalSet sparse;
    for (uint64_t i = 0; i < IntervalSet::MAX_INTERVALS + 2; ++i)
    {
        sparse.Add({2 * i, 2 * i + 1});
    }
    WIRETAP_EXPECT_EQ(sparse.Count({{0, 7}}), 6, "the two lowest gaps are filled");
}

WIRETAP_TEST(g_suite, FarEve, "an eavesdropper far beyond Bob still spoils the verdict")
{
    Scenario scenario;
    scenario.AddLink(1, 1, 20);
    scenario.AddEve(scenario.alice, 1, 20, "Csi", StringValue("None"))
        ->GetObject<MobilityModel>()
        ->SetPosition({3e9, 0, 0});
    const SecrecyMetrics total = scenario.RunLink(0.1);
    WIRETAP_EXPECT_GE(total.goodputBps, 1e6, "");
    WIRETAP_EXPECT_EQ(total.secrecyThroughputBps, 0, "");
}

WIRETAP_TEST(g_suite, Samples, "the samples after StartTime add up to the total")
{
    Scenario scenario;
    scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(2));
    scenario.AddLink(1, 1, 20);
    scenario.AddEve(scenario.alice, 1, 0, "Csi", StringValue("None"));
    const auto monitor = scenario.wiretap.InstallMonitor();
    monitor->SetAttribute("StartTime", TimeValue(MilliSeconds(200)));
    double secretBits = 0;
    int samples = 0;
    Listen<const SecrecyReport&>(monitor, "Sample", [&](const SecrecyReport& sample) {
        secretBits += sample.flows.begin()->second.secrecyThroughputBps *
                      (sample.end - sample.start).GetSeconds();
        ++samples;
    });
    const SecrecyMetrics total = scenario.RunLink(0.75);
    monitor->TakeSample();
    WIRETAP_EXPECT_EQ(samples, 6, "the last is a half");
    WIRETAP_EXPECT_EQ(total.updates, 550, "");
    WIRETAP_EXPECT_NEAR(secretBits, total.secrecyThroughputBps * 0.55, 1e-3, "");
    WIRETAP_EXPECT_LE(total.secrecyThroughputBps, 0.95 * total.goodputBps, "some of it leaks");
}

std::string
ReadText(const std::string& path)
{
    std::ifstream file(path);
    return {std::istreambuf_iterator<char>(file), {}};
}

WIRETAP_TEST(g_suite, StockProbes, "the stock probes reach the traced values by Config path")
{
    const std::string prefix = CreateTempDirFilename("probe");
    {
        Scenario scenario;
        scenario.wiretap.SetFadingModel(
            CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, 1)));
        scenario.AddLink(1, 1, 10 * std::log10(7));
        scenario.SendUdp(scenario.alice, scenario.bob, 80e3, 100, 0.005, 1);
        scenario.wiretap.InstallMonitor();
        FileHelper rate(prefix + "-rate");
        rate.WriteProbe(
            "ns3::DoubleProbe",
            "/NodeList/0/DeviceList/0/$ns3::wiretap::WiretapNetDevice/Planner/SecrecyRate",
            "Output");
        FileHelper throughput(prefix + "-throughput");
        throughput.WriteProbe("ns3::DoubleProbe",
                              "/ChannelList/0/$ns3::wiretap::SecrecyMonitor/SecrecyThroughput",
                              "Output");
        scenario.Run(0.25);
    }
    WIRETAP_EXPECT_CONTAINS(ReadText(prefix + "-rate.txt"), "\n0.015 3\n");
    WIRETAP_EXPECT_CONTAINS(ReadText(prefix + "-throughput.txt"), "\n0.1 72000\n0.2 80000\n");
}

} // namespace
} // namespace ns3::wiretap::test
