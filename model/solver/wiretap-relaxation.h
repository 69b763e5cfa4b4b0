// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RELAXATION_H
#define WIRETAP_RELAXATION_H

#include "wiretap-terrain.h"

#include <optional>

namespace ns3::wiretap::internal
{

/**
 * A terrain whose limits are merged into one. Whatever keeps them all also keeps their weighted
 * sum tr(AQ) ≤ b, where A = Σ weight × RᴴR and b = Σ weight, with the floors' weights negated. If
 * TᴴAT = I, then Q = TQ′Tᴴ makes that an ordinary problem, with the channels HT and GT and the
 * power b. So every bound on that problem is a bound on the terrain.
 */
struct Relaxation
{
    Problem problem;   ///< The ordinary problem
    Factors whiteners; ///< T, for each subband
    Factors inverses;  ///< T⁻¹, for each subband
    double budget{0};  ///< b; if it is negative, nothing keeps the limits
    Vector weights;    ///< The weight of each ceiling in b

    /// @return the beams of the ordinary problem that stand for these factors of the terrain
    Solution ToWarmStart(const Factors& factors) const;

    /// @return the factors of the terrain that these beams of the ordinary problem stand for
    Factors ToFactors(const std::vector<Beams>& beams) const;
};

/**
 * @param terrain a terrain with eavesdroppers
 * @param multipliers one per term; those of a summit give the lowest bound
 * @param lift the share of the ceilings' weight that each gains, which keeps A from being singular
 * @return the relaxation, unless A is singular but for rounding
 */
std::optional<Relaxation> Relax(const Terrain& terrain, const Vector& multipliers, double lift);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_RELAXATION_H
