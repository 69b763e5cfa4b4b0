// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-cooperation");

/// A link of single antennas, an Eve who is as strong as Bob, and a neighbour with two antennas.
struct Helped : Scenario
{
    explicit Helped(const std::string& csi = "Perfect", bool isIdeal = true)
        : Scenario(1e6, isIdeal)
    {
        wiretap.SetPlannerAttribute("JammerSelector",
                                    StringValue("ns3::wiretap::GreedyJammerSelector"));
        AddLink(1, 1, 20);
        eve = AddEve(alice, 1, 20, "Csi", StringValue(csi));
        friendly = AddFriend(20);
    }

    Ptr<Node> AddFriend(double atEveDb)
    {
        const auto node = AddDevice(2);
        SetSnr(node, alice, 30);
        SetSnr(node, bob, 30);
        SetSnr(node, eve, atEveDb);
        return node;
    }

    /// The null on Bob leaves the direction (1, −1) / √2, which gives Eve half of the power.
    void Freeze()
    {
        Fix(alice, bob, Eigen::MatrixXcd::Ones(1, 1));
        Fix(alice, eve, Eigen::MatrixXcd::Ones(1, 1));
        Fix(friendly, bob, Eigen::MatrixXcd{{1, 1}});
        Fix(friendly, eve, Eigen::MatrixXcd{{1, 0}});
    }

    Ptr<Node> eve;
    Ptr<Node> friendly;
};

WIRETAP_TEST(g_suite,
             Rate,
             "the best neighbour's jamming makes a secrecy rate, and costs its energy")
{
    Helped link;
    link.AddFriend(10);
    link.Freeze();
    WiretapHelper::InstallEnergyModels(link.friendly->GetDevice(0),
                                       "AmplifierEfficiency",
                                       DoubleValue(1));
    const SecrecyMetrics total = link.RunLink(0.2);
    const double rate = std::log2(101) - std::log2(1 + 100.0 / 51);
    WIRETAP_EXPECT_NEAR(total.meanSecrecyRate, rate, 1e-6, "");
    WIRETAP_EXPECT_NEAR(total.secretFrameThroughputBps, 1e6 * rate, 1e4 * rate, "");
    WIRETAP_EXPECT_EQ(total.leakedBits + total.connectionOutage, 0, "");
    WIRETAP_EXPECT_NEAR(total.energyJ, 0.2 * (0.05 + 2 * 0.1 + 0.1), 1e-4, "");
}

WIRETAP_TEST(g_suite, OutOfRange, "a jammer whom MaxLossDb keeps from Bob still jams Eve")
{
    Helped link;
    link.SetSnr(link.friendly, link.bob, -50);
    link.spectrum->SetAttribute("MaxLossDb", DoubleValue(150));
    const SecrecyMetrics total = link.RunLink(0.05);
    WIRETAP_EXPECT_GE(total.frames, 40, "");
    WIRETAP_EXPECT_EQ(total.leakedBits, 0, "");
}

WIRETAP_TEST(g_suite, Fading, "in fading nothing leaks, though the jammer has traffic of its own")
{
    for (const bool isIdeal : {true, false})
    {
        Helped link("Perfect", isIdeal);
        link.SendUdp(link.friendly, link.bob, 3e5, 500, 0, 1);
        link.Saturate(link.alice, link.bob);
        const SecrecyMetrics result = link.Run(1).links.at({0, 1});
        WIRETAP_EXPECT_EQ(result.leakedBits, 0, isIdeal);
        WIRETAP_EXPECT_GE(result.confidentialFrames, 500, isIdeal);
    }
}

// Eve's SINR exceeds x with probability exp(−x / e) / (1 + x j / e).
WIRETAP_TEST(g_suite,
             Outage,
             "the jamming counts against a statistical Eve and hinders a hidden one")
{
    {
        Helped link("Statistical");
        link.Fix(link.alice, link.bob, Eigen::MatrixXcd::Ones(1, 1));
        const SecrecyMetrics total = link.RunLink(3);
        WIRETAP_EXPECT_NEAR(total.secrecyOutage, 0.1, ShareTolerance(0.1, total.frames), "");
        WIRETAP_EXPECT_EQ(total.sendingShare, 1, "which is 0 without it");
    }
    Config::SetDefault("ns3::wiretap::Planner::FixedRedundancyRate", DoubleValue(2));
    Helped link("None");
    const SecrecyMetrics total = link.RunLink(3);
    const double outage = std::exp(-0.03) / 4;
    WIRETAP_EXPECT_NEAR(total.secrecyOutage, outage, ShareTolerance(outage, total.frames), "");
}

WIRETAP_TEST(g_suite, Others, "the jamming is interference for another link")
{
    Helped link;
    link.Freeze();
    link.wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(1));
    const auto tx = link.AddDevice(1);
    const auto rx = link.AddDevice(1);
    link.SetSnr(tx, rx, 20);
    link.SetSnr(link.friendly, rx, 10);
    link.Fix(tx, rx, Eigen::MatrixXcd::Ones(1, 1));
    link.Fix(link.friendly, rx, Eigen::MatrixXcd{{0, 1}});
    link.Saturate(tx, rx);
    double information = 0;
    Listen<const Frame&, double>(Scenario::GetDevice(rx)->GetPhy(),
                                 "FrameReceived",
                                 [&](const Frame&, double bits) { information = bits; });
    link.RunLink(0.01);
    WIRETAP_EXPECT_NEAR(information, std::log2(1 + 100.0 / 6), 0.005, "");
}

WIRETAP_TEST(g_suite, Unfit, "an untrusted neighbour, or one with power limits, does not jam")
{
    for (const bool isUntrusted : {true, false})
    {
        Helped link;
        link.Freeze();
        if (isUntrusted)
        {
            link.wiretap.MarkUntrusted(link.friendly, "Csi", StringValue("None"));
        }
        else
        {
            WiretapHelper::LimitAntennaPower(link.friendly->GetDevice(0), {0});
        }
        WIRETAP_EXPECT_EQ(link.RunLink(0.01).frames, 0, isUntrusted);
    }
}

} // namespace
} // namespace ns3::wiretap::test
