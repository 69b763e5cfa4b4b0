// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include "ns3/wiretap-algebra.h"

#include <algorithm>

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;
using internal::Product;

Suite g_suite("wiretap-solver-properties");

constexpr double TOLERANCE = 1e-6; ///< The default of the solvers, in bits
constexpr double ROUNDING = 1e-9;  ///< Of a rate at 80 dB

/// Calls a check on awkward problems from −30 to 80 dB, with a text that names each.
void
ForEachProblem(uint32_t seed,
               int perSnr,
               const std::function<void(const Problem&, const std::string&)>& check)
{
    RandomProblems random(seed);
    for (int snrDb = -30; snrDb <= 80; snrDb += 10)
    {
        for (int draw = 0; draw < perSnr; ++draw)
        {
            check(random.DrawAwkward(snrDb),
                  "draw " + std::to_string(draw) + " at " + std::to_string(snrDb) + " dB");
        }
    }
}

double
GetCapacity(const Problem& problem)
{
    return SolveRotationBfgs(problem).GetSecrecyRate();
}

WIRETAP_TEST(g_suite, Proved, "every answer is feasible, achieves its rate and is proved")
{
    ForEachProblem(1, 400, [this](const Problem& problem, const std::string& name) {
        const Solution solution = SolveRotationBfgs(problem);
        const Beams& beams = solution.signal[0];
        const auto rank = beams.powers.size();
        const MatrixXcd overlaps = internal::AdjointProduct(beams.directions, beams.directions);
        WIRETAP_EXPECT_LE((overlaps - MatrixXcd::Identity(rank, rank)).norm(), 1e-12, name);
        WIRETAP_EXPECT_EQ((beams.powers.array() > 0).count(), rank, name);
        WIRETAP_EXPECT_EQ(std::is_sorted(beams.powers.begin(), beams.powers.end(), std::greater()),
                          true,
                          name);
        WIRETAP_EXPECT_LE(GetPower(solution), problem.power * (1 + 1e-12), name);
        const double rate = ReferenceRate(problem, solution.signal);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), rate, ROUNDING, name);
        WIRETAP_EXPECT_GE(solution.upperBound, rate, name);
        WIRETAP_EXPECT_LE(solution.upperBound - rate, problem.power < 2e5 ? TOLERANCE : 1e-3, name);
        WIRETAP_EXPECT_EQ(solution.stopReason == StopReason::ITERATION_LIMIT, false, name);
    });
}

WIRETAP_TEST(g_suite, Unbeaten, "no method beats rotation-BFGS or any method's bound")
{
    ForEachProblem(2, 50, [this](const Problem& problem, const std::string& name) {
        const std::vector<Solution> all{SolveRotationBfgs(problem),
                                        SolveGsvd(problem),
                                        SolveAowf(problem, {1e-6, 50}),
                                        SolveWaterFilling(problem),
                                        SolveIsotropic(problem)};
        for (const Solution& one : all)
        {
            const double rate = ReferenceRate(problem, one.signal);
            WIRETAP_EXPECT_NEAR(one.bobRate - one.eveRate, rate, ROUNDING, name);
            WIRETAP_EXPECT_LE(GetPower(one), problem.power * (1 + 1e-12), name);
            WIRETAP_EXPECT_LE(rate, all[0].GetSecrecyRate() + TOLERANCE, name);
            for (const Solution& other : all)
            {
                WIRETAP_EXPECT_LE(rate, other.upperBound, name);
                WIRETAP_EXPECT_LE(other.upperBound, 1e3, name);
            }
        }
    });
}

