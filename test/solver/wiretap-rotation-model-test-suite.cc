// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"
#include "wiretap-solver-reference.h"

#include "ns3/wiretap-frame.h"
#include "ns3/wiretap-givens.h"

namespace ns3::wiretap::test
{
namespace
{

using namespace internal;
using Eigen::MatrixXd;

Suite g_suite("wiretap-rotation-model");

MatrixXd
GetDirections(const GivensModel& model)
{
    MatrixXd directions = MatrixXd::Identity(model.powers.size(), model.powers.size());
    model.Rotate(directions);
    return directions;
}

/// @return a model whose angles are in the ranges that Algorithm 1 returns
GivensModel
DrawModel(RandomProblems& random, Index size)
{
    GivensModel model{Vector::LinSpaced(size, 1, 2), Vector(size * (size - 1) / 2)};
    for (double& angle : model.angles)
    {
        angle = 3 * (random.DrawUniform() - 0.5);
    }
    return model;
}

WIRETAP_TEST(g_suite, Gradient, "the gradient matches finite differences")
{
    RandomProblems random(1);
    for (int draw = 0; draw < 30; ++draw)
    {
        const Problem problem =
            random.Draw({2 + draw % 4, 1 + draw % 3, 2 + draw % 2, false, 2}, draw - 5);
        const auto subbands = Shrink(problem);
        const Index size = subbands[0].GetSize();
        const Matrix factor = random.DrawMatrix(size, 1 + draw / 4 % size).normalized();
        const Frame frame = MakeFrames(subbands, {factor})[0];
        for (Index eve = 0; eve < 2; ++eve)
        {
            Vector gradient(frame.GetStepSize());
            frame.GetGradient(eve, gradient.data());
            const Problem single{problem.bob, {problem.eves[eve]}, problem.power};
            for (Index entry = 0; entry < gradient.size(); ++entry)
            {
                const auto rateAt = [&](double change) {
                    Frame moved = frame;
                    moved.Move(frame, change * Vector::Unit(gradient.size(), entry), 1);
                    return ReferenceRate(single, {moved.GetBeams()}) * NATS_PER_BIT;
                };
                const double step = 1e-8;
                WIRETAP_EXPECT_NEAR(gradient[entry],
                                    (rateAt(step) - rateAt(-step)) / (2 * step),
                                    1e-5 * (1 + gradient.norm()),
                                    "draw " << draw << ", entry " << entry);
            }
        }
    }
}

WIRETAP_TEST(g_suite, Convention, "a Givens rotation turns the first axis toward the second")
{
    const MatrixXd expected{{0.6, -0.8}, {0.8, 0.6}};
    const GivensModel model{Vector::Ones(2), Vector::Constant(1, std::atan2(4, 3))};
    WIRETAP_EXPECT_LE((GetDirections(model) - expected).norm(), 1e-15, "V");
}

WIRETAP_TEST(g_suite, RoundTrip, "angles come back from their matrix")
{
    RandomProblems random(2);
    for (int draw = 0; draw < 80; ++draw)
    {
        const GivensModel model = DrawModel(random, 1 + draw % 8);
        const GivensModel back = GivensModel::FromDirections(GetDirections(model), model.powers);
        WIRETAP_EXPECT_LE((back.angles - model.angles).norm(), 1e-8, draw);
    }
}

WIRETAP_TEST(g_suite, Improper, "a reflection gives the same covariance")
{
    RandomProblems random(3);
    for (int draw = 0; draw < 80; ++draw)
    {
        const GivensModel model = DrawModel(random, 1 + draw % 8);
        MatrixXd reflected = GetDirections(model);
        reflected.col(draw / 8 % reflected.cols()) *= -1;
        const GivensModel back = GivensModel::FromDirections(reflected, model.powers);
        WIRETAP_EXPECT_LE((back.GetCovariance() - model.GetCovariance()).norm(), 1e-13, draw);
    }
}

WIRETAP_TEST(g_suite, Singular, "right angles and singular covariances are rebuilt")
{
    RandomProblems random(4);
    for (int draw = 0; draw < 80; ++draw)
    {
        // At multiples of a right angle, pivots are 0 and the angles are not unique.
        GivensModel model = DrawModel(random, 2 + draw % 5);
        if (draw % 2 == 0)
        {
            model.angles = M_PI_2 * model.angles.array().round();
        }
        const MatrixXd directions = GetDirections(model);
        const GivensModel turned = GivensModel::FromDirections(directions, model.powers);
        WIRETAP_EXPECT_LE((GetDirections(turned) - directions).norm(), 1e-13, draw);

        model.powers.head(draw % 3).setZero();
        const MatrixXd covariance = model.GetCovariance();
        const GivensModel back = GivensModel::FromCovariance(covariance);
        WIRETAP_EXPECT_LE((back.GetCovariance() - covariance).norm(), 1e-13, draw);
    }
}

} // namespace
} // namespace ns3::wiretap::test
