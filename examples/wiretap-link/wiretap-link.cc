// SPDX-License-Identifier: GPL-2.0-or-later

// Alice saturates a link to Bob with UDP, against eavesdroppers at a given SNR.

#include "../common/wiretap-saturate.h"
#include "wiretap-link-options.h"
#include "wiretap-link-traces.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/propagation-module.h"
#include "ns3/spectrum-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

/// Sets the loss in both directions so that the receiver has this SNR.
void
SetSnr(MatrixPropagationLossModel& loss, const Radio& tx, const Radio& rx, double snrDb)
{
    DoubleValue txPowerDbm;
    tx.GetAttribute("TxPowerDbm", txPowerDbm);
    const double noiseDbm = 10 * std::log10(rx.GetNoisePowerW()) + 30;
    loss.SetLoss(tx.GetMobility(), rx.GetMobility(), txPowerDbm.Get() - noiseDbm - snrDb);
}

/// Puts Bob broadside to Alice's array, and each eavesdropper on a circle round one of the two.
void
Place(const Options& options, const NodeContainer& nodes, double wavelengthM)
{
    const auto put = [&nodes](uint32_t node, double centreM, double radiusM, double degrees) {
        const double angle = degrees * M_PI / 180;
        nodes.Get(node)->GetObject<MobilityModel>()->SetPosition(
            {centreM + radiusM * std::cos(angle), radiusM * std::sin(angle), 0});
    };
    put(1, 0, 100, 0);
    for (uint32_t i = 0; i < options.eavesdroppers; ++i)
    {
        if (options.eveWavelengths)
        {
            put(2 + i,
                100,
                *options.eveWavelengths * wavelengthM,
                360.0 * i / options.eavesdroppers);
        }
        else if (options.fading == "Rician")
        {
            put(2 + i, 0, 100, (i + 1) * options.eveAngleDeg);
        }
        else
        {
            // Far from Bob and from each other, however many they are
            put(2 + i, 0, 200.0 + 10 * i, 30.0 * (i + 1));
        }
    }
}

/// Turns on the files that the options ask for.
void
EnableFiles(const Options& options,
            WiretapHelper& wiretap,
            const NetDeviceContainer& devices,
            SecrecyMonitor& monitor)
{
    if (!options.csv.empty())
    {
        wiretap.EnableUpdateCsv(options.csv + "-updates.csv", devices);
        wiretap.EnableEventCsv(options.csv + "-events.csv", devices);
        monitor.EnableSampleCsv(options.csv + "-samples.csv");
        monitor.EnableTotalCsv(options.csv + "-total.csv");
    }
    if (!options.record.empty())
    {
        wiretap.EnableRecording(options.record, devices.Get(0), devices.Get(1));
    }
    if (!options.pcap.empty())
    {
        wiretap.EnablePcap(options.pcap, devices);
    }
    if (!options.ascii.empty())
    {
        wiretap.EnableAscii(options.ascii, devices);
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    // There are so few listeners that each can have a matrix, however weak.
    Config::SetDefault("ns3::wiretap::WiretapChannel::EavesdropperCutoffDb", DoubleValue(-1000));
    Program program("wiretap-link", "Alice saturates a link to Bob with UDP while Eve listens.");
    Options options;
    AddOptions(program, options);
    program.Parse(argc, argv);
    CheckOptions(program, options);
    const std::vector<Trace> traces = ReadTraces(program, options);
    SetDefaults(program, options);

    NodeContainer nodes(2 + options.eavesdroppers);
    MobilityHelper().Install(nodes);
    const auto loss = CreateObject<MatrixPropagationLossModel>();
    loss->SetDefaultLoss(1000);
    const auto spectrum = CreateObject<MultiModelSpectrumChannel>();
    spectrum->AddPropagationLossModel(loss);

    WiretapHelper wiretap;
    wiretap.SetSpectrumChannel(spectrum);
    if (options.ideal)
    {
        wiretap.SetIdeal();
    }
    Place(options, nodes, wiretap.GetChannel()->GetWavelengthM());
    wiretap.SetPhyAttribute("Antennas", UintegerValue(options.txAntennas));
    NetDeviceContainer devices = wiretap.Install(nodes.Get(0));
    wiretap.SetPhyAttribute("Antennas", UintegerValue(traces[0].antennas));
    devices.Add(wiretap.Install(nodes.Get(1)));
    const auto alice = DynamicCast<WiretapNetDevice>(devices.Get(0))->GetPhy();
    SetSnr(*loss,
           *alice,
           *DynamicCast<WiretapNetDevice>(devices.Get(1))->GetPhy(),
           options.bobSnrDb);
    for (uint32_t i = 1; i < traces.size(); ++i)
    {
        const auto eves = wiretap.InstallEavesdroppers(nodes.Get(1 + i),
                                                       "Antennas",
                                                       UintegerValue(traces[i].antennas));
        SetSnr(*loss, *alice, *eves[0], options.eveSnrDb);
    }
    for (uint32_t i = 0; i < traces.size(); ++i)
    {
        if (traces[i].model)
        {
            wiretap.GetChannel()->SetFadingModel(nodes.Get(0), nodes.Get(1 + i), traces[i].model);
        }
    }
    wiretap.AssignStreams(devices, 0);

    const auto monitor = wiretap.InstallMonitor();
    wiretap.Watch(devices.Get(0), devices.Get(1));
    EnableFiles(options, wiretap, devices, *monitor);

    // Addresses are resolved beforehand, so that the link is saturated from the first update.
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.Install(NodeContainer(nodes.Get(0), nodes.Get(1)));
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    const InetSocketAddress bob(interfaces.GetAddress(1), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", bob).Install(nodes.Get(1));
    Saturate(devices.Get(0), bob);

    program.Simulate(options.duration, *monitor);
    Simulator::Destroy();
    monitor->Print(std::cout);
    return program.Finish();
}
