// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/packet-sink.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-channel.h"
#include "ns3/wiretap-solver.h"

#include <gsl/gsl_sf_expint.h>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-link");

/// @return the mean capacity of one Rayleigh-faded antenna at a mean SNR
double
MeanCapacity(double snr)
{
    return gsl_sf_expint_E1_scaled(1 / snr) / M_LN2;
}

/// @return the secrecy rate at each update of a 4 x 3 x 3 link
std::vector<double>
TraceRates(
    const std::function<void(Scenario&)>& before,
    const std::function<void(Scenario&)>& after = [](Scenario&) {})
{
    Scenario scenario;
    before(scenario);
    scenario.AddLink(4, 3, 15);
    scenario.AddEve(scenario.alice, 3, 15);
    after(scenario);
    scenario.RunLink(0.1);
    std::vector<double> rates;
    for (const auto& update : scenario.updates)
    {
        if (update.txNode == 0)
        {
            rates.push_back(update.secrecyRate);
        }
    }
    return rates;
}

std::vector<double>
TraceRates(const std::string& precoder)
{
    return TraceRates(
        [&](Scenario& scenario) { scenario.wiretap.SetPrecoder(PrecoderHelper(precoder)); });
}

WIRETAP_TEST(g_suite, SingleAntennas, "single antennas meet the closed forms of Rayleigh fading")
{
    constexpr double b = 10;
    constexpr double e = 1;
    Scenario scenario;
    scenario.AddLink(1, 1, 10);
    scenario.AddEve(scenario.alice, 1, 0);
    const SecrecyMetrics total = scenario.RunLink(20);
    Mean rate;
    Mean belowOneBit;
    for (const auto& update : scenario.updates)
    {
        rate.Add(update.secrecyRate);
        belowOneBit.Add(update.secrecyRate < 1);
    }
    WIRETAP_EXPECT_EQ(total.updates, 20000, "one plan an update");
    WIRETAP_EXPECT_NEAR(total.meanSecrecyRate,
                        MeanCapacity(b) - MeanCapacity(b * e / (b + e)),
                        rate.GetTolerance(),
                        "");
    WIRETAP_EXPECT_NEAR(total.nonzeroSecrecy,
                        b / (b + e),
                        ShareTolerance(b / (b + e), total.updates),
                        "");
    WIRETAP_EXPECT_NEAR(belowOneBit.Get(),
                        1 - std::exp(-1 / b) * b / (b + 2 * e),
                        belowOneBit.GetTolerance(),
                        "");
}

WIRETAP_TEST(g_suite, IdealThroughput, "an ideal link delivers its secrecy rate and leaks nothing")
{
    for (const auto& [tx, rx, eve, subbands] : std::vector<std::array<uint32_t, 4>>{{1, 1, 1, 1},
                                                                                    {1, 2, 4, 1},
                                                                                    {2, 1, 3, 1},
                                                                                    {4, 4, 2, 1},
                                                                                    {8, 3, 8, 1},
                                                                                    {3, 2, 2, 8}})
    {
        for (const bool isLossRandom : {false, true})
        {
            Scenario scenario(20e6);
            scenario.wiretap.SetChannelAttribute("Subbands", UintegerValue(subbands));
            if (isLossRandom)
            {
                scenario.spectrum->AddPropagationLossModel(
                    CreateObjectWithAttributes<RandomPropagationLossModel>(
                        "Variable",
                        StringValue("ns3::UniformRandomVariable[Min=-10|Max=10]")));
            }
            scenario.AddLink(tx, rx, 20);
            scenario.AddEve(scenario.alice, eve, 20);
            const SecrecyMetrics total = scenario.RunLink(0.3);
            const double receivedBps = 8.0 * scenario.sink->GetTotalRx() / 0.3;
            const std::string size =
                std::to_string(tx) + "x" + std::to_string(rx) + "x" + std::to_string(eve);
            WIRETAP_EXPECT_NEAR(receivedBps / (20e6 * total.meanSecrecyRate), 0.975, 0.025, size);
            WIRETAP_EXPECT_NEAR(total.secrecyThroughputBps, receivedBps, 1e-3, size);
            WIRETAP_EXPECT_EQ(total.leakedBits, 0, size);
            WIRETAP_EXPECT_EQ(total.connectionOutage, 0, size);
        }
    }
}

