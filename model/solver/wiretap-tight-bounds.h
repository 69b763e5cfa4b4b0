// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TIGHT_BOUNDS_H
#define WIRETAP_TIGHT_BOUNDS_H

#include "wiretap-newton.h"

/**
 * @file
 * Two upper bounds on the max-min rate, in nats, that weigh all the eavesdroppers at once.
 */

namespace ns3::wiretap::internal
{

/// The trace bound, and a by-product.
struct TraceBound
{
    double bound{UNBOUNDED}; ///< No covariance of the terrain has a higher rate
    Summit peak;             ///< The covariance that came nearest to it, if any, and all the work
};

/**
 * Let C(t) be Bob's capacity when no eavesdropper receives more power than t. Since
 * det(I + GQGᴴ) ≥ 1 + tr(GQGᴴ), no rate is above the largest C(t) − ln(1 + t). In one subband that
 * is the max-min rate itself if every eavesdropper has one antenna, or Bob has.
 * @param terrain a terrain with eavesdroppers
 * @param start the best factors known
 * @param rate their rate
 * @param known a bound that is known; the search ends when it cannot beat this
 * @param tolerance how near to come to that largest value
 */
TraceBound BoundByTrace(const Terrain& terrain,
                        const Factors& start,
                        double rate,
                        double known,
                        double tolerance);

/**
 * Let Cⱼ(A) be the matrix of A's j × j minors. For weights w that sum to 1, no rate is above
 *
 *     ln max over j of λmax(Cⱼ(I + HᴴH), Σ wₖ Cⱼ(I + GₖᴴGₖ)),
 *
 * with j up to Bob's antennas. The largest of the eavesdroppers' determinants is at least their
 * weighted mean. Each is linear in every eigenvalue of Q, so the ratio is largest at a projector,
 * and at a projector of rank j each is a quadratic form in Cⱼ.
 * @return the bound with good weights, or UNBOUNDED if the matrices of minors are too large
 */
double BoundByMinors(const Subband& subband);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_TIGHT_BOUNDS_H
