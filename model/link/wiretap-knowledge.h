// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_KNOWLEDGE_H
#define WIRETAP_KNOWLEDGE_H

#include "ns3/wiretap-precoder.h"
#include "ns3/wiretap-threat.h"
#include "ns3/wiretap-transceiver.h"

namespace ns3::wiretap
{

/// How noisy and how stale a transmitter's knowledge is.
struct Imperfections
{
    double bobError{0}; ///< The share of the power in the estimate of Bob's channel that is error
    double eveError{0}; ///< The same for an eavesdropper's
    Time bobDelay;      ///< The age of Bob's fading when it is used
    Time eveDelay;      ///< The same for an eavesdropper's
};

/// @return a time as a number of channel updates, rounded up
int64_t CountUpdates(Time time, const WiretapChannel& channel);

/// What a transmitter believes of the channels. Plans rest on this alone, never on the truth.
class Knowledge
{
  public:
    /// The transmitter must outlive it.
    Knowledge(const Transceiver& tx, const Imperfections& imperfections);

    /**
     * @param bob the receiver
     * @param measured the interference that he reports: a power for each subband, or none
     * @param update when the belief is held
     * @return his channel, whitened for that interference and the jamming
     */
    SubbandMatrices EstimateBob(const Transceiver& bob,
                                const std::vector<double>& measured,
                                int64_t update) const;

    /// Adds what is believed of a threat at an update: a whitened channel, mean gains, or nothing.
    void AddThreat(PrecoderInput& input, const Threat& threat, int64_t update) const;

  private:
    /// @return √(1 − error) H + √error E, where H is old and E is Gaussian with H's mean power
    SubbandMatrices Estimate(const Listener& listener,
                             int64_t update,
                             double error,
                             Time delay) const;

    const Transceiver& m_tx;       ///< Who believes it
    Imperfections m_imperfections; ///< How far from the truth
};

} // namespace ns3::wiretap

#endif // WIRETAP_KNOWLEDGE_H
