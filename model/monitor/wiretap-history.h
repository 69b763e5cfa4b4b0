// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_HISTORY_H
#define WIRETAP_HISTORY_H

#include "ns3/simulator.h"

#include <algorithm>
#include <cstdint>
#include <map>

namespace ns3::wiretap
{

/// A state for each position in a stream of bytes, kept as runs of equal states.
template <typename State>
class History
{
  public:
    /**
     * Changes the positions from start up to, but without, end.
     * @param start the first position
     * @param end the one after the last
     * @param fill gives the state of positions that have none, from whether they are beyond all
     *        that ever had one
     * @param change is called with the state and the length of each run among them
     */
    template <typename Fill, typename Change>
    void Update(uint64_t start, uint64_t end, const Fill& fill, const Change& change)
    {
        auto run = m_runs.upper_bound(start);
        for (uint64_t position = start; position < end; position = (run++)->first)
        {
            if (run == m_runs.end() || run->second.start > position)
            {
                const bool isNew = position >= m_end;
                const uint64_t next = run != m_runs.end() ? run->second.start : m_end;
                const uint64_t stop = isNew ? end : std::min(end, next);
                run = m_runs.emplace_hint(run, stop, Run{position, fill(isNew), 0});
                m_end = std::max(m_end, stop);
            }
            State state = run->second.state;
            change(state, std::min(end, run->first) - position);
            if (!(state == run->second.state))
            {
                CutAt(run, position);
                run = CutAt(run, end);
                run->second.state = std::move(state);
            }
            run->second.touched = Simulator::Now().GetTimeStep();
            JoinPrevious(run);
        }
        JoinPrevious(run);
    }

    /// Calls visit with the state and the length of every run, and with when it was last updated.
    /// Those for which it returns true are forgotten.
    template <typename Visit>
    void Sift(const Visit& visit)
    {
        for (auto run = m_runs.begin(); run != m_runs.end();)
        {
            auto& [start, state, touched] = run->second;
            run = visit(state, run->first - start, TimeStep(touched)) ? m_runs.erase(run)
                                                                      : std::next(run);
        }
    }

    /// @return the number of runs
    size_t GetSize() const
    {
        return m_runs.size();
    }

  private:
    /// Neighbouring positions with one state.
    struct Run
    {
        uint64_t start;  ///< The first
        State state;     ///< Of all
        int64_t touched; ///< The time step of the last update
    };

    using Iterator = typename std::map<uint64_t, Run>::iterator; ///< Points at a run

    /// Cuts a run if a position is inside it. @return the part that then ends there, or all of it
    Iterator CutAt(Iterator run, uint64_t position)
    {
        if (position <= run->second.start || position >= run->first)
        {
            return run;
        }
        const auto before = m_runs.emplace_hint(run, position, run->second);
        run->second.start = position;
        return before;
    }

    /// Makes the previous run part of this one, if they touch and are equal.
    void JoinPrevious(Iterator run)
    {
        if (run == m_runs.begin() || run == m_runs.end())
        {
            return;
        }
        const auto previous = std::prev(run);
        if (previous->first == run->second.start && previous->second.state == run->second.state)
        {
            run->second.start = previous->second.start;
            run->second.touched = std::max(run->second.touched, previous->second.touched);
            m_runs.erase(previous);
        }
    }

    std::map<uint64_t, Run> m_runs; ///< By the position after their last
    uint64_t m_end{0};              ///< No position from here on ever had a state
};

} // namespace ns3::wiretap

#endif // WIRETAP_HISTORY_H