WIRETAP_TEST(g_suite,
             RealThroughput,
             "overheads and the margin cost a 4x4x2 link less than a quarter")
{
    Scenario scenario(20e6, false);
    scenario.AddLink(4, 4, 20);
    scenario.AddEve(scenario.alice, 2, 20);
    const SecrecyMetrics total = scenario.RunLink(0.5);
    WIRETAP_EXPECT_GE(total.secrecyThroughputBps / (20e6 * total.meanSecrecyRate), 0.75, "");
    // Of each millisecond, the gap, the mean backoff, two preambles and the acknowledgement take
    // 169 µs.
    WIRETAP_EXPECT_LE(total.secrecyThroughputBps / (20e6 * total.meanSecrecyRate), 0.831, "");
    WIRETAP_EXPECT_EQ(total.leakedBits, 0, "");
}

WIRETAP_TEST(g_suite, FixedMatrices, "fixed matrices give the capacity of Loyka and Charalambous")
{
    const Eigen::MatrixXcd bob{{0.77, -0.30}, {-0.32, -0.64}};
    const Eigen::MatrixXcd eve{{0.54, -0.11}, {-0.93, -1.71}};
    WIRETAP_EXPECT_NEAR(PrecoderHelper().Solve(bob, eve, 10).GetSecrecyRate(),
                        1.03551934,
                        1e-6,
                        "");
    Scenario scenario;
    scenario.AddLink(2, 2, 10);
    scenario.Fix(scenario.alice, scenario.bob, bob);
    scenario.Fix(scenario.alice, scenario.AddEve(scenario.alice, 2, 10), eve);
    WIRETAP_EXPECT_NEAR(scenario.RunLink(0.01).meanSecrecyRate, 1.03551934, 1e-6, "");
}

WIRETAP_TEST(g_suite, BeatsOthers, "rotation-BFGS is below no other precoder at any update")
{
    const std::vector<double> best = TraceRates("RotationBfgs");
    for (const char* precoder : {"Gsvd", "Aowf", "WaterFilling", "Isotropic", "ArtificialNoise"})
    {
        const std::vector<double> rates = TraceRates(precoder);
        NS_TEST_ASSERT_MSG_EQ(rates.size(), 100U, precoder);
        for (size_t i = 0; i < rates.size(); ++i)
        {
            WIRETAP_EXPECT_GE(best[i], rates[i] - 1e-6, precoder << " at update " << i);
        }
    }
}

WIRETAP_TEST(g_suite,
             StrongerEve,
             "a stronger Eve leaves no secrecy, and packets are dropped for it")
{
    Scenario scenario(20e6, false);
    scenario.AddLink(2, 2, 20);
    const Eigen::MatrixXcd channel{{1, 0.5}, {-0.2, 1}};
    scenario.Fix(scenario.alice, scenario.bob, channel);
    scenario.Fix(scenario.alice, scenario.AddEve(scenario.alice, 2, 21), channel);
    const auto sink = scenario.SendUdp(scenario.alice, scenario.bob, 800e3, 1000, 0, 0.105);
    const auto monitor = scenario.wiretap.InstallMonitor();
    Simulator::Run(); // ends by itself
    WIRETAP_EXPECT_EQ(sink->GetTotalRx(), 0, "");
    WIRETAP_EXPECT_EQ(monitor->GetReport().total.frames,
                      0,
                      "nothing goes out in the clear instead");
    WIRETAP_EXPECT_EQ(scenario.drops[DropReason::NO_SECRECY], 10, "");
    WIRETAP_EXPECT_NEAR(scenario.updates.size(),
                        590,
                        1,
                        "planning ends with the last packet's lifetime");
}

