// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-value-groups.h"

#include "ns3/simulator.h"
#include "ns3/wiretap-events.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::wiretap
{
namespace
{

constexpr size_t MAX_VALUES = 8; ///< Beside one for all the others
constexpr size_t MAX_RANGES = 6; ///< Of the nodes that have one value

/// Makes a range, of two numbers or none, take in a text if that is a number.
void
Widen(std::vector<double>& range, const std::string& text)
{
    char* end = nullptr;
    if (const double number = std::strtod(text.c_str(), &end); !text.empty() && *end == '\0')
    {
        range.resize(2, number);
        range = {std::min(range[0], number), std::max(range[1], number)};
    }
}

/// @return nodes as "0–15, 18"
std::string
WriteRanges(const std::set<uint32_t>& nodes)
{
    std::string text;
    size_t ranges = 0;
    for (auto node = nodes.begin(); node != nodes.end(); ++node)
    {
        text += ranges > 0 ? ", " : "";
        if (++ranges > MAX_RANGES)
        {
            return text + "…";
        }
        const uint32_t first = *node;
        while (nodes.count(*node + 1) > 0)
        {
            ++node;
        }
        text += std::to_string(first) + (*node > first ? "–" + std::to_string(*node) : "");
    }
    return text;
}

} // namespace

void
ValueGroups::Add(const std::string& text, bool isChanged, uint32_t node)
{
    auto value = std::find_if(m_values.begin(), m_values.end(), [&text](const Value& known) {
        return known.text == text;
    });
    if (value == m_values.end())
    {
        if (m_values.size() <= MAX_VALUES)
        {
            const bool isFull = m_values.size() == MAX_VALUES;
            m_values.push_back({isFull ? "other values" : text, Simulator::Now(), isChanged});
        }
        value = std::prev(m_values.end());
        if (m_values.size() > MAX_VALUES)
        {
            Widen(value->range, text);
        }
    }
    value->isChanged = value->isChanged || isChanged;
    if (node != NO_NODE)
    {
        value->nodes.insert(node);
    }
}

Json
ValueGroups::Write() const
{
    JsonArray values;
    for (const Value& value : m_values)
    {
        values.push_back(Json::Record({{"text", value.text},
                                       {"range", JsonArray(value.range.begin(), value.range.end())},
                                       {"seenS", value.seen.GetSeconds()},
                                       {"isChanged", value.isChanged},
                                       {"count", value.nodes.size()},
                                       {"nodes", WriteRanges(value.nodes)}}));
    }
    return values;
}

} // namespace ns3::wiretap
