// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TRACE_FADING_MODEL_H
#define WIRETAP_TRACE_FADING_MODEL_H

#include "wiretap-fading-model.h"

#include "ns3/wiretap-matrix-file.h"

namespace ns3::wiretap
{

/**
 * Replays the matrices of a file in a loop, as they are. Each update takes as many as there are
 * subbands, and a lone matrix serves them all. Give one to each link with
 * WiretapChannel::SetFadingModel. The path loss comes on top, so the file should not hold it.
 */
class TraceFadingModel : public FadingModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Reads a file now, as ReadMatrices() does, and aborts with its message if that fails.
    explicit TraceFadingModel(const std::string& source);

    /// The same with a word for each axis, such as "rx,tx,subband,case". A case is an update.
    TraceFadingModel(const std::string& source, const std::string& axes);

    /// Replays matrices that have been read; the name is for messages.
    TraceFadingModel(const std::string& name, MatrixStack stack);

    SubbandMatrices GetMatrices(const FadingQuery& query) override;
    SubbandMatrices DrawMatrices(const FadingQuery& query) override;
    FadingTraits GetTraits(uint32_t subbands) const override;
    double GetMeanPower() const override;

  private:
    std::string m_name;    ///< For messages
    MatrixStack m_stack;   ///< The whole file
    double m_meanPower{0}; ///< Of its entries
};

} // namespace ns3::wiretap

#endif // WIRETAP_TRACE_FADING_MODEL_H
