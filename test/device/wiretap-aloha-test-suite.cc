// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/mobility-helper.h"
#include "ns3/multi-model-spectrum-channel.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-aloha");

/// Gives a device packets that take it through some thousands of frames at a low rate.
void
Load(Ptr<NetDevice> from, Ptr<NetDevice> to)
{
    for (int i = 0; i < 100; ++i)
    {
        from->Send(Create<Packet>(1500), to->GetAddress(), 0x88b5);
    }
}

void
UseAloha(WiretapHelper& wiretap, double probability)
{
    wiretap.SetMacAttribute("AlohaProbability", DoubleValue(probability));
    wiretap.SetMacAttribute("RetryLimit", UintegerValue(UINT32_MAX));
    wiretap.SetQueueAttribute("Lifetime", TimeValue(Seconds(100)));
}

WIRETAP_TEST(g_suite,
             Slots,
             "a slot carries a frame when just one station sends, acknowledged or not")
{
    for (const bool isIdeal : {true, false})
    {
        Scenario scenario(1e6, isIdeal);
        UseAloha(scenario.wiretap, 0.25);
        scenario.wiretap.SetFadingModel(
            CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, 1)));
        scenario.wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(2));
        const auto sink = scenario.AddDevice(1);
        for (int i = 0; i < 4; ++i)
        {
            const auto station = scenario.AddDevice(1);
            scenario.SetSnr(station, sink, 20);
            Load(station->GetDevice(0), sink->GetDevice(0));
        }
        const SecrecyMetrics total = scenario.Run(3).total;
        const double collision = 1 - std::pow(0.75, 3);
        WIRETAP_EXPECT_NEAR(total.frames / 12000.0, 0.25, ShareTolerance(0.25, 12000), isIdeal);
        WIRETAP_EXPECT_NEAR(total.connectionOutage,
                            collision,
                            ShareTolerance(collision, 3000),
                            isIdeal);
    }
}

/// Spreads a Poisson number of the nodes over a disc, and sends the others far away.
void
Scatter(const NodeContainer& nodes,
        const Vector& centre,
        double radiusM,
        double mean,
        UniformRandomVariable& random)
{
    double arrival = 0;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        // The areas out to successive points are those of a Poisson process on a line.
        arrival -= std::log(random.GetValue(1e-300, 1)) / mean;
        const double r = arrival < 1 ? radiusM * std::sqrt(arrival) : 1e4;
        const double angle = random.GetValue(0, 2 * M_PI);
        (*node)->GetObject<MobilityModel>()->SetPosition(
            centre + Vector(r * std::cos(angle), r * std::sin(angle), 0));
    }
}

// Zhou, Ganti, Andrews and Hjørungnes (2011), with the loss d⁻⁴ and fields that end at a radius.
WIRETAP_TEST(g_suite, Poisson, "both outages in Poisson fields meet their closed forms")
{
    constexpr int slots = 3000;
    constexpr double radiusM = 30;
    constexpr double mean = 4;
    constexpr double linkM = 10;
    constexpr double snrAtMetre = 1e5;
    const NodeContainer link(2);
    const NodeContainer others(14);
    const NodeContainer eves(14);
    MobilityHelper().InstallAll();
    link.Get(0)->GetObject<MobilityModel>()->SetPosition({linkM, 0, 0});

    const auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetPathLossExponent(4);
    loss->SetReference(0.01,
                       -80 - 10 * std::log10(snrAtMetre * 1.380649e-23 * 290 * 1e5 / 0.1) - 7);
    const auto spectrum = CreateObject<MultiModelSpectrumChannel>();
    spectrum->AddPropagationLossModel(loss);
    WiretapHelper wiretap;
    wiretap.SetSpectrumChannel(spectrum);
    wiretap.SetChannelAttribute("BandwidthHz", DoubleValue(1e5));
    wiretap.SetIdeal();
    wiretap.SetPhyAttribute("Antennas", UintegerValue(1));
    wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(1.5));
    wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(1));
    UseAloha(wiretap, 1);
    NetDeviceContainer devices = wiretap.Install(link);
    UseAloha(wiretap, 0.5);
    wiretap.SetClassifier(Classifier([](Ptr<const Packet>, uint16_t) { return false; }));
    wiretap.SetMacAttribute("BasicRate", DoubleValue(0.1));
    devices.Add(wiretap.Install(others));
    wiretap.InstallEavesdroppers(eves, "Antennas", UintegerValue(1), "Csi", StringValue("None"));
    wiretap.AssignStreams(devices, 0);
    const auto monitor = wiretap.InstallMonitor();
    for (uint32_t i = 2; i < devices.GetN(); ++i)
    {
        for (int packet = 0; packet < 20; ++packet)
        {
            devices.Get(i)->Send(Create<Packet>(1500), devices.Get(i)->GetBroadcast(), 0x88b5);
        }
    }
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(100);
    for (int slot = 0; slot < slots; ++slot)
    {
        Simulator::Schedule(MilliSeconds(slot), [&] {
            Scatter(others, {}, radiusM, mean, *random);
            Scatter(eves, {linkM, 0, 0}, radiusM, mean, *random);
        });
    }
    Load(devices.Get(0), devices.Get(1));
    Simulator::Stop(MilliSeconds(slots));
    Simulator::Run();

    const SecrecyMetrics result = monitor->GetReport().links.at({0, 1});
    const double threshold = std::exp2(1.5) - 1;
    const double area = linkM * linkM * std::sqrt(threshold) / (radiusM * radiusM);
    const double lost = -std::expm1(-0.5 * mean * area * std::atan(1 / area) -
                                    threshold * std::pow(linkM, 4) / snrAtMetre);
    const double reach = std::sqrt(snrAtMetre) / (radiusM * radiusM);
    const double leaked = -std::expm1(-mean * reach * std::tgamma(1.5) * std::erf(1 / reach));
    WIRETAP_EXPECT_EQ(result.frames, slots, "");
    WIRETAP_EXPECT_NEAR(result.connectionOutage, lost, ShareTolerance(lost, slots), "");
    WIRETAP_EXPECT_NEAR(result.secrecyOutage, leaked, ShareTolerance(leaked, slots), "");
}

} // namespace
} // namespace ns3::wiretap::test
