// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LISTENER_H
#define WIRETAP_LISTENER_H

#include "wiretap-interference.h"
#include "wiretap-medium.h"

namespace ns3::wiretap
{

/// What a listener got from a frame.
struct Reception
{
    double mutualInformation{0};      ///< In bit/s/Hz, averaged over the frame
    std::vector<double> interference; ///< Per subband: the mean power of the other signals
};

/**
 * The antennas of one radio, or of a colluding group, and what they can make of a transmission.
 * Channels are scaled so that thermal noise has unit power at each antenna in each subband.
 */
class Listener
{
  public:
    /// Starts with no antennas. A log that they will all share may hold the wiretap frames.
    explicit Listener(Medium& medium, const ArrivalLog* sharedLog = nullptr);

    /// Pools a radio's antennas with the others.
    void Add(const Radio& radio, const ArrivalLog& log);

    /// @return the pooled radios
    const std::vector<const Radio*>& GetRadios() const;

    /// @return the true channel from a transmitter at an update
    SubbandMatrices GetChannel(const Radio& tx, int64_t update) const;

    /// @return the mean power gain of that channel at each antenna
    Eigen::VectorXd GetMeanGains(const Radio& tx) const;

    /// @return what the jammers deliver during the present update
    Interference GetJamming() const;

    /// @return the present true channel from a transmitter, whitened for the jamming
    SubbandMatrices GetJammedChannel(const Radio& tx) const;

    /**
     * Evaluates a frame that ends now, piecewise as other signals start and end.
     * @param transmission the frame
     * @param cancelsTraffic whether other data is removed first; noise never is
     */
    Reception Receive(const Transmission& transmission, bool cancelsTraffic) const;

  private:
    /// Interference that lasts for a part of a frame, whose whole is 0 to 1.
    struct Overlap
    {
        double start;              ///< Where it starts
        double end;                ///< Where it ends
        Interference interference; ///< How strong it is meanwhile
    };

    /// @return no interference, in the right size
    Interference MakeSilence() const;

    /// @return the thermal noise of one of the radios in one subband
    double GetNoiseW(size_t member) const;

    /// @return whether a transmitter with this power is too weak here to get a matrix
    bool IsFaint(const Radio& tx, double powerW) const;

    /// Adds the mean power of some beams, times a weight, as white noise.
    void AddFaint(Interference& sum,
                  const Radio& tx,
                  const std::vector<Beams>& beams,
                  double weight) const;

    /// @return the signals that overlap a frame; faint ones are averaged into faint instead
    std::vector<Overlap> FindOverlaps(const Transmission& transmission,
                                      bool cancelsTraffic,
                                      Interference& faint) const;

    Medium* m_medium;                         ///< Has the channel and the noise sources
    std::vector<const Radio*> m_radios;       ///< The pool
    std::vector<const ArrivalLog*> m_logs;    ///< One for each radio
    const ArrivalLog* m_sharedLog;            ///< Or null
    std::vector<Eigen::Index> m_firstRows{0}; ///< Each radio's first row, and then the total
};

} // namespace ns3::wiretap

#endif // WIRETAP_LISTENER_H
