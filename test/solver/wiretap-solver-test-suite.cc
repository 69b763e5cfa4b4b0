// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include "ns3/wiretap-algebra.h"

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;
using Eigen::VectorXd;
using internal::AdjointProduct;
using internal::Decompose;
using internal::Product;

Suite g_suite("wiretap-solver");

constexpr double TOLERANCE = 1e-6; ///< The default of the solvers, in bits

/// @return a positive definite matrix to a power
MatrixXcd
Raise(const MatrixXcd& matrix, double exponent)
{
    const auto spectrum = Decompose(matrix);
    const VectorXd values = spectrum.values.array().pow(exponent);
    return Product(spectrum.vectors * values.asDiagonal(), spectrum.vectors.adjoint());
}

/// @return where a rising function reaches a value, between 0 and 1e9
double
Bisect(const std::function<double(double)>& rising, double value)
{
    double low = 0;
    double high = 1e9;
    for (int step = 0; step < 100; ++step)
    {
        (rising((low + high) / 2) < value ? low : high) = (low + high) / 2;
    }
    return low;
}

WIRETAP_TEST(g_suite, OneAntenna, "one antenna sends all its power or none")
{
    const MatrixXcd strong = MatrixXcd::Constant(2, 1, {1, 1});
    const MatrixXcd weak = MatrixXcd::Constant(1, 1, {0, -1});
    const Solution sent = SolveRotationBfgs(MakeProblem(strong, weak, 10));
    WIRETAP_EXPECT_NEAR(sent.bobRate, std::log2(41), 1e-12, "Bob");
    WIRETAP_EXPECT_NEAR(sent.eveRate, std::log2(11), 1e-12, "Eve");
    WIRETAP_EXPECT_EQ(sent.stopReason == StopReason::CLOSED_FORM, true, sent.stopReason);
    const Solution silent = SolveRotationBfgs(MakeProblem(weak, strong, 10));
    WIRETAP_EXPECT_EQ(silent.GetRank(), 0, "streams");
    WIRETAP_EXPECT_LE(silent.upperBound, 1e-10, "bound");
}

WIRETAP_TEST(g_suite, OneReceiveAntenna, "one receive antenna gets the generalised eigenvalue")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 60; ++draw)
    {
        const Problem problem = random.Draw({2 + draw % 5, 1, 1 + draw % 6}, draw % 4 * 10);
        const auto noisy = [&](const MatrixXcd& h) -> MatrixXcd {
            return MatrixXcd::Identity(h.cols(), h.cols()) + problem.power * AdjointProduct(h, h);
        };
        const MatrixXcd whitener = Raise(noisy(problem.eves[0][0]), -0.5);
        const double ratio =
            Decompose(Product(Product(whitener, noisy(problem.bob[0])), whitener)).values[0];
        const Solution solution = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), std::max(std::log2(ratio), 0.0), 1e-9, draw);
        WIRETAP_EXPECT_EQ(solution.iterations, 0, draw);
    }
}

WIRETAP_TEST(g_suite, NoEavesdropper, "with no eavesdropper the capacity is water-filling")
{
    RandomProblems random(2);
    for (int draw = 0; draw < 40; ++draw)
    {
        const Problem problem = random.Draw({4, 4 + draw % 3, 1, false, 0}, draw - 10);
        const VectorXd gains = Decompose(AdjointProduct(problem.bob[0], problem.bob[0])).values;
        const double level =
            Bisect([&](double x) { return (x - gains.array().inverse()).max(0).sum(); },
                   problem.power);
        const double capacity = (level * gains.array()).max(1).log().sum() / M_LN2;
        for (const Solution& solution : {SolveRotationBfgs(problem),
                                         SolveWaterFilling(problem),
                                         SolveGsvd(problem),
                                         SolveAowf(problem)})
        {
            WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), capacity, TOLERANCE, draw);
            WIRETAP_EXPECT_NEAR(solution.upperBound, capacity, TOLERANCE, draw);
        }
    }
}

WIRETAP_TEST(g_suite, FullRank, "a degraded channel has the closed form of Loyka and Charalambous")
{
    RandomProblems random(3);
    for (int draw = 0; draw < 20; ++draw)
    {
        const MatrixXcd eve = random.DrawMatrix(3, 3);
        const MatrixXcd extra = random.DrawMatrix(6, 3);
        const Problem problem = MakeProblem(Stack(eve, extra), eve, 1000);
        const MatrixXcd we = AdjointProduct(eve, eve);
        const MatrixXcd advantage = AdjointProduct(extra, extra);
        const MatrixXcd noise = Raise(we + advantage, -1);
        const auto modes = Decompose(we + Product(Product(we, Raise(advantage, -1)), we));
        const auto levels = [&](double x) -> VectorXd {
            return 2 * x / (1 + (1 + 4 * x * modes.values.array()).sqrt());
        };
        const double x =
            Bisect([&](double y) { return levels(y).sum(); }, problem.power + noise.trace().real());
        const MatrixXcd expected =
            Product(modes.vectors * levels(x).asDiagonal(), modes.vectors.adjoint()) - noise;

        const Solution solution = SolveRotationBfgs(problem, {1e-10});
        const double capacity = ReferenceRate(problem, {Beams::FromCovariance(expected)});
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), capacity, 1e-9, draw);
        WIRETAP_EXPECT_LE((solution.signal[0].GetCovariance() - expected).norm(), 1, draw);
    }
}

