// SPDX-License-Identifier: GPL-2.0-or-later

// The quick path of large networks against the exhaustive one, which Neighbours = 0 chooses.

#include "../wiretap-scenario.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/packet-sink.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-phy.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-scale");

/// A loss that follows the distance, but of a type that the module does not know.
class OwnLoss : public LogDistancePropagationLossModel
{
};

/// What a network did. A frame is named by its sender, its number and its time.
struct Outcome
{
    using Name = std::tuple<uint32_t, uint64_t, Time>;

    std::set<Name> decoded;                           ///< With the receiver in place of the sender
    std::map<Name, std::map<uint32_t, double>> leaks; ///< The share of each eavesdropper
    SecrecyMetrics total;                             ///< The monitor's
    uint64_t events{0};                               ///< Of the simulator
    bool warnsOfBounds{false};                        ///< Whether the report does
};

/// A grid in which every second node sends to the next, with an eavesdropper for each ten.
struct Grid
{
    uint32_t nodes{240};                                    ///< In rows of 16
    double spacingM{60};                                    ///< Between them
    double speedMps{0};                                     ///< The most along each axis
    double seconds{0.006};                                  ///< Of the run
    const char* csi{"None"};                                ///< Of the eavesdroppers
    bool hasBroadcasts{false};                              ///< From one sender in ten
    std::function<void(WiretapHelper&)> configure{nullptr}; ///< Before anything is installed
    bool cancelsTraffic{true};                              ///< The eavesdroppers

    Outcome Run(uint32_t neighbours) const;
};

void
Send(Ptr<NetDevice> device, Address to)
{
    device->Send(Create<Packet>(1000), to, 0x88b5);
    Simulator::Schedule(MilliSeconds(2), &Send, device, to);
}

bool
WarnsOfBounds(const SecrecyReport& report)
{
    return JoinWarnings(report).find("Neighbours") != std::string::npos;
}

/// At fixed and easy rates nothing that a receiver measures changes which frames are sent.
void
FixRates(WiretapHelper& wiretap, const std::string& precoder, double redundancyRate)
{
    wiretap.SetPrecoder(PrecoderHelper(precoder));
    wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(4));
    wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(redundancyRate));
}

Outcome
Grid::Run(uint32_t neighbours) const
{
    KeyedRandom random({1});
    const NodeContainer all(nodes);
    const NodeContainer eves(nodes / 10);
    const auto place = [&](Ptr<Node> node, uint32_t cell, double offset) {
        const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
        const uint32_t row = cell / 16;
        mobility->SetPosition({spacingM * (cell % 16 + offset), spacingM * (row + offset), 0});
        mobility->SetVelocity({speedMps * random.GetUniform(), speedMps * random.GetUniform(), 0});
        node->AggregateObject(mobility);
    };
    for (uint32_t i = 0; i < nodes; ++i)
    {
        place(all.Get(i), i, 0);
    }
    for (uint32_t i = 0; i < eves.GetN(); ++i)
    {
        place(eves.Get(i), 10 * i + 3, 0.5);
    }
    WiretapHelper wiretap;
    wiretap.SetChannelAttribute("Neighbours", UintegerValue(neighbours));
    wiretap.SetPhyAttribute("Antennas", UintegerValue(4));
    if (configure)
    {
        configure(wiretap);
    }
    const auto devices = wiretap.Install(all);
    wiretap.InstallEavesdroppers(eves,
                                 "Antennas",
                                 UintegerValue(2),
                                 "Csi",
                                 StringValue(csi),
                                 "CancelsTraffic",
                                 BooleanValue(cancelsTraffic));
    wiretap.AssignStreams(devices, 0);
    const auto monitor = wiretap.InstallMonitor();

    Outcome outcome;
    for (uint32_t i = 0; i < nodes; ++i)
    {
        const auto phy = Scenario::GetDevice(all.Get(i))->GetPhy();
        Listen<const Frame&, double>(
            phy,
            "FrameReceived",
            [&outcome, i](const Frame& frame, double) {
                outcome.decoded.insert({i, frame.sequence, Simulator::Now()});
            });
        Listen<const Frame&, const std::vector<Leak>&>(
            phy,
            "FrameLeaked",
            [&outcome, i](const Frame& frame, const std::vector<Leak>& leaks) {
                for (const Leak& leak : leaks)
                {
                    outcome.leaks[{i, frame.sequence, Simulator::Now()}][leak.eveNode] = leak.share;
                }
            });
        if (const auto device = devices.Get(i); i % 2 == 0)
        {
            Simulator::ScheduleWithContext(i,
                                           Seconds(0.002 * random.GetUniform()),
                                           &Send,
                                           device,
                                           hasBroadcasts && i % 20 == 0
                                               ? device->GetBroadcast()
                                               : devices.Get(i + 1)->GetAddress());
        }
    }
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    const SecrecyReport report = monitor->GetReport();
    outcome.total = report.total;
    outcome.warnsOfBounds = WarnsOfBounds(report);
    outcome.events = Simulator::GetEventCount();
    Simulator::Destroy();
    return outcome;
}

