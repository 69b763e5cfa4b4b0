// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-benchmark.h"

#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/wiretap-module.h"
#include "ns3/yans-wifi-helper.h"

#include <iomanip>

namespace ns3::wiretap::benchmark
{
namespace
{

constexpr double SPACING_M = 40;          ///< Of the grid
constexpr double INTERVAL_S = 0.004;      ///< Between a sender's packets
constexpr uint16_t EXPERIMENTAL = 0x88b5; ///< An EtherType

/// One network.
struct Case
{
    uint32_t nodes;       ///< Without the eavesdroppers
    const char* name;     ///< As printed
    const char* csi;      ///< Of the eavesdroppers; null for Wi-Fi
    const char* precoder; ///< Of all devices
};

/// What is counted of a run.
struct Tally
{
    double offered{0};   ///< Packets
    double delivered{0}; ///< Packets
    double frames{0};    ///< Those with data
};

void
Send(Ptr<NetDevice> device, Address to, Tally* tally)
{
    ++tally->offered;
    device->Send(Create<Packet>(1000), to, EXPERIMENTAL);
    Simulator::Schedule(Seconds(INTERVAL_S), &Send, device, to, tally);
}

NetDeviceContainer
InstallWiretap(const Case& network, const NodeContainer& nodes, Tally& tally)
{
    const NodeContainer eves(network.nodes / 10);
    const auto columns = static_cast<uint32_t>(std::ceil(std::sqrt(eves.GetN())));
    PlaceOnGrid(eves, columns, SPACING_M * std::sqrt(10), SPACING_M / 2);
    WiretapHelper wiretap;
    wiretap.SetPhyAttribute("Antennas", UintegerValue(4));
    wiretap.SetPrecoder(PrecoderHelper(network.precoder));
    wiretap.InstallEavesdroppers(eves,
                                 "Antennas",
                                 UintegerValue(2),
                                 "Csi",
                                 StringValue(network.csi));
    wiretap.InstallMonitor();
    const auto devices = wiretap.Install(nodes);
    Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/Phy/FrameSent",
                                  Callback<void, const Frame&>([&tally](const Frame& frame) {
                                      tally.frames += frame.kind == FrameKind::CONFIDENTIAL;
                                  }));
    return devices;
}

/// 802.11a at 24 Mbit/s, with the same power and loss.
NetDeviceContainer
InstallWifi(const NodeContainer& nodes, Tally& tally)
{
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    phy.Set("TxPowerStart", DoubleValue(20));
    phy.Set("TxPowerEnd", DoubleValue(20));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate24Mbps"));
    const auto devices = wifi.Install(phy, mac, nodes);
    const auto count = [&tally](Ptr<const Packet> frame, double) {
        tally.frames += frame->GetSize() > 1000;
    };
    Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/Phy/PhyTxBegin",
                                  Callback<void, Ptr<const Packet>, double>(count));
    return devices;
}

/// Runs a network until it has been offered about so many packets. @return the seconds taken
double
Run(const Case& network, size_t packets, Tally& tally)
{
    const NodeContainer nodes(network.nodes);
    PlaceOnGrid(nodes, 2 * std::lround(std::sqrt(network.nodes) / 2), SPACING_M);
    const auto devices =
        network.csi ? InstallWiretap(network, nodes, tally) : InstallWifi(nodes, tally);
    const auto start = CreateObject<UniformRandomVariable>();
    for (uint32_t i = 0; i + 1 < network.nodes; i += 2)
    {
        Simulator::ScheduleWithContext(nodes.Get(i)->GetId(),
                                       Seconds(start->GetValue(0, INTERVAL_S)),
                                       &Send,
                                       devices.Get(i),
                                       devices.Get(i + 1)->GetAddress(),
                                       &tally);
        devices.Get(i + 1)->SetReceiveCallback(NetDevice::ReceiveCallback(
            [&tally](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
                return ++tally.delivered > 0;
            }));
    }
    // The set-up at time 0 is not part of a frame.
    Simulator::Stop(TimeStep(1));
    Simulator::Run();
    Simulator::Stop(Seconds(INTERVAL_S * 2 * static_cast<double>(packets) / network.nodes));
    const double before = GetThreadSeconds();
    Simulator::Run();
    const double seconds = GetThreadSeconds() - before;
    Simulator::Destroy();
    return seconds;
}

} // namespace

void
PlaceOnGrid(const NodeContainer& nodes, uint32_t columns, double spacingM, double offsetM)
{
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "MinX",
                                  DoubleValue(offsetM),
                                  "MinY",
                                  DoubleValue(offsetM),
                                  "DeltaX",
                                  DoubleValue(spacingM),
                                  "DeltaY",
                                  DoubleValue(spacingM),
                                  "GridWidth",
                                  UintegerValue(columns));
    mobility.Install(nodes);
}

void
MeasureScale(Program& program, double effort)
{
    const std::vector<Case> cases{{20, "hidden", "None", "RotationBfgs"},
                                  {200, "hidden", "None", "RotationBfgs"},
                                  {1000, "hidden", "None", "RotationBfgs"},
                                  {1000, "artificial noise", "None", "ArtificialNoise"},
                                  {1000, "perfect", "Perfect", "RotationBfgs"},
                                  {1000, "802.11a", nullptr, nullptr},
                                  {5000, "hidden", "None", "RotationBfgs"}};
    std::cout << "\nNodes 40 m apart, half of them sending 2 Mbit/s, with an Eve for each ten\n"
              << "nodes  case                frames  delivered  us/frame  us/frame/node  E/frame"
              << "  peak MB\n";
    for (size_t i = 0; i < cases.size(); ++i)
    {
        const Case& network = cases[i];
        Tally tally;
        const double unitS = GetUnitSeconds();
        const double frameS = Run(network, 100 + Scale(10000, effort), tally) / tally.frames;
        std::cout << std::fixed << std::setprecision(0) << std::setw(5) << network.nodes << "  "
                  << std::left << std::setw(16) << network.name << std::right << std::setw(10)
                  << tally.frames << std::setw(9) << 100 * tally.delivered / tally.offered << " %"
                  << std::setw(10) << 1e6 * frameS << std::setprecision(2) << std::setw(15)
                  << 1e6 * frameS / network.nodes << std::setprecision(0) << std::setw(9)
                  << 2 * frameS / (unitS + GetUnitSeconds()) << std::setw(9) << GetPeakMegabytes()
                  << std::endl;
        program.ShowProgress(static_cast<double>(i + 1) / static_cast<double>(cases.size()));
    }
}

} // namespace ns3::wiretap::benchmark
