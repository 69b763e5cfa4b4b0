// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MATRIX_BASED_FADING_MODEL_H
#define WIRETAP_MATRIX_BASED_FADING_MODEL_H

#include "wiretap-fading-model.h"

namespace ns3
{
class MatrixBasedChannelModel;
}

namespace ns3::wiretap
{

/**
 * Fading from any MatrixBasedChannelModel, such as 3GPP TR 38.901 or a ray tracer. It sums the
 * model's clusters with their Doppler and delay phases, as ThreeGppSpectrumPropagationLossModel
 * does.
 *
 * ThreeGppChannelModel draws from shared streams, so unlike the other models' its matrices depend
 * on the order in which links are first used.
 */
class MatrixBasedFadingModel : public FadingModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    MatrixBasedFadingModel();
    ~MatrixBasedFadingModel() override;

    SubbandMatrices GetMatrices(const FadingQuery& query) override;
    SubbandMatrices DrawMatrices(const FadingQuery& query) override;
    FadingTraits GetTraits(uint32_t subbands) const override;
    double GetPairPower(const Radio& tx, const Radio& rx) override;
    int64_t AssignStreams(int64_t stream) override;

  private:
    /// @return the ChannelModel attribute, after aborting if it cannot be used
    MatrixBasedChannelModel& GetModel() const;

    Ptr<MatrixBasedChannelModel> m_model; ///< The ChannelModel attribute
};

} // namespace ns3::wiretap

#endif // WIRETAP_MATRIX_BASED_FADING_MODEL_H
