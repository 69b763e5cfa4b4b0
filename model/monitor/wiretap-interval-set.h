// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_INTERVAL_SET_H
#define WIRETAP_INTERVAL_SET_H

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

namespace ns3::wiretap
{

/// A set of byte positions in bounded memory: past MAX_INTERVALS, its lowest gap is filled in.
class IntervalSet
{
  public:
    using Interval = std::pair<uint64_t, uint64_t>; ///< From first up to, but without, second

    static constexpr size_t MAX_INTERVALS = 4096; ///< More than a TCP window has gaps

    /// @return the parts of an interval that are not in the set
    std::vector<Interval> FindMissing(Interval interval) const
    {
        std::vector<Interval> missing;
        auto [position, end] = interval;
        for (auto known = m_startsByEnd.upper_bound(position);
             known != m_startsByEnd.end() && known->second < end;
             ++known)
        {
            if (position < known->second)
            {
                missing.emplace_back(position, known->second);
            }
            position = known->first;
        }
        if (position < end)
        {
            missing.emplace_back(position, end);
        }
        return missing;
    }

    /// @return how many positions of these disjoint intervals are in the set
    uint64_t Count(const std::vector<Interval>& intervals) const
    {
        uint64_t count = Measure(intervals);
        for (const Interval& interval : intervals)
        {
            count -= Measure(FindMissing(interval));
        }
        return count;
    }

    /// Adds an interval. @return the parts of it that are new
    std::vector<Interval> Add(Interval interval)
    {
        std::vector<Interval> added = FindMissing(interval);
        if (added.empty())
        {
            return added;
        }
        auto [start, end] = interval;
        auto known = m_startsByEnd.lower_bound(start);
        for (; known != m_startsByEnd.end() && known->second <= end;
             known = m_startsByEnd.erase(known))
        {
            start = std::min(start, known->second);
            end = std::max(end, known->first);
        }
        m_startsByEnd.emplace_hint(known, end, start);
        if (m_startsByEnd.size() > MAX_INTERVALS)
        {
            const uint64_t lowest = m_startsByEnd.begin()->second;
            m_startsByEnd.erase(m_startsByEnd.begin())->second = lowest;
        }
        return added;
    }

    /// @return the total length of some intervals
    static uint64_t Measure(const std::vector<Interval>& intervals)
    {
        uint64_t length = 0;
        for (const auto& [start, end] : intervals)
        {
            length += end - start;
        }
        return length;
    }

  private:
    std::map<uint64_t, uint64_t> m_startsByEnd; ///< Disjoint intervals that do not touch
};

} // namespace ns3::wiretap

#endif // WIRETAP_INTERVAL_SET_H
