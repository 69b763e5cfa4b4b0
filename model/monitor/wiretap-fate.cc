// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-fate.h"

#include <algorithm>
#include <tuple>

namespace ns3::wiretap
{
namespace
{

auto
Tie(const Fate& fate)
{
    return std::tie(fate.knowers,
                    fate.credits,
                    fate.leg,
                    fate.count,
                    fate.isConfidential,
                    fate.isPublic,
                    fate.isUntraced,
                    fate.isCopy,
                    fate.isOutside,
                    fate.hasManyEnds,
                    fate.isSettled,
                    fate.leaks);
}

/// @return where a scope's entry is, or belongs
template <typename Leaks>
auto
Locate(Leaks& leaks, ScopeId scope)
{
    return std::partition_point(leaks.begin(), leaks.end(), [scope](const auto& leak) {
        return leak.first < scope;
    });
}

} // namespace

SetTable::Id
SetTable::Add(Id set, uint32_t member)
{
    const auto [sum, isNew] = m_sums.try_emplace(uint64_t{set} << 32 | member, set);
    if (isNew && !std::binary_search(m_sets[set].begin(), m_sets[set].end(), member))
    {
        std::vector<uint32_t> members = m_sets[set];
        members.insert(std::lower_bound(members.begin(), members.end(), member), member);
        const auto [entry, isNewSet] = m_ids.try_emplace(members, m_sets.size());
        if (isNewSet)
        {
            m_sets.push_back(std::move(members));
        }
        sum->second = entry->second;
    }
    return sum->second;
}

const std::vector<uint32_t>&
SetTable::Get(Id set) const
{
    return m_sets[set];
}

const double*
Fate::FindLeak(ScopeId scope) const
{
    const auto leak = Locate(leaks, scope);
    return leak != leaks.end() && leak->first == scope ? &leak->second : nullptr;
}

double&
Fate::GetLeak(ScopeId scope)
{
    const auto leak = Locate(leaks, scope);
    return (leak != leaks.end() && leak->first == scope ? leak : leaks.emplace(leak, scope, 0.0))
        ->second;
}

bool
operator==(const Fate& a, const Fate& b)
{
    return Tie(a) == Tie(b);
}

bool
operator<(const Fate& a, const Fate& b)
{
    return Tie(a) < Tie(b);
}

} // namespace ns3::wiretap