WIRETAP_TEST(g_suite, PairedFading, "fading follows the run, and not the traffic or an added node")
{
    const auto nothing = [](Scenario&) {};
    const std::vector<double> rates = TraceRates(nothing);
    const auto addTraffic = [](Scenario& scenario) {
        const auto a = scenario.AddDevice(2);
        const auto b = scenario.AddDevice(2);
        scenario.SetSnr(a, b, 20);
        scenario.Saturate(b, a);
    };
    WIRETAP_EXPECT_EQ(rates == TraceRates(nothing), true, "the same run");
    WIRETAP_EXPECT_EQ(rates == TraceRates(nothing, addTraffic), true, "another link");
    RngSeedManager::SetRun(2);
    WIRETAP_EXPECT_EQ(rates == TraceRates(nothing), false, "another run");
}

WIRETAP_TEST(g_suite, IdleLinks, "an idle link is never solved")
{
    Scenario scenario;
    scenario.AddLink(2, 2, 20);
    scenario.SendUdp(scenario.alice, scenario.bob, 8e3, 100, 0, 0.55);
    WIRETAP_EXPECT_EQ(scenario.Run(1).total.deliveredPackets, 5, "");
    WIRETAP_EXPECT_EQ(scenario.updates.size(), 5, "one plan for each packet");
}

WIRETAP_TEST(g_suite, WatchTime, "with a watch time, a light load samples every update alike")
{
    Scenario scenario;
    scenario.wiretap.SetPlannerAttribute("WatchTime", TimeValue(MilliSeconds(50)));
    scenario.AddLink(1, 1, 20);
    scenario.AddEve(scenario.alice, 1, 20);
    scenario.SendUdp(scenario.alice, scenario.bob, 8e3, 10, 0, 2);
    const SecrecyMetrics total = scenario.Run(3).total;
    WIRETAP_EXPECT_NEAR(total.updates, 2035, 15, "from the first packet to 50 ms after the last");
    WIRETAP_EXPECT_NEAR(total.nonzeroSecrecy, 0.5, ShareTolerance(0.5, total.updates), "");
}

WIRETAP_TEST(g_suite, LongUpdates, "a link stays saturated when updates are seconds apart")
{
    Scenario scenario;
    scenario.wiretap.SetChannelAttribute("UpdatePeriod", TimeValue(Seconds(2)));
    scenario.AddLink(1, 1, 20);
    const SecrecyMetrics total = scenario.RunLink(4);
    WIRETAP_EXPECT_NEAR(total.secrecyThroughputBps / (1e6 * total.meanSecrecyRate),
                        0.975,
                        0.025,
                        "");
}

WIRETAP_TEST(g_suite, Arp, "ARP works in the clear and never counts as secret")
{
    Scenario scenario(20e6, false);
    scenario.AddLink(2, 2, 20);
    scenario.InstallInternet(false);
    std::map<FrameKind, int> kinds;
    for (const auto& node : {scenario.alice, scenario.bob})
    {
        Listen<const Frame&>(Scenario::GetDevice(node)->GetPhy(),
                             "FrameSent",
                             [&kinds](const Frame& frame) { ++kinds[frame.kind]; });
    }
    scenario.SendUdp(scenario.alice, scenario.bob, 8e3, 100, 0, 0.15);
    WIRETAP_EXPECT_NEAR(scenario.Run(1).total.goodputBps, 800, 1e-9, "only the datagram");
    WIRETAP_EXPECT_EQ(kinds[FrameKind::BROADCAST], 1, "the request");
    WIRETAP_EXPECT_EQ(kinds[FrameKind::PUBLIC], 1, "the reply");
    WIRETAP_EXPECT_EQ(kinds[FrameKind::CONFIDENTIAL], 1, "the datagram");
    WIRETAP_EXPECT_EQ(kinds[FrameKind::ACKNOWLEDGEMENT], 2, "");
}

