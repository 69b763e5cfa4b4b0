// SPDX-License-Identifier: GPL-2.0-or-later

// What surfaces reflect, through packets.

#include "wiretap-hall.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-surface-links");

/// Turns every element's way to Bob's first antenna into phase 0.
class Aligner : public SurfaceController
{
    Eigen::VectorXcd Choose(const SurfaceInput& input) override
    {
        const SurfaceProblem& problem = input.problem;
        return problem.bob[0].row(0).adjoint().cwiseProduct(problem.incident[0].col(0).conjugate());
    }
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

} // namespace
} // namespace ns3::wiretap::test
