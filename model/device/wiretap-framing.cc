// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-framing.h"

namespace ns3::wiretap
{

uint64_t
FillFrame(MacTransmission& transmission, const Lane& lane, uint64_t capacity, uint32_t overhead)
{
    uint64_t used = 0;
    for (const auto& packet : lane.packets)
    {
        if (used + overhead >= capacity)
        {
            return capacity;
        }
        const uint32_t remaining = packet->hop.packet->GetSize() - packet->ackedBytes;
        const auto bytes =
            static_cast<uint32_t>(std::min<uint64_t>(remaining, capacity - used - overhead));
        transmission.frame.fragments.push_back({packet->hop.packet, packet->ackedBytes, bytes});
        transmission.packets.push_back(packet);
        used += overhead + bytes;
    }
    return used;
}

std::vector<std::shared_ptr<QueuedPacket>>
Reassembler::Add(const MacTransmission& transmission)
{
    const Frame& frame = transmission.frame;
    Progress& progress = m_progress[{frame.txNode, frame.kind}];
    std::vector<std::shared_ptr<QueuedPacket>> completed;
    for (size_t i = 0; i < frame.fragments.size(); ++i)
    {
        const Fragment& fragment = frame.fragments[i];
        const auto& packet = transmission.packets[i];
        if (packet->sequence > progress.sequence)
        {
            progress = {packet->sequence};
        }
        // A retransmission is cut anew, so it may overlap. Only a lost broadcast leaves a gap.
        if (packet->sequence < progress.sequence || progress.isComplete ||
            fragment.offset > progress.bytes)
        {
            continue;
        }
        progress.bytes = std::max(progress.bytes, fragment.offset + fragment.bytes);
        if (progress.bytes == fragment.packet->GetSize())
        {
            progress.isComplete = true;
            completed.push_back(packet);
        }
    }
    return completed;
}

} // namespace ns3::wiretap
