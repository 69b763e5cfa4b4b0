// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/mobility-model.h"
#include "ns3/packet-sink.h"
#include "ns3/waveform-generator.h"

#include <Eigen/LU>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-interference");

using Eigen::Matrix2cd;
using namespace std::complex_literals;

const Eigen::MatrixXcd ONE = Eigen::MatrixXcd::Ones(1, 1);

/// @return log2 det(I + (I + interference)⁻¹ signal), by the textbook route
double
Information(const Matrix2cd& signal, const Matrix2cd& interference)
{
    const Matrix2cd noise = Matrix2cd::Identity() + interference;
    return std::log2(((noise + signal).determinant() / noise.determinant()).real());
}

/// Hands a device a packet for another at a given time, without IP.
void
SendAt(Time time, Ptr<Node> tx, Ptr<Node> rx, uint32_t bytes)
{
    Simulator::ScheduleWithContext(tx->GetId(), time, [=] {
        tx->GetDevice(0)->Send(Create<Packet>(bytes), rx->GetDevice(0)->GetAddress(), 0x88b5);
    });
}

/// Puts a WaveformGenerator with the devices' power and band on a new node. @return the node
Ptr<Node>
AddWaveform(Scenario& scenario)
{
    const auto node = scenario.AddNode();
    const auto density =
        Create<SpectrumValue>(Scenario::GetDevice(scenario.alice)->GetPhy()->GetRxSpectrumModel());
    *density = 0.1 / scenario.bandwidthHz;
    const auto generator = CreateObjectWithAttributes<WaveformGenerator>("Period",
                                                                         TimeValue(Seconds(10)),
                                                                         "DutyCycle",
                                                                         DoubleValue(1));
    generator->SetMobility(node->GetObject<MobilityModel>());
    generator->SetChannel(scenario.spectrum);
    generator->SetTxPowerSpectralDensity(density);
    node->AggregateObject(generator);
    Simulator::ScheduleNow(&WaveformGenerator::Start, generator);
    return node;
}

WIRETAP_TEST(g_suite,
             Overlap,
             "the mutual information under overlapping frames is the piecewise one")
{
    const Matrix2cd wanted{{1.0, 0.5i}, {-0.3, 0.8 + 0.2i}};
    const Matrix2cd unwanted{{0.4 - 0.7i, 0.1}, {0.9, -0.6i}};
    Scenario scenario;
    scenario.wiretap.SetPrecoder(PrecoderHelper("Isotropic"));
    scenario.AddLink(2, 2, 20);
    const auto hidden = scenario.AddDevice(2);
    const auto peer = scenario.AddDevice(2);
    scenario.SetSnr(hidden, peer, 20);
    scenario.SetSnr(hidden, scenario.bob, 10);
    scenario.Fix(scenario.alice, scenario.bob, wanted);
    scenario.Fix(hidden, scenario.bob, unwanted);

    std::map<uint32_t, std::pair<double, double>> spans; // of each sender's first frame, at Bob
    for (const auto& node : {scenario.alice, hidden})
    {
        Listen<const Frame&>(
            Scenario::GetDevice(node)->GetPhy(),
            "FrameSent",
            [&spans](const Frame& frame) {
                const double start = Simulator::Now().GetSeconds() + 10 / 299792458.0;
                spans.try_emplace(frame.txNode, start, start + frame.duration.GetSeconds());
            });
    }
    std::vector<double> informations;
    Listen<const Frame&, double>(
        Scenario::GetDevice(scenario.bob)->GetPhy(),
        "FrameLost",
        [&informations](const Frame&, double information) { informations.push_back(information); });
    SendAt(MicroSeconds(0), scenario.alice, scenario.bob, 800);
    SendAt(MicroSeconds(200), hidden, peer, 200);
    scenario.Run(0.001);

    const auto [start, end] = spans.at(0);
    const double share = (std::min(end, spans.at(2).second) - spans.at(2).first) / (end - start);
    WIRETAP_EXPECT_NEAR(share, 0.5, 0.4, "they overlap in part");
    const Matrix2cd signal = 50 * wanted * wanted.adjoint();
    const double expected = share * Information(signal, 5 * unwanted * unwanted.adjoint()) +
                            (1 - share) * Information(signal, Matrix2cd::Zero());
    NS_TEST_ASSERT_MSG_EQ(informations.size(), 1U, "the frame is lost");
    WIRETAP_EXPECT_NEAR(informations[0], expected, 1e-9, "");
}

