// SPDX-License-Identifier: GPL-2.0-or-later

// Who sets a surface, for whom, and from what knowledge.

#include "wiretap-hall.h"

#include "ns3/constant-velocity-mobility-model.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-surface-control");

WIRETAP_TEST(g_suite, Perfect, "with perfect knowledge nothing leaks, on anybody's link")
{
    for (const char* controller : {"Secrecy", "Random"})
    {
        Hall hall(false, 2);
        Scenario& s = hall.s;
        s.wiretap.SetChannelAttribute("Subbands", UintegerValue(2));
        const auto surface = hall.Build(4, 2);
        WiretapHelper::GiveSurface(surface, hall.GetAlice(), controller);
        const auto eve = hall.AddEve("Perfect", {15, 8, 0});
        hall.AddEve("Perfect", {12, -9, 1});

        // Another link passes that surface, and one of Eve's that moves.
        const auto carol = Hall::Move(s.AddDevice(2), {14, 3, 0});
        const auto dave = Hall::Move(s.AddDevice(2), {14, 4, 0});
        const auto node = CreateObject<Node>();
        const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
        mobility->SetPosition({0, 5, 0});
        mobility->SetVelocity({0, 20, 0});
        node->AggregateObject(mobility);
        Simulator::Schedule(MicroSeconds(20300), [mobility] { mobility->SetVelocity({20, 0, 0}); });
        WiretapHelper::GiveSurfaceToEve(
            s.wiretap.InstallSurfaces(node, "Rows", UintegerValue(1))[0],
            eve,
            hall.GetAlice());
        s.Saturate(carol, dave);

        WIRETAP_EXPECT_EQ(s.RunLink(0.1).leakedBits, 0, controller);
        const auto links = s.wiretap.InstallMonitor()->GetReport().links;
        WIRETAP_EXPECT_GE(links.at({carol->GetId(), dave->GetId()}).frames, 20, controller);
        WIRETAP_EXPECT_GE(links.at({s.alice->GetId(), s.bob->GetId()}).frames, 20, controller);
    }
}

WIRETAP_TEST(g_suite, Controllers, "heeding Eve beats heeding Bob alone, which beats chance")
{
    std::map<std::string, double> rates;
    for (const char* controller : {"Secrecy", "Capacity", "Random"})
    {
        Hall hall(false, 2);
        const auto surface = hall.Build(4);
        WiretapHelper::GiveSurface(surface, hall.GetAlice(), controller);
        hall.AddEve("Perfect", {15, 8, 0});
        hall.AddEve("Perfect", {12, -9, 1});
        rates[controller] = hall.s.RunLink(0.05).meanSecrecyRate;
    }
    WIRETAP_EXPECT_GE(rates["Secrecy"], rates["Capacity"] + 1, "");
    WIRETAP_EXPECT_GE(rates["Capacity"], rates["Random"] + 1, "");
}

WIRETAP_TEST(g_suite,
             LateEve,
             "an old or a noisy channel to Eve is old or noisy over the surface too")
{
    for (const auto& [name, value] :
         {std::pair{"EveFeedbackDelay", "1ms"}, {"EveEstimationError", "1"}})
    {
        // What Alice believes of Eve is then as likely to be above the truth as below.
        Hall hall(false);
        hall.s.wiretap.SetPlannerAttribute(name, StringValue(value));
        const auto surface = hall.Build(4);
        WiretapHelper::GiveSurface(surface, hall.GetAlice(), "Capacity");
        hall.AddEve("Perfect", {200, 50, 0});
        hall.Measure(1);
        WIRETAP_EXPECT_NEAR(hall.total.secrecyOutage, 0.5, ShareTolerance(0.5, 1000), name);
    }
}

WIRETAP_TEST(g_suite, FalseNull, "a plan believes in the null that its controller believes in")
{
    Hall hall(false);
    hall.s.wiretap.SetPlannerAttribute("EveEstimationError", DoubleValue(0.01));
    hall.s.wiretap.SetPlannerAttribute("RedundancyMargin", DoubleValue(1));
    const auto surface = hall.Build(8);
    WiretapHelper::GiveSurface(surface, hall.GetAlice());
    hall.AddEve("Perfect", {20, 0.5, 0});
    hall.Measure(0.1);
    // The error leaves her a mean SNR of 0.01 N β P / σ², which is 28, and a leak takes only 1.
    WIRETAP_EXPECT_NEAR(hall.s.updates.back().redundancyRate, 1, 0.01, "");
    WIRETAP_EXPECT_NEAR(hall.total.secrecyOutage, 0.965, ShareTolerance(0.965, 100), "");
}

