// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/flow-monitor-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/queue-disc.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-network");

const StringValue HIDDEN("None");

/// @return a line of devices with two antennas, in which each hears the next at 25 dB and the one
/// after at 15
std::vector<Ptr<Node>>
AddLine(Scenario& scenario, size_t count, double secondNeighbourSnrDb = 15)
{
    std::vector<Ptr<Node>> line;
    for (size_t i = 0; i < count; ++i)
    {
        line.push_back(scenario.AddDevice(2));
        for (size_t back = 1; back <= std::min<size_t>(i, 2); ++back)
        {
            scenario.SetSnr(line[i - back], line[i], back == 1 ? 25 : secondNeighbourSnrDb);
        }
    }
    return line;
}

/// Sends pseudo-random bytes over TCP, and keeps what arrives.
class Transfer
{
  public:
    Transfer(Ptr<Node> from, Ptr<Node> to, Ipv4Address address, size_t bytes)
    {
        KeyedRandom random({bytes});
        std::generate_n(std::back_inserter(sent), bytes, [&random] { return random.GetBits(); });
        const auto server = Socket::CreateSocket(to, TcpSocketFactory::GetTypeId());
        server->Bind(InetSocketAddress(address, 80));
        server->Listen();
        server->SetAcceptCallback({}, MakeCallback(&Transfer::Accept, this));
        const auto client = Socket::CreateSocket(from, TcpSocketFactory::GetTypeId());
        client->SetSendCallback(MakeCallback(&Transfer::Write, this));
        Simulator::ScheduleWithContext(from->GetId(), MilliSeconds(1), [=] {
            client->Connect(InetSocketAddress(address, 80));
        });
    }

    std::vector<uint8_t> sent;     ///< All that is to be sent
    std::vector<uint8_t> received; ///< All that has arrived

  private:
    void Accept(Ptr<Socket> socket, const Address&)
    {
        socket->SetRecvCallback(MakeCallback(&Transfer::Read, this));
    }

    void Write(Ptr<Socket> socket, uint32_t)
    {
        const auto bytes = std::min<size_t>(socket->GetTxAvailable(), sent.size() - m_written);
        if (bytes > 0)
        {
            m_written += std::max(0, socket->Send(&sent[m_written], bytes, 0));
        }
    }

    void Read(Ptr<Socket> socket)
    {
        for (auto packet = socket->Recv(); packet && packet->GetSize() > 0; packet = socket->Recv())
        {
            received.resize(received.size() + packet->GetSize());
            packet->CopyData(&received[received.size() - packet->GetSize()], packet->GetSize());
        }
    }

    size_t m_written{0}; ///< How much the socket has taken
};

WIRETAP_TEST(g_suite, TcpTransfer, "10 MB cross three hops over TCP byte for byte, and count once")
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1400));
    Scenario scenario(20e6, false);
    scenario.wiretap.SetClassifier(MakeCallback(&IsUserData));
    scenario.wiretap.SetQueueAttribute("MaxPackets", UintegerValue(20));
    scenario.wiretap.SetMacAttribute("RetryLimit",
                                     UintegerValue(1)); // so that TCP has to repeat some
    const auto line = AddLine(scenario, 4);
    const auto eve = scenario.AddEve(line[0], 1, 15);
    scenario.SetSnr(line[1], eve, 15);
    scenario.RouteAlong(line);
    const Transfer transfer(line[0], line[3], scenario.GetAddress(line[3]), 10'000'000);
    const SecrecyReport report = scenario.Run(60);
    WIRETAP_EXPECT_EQ(transfer.received == transfer.sent,
                      true,
                      transfer.received.size() << " bytes");
    WIRETAP_EXPECT_GE(scenario.drops[DropReason::RETRY_LIMIT], 1, "");
    NS_TEST_ASSERT_MSG_EQ(report.flows.size(), 1U, "the acknowledgements are public");
    WIRETAP_EXPECT_NEAR(report.flows.begin()->second.secrecyThroughputBps * 60 / 8, 10e6, 1e-3, "");
    WIRETAP_EXPECT_NEAR(report.links.at({1, 2}).goodputBps * 60 / 8, 10e6, 1e-3, "");
}

WIRETAP_TEST(g_suite, WayBack, "TCP needs the classifier where the way back has no secrecy")
{
    for (const bool hasClassifier : {false, true})
    {
        Scenario scenario(20e6, false);
        scenario.wiretap.SetFadingModel(
            CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, 1)));
        scenario.wiretap.SetClassifier(hasClassifier ? MakeCallback(&IsUserData) : Classifier());
        scenario.AddLink(1, 1, 20);
        scenario.AddEve(scenario.bob, 1, 30);
        const Transfer transfer(scenario.alice,
                                scenario.bob,
                                scenario.GetAddress(scenario.bob),
                                50'000);
        scenario.Run(1);
        WIRETAP_EXPECT_EQ(transfer.received.size(), hasClassifier ? 50'000 : 0, "");
    }
}