WIRETAP_TEST(g_suite, Correlated, "no method's bound is below a rate, at condition numbers to 1e12")
{
    RandomProblems random(8);
    for (int draw = 0; draw < 2600; ++draw)
    {
        const Problem problem =
            draw == 0 ? MakeProblem(MatrixXcd{{1, 1}, {1, 1 + 1e-9}}, MatrixXcd{{0.25, 0.25}}, 1)
                      : random.DrawCorrelated(draw % 10 * 10 - 30, std::pow(10, draw % 13));
        std::vector<Solution> all{SolveRotationBfgs(problem),
                                  SolveGsvd(problem),
                                  SolveAowf(problem, {1e-6, 10, draw % 2 == 0}),
                                  SolveWaterFilling(problem),
                                  SolveIsotropic(problem)};
        if (problem.bob[0].imag().isZero(0))
        {
            all.push_back(SolvePublishedRotationBfgs(problem));
            all.push_back(draw % 7 == 0 ? SolveRotationFmin(problem) : all.back());
        }
        const double capacity = ReferenceRate(problem, all[0].signal);
        for (size_t method = 0; method < all.size(); ++method)
        {
            const Solution& one = all[method];
            WIRETAP_EXPECT_GE(one.upperBound,
                              capacity - 1e-15,
                              "draw " << draw << ", method " << method);
            WIRETAP_EXPECT_LE(ReferenceRate(problem, one.signal),
                              all[0].upperBound + 1e-15,
                              "draw " << draw << ", method " << method);
        }
    }
}

WIRETAP_TEST(g_suite, Units, "the published method's rate does not depend on the unit of power")
{
    RandomProblems random(9);
    for (int draw = 0; draw < 30; ++draw)
    {
        // A power of two scales exactly, so that rounding cannot turn the line search.
        const Problem problem = random.Draw({4, 3, 2, true}, 15);
        const Problem watts =
            MakeProblem(256 * problem.bob[0], 256 * problem.eves[0][0], problem.power / 65536);
        const Solution solution = SolvePublishedRotationBfgs(watts);
        WIRETAP_EXPECT_NEAR(ReferenceRate(watts, solution.signal),
                            SolvePublishedRotationBfgs(problem).GetSecrecyRate(),
                            ROUNDING,
                            draw);
        WIRETAP_EXPECT_LE(GetPower(solution), watts.power * (1 + 1e-12), draw);
    }
}

WIRETAP_TEST(g_suite, AowfStart, "AOWF from GSVD is never below GSVD")
{
    RandomProblems random(10);
    for (int draw = 0; draw < 30; ++draw)
    {
        const Problem problem = random.Draw({4, 4, 4}, 45);
        WIRETAP_EXPECT_GE(SolveAowf(problem, {1e-6, 20, true}).GetSecrecyRate(),
                          SolveGsvd(problem).GetSecrecyRate() - TOLERANCE,
                          draw);
    }
}

WIRETAP_TEST(g_suite, BoundEverywhere, "the bound holds at covariances that are not the best")
{
    RandomProblems random(3);
    int tight = 0;
    ForEachProblem(3, 150, [&, this](const Problem& problem, const std::string& name) {
        const Solution best = SolveRotationBfgs(problem, {1e-9});
        const Beams& beams = best.signal[0];
        const double capacity = ReferenceRate(problem, best.signal);
        for (int trial = 0; trial < 4 && best.GetRank() > 0; ++trial)
        {
            // Disturb the beams, and drop the weakest or leave power unused.
            const auto rank = std::max<Eigen::Index>(beams.powers.size() - trial % 2, 1);
            MatrixXcd factor =
                (beams.directions * beams.powers.cwiseSqrt().asDiagonal()).leftCols(rank);
            factor += std::pow(10, -6 * random.DrawUniform()) * factor.norm() *
                      random.DrawMatrix(factor.rows(), rank);
            factor *= std::sqrt(problem.power * (trial < 2 ? 1 : 0.9)) / factor.norm();
            const double bound =
                Evaluate(problem, {Beams::FromCovariance(internal::OuterProduct(factor))})
                    .upperBound;
            WIRETAP_EXPECT_GE(bound, capacity, name);
            tight += bound < 1.001 * capacity;
        }
    });
    WIRETAP_EXPECT_GE(tight, 500, "bounds that were near enough to test anything");
}

