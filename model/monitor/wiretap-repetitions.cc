// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-repetitions.h"

#include <algorithm>
#include <string_view>

namespace ns3::wiretap
{
namespace
{

constexpr size_t WINDOW_BYTES = 16;  ///< Fewer are too likely to be equal by chance
constexpr size_t KEPT_PACKETS = 512; ///< Twice the segments that fill a TCP socket's buffer

/// Applications put counters first, which say nothing about what follows them.
constexpr uint32_t HEADER_BYTES = 32;

bool
IsFilling(std::string_view bytes)
{
    return bytes.empty() || bytes.find_first_not_of(bytes.front()) == std::string_view::npos;
}

std::string_view
GetWindow(const std::string& content, size_t offset)
{
    return std::string_view(content).substr(offset, WINDOW_BYTES);
}

size_t
Hash(std::string_view window)
{
    return std::hash<std::string_view>()(window);
}

} // namespace

std::string
Repetitions::Read(const Packet& packet, uint32_t offset, uint32_t most)
{
    std::string bytes(std::min(packet.GetSize(), offset + most), 0);
    packet.CopyData(reinterpret_cast<uint8_t*>(bytes.data()), bytes.size());
    return bytes.erase(0, offset);
}

void
Repetitions::Remember(Ptr<const Packet> packet, uint32_t offset)
{
    const uint32_t bytes = packet->GetSize() - offset;
    const uint32_t skipped = bytes >= HEADER_BYTES + WINDOW_BYTES ? HEADER_BYTES : 0;
    if (bytes < WINDOW_BYTES || IsFilling(Read(*packet, offset + skipped, WINDOW_BYTES)))
    {
        return;
    }
    m_entries.push_back({packet, offset});
    if (m_entries.size() <= KEPT_PACKETS)
    {
        return;
    }
    const std::string& content = m_entries.front().content;
    for (size_t i = 0; i + WINDOW_BYTES <= content.size(); i += WINDOW_BYTES)
    {
        const auto place = m_windows.find(Hash(GetWindow(content, i)));
        if (place != m_windows.end() && place->second.entry == m_first)
        {
            m_windows.erase(place);
        }
    }
    m_entries.pop_front();
    m_indexed = std::max(m_indexed, ++m_first);
}

bool
Repetitions::IsEmpty() const
{
    return m_entries.empty();
}

std::vector<Repetitions::Match>
Repetitions::Find(const std::string& content)
{
    for (; m_indexed < m_first + m_entries.size(); ++m_indexed)
    {
        Entry& entry = m_entries[m_indexed - m_first];
        entry.content = Read(*entry.packet, entry.offset);
        for (uint32_t i = 0; i + WINDOW_BYTES <= entry.content.size(); i += WINDOW_BYTES)
        {
            const auto window = GetWindow(entry.content, i);
            const auto [place, isNew] = m_windows.try_emplace(Hash(window));
            place->second = {m_indexed, i, isNew && !IsFilling(window)};
        }
    }

    std::vector<Match> matches;
    for (uint32_t i = 0, done = 0; i + WINDOW_BYTES <= content.size(); ++i)
    {
        const auto place = m_windows.find(Hash(GetWindow(content, i)));
        if (place == m_windows.end() || !place->second.isUnique)
        {
            continue;
        }
        // The match reaches as far to either side as the bytes agree.
        const Entry& entry = m_entries[place->second.entry - m_first];
        const auto here = content.begin() + i;
        const auto there = entry.content.begin() + place->second.offset;
        const auto end = std::mismatch(here, content.end(), there, entry.content.end()).first;
        const auto start = std::mismatch(std::make_reverse_iterator(here),
                                         content.rend() - done,
                                         std::make_reverse_iterator(there),
                                         entry.content.rend())
                               .first.base();
        if (end != here)
        {
            done = static_cast<uint32_t>(end - content.begin());
            matches.push_back({entry.packet, static_cast<uint32_t>(start - content.begin()), done});
            i = done - 1;
        }
    }
    return matches;
}

std::pair<uint32_t, uint32_t>
Repetitions::Compare(const std::string& got, const std::string& sent, bool trustsFilling)
{
    const auto counts = [trustsFilling](std::string_view bytes) {
        return trustsFilling ? !bytes.empty()
                             : bytes.size() >= WINDOW_BYTES / 2 && !IsFilling(bytes);
    };
    if (counts(sent) && got.find(sent) != std::string::npos)
    {
        return {0, sent.size()};
    }
    if (const size_t start = sent.rfind(got); counts(got) && start != std::string::npos)
    {
        return {start, start + got.size()};
    }
    // One header may have taken the place of another.
    const size_t tail =
        std::mismatch(sent.rbegin(), sent.rend(), got.rbegin(), got.rend()).first - sent.rbegin();
    const size_t start = sent.size() - tail;
    const bool isCopy = tail >= WINDOW_BYTES && counts(std::string_view(sent).substr(start));
    return {start, isCopy ? sent.size() : start};
}

} // namespace ns3::wiretap
