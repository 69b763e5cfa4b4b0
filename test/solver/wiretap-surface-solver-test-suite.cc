// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include "ns3/wiretap-cascade.h"
#include "ns3/wiretap-random-surfaces.h"
#include "ns3/wiretap-surface-solver.h"

namespace ns3::wiretap::test
{
namespace
{

using namespace std::complex_literals;
using Eigen::Index;
using Eigen::MatrixXcd;
using Eigen::VectorXcd;
using Complex = std::complex<double>;

Suite g_suite("wiretap-surface-solver");

const RotationBfgsOptions THOROUGH = RotationBfgsOptions::Thorough();

/// @return the ordinary problem under a setting, summed element by element
Problem
Reflect(const SurfaceProblem& surface, const VectorXcd& phases)
{
    Problem problem = surface.direct;
    for (size_t k = 0; k <= surface.eves.size(); ++k)
    {
        const SubbandMatrices& leg = k == 0 ? surface.bob : surface.eves[k - 1];
        for (size_t index = 0; index < leg.size(); ++index)
        {
            for (Index n = 0; n < phases.size(); ++n)
            {
                (k == 0 ? problem.bob : problem.eves[k - 1])[index] +=
                    phases[n] * leg[index].col(n).lazyProduct(surface.incident[index].row(n));
            }
        }
    }
    return problem;
}

/// @return the best rate over all multiples of 2π / points, each under its best covariance
double
TryAll(const SurfaceProblem& problem, int points)
{
    VectorXcd phases(problem.incident[0].rows());
    double best = 0;
    for (int code = 0; code < std::lround(std::pow(points, phases.size())); ++code)
    {
        int rest = code;
        for (Complex& phase : phases)
        {
            phase = std::polar(1.0, 2 * M_PI * (rest % points) / points);
            rest /= points;
        }
        best = std::max(best, SolveRotationBfgs(Reflect(problem, phases)).GetSecrecyRate());
    }
    return best;
}

/// @return how far phases are from those that a surface can take
double
GetOffGrid(const VectorXcd& phases, uint32_t bits)
{
    double most = 0;
    for (const Complex phase : phases)
    {
        const Complex one = bits > 0 ? std::pow(phase, 1 << bits) : std::abs(phase);
        most = std::max(most, std::abs(one - 1.0));
    }
    return most;
}

/// @return a problem of a size and kind that change with the draw, limits and faint paths included
SurfaceProblem
DrawVaried(RandomProblems& random, int draw, Index elements)
{
    SurfaceProblem problem = DrawSurface(random,
                                         {random.DrawCount(4),
                                          random.DrawCount(3),
                                          random.DrawCount(4),
                                          draw % 4 == 0,
                                          static_cast<size_t>(random.DrawCount(4) - 1),
                                          static_cast<size_t>(random.DrawCount(2))},
                                         elements,
                                         draw % 5 * 15 - 10);
    problem.direct.bob[0] *= draw % 3 == 0 ? 0 : 1;
    problem.incident[0] *= draw % 2 == 0 ? 1 : 0.1;
    if (draw % 7 == 1)
    {
        random.LimitAntennas(problem.direct);
    }
    if (draw % 7 == 2)
    {
        random.Protect(problem.direct);
    }
    if (draw % 7 == 3)
    {
        random.AddHarvester(problem.direct);
    }
    return problem;
}

WIRETAP_TEST(g_suite, Gradient, "the rate and its gradient by the phases are those of the formula")
{
    const SurfaceProblem problem{
        MakeProblem(MatrixXcd{{1, 0.5i}, {0.2, 1.5}}, MatrixXcd{{0.6, 0.3}, {-0.2i, 0.4}}, 10),
        {MatrixXcd{{1, 1i}, {0.5, -1}, {1i, 0.5}} / 2},
        {MatrixXcd{{1, 0.5, -1i}, {1i, 1, 0.5}} / 2},
        {{MatrixXcd{{0.5, 1i, 1}, {1, -0.5, 1i}} / 4}}};
    const std::vector<Beams> beams{Beams::FromCovariance(5 * MatrixXcd::Identity(2, 2))};
    internal::Cascade cascade(problem);
    internal::Setting setting{VectorXcd{{1, std::exp(1i), std::exp(2i)}},
                              cascade.GetRegion().ToFactors(beams)};
    cascade.Evaluate(setting);
    internal::Slopes slopes;
    cascade.Differentiate(setting, slopes);
    WIRETAP_EXPECT_NEAR(cascade.GetRate(setting) / M_LN2, 3.738327, 1e-6, "the climb's rate");
    WIRETAP_EXPECT_NEAR(ReferenceRate(problem.Apply(setting.phases), beams), 3.738327, 1e-6, "");
    const double expected[] = {0.711296, 0.479791, -0.388926};
    for (Index n = 0; n < 3; ++n)
    {
        WIRETAP_EXPECT_NEAR(slopes.terms(n, 0) / M_LN2, expected[n], 1e-6, "element " << n);
    }
}

WIRETAP_TEST(g_suite, OneElement, "one element between single antennas meets the closed form")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 40; ++draw)
    {
        // Bob's amplitude is u + c exp(jθ), and Eve's v + d exp(jθ).
        const MatrixXcd x = draw == 0 ? MatrixXcd{{2, 1i, 1, 0.5}}
                                      : MatrixXcd((draw % 5 + 1) * random.DrawMatrix(1, 4));
        const double bigA = 1 + x.leftCols(2).squaredNorm();
        const double bigB = 1 + x.rightCols(2).squaredNorm();
        const Complex a = 2.0 * std::conj(x(0)) * x(1);
        const Complex b = 2.0 * std::conj(x(2)) * x(3);
        const double square = bigB * bigB - std::norm(b);
        const double half = (bigA * bigB - (a * std::conj(b)).real()) / square;
        const double t = half + std::sqrt(half * half - (bigA * bigA - std::norm(a)) / square);
        const SurfaceProblem problem{MakeProblem(x.col(0), x.col(2), 1),
                                     {MatrixXcd::Ones(1, 1)},
                                     {x.col(1)},
                                     {{x.col(3)}}};
        const SurfaceSolution solution = SolveSurface(problem);
        const double rate = solution.beams.GetSecrecyRate();
        WIRETAP_EXPECT_NEAR(rate, std::max(std::log2(t), 0.0), 1e-5, "draw " << draw);
        if (draw == 0)
        {
            WIRETAP_EXPECT_NEAR(rate, 2.535280, 1e-6, "rate");
            WIRETAP_EXPECT_NEAR(std::arg(solution.phases[0]), -2.537593, 1e-3, "phase");
        }
    }
}