WIRETAP_TEST(g_suite, Protected, "a plan allows for the noise that a surface leads round a null")
{
    Hall hall(false);
    Scenario& s = hall.s;
    s.wiretap.SetPlannerAttribute("BobEstimationError", DoubleValue(1e-12));
    s.wiretap.SetPlannerAttribute("RateMarginDb", DoubleValue(0.5));
    hall.Build(4);
    s.wiretap.InstallJammers(Hall::Move(s.AddNode(), {10, 5, 0}), "Antennas", UintegerValue(2))[0]
        ->Protect(Scenario::GetDevice(s.bob));
    const SecrecyMetrics total = s.RunLink(0.05);
    WIRETAP_EXPECT_GE(total.frames, 40, "");
    WIRETAP_EXPECT_EQ(total.connectionOutage, 0, "");
}

WIRETAP_TEST(g_suite, Target, "the target outage is met for an Eve who hears only the surface")
{
    Hall hall(false, 2);
    const auto surface = hall.Build(3);
    WiretapHelper::GiveSurface(surface, hall.GetAlice());
    hall.AddEve("Statistical", {60, 20, 0});
    hall.Measure(1.5);
    WIRETAP_EXPECT_NEAR(hall.total.secrecyOutage, 0.1, 1.12 * ShareTolerance(0.1, 1500), "");
}

WIRETAP_TEST(g_suite, EvesOwn, "an eavesdropper's own surface gains her N squared")
{
    Hall hall(true);
    const auto surface = hall.Build(4);
    hall.walls->SetLoss(hall.s.alice->GetObject<MobilityModel>(),
                        hall.s.bob->GetObject<MobilityModel>(),
                        0);
    const auto eve = hall.AddEve("None", {10, 10 * std::sqrt(3), 0}); // 20 m away, at 60 degrees
    WiretapHelper::GiveSurfaceToEve(surface, eve, hall.GetAlice());
    Mean gain;
    Listen<const Frame&, const std::vector<Leak>&>(
        Scenario::GetDevice(hall.s.alice)->GetPhy(),
        "FrameLeaked",
        [&](const Frame&, const std::vector<Leak>& leaks) {
            gain.Add(hall.ToGain(leaks[0].mutualInformation));
        });
    hall.s.RunLink(0.01);
    WIRETAP_EXPECT_NEAR(gain.Get(), 256 * 0.5, 0.2, "");
}

WIRETAP_TEST(g_suite,
             EvesAim,
             "she sets it for the beam that Alice sends, not for one of her choice")
{
    Hall hall(false, 4);
    Scenario& s = hall.s;
    const auto surface = hall.Build(8);
    hall.walls->SetLoss(s.alice->GetObject<MobilityModel>(), s.bob->GetObject<MobilityModel>(), 0);
    s.Fix(s.alice, s.bob, Eigen::MatrixXcd::Ones(4, 4)); // One beam
    Hall::Move(s.bob, {-10, 0, 0});                      // Behind the surface
    WiretapHelper::GiveSurfaceToEve(surface, hall.AddEve("None", {20, 0, 0}), hall.GetAlice());
    Mean gain;
    Listen<const Frame&, const std::vector<Leak>&>(
        Scenario::GetDevice(s.alice)->GetPhy(),
        "FrameLeaked",
        [&](const Frame&, const std::vector<Leak>& leaks) {
            gain.Add(hall.ToGain(leaks[0].mutualInformation));
        });
    s.RunLink(0.1);
    WIRETAP_EXPECT_NEAR(gain.Get(), 2551.14, gain.GetTolerance(), "");
}

WIRETAP_TEST(g_suite, Sparse, "a link with little traffic has its surface, whoever else is busy")
{
    std::vector<double> rates;
    for (const bool hasOther : {false, true})
    {
        Hall hall(false);
        Scenario& s = hall.s;
        const auto surface = hall.Build(4);
        WiretapHelper::GiveSurface(surface, hall.GetAlice());
        const auto carol = Hall::Move(s.AddDevice(1), {-1e12, 0, 0});
        const auto dave = Hall::Move(s.AddDevice(1), {-1e12, 10, 0});
        s.SendUdp(s.alice, s.bob, 8e3, 10, 0.0005, 0.1);
        if (hasOther)
        {
            s.Saturate(carol, dave);
        }
        rates.push_back(s.Run(0.1).links.at({0, 1}).meanSecrecyRate);
    }
    WIRETAP_EXPECT_NEAR(rates[0], rates[1], 1e-6, "beyond the solver's tolerance");
}

WIRETAP_TEST(g_suite, InStep, "frames go to the link that the surface is set for")
{
    for (const double startS : {0.0, 0.0015, 0.0025})
    {
        Hall hall(true);
        Scenario& s = hall.s;
        const auto surface = hall.Build(4);
        WiretapHelper::GiveSurface(surface, hall.GetAlice());
        const auto carol = Hall::Move(s.AddDevice(1), {10, 10 * std::sqrt(3), 0});
        hall.Cut(s.alice, carol);
        int unfocused = 0;
        Listen<const Frame&>(Scenario::GetDevice(s.alice)->GetPhy(),
                             "FrameSent",
                             [&](const Frame& frame) {
                                 const double best = frame.rxNode == carol->GetId() ? 128 : 256;
                                 unfocused += hall.ToGain(frame.codewordRate) < 0.99 * best ? 1 : 0;
                             });
        s.SendUdp(s.alice, s.bob, 4e6, 100, 0, 0.05);
        s.SendUdp(s.alice, carol, 4e6, 100, startS, 0.05);
        WIRETAP_EXPECT_GE(s.Run(0.05).total.frames, 45, startS);
        WIRETAP_EXPECT_LE(unfocused, 4, startS);
    }
}

