// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ROTATION_BFGS_H
#define WIRETAP_ROTATION_BFGS_H

#include "wiretap-solver.h"

namespace ns3::wiretap::internal
{

/// A rate that is itself below the tolerance is still proved to this share, or four digits.
constexpr double RELATIVE_TOLERANCE = 1e-4;

/**
 * The secrecy capacity against one eavesdropper. Of the result, the rates and the stop reason
 * CLOSED_FORM or PROVED are left for the caller, who may have more eavesdroppers.
 * @param problem a valid problem
 * @param eves her position in the problem's list, or nothing
 * @param options valid options
 * @param warmStart an answer whose beams fit the problem, or null
 * @param roughly a gap in nats, or below 1 nat a share of the rate, that is small enough; or 0
 */
Solution SolveAgainst(const Problem& problem,
                      const std::vector<size_t>& eves,
                      const RotationBfgsOptions& options,
                      const Solution* warmStart,
                      double roughly = 0);

/// The max-min rate against two or more eavesdroppers. The arguments are as for SolveAgainst().
Solution SolveMaxMin(const Problem& problem,
                     const RotationBfgsOptions& options,
                     const Solution* warmStart);

/// Whichever of the two suits a problem, with no heed to its limits.
Solution SolveUnlimited(const Problem& problem,
                        const RotationBfgsOptions& options,
                        const Solution* warmStart);

/// The answer within the limits, with the options' random starts and tight bound.
Solution SolveBySearch(const Problem& problem,
                       const RotationBfgsOptions& options,
                       const Solution* warmStart);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_ROTATION_BFGS_H
