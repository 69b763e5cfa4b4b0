// SPDX-License-Identifier: GPL-2.0-or-later

// Stations stand in a circle round an access point, and all saturate their links to it.

#include "common/wiretap-program.h"
#include "common/wiretap-saturate.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

int
main(int argc, char* argv[])
{
    uint32_t stations = 10;
    double radiusM = 30;
    double eveDistanceM = 200;
    Time duration = Seconds(2);
    Program program("wiretap-cell", "Stations contend to send UDP to one access point.");
    program.Add("stations", "How many", stations, {1, 1000});
    program.Add("radiusM", "From the access point to each station", radiusM, {1, 1e6});
    program.Add("eveDistanceM", "From the access point to Eve", eveDistanceM, {1, 1e9});
    program.Add("duration", "Simulated time", duration);
    program.AddReport();
    program.Parse(argc, argv);

    const NodeContainer nodes(1 + stations);
    const NodeContainer eve(1);
    MobilityHelper().InstallAll();
    for (uint32_t i = 1; i <= stations; ++i)
    {
        const double angle = 2 * M_PI * i / stations;
        nodes.Get(i)->GetObject<MobilityModel>()->SetPosition(
            {radiusM * std::cos(angle), radiusM * std::sin(angle), 0});
    }
    eve.Get(0)->GetObject<MobilityModel>()->SetPosition({0, eveDistanceM, 0});

    WiretapHelper wiretap;
    const NetDeviceContainer devices = wiretap.Install(nodes);
    wiretap.InstallEavesdroppers(eve);
    wiretap.AssignStreams(devices, 0);
    const auto monitor = wiretap.InstallMonitor();

    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.Install(nodes);
    const auto interfaces = Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    const InetSocketAddress accessPoint(interfaces.GetAddress(0), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", accessPoint).Install(nodes.Get(0));
    for (uint32_t i = 1; i <= stations; ++i)
    {
        Saturate(devices.Get(i), accessPoint);
    }

    program.Simulate(duration, *monitor);
    Simulator::Destroy();
    monitor->Print(std::cout);
    return program.Finish();
}
