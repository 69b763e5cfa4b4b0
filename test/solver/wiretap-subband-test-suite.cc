// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;
using Solver = std::function<Solution(const Problem&)>;

Suite g_suite("wiretap-subbands");

constexpr double TOLERANCE = 1e-6; ///< The default of the solvers, in bits per subband

const Solver g_rotationBfgs = [](const Problem& problem) { return SolveRotationBfgs(problem); };

MatrixXcd
MakeBlockDiagonal(const SubbandMatrices& blocks)
{
    const auto count = static_cast<Eigen::Index>(blocks.size());
    const auto rows = blocks[0].rows();
    const auto columns = blocks[0].cols();
    MatrixXcd matrix = MatrixXcd::Zero(count * rows, count * columns);
    for (Eigen::Index i = 0; i < count; ++i)
    {
        matrix.block(i * rows, i * columns, rows, columns) = blocks[i];
    }
    return matrix;
}

/// @return subbands of unequal strength, in some of which nobody or only Eve hears anything
Problem
DrawSelective(RandomProblems& random, int draw)
{
    const size_t subbands = 2 + draw % 5;
    Problem problem =
        random.Draw({1 + draw % 4, 1 + draw % 3, 1 + draw / 3 % 3, false, 1, subbands},
                    draw % 7 * 10 - 10);
    for (auto& matrix : problem.bob)
    {
        matrix *= 2 * random.DrawUniform();
    }
    problem.bob[0] *= draw % 6 < 2 ? 0 : 1;
    problem.eves[0][0] *= draw % 6 == 0 ? 0 : 1;
    return problem;
}

WIRETAP_TEST(g_suite, BlockDiagonal, "the joint answer is that of the block-diagonal matrices")
{
    RandomProblems random(1);
    const Solver aowf = [](const Problem& problem) { return SolveAowf(problem, {1e-9, 300}); };
    for (int draw = 0; draw < 70; ++draw)
    {
        const Problem problem = DrawSelective(random, draw);
        const Problem whole = MakeProblem(MakeBlockDiagonal(problem.bob),
                                          MakeBlockDiagonal(problem.eves[0]),
                                          problem.power);
        const double slack = TOLERANCE * static_cast<double>(problem.bob.size());
        std::vector<Solver> solvers{g_rotationBfgs, SolveGsvd, SolveWaterFilling, SolveIsotropic};
        if (draw % 7 < 2) // Where AOWF is quick to settle
        {
            solvers.push_back(aowf);
        }
        const Solution best = SolveRotationBfgs(whole);
        for (size_t method = 0; method < solvers.size(); ++method)
        {
            const Solution joint = solvers[method](problem);
            WIRETAP_EXPECT_NEAR(ReferenceRate(problem, joint.signal),
                                ReferenceRate(whole, solvers[method](whole).signal),
                                slack,
                                "draw " << draw << ", method " << method);
            WIRETAP_EXPECT_LE(GetPower(joint), problem.power * (1 + 1e-12), draw);
            WIRETAP_EXPECT_GE(joint.upperBound, best.GetSecrecyRate(), draw);
        }
    }
}

WIRETAP_TEST(g_suite, EqualPower, "sharing the power is proved and never worse than splitting it")
{
    RandomProblems random(2);
    for (int draw = 0; draw < 420; ++draw)
    {
        const Problem problem = DrawSelective(random, draw);
        const auto count = static_cast<double>(problem.bob.size());
        double split = 0;
        for (size_t index = 0; index < problem.bob.size(); ++index)
        {
            const Problem alone =
                MakeProblem(problem.bob[index], problem.eves[0][index], problem.power / count);
            split += SolveRotationBfgs(alone).GetSecrecyRate();
        }
        const Solution joint = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_GE(joint.GetSecrecyRate(), split - count * TOLERANCE, draw);
        WIRETAP_EXPECT_NEAR(joint.upperBound, joint.GetSecrecyRate(), count * TOLERANCE, draw);
    }
}

WIRETAP_TEST(g_suite, Many, "1024 equal subbands have 1024 times the rate of one")
{
    const Problem one = RandomProblems(3).Draw({4, 4, 2}, 30);
    const Problem many{SubbandMatrices(MAX_SUBBANDS, one.bob[0]),
                       {SubbandMatrices(MAX_SUBBANDS, one.eves[0][0])},
                       MAX_SUBBANDS * one.power};
    WIRETAP_EXPECT_NEAR(SolveRotationBfgs(many).GetSecrecyRate() / MAX_SUBBANDS,
                        SolveRotationBfgs(one).GetSecrecyRate(),
                        TOLERANCE,
                        "rate per subband");
}

WIRETAP_TEST(g_suite, ManyDifferent, "1024 different subbands are proved, cold and warm")
{
    RandomProblems random(4);
    for (const double snrDb : {-10, 15, 50})
    {
        Problem problem = random.Draw({4, 4, 3, false, 1, MAX_SUBBANDS}, snrDb);
        Solution solution;
        for (int update = 0; update < 2; ++update)
        {
            solution = SolveRotationBfgs(problem, {}, &solution);
            WIRETAP_EXPECT_NEAR(ReferenceRate(problem, solution.signal),
                                solution.upperBound,
                                MAX_SUBBANDS * TOLERANCE,
                                snrDb << " dB");
            problem = random.DrawNext(problem, 0.9999);
        }
    }
}

} // namespace
} // namespace ns3::wiretap::test
