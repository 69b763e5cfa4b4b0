// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_SOLVER_H
#define WIRETAP_SURFACE_SOLVER_H

#include "wiretap-solver.h"
#include "wiretap-surface-problem.h"

namespace ns3::wiretap
{

/// A setting of the surface, and what to transmit under it.
struct SurfaceSolution
{
    Solution beams;          ///< Its bound holds over all phases, discrete or not
    Eigen::VectorXcd phases; ///< exp(jθ) for each element
};

/**
 * A local search for the covariance and the phases with the highest secrecy rate, or with no
 * eavesdropper the highest capacity. The rate is never below that of SolveRotationBfgs() with the
 * surface left as it was: at the warm start's phases, rounded to the phase bits, or else at θ = 0.
 * @param problem the problem
 * @param options as for SolveRotationBfgs(); the random starts draw phases too
 * @param warmStart the answer to a similar problem, or null. Its beams or its phases may be empty.
 */
SurfaceSolution SolveSurface(const SurfaceProblem& problem,
                             const RotationBfgsOptions& options = {},
                             const SurfaceSolution* warmStart = nullptr);

} // namespace ns3::wiretap

#endif // WIRETAP_SURFACE_SOLVER_H