WIRETAP_TEST(g_suite,
             SecondHop,
             "a hidden Eve beside the second hop costs that flow only its secrecy")
{
    std::vector<SecrecyReport> reports;
    for (const double eveSnrDb : {-100, 8})
    {
        Scenario scenario(20e6, false);
        scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(3));
        const auto line = AddLine(scenario, 3);
        const auto distant = AddLine(scenario, 2);
        scenario.AddEve(line[1], 1, eveSnrDb, "Csi", HIDDEN);
        scenario.RouteAlong(line);
        scenario.SendUdp(line[0], line[2], 10e6, 1000, 0, 0.4);
        scenario.SendUdp(distant[0], distant[1], 10e6, 1000, 0, 0.4);
        reports.push_back(scenario.Run(0.5));
    }
    const auto flow = [&reports](int run, int index) {
        return std::next(reports[run].flows.begin(), index)->second;
    };
    WIRETAP_EXPECT_NEAR(flow(0, 0).secrecyThroughputBps, 8e6, 0.1e6, "");
    WIRETAP_EXPECT_EQ(flow(1, 0).goodputBps, flow(0, 0).goodputBps, "");
    WIRETAP_EXPECT_NEAR(flow(1, 0).secrecyThroughputBps / flow(1, 0).goodputBps, 0.6, 0.25, "");
    WIRETAP_EXPECT_EQ(flow(1, 1).secrecyThroughputBps, flow(0, 1).secrecyThroughputBps, "");
    WIRETAP_EXPECT_EQ(reports[1].links.at({0, 1}).leakedBits, 0, "");
    WIRETAP_EXPECT_EQ(reports[1].links.at({1, 2}).secrecyThroughputBps,
                      flow(1, 0).secrecyThroughputBps,
                      "");
    WIRETAP_EXPECT_EQ(reports[1].eavesdroppers.at(5).leakedBits, flow(1, 0).leakedBits, "");
}

WIRETAP_TEST(g_suite, Conservation, "packets are conserved, and FlowMonitor and the sinks agree")
{
    Scenario scenario(20e6, false);
    scenario.wiretap.SetMacAttribute("RetryLimit", UintegerValue(1));
    scenario.wiretap.SetQueueAttribute("Lifetime", TimeValue(MilliSeconds(50)));
    scenario.wiretap.SetQueueAttribute("MaxPackets", UintegerValue(100));
    const auto line = AddLine(scenario, 4, 5);
    const auto deaf = scenario.AddDevice(2);
    scenario.RouteAlong(line);
    const std::vector sinks{scenario.SendUdp(line[0], line[3], 60e6, 1000, 0, 1),
                            scenario.SendUdp(line[3], line[0], 60e6, 1000, 0, 1),
                            scenario.SendUdp(line[1], deaf, 30e6, 1000, 0, 1)};
    FlowMonitorHelper flowMonitor;
    flowMonitor.InstallAll();
    const SecrecyReport report = scenario.Run(0.5);

    const PacketCounts counts = scenario.wiretap.InstallMonitor()->GetPacketCounts();
    uint64_t dropped = 0;
    for (const auto reason : {DropReason::QUEUE_FULL,
                              DropReason::NO_SECRECY,
                              DropReason::RETRY_LIMIT,
                              DropReason::LIFETIME})
    {
        WIRETAP_EXPECT_GE(scenario.drops[reason], 1, reason);
        dropped += scenario.drops[reason];
    }
    WIRETAP_EXPECT_EQ(counts.dropped == scenario.drops, true, "");
    WIRETAP_EXPECT_EQ(counts.offered, counts.delivered + dropped + counts.queued, "");
    WIRETAP_EXPECT_GE(counts.queued, 1, "");

    const auto classifier = DynamicCast<Ipv4FlowClassifier>(flowMonitor.GetClassifier());
    size_t compared = 0;
    for (const auto& [id, stats] : flowMonitor.GetMonitor()->GetFlowStats())
    {
        const auto tuple = classifier->FindFlow(id);
        const auto flow = report.flows.find({tuple.sourceAddress,
                                             tuple.destinationAddress,
                                             tuple.protocol,
                                             tuple.sourcePort,
                                             tuple.destinationPort});
        WIRETAP_EXPECT_EQ(stats.rxPackets * 1000,
                          sinks.at(tuple.destinationPort - 9)->GetTotalRx(),
                          id);
        if (flow != report.flows.end())
        {
            WIRETAP_EXPECT_EQ(flow->second.deliveredPackets, stats.rxPackets, id);
            WIRETAP_EXPECT_NEAR(flow->second.meanDelayS * stats.rxPackets,
                                stats.delaySum.GetSeconds(),
                                1e-6,
                                id);
            ++compared;
        }
    }
    WIRETAP_EXPECT_EQ(compared, 3, "the flow that never had a frame is reported too");
}

