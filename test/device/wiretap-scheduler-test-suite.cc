// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"
#include "ns3/pointer.h"
#include "ns3/wiretap-scheduler.h"

#include <gsl/gsl_sf_expint.h>
#include <gsl/gsl_sf_gamma.h>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-scheduler");

/// An access point, node 0, that has more UDP for each of its stations than it can send.
struct Cell : Scenario
{
    Cell(const std::string& scheduler, const std::vector<double>& snrsDb)
        : Scenario(1e6)
    {
        wiretap.SetMacAttribute("Scheduler",
                                StringValue("ns3::wiretap::" + scheduler + "Scheduler"));
        wiretap.SetQueueAttribute("MaxPackets", UintegerValue(10));
        alice = AddDevice(1);
        NodeContainer stations;
        for (const double snrDb : snrsDb)
        {
            stations.Add(AddDevice(1));
            SetSnr(alice, stations.Get(stations.GetN() - 1), snrDb);
        }
        for (auto station = stations.Begin(); station != stations.End(); ++station)
        {
            SendUdp(alice, *station, 12e6, 1472, 0, 100);
        }
        Listen<const Frame&>(GetDevice(alice)->GetPhy(), "FrameSent", [this](const Frame& frame) {
            if (Simulator::Now() > MilliSeconds(20))
            {
                served.push_back(frame.rxNode);
                rate.Add(frame.codewordRate);
            }
        });
    }

    double GetShare(uint32_t node) const
    {
        return 1.0 * std::count(served.begin(), served.end(), node) / served.size();
    }

    std::vector<uint32_t> served; ///< The receiver of each frame
    Mean rate;                    ///< Of the frames
};

/// @return the mean capacity of the best of some Rayleigh channels, by inclusion and exclusion
double
GetBestCapacity(unsigned stations, double snr)
{
    double nats = 0;
    for (unsigned k = 1; k <= stations; ++k)
    {
        nats +=
            (k % 2 == 1 ? 1 : -1) * gsl_sf_choose(stations, k) * gsl_sf_expint_E1_scaled(k / snr);
    }
    return nats / M_LN2;
}

WIRETAP_TEST(g_suite, Turns, "round robin serves the stations in turn, at the rate of one")
{
    Cell cell("RoundRobin", {20, 20, 20});
    cell.Run(2);
    for (const uint32_t node : {1, 2, 3})
    {
        WIRETAP_EXPECT_NEAR(cell.GetShare(node), 1.0 / 3, 0.005, node);
    }
    WIRETAP_EXPECT_NEAR(cell.rate.Get(), GetBestCapacity(1, 100), cell.rate.GetTolerance(), "");
}

WIRETAP_TEST(g_suite, Best, "the highest rate is that of the best of K, behind a queue disc too")
{
    for (const unsigned stations : {2, 6})
    {
        Cell cell("MaxRate", std::vector(stations, 10.0));
        const double throughput = cell.Run(2).total.secretFrameThroughputBps / cell.bandwidthHz;
        const double expected = GetBestCapacity(stations, 10);
        WIRETAP_EXPECT_NEAR(throughput, expected, cell.rate.GetTolerance(), stations);
    }
}

WIRETAP_TEST(g_suite, Fairness, "a far station starves under the highest rate, but not in fairness")
{
    {
        // Of two Rayleigh gains, the weaker on average wins with its share of the means.
        Cell cell("MaxRate", {20, 5});
        cell.Run(3);
        const double share = 1 / (1 + std::pow(10, 1.5));
        WIRETAP_EXPECT_NEAR(cell.GetShare(2), share, ShareTolerance(share, cell.served.size()), "");
    }
    // On constant channels, the sum of the logarithms is largest with equal times.
    Cell cell("ProportionalFair", {20, 5});
    for (const uint32_t node : {1, 2})
    {
        cell.Fix(cell.alice, NodeList::GetNode(node), Eigen::MatrixXcd::Ones(1, 1));
    }
    cell.Run(1);
    WIRETAP_EXPECT_NEAR(cell.GetShare(2), 0.5, 0.005, "");
}

WIRETAP_TEST(g_suite, Public, "a broadcast gets its turn whatever the scheduler")
{
    Cell cell("MaxRate", {30, -10});
    const auto device = Scenario::GetDevice(cell.alice);
    Simulator::Schedule(MilliSeconds(50),
                        [&] { device->Send(Create<Packet>(10), device->GetBroadcast(), 0x88b5); });
    cell.Run(0.054);
    WIRETAP_EXPECT_EQ(std::count(cell.served.begin(), cell.served.end(), NO_NODE), 1, "");
}

WIRETAP_TEST(g_suite, Refusal, "a position that is none is refused")
{
    struct Wrong : LinkScheduler
    {
        size_t Choose(const std::vector<WaitingLink>& links) override
        {
            return links.size();
        }
    };

    WIRETAP_EXPECT_CONTAINS(
        AbortOf([] {
            Scenario scenario;
            scenario.wiretap.SetMacAttribute("Scheduler", PointerValue(CreateObject<Wrong>()));
            scenario.AddLink(1, 1, 10);
            scenario.RunLink(0.01);
        }),
        "chose position 1 of 1");
}

} // namespace
} // namespace ns3::wiretap::test
