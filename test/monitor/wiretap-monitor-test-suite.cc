// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/file-helper.h"
#include "ns3/mobility-model.h"
#include "ns3/packet-sink.h"
#include "ns3/traffic-control-helper.h"

#include <fstream>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-monitor");

WIRETAP_TEST(g_suite, SecretFrames, "the secret frames carry (1 - outage) x Rs x bandwidth")
{
    // The link always sends, with Rb = 4 and Re = 3.8.
    Scenario scenario;
    scenario.wiretap.SetPlannerAttribute("FixedSecrecyRate", DoubleValue(0.2));
    scenario.AddLink(1, 1, 10 * std::log10(15));
    scenario.Fix(scenario.alice, scenario.bob, Eigen::MatrixXcd::Ones(1, 1));
    const auto eve = scenario.AddEve(scenario.alice, 1, 7, "Csi", StringValue("None"));
    scenario.Saturate(scenario.alice, scenario.bob);
    const SecrecyReport report = scenario.Run(5);
    const SecrecyMetrics& total = report.total;
    const double outage = std::exp(-(std::exp2(3.8) - 1) / std::pow(10, 0.7));
    const double frameBps = 0.2 * scenario.bandwidthHz;
    WIRETAP_EXPECT_NEAR(total.secretFrameThroughputBps / frameBps,
                        (1 - outage) * 24 / 25,
                        ShareTolerance(outage, total.confidentialFrames),
                        "a frame has room for just under 25 bytes");
    WIRETAP_EXPECT_LE(total.secrecyThroughputBps,
                      0.2 * total.secretFrameThroughputBps,
                      "a packet spans 60 frames");
    for (const SecrecyMetrics& scope : {report.links.at({0, 1}),
                                        report.flows.begin()->second,
                                        report.eavesdroppers.at(eve->GetId())})
    {
        WIRETAP_EXPECT_EQ(scope.secretFrameThroughputBps, total.secretFrameThroughputBps, "");
    }
}

WIRETAP_TEST(g_suite, NoQueueDisc, "without a queue disc, every packet that is lost is a QueueFull")
{
    Scenario scenario;
    scenario.AddLink(1, 1, 20);
    scenario.InstallInternet();
    TrafficControlHelper().Uninstall(scenario.devices);
    const auto sink = scenario.SendUdp(scenario.alice, scenario.bob, 80e6, 1000, 0, 0.10005);
    scenario.Run(1);
    const PacketCounts counts = scenario.wiretap.InstallMonitor()->GetPacketCounts();
    WIRETAP_EXPECT_EQ(counts.offered, 1000, "");
    WIRETAP_EXPECT_EQ(counts.dropped.at(DropReason::QUEUE_FULL),
                      1000 - sink->GetTotalRx() / 1000,
                      "");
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
