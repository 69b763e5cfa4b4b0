// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include "ns3/wiretap-balance.h"
#include "ns3/wiretap-tight-bounds.h"

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;

Suite g_suite("wiretap-thorough");

using internal::NATS_PER_BIT;

Solution
SolveThoroughly(const Problem& problem)
{
    return SolveRotationBfgs(problem, RotationBfgsOptions::Thorough());
}

/// @return the trace bound and the bound by minors, in bits, found from no start
Eigen::Array2d
GetBounds(const Problem& problem)
{
    const auto subbands = internal::Shrink(problem);
    const internal::Factors silence{MatrixXcd(subbands[0].GetSize(), 0)};
    const auto trace =
        BoundByTrace(internal::Terrain::FromSubbands(subbands), silence, 0, INFINITY, 1e-5);
    return Eigen::Array2d(std::max(trace.bound, 0.0), BoundByMinors(subbands[0])) / NATS_PER_BIT;
}

WIRETAP_TEST(g_suite,
             OneAntenna,
             "the rate is proved where Bob or every eavesdropper has one antenna")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 140; ++draw)
    {
        const Eigen::Index several = 1 + draw % 3;
        const size_t eves = 2 + draw % 9;
        const bool isBob = draw % 2 == 0;
        Problem problem = random.Draw(
            {2 + draw % 6, isBob ? 1 : several + 1, isBob ? several : 1, draw % 5 == 0, eves},
            draw % 7 * 10);
        if (draw % 4 == 1)
        {
            random.LimitAntennas(problem);
        }
        const Solution solution = SolveThoroughly(problem);
        WIRETAP_EXPECT_NEAR(solution.upperBound,
                            ReferenceRate(problem, solution.signal) + 5e-4,
                            5e-4 + 1e-9,
                            draw);
    }
}

WIRETAP_TEST(g_suite, Grid, "each bound is above a grid search, and meets it where it is exact")
{
    RandomProblems random(2);
    for (int draw = 0; draw < 48; ++draw)
    {
        const Eigen::Index rx = 1 + draw % 3;
        const Eigen::Index eve = 1 + draw / 3 % 2;
        const size_t eves = 2 + draw % 4;
        const Problem problem = random.Draw({2, rx, eve, false, eves}, draw % 7 * 5 - 5);
        const double found = SearchTwoAntennas(problem);
        const Eigen::Array2d bounds = GetBounds(problem);
        WIRETAP_EXPECT_GE(bounds.minCoeff(), found - 1e-12, draw);
        WIRETAP_EXPECT_LE(bounds[0], rx == 1 || eve == 1 ? found + 2e-4 : 1e3, draw);
        WIRETAP_EXPECT_LE(bounds[1], rx == 1 ? found + 0.1 : 1e3, draw);
    }
}

WIRETAP_TEST(g_suite, Minors, "against one eavesdropper the minors multiply the gains above one")
{
    // Then the eigenvalues of the matrices of minors are products of those of the pair itself.
    RandomProblems random(3);
    const Eigen::Array<double, 5, 1> bob(90, 3, 40, 0.5, 7);
    const Eigen::Array<double, 5, 1> eve(2, 5, 0, 30, 1);
    const MatrixXcd basis = DrawUnitary(random, 5);
    const auto turn = [&](const Eigen::ArrayXd& gains) {
        return internal::Product(DrawUnitary(random, 5),
                                 gains.sqrt().matrix().asDiagonal() * basis);
    };
    WIRETAP_EXPECT_NEAR(GetBounds(MakeProblem(turn(bob), turn(eve), 1))[1],
                        std::log2(91.0 / 3 * 41 * 8 / 2),
                        1e-8,
                        "bound");
}

WIRETAP_TEST(g_suite, IllConditioned, "no bound is below a rate, however correlated the channels")
{
    RandomProblems random(4);
    for (int draw = 0; draw < 260; ++draw)
    {
        Problem problem = random.DrawCorrelated(draw % 11 * 10 - 20, std::pow(10, draw % 13));
        const MatrixXcd& first = problem.eves[0][0];
        const MatrixXcd error =
            std::pow(10, -draw % 5) * random.DrawMatrix(first.rows(), first.cols());
        problem.eves.push_back({first + error});
        const Solution solution = SolveRotationBfgs(problem, {1e-9, 5000, 2});
        const double rate = ReferenceRate(problem, solution.signal);
        WIRETAP_EXPECT_GE(GetBounds(problem).minCoeff(), rate - 1e-12, draw);
        WIRETAP_EXPECT_GE(SolveRotationBfgs(problem).upperBound, rate - 1e-12, draw);
    }
}

