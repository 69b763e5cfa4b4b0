// SPDX-License-Identifier: GPL-2.0-or-later

// Bob is behind a wall and Eve is not, so there is no secrecy until a surface leads round the wall.
// Try --rows=0 for no surface, and --controller=Capacity, Random or Fixed.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/propagation-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

int
main(int argc, char* argv[])
{
    uint32_t rows = 16;
    uint32_t phaseBits = 0;
    std::string controller = "Secrecy";
    Time duration = Seconds(0.1);
    CommandLine command(__FILE__);
    command.AddValue("rows", "The surface's rows of 8 elements; 0 for no surface", rows);
    command.AddValue("phaseBits", "The bits of each phase; 0 for any phase", phaseBits);
    command.AddValue("controller", "Secrecy, Capacity, Random or Fixed", controller);
    command.AddValue("duration", "The simulated time", duration);
    command.Parse(argc, argv);

    const NodeContainer link(2);
    const NodeContainer eve(1);
    const NodeContainer wall(1);
    const auto positions = CreateObject<ListPositionAllocator>();
    for (const Vector& position : {Vector(0, 0, 0), {12, 0, 0}, {-40, -40, 0}, {10, 2, 0}})
    {
        positions->Add(position);
    }
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.InstallAll();

    WiretapHelper wiretap;
    wiretap.SetPhyAttribute("Antennas", UintegerValue(2));
    const NetDeviceContainer devices = wiretap.Install(link);
    wiretap.InstallEavesdroppers(eve, "Antennas", UintegerValue(2));
    const auto monitor = wiretap.InstallMonitor();

    // The wall takes 60 dB from the direct way between Alice and Bob.
    const auto walls = CreateObject<MatrixPropagationLossModel>();
    walls->SetDefaultLoss(0);
    walls->SetLoss(link.Get(0)->GetObject<MobilityModel>(),
                   link.Get(1)->GetObject<MobilityModel>(),
                   60);
    wiretap.GetChannel()->GetSpectrumChannel()->AddPropagationLossModel(walls);

    if (rows > 0)
    {
        const auto surfaces = wiretap.InstallSurfaces(wall,
                                                      "Rows",
                                                      UintegerValue(rows),
                                                      "BearingDeg",
                                                      DoubleValue(-120),
                                                      "PhaseBits",
                                                      UintegerValue(phaseBits));
        WiretapHelper::GiveSurface(surfaces[0], devices.Get(0), controller);
    }

    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.Install(link);
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces); // ARP would not get round the wall

    const InetSocketAddress address(interfaces.GetAddress(1), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", address).Install(link.Get(1));
    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate("300Mbps"), 1400);
    source.Install(link.Get(0));

    Simulator::Stop(duration);
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
    return 0;
}
