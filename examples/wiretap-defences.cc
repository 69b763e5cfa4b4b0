// SPDX-License-Identifier: GPL-2.0-or-later

// A scheduler and a link cost of your own. Two flows go round an eavesdropper on a 3 x 3 grid.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/wiretap-module.h"

#include <numeric>

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

/// Serves the largest product of rate and backlog.
class MaxWeightScheduler : public LinkScheduler
{
    size_t Choose(const std::vector<WaitingLink>& links) override
    {
        const auto isLighter = [](const WaitingLink& a, const WaitingLink& b) {
            return a.confidentialRate * a.packets < b.confidentialRate * b.packets;
        };
        return std::max_element(links.begin(), links.end(), isLighter) - links.begin();
    }
};

/// Counts hops, and adds how much better than Bob the eavesdroppers hear each.
class ExposureCost : public LinkCost
{
    double GetCost(const LinkView& link) override
    {
        return 1 +
               10 * std::accumulate(link.eveSnrs.begin(), link.eveSnrs.end(), 0.0) / link.bobSnr;
    }
};

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    const NodeContainer nodes(9);
    const NodeContainer eve(1);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "DeltaX",
                                  DoubleValue(40),
                                  "DeltaY",
                                  DoubleValue(40),
                                  "GridWidth",
                                  UintegerValue(3));
    mobility.InstallAll();
    eve.Get(0)->GetObject<MobilityModel>()->SetPosition({40, -10, 0});

    WiretapHelper wiretap;
    wiretap.SetPhyAttribute("Antennas", UintegerValue(2));
    wiretap.SetMacAttribute("Scheduler", PointerValue(CreateObject<MaxWeightScheduler>()));
    const NetDeviceContainer devices = wiretap.Install(nodes);
    wiretap.InstallEavesdroppers(eve, "Antennas", UintegerValue(2));
    WiretapHelper::InstallEnergyModels(devices);
    const auto monitor = wiretap.InstallMonitor();

    SecureRoutingHelper routing;
    routing.Set("Cost", PointerValue(CreateObject<ExposureCost>()));
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.SetRoutingHelper(routing);
    internet.Install(nodes);
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);

    for (const uint32_t sink : {2, 8})
    {
        const InetSocketAddress address(interfaces.GetAddress(sink), 9);
        PacketSinkHelper("ns3::UdpSocketFactory", address).Install(nodes.Get(sink));
        OnOffHelper source("ns3::UdpSocketFactory", address);
        source.SetConstantRate(DataRate("2Mbps"), 1400);
        source.Install(nodes.Get(0));
    }

    Simulator::Stop(Seconds(1));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
    return 0;
}