WIRETAP_TEST(g_suite, NoStall, "a neighbour with no secrecy rate does not stall the others")
{
    for (const char* queueDisc : {"ns3::FqCoDelQueueDisc", "ns3::FifoQueueDisc"})
    {
        Scenario scenario(20e6, false);
        scenario.wiretap.SetFadingModel(
            CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, 1)));
        scenario.AddLink(1, 1, 30);
        const auto weak = scenario.AddDevice(1);
        scenario.SetSnr(scenario.alice, weak, 5);
        scenario.AddEve(scenario.alice, 1, 10);
        scenario.InstallInternet();
        TrafficControlHelper control;
        control.Uninstall(scenario.devices);
        control.SetRootQueueDisc(queueDisc);
        control.Install(scenario.devices);
        scenario.SendUdp(scenario.alice, weak, 100e6, 1000, 0, 1);
        const auto sink = scenario.SendUdp(scenario.alice, scenario.bob, 40e6, 1000, 0, 0.2501);
        scenario.Run(0.3);
        WIRETAP_EXPECT_EQ(sink->GetTotalRx(), 1'250'000, queueDisc);
    }
}

/// Wakes its queue disc at once, as the stock one does from ns-3.38 on.
class EagerQueue : public NetDeviceQueue
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::test::EagerQueue")
                                .SetParent<NetDeviceQueue>()
                                .AddConstructor<EagerQueue>()
                                .HideFromDocumentation();
        return tid;
    }

    void SetWakeCallback(WakeCallback callback) override
    {
        m_onWake = callback;
    }

    void Wake() override
    {
        const bool wasStopped = IsStopped();
        Start();
        if (wasStopped && !m_onWake.IsNull())
        {
            m_onWake();
        }
    }

  protected:
    void DoDispose() override
    {
        m_onWake.Nullify();
        NetDeviceQueue::DoDispose();
    }

  private:
    WakeCallback m_onWake; ///< Runs the queue disc
};

/// @return the packets in the queue disc just after a burst of 3,000, and the bytes that arrive
std::pair<uint32_t, uint64_t>
RunBurst(TypeId queueType)
{
    Config::SetDefault("ns3::NetDeviceQueueInterface::TxQueuesType", TypeIdValue(queueType));
    Scenario scenario(20e6, false);
    scenario.AddLink(4, 4, 30);
    scenario.InstallInternet();
    TrafficControlHelper control;
    control.Uninstall(scenario.devices);
    control.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("5000p"));
    const auto queueDisc = control.Install(scenario.devices).Get(0);
    const auto sink = scenario.SendUdp(scenario.alice, scenario.bob, 80e9, 100, 0, 30.005e-6);
    uint32_t waiting = 0;
    Simulator::Schedule(MicroSeconds(31), [&] { waiting = queueDisc->GetNPackets(); });
    scenario.Run(0.1);
    return {waiting, sink->GetTotalRx()};
}

