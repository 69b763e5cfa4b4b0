// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"
#include "ns3/wiretap-jammer.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-threat");

const StringValue HIDDEN("None");
const StringValue STATISTICAL("Statistical");
const Eigen::MatrixXcd ONE = Eigen::MatrixXcd::Ones(1, 1);

WIRETAP_TEST(g_suite, HiddenEve, "a fixed rate against a hidden Eve meets the outage formula")
{
    constexpr double b = 10;
    constexpr double e = 1;
    constexpr double t = 2;
    // With Rs = 1, a least Re of 0 or 1 makes the link send when Bob's SNR exceeds 1 or 3.
    for (const auto& [redundancy, m] : {std::pair{0.0, 1.0}, {1.0, 3.0}})
    {
        Scenario scenario;
        scenario.wiretap.SetPlannerAttribute("FixedSecrecyRate", DoubleValue(1));
        scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(redundancy));
        scenario.AddLink(1, 1, 10);
        scenario.AddEve(scenario.alice, 1, 0, "Csi", HIDDEN);
        const SecrecyMetrics total = scenario.RunLink(15);
        const double sending = std::exp(-m / b);
        const double outage = std::exp(-(m + 1 - t) / (t * e)) * t * e / (t * e + b);
        WIRETAP_EXPECT_NEAR(total.sendingShare, sending, ShareTolerance(sending, total.updates), m);
        WIRETAP_EXPECT_NEAR(total.confidentialFrames, total.sendingShare * total.updates, 0.5, m);
        WIRETAP_EXPECT_NEAR(total.secrecyOutage,
                            outage,
                            ShareTolerance(outage, total.confidentialFrames),
                            m);
    }
}

WIRETAP_TEST(g_suite, PartialLeak, "a frame leaks what Eve's information has over the redundancy")
{
    // Rb = 4, Re = 1 and Rs = 3, against Ie = 2 and Ie = 5.
    for (const auto& [eveSnr, share] : {std::pair{3.0, 1.0 / 3}, {31.0, 1.0}})
    {
        Scenario scenario;
        scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
        scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(1));
        scenario.AddLink(1, 1, 10 * std::log10(15));
        scenario.AddEve(scenario.alice, 1, 10 * std::log10(eveSnr), "Csi", HIDDEN);
        scenario.SendUdp(scenario.alice, scenario.bob, 80e3, 1000, 0, 0.55);
        const SecrecyMetrics total = scenario.Run(1).total;
        WIRETAP_EXPECT_NEAR(total.leakedBits, share * 5 * 8 * 1028, 1e-6, "");
        WIRETAP_EXPECT_NEAR(total.goodputBps, 5 * 8000, 1e-6, "");
        WIRETAP_EXPECT_EQ(total.secrecyThroughputBps, 0, "");
    }
}

WIRETAP_TEST(g_suite, TargetOutage, "statistical knowledge meets the target outage")
{
    struct Setting
    {
        uint32_t tx, rx, eve, eavesdroppers, group;
        const char* precoder;
    };

    for (const Setting& setting : {Setting{1, 1, 1, 1, 0, "RotationBfgs"},
                                   Setting{4, 1, 2, 3, 0, "RotationBfgs"},
                                   Setting{3, 3, 2, 2, 0, "RotationBfgs"},
                                   Setting{2, 2, 1, 2, 1, "RotationBfgs"},
                                   Setting{3, 1, 1, 1, 0, "ArtificialNoise"}})
    {
        Scenario scenario(1e5);
        scenario.wiretap.SetPrecoder(PrecoderHelper(setting.precoder));
        Config::SetDefault("ns3::wiretap::ArtificialNoisePrecoder::SignalShare", DoubleValue(0.5));
        scenario.AddLink(setting.tx, setting.rx, 15);
        for (uint32_t i = 0; i < setting.eavesdroppers; ++i)
        {
            scenario.AddEve(scenario.alice,
                            setting.eve,
                            5 - 2.0 * i,
                            "Csi",
                            STATISTICAL,
                            "Group",
                            UintegerValue(setting.group));
        }
        const SecrecyMetrics total = scenario.RunLink(5);
        WIRETAP_EXPECT_NEAR(total.secrecyOutage,
                            0.1,
                            ShareTolerance(0.1, total.confidentialFrames),
                            setting.tx << " x " << setting.rx << " x " << setting.eve);
    }
}