WIRETAP_TEST(g_suite, HalfDuplex, "a device hears nothing while it transmits")
{
    Scenario scenario(20e6, false);
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
    scenario.wiretap.SetMacAttribute("MinContentionWindow", UintegerValue(0));
    scenario.wiretap.SetMacAttribute("MaxContentionWindow", UintegerValue(0));
    scenario.AddLink(1, 1, 20);
    SendAt(Time(0), scenario.alice, scenario.bob, 100);
    SendAt(Time(0), scenario.bob, scenario.alice, 100);
    const SecrecyMetrics total = scenario.Run(0.1).total;
    WIRETAP_EXPECT_EQ(total.frames, 16, "each is sent once and retried seven times");
    WIRETAP_EXPECT_EQ(total.connectionOutage, 1, "");
    WIRETAP_EXPECT_EQ(scenario.drops[DropReason::RETRY_LIMIT], 2, "");
}

/// @return the goodputs of two saturated links whose nodes hear the other link at this SNR
std::pair<double, double>
RunTwoLinks(double crossSnrDb, bool isIdeal, bool isSecondActive = true)
{
    Scenario scenario(20e6, isIdeal);
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
    scenario.AddLink(1, 1, 20);
    const auto carol = scenario.AddDevice(1);
    const auto dave = scenario.AddDevice(1);
    scenario.SetSnr(carol, dave, 20);
    for (const auto& node : {carol, dave})
    {
        scenario.SetSnr(scenario.alice, node, crossSnrDb);
        scenario.SetSnr(scenario.bob, node, crossSnrDb);
    }
    scenario.Saturate(scenario.alice, scenario.bob);
    if (isSecondActive)
    {
        scenario.SendUdp(carol, dave, 140e6, 1452, 0, 1);
    }
    SecrecyReport report = scenario.Run(1);
    return {report.links[{0, 1}].goodputBps, report.links[{2, 3}].goodputBps};
}

WIRETAP_TEST(g_suite, Sharing, "two links in range share the air, and two far apart each keep it")
{
    for (const bool isIdeal : {false, true})
    {
        const double alone = RunTwoLinks(-100, isIdeal, false).first;
        const auto [first, second] = RunTwoLinks(20, isIdeal);
        WIRETAP_EXPECT_NEAR(first / (first + second), 0.5, ShareTolerance(0.5, 1000), isIdeal);
        WIRETAP_EXPECT_NEAR((first + second) / alone, 0.95, 0.1, "collisions take a little");
        const auto [third, fourth] = RunTwoLinks(-100, isIdeal);
        WIRETAP_EXPECT_NEAR(third / alone, 1, 0.01, isIdeal);
        WIRETAP_EXPECT_NEAR(fourth / alone, 1, 0.01, isIdeal);
    }
}

WIRETAP_TEST(g_suite, FaintNeighbour, "the margin carries frames past a faint transmitter")
{
    const double alone = RunTwoLinks(-100, false, false).first;
    WIRETAP_EXPECT_NEAR(RunTwoLinks(-25, false).first / alone, 1, 0.01, "");
}

WIRETAP_TEST(g_suite, HiddenTerminal, "a link learns to plan against a hidden terminal")
{
    Scenario scenario(20e6, false);
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
    scenario.AddLink(1, 1, 20);
    const auto hidden = scenario.AddDevice(1);
    const auto peer = scenario.AddDevice(1);
    scenario.SetSnr(hidden, peer, 20);
    scenario.SetSnr(hidden, scenario.bob, 10);
    scenario.Saturate(hidden, peer);
    scenario.Saturate(scenario.alice, scenario.bob);
    const SecrecyMetrics link = scenario.Run(0.5).links.at({0, 1});
    WIRETAP_EXPECT_NEAR(link.connectionOutage, 0.1, 0.099, "");
    WIRETAP_EXPECT_NEAR(link.goodputBps / (20e6 * std::log2(1 + 100.0 / 11)), 0.7, 0.15, "");
}

