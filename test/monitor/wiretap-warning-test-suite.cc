// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/traffic-control-helper.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-warning");

const StringValue HIDDEN("None");
const StringValue STATISTICAL("Statistical");

/// @return the warnings, a line each, of a link at 20 dB with Eve at 0 dB, after a change to it
std::string
Warn(double seconds, const std::function<void(Scenario&)>& change)
{
    Scenario scenario;
    scenario.AddLink(1, 1, 20);
    scenario.AddEve(scenario.alice, 1, 0);
    change(scenario);
    return JoinWarnings(scenario.Run(seconds));
}

void
Send(Scenario& s, double startS = 0, double stopS = 100)
{
    s.SendUdp(s.alice, s.bob, 80e3, 100, startS, stopS);
}

/// Expects one warning, with this text in it, after statements that may use a Scenario s.
#define EXPECT_WARNING(text, seconds, ...)                                                         \
    do                                                                                             \
    {                                                                                              \
        const std::string lines = Warn(seconds, [&](Scenario& s) { __VA_ARGS__; });                \
        WIRETAP_EXPECT_CONTAINS(lines, text);                                                      \
        WIRETAP_EXPECT_EQ(std::count(lines.begin(), lines.end(), '\n'), 1, lines);                 \
    } while (false)

WIRETAP_TEST(g_suite, Sound, "a sound script gets no warning")
{
    NS_TEST_EXPECT_MSG_EQ(Warn(1, [](Scenario& s) { Send(s); }), "", "");
    NS_TEST_EXPECT_MSG_EQ(Warn(2,
                               [](Scenario& s) {
                                   s.AddEve(s.alice, 1, 5, "Csi", STATISTICAL);
                                   s.Saturate(s.alice, s.bob);
                               }),
                          "",
                          "");
}

WIRETAP_TEST(g_suite, NothingArrived, "when nothing arrives the likeliest cause is named")
{
    EXPECT_WARNING("nothing arrived. Most likely ARP", 6, s.SetSnr(s.alice, s.bob, -60);
                   s.InstallInternet(false);
                   Send(s));
    EXPECT_WARNING("nothing arrived. Most likely there was no route", 1, s.InstallInternet();
                   OnOffHelper source("ns3::UdpSocketFactory", InetSocketAddress("10.9.9.9", 9));
                   source.SetConstantRate(DataRate("80kbps"), 100);
                   source.Install(s.alice));
    for (const double seconds : {0.2, 2.0})
    {
        EXPECT_WARNING("nothing arrived. Most likely a link had no secrecy rate",
                       seconds,
                       s.AddEve(s.alice, 4, 90);
                       Send(s));
    }
    EXPECT_WARNING("dropped above the device", 1, s.InstallInternet(); TrafficControlHelper control;
                   control.Uninstall(s.devices);
                   control.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("10B"));
                   control.Install(s.devices);
                   Send(s));
}

WIRETAP_TEST(g_suite, Trivial, "secrecy against nobody is called trivial")
{
    EXPECT_WARNING("No eavesdropper is in range of any link on channel 0",
                   1,
                   s.SetSnr(s.alice, NodeList::GetNode(2), -100);
                   Send(s));

    // Eve is near the second link, but not on its channel.
    EXPECT_WARNING("No eavesdropper is in range of any link on channel 1", 1, WiretapHelper second;
                   const auto link = second.Install(NodeContainer(s.AddNode(), s.AddNode()));
                   second.Watch(link.Get(0), link.Get(1));
                   Send(s));
}

WIRETAP_TEST(g_suite, HalfDeaf, "an untrusted node's second channel is not passed over in silence")
{
    EXPECT_WARNING("untrusted node 1 has a device on a wiretap channel that she does not overhear",
                   1,
                   WiretapHelper().Install(NodeContainer(s.bob, s.AddNode()));
                   s.wiretap.MarkUntrusted(s.bob);
                   Send(s));
}

WIRETAP_TEST(g_suite, Idle, "idle time is reported, and StartTime and StopTime leave it out")
{
    EXPECT_WARNING("of 10 s, traffic flowed from 0.01 s to 0.99", 10, Send(s, 0, 0.995));
    EXPECT_WARNING("with pauses of up to 4", 10, Send(s, 0, 0.5); Send(s, 4.5, 5); Send(s, 9));
    EXPECT_WARNING("no traffic flowed from 2 s to 3 s", 3, Send(s, 0, 1);
                   s.wiretap.InstallMonitor()->SetAttribute("StartTime", TimeValue(Seconds(2))));
    EXPECT_WARNING("has not reached the monitor's StartTime", 1, Send(s);
                   s.wiretap.InstallMonitor()->SetAttribute("StartTime", TimeValue(Seconds(2))));

    Scenario scenario;
    scenario.AddLink(2, 2, 20);
    scenario.AddEve(scenario.alice, 1, 0);
    Send(scenario, 0.505, 3);
    const auto monitor = scenario.wiretap.InstallMonitor();
    monitor->SetAttribute("StartTime", TimeValue(Seconds(1)));
    monitor->SetAttribute("StopTime", TimeValue(Seconds(2.25)));
    Time lastSample;
    Listen<const SecrecyReport&>(monitor, "Sample", [&](const SecrecyReport& sample) {
        lastSample = sample.end;
    });
    const SecrecyReport report = scenario.Run(10);
    WIRETAP_EXPECT_EQ(report.warnings.size(), 0, "");
    WIRETAP_EXPECT_NEAR(report.total.secrecyThroughputBps, 80e3, 1e-6, "");
    WIRETAP_EXPECT_EQ(report.end.GetSeconds(), 2.25, "");
    WIRETAP_EXPECT_EQ(lastSample.GetSeconds(), 2.25, "");
}

WIRETAP_TEST(g_suite, Target, "an outage far from its target is reported")
{
    EXPECT_WARNING("is far from the target of 0.1", 1, s.AddEve(s.alice, 1, 5, "Csi", STATISTICAL);
                   s.AddEve(s.alice, 1, 10, "Csi", HIDDEN);
                   s.Saturate(s.alice, s.bob));
}

WIRETAP_TEST(g_suite, Unaccounted, "goodput that is unaccounted for is reported")
{
    EXPECT_WARNING(
        "100 % of the goodput is unaccounted for", 1, Send(s);
        Listen<Ptr<const Packet>>(s.devices.Get(0), "MacTx", [](Ptr<const Packet> packet) {
            ConstCast<Packet>(packet)->RemoveAllByteTags();
        }));
}

WIRETAP_TEST(g_suite, Once, "a warning is printed once, and only after the run")
{
    const std::string printed = AbortOf([] {
        {
            Scenario scenario;
            scenario.AddLink(1, 1, 20);
            Send(scenario);
            const auto monitor = scenario.wiretap.InstallMonitor();
            // At this time nothing has arrived yet.
            Simulator::Schedule(MilliSeconds(10) + NanoSeconds(1), [=] { monitor->GetReport(); });
            scenario.Run(1);
            monitor->GetReport();
        }
        std::terminate();
    });
    WIRETAP_EXPECT_CONTAINS(printed, "wiretap: warning: No eavesdropper");
    WIRETAP_EXPECT_EQ(std::count(printed.begin(), printed.end(), '\n'), 1, printed);
}

} // namespace
} // namespace ns3::wiretap::test
