// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_HELD_PAIRS_H
#define WIRETAP_HELD_PAIRS_H

#include "wiretap-path-loss.h"

#include <array>
#include <deque>
#include <optional>

namespace ns3::wiretap::internal
{

/// What is held of one direction of a pair until the next update.
struct Held
{
    std::optional<PathLoss> loss; ///< Drawn when first asked for
    SubbandMatrices fading;       ///< Likewise, and only in the direction of its model
};

/**
 * The pairs that were asked about in one update. A large network waits mostly for memory here, so
 * the table is reused, and one radio's pairs with consecutive nodes share a slot.
 */
class HeldPairs
{
  public:
    /// @return the entry of two radios' ids, which stays where it is until Clear()
    Held& Find(uint64_t tx, uint64_t rx);

    /// Forgets all pairs, in constant time.
    void Clear();

  private:
    static constexpr uint64_t NODES_IN_SLOT = 8; ///< A power of two

    /// A place in a hash table with linear probing.
    struct alignas(64) Slot
    {
        uint64_t one{0};                               ///< A radio
        uint64_t others{0};                            ///< The first of the others
        uint64_t generation{0};                        ///< It is free unless this is the table's
        std::array<uint32_t, NODES_IN_SLOT> entries{}; ///< Counted from 1; 0 for none
    };

    /// @return the slot that has a key, or the free one where it belongs
    Slot& Probe(uint64_t one, uint64_t others);

    std::vector<Slot> m_slots{16};             ///< A power of two, at least twice m_usedSlots
    size_t m_usedSlots{0};                     ///< See m_slots
    std::deque<std::array<Held, 2>> m_entries; ///< Both directions of each pair
    uint32_t m_usedEntries{0};                 ///< The others are stale
    uint64_t m_generation{1};                  ///< Rises with each Clear()
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_HELD_PAIRS_H
