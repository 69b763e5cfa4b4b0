// SPDX-License-Identifier: GPL-2.0-or-later

// Reflecting surfaces, through packets.

#include "../wiretap-scenario.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/packet-sink.h"
#include "ns3/wiretap-phy.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-surface-links");

/// A² / (4π d₁ d₂)² for A = (λ/2)², λ = 0.1 m, and 10 m and 20 m at broadside.
const double BETA = std::pow(10, -12.0046);

/// Turns every element's way to Bob's first antenna into phase 0.
class Aligner : public SurfaceController
{
    Eigen::VectorXcd Choose(const SurfaceInput& input) override
    {
        const SurfaceProblem& problem = input.problem;
        return problem.bob[0].row(0).adjoint().cwiseProduct(problem.incident[0].col(0).conjugate());
    }
};

/// Free space at λ = 0.1 m. A surface at the origin faces Alice and Bob, whose direct way is cut.
struct Hall
{
    explicit Hall(bool isLineOfSight, uint32_t antennas = 1)
        : s(1e5)
    {
        const auto friis =
            CreateObjectWithAttributes<FriisPropagationLossModel>("Frequency",
                                                                  DoubleValue(2.99792458e9));
        walls->SetDefaultLoss(0);
        friis->SetNext(walls);
        s.spectrum = CreateObject<MultiModelSpectrumChannel>();
        s.spectrum->AddPropagationLossModel(friis);
        s.wiretap.SetSpectrumChannel(s.spectrum);
        s.wiretap.SetChannelAttribute("FrequencyHz", DoubleValue(2.99792458e9));
        if (isLineOfSight)
        {
            s.wiretap.SetFadingModel("ns3::wiretap::RicianFadingModel",
                                     "KFactor",
                                     DoubleValue(1e14));
        }
        this->antennas = antennas;
    }

    static Ptr<Node> Move(Ptr<Node> node, const Vector& position)
    {
        node->GetObject<MobilityModel>()->SetPosition(position);
        return node;
    }

    void Cut(Ptr<Node> a, Ptr<Node> b) const
    {
        walls->SetLoss(a->GetObject<MobilityModel>(), b->GetObject<MobilityModel>(), 300);
    }

    Ptr<Surface> Build(uint32_t side, uint32_t bits = 0, double bearingDeg = 0)
    {
        s.alice = Move(s.AddDevice(antennas), {10, 0, 0});
        s.bob = Move(s.AddDevice(antennas), {20, 0, 0});
        Cut(s.alice, s.bob);
        const UintegerValue count(side);
        return s.wiretap.InstallSurfaces(Move(s.AddNode(), {}),
                                         "Rows",
                                         count,
                                         "Columns",
                                         count,
                                         "PhaseBits",
                                         UintegerValue(bits),
                                         "BearingDeg",
                                         DoubleValue(bearingDeg))[0];
    }

    /// Adds an eavesdropper who hears Alice over the surface alone.
    Ptr<Eavesdropper> AddEve(const char* csi, const Vector& position)
    {
        const auto node = Move(s.AddNode(), position);
        Cut(s.alice, node);
        return s.wiretap.InstallEavesdroppers(node, "Csi", StringValue(csi))[0];
    }

    /// @return the power gain, over β, that gives one antenna this information
    double ToGain(double information) const
    {
        const double noiseW = Scenario::GetDevice(s.bob)->GetPhy()->GetNoisePowerW();
        return (std::exp2(information) - 1) * noiseW / 0.1 / BETA;
    }

    /// Saturates the link. @return that gain, from what Bob got of the first frame of each update
    Mean Measure(double seconds)
    {
        Mean gain;
        int64_t last = -1;
        const auto add = [&](const Frame&, double information) {
            if (const int64_t update = s.wiretap.GetChannel()->GetUpdate();
                std::exchange(last, update) != update)
            {
                gain.Add(ToGain(information));
            }
        };
        for (const char* trace : {"FrameReceived", "FrameLost"})
        {
            Listen<const Frame&, double>(Scenario::GetDevice(s.bob)->GetPhy(), trace, add);
        }
        total = s.RunLink(seconds);
        return gain;
    }

