// SPDX-License-Identifier: GPL-2.0-or-later

// An 8 x 8 array in the 3GPP urban-micro scenario sends to a user who walks past an eavesdropper.
// The base station does not know of her, and keeps a fixed redundancy rate.
//
//                                ^ Bob, along x = 12 m
//     base station, 10 m high    |
//          at the origin         |  Eve at x = 14 m
//                                |

#include "common/wiretap-picture.h"
#include "common/wiretap-program.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/gnuplot.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

int
main(int argc, char* argv[])
{
    Time duration = Seconds(16);
    double redundancyRate = 4;
    std::string plot = "wiretap-urban";
    Program program("wiretap-urban", "A user of an 8 x 8 array walks past an eavesdropper.");
    program.Add("duration", "Simulated time; he passes her halfway", duration);
    program.Add("redundancyRate", "Re in bit/s/Hz", redundancyRate, {0, 1e6});
    program.AddPrefix("plot", "Draw PREFIX.png", plot);
    program.AddReport();
    Config::SetDefault("ns3::ThreeGppChannelModel::UpdatePeriod", TimeValue(MilliSeconds(250)));
    program.Parse(argc, argv);
    std::optional<Picture> picture;
    if (!plot.empty())
    {
        picture.emplace(plot, 760, 560);
    }

    const NodeContainer nodes(3);
    const auto station = nodes.Get(0);
    const auto bob = nodes.Get(1);
    const auto eve = nodes.Get(2);
    MobilityHelper mobility;
    mobility.SetMobilityModel("ns3::ConstantVelocityMobilityModel");
    mobility.Install(nodes);
    station->GetObject<MobilityModel>()->SetPosition({0, 0, 10});
    bob->GetObject<MobilityModel>()->SetPosition({12, -0.75 * duration.GetSeconds(), 1.5});
    bob->GetObject<ConstantVelocityMobilityModel>()->SetVelocity({0, 1.5, 0});
    eve->GetObject<MobilityModel>()->SetPosition({14, 0, 1.5});

    WiretapHelper wiretap;
    wiretap.SetChannelAttribute("FrequencyHz", DoubleValue(3.5e9));
    wiretap.SetChannelAttribute("Subbands", UintegerValue(4));
    wiretap.SetChannelAttribute("UpdatePeriod", TimeValue(MilliSeconds(5)));
    wiretap.SetThreeGppScenario("UMi-StreetCanyon");
    wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(redundancyRate));
    wiretap.SetPhyAttribute("TxPowerDbm", DoubleValue(-25));
    wiretap.SetPhyAttribute("AntennaArray",
                            StringValue("ns3::UniformPlanarArray[NumRows=8|NumColumns=8]"));
    NetDeviceContainer devices = wiretap.Install(station);
    const StringValue handset("ns3::UniformPlanarArray[NumRows=1|NumColumns=2]");
    wiretap.SetPhyAttribute("AntennaArray", handset);
    devices.Add(wiretap.Install(bob));
    wiretap.InstallEavesdroppers(eve, "AntennaArray", handset, "Csi", StringValue("None"));
    wiretap.AssignStreams(devices, 0);
    const auto monitor = wiretap.InstallMonitor();

    InternetStackHelper().Install(NodeContainer(station, bob));
    const InetSocketAddress address(
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices).GetAddress(1),
        9);
    PacketSinkHelper("ns3::UdpSocketFactory", address).Install(bob);
    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate("10Mbps"), 1400);
    source.Install(station);

    Gnuplot2dDataset bobRate("Bob");
    Gnuplot2dDataset eveRate("Eve");
    Gnuplot2dDataset goodput("goodput");
    Gnuplot2dDataset secret("secrecy throughput");
    const auto onUpdate = [&](const PrecoderUpdate& update) {
        bobRate.Add(Simulator::Now().GetSeconds(), update.bobRate);
        eveRate.Add(Simulator::Now().GetSeconds(), update.eveRate);
    };
    const auto onSample = [&](const SecrecyReport& sample) {
        goodput.Add(sample.end.GetSeconds(), sample.total.goodputBps / 1e6);
        secret.Add(sample.end.GetSeconds(), sample.total.secrecyThroughputBps / 1e6);
    };
    Config::ConnectWithoutContext(
        "/NodeList/0/DeviceList/0/$ns3::wiretap::WiretapNetDevice/Planner/PrecoderUpdate",
        Callback<void, const PrecoderUpdate&>(onUpdate));
    monitor->TraceConnectWithoutContext("Sample", Callback<void, const SecrecyReport&>(onSample));

    program.Simulate(duration, *monitor);
    monitor->TakeSample();
    monitor->Print(std::cout);
    Simulator::Destroy();

    if (picture)
    {
        Gnuplot rates("", "Mutual information, as Bob passes Eve halfway");
        rates.SetLegend("Time (s)", "bit/s/Hz");
        rates.SetExtra(
            "set multiplot layout 2,1; set key right; set grid; set offsets 0, 0, graph 0.5, 0");
        rates.AddDataset(bobRate);
        rates.AddDataset(eveRate);
        rates.AddDataset(Gnuplot2dFunction("redundancy rate", std::to_string(redundancyRate)));
        rates.GenerateOutput(picture->Script());
        Gnuplot throughput("", "What arrives, and what arrives in secret");
        throughput.SetLegend("Time (s)", "Mbit/s");
        throughput.AddDataset(goodput);
        throughput.AddDataset(secret);
        throughput.GenerateOutput(picture->Script());
        picture->Draw();
    }
    return program.Finish();
}
