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
    InformationDensity density;       ///< Averaged over the frame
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

    /// Adds a radio of the same group, whose node's signals it knows and so removes.
    void AddAlly(const Radio& radio);

    /// Adds jamming that lasts only for one link's frames. It must outlive the listener.
    void AddNoiseSource(const NoiseSource& source);

    /// @return that, after the medium's
    std::vector<const NoiseSource*> GetNoiseSources() const;

    /// @return whether it removes all that a radio sends
    bool Knows(const Radio& sender) const;

    /// @return the pooled radios
    const std::vector<const Radio*>& GetRadios() const;

    /// @return no interference, in the right size
    Interference MakeSilence() const;

    /// @return a channel from given amplitude gains to each radio, which is named by its index
    SubbandMatrices Stack(const std::function<SubbandMatrices(size_t)>& getMatrices) const;

    /// @return the mean power gain at each antenna, from a given one to each radio
    Eigen::VectorXd Spread(const std::vector<double>& meanGains) const;

    /// @return whether a power is too weak here to get a matrix, under these gains to each radio
    bool IsFaint(const std::vector<double>& meanGains, double powerW) const;

    /// Adds the mean power of some beams under such gains, times a weight, as white noise.
    void AddFaint(Interference& sum,
                  const std::vector<double>& meanGains,
                  const std::vector<Beams>& beams,
                  double weight) const;

    /// @return the true channel from a transmitter at an update
    SubbandMatrices GetChannel(const Radio& tx, int64_t update) const;

    /// @return the present mean power gain from a transmitter to each radio
    std::vector<double> GetMeanGains(const Radio& tx) const;

    /// @return what the jammers deliver during the present update
    Interference GetJamming() const;

    /// @return the present true channel from a transmitter, whitened for the jamming
    SubbandMatrices GetJammedChannel(const Radio& tx) const;

    /// Gives what a frame's symbols carry over a whitened channel.
    using Measure = std::function<InformationDensity(const SubbandMatrices&)>;

    /**
     * Evaluates a frame that ends now, piecewise as other signals start and end.
     * @param transmission the frame
     * @param cancelsTraffic whether other data is removed first; noise never is
     * @param measure is asked about each piece
     */
    Reception Receive(const Transmission& transmission,
                      bool cancelsTraffic,
                      const Measure& measure) const;

  private:
    /// Interference that lasts for a part of a frame, whose whole is 0 to 1.
    struct Overlap
    {
        double start;              ///< Where it starts
        double end;                ///< Where it ends
        Interference interference; ///< How strong it is meanwhile
    };

    /// @return the thermal noise of one of the radios in one subband
    double GetNoiseW(size_t member) const;

    /// @return whether it removes a signal that a group's own node sent
    bool Knows(const ArrivalLog::Arrival& arrival) const;

    /// @return the signals that overlap a frame; faint ones are averaged into faint instead
    std::vector<Overlap> FindOverlaps(const Transmission& transmission,
                                      bool cancelsTraffic,
                                      Interference& faint) const;

    Medium* m_medium;                               ///< Has the channel and the noise sources
    std::vector<const Radio*> m_radios;             ///< The pool
    std::vector<const Radio*> m_allies;             ///< See AddAlly()
    std::vector<const NoiseSource*> m_noiseSources; ///< See AddNoiseSource()
    std::vector<const ArrivalLog*> m_logs;          ///< One for each radio
    const ArrivalLog* m_sharedLog;                  ///< Or null
    std::vector<Eigen::Index> m_firstRows{0};       ///< Each radio's first row, and then the total
};

} // namespace ns3::wiretap

#endif // WIRETAP_LISTENER_H