WIRETAP_TEST(g_suite, NoiseRates, "artificial noise gives the published mutual informations")
{
    Scenario scenario(1e5);
    scenario.wiretap.SetPrecoder(
        PrecoderHelper("ArtificialNoise", "SignalShare", DoubleValue(0.5)));
    scenario.AddLink(4, 1, 10);
    scenario.AddEve(scenario.alice, 1, 80, "Csi", HIDDEN); // as good as noiseless
    scenario.RunLink(10);
    Mean bob;
    Mean eve;
    for (const auto& update : scenario.updates)
    {
        bob.Add(update.bobRate);
        eve.Add(update.eveRate);
    }
    WIRETAP_EXPECT_NEAR(bob.Get(), 4.225973, bob.GetTolerance(), "");
    WIRETAP_EXPECT_NEAR(eve.Get(), 1.021163, eve.GetTolerance(), "");
}

/// @return the secrecy throughput of a 4 x 1 link against one near Eve
double
RunAgainstNearEve(const PrecoderHelper& precoder, const StringValue& csi, double redundancyRate)
{
    Scenario scenario(10e6);
    scenario.wiretap.SetPrecoder(precoder);
    scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(redundancyRate));
    scenario.AddLink(4, 1, 20);
    scenario.AddEve(scenario.alice, 1, 35, "Csi", csi);
    return scenario.RunLink(0.2).secrecyThroughputBps;
}

WIRETAP_TEST(g_suite, NoiseHelps, "artificial noise beats beamforming against a near, hidden Eve")
{
    WIRETAP_EXPECT_GE(RunAgainstNearEve(PrecoderHelper("ArtificialNoise"), HIDDEN, 3),
                      10 * RunAgainstNearEve(PrecoderHelper("WaterFilling"), HIDDEN, 3) + 1,
                      "");
}

WIRETAP_TEST(g_suite, ChosenShare, "the chosen power split beats lopsided ones")
{
    const double chosen = RunAgainstNearEve(PrecoderHelper("ArtificialNoise"), STATISTICAL, 0);
    for (const double share : {0.05, 0.95})
    {
        WIRETAP_EXPECT_GE(
            chosen,
            1.1 * RunAgainstNearEve(
                      PrecoderHelper("ArtificialNoise", "SignalShare", DoubleValue(share)),
                      STATISTICAL,
                      0),
            share);
    }
}

WIRETAP_TEST(g_suite, StaleNoise, "artificial noise reaches Bob when knowledge is stale")
{
    Scenario scenario;
    scenario.wiretap.SetPrecoder(
        PrecoderHelper("ArtificialNoise", "SignalShare", DoubleValue(0.5)));
    scenario.wiretap.SetPlannerAttribute("BobFeedbackDelay", TimeValue(MilliSeconds(1)));
    scenario.AddLink(4, 1, 80);
    scenario.RunLink(5);
    Mean bob;
    for (const auto& update : scenario.updates)
    {
        bob.Add(update.bobRate);
    }
    WIRETAP_EXPECT_NEAR(bob.Get(),
                        1.021163,
                        bob.GetTolerance(),
                        "he is no better off than a noiseless Eve");
}

WIRETAP_TEST(g_suite, PerfectKnowledge, "with perfect knowledge nothing leaks, however many listen")
{
    for (const uint32_t count : {2, 5})
    {
        std::array<double, 2> rates{};
        for (const uint32_t group : {0, 1})
        {
            Scenario scenario(20e6, false);
            scenario.AddLink(4, 3, 20);
            for (uint32_t i = 0; i < count; ++i)
            {
                scenario.AddEve(scenario.alice,
                                1 + i % 2,
                                20 - 3.0 * i,
                                "Group",
                                UintegerValue(group));
            }
            const SecrecyMetrics total = scenario.RunLink(0.1);
            WIRETAP_EXPECT_GE(total.confidentialFrames, 80, "");
            WIRETAP_EXPECT_EQ(total.leakedBits, 0, count << " in group " << group);
            rates.at(group) = total.meanSecrecyRate;
        }
        WIRETAP_EXPECT_GE(rates[0], rates[1] + 0.1, "collusion costs secrecy");
    }
}

