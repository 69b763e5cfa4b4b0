// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_REPETITIONS_H
#define WIRETAP_REPETITIONS_H

#include "wiretap-stamp.h"

#include <deque>
#include <string>
#include <unordered_map>

namespace ns3::wiretap
{

/**
 * Recognises bytes that one node's application got, and sends on in a new packet without their
 * tags. Content that is unlike any other is known for a while, and any content at the very moment.
 */
class Repetitions
{
  public:
    /// Where some bytes of a new packet's content come from.
    struct Match
    {
        Ptr<const Packet> original; ///< The packet that the application got
        uint32_t start;             ///< In the new content
        uint32_t end;               ///< After the last
    };

    /// Keeps a packet that the application gets, if its content from an offset on is distinctive.
    void Remember(Ptr<const Packet> packet, uint32_t offset);

    /// @return whether nothing is kept
    bool IsEmpty() const;

    /// @return the stretches of a content that were in just one of the packets that are kept
    std::vector<Match> Find(const std::string& content);

    /**
     * @param got the content of the packet that the application is being handed
     * @param sent the content of one that it sends meanwhile
     * @param trustsFilling whether equal filling, such as zeros, is to be taken for a copy
     * @return the first byte that is repeated and the one after the last; equal if there are none
     */
    static std::pair<uint32_t, uint32_t> Compare(const std::string& got,
                                                 const std::string& sent,
                                                 bool trustsFilling);

    /// @return up to so many of a packet's bytes from an offset on
    static std::string Read(const Packet& packet, uint32_t offset, uint32_t most = UINT16_MAX);

  private:
    /// A packet that is kept.
    struct Entry
    {
        Ptr<const Packet> packet; ///< With its tags
        uint32_t offset;          ///< Of its content
        std::string content{};    ///< Empty until it is in the index
    };

    /// Where a window of bytes was seen.
    struct Place
    {
        uint64_t entry;  ///< The last one that had it, counted from the first ever
        uint32_t offset; ///< In its content
        bool isUnique;   ///< Whether no other had
    };

    std::deque<Entry> m_entries;                 ///< Oldest first
    uint64_t m_first{0};                         ///< The number of the oldest
    uint64_t m_indexed{0};                       ///< The number of the first that is not indexed
    std::unordered_map<size_t, Place> m_windows; ///< By hash. A node that sends nothing has none.
};

} // namespace ns3::wiretap

#endif // WIRETAP_REPETITIONS_H
