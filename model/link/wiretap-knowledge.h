// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_KNOWLEDGE_H
#define WIRETAP_KNOWLEDGE_H

#include "ns3/wiretap-precoder.h"
#include "ns3/wiretap-surface-problem.h"
#include "ns3/wiretap-threat.h"
#include "ns3/wiretap-transceiver.h"

namespace ns3::wiretap
{

/// How noisy and how stale a transmitter's knowledge is.
struct Imperfections
{
    double bobError{0}; ///< The share of the power in the estimate of Bob's channel that is error
    double eveError{0}; ///< The same for an eavesdropper's
    Time bobDelay;      ///< The age of what is known of Bob when it is used
    Time eveDelay;      ///< The same for an eavesdropper's
    uint32_t pilots{0}; ///< If any, the symbols from which Bob's channel is estimated
};

/// @return a time as a number of channel updates, rounded up
int64_t CountUpdates(Time time, const WiretapChannel& channel);

/// What a transmitter believes of the channels. Plans rest on this alone, never on the truth.
class Knowledge
{
  public:
    /// The transmitter must outlive it. A belief may be asked for until it is this many updates
    /// old.
    Knowledge(const Transceiver& tx, const Imperfections& imperfections, int64_t lifetime = 0);

    /**
     * @param bob the receiver
     * @param measured the interference that he reports: a power for each subband, or none
     * @param update when the belief is held
     * @return his channel, whitened for that interference and the jamming
     */
    SubbandMatrices EstimateBob(const Transceiver& bob,
                                const std::vector<double>& measured,
                                int64_t update) const;

    /// @return whether Bob's present channel is known exactly
    bool IsBobExact() const;

    /// @return whether the threats that are believed in can differ from the present ones
    bool IsEveLate() const;

    /// @return the threats to a link that are believed in at an update
    std::vector<Threat> FindThreats(const Radio& bob, int64_t update) const;

    /// Adds the whitened channel that is believed at an update, if a threat's matrix is known.
    void AddThreat(PrecoderInput& input, const Threat& threat, int64_t update) const;

    /// @return a sender's mean SNR over the antennas of each threat that is known, as it is
    /// believed
    std::vector<double> ExpectSnrs(const Transceiver& sender,
                                   const std::vector<Threat>& threats,
                                   int64_t update) const;

    /// @return the legs and the direct channels that are believed in at an update, for one surface
    SurfaceProblem DescribeSurface(const internal::Reflector& reflector,
                                   const Transceiver& bob,
                                   const std::vector<double>& measured,
                                   const std::vector<Threat>& threats,
                                   int64_t update) const;

    /// @return Θ Ht, as it is believed at an update
    SubbandMatrices EstimateReflected(internal::Reflector& reflector, int64_t update) const;

  private:
    /// @return Ht, as it is believed at an update: as old and as noisy as Bob's channel
    SubbandMatrices EstimateIncident(const Radio& sender,
                                     const Radio& surface,
                                     int64_t update) const;

    /// @return the present setting of her own surface, or that of another as it was
    const Eigen::VectorXcd& RecallPhases(internal::Reflector& reflector, Moment moment) const;

    /// Adds to a sender's channel what all surfaces but one reflect, from estimates of their legs.
    void AddReflections(SubbandMatrices& channel,
                        const Listener& listener,
                        const Radio& sender,
                        Moment moment,
                        double error,
                        const internal::Reflector* without) const;

    /// @return what a belief that is held at an update dates from
    Moment Date(int64_t update, Time delay) const;

    /// @return the mean gain from a radio to each of a listener's, as it was
    std::vector<double> RecallGains(const Listener& listener,
                                    const Radio& sender,
                                    Moment moment) const;

    /// @return √(1 − error) H + √error E, where H is old and E is Gaussian with H's mean power. H
    /// is the direct way, or one leg of a surface.
    SubbandMatrices EstimateDirect(const Listener& listener,
                                   const Radio& sender,
                                   Moment moment,
                                   double error) const;

    /// @return that, with the ways over all surfaces but one
    SubbandMatrices Estimate(const Listener& listener,
                             const Radio& sender,
                             Moment moment,
                             double error,
                             const internal::Reflector* without = nullptr) const;

    /// @return the jamming at a listener, from channels that are as old and as noisy
    Interference EstimateJamming(const Listener& listener, Moment moment, double error) const;

    /// @return subbands × components, with unit rows whose products are the fading's correlations
    Eigen::MatrixXcd FindShapes(const Radio& sender, const Radio& rx, Moment moment) const;

    const Transceiver& m_tx;       ///< Who believes it
    Imperfections m_imperfections; ///< How far from the truth
    int64_t m_lifetime;            ///< Of a belief, in updates beyond its first
};

} // namespace ns3::wiretap

#endif // WIRETAP_KNOWLEDGE_H