WIRETAP_TEST(g_suite, Invariant, "the rate ignores changes of basis and of scale")
{
    RandomProblems random(4);
    ForEachProblem(4, 100, [&, this](const Problem& problem, const std::string& name) {
        const MatrixXcd& bob = problem.bob[0];
        const MatrixXcd& eve = problem.eves[0][0];
        const double rate = GetCapacity(problem);
        const MatrixXcd basis = DrawUnitary(random, bob.cols());
        const auto turn = [&](const MatrixXcd& channel) {
            return Product(DrawUnitary(random, channel.rows()), Product(channel, basis));
        };
        WIRETAP_EXPECT_NEAR(GetCapacity(MakeProblem(turn(bob), turn(eve), problem.power)),
                            rate,
                            TOLERANCE,
                            name);
        const double c = std::pow(10, 200 * random.DrawUniform() - 100);
        WIRETAP_EXPECT_NEAR(GetCapacity(MakeProblem(c * bob, c * eve, problem.power / (c * c))),
                            rate,
                            TOLERANCE,
                            name);
    });
}

WIRETAP_TEST(g_suite, Monotonic, "more power never hurts and another antenna at Eve never helps")
{
    RandomProblems random(5);
    ForEachProblem(5, 100, [&, this](const Problem& problem, const std::string& name) {
        const MatrixXcd& bob = problem.bob[0];
        const MatrixXcd& eve = problem.eves[0][0];
        const double rate = GetCapacity(problem);
        WIRETAP_EXPECT_GE(GetCapacity(MakeProblem(bob, eve, 1.1 * problem.power)),
                          rate - TOLERANCE,
                          name);
        const MatrixXcd more = Stack(eve, random.DrawMatrix(1, eve.cols()));
        WIRETAP_EXPECT_LE(GetCapacity(MakeProblem(bob, more, problem.power)),
                          rate + TOLERANCE,
                          name);
    });
}

WIRETAP_TEST(g_suite, NoSecrecy, "no power, a deaf Bob or a stronger Eve leaves Q at zero")
{
    RandomProblems random(6);
    const MatrixXcd channel = random.DrawMatrix(3, 4, true);
    const MatrixXcd zero = MatrixXcd::Zero(2, 4);
    for (const Problem& problem :
         {MakeProblem(channel, zero, 0),
          MakeProblem(zero, channel, 10),
          MakeProblem(zero, zero, 10),
          MakeProblem(channel, Stack(channel, random.DrawMatrix(1, 4, true)), 10)})
    {
        for (const Solution& solution : {SolveRotationBfgs(problem),
                                         SolveGsvd(problem),
                                         SolveAowf(problem),
                                         SolvePublishedRotationBfgs(problem),
                                         SolveRotationFmin(problem)})
        {
            WIRETAP_EXPECT_EQ(solution.GetRank(), 0, "streams");
            WIRETAP_EXPECT_EQ(solution.signal[0].GetCovariance().rows(), 4, "the size of Q");
            WIRETAP_EXPECT_EQ(solution.bobRate, 0, "rate");
            WIRETAP_EXPECT_LE(solution.upperBound, 1e-9, "bound");
        }
    }
}

WIRETAP_TEST(g_suite, Extremes, "absurd SNRs give finite answers")
{
    RandomProblems random(7);
    for (const double snrDb : {-3000, -990, -500, -150, 120, 170})
    {
        for (int draw = 0; draw < 30; ++draw)
        {
            Problem problem = random.DrawAwkward(snrDb);
            if (draw % 3 == 0)
            {
                problem.eves.push_back({random.DrawMatrix(1, problem.bob[0].cols())});
            }
            for (const Solution& solution : {SolveRotationBfgs(problem, {1e-6, 100}),
                                             SolveGsvd(problem),
                                             SolveAowf(problem, {1e-6, 10})})
            {
                WIRETAP_EXPECT_LE(GetPower(solution), problem.power * (1 + 1e-9), snrDb);
                WIRETAP_EXPECT_LE(solution.GetSecrecyRate(), solution.upperBound, snrDb);
                WIRETAP_EXPECT_LE(solution.upperBound, 1e6, snrDb);
            }
        }
    }
}

} // namespace
} // namespace ns3::wiretap::test