double
GetLargest(const std::map<uint32_t, double>& shares)
{
    double largest = 0;
    for (const auto& [eve, share] : shares)
    {
        largest = std::max(largest, share);
    }
    return largest;
}

WIRETAP_TEST(g_suite, Direct, "a frame that goes only to its neighbours does all that it did")
{
    const auto limitLoss = [](WiretapHelper& wiretap) {
        wiretap.GetChannel()->GetSpectrumChannel()->SetAttribute("MaxLossDb", DoubleValue(112));
    };
    const auto addLoss = [](WiretapHelper& wiretap) {
        const auto loss = CreateObject<OwnLoss>();
        loss->SetReference(1, -20); // A gain that ends far away
        loss->SetPathLossExponent(1);
        wiretap.GetChannel()->GetSpectrumChannel()->AddPropagationLossModel(loss);
    };
    const std::map<std::string, Grid> grids{
        {"broadcasts", {80, 60, 0, 0.004, "None", true}},
        {"ideal", {80, 40, 0, 0.004, "Perfect", false, &WiretapHelper::SetIdeal}},
        {"MaxLossDb", {80, 60, 0, 0.004, "None", true, limitLoss}},
        {"own loss", {80, 60, 0, 0.004, "None", false, addLoss}}};
    for (const auto& [name, grid] : grids)
    {
        const Outcome exhaustive = grid.Run(0);
        const Outcome direct = grid.Run(1000);
        WIRETAP_EXPECT_GE(exhaustive.decoded.size(), 60, name);
        WIRETAP_EXPECT_EQ(direct.decoded == exhaustive.decoded, true, name);
        WIRETAP_EXPECT_EQ(direct.leaks.size(), exhaustive.leaks.size(), name);
        WIRETAP_EXPECT_NEAR(direct.total.leakedBits, exhaustive.total.leakedBits, 1e-3, name);
        WIRETAP_EXPECT_LE(direct.events + 1000, exhaustive.events, name << " did not go directly");
    }
}

