// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_STAMP_H
#define WIRETAP_STAMP_H

#include "ns3/packet.h"
#include "ns3/tag.h"

#include <optional>

namespace ns3::wiretap
{

/// The byte tag by which the monitor knows a packet again, on any hop and in any IP fragment.
class Stamp : public Tag
{
  public:
    /// What is known of a packet at its source.
    struct Fields
    {
        uint64_t id;           ///< Rises with each packet
        uint64_t position;     ///< Of a TCP segment's payload in its stream, without wrapping
        int64_t sentTimeStep;  ///< When it was sent
        uint32_t flow;         ///< The ledger's index of its flow
        uint32_t payloadBytes; ///< Above the transport header
        uint64_t totalBytes;   ///< With the IP header
    };

    /// @return the TypeId
    static TypeId GetTypeId();

    /// Stamps a packet.
    static void Add(const Packet& packet, const Fields& fields);

    /// @return a packet's latest stamp. It has older ones if an application sent received bytes on.
    static std::optional<Fields> Find(const Packet& packet);

    // Tag
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& os) const override;

  private:
    Fields m_fields{}; ///< The content
};

} // namespace ns3::wiretap

#endif // WIRETAP_STAMP_H