/// @return how many warnings of a short run have some words
int64_t
CountWarnings(Hall& hall, const std::string& words)
{
    hall.s.RunLink(0.005);
    const auto warnings = hall.s.wiretap.InstallMonitor()->GetReport().warnings;
    return std::count_if(warnings.begin(), warnings.end(), [&words](const std::string& text) {
        return text.find(words) != std::string::npos;
    });
}

WIRETAP_TEST(g_suite, Guess, "an Eve who must guess the beams for her surface draws a warning")
{
    for (const auto& [antennas, subbands, expected] : {std::array{1, 1, 0}, {2, 1, 1}, {1, 2, 1}})
    {
        Hall hall(false, antennas);
        hall.s.wiretap.SetChannelAttribute("Subbands", UintegerValue(subbands));
        const auto surface = hall.Build(2);
        WiretapHelper::GiveSurfaceToEve(surface, hall.AddEve("None", {20, 0, 0}), hall.GetAlice());
        WIRETAP_EXPECT_EQ(CountWarnings(hall, "a guess"), expected, antennas << ", " << subbands);
    }
}

WIRETAP_TEST(g_suite, Unused, "a surface that its owner never sets draws a warning")
{
    for (const uint32_t owner : {0, 1})
    {
        Hall hall(true);
        const auto surface = hall.Build(2);
        WiretapHelper::GiveSurface(surface, hall.s.devices.Get(owner));
        WIRETAP_EXPECT_EQ(CountWarnings(hall, "its surface"), owner, "");
    }
}

WIRETAP_TEST(g_suite, Turns, "a device's links take turns at its surface")
{
    Hall hall(true);
    Scenario& s = hall.s;
    const auto surface = hall.Build(4);
    WiretapHelper::GiveSurface(surface, hall.GetAlice());
    const auto carol = Hall::Move(s.AddDevice(1), {10, 10 * std::sqrt(3), 0});
    hall.Cut(s.alice, carol);
    s.wiretap.Watch(hall.GetAlice(), Scenario::GetDevice(carol));
    s.RunLink(0.0199);
    std::map<uint32_t, int> focused;
    for (const PrecoderUpdate& update : s.updates)
    {
        const double best = update.rxNode == carol->GetId() ? 128 : 256;
        focused[update.rxNode] += hall.ToGain(update.bobRate) > 0.99 * best ? 1 : 0;
    }
    WIRETAP_EXPECT_EQ(focused[s.bob->GetId()], 10, "");
    WIRETAP_EXPECT_EQ(focused[carol->GetId()], 10, "");
}

WIRETAP_TEST(g_suite, Misuse, "a surface that cannot mean what it says is refused")
{
    const auto run = [](const std::function<void(Hall&, Ptr<Surface>)>& misuse) {
        return AbortOf([&misuse] {
            Hall hall(false);
            misuse(hall, hall.Build(2));
            hall.s.RunLink(0.002);
        });
    };
    WIRETAP_EXPECT_CONTAINS(
        run([](Hall& hall, auto) { hall.s.wiretap.InstallSurfaces(hall.s.bob); }),
        "a node of its own");
    WIRETAP_EXPECT_CONTAINS(run([](Hall& hall, auto) { hall.Build(257); }), "1 to 256");
    WIRETAP_EXPECT_CONTAINS(
        run([](Hall&, auto surface) { surface->SetPhases(Eigen::VectorXcd::Ones(3)); }),
        "4 elements was given 3");
    WIRETAP_EXPECT_CONTAINS(run([](Hall& hall, auto surface) {
                                WiretapHelper::GiveSurface(surface, hall.GetAlice(), "Best");
                            }),
                            "give Secrecy, Capacity");
    WIRETAP_EXPECT_CONTAINS(run([](Hall& hall, auto surface) {
                                WiretapHelper::GiveSurface(surface, hall.GetAlice());
                                WiretapHelper::GiveSurface(surface, hall.s.devices.Get(1));
                            }),
                            "one owner");
    WIRETAP_EXPECT_CONTAINS(
        run([](Hall& hall, auto) { hall.s.spectrum->SetAttribute("MaxLossDb", DoubleValue(200)); }),
        "MaxLossDb");
    WIRETAP_EXPECT_CONTAINS(run([](Hall& hall, auto) {
                                Scenario::GetDevice(hall.s.alice)
                                    ->GetPlanner()
                                    ->SetAttribute("Pilots", UintegerValue(4));
                            }),
                            "BobEstimationError");
}

} // namespace
} // namespace ns3::wiretap::test
