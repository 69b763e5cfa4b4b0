// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SCATTERING_FADING_MODEL_H
#define WIRETAP_SCATTERING_FADING_MODEL_H

#include "wiretap-rayleigh-fading-model.h"

namespace ns3::wiretap
{

/**
 * Rayleigh fading that is correlated in space, as J₀(2πd/λ) between any two antennas that are d
 * apart, on one node or not. All pairs share one field of plane waves over both ends' positions.
 *
 * The field is new at each update, unless FollowMotion or DopplerHz is set.
 */
class ScatteringFadingModel : public RayleighFadingModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return the correlation of the gains at two antennas that are this many wavelengths apart
    static double GetCorrelation(const Vector& wavelengths);

    SubbandMatrices GetMatrices(const FadingQuery& query) override;
    FadingTraits GetTraits(uint32_t subbands) const override;

  private:
    Eigen::MatrixXcd DrawTap(const FadingQuery& query,
                             int tap,
                             int taps,
                             KeyedRandom& random) const override;

    uint32_t m_waves{0}; ///< The Waves attribute
};

} // namespace ns3::wiretap

#endif // WIRETAP_SCATTERING_FADING_MODEL_H
