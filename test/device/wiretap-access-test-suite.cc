// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/mobility-model.h"
#include "ns3/packet-sink.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-access");

const Eigen::MatrixXcd ONE = Eigen::MatrixXcd::Ones(1, 1);
constexpr uint16_t ETHER_TYPE = 0x88b5; ///< For experiments
constexpr double SLOT_US = 9;
constexpr double DIFS_US = 34;
constexpr double PREAMBLE_US = 20;

/// @return Rs at 20 dB less the margin of 0.5 dB, in bit/s/Hz
double
GetRate()
{
    return std::log2(1 + std::pow(10, 1.95));
}

void
Send(Ptr<Node> from, Ptr<Node> to, uint32_t bytes)
{
    from->GetDevice(0)->Send(Create<Packet>(bytes), to->GetDevice(0)->GetAddress(), ETHER_TYPE);
}

/// @return Bianchi's chance that a saturated station sends in a slot, with 8 tries for each frame
double
FindAttemptChance(int stations)
{
    double low = 0;
    double high = 1;
    while (high - low > 1e-12)
    {
        const double chance = (low + high) / 2;
        const double collision = 1 - std::pow(1 - chance, stations - 1);
        double attempts = 0;
        double slots = 0;
        for (int tries = 0, window = 16; tries < 8; ++tries, window = std::min(2 * window, 1024))
        {
            attempts += std::pow(collision, tries);
            slots += std::pow(collision, tries) * (window + 1) / 2;
        }
        (attempts / slots > chance ? low : high) = chance;
    }
    return low;
}

