// SPDX-License-Identifier: GPL-2.0-or-later

// A mobile multi-hop network with flows, eavesdroppers and jammers.

#include "../common/wiretap-picture.h"
#include "../common/wiretap-program.h"
#include "wiretap-network-plot.h"

#include "ns3/aodv-helper.h"
#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/olsr-helper.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

struct Options
{
    uint32_t nodes{16};
    uint32_t flows{3};
    uint32_t eavesdroppers{2};
    uint32_t jammers{0};
    std::string transport{"Udp"};
    std::string precoder{"RotationBfgs"};
    Time duration{Seconds(10)};
    Time warmUp{Seconds(15)};
    std::string routing{"Olsr"};
    std::string linkCost{"Airtime"};
    std::string scheduler{"RoundRobin"};
    uint32_t cooperators{0};
    bool energy{false};
    double flowMbps{5};
    double spacingM{40};
    double speedMps{1.5};
    uint32_t antennas{4};
    uint32_t eveAntennas{2};
    bool colluding{false};
    std::string eveCsi{"Perfect"};
    double secrecyRate{0};
    double redundancyRate{0};
    double targetOutage{0.1};
    std::string jammerRole{"Friendly"};
    uint32_t jammerAntennas{2};
    double jammerPowerDbm{0};
    std::string csv;
    std::string pcap;
    std::string plot;
};

void
ReadOptions(Program& program, Options& o, int argc, char* argv[])
{
    program.Add("nodes", "Nodes with a device, which start on a square grid", o.nodes, {2, 1000});
    program.Add("flows", "Flows, between random nodes", o.flows, {0, 10000});
    program.Add("eavesdroppers", "Eavesdroppers, at random places", o.eavesdroppers, {0, 10000});
    program.Add("jammers", "Jammers", o.jammers, {0, 10000});
    program.Add("transport", "The flows' protocol", o.transport, {"Udp", "Tcp"});
    program.Add("precoder", "What chooses the covariance", o.precoder, PrecoderHelper::GetNames());
    program.Add("duration", "Time for which the flows run and are measured", o.duration);
    program.Add("warmUp", "Time before that, for the routes to settle", o.warmUp);
    program.Add("routing", "The routing protocol", o.routing, {"Olsr", "Aodv", "Secure"});
    program.Add("linkCost",
                "What secure routes minimise",
                o.linkCost,
                {"Airtime", "Outage", "Poisson"});
    program.Add("scheduler",
                "Whom a node serves next",
                o.scheduler,
                {"RoundRobin", "MaxRate", "ProportionalFair"});
    program.Add("cooperators",
                "Idle devices with twice the antennas, who jam for their neighbours",
                o.cooperators,
                {0, 1000});
    program.Add("energy", "Whether to count the nodes' energy", o.energy);
    program.Add("flowMbps",
                "The rate of a UDP flow; TCP takes what it can",
                o.flowMbps,
                {1e-3, 1e5});
    program.Add("spacingM", "The grid's spacing; the SNR at 40 m is 19 dB", o.spacingM, {1, 1e6});
    program.Add("speedMps", "The speed of the nodes' random walk", o.speedMps, {0, 1e3});
    program.Add("antennas", "Each node's antennas", o.antennas, {1, MAX_ANTENNAS});
    program.Add("eveAntennas", "Each eavesdropper's antennas", o.eveAntennas, {1, MAX_ANTENNAS});
    program.Add("colluding", "Whether they pool their antennas", o.colluding);
    program.Add("eveCsi",
                "What the nodes know of them",
                o.eveCsi,
                {"Perfect", "Statistical", "None"});
    program.Add("secrecyRate", "A fixed Rs in bit/s/Hz, or 0", o.secrecyRate, {0, 1e6});
    program.Add("redundancyRate", "The least Re in bit/s/Hz", o.redundancyRate, {0, 1e6});
    program.Add("targetOutage", "Secrecy outage under Statistical", o.targetOutage, {1e-5, 0.99});
    program.Add("jammerRole",
                "Beside the eavesdroppers, or at random places",
                o.jammerRole,
                {"Friendly", "Hostile"});
    program.Add("jammerAntennas", "Each jammer's antennas", o.jammerAntennas, {1, MAX_ANTENNAS});
    program.Add("jammerPowerDbm", "Each jammer's power", o.jammerPowerDbm, {-200, 200});
    program.AddPrefix("csv", "Write PREFIX-samples.csv and PREFIX-total.csv", o.csv);
    program.AddPrefix("pcap", "Write PREFIX-NODE-DEVICE.pcap", o.pcap);
    program.AddPrefix("plot", "Draw PREFIX.png", o.plot);
    program.AddReport();
    program.Parse(argc, argv);

    program.Forbid("Radio::Antennas", "--antennas, --eveAntennas and --jammerAntennas");
    program.Forbid("Jammer::TxPowerDbm", "--jammerPowerDbm");
    program.Forbid("SecrecyMonitor::StartTime", "--warmUp");
    program.Require("linkCost", o.routing == "Secure", "--routing=Secure");
    program.Require("flowMbps", o.transport == "Udp", "--transport=Udp");
    program.Require("targetOutage", o.eveCsi == "Statistical", "--eveCsi=Statistical");
    if (o.eveCsi == "None" && o.secrecyRate == 0 && o.redundancyRate == 0)
    {
        program.Refuse(
            "--eveCsi=None leaves no way to pick Re; give --secrecyRate or --redundancyRate");
    }
    program.SetDefault("precoder",
                       "Planner::Precoder",
                       StringValue("ns3::wiretap::" + o.precoder + "Precoder"));
    program.SetDefault("linkCost",
                       "SecureRoutes::Cost",
                       StringValue("ns3::wiretap::" + o.linkCost + "LinkCost"));
    program.SetDefault("scheduler",
                       "WiretapMac::Scheduler",
                       StringValue("ns3::wiretap::" + o.scheduler + "Scheduler"));
    program.SetDefault("cooperators",
                       "Planner::JammerSelector",
                       StringValue("ns3::wiretap::GreedyJammerSelector"));
    program.SetDefault("eveCsi", "Eavesdropper::Csi", StringValue(o.eveCsi));
    program.SetDefault("colluding", "Eavesdropper::Group", UintegerValue(o.colluding ? 1 : 0));
    program.SetDefault("secrecyRate", "Planner::FixedSecrecyRate", DoubleValue(o.secrecyRate));
    program.SetDefault("redundancyRate",
                       "Planner::FixedRedundancyRate",
                       DoubleValue(o.redundancyRate));
    program.SetDefault("targetOutage", "Planner::TargetOutage", DoubleValue(o.targetOutage));
}

