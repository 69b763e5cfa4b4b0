// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-collusion.h"

#include <algorithm>

namespace ns3::wiretap
{

bool
Collusion::Add(uint32_t node, uint32_t group)
{
    const auto [entry, isNew] = m_groups.try_emplace(node, group);
    if (!isNew && entry->second == group)
    {
        return false;
    }
    auto& former = m_members[entry->second];
    former.erase(std::remove(former.begin(), former.end(), node), former.end());
    entry->second = group;
    if (group != 0)
    {
        m_members[group].push_back(node);
    }
    return true;
}

bool
Collusion::Has(uint32_t node) const
{
    return m_groups.count(node) > 0;
}

std::vector<uint32_t>
Collusion::FindOutsiders(uint32_t node, uint32_t source, uint32_t sink) const
{
    const auto entry = m_groups.find(node);
    if (entry == m_groups.end())
    {
        return {};
    }
    auto outsiders = entry->second == 0 ? std::vector{node} : m_members.at(entry->second);
    const auto isEnd = [=](uint32_t member) { return member == source || member == sink; };
    outsiders.erase(std::remove_if(outsiders.begin(), outsiders.end(), isEnd), outsiders.end());
    return outsiders;
}

} // namespace ns3::wiretap
