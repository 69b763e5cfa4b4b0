// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include "ns3/wiretap-algebra.h"

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;

Suite g_suite("wiretap-limits");

using internal::Product;

constexpr double TOLERANCE = 1e-6; ///< The default of the solvers, in bits per subband
constexpr double SLACK = 1e-9;     ///< The share by which an answer may pass a limit

const std::complex<double> J(0, 1);
const MatrixXcd BOB{{1, 0.5 * J}, {0.2, 1.5}};
const MatrixXcd EVE{{0.6, 0.3}, {-0.2 * J, 0.4}};

/// @return the most power that a unit of power can bring through a channel with two columns
double
GetStrongestGain(const MatrixXcd& channel)
{
    const double half = channel.squaredNorm() / 2;
    const double determinant =
        std::norm(channel(0, 0) * channel(1, 1) - channel(0, 1) * channel(1, 0));
    return half + std::sqrt(half * half - determinant);
}

WIRETAP_TEST(g_suite,
             EqualGain,
             "limited antennas all send at their limit, in phase, to one antenna")
{
    RandomProblems random(1);
    for (const Eigen::Index antennas : {1, 2, 5, 32})
    {
        Problem problem{{random.DrawMatrix(1, antennas)}, {}, 50};
        random.LimitAntennas(problem);
        problem.power *= 2;
        double amplitude = 0;
        for (Eigen::Index i = 0; i < antennas; ++i)
        {
            amplitude += std::abs(problem.bob[0](i)) * std::sqrt(problem.antennaPowers[i]);
        }
        const double capacity = std::log2(1 + amplitude * amplitude);
        for (const Solution& solution : {SolveRotationBfgs(problem), SolveWaterFilling(problem)})
        {
            WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), capacity, TOLERANCE, antennas);
            WIRETAP_EXPECT_NEAR(solution.upperBound,
                                capacity + TOLERANCE / 2,
                                TOLERANCE / 2,
                                antennas);
        }
    }
}

WIRETAP_TEST(g_suite, Parallel, "parallel channels get their antennas' limits, if they pay")
{
    // Eve hears the third better than Bob, so that antenna and some of the budget stay unused.
    Problem problem = MakeProblem(Eigen::Vector3cd(2, 3, 1).asDiagonal(),
                                  Eigen::Vector3cd(1, 1, 2).asDiagonal(),
                                  100);
    problem.antennaPowers = {5, 2, 7};
    const Solution solution = SolveRotationBfgs(problem);
    WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), std::log2(21.0 / 6 * 19 / 3), TOLERANCE, "rate");
    WIRETAP_EXPECT_NEAR(GetPower(solution), 7, 1e-4, "power");
    WIRETAP_EXPECT_EQ(solution.stopReason == StopReason::PROVED, true, solution.stopReason);
}

WIRETAP_TEST(g_suite, Null, "a limit of zero leaves the directions that the receiver cannot hear")
{
    RandomProblems random(2);
    for (int draw = 0; draw < 40; ++draw)
    {
        Problem problem = random.Draw({4, 3, 2}, draw % 5 * 10);
        const bool isAntenna = draw % 2 == 0;
        const MatrixXcd basis = isAntenna ? MatrixXcd::Identity(4, 4) : DrawUnitary(random, 4);
        const MatrixXcd heard = basis.leftCols(1).adjoint();
        const Solution nulled =
            SolveRotationBfgs(MakeProblem(Product(problem.bob[0], basis.rightCols(3)),
                                          Product(problem.eves[0][0], basis.rightCols(3)),
                                          problem.power));
        if (isAntenna)
        {
            problem.antennaPowers = {0, problem.power, problem.power, problem.power};
        }
        else
        {
            problem.protectedReceivers = {{{heard}, 0}};
        }
        const Solution solution = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(),
                            nulled.GetSecrecyRate(),
                            2 * TOLERANCE,
                            draw);
        WIRETAP_EXPECT_GE(solution.upperBound, nulled.GetSecrecyRate(), draw);
        WIRETAP_EXPECT_LE(MutualInformation({heard}, solution.signal), 2e-20 * problem.power, draw);
    }
    Problem closed = MakeProblem(BOB, EVE, 10);
    closed.antennaPowers = {0};
    WIRETAP_EXPECT_EQ(SolveRotationBfgs(closed).GetRank(), 0, "no antenna may send");
}

