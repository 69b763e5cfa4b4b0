// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RICIAN_FADING_MODEL_H
#define WIRETAP_RICIAN_FADING_MODEL_H

#include "wiretap-rayleigh-fading-model.h"

namespace ns3::wiretap
{

/**
 * Rayleigh fading plus a line of sight, with unit mean power. The line of sight has the phase of
 * the exact distance between each two antennas, so it follows the nodes' positions and arrays.
 */
class RicianFadingModel : public RayleighFadingModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    SubbandMatrices GetMatrices(const FadingQuery& query) override;
    FadingTraits GetTraits(uint32_t subbands) const override;

  private:
    double m_kFactor{0}; ///< The KFactor attribute
};

} // namespace ns3::wiretap

#endif // WIRETAP_RICIAN_FADING_MODEL_H
