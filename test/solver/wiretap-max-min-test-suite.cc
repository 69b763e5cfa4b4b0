// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;

Suite g_suite("wiretap-max-min");

constexpr double TOLERANCE = 1e-6; ///< The default of the solvers, in bits per subband

Problem
Collude(Problem problem)
{
    for (; problem.eves.size() > 1; problem.eves.pop_back())
    {
        for (size_t index = 0; index < problem.bob.size(); ++index)
        {
            problem.eves[0][index] = Stack(problem.eves[0][index], problem.eves.back()[index]);
        }
    }
    return problem;
}

WIRETAP_TEST(g_suite, Between, "the rate is between the colluding one and each single capacity")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 200; ++draw)
    {
        const size_t eves = 2 + draw % 7;
        const size_t subbands = draw % 10 == 0 ? 3 : 1;
        const Problem problem =
            random.Draw({1 + draw % 5, 1 + draw % 4, 1 + draw % 3, draw % 11 == 0, eves, subbands},
                        draw % 9 * 10 - 20);
        const Solution solution = SolveRotationBfgs(problem);
        const double rate = ReferenceRate(problem, solution.signal);
        const double slack = TOLERANCE * static_cast<double>(subbands);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), rate, 1e-9, draw);
        WIRETAP_EXPECT_LE(GetPower(solution), problem.power * (1 + 1e-12), draw);
        WIRETAP_EXPECT_GE(rate, SolveRotationBfgs(Collude(problem)).GetSecrecyRate() - slack, draw);
        double smallest = INFINITY;
        for (const auto& eve : problem.eves)
        {
            const Solution single = SolveRotationBfgs({problem.bob, {eve}, problem.power});
            WIRETAP_EXPECT_LE(rate, single.upperBound, draw);
            smallest = std::min(smallest, single.GetSecrecyRate());
        }
        WIRETAP_EXPECT_GE(solution.upperBound, smallest, draw);
    }
}

WIRETAP_TEST(g_suite, GridSearch, "two transmit antennas match a grid search")
{
    RandomProblems random(2);
    int ridges = 0;
    for (int draw = 0; draw < 150; ++draw)
    {
        const size_t eves = 2 + draw % 4;
        const Problem problem =
            random.Draw({2, 1 + draw % 3, 1 + draw / 3 % 2, false, eves}, draw % 7 * 5 - 5);
        const double found = SearchTwoAntennas(problem);
        const Solution solution = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), found, 1e-4, draw);
        WIRETAP_EXPECT_GE(solution.upperBound, found - 1e-12, draw);
        ridges += solution.stopReason == StopReason::CONVERGED;
    }
    WIRETAP_EXPECT_GE(ridges, 50, "draws that no single eavesdropper decided");
}

WIRETAP_TEST(g_suite, Symmetric, "eavesdroppers on one antenna each get half the power each")
{
    // The determinant at Bob is largest, and the louder antenna quietest, at Q = 10 I.
    const Problem problem{{2 * MatrixXcd::Identity(2, 2)},
                          {{MatrixXcd{{1, 0}}}, {MatrixXcd{{0, 1}}}},
                          20};
    WIRETAP_EXPECT_NEAR(SolveRotationBfgs(problem).GetSecrecyRate(),
                        std::log2(41.0 * 41 / 11),
                        TOLERANCE,
                        "rate");
}

WIRETAP_TEST(g_suite, Identical, "identical eavesdroppers are as one")
{
    RandomProblems random(3);
    for (int draw = 0; draw < 100; ++draw)
    {
        Problem problem = random.DrawAwkward(draw % 6 * 10);
        const Solution single = SolveRotationBfgs(problem);
        problem.eves.resize(4, problem.eves[0]);
        const Solution several = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(several.GetSecrecyRate(), single.GetSecrecyRate(), TOLERANCE, draw);
        WIRETAP_EXPECT_NEAR(several.upperBound, single.GetSecrecyRate(), TOLERANCE, draw);
    }
}

WIRETAP_TEST(g_suite, Far, "far eavesdroppers add no steps")
{
    RandomProblems random(4);
    for (int draw = 0; draw < 20; ++draw)
    {
        const size_t near = 1 + draw % 2;
        Problem problem = random.Draw({4, 4, 2, false, near}, 15);
        const Solution alone = SolveRotationBfgs(problem);
        for (int far = 0; far < 20; ++far)
        {
            problem.eves.insert(problem.eves.begin(), {1e-3 * random.DrawMatrix(2, 4)});
        }
        const Solution crowded = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(crowded.GetSecrecyRate(), alone.GetSecrecyRate(), TOLERANCE, draw);
        // With two near ones, the pooled start differs a little.
        WIRETAP_EXPECT_LE(crowded.iterations, alone.iterations * (near == 1 ? 1 : 1.25), draw);
    }
}

WIRETAP_TEST(g_suite, WarmStart, "a warm start takes fewer steps and keeps the rate")
{
    RandomProblems random(5);
    for (const size_t subbands : {1, 4})
    {
        Problem problem = random.Draw({4, 4, 2, false, 3, subbands}, 20);
        Solution last = SolveRotationBfgs(problem);
        Eigen::Array2d warm(0, 0); // The sums of the rates and of the steps
        Eigen::Array2d cold(0, 0);
        for (int update = 0; update < 40; ++update)
        {
            problem = random.DrawNext(problem, 0.99);
            const Solution fresh = SolveRotationBfgs(problem);
            last = SolveRotationBfgs(problem, {}, &last);
            WIRETAP_EXPECT_NEAR(ReferenceRate(problem, last.signal),
                                last.GetSecrecyRate(),
                                1e-9,
                                update);
            warm += Eigen::Array2d(last.GetSecrecyRate(), last.iterations);
            cold += Eigen::Array2d(fresh.GetSecrecyRate(), fresh.iterations);
        }
        WIRETAP_EXPECT_GE(warm[0], 0.999 * cold[0], subbands << " subbands");
        WIRETAP_EXPECT_LE(warm[1], 0.75 * cold[1], subbands << " subbands");
    }
}

WIRETAP_TEST(g_suite, Subbands, "the smallest is taken of sums over the subbands")
{
    // Each eavesdropper hears one subband better than Bob, so neither subband alone is secret.
    const auto gain = [](double value) { return MatrixXcd::Constant(1, 1, std::sqrt(value)); };
    const Problem problem{{gain(1), gain(1)}, {{gain(3), gain(0)}, {gain(0), gain(3)}}, 20};
    WIRETAP_EXPECT_NEAR(SolveRotationBfgs(problem).GetSecrecyRate(),
                        std::log2(11.0 * 11 / 31),
                        2 * TOLERANCE,
                        "rate");
}

WIRETAP_TEST(g_suite, Baselines, "GSVD and AOWF plan as if the eavesdroppers colluded")
{
    const Problem problem = RandomProblems(6).Draw({4, 3, 1, false, 2}, 10);
    const Problem pooled = Collude(problem);
    const double best = SolveRotationBfgs(problem).GetSecrecyRate();
    for (const auto& [apart, together] : {std::pair(SolveGsvd(problem), SolveGsvd(pooled)),
                                          std::pair(SolveAowf(problem), SolveAowf(pooled))})
    {
        WIRETAP_EXPECT_NEAR(apart.GetSecrecyRate(),
                            ReferenceRate(problem, together.signal),
                            1e-5,
                            "rate");
        WIRETAP_EXPECT_GE(apart.upperBound, best, "bound");
    }
}

} // namespace
} // namespace ns3::wiretap::test