WIRETAP_TEST(g_suite, Slack, "limits that the free answer keeps change nothing")
{
    Problem problem = MakeProblem(BOB, EVE, 10);
    problem.antennaPowers = {10};
    problem.protectedReceivers = {{{EVE}, 3}};
    problem.harvesters = {{{EVE}, 2}, {{BOB}, 0}};
    const Solution solution = SolveRotationBfgs(problem);
    WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(),
                        SearchTwoAntennas(MakeProblem(BOB, EVE, 10)),
                        1e-5,
                        "rate");
    WIRETAP_EXPECT_EQ(solution.stopReason == StopReason::PROVED, true, solution.stopReason);
}

WIRETAP_TEST(g_suite,
             Harvest,
             "feeding an eavesdropper who harvests costs what a direct search finds")
{
    for (const auto& [harvest, rate] :
         {std::pair(3.0, 3.76275), {4, 3.44980}, {4.5, 3.13220}, {5, 2.56202}})
    {
        Problem problem = MakeProblem(BOB, EVE, 10);
        problem.harvesters = {{{EVE}, harvest}};
        const Solution solution = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), rate, 1e-5, harvest);
        WIRETAP_EXPECT_NEAR(solution.upperBound, rate, 1e-5, harvest);
        WIRETAP_EXPECT_LE(GetBreach(problem, solution), SLACK, harvest);
    }
}

WIRETAP_TEST(g_suite, Edge, "a harvester can have all that her best beam brings, and no more")
{
    Problem problem = MakeProblem(BOB, EVE, 10);
    const double most = 10 * GetStrongestGain(EVE);
    for (const double share : {1 - 1e-4, 1 - 1e-8, 1.0})
    {
        problem.harvesters = {{{EVE}, share * most}};
        WIRETAP_EXPECT_LE(GetBreach(problem, SolveRotationBfgs(problem)), SLACK, share);
    }
    problem.harvesters = {{{EVE}, (1 + 1e-8) * most}};
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { SolveRotationBfgs(problem); }), "cannot all hold");

    // With each antenna limited, one antenna gets at most (Σ |f| √p)² = (3 + 4 × 2)².
    problem.antennaPowers = {1, 4};
    problem.harvesters = {{{MatrixXcd{{3, 4.0 * J}}}, 121 * (1 - 1e-7)}};
    WIRETAP_EXPECT_LE(GetBreach(problem, SolveRotationBfgs(problem)), SLACK, "limited antennas");
    problem.harvesters[0].power = 242;
    bool isDistinct = false;
    try
    {
        CheckFeasible(problem);
    }
    catch (const InfeasibleLimits& error)
    {
        isDistinct = true;
        WIRETAP_EXPECT_CONTAINS(error.what(), "at most 50 % of the power asked for");
    }
    WIRETAP_EXPECT_EQ(isDistinct, true, "the type of the error");
}

WIRETAP_TEST(g_suite, Rivals, "harvesters on different antennas share the budget")
{
    Problem problem = MakeProblem(BOB, EVE, 10);
    problem.harvesters = {{{MatrixXcd{{1, 0}}}, 6}, {{MatrixXcd{{0, 2}}}, 4 * 3.9999}};
    WIRETAP_EXPECT_LE(GetBreach(problem, SolveRotationBfgs(problem)), SLACK, "just within");
    problem.harvesters[1].power = 4 * 4.0001;
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { CheckFeasible(problem); }),
                            "the harvesters can get at most 99.999");
    problem.power = 0;
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { CheckFeasible(problem); }), "at most 0 %");
}

WIRETAP_TEST(g_suite, NoSecrecy, "without secrecy a harvester still gets her power, from the least")
{
    Problem problem = MakeProblem(BOB, 2 * BOB, 10);
    problem.harvesters = {{{EVE}, 1}};
    const Solution solution = SolveRotationBfgs(problem);
    WIRETAP_EXPECT_EQ(solution.GetSecrecyRate(), 0, "rate");
    WIRETAP_EXPECT_LE(solution.upperBound, TOLERANCE, "bound");
    WIRETAP_EXPECT_LE(GetBreach(problem, solution), SLACK, "harvest");
    WIRETAP_EXPECT_NEAR(GetPower(solution), 1 / GetStrongestGain(EVE), 1e-9, "power");
}

