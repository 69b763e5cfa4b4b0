// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-scenario.h"

#include "../examples/common/wiretap-saturate.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/neighbor-cache-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/propagation-delay-model.h"

namespace ns3::wiretap::test
{

void
Mean::Add(double sample)
{
    ++m_count;
    m_sum += sample;
    m_squares += sample * sample;
}

double
Mean::Get() const
{
    return m_sum / m_count;
}

double
Mean::GetTolerance() const
{
    return 4 * std::sqrt(std::max(0.0, m_squares / m_count - Get() * Get()) / (m_count - 1));
}

double
ShareTolerance(double share, uint64_t trials)
{
    return trials > 0 ? 4 * std::sqrt(share * (1 - share) / static_cast<double>(trials)) : -1;
}

std::string
JoinWarnings(const SecrecyReport& report)
{
    std::string lines;
    for (const std::string& warning : report.warnings)
    {
        lines += warning + '\n';
    }
    return lines;
}

Scenario::Scenario(double bandwidthHz, bool isIdeal)
    : spectrum(CreateObject<MultiModelSpectrumChannel>()),
      bandwidthHz(bandwidthHz),
      m_loss(CreateObject<MatrixPropagationLossModel>())
{
    m_loss->SetDefaultLoss(300);
    spectrum->AddPropagationLossModel(m_loss);
    spectrum->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    wiretap.SetSpectrumChannel(spectrum);
    wiretap.SetChannelAttribute("BandwidthHz", DoubleValue(bandwidthHz));
    if (isIdeal)
    {
        wiretap.SetIdeal();
    }
}

Scenario::~Scenario()
{
    Simulator::Destroy();
}

Ptr<Node>
Scenario::AddNode()
{
    const auto node = CreateObject<Node>();
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition({10.0 * node->GetId(), 0, 0});
    node->AggregateObject(mobility);
    return node;
}

Ptr<Node>
Scenario::AddDevice(uint32_t antennas)
{
    const auto node = AddNode();
    wiretap.SetPhyAttribute("Antennas", UintegerValue(antennas));
    devices.Add(wiretap.Install(node));
    Listen<const PrecoderUpdate&>(
        GetDevice(node)->GetPlanner(),
        "PrecoderUpdate",
        [this](const PrecoderUpdate& update) { updates.push_back(update); });
    Listen<const HopPacket&, DropReason>(
        GetDevice(node)->GetMac(),
        "PacketDropped",
        [this](const HopPacket&, DropReason reason) { ++drops[reason]; });
    return node;
}

void
Scenario::AddLink(uint32_t txAntennas, uint32_t rxAntennas, double snrDb)
{
    alice = AddDevice(txAntennas);
    bob = AddDevice(rxAntennas);
    SetSnr(alice, bob, snrDb);
}

void
Scenario::SetSnr(Ptr<Node> a, Ptr<Node> b, double snrDb)
{
    const double noiseDbm = 10 * std::log10(1.380649e-23 * 290 * bandwidthHz) + 30 + 7;
    m_loss->SetLoss(a->GetObject<MobilityModel>(),
                    b->GetObject<MobilityModel>(),
                    20 - noiseDbm - snrDb);
}

void
Scenario::Fix(Ptr<Node> tx, Ptr<Node> rx, const Eigen::MatrixXcd& matrix)
{
    wiretap.GetChannel()->SetFadingModel(tx, rx, CreateObject<FixedFadingModel>(matrix));
}

Ptr<WiretapNetDevice>
Scenario::GetDevice(Ptr<Node> node)
{
    return DynamicCast<WiretapNetDevice>(node->GetDevice(0));
}

void
Scenario::InstallInternet(bool resolvesAddresses)
{
    if (std::exchange(m_hasInternet, true))
    {
        return;
    }
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        if (!(*device)->GetNode()->GetObject<Ipv4>())
        {
            internet.Install((*device)->GetNode());
            internet.AssignStreams((*device)->GetNode(), 1000 + 20 * (*device)->GetNode()->GetId());
        }
    }
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    if (resolvesAddresses)
    {
        NeighborCacheHelper().PopulateNeighborCache(interfaces);
    }
}

Ipv4Address
Scenario::GetAddress(Ptr<Node> node)
{
    InstallInternet();
    return node->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
}

void
Scenario::RouteAlong(const std::vector<Ptr<Node>>& line)
{
    InstallInternet();
    const auto route = [this](Ptr<Node> from, Ptr<Node> to, Ptr<Node> via) {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(from->GetObject<Ipv4>())
            ->AddHostRouteTo(GetAddress(to), GetAddress(via), 1);
    };
    for (size_t i = 0; i + 1 < line.size(); ++i)
    {
        route(line[i], line.back(), line[i + 1]);
        route(line[i + 1], line.front(), line[i]);
    }
}

std::pair<Ptr<PacketSink>, Address>
Scenario::AddSink(Ptr<Node> node)
{
    const InetSocketAddress address(GetAddress(node), m_port++);
    const auto application =
        PacketSinkHelper("ns3::UdpSocketFactory", address).Install(node).Get(0);
    return {DynamicCast<PacketSink>(application), address};
}

Ptr<PacketSink>
Scenario::Saturate(Ptr<Node> tx, Ptr<Node> rx)
{
    const auto [application, address] = AddSink(rx);
    wiretap::Saturate(GetDevice(tx), address);
    return application;
}

Ptr<PacketSink>
Scenario::SendUdp(Ptr<Node> tx,
                  Ptr<Node> rx,
                  double bps,
                  uint32_t bytes,
                  double startS,
                  double stopS)
{
    const auto [application, address] = AddSink(rx);
    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate(static_cast<uint64_t>(bps)), bytes);
    ApplicationContainer sources = source.Install(tx);
    sources.Start(Seconds(startS));
    sources.Stop(Seconds(stopS));
    return application;
}

SecrecyReport
Scenario::Run(double seconds)
{
    wiretap.AssignStreams(devices, 0);
    const auto monitor = wiretap.InstallMonitor();
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    return monitor->GetReport();
}

SecrecyMetrics
Scenario::RunLink(double seconds)
{
    wiretap.InstallMonitor();
    wiretap.Watch(GetDevice(alice), GetDevice(bob));
    sink = Saturate(alice, bob);
    return Run(seconds).total;
}

} // namespace ns3::wiretap::test
