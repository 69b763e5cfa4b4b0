// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RANDOM_SURFACES_H
#define WIRETAP_RANDOM_SURFACES_H

#include "wiretap-random-problems.h"
#include "wiretap-surface-problem.h"

/**
 * @file
 * Draws surface problems for the tests and the benchmark, and random settings.
 */

namespace ns3::wiretap::internal
{

/// @return exp(jθ) for so many uniform θ
Eigen::VectorXcd DrawPhases(RandomProblems& random, Eigen::Index elements);

/// @return Rayleigh channels, with a mean gain of −10 dB directly and −20 dB over each element
SurfaceProblem DrawSurface(RandomProblems& random,
                           const Shape& shape,
                           Eigen::Index elements,
                           double snrDb);

/// @return a problem whose channels have this correlation with those from DrawSurface()
SurfaceProblem DrawNextSurface(RandomProblems& random, SurfaceProblem previous, double correlation);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_RANDOM_SURFACES_H