WIRETAP_TEST(g_suite, PublishedExample, "every optimiser solves Loyka and Charalambous' example")
{
    const Problem problem = MakeProblem(MatrixXcd{{0.77, -0.30}, {-0.32, -0.64}},
                                        MatrixXcd{{0.54, -0.11}, {-0.93, -1.71}},
                                        10);
    const double capacity = 1.03551934;
    WIRETAP_EXPECT_NEAR(SolveRotationBfgs(problem).GetSecrecyRate(), capacity, 1e-8, "tuned");
    WIRETAP_EXPECT_NEAR(SolveRotationFmin(problem).GetSecrecyRate(), capacity, 1e-5, "barrier");
    WIRETAP_EXPECT_NEAR(SolveAowf(problem).GetSecrecyRate(), capacity, 1e-4, "AOWF");
    WIRETAP_EXPECT_NEAR(SolvePublishedRotationBfgs(problem).GetSecrecyRate(),
                        capacity,
                        1e-3,
                        "as published");
}

WIRETAP_TEST(g_suite, GridSearch, "two transmit antennas match a grid search")
{
    RandomProblems random(4);
    for (int draw = 0; draw < 36; ++draw)
    {
        const Problem problem =
            random.Draw({2, 2 + draw % 2, 1 + draw % 3, draw % 5 == 0}, draw - 10);
        const double found = SearchTwoAntennas(problem);
        const Solution solution = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), found, TOLERANCE, draw);
        WIRETAP_EXPECT_GE(solution.upperBound, found - 1e-12, draw);
    }
}

WIRETAP_TEST(g_suite, HardGsvd, "a pair on which LAPACK's GSVD has not converged is solved")
{
    const MatrixXcd bob{{-0.33872753963694624, 1.124096715384297, -0.6293570718176809},
                        {0.03919190688122216, -0.1300617417823436, 0.07281871376668783}};
    const MatrixXcd eve{{-1.5303758632785613, 5.136068273894432, -2.9372584484394606},
                        {0.5364872797265587, -2.4543618264129545, 2.0986693466314685}};
    for (const double power : {1e-2, 30.0, 1e5})
    {
        const Problem problem = MakeProblem(bob, eve, power);
        const Solution best = SolveRotationBfgs(problem);
        const Solution gsvd = SolveGsvd(problem);
        WIRETAP_EXPECT_NEAR(ReferenceRate(problem, best.signal), best.upperBound, TOLERANCE, power);
        WIRETAP_EXPECT_NEAR(ReferenceRate(problem, gsvd.signal),
                            gsvd.GetSecrecyRate(),
                            1e-9,
                            power);
        WIRETAP_EXPECT_LE(gsvd.GetSecrecyRate(), best.upperBound, power);
    }
}

WIRETAP_TEST(g_suite, GsvdPowers, "GSVD is optimal for parallel channels")
{
    const Eigen::Array4d bob(9, 4, 1, 2);
    const Eigen::Array4d eve(1, 0, 3, 1.5);
    // The best power of each channel, from the slope of its rate alone.
    const auto powers = [&](double level) {
        return Eigen::Array4d::NullaryExpr([&, level](Eigen::Index i) {
                   return Bisect([&](double p) { return (1 + bob[i] * p) * (1 + eve[i] * p); },
                                 (bob[i] - eve[i]) * level);
               })
            .eval();
    };
    RandomProblems random(5);
    const MatrixXcd mixer = DrawUnitary(random, 4);
    for (const double power : {0.1, 3.0, 300.0})
    {
        const auto best = powers(Bisect([&](double x) { return powers(x).sum(); }, power));
        const double capacity = ((1 + bob * best) / (1 + eve * best)).log().sum() / M_LN2;
        const Problem problem = MakeProblem(bob.sqrt().matrix().asDiagonal() * mixer,
                                            eve.sqrt().matrix().asDiagonal() * mixer,
                                            power);
        WIRETAP_EXPECT_NEAR(SolveGsvd(problem).GetSecrecyRate(), capacity, 1e-9, power);
    }
}

WIRETAP_TEST(g_suite, GsvdNullSpace, "GSVD is no worse than water-filling where Eve is deaf")
{
    RandomProblems random(6);
    for (int draw = 0; draw < 30; ++draw)
    {
        const Problem problem = random.Draw({4, 3, 1, draw % 2 == 0}, 15);
        const MatrixXcd heard = problem.eves[0][0].normalized();
        const MatrixXcd unheard = MatrixXcd::Identity(4, 4) - AdjointProduct(heard, heard);
        const Problem nulled{{Product(problem.bob[0], unheard)}, {}, problem.power};
        WIRETAP_EXPECT_GE(SolveGsvd(problem).GetSecrecyRate(),
                          SolveRotationBfgs(nulled).GetSecrecyRate() - 1e-9,
                          draw);
    }
}