WIRETAP_TEST(g_suite, AdaptiveMargin, "a link's margin grows until most of its frames get through")
{
    std::map<double, double> outages;
    for (const double stepDb : {0, 1})
    {
        Scenario scenario(1e6);
        scenario.wiretap.SetPlannerAttribute("MarginStepDb", DoubleValue(stepDb));
        scenario.wiretap.SetPlannerAttribute("BobEstimationError", DoubleValue(0.05));
        scenario.AddLink(2, 2, 20);
        outages[stepDb] = scenario.RunLink(2).connectionOutage;
    }
    WIRETAP_EXPECT_GE(outages[0], 0.45, "");
    WIRETAP_EXPECT_LE(outages[1], outages[0] / 2, "");
}

WIRETAP_TEST(g_suite, Cancelling, "Eve cancels other traffic unless told not to, and never noise")
{
    // She has an SNR of 10 from Alice and from a second transmitter, who covers Alice's frame.
    for (const auto& [source, cancels, snr] : {std::tuple{"data", true, 10.0},
                                               {"data", false, 10.0 / 11},
                                               {"waveform", true, 10.0 / 11},
                                               {"artificial", true, 10.0 / 6}})
    {
        Scenario scenario;
        scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
        scenario.AddLink(1, 1, 20);
        const auto eve = scenario.AddEve(scenario.alice,
                                         1,
                                         10,
                                         "Csi",
                                         StringValue("None"),
                                         "CancelsTraffic",
                                         BooleanValue(cancels));
        if (source == std::string("waveform"))
        {
            scenario.SetSnr(AddWaveform(scenario), eve, 10);
        }
        else
        {
            // Its data leaves the first antenna and its noise the second.
            const bool isNoise = source == std::string("artificial");
            scenario.wiretap.SetPrecoder(
                PrecoderHelper("ArtificialNoise", "SignalShare", DoubleValue(isNoise ? 0.5 : 1)));
            const auto other = scenario.AddDevice(2);
            const auto peer = scenario.AddDevice(1);
            scenario.SetSnr(other, peer, 0);
            scenario.SetSnr(other, eve, 10);
            scenario.Fix(other, peer, Eigen::MatrixXcd{{1, 0}});
            scenario.Fix(other, eve, Eigen::MatrixXcd{{1, 1}});
            SendAt(Time(0), other, peer, 1000);
        }
        double information = 0;
        Listen<const Frame&, const std::vector<Leak>&>(
            Scenario::GetDevice(scenario.alice)->GetPhy(),
            "FrameLeaked",
            [&information](const Frame&, const std::vector<Leak>& leaks) {
                information = leaks.at(0).mutualInformation;
            });
        SendAt(MicroSeconds(100), scenario.alice, scenario.bob, 100);
        scenario.Run(0.001);
        WIRETAP_EXPECT_NEAR(information, std::log2(1 + snr), 1e-9, source << " " << cancels);
    }
}

WIRETAP_TEST(g_suite,
             Waveform,
             "a WaveformGenerator is white noise, and a strong one holds the medium")
{
    for (const double snrAtAliceDb : {-100, 60})
    {
        Scenario scenario;
        scenario.wiretap.SetFadingModel(
            CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(2, 1)));
        scenario.AddLink(1, 2, 20);
        const auto generator = AddWaveform(scenario);
        scenario.SetSnr(generator, scenario.bob, 10);
        scenario.SetSnr(generator, scenario.alice, snrAtAliceDb);

        Simulator::Schedule(MicroSeconds(1),
                            [&scenario] { scenario.Saturate(scenario.alice, scenario.bob); });
        scenario.InstallInternet();
        const double share = scenario.Run(1).total.goodputBps / (1e6 * std::log2(1 + 200.0 / 11));
        WIRETAP_EXPECT_NEAR(share, snrAtAliceDb < 0 ? 0.975 : 0, 0.025, snrAtAliceDb);
    }
}

