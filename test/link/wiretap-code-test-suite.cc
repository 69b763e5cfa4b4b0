// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/wiretap-code.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-code");

/// @return a channel between single antennas, with these power gains in its subbands
SubbandMatrices
MakeChannel(const std::vector<double>& gains)
{
    SubbandMatrices channel;
    for (const double gain : gains)
    {
        channel.push_back(Eigen::MatrixXcd::Constant(1, 1, std::sqrt(gain)));
    }
    return channel;
}

/// @return unit power in each subband
Solution
MakeBeams(size_t subbands = 2)
{
    Solution beams;
    beams.signal.assign(subbands, {Eigen::MatrixXcd::Ones(1, 1), Eigen::VectorXd::Ones(1)});
    return beams;
}

WIRETAP_TEST(g_suite, Codeword, "Rb is Shannon's rate over the subbands, less the margin")
{
    const auto bob = MakeChannel({150, 630});
    RateRules rules;
    rules.rateMarginDb = 10;
    const Rates rates = Code().ChooseRates(bob, MakeBeams(), 2, rules);
    WIRETAP_EXPECT_NEAR(rates.codeword, (std::log2(16) + std::log2(64)) / 2, 1e-12, "");
    WIRETAP_EXPECT_NEAR(rates.redundancy, 2, 1e-12, "");
    WIRETAP_EXPECT_NEAR(rates.data, 3, 1e-12, "");
    WIRETAP_EXPECT_EQ(Code().ChooseRates(bob, MakeBeams(), 5, rules).data, 0, "Re = Rb");

    const Rates open = Code().ChoosePublicRates(MakeChannel({100, 100}), MakeBeams());
    WIRETAP_EXPECT_NEAR(open.codeword, std::log2(1 + std::pow(10, 1.4)), 1e-12, "20 - 6 dB");
    WIRETAP_EXPECT_EQ(open.data, open.codeword, "");
    WIRETAP_EXPECT_EQ(open.redundancy, 0, "");
}

WIRETAP_TEST(g_suite, Fixed, "a fixed Rs gives the rest to Re, or silences the link")
{
    const auto bob = MakeChannel({31, 31});
    RateRules rules;
    rules.fixedSecrecyRate = 1;
    const Rates rates = Code().ChooseRates(bob, MakeBeams(), 2, rules);
    WIRETAP_EXPECT_EQ(rates.data, 1, "");
    WIRETAP_EXPECT_NEAR(rates.redundancy, 4, 1e-12, "");
    WIRETAP_EXPECT_EQ(Code().ChooseRates(bob, MakeBeams(), 4.1, rules).data, 0, "");
}

WIRETAP_TEST(g_suite, Redundancy, "Re covers the worst eavesdropper, the margin and the floor")
{
    PrecoderInput known;
    known.problem.bob = MakeChannel({1000, 1000});
    RateRules rules;
    KeyedRandom random({1});
    const auto choose = [&] {
        return Code().ChooseRedundancy(known, MakeBeams(known.problem.bob.size()), rules, random);
    };
    WIRETAP_EXPECT_EQ(choose(), 0, "nobody is known");

    known.problem.eves = {MakeChannel({1, 7}), MakeChannel({3, 15}), MakeChannel({1, 1})};
    WIRETAP_EXPECT_NEAR(choose(), 3, 1e-12, "");

    // A Rayleigh gain of mean g exceeds g ln(1 / p) with probability p. One subband needs no
    // samples.
    known.problem = {MakeChannel({1000}), {MakeChannel({7})}};
    known.eveMeanGains = {Eigen::VectorXd::Constant(1, 10)};
    known.targetOutage = 0.05;
    const double quantile = std::log2(1 + 10 * std::log(20));
    WIRETAP_EXPECT_NEAR(choose(), quantile, 1e-6, "");

    rules.redundancyMargin = 0.5;
    WIRETAP_EXPECT_NEAR(choose(), quantile + 0.5, 1e-6, "");
    rules.fixedRedundancyRate = 7;
    WIRETAP_EXPECT_EQ(choose(), 7, "");
}

WIRETAP_TEST(g_suite, Outcome, "Bob decodes from Rb on, and Eve learns what she gets beyond Re")
{
    Frame frame;
    frame.codewordRate = 6;
    frame.redundancyRate = 2;
    WIRETAP_EXPECT_EQ(Code().IsDecoded(frame, {6 - 1e-12, {}}), true, "rounding");
    WIRETAP_EXPECT_EQ(Code().IsDecoded(frame, {6 - 1e-6, {}}), false, "");
    WIRETAP_EXPECT_EQ(Code().GetLeakedShare(frame, {1, {}}), 0, "");
    WIRETAP_EXPECT_EQ(Code().GetLeakedShare(frame, {2 + 1e-12, {}}), 0, "rounding");
    WIRETAP_EXPECT_NEAR(Code().GetLeakedShare(frame, {2 + 4e-6, {}}), 1e-6, 1e-12, "");
    WIRETAP_EXPECT_EQ(Code().GetLeakedShare(frame, {3, {}}), 0.25, "");
    WIRETAP_EXPECT_EQ(Code().GetLeakedShare(frame, {9, {}}), 1, "");
}

} // namespace
} // namespace ns3::wiretap::test