WIRETAP_TEST(g_suite,
             Effort,
             "more effort never lowers the rate or loosens the bound, in few steps")
{
    RandomProblems random(5);
    int gains = 0;
    for (int draw = 0; draw < 24; ++draw)
    {
        const Problem problem = random.Draw({5, 3, 2 + draw % 2, draw % 3 == 0, 6}, 60);
        const Solution quick = SolveRotationBfgs(problem);
        const Solution thorough = SolveThoroughly(problem);
        WIRETAP_EXPECT_NEAR(thorough.GetSecrecyRate(),
                            ReferenceRate(problem, thorough.signal),
                            1e-8,
                            draw);
        WIRETAP_EXPECT_GE(thorough.GetSecrecyRate(), quick.GetSecrecyRate() - 1e-5, draw);
        WIRETAP_EXPECT_LE(thorough.upperBound, quick.upperBound + 1e-5, draw);
        WIRETAP_EXPECT_LE(quick.iterations, 1000, draw);
        WIRETAP_EXPECT_LE(thorough.iterations, 2000, draw);
        gains += thorough.GetSecrecyRate() > quick.GetSecrecyRate() + 1e-3;
    }
    WIRETAP_EXPECT_GE(gains, 1, "summits that the random starts found");
}

WIRETAP_TEST(g_suite, Complex, "only real signalling keeps Q real for real matrices")
{
    RandomProblems random(6);
    int gains = 0;
    for (int draw = 0; draw < 30; ++draw)
    {
        Problem problem = random.Draw({4, 2, 2, true, 10}, 40);
        const Solution complex = SolveThoroughly(problem);
        problem.realSignalling = true;
        const Solution real = SolveRotationBfgs(problem, RotationBfgsOptions::Thorough(), &complex);
        WIRETAP_EXPECT_EQ(real.signal[0].GetCovariance().imag().norm(), 0, draw);
        WIRETAP_EXPECT_LE(real.GetSecrecyRate(), complex.upperBound, draw);
        gains += ReferenceRate(problem, complex.signal) > real.GetSecrecyRate() + 1e-3;
    }
    WIRETAP_EXPECT_GE(gains, 1, "problems in which a complex Q is better");
}

WIRETAP_TEST(g_suite,
             Multipliers,
             "a step's multipliers meet the KKT conditions, with alike slopes too")
{
    RandomProblems random(7);
    for (int draw = 0; draw < 500; ++draw)
    {
        const Eigen::Index goals = random.DrawCount(8);
        const Eigen::Index count = goals + draw % 5;
        Eigen::MatrixXd slopes = random.DrawMatrix(random.DrawCount(10), count, true).real();
        slopes.colwise() += Eigen::VectorXd(std::pow(10, draw % 3) * slopes.col(0));
        const Eigen::MatrixXd products = slopes.transpose().lazyProduct(slopes);
        const Eigen::VectorXd values = random.DrawMatrix(count, 1, true).cwiseAbs();
        Eigen::VectorXd x = Eigen::VectorXd::Unit(count, 0);
        Eigen::VectorXd tangents = values + products.col(0);
        internal::Balance(count, goals).Solve(products, x, tangents);

        Eigen::VectorXd slack = values + products.lazyProduct(x);
        slack.head(goals).array() -= slack.head(goals).minCoeff();
        const double rounding = 1e-9 * products.norm() * x.sum() * x.sum();
        WIRETAP_EXPECT_NEAR(x.head(goals).sum(), 1, 1e-12, draw);
        WIRETAP_EXPECT_GE(x.minCoeff(), 0, draw);
        WIRETAP_EXPECT_GE(slack.minCoeff(), -rounding, draw);
        WIRETAP_EXPECT_NEAR(slack.dot(x), 0, rounding, draw);
    }
}

} // namespace
} // namespace ns3::wiretap::test
