// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_NEWTON_H
#define WIRETAP_NEWTON_H

#include "wiretap-terrain.h"

namespace ns3::wiretap::internal
{

/// Where a climb ended, and what it took.
struct Summit
{
    Factors factors;         ///< They keep the limits but for the error of the last step
    Vector multipliers{};    ///< One per term; those of the goals sum to 1
    double value{0};         ///< The lowest goal
    uint32_t steps{0};       ///< Taken
    uint32_t evaluations{0}; ///< Of the terms
    bool isSettled{true};    ///< Whether it ended before the limit on its steps
};

/// A step costs the cube of a subband's unknowns, and with this many takes about half a second.
constexpr Index MOST_UNKNOWNS = 1300;

/// @return the unknowns of a step from these factors, in the subband that has the most
Index CountUnknowns(const Factors& factors);

/**
 * Raises the lowest goal of a terrain within its limits, by sequential quadratic programming with
 * the exact Hessian. A real terrain and start give a real answer.
 * @param terrain the problem
 * @param start where to start; best within the limits
 * @param enough a gain, in nats, that is not worth another step
 * @param maxSteps the most steps
 * @param multipliers those near the answer, for every term or for the goals alone; or none
 */
Summit ClimbByNewton(const Terrain& terrain,
                     Factors start,
                     double enough,
                     uint32_t maxSteps,
                     const Vector& multipliers = {});

} // namespace ns3::wiretap::internal

#endif // WIRETAP_NEWTON_H