WIRETAP_TEST(g_suite, Collusion, "colluding eavesdroppers learn what neither does alone")
{
    // Each has Ie = 1 and both have log2(3), against Re = 1.2.
    for (const uint32_t group : {0, 7})
    {
        Scenario scenario;
        scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
        scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(1.2));
        scenario.AddLink(1, 1, 20);
        for (int i = 0; i < 2; ++i)
        {
            scenario.AddEve(scenario.alice, 1, 0, "Csi", HIDDEN, "Group", UintegerValue(group));
        }
        WIRETAP_EXPECT_EQ(scenario.RunLink(0.01).secrecyOutage, group > 0 ? 1 : 0, "");
        WIRETAP_EXPECT_NEAR(scenario.updates[0].eveRate, std::log2(group > 0 ? 3 : 2), 1e-9, "");
    }
}

WIRETAP_TEST(g_suite, Untrusted, "an untrusted node overhears others' traffic but not its own")
{
    Scenario scenario;
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
    scenario.AddLink(1, 1, 20);
    const auto carol = scenario.AddDevice(1);
    scenario.SetSnr(scenario.alice, carol, 10);
    scenario.wiretap.MarkUntrusted(carol);
    scenario.SendUdp(scenario.alice, scenario.bob, 80e3, 100, 0, 0.1);
    scenario.SendUdp(scenario.alice, carol, 80e3, 100, 0, 0.1);
    const SecrecyReport report = scenario.Run(0.2);
    WIRETAP_EXPECT_NEAR(report.links.at({0, 1}).meanSecrecyRate, std::log2(101.0 / 11), 1e-9, "");
    WIRETAP_EXPECT_NEAR(report.links.at({0, 2}).meanSecrecyRate, std::log2(11), 1e-9, "");
    WIRETAP_EXPECT_EQ(report.total.leakedBits, 0, "");
}

WIRETAP_TEST(g_suite, UntrustedRelay, "an untrusted relay learns all that it forwards")
{
    Scenario scenario;
    scenario.AddLink(2, 2, 20);
    const auto carol = scenario.AddDevice(2);
    scenario.SetSnr(scenario.bob, carol, 20);
    scenario.wiretap.MarkUntrusted(scenario.bob);
    scenario.RouteAlong({scenario.alice, scenario.bob, carol});
    scenario.SendUdp(scenario.alice, carol, 8e3, 100, 0, 0.55);
    const SecrecyReport report = scenario.Run(1);
    WIRETAP_EXPECT_NEAR(report.total.goodputBps, 5 * 800, 1e-9, "");
    WIRETAP_EXPECT_EQ(report.total.secrecyThroughputBps, 0, "");
    WIRETAP_EXPECT_EQ(report.eavesdroppers.at(1).leakedBits, 5 * 8 * 128, "");
}

WIRETAP_TEST(g_suite, UntrustedEnds, "a flow does not leak to its own untrusted ends")
{
    Scenario scenario;
    scenario.AddLink(2, 2, 20);
    const auto carol = scenario.AddDevice(2);
    scenario.SetSnr(scenario.bob, carol, 20);
    scenario.SetSnr(scenario.alice, carol, 15);
    scenario.wiretap.MarkUntrusted(NodeContainer(scenario.alice, carol), "Csi", HIDDEN);
    scenario.RouteAlong({scenario.alice, scenario.bob, carol});
    scenario.SendUdp(scenario.alice, carol, 8e3, 100, 0, 0.55);
    const SecrecyMetrics total = scenario.Run(1).total;
    WIRETAP_EXPECT_NEAR(total.secrecyThroughputBps, 5 * 800, 1e-9, "");
    WIRETAP_EXPECT_EQ(total.secrecyOutage, 0, "");
}

/// @return the totals of a 2 x 2 x 1 link whose planner has these attributes
SecrecyMetrics
RunImperfect(double dopplerHz, const std::map<std::string, std::string>& attributes)
{
    Scenario scenario(1e5);
    scenario.wiretap.SetFadingModel("ns3::wiretap::RayleighFadingModel",
                                    "DopplerHz",
                                    DoubleValue(dopplerHz));
    for (const auto& [name, value] : attributes)
    {
        scenario.wiretap.SetPlannerAttribute(name, StringValue(value));
    }
    scenario.AddLink(2, 2, 15);
    scenario.AddEve(scenario.alice, 1, 15);
    return scenario.RunLink(2);
}

