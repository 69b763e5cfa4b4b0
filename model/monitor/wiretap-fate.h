// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FATE_H
#define WIRETAP_FATE_H

#include "wiretap-scoreboard.h"

#include <map>
#include <vector>

namespace ns3::wiretap
{

/// Small sets of numbers, each stored once, so that a number stands for a set. 0 is the empty one.
class SetTable
{
  public:
    using Id = uint32_t; ///< Stands for a set

    /// @return a set with one more member, or the same set if it has that one
    Id Add(Id set, uint32_t member);

    /// @return a set's members, in order
    const std::vector<uint32_t>& Get(Id set) const;

  private:
    std::deque<std::vector<uint32_t>> m_sets{1}; ///< By id
    std::map<std::vector<uint32_t>, Id> m_ids;   ///< The reverse
    std::unordered_map<uint64_t, Id> m_sums;     ///< What Add() has answered
};

/// All that has happened to some payload bytes, over every copy that was made of them.
struct Fate
{
    SetTable::Id knowers{0};    ///< The nodes that have had them, trusted or not
    SetTable::Id credits{0};    ///< The scopes of the links and flows that have delivered them
    uint32_t leg{0};            ///< Their own flow, or the one in which they were last sent on
    uint32_t count{0};          ///< How often they are in the total: once, and once for each echo
    bool isConfidential{false}; ///< Whether a wiretap device was asked to protect them
    bool isPublic{false};       ///< Whether they were sent in the clear, or by an unsafe device
    bool isUntraced{false};     ///< Whether part of their journey was not seen
    bool isCopy{false};         ///< Whether they repeat another flow's, and are counted there
    bool isOutside{false};      ///< Whether they arrived outside the measured time
    bool hasManyEnds{false};    ///< Whether they were sent on to several destinations
    bool isSettled{false};      ///< Whether the last copy arrived or was dropped

    /// The share that has leaked, up to 1: in total, on links, and to eavesdroppers. Sorted.
    std::vector<std::pair<ScopeId, double>> leaks{};

    /// @return the share that has leaked within a scope, or null if nothing has
    const double* FindLeak(ScopeId scope) const;

    /// @return the same, after entering it as 0 if need be
    double& GetLeak(ScopeId scope);
};

/// @{
/// Compares all fields.
bool operator==(const Fate& a, const Fate& b);
bool operator<(const Fate& a, const Fate& b);
/// @}

} // namespace ns3::wiretap

#endif // WIRETAP_FATE_H
