// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_REGION_H
#define WIRETAP_REGION_H

#include "wiretap-newton.h"

namespace ns3::wiretap::internal
{

/**
 * @return factors that keep the ceilings and meet the floors with room to spare, or else come as
 * near as any can. The value is the lowest use of a floor; below 1, the multipliers prove it.
 */
Summit FindRefuge(const Terrain& terrain);

/// The covariances that keep a problem's limits, as a terrain in which the ceilings sum to I.
class Region
{
  public:
    /// Throws InfeasibleLimits if the region of this valid problem is empty.
    explicit Region(const Problem& problem);

    /// @return the terrain
    const Terrain& GetTerrain() const
    {
        return m_terrain;
    }

    /// @return factors that meet the floors with the least power along their beams; 0 if none
    Factors GetQuietest() const;

    /// Brings factors into the region, by scaling them and mixing in some that meet the floors.
    void Repair(Factors& factors) const;

    /// @return the beams of the problem itself
    std::vector<Beams> ToBeams(const Factors& factors) const;

    /// @return the factors of the part of these beams that somebody hears
    Factors ToFactors(const std::vector<Beams>& beams) const;

  private:
    std::vector<Subband> m_subbands; ///< The limits' channels stand among the eavesdroppers'
    Factors m_whiteners;             ///< From the terrain's directions to the subbands'
    Terrain m_terrain;               ///< The result
    Factors m_refuge;                ///< The result of FindRefuge()
    double m_power;                  ///< The budget
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_REGION_H