WIRETAP_TEST(g_suite,
             SquareLaw,
             "in a line of sight the gain is N squared however the legs share it")
{
    RandomProblems random(2);
    for (const Index elements : {1, 16, 256})
    {
        for (const double incident : {1e-4, 1.0, 1e8})
        {
            const auto plane = [&](Index rows, Index columns, double gain) -> SubbandMatrices {
                return {
                    gain *
                    DrawPhases(random, rows).lazyProduct(DrawPhases(random, columns).transpose())};
            };
            const SurfaceProblem problem{{{MatrixXcd::Zero(2, 3)}, {}, 5},
                                         plane(elements, 3, incident),
                                         plane(2, elements, 0.1 / incident),
                                         {}};
            const double capacity = std::log2(1 + 5 * 6 * 0.01 * std::pow(elements, 2));
            const Solution beams = SolveSurface(problem).beams;
            WIRETAP_EXPECT_NEAR(beams.bobRate, capacity, 1e-4, elements << " at " << incident);
            WIRETAP_EXPECT_NEAR(beams.upperBound, capacity, 1e-6, "the bound is exact");
        }
    }
}

WIRETAP_TEST(g_suite,
             Alignment,
             "with one antenna and no Eve every path is aligned as well as can be")
{
    RandomProblems random(3);
    for (uint32_t bits = 0; bits <= MAX_PHASE_BITS; ++bits)
    {
        SurfaceProblem problem = DrawSurface(random, {1, 1, 1, false, 0}, 64, 10);
        problem.phaseBits = bits;

        // At the optimum, each path is turned as near as it can be to the direction of the sum.
        const Complex direct = problem.direct.bob[0](0);
        const VectorXcd paths = problem.bob[0].transpose().cwiseProduct(problem.incident[0]);
        double amplitude = bits > 0 ? 0 : std::abs(direct) + paths.cwiseAbs().sum();
        const double step = 2 * M_PI / (1 << bits);
        for (int k = 0; k < 2000 && bits > 0; ++k)
        {
            Complex sum = direct;
            for (const Complex path : paths)
            {
                const double turn = 2 * M_PI * k / 2000 - std::arg(path);
                sum += path * std::polar(1.0, step * std::round(turn / step));
            }
            amplitude = std::max(amplitude, std::abs(sum));
        }
        WIRETAP_EXPECT_NEAR(SolveSurface(problem, THOROUGH).beams.bobRate,
                            std::log2(1 + 10 * amplitude * amplitude),
                            bits > 0 ? 0.01 : 1e-6,
                            bits << " bits");
    }
}