WIRETAP_TEST(g_suite, Bianchi, "saturated stations carry Bianchi's throughput at any update period")
{
    constexpr double bandwidthHz = 2e6;
    constexpr double ackUs = 16 + PREAMBLE_US + 112 / 0.5 / bandwidthHz * 1e6;
    for (const int stations : {2, 10, 50})
    {
        for (const int periodMs : {1, 10, 1000})
        {
            Scenario scenario(bandwidthHz, false);
            scenario.wiretap.SetChannelAttribute("UpdatePeriod", TimeValue(MilliSeconds(periodMs)));
            scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
            scenario.wiretap.SetMacAttribute("MaxFrameDuration", TimeValue(MilliSeconds(1)));
            scenario.wiretap.SetMacAttribute("FragmentOverheadBytes", UintegerValue(0));
            scenario.wiretap.SetQueueAttribute("Lifetime", TimeValue(Seconds(10)));
            scenario.wiretap.SetQueueAttribute("MaxPackets", UintegerValue(10'000));
            std::vector nodes{scenario.AddDevice(1)};
            for (int i = 0; i < stations; ++i)
            {
                const auto node = scenario.AddDevice(1);
                node->GetObject<MobilityModel>()->SetPosition(
                    {std::cos(i) * 20, std::sin(i) * 20, 0});
                for (const auto& other : nodes)
                {
                    scenario.SetSnr(node, other, other == nodes[0] ? 20 : 30);
                }
                nodes.push_back(node);
                for (int packet = 0; packet < 6000 / stations; ++packet)
                {
                    Send(node, nodes[0], 1500);
                }
            }
            const double chance = FindAttemptChance(stations);
            const double idle = std::pow(1 - chance, stations);
            const double success = stations * chance * idle / (1 - chance) / (1 - idle);
            const double overheadUs = DIFS_US + SLOT_US * idle / (1 - idle) + PREAMBLE_US + ackUs;
            const double dataUs = periodMs == 1 ? 1000 - overheadUs : 1000 - PREAMBLE_US;
            const double expected =
                success * dataUs / (dataUs + overheadUs) * GetRate() * bandwidthHz;
            WIRETAP_EXPECT_NEAR(scenario.Run(2).total.goodputBps / expected,
                                1,
                                0.08,
                                stations << " stations, " << periodMs << " ms");
        }
    }
}

WIRETAP_TEST(g_suite,
             IdleMedium,
             "a packet takes an idle medium at once, but not just after a frame")
{
    Scenario scenario(20e6, false);
    scenario.wiretap.SetChannelAttribute("UpdatePeriod", TimeValue(Seconds(100)));
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
    scenario.AddLink(1, 1, 20);
    const auto device = Scenario::GetDevice(scenario.alice);
    Time offered;
    Mean first;
    Mean second;
    const auto send = [&](uint32_t bytes) {
        offered = Simulator::Now();
        Send(scenario.alice, scenario.bob, bytes);
    };
    Listen<const Frame&>(device->GetPhy(), "FrameSent", [&](const Frame& frame) {
        (frame.fragments[0].bytes == 100 ? first : second)
            .Add((Simulator::Now() - offered).GetSeconds() * 1e6);
    });
    // Each first packet is followed by another, when the medium has been idle for just a DIFS.
    Listen<Ptr<const Packet>>(device->GetQueue(), "Dequeue", [&](Ptr<const Packet> packet) {
        if (packet->GetSize() == 100)
        {
            Simulator::Schedule(MicroSeconds(DIFS_US), [&] { send(200); });
        }
    });
    for (int i = 1; i <= 500; ++i)
    {
        Simulator::ScheduleWithContext(0, MilliSeconds(i), [&] { send(100); });
    }
    scenario.Run(1);
    WIRETAP_EXPECT_EQ(first.Get(), 0, "");
    WIRETAP_EXPECT_NEAR(second.Get(), 7.5 * SLOT_US, second.GetTolerance(), "");
}

WIRETAP_TEST(g_suite, Recovery, "a link regains its rate after a burst, within the same update")
{
    Scenario scenario(20e6, false);
    scenario.wiretap.SetChannelAttribute("UpdatePeriod", TimeValue(Seconds(100)));
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
    scenario.AddLink(1, 1, 20);
    const auto hidden = scenario.AddDevice(1);
    const auto peer = scenario.AddDevice(1);
    scenario.SetSnr(hidden, peer, 20);
    scenario.SetSnr(hidden, scenario.bob, 10);
    scenario.SendUdp(scenario.alice, scenario.bob, 8e6, 1000, 0, 1);
    scenario.SendUdp(hidden, peer, 200e6, 1000, 0.01, 0.03);
    std::vector<double> rates;
    Listen<const Frame&>(Scenario::GetDevice(scenario.alice)->GetPhy(),
                         "FrameSent",
                         [&rates](const Frame& frame) { rates.push_back(frame.codewordRate); });
    scenario.Run(0.3);
    WIRETAP_EXPECT_LE(*std::min_element(rates.begin(), rates.end()), std::log2(1 + 100.0 / 11), "");
    WIRETAP_EXPECT_NEAR(rates.back(), GetRate(), 1e-6, "");
}

WIRETAP_TEST(g_suite,
             IdealNeighbour,
             "in the ideal setting a weak interferer costs next to nothing")
{
    // The second link is saturated, or sends now and then. Above -20 dB it fades too.
    for (const auto& [snrDb, bps] : {std::pair{-60, 20e6}, {-37, 20e6}, {-37, 1e5}, {-18, 20e6}})
    {
        Scenario scenario;
        scenario.AddLink(1, 1, 20);
        const auto far = scenario.AddDevice(1);
        const auto peer = scenario.AddDevice(1);
        scenario.SetSnr(far, peer, 20);
        scenario.SetSnr(far, scenario.bob, snrDb);
        scenario.SendUdp(far, peer, bps, 1000, 0, 2);
        scenario.Saturate(scenario.alice, scenario.bob);
        const SecrecyMetrics link = scenario.Run(1).links.at({0, 1});
        WIRETAP_EXPECT_LE(link.connectionOutage, 0.01, snrDb << ' ' << bps);
        WIRETAP_EXPECT_GE(link.goodputBps / (link.meanSecrecyRate * scenario.bandwidthHz),
                          snrDb < -20 ? 0.96 : 0.9,
                          snrDb << ' ' << bps);
    }
}

} // namespace
} // namespace ns3::wiretap::test