WIRETAP_TEST(g_suite,
             Airtime,
             "a frame ends before the next update, and its airtime follows its rate")
{
    Scenario scenario(20e6, false);
    scenario.AddLink(2, 2, 10);
    scenario.AddEve(scenario.alice, 2, 10);
    size_t mostPackets = 0;
    uint32_t cuts = 0;
    Listen<const Frame&>(
        Scenario::GetDevice(scenario.alice)->GetPhy(),
        "FrameSent",
        [&](const Frame& frame) {
            double bits = 0;
            for (const Fragment& fragment : frame.fragments)
            {
                bits += 8 * (fragment.bytes + 8);
                cuts += fragment.offset > 0;
            }
            mostPackets = std::max(mostPackets, frame.fragments.size());
            const double capacity = (frame.codewordRate - frame.redundancyRate) * 20e6 *
                                    (frame.duration.GetSeconds() - 20e-6);
            WIRETAP_EXPECT_NEAR(capacity - bits,
                                40,
                                40.01,
                                "the padding is less than a fragment's header and byte");
            WIRETAP_EXPECT_EQ((Simulator::Now() + frame.duration).GetMilliSeconds(),
                              Simulator::Now().GetMilliSeconds(),
                              "");
        });
    scenario.RunLink(0.1);
    WIRETAP_EXPECT_GE(mostPackets, 3, "aggregation");
    WIRETAP_EXPECT_GE(cuts, 50, "fragmentation");
}

WIRETAP_TEST(g_suite, SpectrumLoss, "a spectrum loss model attenuates the matrices")
{
    Scenario scenario;
    scenario.spectrum->AddSpectrumPropagationLossModel(
        CreateObject<FriisSpectrumPropagationLossModel>());
    scenario.AddLink(1, 1, 80);
    scenario.Fix(scenario.alice, scenario.bob, Eigen::MatrixXcd::Ones(1, 1));
    const double friis = std::pow(3e8 / (4 * M_PI * 5.18e9 * 10), 2);
    WIRETAP_EXPECT_NEAR(scenario.RunLink(0.01).meanSecrecyRate,
                        std::log2(1 + 1e8 * friis),
                        1e-9,
                        "");
}

/// What a user would write: all power on the first antenna.
class FirstAntennaPrecoder : public Precoder
{
    Solution DoPrecode(const PrecoderInput& input) override
    {
        const auto antennas = input.problem.bob[0].cols();
        Eigen::MatrixXcd covariance = Eigen::MatrixXcd::Zero(antennas, antennas);
        covariance(0, 0) = input.problem.power;
        return Evaluate(input.problem, {Beams::FromCovariance(covariance)});
    }
};

/// What a user would write: every gain is 2.
class DoublingFading : public FadingModel
{
    SubbandMatrices GetMatrices(const FadingQuery& query) override
    {
        return {Eigen::MatrixXcd::Constant(query.rx->GetAntennas(), query.tx->GetAntennas(), 2)};
    }
};

WIRETAP_TEST(g_suite, OwnModels, "a precoder and a fading model of one method each drive a link")
{
    Scenario scenario;
    scenario.wiretap.SetFadingModel(CreateObject<DoublingFading>());
    scenario.wiretap.SetPlannerAttribute("Precoder",
                                         PointerValue(CreateObject<FirstAntennaPrecoder>()));
    scenario.AddLink(2, 3, 10);
    scenario.AddEve(scenario.alice, 1, 0);
    WIRETAP_EXPECT_NEAR(scenario.RunLink(0.01).meanSecrecyRate,
                        std::log2(1 + 10 * 3 * 4.0) - std::log2(1 + 4.0),
                        1e-9,
                        "");
}

} // namespace
} // namespace ns3::wiretap::test
