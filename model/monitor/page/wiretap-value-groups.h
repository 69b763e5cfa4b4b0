// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_VALUE_GROUPS_H
#define WIRETAP_VALUE_GROUPS_H

#include "wiretap-json.h"

#include "ns3/nstime.h"

#include <set>

namespace ns3::wiretap
{

/// The values of one setting, each with its nodes. Past the first few, all further ones are one.
class ValueGroups
{
  public:
    /// Notes that a node, or with NO_NODE something else, has a value now.
    void Add(const std::string& text, bool isChanged, uint32_t node);

    /// @return the values, in the order in which they were found
    Json Write() const;

  private:
    /// One value.
    struct Value
    {
        std::string text;            ///< It
        Time seen;                   ///< When it was first read
        bool isChanged;              ///< Whether it is not the default
        std::set<uint32_t> nodes{};  ///< That had it
        std::vector<double> range{}; ///< The least and the most of the numbers that it stands for
    };

    std::vector<Value> m_values; ///< As they were found
};

} // namespace ns3::wiretap

#endif // WIRETAP_VALUE_GROUPS_H
