// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_ASCENT_H
#define WIRETAP_SURFACE_ASCENT_H

#include "wiretap-cascade.h"

namespace ns3::wiretap::internal
{

/// What a climb took.
struct Progress
{
    uint32_t steps{0};    ///< Taken
    bool isSettled{true}; ///< Whether it ended before the limit on its steps
};

/**
 * Raises the smallest secrecy rate over the phases and the factors together, by sequential
 * quadratic programming with a limited-memory BFGS estimate that starts from a SurfaceMetric.
 * @param cascade the problem
 * @param setting the start and the result, which is evaluated; it keeps the ceilings, and the
 *        floors but for the error of the last step
 * @param freedom 1 for each element that may turn, and 0 for each that may not
 * @param enough a gain in nats, or below 1 nat a share of the rate, that is not worth another step
 * @param maxSteps the most steps
 */
Progress ClimbSurface(Cascade& cascade,
                      Setting& setting,
                      const Vector& freedom,
                      double enough,
                      uint32_t maxSteps);

/**
 * Takes a few steps at a time against eavesdroppers who start weak and grow to their true strength,
 * so that Bob sets the course. The arguments are as for ClimbSurface(), which is to follow.
 * @return the steps taken
 */
uint32_t ApproachEves(Cascade& cascade, Setting& setting, double enough);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_SURFACE_ASCENT_H
