// SPDX-License-Identifier: GPL-2.0-or-later

// A user's script for test_page.py, with what the shipped programs cannot do. It writes run.html,
// samples.csv and total.csv.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/wiretap-module.h"
#include "ns3/yans-wifi-helper.h"

#include <cmath>

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

/// A plug without a TypeId.
class FirstScheduler : public LinkScheduler
{
    size_t Choose(const std::vector<WaitingLink>&) override
    {
        return 0;
    }
};

void
Place(Ptr<Node> node, const Vector& position, const Vector& velocity = {})
{
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    node->AggregateObject(mobility);
    mobility->SetPosition(position);
    mobility->SetVelocity(velocity);
}

void
Send(Ptr<Node> from, Ptr<Node> to, Ipv4Address address, uint16_t port, const char* rate, Time stop)
{
    const InetSocketAddress sink(address, port);
    PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(to);
    OnOffHelper source("ns3::UdpSocketFactory", sink);
    source.SetConstantRate(DataRate(rate), 1000);
    source.Install(from).Stop(stop);
}

/// Node 0 sends to 2, through the relay 1 until 0.2 s and then directly. 1 is marked untrusted.
void
BuildRelay(WiretapHelper& wiretap, Time markTime)
{
    const NodeContainer nodes(3);
    for (uint32_t i = 0; i < 3; ++i)
    {
        Place(nodes.Get(i), {10.0 * i, i == 1 ? 5.0 : 0.0, 0});
    }
    // The relay overhears nothing, and so learns only what it relays.
    wiretap.SetChannelAttribute("EavesdropperCutoffDb", DoubleValue(200));
    const auto devices = wiretap.Install(nodes);
    InternetStackHelper().Install(nodes);
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    const auto routes = Ipv4StaticRoutingHelper().GetStaticRouting(interfaces.Get(0).first);
    routes->AddHostRouteTo(interfaces.GetAddress(2), interfaces.GetAddress(1), 1);
    Simulator::Schedule(Seconds(0.2), [routes] { routes->RemoveRoute(routes->GetNRoutes() - 1); });
    Send(nodes.Get(0), nodes.Get(2), interfaces.GetAddress(2), 9, "1Mbps", Seconds(9));
    Simulator::Schedule(markTime, [&wiretap, nodes] {
        wiretap.MarkUntrusted(nodes.Get(1), "Csi", StringValue("None"));
    });
}

/// One of each kind of node, of which Bob walks north at 10 m/s, with settings of each kind.
void
BuildMixed(WiretapHelper& wiretap, const std::string& name)
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1234));
    Config::SetDefault("ns3::wiretap::TxQueue::MaxPackets", UintegerValue(99));
    const NodeContainer ends(2);
    const NodeContainer others(4); // Eve, a jammer, a surface, and a server without a place
    Names::Add("/Names", name, ends.Get(0));
    Place(ends.Get(0), {0, 0, 0});
    Place(ends.Get(1), {20, 0, 0}, {0, 10, 0});
    Place(others.Get(0), {0, -10, 0});
    Place(others.Get(1), {-30, 0, 0});
    Place(others.Get(2), {10, 10, 0});

    wiretap.SetFadingModel(
        CreateObjectWithAttributes<RicianFadingModel>("KFactor", DoubleValue(3)));
    wiretap.SetMacAttribute("Scheduler", PointerValue(CreateObject<FirstScheduler>()));
    wiretap.SetPhyAttribute("NoiseFigureDb", DoubleValue(7.0000001));
    wiretap.SetPhyAttribute("TxPowerDbm", DoubleValue(20)); // the default
    const auto devices = wiretap.Install(ends);
    wiretap.InstallEavesdroppers(others.Get(0), "Csi", StringValue("None"));
    const auto surfaces = wiretap.InstallSurfaces(others.Get(2), "Rows", UintegerValue(2));
    WiretapHelper::GiveSurface(surfaces[0], devices.Get(0), "Random");
    wiretap.GetChannel()->SetFadingModel(
        ends.Get(0),
        others.Get(0),
        CreateObjectWithAttributes<RayleighFadingModel>("DopplerHz", DoubleValue(30)));
    wiretap.InstallJammers(others.Get(1), "StartTime", TimeValue(Seconds(0.5)));
    wiretap.GetChannel()->GetSpectrumChannel()->AddPropagationLossModel(
        CreateObjectWithAttributes<RangePropagationLossModel>("MaxRange", DoubleValue(777)));
    Simulator::Schedule(Seconds(0.25), [devices] {
        DynamicCast<WiretapNetDevice>(devices.Get(1))
            ->GetPlanner()
            ->SetAttribute("BobMarginDb", DoubleValue(2));
    });

    PointToPointHelper().Install(ends.Get(1), others.Get(3));
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WiretapHelper::MarkSafe(WifiHelper().Install(phy, WifiMacHelper(), ends));

    InternetStackHelper().Install(ends);
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    Send(ends.Get(0), ends.Get(1), interfaces.GetAddress(1), 9, "1Mbps", Seconds(9));
}

