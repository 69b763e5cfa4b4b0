// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_POWER_LIMITS_H
#define WIRETAP_POWER_LIMITS_H

#include "ns3/wiretap-problem.h"
#include "ns3/wiretap-transceiver.h"

namespace ns3::wiretap
{

/// What a transmitter must keep to beside its budget. It knows these channels exactly.
class PowerLimits
{
  public:
    /// Sets the most power on each of its antennas, or one limit for all.
    void LimitAntennas(std::vector<double> powersW);

    /// Adds a radio whose antennas must together get at most this power.
    void Protect(Ptr<Radio> radio, double powerW);

    /// Adds a radio whose antennas must together get at least this power from confidential frames.
    void Feed(Ptr<Radio> radio, double powerW);

    /// @return whether any limit depends on a channel
    bool HasChannels() const;

    /// Enters all limits into a problem, with the present channels.
    void Apply(const Transceiver& tx, Problem& problem) const;

    /// @return beams that were made without the present limits, lowered to keep those from above
    std::shared_ptr<const Solution> Restrain(const Transceiver& tx,
                                             std::shared_ptr<const Solution> beams) const;

  private:
    std::vector<double> m_antennaPowersW;                    ///< See LimitAntennas()
    std::vector<std::pair<Ptr<Radio>, double>> m_protected;  ///< See Protect()
    std::vector<std::pair<Ptr<Radio>, double>> m_harvesters; ///< See Feed()
};

} // namespace ns3::wiretap

#endif // WIRETAP_POWER_LIMITS_H
