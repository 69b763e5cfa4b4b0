// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/pointer.h"
#include "ns3/wiretap-precoder.h"
#include "ns3/wiretap-solver.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-pilots");

/// Shows what Alice believes of Bob.
class SpyPrecoder : public Precoder
{
  public:
    std::function<void(const Eigen::MatrixXcd&)> show;

  private:
    Solution DoPrecode(const PrecoderInput& input) override
    {
        show(input.problem.bob[0]);
        return SolveIsotropic(input.problem);
    }
};

// Hassibi and Hochwald (2003). A jammer whose channel is known only adds to the noise.
WIRETAP_TEST(g_suite, Error, "the estimate has the MMSE error, under jamming too")
{
    for (const auto& [senders, pilots, snr, jamming] :
         {std::array{4, 4, 10, 0}, {4, 16, 1, 0}, {1, 1, 1, 0}, {2, 8, 10, 9}})
    {
        Scenario scenario(1e5);
        const auto spy = CreateObject<SpyPrecoder>();
        scenario.wiretap.SetPlannerAttribute("Precoder", PointerValue(spy));
        scenario.wiretap.SetPlannerAttribute("Pilots", UintegerValue(pilots));
        scenario.AddLink(jamming > 0 ? 1 : 2, senders, 10 * std::log10(snr));
        if (jamming > 0)
        {
            const auto jammer = scenario.AddNode();
            scenario.wiretap.InstallJammers(jammer,
                                            "Antennas",
                                            UintegerValue(1),
                                            "TxPowerDbm",
                                            DoubleValue(20));
            scenario.SetSnr(jammer, scenario.alice, 10 * std::log10(jamming));
            scenario.Fix(jammer, scenario.alice, Eigen::MatrixXcd::Ones(1, 1));
        }
        const auto alice = Scenario::GetDevice(scenario.alice)->GetPhy();
        const auto bob = Scenario::GetDevice(scenario.bob)->GetPhy();
        Mean error;
        spy->show = [&](const Eigen::MatrixXcd& estimate) {
            const Eigen::MatrixXcd truth =
                scenario.wiretap.GetChannel()->GetMatrices(*alice, *bob)[0] /
                std::sqrt(bob->GetNoisePowerW());
            error.Add((estimate - truth).cwiseAbs2().mean() * 0.1);
        };
        scenario.RunLink(3);
        WIRETAP_EXPECT_NEAR(error.Get(),
                            snr / (1 + 1.0 * snr * pilots / senders / (1 + jamming)),
                            error.GetTolerance(),
                            pilots);
    }
}

// Zhou, Maham and Hjørungnes (2012)
WIRETAP_TEST(g_suite, Attack, "an Eve who sends the pilots draws the beam to herself")
{
    constexpr double antennas = 16;
    constexpr double a = 10;
    for (const double b : {0.0, 1.0, 10.0})
    {
        Scenario scenario(1e5);
        scenario.wiretap.SetPlannerAttribute("Pilots", UintegerValue(1));
        scenario.AddLink(antennas, 1, 10);
        scenario.AddEve(scenario.alice,
                        1,
                        10,
                        "Csi",
                        StringValue("None"),
                        "AttacksPilots",
                        BooleanValue(b > 0),
                        "PilotAttackDb",
                        DoubleValue(b > 0 ? 10 * std::log10(b / a) : 0));
        scenario.RunLink(2);
        Mean bob;
        Mean eve;
        for (const PrecoderUpdate& update : scenario.updates)
        {
            bob.Add(std::exp2(update.bobRate) - 1);
            eve.Add(std::exp2(update.eveRate) - 1);
        }
        WIRETAP_EXPECT_NEAR(bob.Get(),
                            10 * (1 + (antennas - 1) * a / (1 + a + b)),
                            bob.GetTolerance(),
                            b);
        WIRETAP_EXPECT_NEAR(eve.Get(),
                            10 * (1 + (antennas - 1) * b / (1 + a + b)),
                            eve.GetTolerance(),
                            b);
    }
}

WIRETAP_TEST(g_suite, Airtime, "pilots take their share of each update")
{
    for (const auto& [pilots, subbands] : {std::array{100, 1}, {100, 4}})
    {
        Scenario scenario;
        scenario.wiretap.SetChannelAttribute("Subbands", UintegerValue(subbands));
        scenario.wiretap.SetPlannerAttribute("Pilots", UintegerValue(pilots));
        scenario.wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(4));
        scenario.AddLink(1, 1, 20);
        scenario.Fix(scenario.alice, scenario.bob, Eigen::MatrixXcd::Ones(1, 1));
        const double expected = 4e6 * (1 - pilots * subbands / 1000.0);
        WIRETAP_EXPECT_NEAR(scenario.RunLink(0.5).secretFrameThroughputBps,
                            expected,
                            expected / 100,
                            subbands);
    }
}

WIRETAP_TEST(g_suite, Overlap, "a signal that ends within the pilots hinders nobody's data")
{
    Scenario scenario;
    scenario.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, 1)));
    scenario.wiretap.SetMacAttribute("BasicRate", DoubleValue(1));
    const auto other = scenario.AddDevice(1);
    scenario.wiretap.SetPlannerAttribute("Pilots", UintegerValue(500));
    scenario.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(2.5));
    scenario.AddLink(1, 1, 20);
    scenario.SetSnr(other,
                    scenario.AddEve(scenario.alice,
                                    1,
                                    10,
                                    "Csi",
                                    StringValue("None"),
                                    "CancelsTraffic",
                                    BooleanValue(false)),
                    40);
    for (int update = 0; update < 20; ++update)
    {
        Simulator::Schedule(MilliSeconds(update), [device = other->GetDevice(0)] {
            device->Send(Create<Packet>(60), device->GetBroadcast(), 0x88b5);
        });
    }
    WIRETAP_EXPECT_EQ(scenario.RunLink(0.02).secrecyOutage, 1, "");
}

WIRETAP_TEST(g_suite, Refusals, "too few or too many pilots, or an attack on none, are refused")
{
    const auto refuse = [](uint32_t pilots) {
        return AbortOf([&] {
            Scenario scenario;
            scenario.wiretap.SetPlannerAttribute("Pilots", UintegerValue(pilots));
            scenario.AddLink(2, 2, 10);
            scenario.AddEve(scenario.alice, 1, 0, "AttacksPilots", BooleanValue(true));
            scenario.RunLink(0.01);
        });
    };
    WIRETAP_EXPECT_CONTAINS(refuse(0), "set the planner's Pilots");
    WIRETAP_EXPECT_CONTAINS(refuse(1), "cannot tell apart the 2 antennas");
    WIRETAP_EXPECT_CONTAINS(refuse(1000), "no time for data");
}

} // namespace
} // namespace ns3::wiretap::test
