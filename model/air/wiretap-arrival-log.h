// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ARRIVAL_LOG_H
#define WIRETAP_ARRIVAL_LOG_H

#include "wiretap-transmission.h"

#include <algorithm>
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
        bool isDirect{false};                        ///< Whether it bypassed the spectrum channel
        double leastGain{0}; ///< If so: the path gain below which MaxLossDb stops it
    };

    /// Records a signal that begins now, and forgets those that ended more than a horizon ago.
    Arrival& Add(const SpectrumSignalParameters& signal,
                 Time horizon,
                 std::shared_ptr<const Shielded> shielded = nullptr);

    /// @return whether one of this module's signals that ends after a time has artificial noise
    bool HasNoiseSince(Time time) const;

    /// Calls visit with each signal that ends after a time, in order of their start.
    template <typename Visit>
    void VisitSince(Time time, const Visit& visit) const
    {
        const Time earliest = time - m_longest;
        const auto isEarly = [&earliest](const Arrival& arrival) {
            return arrival.start < earliest;
        };
        for (auto arrival = std::partition_point(m_arrivals.begin(), m_arrivals.end(), isEarly);
             arrival != m_arrivals.end();
             ++arrival)
        {
            if (arrival->end > time)
            {
                visit(*arrival);
            }
        }
    }

  private:
    std::vector<Arrival> m_arrivals; ///< In order of their start
    Time m_longest;                  ///< No signal has lasted longer
    Time m_noiseEnd{Time::Min()};    ///< See HasNoiseSince()
    size_t m_sweepAt{0};             ///< The size at which to forget again
};

} // namespace ns3::wiretap

#endif // WIRETAP_ARRIVAL_LOG_H
