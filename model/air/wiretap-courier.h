// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_COURIER_H
#define WIRETAP_COURIER_H

#include "wiretap-arrival-log.h"
#include "wiretap-neighbourhood.h"

namespace ns3::wiretap
{

/**
 * Carries this module's signals, and logs them in their senders' time.
 *
 * The spectrum channel makes an event and a copy of each signal for each PHY. If nobody could tell,
 * a signal goes directly instead, and only to those who must act on it. The others find it in the
 * log when they decode something, so that it interferes all the same.
 */
class Courier
{
  public:
    /// @param channel has the spectrum channel
    explicit Courier(WiretapChannel& channel);

    /// @return the devices' radios
    Neighbourhood& GetNeighbourhood();

    /// Says that there are eavesdroppers, for whom every frame must be logged.
    void AddTap();

    /// Sends a signal that has its sender and its spectrum.
    void Send(Ptr<WiretapSignal> signal, Radio& tx);

    /// Begins to note whom the spectrum channel's MaxLossDb shields from a signal that enters it.
    void WatchLosses(const SpectrumSignalParameters& signal);

    /// @return those; null if MaxLossDb is not set
    std::shared_ptr<const ArrivalLog::Shielded> GetShielded(
        const SpectrumSignalParameters& signal) const;

    /// @return whether MaxLossDb is set
    bool LimitsLoss() const;

    /// @return whether it cuts a pair, at the loss of the present update
    bool Cuts(const Radio& tx, const Radio& rx) const;

    /// @return whether MaxLossDb kept a signal from a radio
    bool IsShielded(const ArrivalLog::Arrival& arrival, const Radio& rx) const;

    /// @return the frames of late that went directly, and all if there is a tap
    const ArrivalLog& GetLog() const;

    /// @return the propagation delay
    Time GetDelay(const Radio& tx, const Radio& rx) const;

    /// @return a delay that no direct signal has exceeded
    Time GetLongestDelay() const;

  private:
    /// @return the path gain below which MaxLossDb cuts a pair, or 0
    double GetLeastGain() const;

    /// @return whether nobody depends on a signal's way through the spectrum channel
    bool CanGoDirectly() const;

    /// Notes a receiver whom MaxLossDb shields from the signal that begins.
    void NoteLoss(Ptr<const SpectrumPhy> tx, Ptr<const SpectrumPhy> rx, double lossDb);

    WiretapChannel& m_channel;     ///< Has the losses
    SpectrumChannel& m_spectrum;   ///< Aggregated with that
    Neighbourhood m_neighbourhood; ///< See GetNeighbourhood()
    ArrivalLog m_log;              ///< See GetLog()
    bool m_hasTap{false};          ///< See AddTap()
    Time m_longestDelay;           ///< See GetLongestDelay()

    /// From each sender's last signal through the spectrum channel.
    std::map<const SpectrumPhy*, std::shared_ptr<ArrivalLog::Shielded>> m_shielded;
};

} // namespace ns3::wiretap

#endif // WIRETAP_COURIER_H
