// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include <sstream>

namespace ns3::wiretap::test
{
namespace
{

using Eigen::MatrixXcd;
using Eigen::VectorXd;

Suite g_suite("wiretap-problem");

/// @return beams along some columns of a unitary matrix, with powers that fall from this one
Beams
MakeBeams(const MatrixXcd& unitary, Eigen::Index first, Eigen::Index count, double power)
{
    return {unitary.middleCols(first, count), VectorXd::LinSpaced(count, power, power / 4)};
}

WIRETAP_TEST(g_suite, Information, "mutual information is accurate from -100 to 80 dB")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 190; ++draw)
    {
        const double power = std::pow(10, draw % 19 - 10);
        const SubbandMatrices channel{random.DrawMatrix(draw == 18 ? 300 : 1 + draw % 7, 5)};
        const MatrixXcd unitary = DrawUnitary(random, 5);
        const Beams signal = MakeBeams(unitary, 0, 1 + draw % 3, power);
        const Beams noise = MakeBeams(unitary, 1 + draw % 3, 2, power);
        const double alone = ReferenceInformation(channel, {signal});
        WIRETAP_EXPECT_NEAR(MutualInformation(channel, {signal}),
                            alone,
                            1e-8 * std::min(alone, 1.0),
                            draw);

        Beams both{unitary.leftCols(3 + draw % 3), VectorXd(3 + draw % 3)};
        both.powers << signal.powers, noise.powers;
        WIRETAP_EXPECT_NEAR(MutualInformation(channel, {signal}, {noise}),
                            ReferenceInformation(channel, {both}) -
                                ReferenceInformation(channel, {noise}),
                            1e-8,
                            draw);
    }
}

WIRETAP_TEST(g_suite, ManyStreams, "a determinant beyond the range of a double is no overflow")
{
    const Beams beams{MatrixXcd::Identity(256, 256), VectorXd::Constant(256, 1e8)};
    WIRETAP_EXPECT_NEAR(MutualInformation({beams.directions}, {beams}),
                        256 * std::log2(1 + 1e8),
                        1e-9,
                        "bits");
}

WIRETAP_TEST(g_suite, Covariance, "beams rebuild their covariance and know its rank")
{
    RandomProblems random(2);
    const MatrixXcd covariance = MakeBeams(DrawUnitary(random, 5), 0, 2, 8).GetCovariance();
    const Beams beams = Beams::FromCovariance(covariance);
    WIRETAP_EXPECT_EQ(beams.powers.size(), 2, "rank");
    WIRETAP_EXPECT_NEAR(beams.powers[0], 8, 1e-13, "the strongest");
    WIRETAP_EXPECT_LE((beams.GetCovariance() - covariance).norm(), 1e-13, "Q");
    WIRETAP_EXPECT_EQ(Beams::FromCovariance(MatrixXcd::Zero(3, 3)).powers.size(), 0, "rank of 0");
}

WIRETAP_TEST(g_suite, OwnBeams, "a user's beams are sorted and those without power dropped")
{
    const Problem problem = MakeProblem(MatrixXcd{{1, 2, 3}}, MatrixXcd{{1, 0, 0}}, 4);
    const Solution solution = Evaluate(problem, {{MatrixXcd::Identity(3, 3), VectorXd{{1, 0, 3}}}});
    WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), std::log2(29.0 / 2), 1e-12, "rate");
    WIRETAP_EXPECT_EQ(solution.GetRank(), 2, "rank");
    WIRETAP_EXPECT_EQ(solution.signal[0].powers[0], 3, "the strongest");
    WIRETAP_EXPECT_EQ(Evaluate(problem, {Beams{}}).signal[0].GetCovariance().rows(), 3, "silence");
}

WIRETAP_TEST(g_suite, Noise, "artificial noise reaches Eve and the bound is Bob's capacity")
{
    const Problem problem = MakeProblem(MatrixXcd{{1, 0}}, MatrixXcd{{1, 1}}, 10);
    const MatrixXcd axes = MatrixXcd::Identity(2, 2);
    const Solution solution =
        Evaluate(problem, {{axes.col(0), VectorXd{{6}}}}, {{axes.col(1), VectorXd{{4}}}});
    WIRETAP_EXPECT_NEAR(solution.bobRate, std::log2(7), 1e-12, "Bob");
    WIRETAP_EXPECT_NEAR(solution.eveRate, std::log2(11.0 / 5), 1e-12, "Eve");
    WIRETAP_EXPECT_NEAR(solution.upperBound, std::log2(11), 1e-9, "bound");
}

