// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-framing.h"

#include "ns3/wiretap-coder.h"

namespace ns3::wiretap
{
namespace
{

/// @return the bytes used, which is all of the capacity if a packet was left waiting
uint64_t
Pack(MacTransmission& transmission, const Lane& lane, uint64_t capacity, uint32_t overhead)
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

} // namespace

bool
FillFrame(MacTransmission& transmission, const Lane& lane, const FrameRoom& room)
{
    if (room.longest <= room.header)
    {
        return false;
    }
    const Coder& coder = *transmission.coder;
    const double seconds = (room.longest - room.header).GetSeconds();
    Frame& frame = transmission.frame;
    frame.duration = room.longest;
    frame.channelUses = seconds * room.bandwidthHz;
    Rates rates = coder.GetRates(frame.channelUses);
    const auto capacity = static_cast<uint64_t>(rates.data * room.bandwidthHz / 8 * seconds);
    const uint64_t used = Pack(transmission, lane, capacity, room.overheadBytes);
    if (frame.fragments.empty())
    {
        return false;
    }
    if (used < capacity)
    {
        const double uses = coder.FindUses(8.0 * std::max<uint64_t>(used, 1), frame.channelUses);
        frame.duration =
            std::min(room.longest, room.header + Seconds(uses / room.bandwidthHz) + TimeStep(1));
        frame.channelUses = (frame.duration - room.header).GetSeconds() * room.bandwidthHz;
        rates = coder.GetRates(frame.channelUses);
    }
    frame.kind = lane.kind;
    frame.codewordRate = rates.codeword;
    frame.redundancyRate = rates.redundancy;
    return true;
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