/// 1,000 moving nodes, each with a power of its own. Every frame leaks to 100 eavesdroppers.
void
BuildCrowd(WiretapHelper& wiretap, Time duration)
{
    const NodeContainer nodes(900);
    const NodeContainer eves(100);
    const auto random = CreateObject<UniformRandomVariable>();
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto draw = [&](double most) { return random->GetValue(-most, most); };
        Place(*node, {draw(30), draw(30), 0}, {draw(5), draw(5), 0});
    }
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        wiretap.SetPhyAttribute("TxPowerDbm", DoubleValue(30 + i / 1000.0));
        devices.Add(wiretap.Install(nodes.Get(i)));
    }
    wiretap.InstallEavesdroppers(eves, "Csi", StringValue("None"));
    constexpr uint32_t packets = 100;
    for (uint32_t i = 0; i < packets; ++i)
    {
        Simulator::ScheduleWithContext(i, duration / packets * i, [devices, i] {
            devices.Get(i)->Send(Create<Packet>(100), devices.Get(i + 1)->GetAddress(), 0x88b5);
        });
    }
}

/// Each of 50 nodes sends one packet to each other, and all leak.
void
BuildMesh(WiretapHelper& wiretap)
{
    const NodeContainer nodes(50);
    const NodeContainer eve(1);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        Place(nodes.Get(i), {std::cos(i), std::sin(i), 0});
    }
    Place(eve.Get(0), {0, 0, 0});
    wiretap.SetIdeal();
    const auto devices = wiretap.Install(nodes);
    wiretap.InstallEavesdroppers(eve, "Csi", StringValue("None"));
    for (uint32_t i = 0; i < 50 * 49; ++i)
    {
        const auto from = devices.Get(i / 49);
        const Address to = devices.Get((i / 49 + 1 + i % 49) % 50)->GetAddress();
        Simulator::ScheduleWithContext(i / 49, MicroSeconds(100 * i), [from, to] {
            from->Send(Create<Packet>(100), to, 0x88b5);
        });
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    std::string kind = "mixed";
    std::string name = "Alice";
    Time markTime;
    Time duration = Seconds(1);
    CommandLine commandLine;
    commandLine.AddValue("kind", "mixed, relay, mesh or crowd", kind);
    commandLine.AddValue("markTime", "When the relay loses trust", markTime);
    commandLine.AddValue("duration", "Simulated time", duration);
    commandLine.AddValue("name",
                         "Of node 0",
                         Callback<bool, std::string>([&name](std::string text) {
                             name = std::move(text);
                             return true;
                         }));
    commandLine.Parse(argc, argv);

    WiretapHelper wiretap;
    kind == "relay"   ? BuildRelay(wiretap, markTime)
    : kind == "mesh"  ? BuildMesh(wiretap)
    : kind == "crowd" ? BuildCrowd(wiretap, duration)
                      : BuildMixed(wiretap, name);
    const auto monitor = wiretap.InstallMonitor();
    monitor->EnableReport("run.html");
    monitor->EnableSampleCsv("samples.csv");
    monitor->EnableTotalCsv("total.csv");
    Simulator::Stop(duration);
    Simulator::Run();
    Simulator::Destroy();
    return 0;
}
