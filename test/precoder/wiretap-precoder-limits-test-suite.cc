// SPDX-License-Identifier: GPL-2.0-or-later

#include "../solver/wiretap-solver-reference.h"
#include "../wiretap-test.h"

#include "ns3/wiretap-precoder-helper.h"

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;

Suite g_suite("wiretap-precoder-limits");

/// A user's precoder that knows nothing of limits, and builds its Solution by hand.
class Careless : public Precoder
{
    Solution DoPrecode(const PrecoderInput& input) override
    {
        const Problem& problem = input.problem;
        return SolveIsotropic({problem.bob, problem.eves, problem.power});
    }
};

const std::vector<std::string> SHIPPED{"RotationBfgs",
                                       "WaterFilling",
                                       "Gsvd",
                                       "Aowf",
                                       "Isotropic",
                                       "PublishedRotationBfgs",
                                       "RotationFmin",
                                       "ArtificialNoise"};

PrecoderInput
MakeInput(RandomProblems& random)
{
    PrecoderInput input;
    input.problem = random.Draw({3, 2, 1, true}, 15);
    return input;
}

WIRETAP_TEST(g_suite, Ceilings, "every shipped precoder keeps the ceilings, and fills one")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 5; ++draw)
    {
        Problem problem = MakeInput(random).problem;
        random.LimitAntennas(problem);
        random.Protect(problem);
        Problem tighter = problem;
        tighter.power *= 0.999;
        tighter.protectedReceivers[0].power *= 0.999;
        for (double& power : tighter.antennaPowers)
        {
            power *= 0.999;
        }
        const double best = SolveRotationBfgs(problem).GetSecrecyRate();
        for (const std::string& name : SHIPPED)
        {
            const Solution solution = PrecoderHelper(name).Create()->Precode(problem);
            WIRETAP_EXPECT_LE(GetBreach(problem, solution), 1e-9, name);
            WIRETAP_EXPECT_GE(GetBreach(tighter, solution), 5e-4, name);
            WIRETAP_EXPECT_GE(solution.upperBound, best, name);
            if (solution.noise.empty())
            {
                WIRETAP_EXPECT_NEAR(solution.bobRate - solution.eveRate,
                                    ReferenceRate(problem, solution.signal),
                                    1e-9,
                                    name);
            }
        }
    }
}

WIRETAP_TEST(g_suite, Harvesters, "a shipped precoder feeds a harvester or names one that does")
{
    RandomProblems random(2);
    Problem problem = MakeInput(random).problem;
    random.AddHarvester(problem);
    for (const std::string& name : SHIPPED)
    {
        const auto precode = [&] { return PrecoderHelper(name).Create()->Precode(problem); };
        if (name == "RotationBfgs" || name == "WaterFilling")
        {
            WIRETAP_EXPECT_LE(GetBreach(problem, precode()), 1e-9, name);
            continue;
        }
        WIRETAP_EXPECT_CONTAINS(AbortOf(precode),
                                name + " cannot aim power at a harvester; use RotationBfgs");
    }
}

WIRETAP_TEST(g_suite, Users, "a user's precoder that breaks a limit is refused")
{
    RandomProblems random(3);
    PrecoderInput input = MakeInput(random);
    const auto precode = [&input] { return CreateObject<Careless>()->TryPrecode(input); };
    input.problem.antennaPowers = {input.problem.power / 3};
    WIRETAP_EXPECT_EQ(precode().has_value(), true, "equal powers keep equal limits");
    input.problem.protectedReceivers = {{{MatrixXcd::Ones(1, 3)}, 1}};
    WIRETAP_EXPECT_CONTAINS(AbortOf(precode), "on protected receiver 1, whose limit is 1");
    input.problem.protectedReceivers.clear();
    input.problem.harvesters = {{{MatrixXcd::Ones(1, 3)}, 2 * input.problem.power}};
    WIRETAP_EXPECT_CONTAINS(AbortOf(precode), "broke a limit: the beams bring the power");
}

WIRETAP_TEST(g_suite, Silence, "limits that cannot hold give no answer, whatever the precoder")
{
    RandomProblems random(4);
    PrecoderInput input = MakeInput(random);
    input.problem.harvesters = {{{MatrixXcd::Ones(1, 3)}, 4 * input.problem.power}};
    std::vector<Ptr<Precoder>> precoders{CreateObject<Careless>()};
    for (const std::string& name : SHIPPED)
    {
        precoders.push_back(PrecoderHelper(name).Create());
    }
    for (const auto& precoder : precoders)
    {
        std::string reason;
        WIRETAP_EXPECT_EQ(precoder->TryPrecode(input, &reason).has_value(), false, reason);
        WIRETAP_EXPECT_CONTAINS(reason, "at most 75 % of the power asked for");
    }
    WIRETAP_EXPECT_CONTAINS(AbortOf([&] { precoders[1]->Precode(input); }), "cannot all hold");
}

} // namespace
} // namespace ns3::wiretap::test