WIRETAP_TEST(g_suite, BadProblems, "a bad problem is refused with its cause")
{
    const MatrixXcd good = MatrixXcd::Ones(2, 3);
    const std::vector<std::pair<Problem, std::string>> cases{
        {MakeProblem(good, good, -1), "the power is -1"},
        {MakeProblem(good, good, NAN), "the power is nan"},
        {MakeProblem(good, NAN * good, 0), "eavesdropper 1's channel holds a NaN"},
        {MakeProblem(good, good, 1e30), "Bob's channel has an SNR of 308 dB"},
        {MakeProblem(good, MatrixXcd::Ones(2, 4), 1), "is 2x4 and Bob's is 2x3"},
        {MakeProblem(MatrixXcd::Ones(257, 3), good, 1), "is 257x3; give each node 1 to 256"},
        {MakeProblem(MatrixXcd(0, 3), good, 1), "Bob's channel is 0x3"},
        {Problem{}, "has 0 subbands"},
        {Problem{SubbandMatrices(1025, good), {}, 1}, "has 1025 subbands; give 1 to 1024"},
        {Problem{{good}, {{good, good}}, 1}, "has 2 subbands and Bob's has 1"},
        {Problem{{good, MatrixXcd::Ones(1, 3)}, {}, 1}, "2x3 in one subband and 1x3 in another"}};
    for (const auto& [problem, message] : cases)
    {
        WIRETAP_EXPECT_CONTAINS(ErrorOf([&problem = problem] { SolveRotationBfgs(problem); }),
                                message);
    }
    const Problem valid = MakeProblem(good, good, 1);
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { SolveRotationBfgs(valid, {0}); }), "the tolerance is 0");
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { SolveAowf(valid, {1, 0}); }), "iteration limit is 0");
}

WIRETAP_TEST(g_suite, PublishedLimits, "the paper's methods refuse what the paper does not cover")
{
    RandomProblems random(3);
    for (const auto solve : {SolvePublishedRotationBfgs, SolveRotationFmin})
    {
        const auto errorOf = [&](const internal::Shape& shape) {
            return ErrorOf([&] { solve(random.Draw(shape, 10)); });
        };
        WIRETAP_EXPECT_CONTAINS(errorOf({2, 2, 2}), "real matrices only");
        WIRETAP_EXPECT_CONTAINS(errorOf({2, 2, 2, true, 1, 2}), "one subband");
        WIRETAP_EXPECT_CONTAINS(errorOf({33, 2, 2, true}), "up to 32 transmit antennas");
    }
}

WIRETAP_TEST(g_suite, BadBeams, "bad beams are refused with their cause")
{
    const Problem problem = MakeProblem(MatrixXcd::Ones(1, 2), MatrixXcd::Ones(1, 2), 10);
    const MatrixXcd axes = MatrixXcd::Identity(2, 2);
    const auto errorOf = [&](const std::vector<Beams>& signal,
                             const std::vector<Beams>& noise = {}) {
        return ErrorOf([&] { Evaluate(problem, signal, noise); });
    };
    const Beams six{axes, VectorXd{{3, 3}}};
    WIRETAP_EXPECT_CONTAINS(errorOf({}), "the signal has beams for 0 subbands");
    WIRETAP_EXPECT_CONTAINS(errorOf({six}, {six, six}), "the noise has beams for 2 subbands");
    WIRETAP_EXPECT_CONTAINS(errorOf({six}, {six}), "the power 12 and the budget is 10");
    WIRETAP_EXPECT_CONTAINS(errorOf({{axes, VectorXd{{1}}}}), "2x2 directions and 1 powers");
    WIRETAP_EXPECT_CONTAINS(errorOf({{MatrixXcd::Identity(3, 2), six.powers}}), "3x2 directions");
    WIRETAP_EXPECT_CONTAINS(errorOf({{axes, VectorXd{{1, NAN}}}}), "holds a NaN");
    WIRETAP_EXPECT_CONTAINS(errorOf({{axes, VectorXd{{1, -2}}}}), "has the power -2");
    WIRETAP_EXPECT_CONTAINS(errorOf({{1.0000001 * axes, six.powers}}), "not orthonormal");
    const std::vector<Beams> negative{{axes, -six.powers}};
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { MutualInformation(problem.bob, negative); }), "negative");

    const auto refusalOf = [](const MatrixXcd& covariance) {
        return ErrorOf([&] { Beams::FromCovariance(covariance); });
    };
    WIRETAP_EXPECT_CONTAINS(refusalOf(MatrixXcd::Ones(2, 3)), "is 2x3");
    WIRETAP_EXPECT_CONTAINS(refusalOf(NAN * axes), "holds a NaN");
    WIRETAP_EXPECT_CONTAINS(refusalOf(MatrixXcd{{1, 1}, {0, 1}}), "not Hermitian");
    WIRETAP_EXPECT_CONTAINS(refusalOf(MatrixXcd{{1, 2}, {2, 1}}), "the eigenvalue -1");
}

WIRETAP_TEST(g_suite, StopReasons, "stop reasons print their names")
{
    std::ostringstream text;
    text << StopReason::CLOSED_FORM << StopReason::PROVED << StopReason::CONVERGED
         << StopReason::ITERATION_LIMIT;
    WIRETAP_EXPECT_CONTAINS(text.str(), "ClosedFormProvedConvergedIterationLimit");
}

} // namespace
} // namespace ns3::wiretap::test