/// @return a random variable with its own stream, so that one option does not reshuffle the rest
Ptr<UniformRandomVariable>
MakeRandom(int64_t stream)
{
    return CreateObjectWithAttributes<UniformRandomVariable>("Stream", IntegerValue(stream));
}

void
PlaceNodes(const NetworkPicture& network, const Options& o)
{
    const auto columns = static_cast<uint32_t>(std::ceil(std::sqrt(o.nodes)));
    const uint32_t rows = (o.nodes + columns - 1) / columns;
    const Rectangle area(0, columns * o.spacingM, 0, rows * o.spacingM);

    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator",
                                  "MinX",
                                  DoubleValue(o.spacingM / 2),
                                  "MinY",
                                  DoubleValue(o.spacingM / 2),
                                  "DeltaX",
                                  DoubleValue(o.spacingM),
                                  "DeltaY",
                                  DoubleValue(o.spacingM),
                                  "GridWidth",
                                  UintegerValue(columns));
    const auto speed =
        CreateObjectWithAttributes<ConstantRandomVariable>("Constant", DoubleValue(o.speedMps));
    if (o.speedMps > 0)
    {
        mobility.SetMobilityModel("ns3::RandomWalk2dMobilityModel",
                                  "Bounds",
                                  RectangleValue(area),
                                  "Speed",
                                  PointerValue(speed),
                                  "Mode",
                                  StringValue("Time"),
                                  "Time",
                                  TimeValue(Seconds(4)));
    }
    mobility.Install(network.stations);
    mobility.AssignStreams(network.stations, 100'000);

    MobilityHelper().Install(NodeContainer(network.eavesdroppers, network.jammers));
    const auto locate = [](const NodeContainer& nodes, uint32_t i) {
        return nodes.Get(i % nodes.GetN())->GetObject<MobilityModel>();
    };
    auto random = MakeRandom(1);
    for (uint32_t i = 0; i < o.eavesdroppers; ++i)
    {
        locate(network.eavesdroppers, i)
            ->SetPosition({random->GetValue(0, area.xMax), random->GetValue(0, area.yMax), 0});
    }
    random = MakeRandom(2);
    for (uint32_t i = 0; i < o.jammers; ++i)
    {
        const double angle = random->GetValue(0, 2 * M_PI);
        locate(network.jammers, i)
            ->SetPosition(
                o.jammerRole == "Friendly" && o.eavesdroppers > 0
                    ? locate(network.eavesdroppers, i)->GetPosition() +
                          Vector(5 * std::cos(angle), 5 * std::sin(angle), 0)
                    : Vector{random->GetValue(0, area.xMax), random->GetValue(0, area.yMax), 0});
    }
}

/// @return devices at random places among the stations, with no flows and no routes
NetDeviceContainer
InstallCooperators(WiretapHelper& wiretap, const NodeContainer& nodes, const Options& o)
{
    const double columns = std::ceil(std::sqrt(o.nodes));
    const auto random = MakeRandom(4);
    MobilityHelper().Install(nodes);
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        (*node)->GetObject<MobilityModel>()->SetPosition(
            {random->GetValue(0, columns * o.spacingM),
             random->GetValue(0, std::ceil(o.nodes / columns) * o.spacingM),
             0});
    }
    wiretap.SetPhyAttribute("Antennas",
                            UintegerValue(std::min<uint32_t>(2 * o.antennas, MAX_ANTENNAS)));
    return wiretap.Install(nodes);
}

