// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-flow-table.h"

namespace ns3::wiretap
{
namespace
{

/// Lies between two connections with one five-tuple, since ns-3 starts each at sequence number 0.
constexpr uint64_t CONNECTION_GAP = 1ULL << 33;

} // namespace

FlowTable::FlowTable(Scoreboard& scoreboard,
                     Accounts& accounts,
                     Symptoms& symptoms,
                     Resolver resolver)
    : m_scoreboard(scoreboard),
      m_accounts(accounts),
      m_symptoms(symptoms),
      m_resolver(std::move(resolver))
{
}

uint32_t
FlowTable::Add(const Accounts::Ends& ends, Flow flow)
{
    m_flows.push_back(std::move(flow));
    return m_accounts.AddFlow(ends);
}

void
FlowTable::Advance(Flow& flow, Stage stage)
{
    if (flow.isUsers && stage > flow.stage)
    {
        m_symptoms.starvingFlows += stage % 2 - flow.stage % 2;
        flow.stage = stage;
    }
}

Stamp
FlowTable::MakeStamp(uint32_t index, Stamp::Kind kind, uint32_t payloadBytes, uint32_t bytes)
{
    Flow& flow = m_flows[index];
    const uint64_t position = payloadBytes > 0 ? flow.position : flow.controlPackets++;
    flow.position += flow.isTcp ? 0 : payloadBytes;
    Advance(flow, payloadBytes > 0 ? SENDING : UNUSED);
    return {0, position, Simulator::Now().GetTimeStep(), index, payloadBytes, bytes, bytes, kind};
}

Stamp
FlowTable::Place(FlowKey key,
                 uint32_t source,
                 const TransportHeader& header,
                 uint32_t bytes,
                 uint32_t ipHeaderBytes)
{
    key.sourcePort = header.sourcePort;
    key.destinationPort = header.destinationPort;
    const auto [entry, isNew] = m_ipFlows.try_emplace({key, source});
    if (isNew)
    {
        const uint32_t sink = key.destination == key.source ? source : m_resolver(key.destination);
        Flow flow{key.protocol == TransportHeader::TCP, !header.IsControl()};
        flow.lastSequence = header.sequence;
        flow.position = CONNECTION_GAP;
        entry->second = Add({m_scoreboard.AddFlow(key), source, sink}, flow);
    }

    Flow& flow = m_flows[entry->second];
    flow.position +=
        header.isSyn ? CONNECTION_GAP : static_cast<int32_t>(header.sequence - flow.lastSequence);
    flow.lastSequence = header.sequence;
    if (header.isSyn)
    {
        flow.hasSyn = true;
        flow.released = flow.position + 1;
        flow.held.clear();
        Advance(flow, CONNECTING);
    }
    Stamp stamp = MakeStamp(entry->second, Stamp::IP, header.payloadBytes, bytes);
    stamp.totalBytes += ipHeaderBytes;
    return stamp;
}

Stamp
FlowTable::Place(const HopPacket& hop)
{
    const auto [entry, isNew] = m_rawFlows.try_emplace({hop.txNode, hop.rxNode});
    if (isNew)
    {
        entry->second = Add({m_scoreboard.AddFlow({}), hop.txNode, hop.rxNode},
                            {false, hop.kind != FrameKind::BROADCAST});
    }
    return MakeStamp(entry->second, Stamp::RAW, hop.packet->GetSize(), hop.packet->GetSize());
}

bool
FlowTable::HasUnseenPast(const Stamp& stamp) const
{
    return m_flows[stamp.flow].isTcp && !m_flows[stamp.flow].hasSyn;
}

bool
FlowTable::IsRepeat(const Stamp& stamp) const
{
    return stamp.payloadBytes > 0 && stamp.position < m_flows[stamp.flow].released;
}

bool
FlowTable::IsUsers(uint32_t flow) const
{
    return m_flows[flow].isUsers;
}

std::vector<FlowTable::Arrival>
FlowTable::Release(Arrival arrival)
{
    const Stamp stamp = arrival.stamp;
    Flow& flow = m_flows[stamp.flow];
    Advance(flow, stamp.payloadBytes > 0 ? DELIVERING : CONNECTED);
    std::vector<Arrival> released;
    if (!flow.hasSyn || stamp.payloadBytes == 0)
    {
        released.push_back(std::move(arrival));
        return released;
    }
    if (Arrival& slot = flow.held[stamp.position]; slot.stamp.payloadBytes < stamp.payloadBytes)
    {
        slot = std::move(arrival);
    }
    for (auto next = flow.held.begin(); next != flow.held.end() && next->first <= flow.released;
         next = flow.held.erase(next))
    {
        flow.released = std::max(flow.released, next->first + next->second.stamp.payloadBytes);
        released.push_back(std::move(next->second));
    }
    return released;
}

} // namespace ns3::wiretap
