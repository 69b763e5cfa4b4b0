// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-benchmark.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/network-module.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/spectrum-helper.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/wiretap-module.h"

#include <array>
#include <iomanip>

namespace ns3::wiretap::benchmark
{
namespace
{

/// @return the address to which each device's partner sends, after installing UDP over IPv4
std::vector<Address>
InstallUdp(const NodeContainer& nodes, const NetDeviceContainer& devices)
{
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.Install(nodes);
    const auto interfaces = Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    std::vector<Address> addresses;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        addresses.push_back(InetSocketAddress(interfaces.GetAddress(i), 9));
    }
    return addresses;
}

/// The same for packet sockets, which hand packets straight to the device.
std::vector<Address>
InstallPacketSockets(const NodeContainer& nodes, const NetDeviceContainer& devices)
{
    PacketSocketHelper().Install(nodes);
    std::vector<Address> addresses;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        PacketSocketAddress address;
        address.SetSingleDevice(0);
        address.SetPhysicalAddress(devices.Get(i)->GetAddress());
        address.SetProtocol(0x0800); // one that point-to-point can carry
        addresses.push_back(address);
    }
    return addresses;
}

/// Sends from each even device to the next. @return the seconds taken and the Mbit delivered
std::pair<double, double>
RunPairs(const NodeContainer& nodes,
         const NetDeviceContainer& devices,
         bool isUdp,
         const char* rate,
         Time duration)
{
    const auto addresses =
        isUdp ? InstallUdp(nodes, devices) : InstallPacketSockets(nodes, devices);
    const std::string factory = isUdp ? "ns3::UdpSocketFactory" : "ns3::PacketSocketFactory";
    const auto start = CreateObject<UniformRandomVariable>();
    ApplicationContainer sinks;
    for (uint32_t i = 0; i + 1 < nodes.GetN(); i += 2)
    {
        sinks.Add(PacketSinkHelper(factory, addresses[i + 1]).Install(nodes.Get(i + 1)));
        OnOffHelper source(factory, addresses[i + 1]);
        source.SetConstantRate(DataRate(rate), 1472);
        source.Install(nodes.Get(i)).Start(Seconds(start->GetValue(0, 0.01)));
    }

    Simulator::Stop(duration);
    const double before = GetThreadSeconds();
    Simulator::Run();
    const double seconds = GetThreadSeconds() - before;
    double megabits = 0;
    for (auto sink = sinks.Begin(); sink != sinks.End(); ++sink)
    {
        megabits += 8e-6 * static_cast<double>(DynamicCast<PacketSink>(*sink)->GetTotalRx());
    }
    Simulator::Destroy();
    return {seconds, megabits};
}

/// A 4 x 4 link at 20 dB against an Eve with two antennas.
NetDeviceContainer
InstallLink(const NodeContainer& nodes, WiretapHelper& wiretap, const char* csi = "Perfect")
{
    const NodeContainer eve(1);
    PlaceOnGrid(nodes, 2, 37.5);
    PlaceOnGrid(eve, 1, 1, 26.5);
    wiretap.SetPhyAttribute("Antennas", UintegerValue(4));
    wiretap.InstallEavesdroppers(eve, "Antennas", UintegerValue(2), "Csi", StringValue(csi));
    return wiretap.Install(nodes);
}

template <bool IS_MONITORED>
NetDeviceContainer
InstallWiretap(const NodeContainer& nodes)
{
    WiretapHelper wiretap;
    if (IS_MONITORED)
    {
        wiretap.InstallMonitor();
    }
    return InstallLink(nodes, wiretap);
}

/// 802.11n in 20 MHz at MCS 31, with its default aggregation.
NetDeviceContainer
InstallWifi(const NodeContainer& nodes)
{
    PlaceOnGrid(nodes, 2, 2);
    SpectrumChannelHelper channel;
    channel.SetChannel("ns3::MultiModelSpectrumChannel");
    channel.AddPropagationLoss("ns3::LogDistancePropagationLossModel");
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    SpectrumWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    phy.Set("ChannelSettings", StringValue("{36, 20, BAND_5GHZ, 0}"));
    for (const char* name :
         {"Antennas", "MaxSupportedTxSpatialStreams", "MaxSupportedRxSpatialStreams"})
    {
        phy.Set(name, UintegerValue(4));
    }
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211n);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("HtMcs31"));
    return wifi.Install(phy, mac, nodes);
}

NetDeviceContainer
InstallWire(const NodeContainer& nodes)
{
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("270Mbps"));
    return wire.Install(nodes);
}

