// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CODE_H
#define WIRETAP_CODE_H

#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-listener.h"
#include "ns3/wiretap-precoder.h"

namespace ns3::wiretap
{

/// Mutual informations that differ by less than this, in bit/s/Hz, differ by rounding alone.
constexpr double RATE_ROUNDING = 1e-9;

/// The rates of a frame, in bit/s/Hz.
struct Rates
{
    double codeword{0};   ///< Rb
    double redundancy{0}; ///< Re
    double data{0};       ///< Rb − Re, or 0 if the link must be silent
};

/// What the user asks of the rates. Those without a unit are in bit/s/Hz.
struct RateRules
{
    double fixedSecrecyRate{0};    ///< If positive, Rs
    double fixedRedundancyRate{0}; ///< The least Re
    double redundancyMargin{0};    ///< Added to the Re that the known eavesdroppers call for
    double rateMarginDb{0};        ///< Rb is set for a Bob who is this much weaker
};

/**
 * The wiretap code, with Gaussian symbols and endless frames. It alone says which rates a frame
 * gets, whether Bob decodes it, and what Eve learns. Channels are whitened, and rates in bit/s/Hz.
 */
class Code
{
  public:
    /// @return the mutual information of some beams over a channel
    double GetInformation(const SubbandMatrices& channel, const Solution& beams) const;

    /// @return the least Re that hides some beams from the eavesdroppers that the sender knows of
    double ChooseRedundancy(const PrecoderInput& known,
                            const Solution& beams,
                            const RateRules& rules,
                            KeyedRandom& random) const;

    /// @return the rates of a confidential frame, with at least this Re
    Rates ChooseRates(const SubbandMatrices& bob,
                      const Solution& beams,
                      double leastRedundancy,
                      const RateRules& rules) const;

    /// @return the rates of a public unicast frame
    Rates ChoosePublicRates(const SubbandMatrices& bob, const Solution& beams) const;

    /// @return whether a receiver decodes a frame
    bool IsDecoded(const Frame& frame, const Reception& reception) const;

    /// @return the share of a confidential frame that an eavesdropper learns; 0 if it is secret
    double GetLeakedShare(const Frame& frame, const Reception& reception) const;
};

} // namespace ns3::wiretap

#endif // WIRETAP_CODE_H
