// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PILOTS_H
#define WIRETAP_PILOTS_H

#include "ns3/wiretap-transceiver.h"

namespace ns3::wiretap
{

/**
 * The pilots by which Alice learns Bob's channel. Each of his antennas sends its own orthogonal
 * sequence in every subband, and she takes the linear MMSE estimate for independent entries.
 */
class Pilots
{
  public:
    /// @param alice who listens; she and Bob must outlive this
    /// @param bob who sends, at his transmit power
    /// @param symbols how many in each subband
    Pilots(const Transceiver& alice, const Transceiver& bob, uint32_t symbols);

    /// @return the airtime of that many symbols in every subband of a channel
    static Time GetDuration(uint32_t symbols, const WiretapChannel& channel);

    /**
     * @param channel Bob's channel as it was at that moment, with his thermal noise as the unit
     * @param jamming what Alice heard beside the pilots
     * @param moment when they were sent
     * @return her estimate of that channel, which eavesdroppers who sent them too have a share in
     */
    SubbandMatrices Estimate(const SubbandMatrices& channel,
                             const Interference& jamming,
                             Moment moment) const;

  private:
    /// @return the amplitude at which a radio's antenna reaches Alice over all symbols, but for the
    /// channel, over her noise
    double GetAmplitude(const Radio& sender, double powerW) const;

    const Transceiver& m_alice; ///< Listens
    const Transceiver& m_bob;   ///< Sends
    uint32_t m_symbols;         ///< In each subband
};

} // namespace ns3::wiretap

#endif // WIRETAP_PILOTS_H