void
InstallInternet(const NodeContainer& stations, const Options& o)
{
    OlsrHelper olsr;
    AodvHelper aodv;
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    const SecureRoutingHelper secure;
    const std::map<std::string, const Ipv4RoutingHelper*> helpers{{"Olsr", &olsr},
                                                                  {"Aodv", &aodv},
                                                                  {"Secure", &secure}};
    internet.SetRoutingHelper(*helpers.at(o.routing));
    internet.Install(stations);
    internet.AssignStreams(stations, 200'000);
    olsr.AssignStreams(stations, 300'000);
    aodv.AssignStreams(stations, 300'000);
}

void
InstallFlows(const NodeContainer& stations,
             const Ipv4InterfaceContainer& interfaces,
             const Options& o)
{
    const std::string factory = "ns3::" + o.transport + "SocketFactory";
    const auto random = MakeRandom(3);
    for (uint32_t flow = 0; flow < o.flows; ++flow)
    {
        const uint32_t from = random->GetInteger(0, o.nodes - 1);
        const uint32_t to = (from + random->GetInteger(1, o.nodes - 1)) % o.nodes;
        const InetSocketAddress address(interfaces.GetAddress(to), 10000 + flow);
        PacketSinkHelper(factory, address).Install(stations.Get(to));
        OnOffHelper udp(factory, address);
        udp.SetConstantRate(DataRate(static_cast<uint64_t>(o.flowMbps * 1e6)), 1400);
        BulkSendHelper tcp(factory, address);
        tcp.SetAttribute("SendSize", UintegerValue(1400));
        auto source = o.transport == "Udp" ? udp.Install(stations.Get(from))
                                           : tcp.Install(stations.Get(from));
        source.Start(o.warmUp + Seconds(random->GetValue(0, 0.002)));
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1400));

    Config::SetDefault("ns3::wiretap::Planner::WatchTime", TimeValue(MilliSeconds(500)));
    Program program("wiretap-network",
                    "A mobile multi-hop network with flows, eavesdroppers and jammers.");
    Options options;
    ReadOptions(program, options, argc, argv);
    std::optional<Picture> picture;
    if (!options.plot.empty())
    {
        picture.emplace(options.plot, 1100, 480);
    }

    NetworkPicture network{NodeContainer(options.nodes),
                           NodeContainer(options.eavesdroppers),
                           NodeContainer(options.jammers),
                           {}};
    PlaceNodes(network, options);

    WiretapHelper wiretap;
    wiretap.SetClassifier(MakeCallback(&IsUserData));
    wiretap.SetPhyAttribute("Antennas", UintegerValue(options.antennas));
    if (!program.IsGiven("ns3::wiretap::WiretapMac::BasicRate"))
    {
        // Broadcasts then need about 10 dB, so that routes avoid the links that barely work.
        wiretap.SetMacAttribute("BasicRate", DoubleValue(3.0 * options.antennas));
    }
    NetDeviceContainer devices = wiretap.Install(network.stations);
    const NodeContainer cooperators(options.cooperators);
    devices.Add(InstallCooperators(wiretap, cooperators, options));
    if (options.energy)
    {
        WiretapHelper::InstallEnergyModels(devices);
    }
    wiretap.InstallEavesdroppers(network.eavesdroppers,
                                 "Antennas",
                                 UintegerValue(options.eveAntennas));
    wiretap.InstallJammers(network.jammers,
                           "Antennas",
                           UintegerValue(options.jammerAntennas),
                           "TxPowerDbm",
                           DoubleValue(options.jammerPowerDbm));
    network.jammers.Add(cooperators);
    wiretap.AssignStreams(devices, 1000);

    const auto monitor = wiretap.InstallMonitor();
    monitor->SetAttribute("StartTime", TimeValue(options.warmUp));
    if (picture)
    {
        monitor->TraceConnectWithoutContext("Sample",
                                            MakeCallback(&NetworkPicture::OnSample, &network));
    }
    if (!options.csv.empty())
    {
        monitor->EnableSampleCsv(options.csv + "-samples.csv");
        monitor->EnableTotalCsv(options.csv + "-total.csv");
    }
    if (!options.pcap.empty())
    {
        wiretap.EnablePcap(options.pcap, devices);
    }

    InstallInternet(network.stations, options);
    InternetStackHelper unrouted;
    unrouted.SetIpv6StackInstall(false);
    unrouted.Install(cooperators);
    const auto interfaces = Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(devices);
    // After three requests lost to fading, ARP would give a neighbour up for 100 s.
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    InstallFlows(network.stations, interfaces, options);

    program.Simulate(options.warmUp + options.duration, *monitor);
    monitor->TakeSample();
    const SecrecyReport report = monitor->GetReport();
    if (picture)
    {
        network.Plot(picture->Script(), report);
    }
    Simulator::Destroy();

    if (report.flows.size() < options.flows)
    {
        std::cerr << "wiretap-network: " << options.flows - report.flows.size()
                  << " of the flows sent no data, for want of a route or a connection\n";
    }
    monitor->Print(std::cout);
    if (picture)
    {
        picture->Draw();
    }
    return program.Finish();
}