WIRETAP_TEST(g_suite, Null, "a surface that only Eve hears silences her at any SNR")
{
    RandomProblems random(4);
    for (const double snrDb : {0, 30, 60, 120})
    {
        SurfaceProblem problem = DrawSurface(random, {1, 1, 3}, 48, snrDb);
        problem.bob[0].setZero();
        const double capacity =
            std::log2(1 + problem.direct.power * problem.direct.bob[0].squaredNorm());
        const Solution beams = SolveSurface(problem).beams;
        WIRETAP_EXPECT_NEAR(beams.GetSecrecyRate(), capacity, 1e-4, snrDb << " dB");
        WIRETAP_EXPECT_NEAR(beams.upperBound, capacity, 1e-8, snrDb << " dB");
    }
}

WIRETAP_TEST(g_suite, Saddle, "real channels whose paths cancel are no trap for any start")
{
    const SurfaceProblem problem{{{MatrixXcd::Constant(1, 1, 0.5)}, {}, 1},
                                 {MatrixXcd::Ones(4, 1)},
                                 {MatrixXcd{{1, -1, 1, -1}}},
                                 {}};
    const VectorXcd ones = VectorXcd::Ones(4);
    for (const SurfaceSolution& start : {SurfaceSolution{},
                                         SurfaceSolution{{}, ones},
                                         SurfaceSolution{SolveRotationBfgs(problem.direct), ones}})
    {
        WIRETAP_EXPECT_NEAR(SolveSurface(problem, {}, &start).beams.bobRate,
                            std::log2(1 + 4.5 * 4.5),
                            1e-4,
                            "all paths add");
    }
}

WIRETAP_TEST(g_suite, BruteForce, "discrete phases come near the best of all their settings")
{
    RandomProblems random(5);
    for (int draw = 0; draw < 8; ++draw)
    {
        // The solver itself tries all of 64 settings, but not of 16,384.
        const uint32_t bits = 1 + draw % 2;
        const bool isSmall = draw < 4;
        SurfaceProblem problem =
            DrawSurface(random, {2 + draw / 2 % 2 * 2, 2, 2}, (isSmall ? 6 : 14) / bits, 20);
        problem.phaseBits = bits;
        const double best = TryAll(problem, 1 << bits);
        const Solution beams =
            SolveSurface(problem, isSmall ? RotationBfgsOptions() : THOROUGH).beams;
        WIRETAP_EXPECT_LE(beams.GetSecrecyRate(), best + 2e-6, "draw " << draw);
        WIRETAP_EXPECT_GE(beams.GetSecrecyRate(), isSmall ? best - 2e-6 : 0.99 * best, draw);
    }
}

WIRETAP_TEST(g_suite, Grid, "no setting on a grid beats the thorough search or any bound")
{
    RandomProblems random(6);
    for (int draw = 0; draw < 28; ++draw)
    {
        const SurfaceProblem problem = DrawVaried(random, draw, 2);
        const double best = TryAll(problem, 6);
        const Solution thorough = SolveSurface(problem, THOROUGH).beams;
        WIRETAP_EXPECT_GE(thorough.GetSecrecyRate(), best - 1e-5, "draw " << draw);
        WIRETAP_EXPECT_GE(thorough.upperBound, best, "draw " << draw);

        // A search with one bit falls short, but its bound holds for all phases.
        SurfaceProblem coarse = problem;
        coarse.phaseBits = 1;
        RotationBfgsOptions options;
        options.tightBound = draw % 2 == 1;
        WIRETAP_EXPECT_GE(SolveSurface(coarse, options).beams.upperBound,
                          thorough.GetSecrecyRate(),
                          "draw " << draw);
    }
}

