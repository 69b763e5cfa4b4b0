// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TIMELINE_H
#define WIRETAP_TIMELINE_H

#include "wiretap-page-layout.h"

#include "ns3/wiretap-report.h"

namespace ns3::wiretap
{

/**
 * The measured time in a bounded number of intervals, each the difference between two of the
 * monitor's reports. When there are too many, neighbours are joined.
 *
 * A report does not say when the bytes that it takes back were delivered. So an interval's secret
 * bits are certain only beyond all that was taken back after it.
 */
class Timeline
{
  public:
    static constexpr size_t MAX_INTERVALS = 128; ///< An even number

    /// Counts one of the monitor's samples. @return whether it ends an interval
    bool CountSample();

    /// Ends an interval with the report of all the time so far. One of no length only takes back.
    void Add(const SecrecyReport& report, const Layout& layout);

    /// @return where the nodes were at the end of each interval
    std::vector<const Layout::Positions*> GetTrack() const;

    /// @return the intervals
    Json Write() const;

  private:
    using Link = std::pair<uint32_t, uint32_t>; ///< The sender and the receiver

    /// What a link did in an interval.
    struct Activity
    {
        double frames{0};             ///< Unicast frames sent
        double confidentialFrames{0}; ///< The confidential ones
        double leakedFrames{0};       ///< Those of them in secrecy outage
        bool hasLeaked{false};        ///< In any way, as to an untrusted receiver
    };

    /// The changes between two reports. Bits that are taken back count as negative.
    struct Interval
    {
        Time start;                          ///< When it begins
        Time end;                            ///< When it ends
        double goodputBits{0};               ///< Delivered
        double secretBits{0};                ///< The secret part
        double unaccountedBits{0};           ///< The part that was not followed
        double leakedBits{0};                ///< What eavesdroppers learnt
        double doubtBits{0};                 ///< What it may have taken from earlier intervals
        std::map<Link, Activity> links{};    ///< Those that sent or leaked
        std::map<uint32_t, double> learnt{}; ///< Bits, by the eavesdroppers who learnt any
        Layout::Positions positions{};       ///< At its end

        /// Takes in the interval that follows.
        void Join(Interval next);
    };

    /// Enters the links' changes since m_last. With isThreatNew, any leak may be of older bytes.
    void AddLinks(Interval& interval, const SecrecyReport& report, bool isThreatNew);

    /// @return up to this many of an interval's links, those that leaked first
    Json WriteLinks(const Interval& interval, size_t most) const;

    std::vector<Interval> m_intervals;     ///< In order
    uint64_t m_samples{0};                 ///< Since the last interval ended
    uint64_t m_samplesPerInterval{1};      ///< Doubles as intervals are joined
    SecrecyReport m_last{};                ///< The report with which the last interval ended
    std::map<uint32_t, uint64_t> m_groups; ///< The eavesdroppers then
    double m_lateDoubtBits{0};             ///< What may have been taken back after all intervals
    std::map<Link, Time> m_doubtedUntil;   ///< What a link sent before then may have been exposed
};

} // namespace ns3::wiretap

#endif // WIRETAP_TIMELINE_H