WIRETAP_TEST(g_suite,
             SteadyNoise,
             "a link learns steady noise in two frames, whatever its load and updates")
{
    for (const int periodMs : {1, 1000})
    {
        Scenario scenario(20e6, false);
        scenario.wiretap.SetChannelAttribute("UpdatePeriod", TimeValue(MilliSeconds(periodMs)));
        scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
        scenario.AddLink(1, 1, 30);
        scenario.SetSnr(AddWaveform(scenario), scenario.bob, 15);
        scenario.SendUdp(scenario.alice, scenario.bob, 8e3, 100, 0, 0.95);
        const SecrecyMetrics total = scenario.Run(1).total;
        WIRETAP_EXPECT_EQ(total.deliveredPackets, 9, periodMs);
        WIRETAP_EXPECT_EQ(total.frames, 9 + 2, periodMs);
    }
}

WIRETAP_TEST(g_suite, HostileJammer, "a jammer takes one of Bob's dimensions while it is on")
{
    const Matrix2cd wanted{{1.0, 0.5i}, {-0.3, 0.8}};
    const Eigen::Vector2cd jamming{0.6, 0.8i};
    Scenario scenario;
    scenario.wiretap.SetPrecoder(PrecoderHelper("Isotropic"));
    scenario.AddLink(2, 2, 20);
    const auto jammer = scenario.AddNode();
    scenario.wiretap.InstallJammers(jammer,
                                    "StartTime",
                                    TimeValue(MilliSeconds(2)),
                                    "StopTime",
                                    TimeValue(MilliSeconds(4)));
    scenario.SetSnr(jammer, scenario.bob, 30);
    scenario.Fix(scenario.alice, scenario.bob, wanted);
    scenario.Fix(jammer, scenario.bob, jamming);
    WIRETAP_EXPECT_EQ(scenario.RunLink(0.006).connectionOutage, 0, "");
    for (int update = 0; update < 6; ++update)
    {
        const double power = update == 2 || update == 3 ? 1000 : 0;
        WIRETAP_EXPECT_NEAR(
            scenario.updates.at(update).bobRate,
            Information(50 * wanted * wanted.adjoint(), power * jamming * jamming.adjoint()),
            1e-9,
            update);
    }
}

WIRETAP_TEST(g_suite,
             FriendlyJammer,
             "a friendly jammer near Eve raises secrecy throughput and spares Bob")
{
    std::map<std::string, SecrecyMetrics> totals;
    std::map<std::string, double> bobRates;
    for (const std::string jamming : {"none", "unsteered", "steered"})
    {
        Scenario scenario;
        scenario.wiretap.SetPrecoder(PrecoderHelper("WaterFilling"));
        scenario.AddLink(2, 2, 20);
        const auto eve = scenario.AddEve(scenario.alice, 2, 20);
        if (jamming != "none")
        {
            const auto node = scenario.AddNode();
            const auto jammer =
                scenario.wiretap.InstallJammers(node, "Antennas", UintegerValue(4)).at(0);
            scenario.SetSnr(node, eve, 30);
            scenario.SetSnr(node, scenario.bob, 10);
            if (jamming == "steered")
            {
                jammer->Protect(Scenario::GetDevice(scenario.bob));
            }
        }
        totals[jamming] = scenario.RunLink(0.3);
        bobRates[jamming] = scenario.updates.back().bobRate;
        WIRETAP_EXPECT_EQ(totals[jamming].leakedBits, 0, jamming);
    }
    WIRETAP_EXPECT_GE(totals["unsteered"].secrecyThroughputBps,
                      2 * totals["none"].secrecyThroughputBps,
                      "");
    WIRETAP_EXPECT_GE(totals["steered"].secrecyThroughputBps,
                      1.5 * totals["unsteered"].secrecyThroughputBps,
                      "");
    WIRETAP_EXPECT_NEAR(bobRates["steered"], bobRates["none"], 1e-9, "the null is exact");
}

} // namespace
} // namespace ns3::wiretap::test