WIRETAP_TEST(g_suite,
             Honest,
             "an answer keeps the limits and its rate and beats the surface as left")
{
    RandomProblems random(7);
    for (int draw = 0; draw < 60; ++draw)
    {
        SurfaceProblem problem = DrawVaried(random, draw, random.DrawCount(24));
        problem.phaseBits = draw / 2 % 2 == 0 ? 0 : 1 + draw / 4 % 4;
        SurfaceSolution start = SolveSurface(DrawNextSurface(random, problem, 0.9));
        start.beams = draw % 3 == 1 ? Solution() : start.beams;
        const bool isWarm = draw % 3 > 0;
        const SurfaceSolution solution = SolveSurface(problem, {}, isWarm ? &start : nullptr);
        const Solution left = SolveRotationBfgs(
            Reflect(problem, isWarm ? start.phases : VectorXcd::Ones(start.phases.size())),
            {},
            isWarm ? &start.beams : nullptr);
        const Problem reflected = Reflect(problem, solution.phases);
        const double rate = solution.beams.GetSecrecyRate();
        WIRETAP_EXPECT_GE(rate, left.GetSecrecyRate() - 1e-6, "draw " << draw);
        WIRETAP_EXPECT_NEAR(rate,
                            std::max(ReferenceRate(reflected, solution.beams.signal), 0.0),
                            1e-8,
                            "draw " << draw);
        WIRETAP_EXPECT_LE(GetBreach(reflected, solution.beams), 1e-9, "draw " << draw);
        WIRETAP_EXPECT_LE(GetOffGrid(solution.phases, problem.phaseBits), 1e-13, "draw " << draw);
        WIRETAP_EXPECT_EQ(solution.beams.stopReason == StopReason::ITERATION_LIMIT, false, draw);
    }
}

WIRETAP_TEST(g_suite, Dark, "a surface that reflects nothing or little leaves the capacity proved")
{
    RandomProblems random(8);
    SurfaceProblem problem = DrawSurface(random, {2, 2, 3}, 8, 30);
    const double capacity = SolveRotationBfgs(problem.direct).GetSecrecyRate();
    problem.incident[0] *= 1e-5;
    WIRETAP_EXPECT_NEAR(SolveSurface(problem, THOROUGH).beams.upperBound, capacity, 0.01, "faint");
    problem.incident[0].setZero();
    const SurfaceSolution solution = SolveSurface(problem);
    WIRETAP_EXPECT_NEAR(solution.beams.GetSecrecyRate(), capacity, 1e-9, "rate");
    WIRETAP_EXPECT_EQ(solution.beams.stopReason == StopReason::PROVED, true, "stop");
    WIRETAP_EXPECT_EQ(solution.phases.isOnes(0), true, "the phases stay");

    problem = DrawSurface(random, {2, 2, 3}, 8, 30);
    problem.direct.power = 0;
    WIRETAP_EXPECT_NEAR(SolveSurface(problem, THOROUGH).beams.upperBound, 0, 1e-12, "no power");
}

WIRETAP_TEST(g_suite, Refusals, "a bad surface is refused with its cause")
{
    RandomProblems random(9);
    const SurfaceProblem good = DrawSurface(random, {3, 2, 1}, 8, 10);
    const auto errorOf = [&good](const std::function<void(SurfaceProblem&)>& spoil) {
        SurfaceProblem problem = good;
        spoil(problem);
        return ErrorOf([&] { SolveSurface(problem); });
    };
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.incident.clear(); }), "no elements");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.incident[0].transposeInPlace(); }),
                            "a row per element");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.bob.clear(); }), "to Bob has 0 subbands");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.eves.clear(); }), "give one for each");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.eves[0] = p.bob; }), "to eavesdropper 1 is 2");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.bob[0](0) = NAN; }), "NaN");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.bob[0] *= 1e12; }), "above 200 dB");
    WIRETAP_EXPECT_CONTAINS(errorOf([](auto& p) { p.phaseBits = 5; }), "5 phase bits");
    WIRETAP_EXPECT_CONTAINS(errorOf([&random](auto& p) {
                                p.direct = random.Draw({3, 2, 1, true}, 10);
                                p.direct.realSignalling = true;
                            }),
                            "surface's phases make the channels complex");
    SurfaceSolution start{{}, VectorXcd::Ones(7)};
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { SolveSurface(good, {}, &start); }), "7 phases for 8");
    start.phases.setZero(8);
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { SolveSurface(good, {}, &start); }), "modulus 0");
}

} // namespace
} // namespace ns3::wiretap::test
