// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-random-surfaces.h"

namespace ns3::wiretap::internal
{
namespace
{

constexpr double DIRECT_GAIN = 0.1;     ///< The mean power of an entry of Hd or Gd
constexpr double REFLECTED_GAIN = 0.01; ///< That of Hr or Gr; Ht's is 1

/// Mixes new fading into every channel of a problem.
void
Fade(RandomProblems& random, SurfaceProblem& problem, double correlation, bool isReal)
{
    const auto fade = [&](SubbandMatrices& channel, double gain) {
        const double amplitude = std::sqrt(gain * (1 - correlation * correlation));
        for (Eigen::MatrixXcd& matrix : channel)
        {
            matrix = correlation * matrix +
                     amplitude * random.DrawMatrix(matrix.rows(), matrix.cols(), isReal);
        }
    };
    fade(problem.incident, 1);
    fade(problem.direct.bob, DIRECT_GAIN);
    fade(problem.bob, REFLECTED_GAIN);
    for (size_t eve = 0; eve < problem.eves.size(); ++eve)
    {
        fade(problem.direct.eves[eve], DIRECT_GAIN);
        fade(problem.eves[eve], REFLECTED_GAIN);
    }
}

} // namespace

Eigen::VectorXcd
DrawPhases(RandomProblems& random, Eigen::Index elements)
{
    Eigen::VectorXcd phases(elements);
    for (auto& phase : phases)
    {
        phase = std::polar(1.0, 2 * M_PI * random.DrawUniform());
    }
    return phases;
}

SurfaceProblem
DrawSurface(RandomProblems& random, const Shape& shape, Eigen::Index elements, double snrDb)
{
    const auto zeros = [&shape](Eigen::Index rows, Eigen::Index columns) {
        return SubbandMatrices(shape.subbands, Eigen::MatrixXcd::Zero(rows, columns));
    };
    SurfaceProblem problem{random.Draw(shape, snrDb),
                           zeros(elements, shape.tx),
                           zeros(shape.rx, elements),
                           std::vector(shape.eves, zeros(shape.eve, elements))};
    Fade(random, problem, 0, shape.isReal);
    return problem;
}

SurfaceProblem
DrawNextSurface(RandomProblems& random, SurfaceProblem previous, double correlation)
{
    Fade(random, previous, correlation, false);
    return previous;
}

} // namespace ns3::wiretap::internal