WIRETAP_TEST(g_suite, SameLeaks, "among 240 nodes the same frames leak, by as much, to no fewer")
{
    Grid grid;
    grid.configure = [](WiretapHelper& wiretap) { FixRates(wiretap, "ArtificialNoise", 1); };
    const Outcome exhaustive = grid.Run(0);
    Outcome quick = grid.Run(8);
    WIRETAP_EXPECT_GE(exhaustive.total.secrecyOutage, 0.1, "");
    WIRETAP_EXPECT_LE(exhaustive.total.secrecyOutage, 0.95, "");
    WIRETAP_EXPECT_EQ(quick.leaks.size(), exhaustive.leaks.size(), "");
    int bounded = 0;
    for (const auto& [frame, shares] : exhaustive.leaks)
    {
        auto& bounds = quick.leaks[frame];
        WIRETAP_EXPECT_NEAR(GetLargest(bounds), GetLargest(shares), 1e-9, "");
        for (const auto& [eve, share] : shares)
        {
            WIRETAP_EXPECT_GE(bounds[eve], share - 1e-9, "");
            bounded += bounds[eve] > share + 1e-9 ? 1 : 0;
        }
    }
    WIRETAP_EXPECT_GE(bounded, 1, "the bound was never used");
    WIRETAP_EXPECT_NEAR(quick.total.leakedBits, exhaustive.total.leakedBits, 1e-3, "");
    WIRETAP_EXPECT_EQ(quick.total.secrecyThroughputBps, exhaustive.total.secrecyThroughputBps, "");
}

WIRETAP_TEST(g_suite, Told, "a run warns of the bounds when they raise an eavesdropper's leaks")
{
    for (const auto& [precoder, cancels, isRaised] : {std::tuple{"Isotropic", true, false},
                                                      {"Isotropic", false, true},
                                                      {"ArtificialNoise", true, true}})
    {
        Grid grid{120, 40, 0, 0.002};
        grid.cancelsTraffic = cancels;
        grid.configure = [name = precoder](WiretapHelper& wiretap) {
            FixRates(wiretap, name, 0.1);
        };
        const Outcome exhaustive = grid.Run(0);
        Outcome quick = grid.Run(8);
        double excess = 0;
        for (const auto& [frame, shares] : exhaustive.leaks)
        {
            for (const auto& [eve, share] : shares)
            {
                excess = std::max(excess, quick.leaks[frame][eve] - share);
            }
        }
        WIRETAP_EXPECT_GE(exhaustive.leaks.size(), 10, precoder << cancels);
        WIRETAP_EXPECT_EQ(excess > 1e-9, isRaised, precoder << cancels);
        WIRETAP_EXPECT_EQ(quick.warnsOfBounds, isRaised, precoder << cancels);
        WIRETAP_EXPECT_EQ(exhaustive.warnsOfBounds, false, precoder << cancels);
    }
}

/// A flow over three hops, whose middle one is overheard by its untrusted ends and two outsiders.
/// Both outsiders, and nobody else, may also hear a busy link, which they do not cancel.
SecrecyReport
RunChain(uint32_t neighbours, const std::array<bool, 2>& areHindered)
{
    Scenario s;
    s.wiretap.SetChannelAttribute("Neighbours", UintegerValue(neighbours));
    FixRates(s.wiretap, "Isotropic", 0.5);
    const std::vector line{s.AddDevice(1), s.AddDevice(1), s.AddDevice(1), s.AddDevice(1)};
    for (size_t i = 0; i < line.size(); ++i)
    {
        for (size_t j = 0; j < i; ++j)
        {
            s.SetSnr(line[i], line[j], 40);
        }
    }
    s.wiretap.MarkUntrusted(NodeContainer(line[0], line[3]), "Csi", StringValue("None"));
    s.AddLink(1, 1, 40);
    for (size_t i = 0; i < areHindered.size(); ++i)
    {
        const auto eve = s.AddEve(line[1],
                                  1,
                                  i == 0 ? 6 : 0,
                                  "Csi",
                                  StringValue("None"),
                                  "CancelsTraffic",
                                  BooleanValue(false));
        if (areHindered[i])
        {
            s.SetSnr(s.alice, eve, 10);
        }
    }
    s.RouteAlong(line);
    s.Saturate(s.alice, s.bob);
    s.SendUdp(line[0], line[3], 2e5, 200, 0, 0.2);
    return s.Run(0.2);
}

