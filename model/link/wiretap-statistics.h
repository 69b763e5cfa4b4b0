// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_STATISTICS_H
#define WIRETAP_STATISTICS_H

#include "wiretap-draw.h"
#include "wiretap-eve-pool.h"
#include "wiretap-knowledge.h"

namespace ns3::wiretap
{

/// What one link's transmitter knows of the threats that she knows only by their distribution.
class Statistics
{
  public:
    /**
     * Starts a plan: fills in the mean gains, and the draws unless the fading is plain Rayleigh.
     * The threats and this object must stay as they are while the input is used.
     */
    void Describe(PrecoderInput& input,
                  const Transceiver& tx,
                  const Radio& bob,
                  const std::vector<Threat>& threats,
                  const Knowledge& knowledge,
                  int64_t update);

    /// Gives the input draws that a precoder has not seen, and so cannot have fitted its beams to.
    void HoldOut(PrecoderInput& input);

    /// @return draws of a listener's whitened channel. Those of one key are of the same worlds.
    static std::vector<SubbandMatrices> DrawChannels(const Transceiver& tx,
                                                     const Listener& listener,
                                                     uint64_t key,
                                                     size_t draws);

  private:
    /// The draws for one purpose.
    struct Pools
    {
        std::map<const Radio*, EvePool> byThreat; ///< By first member
        bool isFresh{false};                      ///< Whether they belong to the present plan
    };

    /// @return the draws of every threat, from the pools for one purpose
    std::vector<const std::vector<SubbandMatrices>*> Fill(Pools& pools, Draw purpose);

    const Transceiver* m_tx{nullptr};  ///< Sends
    size_t m_draws{0};                 ///< In each pool
    std::vector<Exposure> m_exposures; ///< Of the present plan
    Pools m_forBeams;                  ///< Filled only if the precoder asks
    Pools m_forRate;                   ///< For the code
};

} // namespace ns3::wiretap

#endif // WIRETAP_STATISTICS_H
