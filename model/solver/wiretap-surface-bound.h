// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_BOUND_H
#define WIRETAP_SURFACE_BOUND_H

#include "wiretap-solver.h"
#include "wiretap-surface-problem.h"

/**
 * @file
 * Upper bounds, in bits, on the secrecy rate of a valid surface problem under all phases.
 */

namespace ns3::wiretap::internal
{

/**
 * Bounds Bob's capacity. His channel is L Θ′ R, where the direct channel stands as further
 * elements. Since Θ′ is unitary, the products of its largest singular values are at most those of
 * σᵢ(L) σᵢ(R), and so water-filling over the latter gives at least as much.
 */
double BoundBySingularValues(const SurfaceProblem& problem);

/**
 * The bound of an ordinary problem, within the limits, in which Bob hears every signal at least as
 * well as under any setting, and each eavesdropper at most as well. It is exact where the surface
 * reflects nothing, and leaves out an eavesdropper whom the surface might null.
 */
double BoundByExtremes(const SurfaceProblem& problem, RotationBfgsOptions options);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_SURFACE_BOUND_H
