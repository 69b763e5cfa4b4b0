// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_STAMP_H
#define WIRETAP_STAMP_H

#include "ns3/packet.h"

#include <optional>
#include <vector>

/**
 * @file
 * The byte tags by which the monitor knows bytes again: on any hop, in any IP fragment, and inside
 * whatever wraps them or sends them on.
 */

namespace ns3::wiretap
{

/// What is known of a packet where it is made.
struct Stamp
{
    /// What the packet's bytes are.
    enum Kind : uint32_t
    {
        IP,      ///< A transport header and its payload
        RAW,     ///< Payload that was handed straight to a wiretap device
        WRAPPER, ///< No payload of its own: a tunnel's packet, or an ICMP error
        STRAY,   ///< Bytes that turned up on another device, from nobody knows where
    };

    uint64_t id{0};           ///< Rises with each tag
    uint64_t position{0};     ///< Of its payload among its flow's, without wrapping
    int64_t sentTimeStep{0};  ///< When it was sent
    uint32_t flow{0};         ///< The ledger's index of its flow
    uint32_t payloadBytes{0}; ///< Above the transport header
    uint32_t stampedBytes{0}; ///< With the transport header
    uint32_t totalBytes{0};   ///< With the IP header too
    Kind kind{STRAY};         ///< What it is
};

/// Says that a packet has crossed a link in confidential frames, or has reached an application.
struct Passage
{
    uint64_t id{0};        ///< Rises with each tag
    uint64_t arrived{0};   ///< The id of the stamp that reached an application; 0 for a link
    double delayS{0};      ///< Over the link, or from the source
    uint32_t place{0};     ///< The link's scope, or the application's node
    bool isCounted{false}; ///< Whether the arrival is part of the goodput
};

/// A stamp, and which of a packet's bytes bear it.
struct Mark
{
    Stamp stamp;            ///< As it was added
    uint32_t start{0};      ///< The first such byte
    uint32_t end{0};        ///< The one after the last
    bool hasArrived{false}; ///< Whether an application has had them, which sent them on
    bool wasCounted{false}; ///< Whether they became goodput then
};

/// All that a packet carries.
struct Cargo
{
    uint32_t bytes{0};                  ///< The packet's size
    std::vector<Mark> payloads;         ///< Its IP and RAW stamps, oldest first
    std::vector<Mark> wrappers;         ///< Its WRAPPER stamps
    std::vector<Passage> passages;      ///< Oldest first
    bool hasStray{false};               ///< Whether it has a STRAY stamp
    bool isPresumedConfidential{false}; ///< Whether it has lost its tags, in a confidential flow

    /// @return whether it has no stamp at all
    bool IsBlank() const;

    /// @return the stamp that was made for this very packet, which starts at its transport header
    std::optional<Stamp> FindOwn() const;

    /// @return whether any of it has crossed a link in confidential frames, or may have
    bool IsConfidential() const;
};

/// Writes and reads the tags of one simulation, and ignores those of earlier ones.
class Stamper
{
  public:
    Stamper();

    /// Stamps a whole packet. @return the stamp with its id
    static Stamp Add(const Packet& packet, Stamp stamp);

    /// Adds a passage to a whole packet.
    static void Add(const Packet& packet, Passage passage);

    /// Says that a packet's bytes from start to end repeat another's, whose tags they have lost.
    static void Copy(const Cargo& from, const Packet& to, uint32_t start, uint32_t end);

    /// @return what a packet carries
    Cargo Read(const Packet& packet) const;

  private:
    uint64_t m_firstId; ///< Of this simulation
};

} // namespace ns3::wiretap

#endif // WIRETAP_STAMP_H
