// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FIXED_FADING_MODEL_H
#define WIRETAP_FIXED_FADING_MODEL_H

#include "wiretap-fading-model.h"

namespace ns3::wiretap
{

/// Matrices that never change. Give one to each link with WiretapChannel::SetFadingModel.
class FixedFadingModel : public FadingModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// One matrix, receive × transmit antennas, for all subbands. It is not normalised.
    explicit FixedFadingModel(const Eigen::MatrixXcd& matrix);

    /// One matrix for each subband.
    explicit FixedFadingModel(SubbandMatrices matrices);

    SubbandMatrices GetMatrices(const FadingQuery& query) override;
    FadingTraits GetTraits(uint32_t subbands) const override;
    double GetMeanPower() const override;

  private:
    SubbandMatrices m_matrices; ///< What every query gets
    double m_meanPower{0};      ///< Of their entries
};

} // namespace ns3::wiretap

#endif // WIRETAP_FIXED_FADING_MODEL_H