WIRETAP_TEST(g_suite, OwnEnds, "the totals are exact though a flow's own ends hear the most")
{
    for (const auto areHindered : {std::array{true, true}, {false, true}})
    {
        const SecrecyReport full = RunChain(1000, areHindered);
        const SecrecyReport quick = RunChain(1, areHindered);
        WIRETAP_EXPECT_GE(full.total.leakedBits, 100, "");
        WIRETAP_EXPECT_NEAR(quick.total.leakedBits, full.total.leakedBits, 1e-6, "");
        WIRETAP_EXPECT_EQ(quick.total.secrecyOutage, full.total.secrecyOutage, "");
        WIRETAP_EXPECT_EQ(quick.total.secrecyThroughputBps, full.total.secrecyThroughputBps, "");
        // The weakest is the last node. She is hindered, whether or not the stronger ones are.
        WIRETAP_EXPECT_GE(quick.eavesdroppers.rbegin()->second.leakedBits,
                          full.eavesdroppers.rbegin()->second.leakedBits + 1,
                          "");
        WIRETAP_EXPECT_EQ(WarnsOfBounds(quick), true, "");
        WIRETAP_EXPECT_EQ(WarnsOfBounds(full), false, "");
    }
}

WIRETAP_TEST(g_suite, Alone, "a link that has the air to itself draws no warning of bounds")
{
    Scenario s;
    s.AddLink(2, 2, 20);
    for (int i = 0; i < 12; ++i)
    {
        s.AddEve(s.alice, 1, 5, "Csi", StringValue("None"), "CancelsTraffic", BooleanValue(false));
    }
    s.Saturate(s.alice, s.bob);
    const SecrecyReport report = s.Run(0.02);
    WIRETAP_EXPECT_EQ(report.total.secrecyOutage, 1, "");
    WIRETAP_EXPECT_EQ(WarnsOfBounds(report), false, "");
}

WIRETAP_TEST(g_suite, SameMetrics, "among 240 moving nodes that adapt, the metrics agree")
{
    const Grid grid{240, 60, 30, 0.012, "Perfect"};
    const SecrecyMetrics exhaustive = grid.Run(0).total;
    const SecrecyMetrics quick = grid.Run(8).total;
    WIRETAP_EXPECT_EQ(quick.secrecyOutage + exhaustive.secrecyOutage, 0, "");
    WIRETAP_EXPECT_NEAR(quick.secrecyThroughputBps / exhaustive.secrecyThroughputBps, 1, 0.02, "");
    WIRETAP_EXPECT_NEAR(quick.meanSecrecyRate / exhaustive.meanSecrecyRate, 1, 0.02, "");
    WIRETAP_EXPECT_NEAR(quick.connectionOutage,
                        exhaustive.connectionOutage,
                        ShareTolerance(exhaustive.connectionOutage, exhaustive.frames),
                        "");
}

WIRETAP_TEST(g_suite, SpectrumTraces, "the spectrum channel's own traces miss no frame")
{
    for (const bool tracesLoss : {false, true})
    {
        Scenario s;
        s.AddLink(2, 2, 20);
        s.AddDevice(1); // Out of everyone's range
        uint64_t signals = 0;
        uint64_t losses = 0;
        Listen<Ptr<SpectrumSignalParameters>>(s.spectrum, "TxSigParams", [&](auto) { ++signals; });
        if (tracesLoss)
        {
            using Phy = Ptr<const SpectrumPhy>;
            Listen<Phy, Phy, double>(s.spectrum, "PathLoss", [&](Phy, Phy, double) { ++losses; });
        }
        WIRETAP_EXPECT_EQ(s.RunLink(0.02).frames > 0, true, "");
        const auto frames = s.wiretap.InstallMonitor()->GetReport().total.frames;
        WIRETAP_EXPECT_EQ(signals, frames, "");
        WIRETAP_EXPECT_EQ(losses, tracesLoss ? 2 * frames : 0, "");
    }
}

} // namespace
} // namespace ns3::wiretap::test
