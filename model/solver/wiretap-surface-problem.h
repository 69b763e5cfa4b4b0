// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_PROBLEM_H
#define WIRETAP_SURFACE_PROBLEM_H

#include "wiretap-problem.h"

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

} // namespace ns3::wiretap

#endif // WIRETAP_SURFACE_PROBLEM_H