void
MeasureLinks(bool isUdp, double effort)
{
    struct Row
    {
        const char* name;
        NetDeviceContainer (*install)(const NodeContainer&);
        double megabits{0};
        double cost{HUGE_VAL}; ///< In ms for each megabit
    };

    std::array rows{Row{"SpectrumWifiPhy", &InstallWifi},
                    Row{"wiretap", &InstallWiretap<false>},
                    Row{"with monitor", &InstallWiretap<true>},
                    Row{"point-to-point", &InstallWire}};
    const Time duration = MilliSeconds(20 + Scale(1000, effort));
    // The best of several turns each, since other load on the machine only ever adds time.
    for (int turn = 0; turn < 7; ++turn)
    {
        for (Row& row : rows)
        {
            const NodeContainer nodes(2);
            const auto [seconds, megabits] =
                RunPairs(nodes, row.install(nodes), isUdp, "260Mbps", duration);
            row.megabits = megabits;
            row.cost = std::min(row.cost, 1e3 * seconds / megabits);
        }
    }
    std::cout << "\nOne link, offered 260 Mbit/s "
              << (isUdp ? "of UDP\n" : "from a packet socket\n")
              << "device            Mbit/s   ms/Mbit  of Wi-Fi's  of the wire's\n";
    for (const Row& row : rows)
    {
        std::cout << std::left << std::setw(16) << row.name << std::right << std::fixed
                  << std::setprecision(0) << std::setw(8) << row.megabits / duration.GetSeconds()
                  << std::setprecision(2) << std::setw(10) << row.cost << std::setw(12)
                  << row.cost / rows[0].cost << std::setw(15) << row.cost / rows.back().cost
                  << std::endl;
    }
}

void
MeasureRealism(double effort)
{
    const std::array<std::array<const char*, 3>, 4> rows{
        {{"defaults", "Pilots", "0"},
         {"finite length", "Code", "ns3::wiretap::FiniteLengthCode"},
         {"256-QAM", "Modulation", "Qam256"},
         {"16 pilots", "Pilots", "16"}}};
    const Time duration = MilliSeconds(20 + Scale(1000, effort));
    std::array<std::pair<double, double>, rows.size()> best;
    best.fill({HUGE_VAL, 0});
    for (size_t turn = 0; turn < 7 * rows.size(); ++turn)
    {
        const size_t i = turn % rows.size();
        const NodeContainer nodes(2);
        WiretapHelper wiretap;
        wiretap.SetPlannerAttribute(rows[i][1], StringValue(rows[i][2]));
        best[i] = std::min(best[i],
                           RunPairs(nodes, InstallLink(nodes, wiretap), true, "260Mbps", duration));
    }
    std::cout << "\nThe UDP link, with one assumption less\n"
              << "link              Mbit/s      ms/s  of the defaults'\n";
    for (size_t i = 0; i < rows.size(); ++i)
    {
        const auto [seconds, megabits] = best[i];
        std::cout << std::left << std::setw(16) << rows[i][0] << std::right << std::fixed
                  << std::setprecision(0) << std::setw(8) << megabits / duration.GetSeconds()
                  << std::setw(10) << 1e3 * seconds / duration.GetSeconds() << std::setprecision(2)
                  << std::setw(18) << seconds / best[0].first << std::endl;
    }
}

/// The same link with an Eve who is known statistically, and a target outage.
void
MeasureTargets(double effort)
{
    const std::array targets{0.1, 0.001};
    const Time duration = MilliSeconds(20 + Scale(300, effort));
    std::array best{HUGE_VAL, HUGE_VAL};
    for (size_t turn = 0; turn < 5 * targets.size(); ++turn)
    {
        const size_t i = turn % targets.size();
        const NodeContainer nodes(2);
        WiretapHelper wiretap;
        wiretap.SetPlannerAttribute("TargetOutage", DoubleValue(targets[i]));
        const auto devices = InstallLink(nodes, wiretap, "Statistical");
        best[i] = std::min(best[i], RunPairs(nodes, devices, true, "260Mbps", duration).first);
    }
    std::cout << "\nThe UDP link against a Statistical eavesdropper\n"
              << "target      ms/s  of the first\n";
    for (size_t i = 0; i < targets.size(); ++i)
    {
        std::cout << std::fixed << std::setprecision(3) << std::setw(6) << targets[i]
                  << std::setprecision(0) << std::setw(10) << 1e3 * best[i] / duration.GetSeconds()
                  << std::setprecision(2) << std::setw(14) << best[i] / best[0] << std::endl;
    }
}

} // namespace

void
MeasureNetworks(double effort)
{
    MeasureLinks(false, effort);
    MeasureLinks(true, effort);
    MeasureRealism(effort);
    MeasureTargets(effort);
}

} // namespace ns3::wiretap::benchmark