WIRETAP_TEST(g_suite, Isotropic, "isotropic transmission spreads the power evenly")
{
    const Solution solution = SolveIsotropic(MakeProblem(MatrixXcd{{3, 4}}, MatrixXcd{{1, 0}}, 6));
    WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), std::log2(76.0 / 4), 1e-12, "rate");
}

WIRETAP_TEST(g_suite, Baselines, "AOWF and the paper's two methods come near capacity")
{
    RandomProblems random(7);
    const int draws = 100;
    double aowf = 0;
    double published = 0;
    double barrier = 0;
    for (int draw = 0; draw < draws; ++draw)
    {
        const Problem problem = random.Draw({3 + draw % 2, 1 + draw % 6, 1 + draw % 5, true}, 14.8);
        const double bound = SolveRotationBfgs(problem).upperBound;
        const double start = SolveGsvd(problem).GetSecrecyRate();
        const auto shortfall = [&](const Solution& solution, double least) {
            WIRETAP_EXPECT_LE(solution.GetSecrecyRate(), bound, draw);
            WIRETAP_EXPECT_GE(solution.GetSecrecyRate(), least - 1e-9, draw);
            WIRETAP_EXPECT_LE(GetPower(solution), problem.power * (1 + 1e-12), draw);
            WIRETAP_EXPECT_EQ(solution.signal[0].directions.imag().norm(), 0, draw);
            return (bound - solution.GetSecrecyRate()) / draws;
        };
        aowf += shortfall(SolveAowf(problem), 0);
        published += shortfall(SolvePublishedRotationBfgs(problem), start);
        barrier += shortfall(SolveRotationFmin(problem), start);
    }
    // The paper prints 0.01 bit per real channel use, which is 0.02 here.
    WIRETAP_EXPECT_LE(aowf, 0.002, "mean shortfall");
    WIRETAP_EXPECT_LE(published, 0.02, "mean shortfall");
    WIRETAP_EXPECT_LE(barrier, 0.02, "mean shortfall");
}

WIRETAP_TEST(g_suite, IterationLimit, "a solver that is cut short says so and keeps a valid bound")
{
    const Problem problem = RandomProblems(8).Draw({6, 6, 3}, 15);
    const Solution best = SolveRotationBfgs(problem);
    WIRETAP_EXPECT_EQ(best.stopReason == StopReason::PROVED, true, best.stopReason);
    for (const Solution& cut :
         {SolveRotationBfgs(problem, {1e-6, 2}), SolveAowf(problem, {1e-6, 2})})
    {
        WIRETAP_EXPECT_EQ(cut.stopReason == StopReason::ITERATION_LIMIT, true, cut.stopReason);
        WIRETAP_EXPECT_EQ(cut.iterations, 2, "iterations");
        WIRETAP_EXPECT_GE(cut.upperBound, best.GetSecrecyRate(), "bound");
    }
}

WIRETAP_TEST(g_suite, WarmStart, "a warm start saves steps and never changes the rate")
{
    RandomProblems random(9);
    Problem problem = random.Draw({4, 4, 2}, 15);
    Solution last = SolveRotationBfgs(problem);
    WIRETAP_EXPECT_EQ(SolveRotationBfgs(problem, {}, &last).iterations, 0, "the same problem");
    uint32_t warmSteps = 0;
    uint32_t coldSteps = 0;
    for (int update = 0; update < 100; ++update)
    {
        problem = random.DrawNext(problem, 0.99999);
        const Solution cold = SolveRotationBfgs(problem);
        last = SolveRotationBfgs(problem, {}, &last);
        WIRETAP_EXPECT_NEAR(last.GetSecrecyRate(), cold.GetSecrecyRate(), TOLERANCE, update);
        warmSteps += last.iterations;
        coldSteps += cold.iterations;
    }
    WIRETAP_EXPECT_LE(warmSteps, coldSteps - 1, "steps");

    Solution poisoned = last;
    poisoned.signal[0].powers[0] = NAN;
    for (const Solution& useless :
         {Solution{}, poisoned, SolveRotationBfgs(random.Draw({3, 4, 2}, 15))})
    {
        WIRETAP_EXPECT_NEAR(SolveRotationBfgs(problem, {}, &useless).GetSecrecyRate(),
                            last.GetSecrecyRate(),
                            TOLERANCE,
                            "a start that does not fit");
    }
}

WIRETAP_TEST(g_suite, LargeArrays, "large arrays are proved too")
{
    RandomProblems random(10);
    for (const internal::Shape& shape :
         {internal::Shape{256, 4, 4}, {4, 256, 300}, {32, 32, 16}, {64, 64, 32}})
    {
        const Problem problem = random.Draw(shape, 15);
        const Solution solution = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(ReferenceRate(problem, solution.signal),
                            solution.upperBound,
                            TOLERANCE,
                            shape.tx);
    }
}

} // namespace
} // namespace ns3::wiretap::test