    Ptr<NetDevice> GetAlice() const
    {
        return Scenario::GetDevice(s.alice);
    }

    Scenario s;
    Ptr<MatrixPropagationLossModel> walls{CreateObject<MatrixPropagationLossModel>()};
    uint32_t antennas;
    SecrecyMetrics total;
};

WIRETAP_TEST(g_suite, SquareLaw, "in a line of sight, N elements gain N squared times one")
{
    for (const uint32_t side : {1, 4, 8})
    {
        Hall hall(true);
        const auto surface = hall.Build(side);
        WiretapHelper::GiveSurface(surface, hall.GetAlice(), "Capacity");
        WIRETAP_EXPECT_NEAR(hall.Measure(0.01).Get() / std::pow(side, 4), 1, 1e-3, side);
    }
}

WIRETAP_TEST(g_suite, Angles, "an element gains the cosine of each angle, and nothing from behind")
{
    for (const double bearingDeg : {60, -300, 100, 180})
    {
        Hall hall(true);
        hall.Build(1, 0, bearingDeg);
        hall.s.RunLink(0.003);
        const bool isFront = std::cos(bearingDeg * M_PI / 180) > 0;
        WIRETAP_EXPECT_NEAR(hall.ToGain(hall.s.updates.back().bobRate),
                            isFront ? 0.25 : 0,
                            1e-4,
                            bearingDeg);
    }
}

WIRETAP_TEST(g_suite, RandomPhases, "random phases gain N, and so do phases set from stale legs")
{
    for (const bool isStale : {false, true})
    {
        Hall hall(!isStale);
        hall.s.wiretap.SetPlannerAttribute("BobFeedbackDelay",
                                           TimeValue(MilliSeconds(isStale ? 1 : 0)));
        const auto surface = hall.Build(4);
        WiretapHelper::GiveSurface(surface, hall.GetAlice(), isStale ? "Capacity" : "Random");
        const Mean gain = hall.Measure(1);
        WIRETAP_EXPECT_NEAR(gain.Get(), 16, gain.GetTolerance(), isStale);
    }
}

WIRETAP_TEST(g_suite, Bits, "rounding the phases loses what Wu and Zhang found")
{
    // N + N (N − 1) (π²/16) (sin(π / 2^q) / (π / 2^q))² for N = 64
    const std::map<uint32_t, double> gains{{0, 2551.14}, {1, 1072}, {2, 2080}, {3, 2425.89}};
    for (const auto& [bits, expected] : gains)
    {
        Mean gain;
        {
            Hall hall(false);
            const auto surface = hall.Build(8, bits);
            WiretapHelper::GiveSurface(surface, hall.GetAlice(), CreateObject<Aligner>());
            gain = hall.Measure(1);
        }
        WIRETAP_EXPECT_NEAR(gain.Get(), expected, gain.GetTolerance(), bits);

        // The module's own search may do better than rounding, but not than any phase.
        Hall hall(false);
        const auto surface = hall.Build(8, bits);
        WiretapHelper::GiveSurface(surface, hall.GetAlice(), "Capacity");
        const Mean searched = hall.Measure(0.1);
        WIRETAP_EXPECT_GE(searched.Get() + searched.GetTolerance(), expected, bits);
        WIRETAP_EXPECT_LE(searched.Get() - searched.GetTolerance(), gains.at(0), bits);
    }
}

WIRETAP_TEST(g_suite, Mirror, "a very large surface with equal phases is a mirror")
{
    // Its edges, 11 Fresnel units out, still ripple the amplitude by up to 4 % along each axis.
    Hall hall(true);
    hall.Build(256);
    WIRETAP_EXPECT_NEAR(10 * std::log10(hall.Measure(0.003).Get() * BETA), -71.527, 0.7, "");
}