WIRETAP_TEST(g_suite, Subbands, "a limit is on the sum over the subbands")
{
    // The protected receiver hears the first subband alone, so the rest goes to the second.
    const auto gain = [](double value) { return MatrixXcd::Constant(1, 1, std::sqrt(value)); };
    Problem problem{{gain(4), gain(4)}, {{gain(1), gain(1)}}, 20};
    problem.protectedReceivers = {{{gain(2), gain(0)}, 6}};
    problem.antennaPowers = {12};
    const Solution solution = SolveRotationBfgs(problem);
    WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(),
                        std::log2(13.0 / 4 * 37 / 10),
                        2 * TOLERANCE,
                        "rate");
    WIRETAP_EXPECT_NEAR(solution.upperBound, solution.GetSecrecyRate(), 2 * TOLERANCE, "bound");
}

WIRETAP_TEST(g_suite,
             Proved,
             "against one eavesdropper, ceilings are kept and the answer is proved")
{
    RandomProblems random(3);
    for (int draw = 0; draw < 900; ++draw)
    {
        const double snrDb = draw % 7 * 10 - 20;
        Problem problem = draw % 3 == 0   ? random.DrawAwkward(snrDb)
                          : draw % 3 == 1 ? random.DrawCorrelated(snrDb, std::pow(10, draw % 13))
                                          : random.Draw({4, 3, 2, false, 1, 3}, snrDb);
        const double free = SolveRotationBfgs(problem).upperBound;
        if (draw % 4 != 0)
        {
            random.LimitAntennas(problem);
        }
        for (int count = 0; count < (draw % 4 == 0 ? 2 : draw % 2); ++count)
        {
            random.Protect(problem);
        }
        const Solution solution = SolveRotationBfgs(problem);
        const double rate = ReferenceRate(problem, solution.signal);
        WIRETAP_EXPECT_LE(GetBreach(problem, solution), SLACK, draw);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), rate, 1e-9, draw);
        WIRETAP_EXPECT_LE(solution.upperBound - rate, 1e-3, draw);
        WIRETAP_EXPECT_LE(rate, free, draw);
        WIRETAP_EXPECT_LE(SolveRotationBfgs(problem, {1e-11}, &solution).GetSecrecyRate(),
                          solution.upperBound,
                          draw);
    }
}

WIRETAP_TEST(g_suite,
             Combined,
             "all limits hold at once, and no covariance within them beats the bound")
{
    RandomProblems random(4);
    int rivals = 0;
    for (int draw = 0; draw < 60; ++draw)
    {
        const size_t eves = 1 + draw % 3;
        const size_t subbands = 1 + draw / 3 % 2;
        Problem problem =
            random.Draw({2 + draw % 4, 1 + draw % 5, 1 + draw % 2, draw % 7 == 0, eves, subbands},
                        draw % 5 * 10);
        problem.realSignalling = draw % 7 == 0;
        random.LimitAntennas(problem);
        random.Protect(problem);
        random.AddHarvester(problem);
        const Solution solution = SolveRotationBfgs(problem, {1e-6, 5000, 4, true});
        WIRETAP_EXPECT_LE(GetBreach(problem, solution), SLACK, draw);
        WIRETAP_EXPECT_NEAR(solution.bobRate - solution.eveRate,
                            ReferenceRate(problem, solution.signal),
                            1e-9,
                            draw);
        WIRETAP_EXPECT_EQ(ErrorOf([&] { Evaluate(problem, solution.signal); }).size(), 0, draw);

        // The answers for other eavesdroppers keep the same limits.
        for (const double correlation : {0.0, 0.99, 0.999999})
        {
            Problem other = problem;
            other.realSignalling = false;
            other.eves = random.DrawNext(problem, correlation).eves;
            const double rate =
                ReferenceRate(problem, SolveRotationBfgs(other, {}, &solution).signal);
            WIRETAP_EXPECT_LE(rate, solution.upperBound + 1e-8, draw);
            rivals += rate > solution.upperBound - 1e-2;
        }
    }
    WIRETAP_EXPECT_GE(rivals, 10, "rates that were near enough to test anything");
}

