// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/wifi-net-device.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-wifi");

/// @return the bits per second that a wiretap link and an 802.11a link deliver on one channel
std::pair<double, double>
RunBesideWifi(double snrAtOurReceiverDb, double snrAtTheirReceiverDb)
{
    Scenario scenario(20e6, false);
    scenario.AddLink(2, 2, 25);
    const NodeContainer stations(scenario.AddNode(), scenario.AddNode());
    scenario.SetSnr(stations.Get(0), stations.Get(1), 35);
    scenario.SetSnr(stations.Get(0), scenario.bob, snrAtOurReceiverDb);
    scenario.SetSnr(scenario.alice, stations.Get(1), snrAtTheirReceiverDb);

    SpectrumWifiPhyHelper phy;
    phy.SetChannel(scenario.spectrum);
    phy.Set("ChannelSettings", StringValue("{36, 20, BAND_5GHZ, 0}"));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("OfdmRate54Mbps"));
    const NetDeviceContainer wifiDevices = wifi.Install(phy, mac, stations);
    wifi.AssignStreams(wifiDevices, 500);
    scenario.devices.Add(wifiDevices);

    const auto theirs = scenario.SendUdp(stations.Get(0), stations.Get(1), 40e6, 1400, 0, 1);
    const auto ours = scenario.Saturate(scenario.alice, scenario.bob);
    scenario.Run(0.2);
    return {8 * ours->GetTotalRx() / 0.2, 8 * theirs->GetTotalRx() / 0.2};
}

WIRETAP_TEST(g_suite, Coexistence, "Wi-Fi interferes with us, and we with it")
{
    const auto [ours, theirs] = RunBesideWifi(-100, -100);
    WIRETAP_EXPECT_GE(theirs, 25e6, "802.11a carries about 30 Mbit/s");
    const auto [oursJammed, theirsSpared] = RunBesideWifi(25, -100);
    WIRETAP_EXPECT_LE(oursJammed, 0.6 * ours, "");
    WIRETAP_EXPECT_GE(oursJammed, 0.05 * ours, "the link adapts");
    WIRETAP_EXPECT_NEAR(theirsSpared / theirs, 1, 0.05, "");
    const auto [oursSpared, theirsJammed] = RunBesideWifi(-100, 25);
    WIRETAP_EXPECT_NEAR(oursSpared / ours, 1, 0.05, "");
    WIRETAP_EXPECT_LE(theirsJammed, 0.2 * theirs, "");
}

} // namespace
} // namespace ns3::wiretap::test
