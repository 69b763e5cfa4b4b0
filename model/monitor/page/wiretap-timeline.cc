// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-timeline.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::wiretap
{
namespace
{

/// All intervals together list so many links, and half as many eavesdroppers: about 1 MB.
constexpr size_t MAX_LISTED = 40'000;

/// A scope's sums from the beginning of the measured time, or their change.
struct Sums
{
    double goodputBits;
    double secretBits;
    double unaccountedBits;
    double secretFrameBits;
    double leakedBits;
    double frames;
    double confidentialFrames;
    double leakedFrames;
};

/// @return how a scope's sums changed from one report to a later one
Sums
Subtract(const SecrecyReport& report,
         const SecrecyMetrics& now,
         const SecrecyReport& last,
         const SecrecyMetrics& then)
{
    const double seconds = (report.end - report.start).GetSeconds();
    const double lastSeconds = (last.end - last.start).GetSeconds();
    const auto bits = [&](double SecrecyMetrics::*bps) {
        return std::round(now.*bps * seconds) - std::round(then.*bps * lastSeconds);
    };
    const auto countLeaked = [](const SecrecyMetrics& metrics) {
        return std::round(metrics.secrecyOutage * static_cast<double>(metrics.confidentialFrames));
    };
    return {bits(&SecrecyMetrics::goodputBps),
            bits(&SecrecyMetrics::secrecyThroughputBps),
            bits(&SecrecyMetrics::unaccountedBps),
            bits(&SecrecyMetrics::secretFrameThroughputBps),
            now.leakedBits - then.leakedBits,
            static_cast<double>(now.frames - then.frames),
            static_cast<double>(now.confidentialFrames - then.confidentialFrames),
            countLeaked(now) - countLeaked(then)};
}

/// @return a scope's metrics, which are all 0 before it is first reported
template <typename Key>
SecrecyMetrics
Find(const std::map<Key, SecrecyMetrics>& scopes, const Key& key)
{
    const auto found = scopes.find(key);
    return found != scopes.end() ? found->second : SecrecyMetrics();
}

/// @return up to this many of the eavesdroppers, those who learnt most first
Json
WriteLearnt(const std::map<uint32_t, double>& learnt, size_t most)
{
    std::vector<std::pair<uint32_t, double>> sorted(learnt.begin(), learnt.end());
    std::stable_sort(sorted.begin(), sorted.end(), [](const auto& a, const auto& b) {
        return a.second > b.second;
    });
    JsonArray rows;
    for (size_t i = 0; i < std::min(most, sorted.size()); ++i)
    {
        rows.emplace_back(JsonArray{sorted[i].first, std::ceil(sorted[i].second)});
    }
    return Json::Record({{"count", sorted.size()}, {"rows", rows}});
}

} // namespace

bool
Timeline::CountSample()
{
    return ++m_samples >= m_samplesPerInterval;
}

void
Timeline::Add(const SecrecyReport& report, const Layout& layout)
{
    auto groups = layout.FindGroups();
    const bool isThreatNew =
        groups != m_groups || report.eavesdroppers.size() != m_last.eavesdroppers.size();
    const Sums total = Subtract(report, report.total, m_last, m_last.total);
    Interval interval{m_intervals.empty() ? report.start : m_last.end,
                      report.end,
                      total.goodputBits,
                      total.secretBits,
                      total.unaccountedBits,
                      total.leakedBits};

    // In the total, one flow's new bits can hide what another has lost. When trust is withdrawn,
    // so can a flow's own, and then all that is not secret may be old.
    for (const auto& [key, then] : m_last.flows)
    {
        const Sums flow = Subtract(report, Find(report.flows, key), m_last, then);
        interval.doubtBits += std::max(0.0, -flow.secretBits);
    }
    const double exposedBits = isThreatNew ? total.goodputBits - total.secretBits : 0;
    interval.doubtBits = std::max({interval.doubtBits, -total.secretBits, exposedBits});

    AddLinks(interval, report, isThreatNew);
    for (const auto& [node, now] : report.eavesdroppers)
    {
        if (const double bits = now.leakedBits - Find(m_last.eavesdroppers, node).leakedBits;
            bits > 0)
        {
            interval.learnt[node] = bits;
        }
    }
    interval.positions = layout.GetPositions();
    m_groups = std::move(groups);
    m_last = report;
    m_samples = 0;

    if (interval.end == interval.start)
    {
        // What ended at the same instant as the last interval, but after its sample, belongs to it.
        m_lateDoubtBits += std::exchange(interval.doubtBits, 0);
        interval.secretBits = std::max(0.0, interval.secretBits);
        if (!m_intervals.empty())
        {
            m_intervals.back().Join(std::move(interval));
        }
        return;
    }
    m_intervals.push_back(std::move(interval));
    if (m_intervals.size() == MAX_INTERVALS)
    {
        std::vector<Interval> joined;
        for (size_t i = 0; i < MAX_INTERVALS; i += 2)
        {
            joined.push_back(std::move(m_intervals[i]));
            joined.back().Join(std::move(m_intervals[i + 1]));
        }
        m_intervals = std::move(joined);
        m_samplesPerInterval *= 2;
    }
}

void
Timeline::AddLinks(Interval& interval, const SecrecyReport& report, bool isThreatNew)
{
    for (const auto& [link, now] : report.links)
    {
        const Sums change = Subtract(report, now, m_last, Find(m_last.links, link));
        const bool hasLeaked = change.leakedFrames > 0 || change.leakedBits > 0;
        const bool isExposed = hasLeaked || change.goodputBits > change.secretBits;
        const bool isTakenBack =
            change.secretBits < 0 || change.secretFrameBits < 0 || (isThreatNew && isExposed);
        if (isTakenBack && !m_intervals.empty())
        {
            m_doubtedUntil[link] = interval.end;
        }
        if (change.frames > 0 || hasLeaked)
        {
            interval.links[link] = {change.frames,
                                    change.confidentialFrames,
                                    change.leakedFrames,
                                    hasLeaked || isTakenBack};
        }
    }
}

void
Timeline::Interval::Join(Interval next)
{
    end = next.end;
    goodputBits += next.goodputBits;
    secretBits += next.secretBits;
    unaccountedBits += next.unaccountedBits;
    leakedBits += next.leakedBits;
    doubtBits += next.doubtBits;
    for (const auto& [link, more] : next.links)
    {
        Activity& activity = links[link];
        activity.frames += more.frames;
        activity.confidentialFrames += more.confidentialFrames;
        activity.leakedFrames += more.leakedFrames;
        activity.hasLeaked = activity.hasLeaked || more.hasLeaked;
    }
    for (const auto& [node, bits] : next.learnt)
    {
        learnt[node] += bits;
    }
    positions = std::move(next.positions);
}

std::vector<const Layout::Positions*>
Timeline::GetTrack() const
{
    std::vector<const Layout::Positions*> track;
    for (const Interval& interval : m_intervals)
    {
        track.push_back(&interval.positions);
    }
    return track;
}

Json
Timeline::WriteLinks(const Interval& interval, size_t most) const
{
    // In the order of LINK_STATES in map.js
    enum State
    {
        LEAKED,
        TAKEN_BACK,
        SECRET,
        PUBLIC
    };

    std::vector<std::tuple<State, double, Link>> sorted;
    size_t exposed = 0;
    for (const auto& [link, activity] : interval.links)
    {
        const auto doubt = m_doubtedUntil.find(link);
        const bool isDoubted = doubt != m_doubtedUntil.end() && interval.start < doubt->second;
        const State state = activity.hasLeaked                 ? LEAKED
                            : activity.confidentialFrames == 0 ? PUBLIC
                            : isDoubted                        ? TAKEN_BACK
                                                               : SECRET;
        exposed += state <= TAKEN_BACK ? 1 : 0;
        sorted.emplace_back(state, -activity.frames, link);
    }
    std::sort(sorted.begin(), sorted.end());
    JsonArray rows;
    for (size_t i = 0; i < std::min(most, sorted.size()); ++i)
    {
        const auto& [state, order, link] = sorted[i];
        const Activity& activity = interval.links.at(link);
        rows.emplace_back(JsonArray{link.first,
                                    link.second,
                                    static_cast<double>(state),
                                    activity.confidentialFrames,
                                    activity.leakedFrames});
    }
    return Json::Record({{"count", sorted.size()}, {"exposed", exposed}, {"rows", rows}});
}

Json
Timeline::Write() const
{
    JsonArray intervals;
    double doubtBits = m_lateDoubtBits;
    for (auto interval = m_intervals.rbegin(); interval != m_intervals.rend(); ++interval)
    {
        // As in the monitor's samples
        const double goodput = std::max(0.0, interval->goodputBits);
        const double unaccounted = std::clamp(interval->unaccountedBits, 0.0, goodput);
        const double counted = std::clamp(interval->secretBits, 0.0, goodput - unaccounted);
        const double secret = std::max(0.0, counted - doubtBits);
        doubtBits += interval->doubtBits;

        const double seconds = (interval->end - interval->start).GetSeconds();
        const size_t most = MAX_LISTED / m_intervals.size();
        intervals.push_back(Json::Record({{"startS", interval->start.GetSeconds()},
                                          {"endS", interval->end.GetSeconds()},
                                          {"goodputBps", goodput / seconds},
                                          {"secretBps", secret / seconds},
                                          {"doubtedBps", (counted - secret) / seconds},
                                          {"unaccountedBps", unaccounted / seconds},
                                          {"leakedBits", interval->leakedBits},
                                          {"links", WriteLinks(*interval, most)},
                                          {"learnt", WriteLearnt(interval->learnt, most / 2)}}));
    }
    std::reverse(intervals.begin(), intervals.end());
    return intervals;
}

} // namespace ns3::wiretap
