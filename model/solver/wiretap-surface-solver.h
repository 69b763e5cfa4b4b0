// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_SOLVER_H
#define WIRETAP_SURFACE_SOLVER_H

#include "wiretap-solver.h"

namespace ns3::wiretap
{

constexpr uint32_t MAX_PHASE_BITS = 4; ///< The finest discrete phases

/**
 * A problem with a reflecting surface, whose one setting Θ = diag(exp(jθ)) serves all subbands.
 * Bob's channel is Hd + Hr Θ Ht, and an eavesdropper's Gd + Gr Θ Ht. These sums are whitened; how a
 * gain is shared between the two legs does not matter.
 */
struct SurfaceProblem
{
    /// Hd and each Gd, which may be 0, the power and the limits. The limits' channels do not pass
    /// the surface.
    Problem direct;

    SubbandMatrices incident;          ///< Ht: elements × transmit antennas
    SubbandMatrices bob;               ///< Hr: Bob's antennas × elements
    std::vector<SubbandMatrices> eves; ///< Gr, for each eavesdropper of the direct problem
    uint32_t phaseBits{0};             ///< 0 for any phase, or else multiples of 2π / 2^bits

    /// Throws std::invalid_argument, naming the value and the cause, unless this is well formed.
    void Validate() const;

    /// @return the ordinary problem under this exp(jθ) for each element. It throws as Validate().
    Problem Apply(const Eigen::VectorXcd& phases) const;
};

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