WIRETAP_TEST(g_suite, FlowControl, "a burst waits in the queue disc, and all of it gets out")
{
    for (const TypeId& type : {NetDeviceQueue::GetTypeId(), EagerQueue::GetTypeId()})
    {
        const std::pair<uint32_t, uint64_t> result = RunBurst(type);
        WIRETAP_EXPECT_EQ(result.first, 3000 - 256, type);
        WIRETAP_EXPECT_EQ(result.second, 300'000, type);
    }
}

WIRETAP_TEST(g_suite, Ipv6, "IPv6 finds its neighbours, and a fragmented datagram counts once")
{
    Scenario scenario(20e6, false);
    scenario.AddLink(2, 2, 20);
    scenario.AddEve(scenario.alice, 2, 60, "Csi", HIDDEN);
    InternetStackHelper().Install(NodeContainer(scenario.alice, scenario.bob));
    Ipv6AddressHelper addresses;
    const Inet6SocketAddress address(addresses.Assign(scenario.devices).GetAddress(1, 1), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", address).Install(scenario.bob);
    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate("320kbps"), 4000);
    source.SetAttribute("MaxBytes", UintegerValue(20'000));
    source.Install(scenario.alice).Start(Seconds(2));
    const SecrecyReport report = scenario.Run(4);
    NS_TEST_ASSERT_MSG_EQ(report.flows.size(), 1U, "neighbour discovery is public");
    const auto& [key, flow] = *report.flows.begin();
    WIRETAP_EXPECT_EQ(Ipv6Address::ConvertFrom(key.destination) == address.GetIpv6(), true, key);
    WIRETAP_EXPECT_EQ(flow.deliveredPackets, 5, "");
    WIRETAP_EXPECT_NEAR(flow.goodputBps * 4 / 8, 20'000, 1e-6, "");
    WIRETAP_EXPECT_NEAR(flow.leakedBits,
                        8 * 5 * (4000 + 8 + 40),
                        1e-6,
                        "at most each datagram's size");
}

WIRETAP_TEST(g_suite, WiredHop, "a leak stays with a packet across a wired hop")
{
    Scenario scenario(20e6, false);
    const auto first = AddLine(scenario, 2);
    const auto second = AddLine(scenario, 2);
    scenario.AddEve(first[0], 2, 60, "Csi", HIDDEN);
    NodeContainer nodes(first[0], first[1], second[0], second[1]);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper addresses("10.2.1.0", "255.255.255.0");
    addresses.Assign({scenario.devices.Get(0), scenario.devices.Get(1)});
    addresses.NewNetwork();
    const InetSocketAddress address(
        addresses.Assign({scenario.devices.Get(2), scenario.devices.Get(3)}).GetAddress(1),
        9);
    addresses.NewNetwork();
    PointToPointHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    wire.SetChannelAttribute("Delay", StringValue("20ms"));
    addresses.Assign(wire.Install(first[1], second[0]));
    const auto route = [](Ptr<Node> node, const char* gateway, uint32_t interface) {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(node->GetObject<Ipv4>())
            ->SetDefaultRoute(gateway, interface);
    };
    route(first[0], "10.2.1.2", 1);
    route(first[1], "10.2.3.2", 2);
    PacketSinkHelper("ns3::UdpSocketFactory", address).Install(second[1]);
    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate("80kbps"), 1000);
    source.Install(first[0]).Stop(Seconds(0.55));
    const SecrecyReport report = scenario.Run(1);
    WIRETAP_EXPECT_NEAR(report.total.goodputBps, 40e3, 1e-6, "");
    WIRETAP_EXPECT_EQ(report.total.secrecyThroughputBps, 0, "");
    WIRETAP_EXPECT_NEAR(report.links.at({2, 3}).secrecyThroughputBps,
                        40e3,
                        1e-6,
                        "nothing leaked on the last hop");
}

WIRETAP_TEST(g_suite,
             LongBroadcast,
             "a broadcast longer than an update reaches every neighbour once")
{
    Scenario scenario(20e6, false);
    const auto line = AddLine(scenario, 3);
    std::vector<uint32_t> sizes;
    for (const auto& node : line)
    {
        Listen<Ptr<const Packet>>(node->GetDevice(0), "MacRx", [&sizes](Ptr<const Packet> packet) {
            sizes.push_back(packet->GetSize());
        });
    }
    line[1]->GetDevice(0)->Send(Create<Packet>(1500), Mac48Address::GetBroadcast(), 0x88b5);
    WIRETAP_EXPECT_EQ(scenario.Run(0.01).total.goodputBps, 0, "it is public");
    WIRETAP_EXPECT_EQ(sizes == std::vector<uint32_t>(2, 1500), true, sizes.size());
}

WIRETAP_TEST(g_suite,
             Undeliverable,
             "a packet that is too large or for nobody is dropped with its reason")
{
    Scenario scenario;
    scenario.AddLink(1, 1, 20);
    const auto device = scenario.devices.Get(0);
    WIRETAP_EXPECT_EQ(device->Send(Create<Packet>(1501), scenario.devices.Get(1)->GetAddress(), 1),
                      false,
                      "");
    WIRETAP_EXPECT_EQ(device->Send(Create<Packet>(1), Mac48Address("02:00:00:00:00:99"), 1),
                      false,
                      "");
    WIRETAP_EXPECT_EQ(scenario.drops[DropReason::TOO_LARGE], 1, "");
    WIRETAP_EXPECT_EQ(scenario.drops[DropReason::UNKNOWN_ADDRESS], 1, "");
}

} // namespace
} // namespace ns3::wiretap::test
