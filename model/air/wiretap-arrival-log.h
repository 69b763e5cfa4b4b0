// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ARRIVAL_LOG_H
#define WIRETAP_ARRIVAL_LOG_H

#include "wiretap-transmission.h"

#include <set>
#include <vector>

namespace ns3::wiretap
{

/// The signals that have reached one radio lately.
class ArrivalLog
{
  public:
    /// The receivers from whom MaxLossDb kept a signal.
    using Shielded = std::set<const SpectrumPhy*>;

    /// One signal.
    struct Arrival
    {
        Time start;                                       ///< At this radio
        Time end;                                         ///< At this radio
        std::shared_ptr<const Transmission> transmission; ///< Null if it is foreign
        std::vector<double> foreignPowersW;               ///< If so: its power in each subband
        bool isForeignTraffic{false}; ///< Whether it is another technology's data, not mere noise
        const MobilityModel* foreignOrigin{nullptr}; ///< Tells which node sent it; may be null
        std::shared_ptr<const Shielded> shielded{};  ///< At a tap, if MaxLossDb is set
    };

    /// Records a signal that begins now, and forgets those that ended more than a horizon ago.
    const Arrival& Add(const SpectrumSignalParameters& signal,
                       Time horizon,
                       std::shared_ptr<const Shielded> shielded = nullptr);

    /// @return all that are remembered
    const std::vector<Arrival>& GetArrivals() const;

  private:
    std::vector<Arrival> m_arrivals; ///< In order of their start
    size_t m_sweepAt{0};             ///< The size at which to forget again
};

} // namespace ns3::wiretap

#endif // WIRETAP_ARRIVAL_LOG_H
