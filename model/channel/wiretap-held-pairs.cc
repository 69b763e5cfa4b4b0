// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-held-pairs.h"

#include <utility>

namespace ns3::wiretap::internal
{

HeldPairs::Slot&
HeldPairs::Probe(uint64_t one, uint64_t others)
{
    constexpr uint64_t golden = 0x9e3779b97f4a7c15;
    for (uint64_t place = (one * golden + others) * golden >> 40;; ++place)
    {
        Slot& slot = m_slots[place & (m_slots.size() - 1)];
        if (slot.generation != m_generation || (slot.one == one && slot.others == others))
        {
            return slot;
        }
    }
}

Held&
HeldPairs::Find(uint64_t tx, uint64_t rx)
{
    if (2 * m_usedSlots >= m_slots.size())
    {
        for (const Slot& old : std::exchange(m_slots, std::vector<Slot>(2 * m_slots.size())))
        {
            if (old.generation == m_generation)
            {
                Probe(old.one, old.others) = old;
            }
        }
    }
    // An id is a node above 16 bits of its slot. The eavesdroppers, whose slot is 0, go second.
    const bool isSwapped = std::pair(tx & 0xffff, tx) < std::pair(rx & 0xffff, rx);
    const uint64_t one = isSwapped ? rx : tx;
    const uint64_t other = isSwapped ? tx : rx;
    const uint64_t position = (other >> 16) % NODES_IN_SLOT;
    const uint64_t others = other - (position << 16);
    Slot& slot = Probe(one, others);
    if (slot.generation != m_generation)
    {
        slot = {one, others, m_generation, {}};
        ++m_usedSlots;
    }
    uint32_t& entry = slot.entries[position];
    if (entry == 0)
    {
        entry = ++m_usedEntries;
        for (Held& held :
             entry > m_entries.size() ? m_entries.emplace_back() : m_entries[entry - 1])
        {
            held.loss.reset();
            held.fading.clear();
        }
    }
    return m_entries[entry - 1][isSwapped ? 1 : 0];
}

void
HeldPairs::Clear()
{
    m_usedSlots = 0;
    m_usedEntries = 0;
    ++m_generation;
}

} // namespace ns3::wiretap::internal