/// Adds one element far in front of all nodes, whose way from Alice has the gain 1 in a Scenario.
Ptr<Node>
AddElement(Scenario& s, Ptr<Node> sender, const std::map<Ptr<Node>, std::complex<double>>& gains)
{
    const auto node = Hall::Move(s.AddNode(), {-1e7, 0, 0});
    s.wiretap.InstallSurfaces(node, "Rows", UintegerValue(1), "Columns", UintegerValue(1));
    s.SetSnr(sender, node, 0);
    s.Fix(sender, node, Eigen::MatrixXcd::Constant(1, 1, 1 / M_PI));
    const double noiseW = Scenario::GetDevice(s.bob)->GetPhy()->GetNoisePowerW();
    for (const auto& [listener, gain] : gains)
    {
        s.SetSnr(node, listener, 10 * std::log10(0.1 / noiseW));
        s.Fix(node, listener, Eigen::MatrixXcd::Constant(1, 1, gain));
    }
    return node;
}

WIRETAP_TEST(g_suite, OneElement, "one element takes the phase and the rate of the closed form")
{
    Scenario s;
    s.AddLink(1, 1, 0);
    const auto eve = s.AddEve(s.alice, 1, 0);
    s.Fix(s.alice, s.bob, Eigen::MatrixXcd::Constant(1, 1, 2));
    s.Fix(s.alice, eve, Eigen::MatrixXcd::Ones(1, 1));
    const auto surface =
        AddElement(s, s.alice, {{s.bob, {0, 1}}, {eve, 0.5}})->GetObject<Surface>();
    WiretapHelper::GiveSurface(surface, s.devices.Get(0));
    const SecrecyMetrics total = s.RunLink(0.1);
    WIRETAP_EXPECT_NEAR(std::arg(surface->GetPhases()[0]), -2.537593, 1e-3, "");
    WIRETAP_EXPECT_NEAR(total.meanSecrecyRate, 2.535280, 1e-5, "");
    WIRETAP_EXPECT_NEAR(total.secretFrameThroughputBps / s.bandwidthHz, 2.535280, 0.04, "");
}

WIRETAP_TEST(g_suite, Jamming, "interference meets the setting, from the next update on")
{
    Scenario s;
    s.AddLink(1, 1, 10);
    s.Fix(s.alice, s.bob, Eigen::MatrixXcd::Ones(1, 1));
    const auto jammer = s.AddNode();
    s.wiretap.InstallJammers(jammer);
    s.SetSnr(jammer, s.bob, 0);
    s.Fix(jammer, s.bob, Eigen::MatrixXcd::Ones(1, 1));
    const auto surface = AddElement(s, jammer, {{s.bob, 1}})->GetObject<Surface>();
    Simulator::Schedule(MicroSeconds(4500),
                        [surface] { surface->SetPhases(-Eigen::VectorXcd::Ones(1)); });
    Listen<const Frame&, double>(
        Scenario::GetDevice(s.bob)->GetPhy(),
        "FrameReceived",
        [&](const Frame&, double information) {
            // The two ways add up to 4 times the noise, and then cancel.
            const double sinr = Simulator::Now() <= MilliSeconds(5) ? 2 : 10;
            WIRETAP_EXPECT_NEAR(information, std::log2(1 + sinr), 1e-6, Simulator::Now());
        });
    const SecrecyMetrics total = s.RunLink(0.01);
    WIRETAP_EXPECT_GE(total.frames, 9, "");
    WIRETAP_EXPECT_EQ(total.connectionOutage, 0, "");
}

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

WIRETAP_TEST(g_suite, Unused, "a surface that its owner never sets draws a warning")
{
    for (const uint32_t owner : {0, 1})
    {
        Hall hall(true);
        const auto surface = hall.Build(2);
        WiretapHelper::GiveSurface(surface, hall.s.devices.Get(owner));
        hall.s.RunLink(0.005);
        const auto warnings = hall.s.wiretap.InstallMonitor()->GetReport().warnings;
        const auto isIt = [](const std::string& text) {
            return text.find("its surface") != std::string::npos;
        };
        WIRETAP_EXPECT_EQ(std::count_if(warnings.begin(), warnings.end(), isIt), owner, "");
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
