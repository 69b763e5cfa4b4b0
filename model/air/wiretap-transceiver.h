// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TRANSCEIVER_H
#define WIRETAP_TRANSCEIVER_H

#include "wiretap-listener.h"

#include <optional>

namespace ns3::wiretap
{

/// A radio that both sends and listens: one end of a link.
class Transceiver : public Receiver
{
  public:
    /// @return the limit on the power over all antennas and subbands
    virtual double GetTxPowerW() const = 0;

    /// @return whether it has power
    virtual bool IsOn() const = 0;

    /// @return whether it is able, allowed and near enough to jam during another's frames
    virtual bool CanJamFor(const Transceiver& sender) const = 0;

    /// @return who else is on the channel
    Medium& GetMedium() const;

    /// @return its antennas
    const Listener& GetListener() const;

    /// @return equal power on every antenna and subband
    std::shared_ptr<const Solution> GetIsotropicBeams();

  protected:
    void DoDispose() override;

    /// Records a signal that begins here now, so that it interferes with the others.
    const ArrivalLog::Arrival& LogArrival(const SpectrumSignalParameters& signal);

    /// Sends a transmission that has its frame, its receiver and its beams, and fills in the rest.
    void Radiate(const std::shared_ptr<Transmission>& transmission);

  private:
    mutable Medium* m_medium{nullptr};           ///< Found on first use
    mutable std::optional<Listener> m_listener;  ///< Made on first use
    ArrivalLog m_log;                            ///< What may interfere
    std::shared_ptr<const Solution> m_isotropic; ///< Made on first use
    double m_isotropicW{0};                      ///< The power that it was made for
};

} // namespace ns3::wiretap

#endif // WIRETAP_TRANSCEIVER_H
