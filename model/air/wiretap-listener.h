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
    /// An eavesdropper hears this module's frames in their senders' time, and needs no preamble.
    enum Role
    {
        RECEIVER,
        EAVESDROPPER
    };

    /// Starts with no antennas. Copies are cheap.
    Listener(Medium& medium, Role role);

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

    /// @return the true channel from a transmitter at an update, whitened for the present jamming
    SubbandMatrices GetJammedChannel(const Radio& tx, int64_t update) const;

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

    /// @return whether Receive() would find more interference than the jamming
    bool IsHindered(const Transmission& transmission, bool cancelsTraffic) const;

  private:
    /// Interference that lasts for a part of a frame, whose whole is 0 to 1.
    struct Overlap
    {
        double start;              ///< Where it starts
        double end;                ///< Where it ends
        Interference interference; ///< How strong it is meanwhile
    };

    /// Another signal during a part of a frame.
    struct Intruder
    {
        double start;                       ///< Where it starts
        double end;                         ///< Where it ends
        const ArrivalLog::Arrival* arrival; ///< The signal
        size_t member;                      ///< The radio that logged it, if it is foreign
        std::vector<double> gains{};        ///< If not: the mean gain to each radio
        double snr{0};                      ///< And its mean power over the first one's noise
    };

    /// The pooled antennas.
    struct Pool
    {
        std::vector<const Radio*> radios;       ///< In order of their rows
        std::vector<const ArrivalLog*> logs;    ///< One for each radio
        std::vector<Eigen::Index> firstRows{0}; ///< Each radio's first row, and then the total
        std::vector<const Radio*> allies;       ///< See AddAlly()
    };

    /// @return the pool, after making it this listener's own
    Pool& Unshare();

    /// @return the signals that reach these antennas during a frame, and are not removed
    std::vector<Intruder> FindIntruders(const Transmission& transmission,
                                        bool cancelsTraffic) const;

    /// @return the thermal noise of one of the radios in one subband
    double GetNoiseW(size_t member) const;

    /// @return whether it removes a signal that a group's own node sent
    bool Knows(const ArrivalLog::Arrival& arrival) const;

    /// @return the signals that overlap a frame; faint ones are averaged into faint instead
    std::vector<Overlap> FindOverlaps(const Transmission& transmission,
                                      bool cancelsTraffic,
                                      Interference& faint) const;

    Medium* m_medium;                               ///< Has the channel and the noise sources
    Role m_role;                                    ///< Whose antennas they are
    std::shared_ptr<Pool> m_pool;                   ///< Shared with its copies
    std::vector<const NoiseSource*> m_noiseSources; ///< See AddNoiseSource()
};

} // namespace ns3::wiretap

#endif // WIRETAP_LISTENER_H
