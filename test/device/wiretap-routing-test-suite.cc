// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/aodv-helper.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/packet-sink.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-routing");

WIRETAP_TEST(g_suite,
             MovingDestination,
             "OLSR and AODV follow a destination that moves out of range")
{
    const OlsrHelper olsr;
    const AodvHelper aodv;
    for (const Ipv4RoutingHelper* routing :
         std::initializer_list<const Ipv4RoutingHelper*>{&olsr, &aodv})
    {
        // The SNR is 19 dB at 40 m and 10 dB at 80 m, where broadcasts hardly get through.
        Scenario scenario(20e6, false);
        scenario.wiretap.SetSpectrumChannel(nullptr);
        scenario.wiretap.SetMacAttribute("BasicRate", DoubleValue(14));
        scenario.wiretap.SetClassifier(MakeCallback(&IsUserData));
        scenario.wiretap.SetPhyAttribute("Antennas", UintegerValue(4));
        NodeContainer nodes(3);
        std::vector<Ptr<ConstantVelocityMobilityModel>> positions;
        for (uint32_t i = 0; i < 3; ++i)
        {
            nodes.Get(i)->AggregateObject(
                positions.emplace_back(CreateObject<ConstantVelocityMobilityModel>()));
            positions[i]->SetPosition({std::min(i, 1U) * 40.0, i * 2.0, 0});
        }
        Simulator::Schedule(Seconds(10), [&positions] { positions[2]->SetVelocity({10, 0, 0}); });
        Simulator::Schedule(Seconds(15), [&positions] { positions[2]->SetVelocity({0, 0, 0}); });
        scenario.devices = scenario.wiretap.Install(nodes);
        InternetStackHelper internet;
        internet.SetRoutingHelper(*routing);
        internet.Install(nodes);
        internet.AssignStreams(nodes, 100);
        OlsrHelper().AssignStreams(nodes, 200);
        AodvHelper().AssignStreams(nodes, 300);
        scenario.InstallInternet(false);
        const auto early = scenario.SendUdp(nodes.Get(0), nodes.Get(2), 80e3, 1000, 8, 9.05);
        const auto late = scenario.SendUdp(nodes.Get(0), nodes.Get(2), 80e3, 1000, 35, 36.05);
        SecrecyReport report = scenario.Run(37);
        WIRETAP_EXPECT_EQ(early->GetTotalRx(), 10'000, (routing == &olsr ? "OLSR" : "AODV"));
        WIRETAP_EXPECT_EQ(late->GetTotalRx(), 10'000, (routing == &olsr ? "OLSR" : "AODV"));
        WIRETAP_EXPECT_EQ((report.links[{1, 2}].deliveredPackets), 10, "the late ones are relayed");
        WIRETAP_EXPECT_EQ(report.flows.size(), 2, "routing control is public");
    }
}

} // namespace
} // namespace ns3::wiretap::test
