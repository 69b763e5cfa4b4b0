// SPDX-License-Identifier: GPL-2.0-or-later

// Alice sends UDP to Bob over a 4 x 4 MIMO link while Eve listens with two antennas.
//
//     Alice ------ 30 m ------ Bob
//       |
//      30 m
//       |
//      Eve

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
    CommandLine commandLine(__FILE__);
    commandLine.Parse(argc, argv);

    NodeContainer aliceAndBob(2);
    NodeContainer eve(1);
    const auto positions = CreateObject<ListPositionAllocator>();
    positions->Add(Vector(0, 0, 0));
    positions->Add(Vector(30, 0, 0));
    positions->Add(Vector(0, -30, 0));
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.InstallAll();

    PrecoderHelper precoder("ns3::wiretap::RotationBfgsPrecoder");
    WiretapHelper wiretap;
    wiretap.SetPrecoder(precoder);
    wiretap.SetPhyAttribute("Antennas", UintegerValue(4));
    NetDeviceContainer devices = wiretap.Install(aliceAndBob);
    wiretap.InstallEavesdroppers(eve, "Antennas", UintegerValue(2));
    Ptr<SecrecyMonitor> monitor = wiretap.InstallMonitor();

    InternetStackHelper().Install(aliceAndBob);
    Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
    const InetSocketAddress bob(addresses.Assign(devices).GetAddress(1), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", bob).Install(aliceAndBob.Get(1));
    OnOffHelper source("ns3::UdpSocketFactory", bob);
    source.SetConstantRate(DataRate("400Mbps"), 1472); // more than the link carries
    source.Install(aliceAndBob.Get(0));

    Simulator::Stop(Seconds(1));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
    return 0;
}
