// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SOLVER_H
#define WIRETAP_SOLVER_H

#include "wiretap-problem.h"

/**
 * @file
 * The solvers, as pure functions. Each throws std::invalid_argument for a bad problem or option.
 *
 * SolveRotationBfgs and SolveWaterFilling plan within a problem's limits, and throw
 * InfeasibleLimits if those cannot all hold. The others plan without them and then lower all
 * powers by one factor; they refuse a problem with harvesters.
 */

namespace ns3::wiretap
{

/// Options of SolveRotationBfgs.
struct RotationBfgsOptions
{
    double tolerance{1e-6};       ///< The gap to prove between rate and bound, in bits per subband
    uint32_t maxIterations{5000}; ///< The most steps in one ascent

    /// Further ascents, which stop at a proof. They may find a complex Q for real matrices.
    uint32_t randomStarts{0};

    /// Whether to seek a bound that weighs all eavesdroppers at once, where others prove nothing.
    bool tightBound{false};

    /// @return the options of wiretap-solve, which take milliseconds against several eavesdroppers
    static RotationBfgsOptions Thorough();
};

/// Options of SolveAowf.
struct AowfOptions
{
    double tolerance{1e-6};       ///< Stop when a round gains fewer bits per subband than this
    uint32_t maxIterations{2000}; ///< The most rounds
    bool startFromGsvd{false};    ///< Whether to start from GSVD's answer, and not equal powers
};

/// Validates a problem, and throws InfeasibleLimits if its limits cannot all hold.
void CheckFeasible(const Problem& problem);

/**
 * The secrecy capacity, or the max-min rate against several eavesdroppers. Where there is no
 * secrecy, Q is 0, or no stronger than the harvesters need.
 * @param problem the problem
 * @param options when to stop
 * @param warmStart the answer to a similar problem, or null; ignored where it does not help
 */
Solution SolveRotationBfgs(const Problem& problem,
                           const RotationBfgsOptions& options = {},
                           const Solution* warmStart = nullptr);

/// GSVD beamforming with its optimal powers. Plans against several eavesdroppers as if pooled.
Solution SolveGsvd(const Problem& problem);

/// Alternating optimisation and water-filling. Plans against several eavesdroppers as if pooled.
Solution SolveAowf(const Problem& problem, const AowfOptions& options = {});

/// Bob's capacity, by water-filling if there are no limits. It ignores the eavesdroppers.
Solution SolveWaterFilling(const Problem& problem);

/// Equal power on every antenna and subband.
Solution SolveIsotropic(const Problem& problem);

/// Rotation-BFGS as published, misprints mended. Real matrices and one subband only.
Solution SolvePublishedRotationBfgs(const Problem& problem);

/// The rotation model under a log barrier. Real matrices and one subband only.
Solution SolveRotationFmin(const Problem& problem);

} // namespace ns3::wiretap

#endif // WIRETAP_SOLVER_H
