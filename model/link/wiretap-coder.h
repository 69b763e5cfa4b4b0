// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CODER_H
#define WIRETAP_CODER_H

#include "wiretap-code.h"

#include "ns3/wiretap-listener.h"
#include "ns3/wiretap-precoder.h"

namespace ns3::wiretap
{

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
    double fixedCodewordRate{0};   ///< If positive, Rb
};

/**
 * Applies a Code, an alphabet and the user's rules to one plan's beams: it gives the rates for each
 * length of frame, and judges the frames that were sent. Channels are whitened.
 */
class Coder
{
  public:
    /// For public frames, which are endless and Gaussian, at this rate in bit/s/Hz.
    Coder(std::shared_ptr<const Solution> beams, double rate);

    /// For confidential frames. It expects neither Bob nor Eve yet.
    Coder(std::shared_ptr<const Solution> beams,
          Ptr<const Code> code,
          Modulation modulation,
          const RateRules& rules);

    /// @return the beams
    const std::shared_ptr<const Solution>& GetBeams() const;

    /// @return what Bob gets at least over a channel
    InformationDensity MeasureBob(const SubbandMatrices& channel) const;

    /// @return what Eve gets at most
    InformationDensity MeasureEve(const SubbandMatrices& channel) const;

    /// Sets Bob's channel as the sender believes it.
    void ExpectBob(const SubbandMatrices& channel);

    /// Sets the eavesdroppers whom the sender knows of.
    void ExpectEves(const PrecoderInput& known, KeyedRandom& random);

    /// @return the rates of a frame of this many channel uses
    Rates GetRates(double uses) const;

    /// @return the fewest channel uses that carry some bits, given a number that is enough
    double FindUses(double bits, double enough) const;

    /// @return the code
    const Code& GetCode() const;

  private:
    /// @return a density from a sum of bits over the subbands
    InformationDensity MakeDensity(const SubbandMatrices& channel, double bits) const;

    std::shared_ptr<const Solution> m_beams;       ///< See GetBeams()
    Ptr<const Code> m_code;                        ///< See GetCode()
    Modulation m_modulation{Modulation::GAUSSIAN}; ///< Of each stream
    RateRules m_rules;                             ///< The user's
    InformationDensity m_bob;                      ///< Expected, less the margin
    std::vector<InformationDensity> m_eves;        ///< Expected
};

} // namespace ns3::wiretap

#endif // WIRETAP_CODER_H