WIRETAP_TEST(g_suite, Large, "an array too large for Newton's steps still keeps its limits")
{
    RandomProblems random(5);
    Problem problem{{MatrixXcd::Identity(40, 40)}, {{MatrixXcd::Identity(1, 40) / 2}}, 400};
    random.LimitAntennas(problem);
    problem.power *= 2;
    double capacity = -std::log2(1 + problem.antennaPowers[0] / 4);
    for (const double power : problem.antennaPowers)
    {
        capacity += std::log2(1 + power);
    }
    const Solution solution = SolveRotationBfgs(problem, {1e-3});
    WIRETAP_EXPECT_LE(GetBreach(problem, solution), SLACK, "limits");
    WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), capacity, 1e-2, "rate");
    WIRETAP_EXPECT_GE(solution.upperBound, capacity, "bound");
}

WIRETAP_TEST(g_suite, Extremes, "absurd SNRs and units give finite answers within the limits")
{
    RandomProblems random(6);
    for (const double snrDb : {-990, -150, 120, 170})
    {
        for (int draw = 0; draw < 12; ++draw)
        {
            Problem problem = random.Draw({3, 2, 1 + draw % 2, false, 1U + draw / 6}, snrDb);
            random.LimitAntennas(problem);
            random.Protect(problem);
            problem.protectedReceivers[0].channel[0] *= 1e-60;
            problem.protectedReceivers[0].power *= 1e-120;
            if (draw % 3 == 0)
            {
                random.AddHarvester(problem);
            }
            const Solution solution = SolveRotationBfgs(problem, {1e-6, 100, 2, true});
            WIRETAP_EXPECT_LE(GetBreach(problem, solution), SLACK, snrDb << " dB, draw " << draw);
            WIRETAP_EXPECT_LE(solution.upperBound, 1e6, snrDb << " dB, draw " << draw);
        }
    }
    Problem off = MakeProblem(BOB, EVE, 0);
    off.antennaPowers = {1};
    off.protectedReceivers = {{{EVE}, 0}};
    WIRETAP_EXPECT_EQ(SolveRotationBfgs(off).GetRank(), 0, "no power");
}

WIRETAP_TEST(g_suite, Refusals, "bad limits are refused with their cause")
{
    const auto with = [](std::vector<double> antennas,
                         std::vector<PowerLimit> protects,
                         std::vector<PowerLimit> harvesters) {
        return Problem{{BOB},
                       {{EVE}},
                       1,
                       std::move(antennas),
                       std::move(protects),
                       std::move(harvesters)};
    };
    Problem real = with({}, {}, {});
    real.realSignalling = true;
    const std::vector<std::pair<Problem, std::string>> cases{
        {with({1, 1, 1}, {}, {}), "3 antenna powers for 2 transmit antennas"},
        {with({1, -1}, {}, {}), "antenna 2's limit is -1"},
        {with({}, {{{EVE}, NAN}}, {}), "protected receiver 1's limit is nan"},
        {with({}, {{{EVE, EVE}, 1}}, {}), "protected receiver 1's channel has 2 subbands"},
        {with({}, {}, {{{MatrixXcd::Ones(1, 3)}, 1}}), "harvester 1's channel is 1x3"},
        {with({}, {}, {{{EVE}, 0}, {{NAN * EVE}, 1}}), "harvester 2's channel holds a NaN"},
        {real, "Bob's channel has complex entries"}};
    for (const auto& entry : cases)
    {
        WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { entry.first.Validate(); }), entry.second);
    }
    const Beams beam{MatrixXcd::Identity(2, 1), Eigen::VectorXd::Constant(1, 0.5)};
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { Evaluate(with({0.75}, {}, {}), {beam}, {beam}); }),
                            "the power 1 on antenna 1, whose limit is 0.75");
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] {
                                Evaluate(with({}, {}, {{{EVE}, 0.3}}), {beam});
                            }),
                            "the power 0.2 to harvester 1, who needs 0.3");
}

} // namespace
} // namespace ns3::wiretap::test
