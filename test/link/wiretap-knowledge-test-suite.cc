// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/wiretap-statistics.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-knowledge");

const Transceiver&
GetRadio(Ptr<Node> node)
{
    return *DynamicCast<Transceiver>(Scenario::GetDevice(node)->GetPhy());
}

/// @return the true gain between single antennas at an update, over the thermal noise's amplitude
std::complex<double>
GetTruth(const Radio& tx, const Radio& rx, int64_t update)
{
    return tx.GetWiretapChannel()->GetMatrices(tx, rx, update)[0](0) /
           std::sqrt(rx.GetNoisePowerW());
}

/// @return what alice believes of all the threats to her link with bob
PrecoderInput
Believe(const Scenario& s, const Imperfections& imperfections, int64_t update)
{
    const Transceiver& alice = GetRadio(s.alice);
    PrecoderInput input;
    const Knowledge knowledge(alice, imperfections);
    const auto threats = knowledge.FindThreats(GetRadio(s.bob), update);
    for (const Threat& threat : threats)
    {
        knowledge.AddThreat(input, threat, update);
    }
    Statistics().Describe(input, alice, GetRadio(s.bob), threats, knowledge, update);
    return input;
}

WIRETAP_TEST(g_suite, Delay, "each side's fading is as old as its delay, rounded up to updates")
{
    Scenario s;
    s.AddLink(1, 1, 20);
    const auto eve = s.AddEve(s.alice, 1, 10)->GetObject<Eavesdropper>();
    const Transceiver& alice = GetRadio(s.alice);
    const Transceiver& bob = GetRadio(s.bob);
    const Imperfections delays{0, 0, MicroSeconds(2001), MilliSeconds(5)};
    const auto ofBob = Knowledge(alice, delays).EstimateBob(bob, {}, 10)[0](0);
    const auto ofEve = Believe(s, delays, 10).problem.eves.at(0)[0](0);
    WIRETAP_EXPECT_LE(std::abs(ofBob - GetTruth(alice, bob, 7)), 1e-9, "");
    WIRETAP_EXPECT_LE(std::abs(ofEve - GetTruth(alice, *eve, 5)), 1e-9, "");
}

WIRETAP_TEST(g_suite, Error, "an estimate keeps the mean power, of which its share is error")
{
    Scenario s;
    s.AddLink(1, 1, 20);
    const auto eve = s.AddEve(s.alice, 1, 10)->GetObject<Eavesdropper>();
    const Transceiver& alice = GetRadio(s.alice);
    const Transceiver& bob = GetRadio(s.bob);
    const Imperfections errors{0.36, 0.19, Time(0), Time(0)};
    Mean bobSnr;
    Mean bobError;
    Mean eveError;
    for (int64_t update = 0; update < 4000; ++update)
    {
        const auto ofBob = Knowledge(alice, errors).EstimateBob(bob, {}, update)[0](0);
        const auto ofEve = Believe(s, errors, update).problem.eves.at(0)[0](0);
        const double powerW = alice.GetTxPowerW();
        bobSnr.Add(powerW * std::norm(ofBob));
        bobError.Add(powerW * std::norm(ofBob - 0.8 * GetTruth(alice, bob, update)));
        eveError.Add(powerW * std::norm(ofEve - 0.9 * GetTruth(alice, *eve, update)));
    }
    WIRETAP_EXPECT_NEAR(bobSnr.Get(), 100, bobSnr.GetTolerance(), "");
    WIRETAP_EXPECT_NEAR(bobError.Get(), 0.36 * 100, bobError.GetTolerance(), "");
    WIRETAP_EXPECT_NEAR(eveError.Get(), 0.19 * 10, eveError.GetTolerance(), "");
}

WIRETAP_TEST(g_suite, Jamming, "jamming and measured interference divide the believed SNR")
{
    Scenario s;
    s.AddLink(1, 1, 20);
    const auto eve = s.AddEve(s.alice, 1, 10);
    const auto jammer = s.AddNode();
    s.wiretap.InstallJammers(jammer);
    s.SetSnr(jammer, s.bob, 10);
    s.SetSnr(jammer, eve, 20);
    for (const auto& rx : {s.bob, eve})
    {
        s.Fix(s.alice, rx, Eigen::MatrixXcd::Ones(1, 1));
        s.Fix(jammer, rx, Eigen::MatrixXcd::Ones(1, 1));
    }
    const Transceiver& alice = GetRadio(s.alice);
    const auto ofBob = Knowledge(alice, {}).EstimateBob(GetRadio(s.bob), {9}, 0)[0](0);
    const auto ofEve = Believe(s, {}, 0).problem.eves.at(0)[0](0);
    WIRETAP_EXPECT_NEAR(alice.GetTxPowerW() * std::norm(ofBob), 100.0 / (1 + 10 + 9), 1e-9, "");
    WIRETAP_EXPECT_NEAR(alice.GetTxPowerW() * std::norm(ofEve), 10.0 / (1 + 100), 1e-9, "");
}

WIRETAP_TEST(g_suite, Csi, "Statistical gives mean gains alone, and None gives nothing")
{
    Scenario s;
    s.AddLink(1, 1, 20);
    s.AddEve(s.alice, 3, 10, "Csi", StringValue("Statistical"));
    s.AddEve(s.alice, 2, 30, "Csi", StringValue("None"));
    const PrecoderInput input = Believe(s, {}, 0);
    WIRETAP_EXPECT_EQ(input.problem.eves.size(), 0, "");
    WIRETAP_EXPECT_EQ(input.eveMeanGains.size(), 1, "");
    WIRETAP_EXPECT_NEAR(GetRadio(s.alice).GetTxPowerW() * input.eveMeanGains.at(0).sum(),
                        3 * 10,
                        1e-9,
                        "");
}

} // namespace
} // namespace ns3::wiretap::test
