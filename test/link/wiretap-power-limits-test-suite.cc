// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-power-limits");

/// A link with two antennas at 10 dB, on which Bob hears only the sum of both.
struct Link : Scenario
{
    explicit Link(const std::string& precoder = "RotationBfgs")
    {
        wiretap.SetPrecoder(PrecoderHelper(precoder));
        AddLink(2, 1, 10);
        Fix(alice, bob, Eigen::MatrixXcd{{1, 1}});
        Fix(alice, AddEve(alice, 1, -100), Eigen::MatrixXcd{{1, 0}});
    }

    /// @return a node that gets the first antenna's power less 60 dB
    Ptr<Node> AddNeighbour()
    {
        const auto node = AddNode();
        SetSnr(alice, node, 20 - 60 - 10 * std::log10(1.380649e-23 * 290 * bandwidthHz) - 37);
        Fix(alice, node, Eigen::MatrixXcd{{1, 0}});
        return node;
    }
};

/// @return Bob's rate if the antennas send these shares of the power in phase
double
GetRate(double first, double second)
{
    return std::log2(1 + 10 * std::pow(std::sqrt(first) + std::sqrt(second), 2));
}

WIRETAP_TEST(g_suite, Antennas, "a weak antenna leaves the rest of the power to the other")
{
    Link link;
    WiretapHelper::LimitAntennaPower(link.devices.Get(0), {10, 20});
    const SecrecyMetrics total = link.RunLink(0.1);
    WIRETAP_EXPECT_NEAR(total.meanSecrecyRate, GetRate(0.1, 0.9), 1e-3, "");
    WIRETAP_EXPECT_NEAR(total.secretFrameThroughputBps, 1e6 * GetRate(0.1, 0.9), 1e5, "");
}

WIRETAP_TEST(g_suite, Protected, "every precoder keeps a protected receiver's limit")
{
    for (const std::string name :
         {"RotationBfgs", "Gsvd", "WaterFilling", "Isotropic", "ParallelStreams"})
    {
        Link link(name);
        WiretapHelper::ProtectReceiver(link.devices, link.AddNeighbour(), -50);
        double most = 0;
        Listen<const PrecoderUpdate&>(Scenario::GetDevice(link.alice)->GetPlanner(),
                                      "PrecoderUpdate",
                                      [&](const PrecoderUpdate& update) {
                                          const auto q = update.solution->signal[0].GetCovariance();
                                          most = std::max(most, q(0, 0).real());
                                      });
        const double rate = link.RunLink(0.01).meanSecrecyRate;
        WIRETAP_EXPECT_NEAR(most, 0.01, 1e-5, name);
        if (name == "RotationBfgs")
        {
            WIRETAP_EXPECT_NEAR(rate, GetRate(0.1, 0.9), 1e-3, "");
        }
    }
}

WIRETAP_TEST(g_suite, Public, "public frames keep the limits too")
{
    Link link;
    Scenario::GetDevice(link.alice)->SetClassifier(Classifier([](Ptr<const Packet>, uint16_t) {
        return false;
    }));
    WiretapHelper::ProtectReceiver(link.devices, link.AddNeighbour(), -50);
    double information = 0;
    Listen<const Frame&, double>(Scenario::GetDevice(link.bob)->GetPhy(),
                                 "FrameReceived",
                                 [&](const Frame&, double bits) { information = bits; });
    link.RunLink(0.01);
    WIRETAP_EXPECT_NEAR(information, std::log2(1 + 10 * (0.1 + 0.1)), 1e-6, "");
}

WIRETAP_TEST(g_suite, OneArray, "a limit never holds at other antennas than the node's own")
{
    Link link;
    const auto node = link.AddNeighbour();
    WiretapHelper::ProtectReceiver(link.devices, node, -50);
    WIRETAP_EXPECT_CONTAINS(AbortOf([&] { link.wiretap.InstallEavesdroppers(node); }),
                            "before that");
    WIRETAP_EXPECT_CONTAINS(AbortOf([&] { link.wiretap.Install(node); }), "before that");
    WIRETAP_EXPECT_CONTAINS(
        AbortOf([&] {
            WiretapHelper::AddHarvester(link.devices, node, -60, "Antennas", UintegerValue(7));
        }),
        "cannot give it 7");
}

WIRETAP_TEST(g_suite, Harvester, "a harvester draws power to herself, or silences the link")
{
    {
        Link link;
        WiretapHelper::AddHarvester(link.devices.Get(0),
                                    link.AddNeighbour(),
                                    -40 + 10 * std::log10(0.9));
        WIRETAP_EXPECT_NEAR(link.RunLink(0.01).meanSecrecyRate, GetRate(0.9, 0.1), 1e-3, "");
    }
    Link link;
    WiretapHelper::AddHarvester(link.devices.Get(0), link.AddNeighbour(), -39);
    link.Saturate(link.alice, link.bob);
    const SecrecyReport report = link.Run(0.01);
    WIRETAP_EXPECT_EQ(report.total.frames, 0, "");
    WIRETAP_EXPECT_CONTAINS(report.warnings.at(0), "could not all hold");
}

} // namespace
} // namespace ns3::wiretap::test
