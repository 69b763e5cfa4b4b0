// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/basic-energy-source-helper.h"
#include "ns3/packet-sink.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-energy");

constexpr double IDLE_W = 0.05;
constexpr double CIRCUIT_W = 0.1;
constexpr double EFFICIENCY = 0.35;

/// Adds a link of single antennas at 20 dB that never changes.
void
AddLink(Scenario& scenario)
{
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, 1)));
    scenario.AddLink(1, 1, 20);
}

WIRETAP_TEST(g_suite,
             Radiated,
             "a link pays for its circuits and for the power that it really uses")
{
    // Against an Eve with a quarter of Bob's gain, QPSK is best at an SNR of 4.492 dB.
    for (const auto& [modulation, radiatedW] :
         {std::pair{"Gaussian", 0.1}, {"Qpsk", 0.1 * std::pow(10, 0.4492 - 2)}})
    {
        Scenario scenario;
        scenario.wiretap.SetPlannerAttribute("Modulation", StringValue(modulation));
        AddLink(scenario);
        scenario.AddEve(scenario.alice, 1, 20 - 10 * std::log10(4));
        WiretapHelper::InstallEnergyModels(scenario.devices);
        scenario.wiretap.InstallMonitor()->SetAttribute("StartTime", TimeValue(Seconds(0.5)));
        const SecrecyMetrics total = scenario.RunLink(1);
        const double powerW = 2 * (IDLE_W + CIRCUIT_W) + radiatedW / EFFICIENCY;
        WIRETAP_EXPECT_NEAR(total.energyJ, 0.5 * powerW, 1e-4, modulation);
        WIRETAP_EXPECT_NEAR(total.secretBitsPerJoule * powerW / total.secrecyThroughputBps,
                            1,
                            1e-3,
                            "");
    }
}

WIRETAP_TEST(g_suite, States, "each state is paid for as long as it lasts")
{
    Scenario scenario(1e6, false);
    AddLink(scenario);
    const auto models =
        WiretapHelper::InstallEnergyModels(scenario.devices, "RxPowerW", DoubleValue(2));
    double airtimeS = 0;
    for (const auto& node : {scenario.alice, scenario.bob})
    {
        Listen<const Frame&>(Scenario::GetDevice(node)->GetPhy(),
                             "FrameSent",
                             [&](const Frame& frame) { airtimeS += frame.duration.GetSeconds(); });
    }
    scenario.SendUdp(scenario.alice, scenario.bob, 1e5, 200, 0, 0.9);
    const double energyJ = scenario.Run(1).total.energyJ;
    WIRETAP_EXPECT_GE(airtimeS, 0.01, "");
    WIRETAP_EXPECT_NEAR(energyJ,
                        2 * IDLE_W + airtimeS * (2 + CIRCUIT_W + 0.1 / EFFICIENCY),
                        1e-9,
                        "");
}

WIRETAP_TEST(g_suite, Battery, "a sender or a receiver falls silent when its battery runs out")
{
    for (const bool isSender : {true, false})
    {
        Scenario scenario;
        AddLink(scenario);
        const auto node = isSender ? scenario.alice : scenario.bob;
        WiretapHelper::InstallEnergyModels(node->GetDevice(0));
        BasicEnergySourceHelper battery;
        battery.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(0.05));
        const auto source = battery.Install(node).Get(0);
        Time last;
        Listen<const Frame&, double>(Scenario::GetDevice(scenario.bob)->GetPhy(),
                                     "FrameReceived",
                                     [&](const Frame&, double) { last = Simulator::Now(); });
        scenario.Saturate(scenario.alice, scenario.bob);
        const SecrecyReport report = scenario.Run(0.5);

        // The source keeps a tenth in reserve.
        const double powerW = IDLE_W + CIRCUIT_W + (isSender ? 0.1 / EFFICIENCY : 0);
        WIRETAP_EXPECT_NEAR(last.GetSeconds(), 0.045 / powerW, 0.0015, isSender);
        WIRETAP_EXPECT_NEAR(report.total.energyJ, 0.05 - source->GetRemainingEnergy(), 1e-5, "");
        WIRETAP_EXPECT_NEAR(report.total.energyJ, 0.045, 0.001, "");
        WIRETAP_EXPECT_CONTAINS(JoinWarnings(report), "energy model on every device");
    }
}

WIRETAP_TEST(g_suite, Empty, "a sender whose battery is empty draws nothing and plans nothing")
{
    Scenario scenario;
    AddLink(scenario);
    WiretapHelper::InstallEnergyModels(scenario.alice->GetDevice(0));
    BasicEnergySourceHelper battery;
    battery.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(0));
    battery.Install(scenario.alice);
    const SecrecyMetrics total = scenario.RunLink(0.05);
    WIRETAP_EXPECT_EQ(total.energyJ + total.updates + total.frames, 0, "");
    WIRETAP_EXPECT_CONTAINS(JoinWarnings(scenario.wiretap.InstallMonitor()->GetReport()),
                            "battery of node 0");
}

} // namespace
} // namespace ns3::wiretap::test