WIRETAP_TEST(g_suite, DopplerDelay, "both outages grow with Doppler times delay")
{
    SecrecyMetrics last;
    for (const auto& [dopplerHz, delay] :
         {std::pair{40.0, "0ms"}, {20.0, "1ms"}, {40.0, "1ms"}, {40.0, "3ms"}})
    {
        const SecrecyMetrics total = RunImperfect(dopplerHz,
                                                  {{"BobFeedbackDelay", delay},
                                                   {"EveFeedbackDelay", delay},
                                                   {"RateMarginDb", "1"},
                                                   {"RedundancyMargin", "0.5"}});
        if (last.updates == 0)
        {
            WIRETAP_EXPECT_EQ(total.secrecyOutage + total.connectionOutage, 0, "without delay");
        }
        else
        {
            WIRETAP_EXPECT_GE(total.secrecyOutage,
                              last.secrecyOutage + 0.01,
                              dopplerHz << " " << delay);
            WIRETAP_EXPECT_GE(total.connectionOutage,
                              last.connectionOutage + 0.01,
                              dopplerHz << " " << delay);
        }
        last = total;
    }
}

WIRETAP_TEST(g_suite, Margins, "each imperfection causes an outage that its margin halves")
{
    using Attributes = std::map<std::string, std::string>;
    for (Attributes attributes :
         {Attributes{{"BobEstimationError", "0.05"}, {"EveEstimationError", "0.05"}},
          Attributes{{"BobFeedbackDelay", "1ms"}, {"EveFeedbackDelay", "1ms"}},
          Attributes{{"PrecoderPeriod", "3ms"}}})
    {
        const std::string name = attributes.begin()->first;
        const SecrecyMetrics bare = RunImperfect(40, attributes);
        attributes.insert({{"BobMarginDb", "3"}, {"RedundancyMargin", "2"}});
        const SecrecyMetrics guarded = RunImperfect(40, attributes);
        WIRETAP_EXPECT_GE(bare.secrecyOutage, 0.2, name);
        WIRETAP_EXPECT_GE(bare.connectionOutage, 0.2, name);
        WIRETAP_EXPECT_LE(guarded.secrecyOutage, bare.secrecyOutage / 2, name);
        WIRETAP_EXPECT_LE(guarded.connectionOutage, bare.connectionOutage / 2, name);
    }
}

WIRETAP_TEST(g_suite, StaleByHalf, "a stale single-antenna estimate is too high half the time")
{
    for (const auto& [name, value] :
         {std::pair{"BobFeedbackDelay", "1ms"}, {"BobEstimationError", "0.3"}})
    {
        // The estimate and the truth are exchangeable.
        Scenario scenario;
        scenario.wiretap.SetPlannerAttribute(name, StringValue(value));
        scenario.AddLink(1, 1, 20);
        const SecrecyMetrics total = scenario.RunLink(5);
        WIRETAP_EXPECT_NEAR(total.connectionOutage, 0.5, ShareTolerance(0.5, total.frames), name);
    }
}

/// Counts the matrices that are drawn for each receiving node.
class CountingFading : public FadingModel
{
  public:
    SubbandMatrices GetMatrices(const FadingQuery& query) override
    {
        ++draws[query.rx->GetNode()->GetId()];
        return {ONE};
    }

    std::map<uint32_t, int> draws; ///< By node
};

WIRETAP_TEST(g_suite, FarNodes, "no matrix is drawn for a pair too far apart to matter")
{
    Scenario scenario;
    const auto fading = CreateObject<CountingFading>();
    scenario.wiretap.SetFadingModel(fading);
    scenario.AddLink(1, 1, 20);
    const auto near = scenario.AddEve(scenario.alice, 1, -39);
    const auto far = scenario.AddEve(scenario.alice, 1, -41);
    const auto faint = scenario.AddDevice(1);
    const auto peer = scenario.AddDevice(1);
    scenario.SetSnr(faint, peer, 20);
    scenario.SetSnr(faint, scenario.bob, -21);
    scenario.Saturate(faint, peer);
    scenario.RunLink(0.01);
    WIRETAP_EXPECT_EQ(fading->draws[near->GetId()], 10, "once an update");
    WIRETAP_EXPECT_EQ(fading->draws[far->GetId()], 0, "");
    WIRETAP_EXPECT_EQ(fading->draws[faint->GetId()], 0, "");
}

} // namespace
} // namespace ns3::wiretap::test
