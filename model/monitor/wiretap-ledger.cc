// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-ledger.h"

#include "ns3/simulator.h"
#include "ns3/wiretap-transport-header.h"

#include <set>

namespace ns3::wiretap
{
namespace
{

constexpr uint32_t NO_FLOW = 0;                 ///< The index for packets that are not IP
constexpr uint64_t CONNECTION_GAP = 1ULL << 33; ///< Between two connections with one five-tuple
constexpr double FORGET_AFTER_S = 60;           ///< Twice the time for which AODV holds a packet

bool
IsUnicastData(FrameKind kind)
{
    return kind == FrameKind::CONFIDENTIAL || kind == FrameKind::PUBLIC;
}

IntervalSet::Interval
GetPayload(const Stamp::Fields& stamp)
{
    return {stamp.position, stamp.position + stamp.payloadBytes};
}

} // namespace

const CounterTables&
Ledger::GetTables() const
{
    return m_tables;
}

const PacketCounts&
Ledger::GetPacketCounts() const
{
    return m_packetCounts;
}

void
Ledger::AddEavesdropper(uint32_t node)
{
    m_tables.eavesdroppers.try_emplace(node);
}

void
Ledger::AddEavesdropperAddress(uint32_t node, const Address& address)
{
    m_eveAddresses[address] = node;
}

void
Ledger::OnSend(FlowKey key, const Packet& packet, uint32_t ipHeaderBytes)
{
    const TransportHeader header = PeekTransport(packet, key.protocol);
    key.sourcePort = header.sourcePort;
    key.destinationPort = header.destinationPort;
    const auto [entry, isNew] = m_flowIndices.try_emplace(key, m_flows.size());
    if (isNew)
    {
        const bool isTcp = key.protocol == TransportHeader::TCP;
        m_flows.push_back({&m_tables.flows[key],
                           isTcp ? std::make_shared<Stream>() : nullptr,
                           header.sequence,
                           CONNECTION_GAP});
        for (const Address& end : {key.source, key.destination})
        {
            if (const auto eve = m_eveAddresses.find(end); eve != m_eveAddresses.end())
            {
                m_flows.back().owners.push_back(eve->second);
            }
        }
    }

    Flow& flow = m_flows[entry->second];
    // ns-3 starts every connection at sequence number 0.
    flow.lastPosition +=
        header.isSyn ? CONNECTION_GAP : static_cast<int32_t>(header.sequence - flow.lastSequence);
    flow.lastSequence = header.sequence;
    Stamp::Add(packet,
               {++m_lastId,
                flow.lastPosition,
                Simulator::Now().GetTimeStep(),
                entry->second,
                header.payloadBytes,
                packet.GetSize() + ipHeaderBytes});
}

Ledger::Record*
Ledger::Find(const Packet& packet)
{
    const auto stamp = Stamp::Find(packet);
    const auto entry = stamp ? m_records.find(stamp->id) : m_records.end();
    return entry == m_records.end() ? nullptr : &entry->second;
}

void
Ledger::Settle(const Record& record)
{
    if (record.holders == 0 && (record.isDelivered || record.isDropped))
    {
        m_records.erase(uint64_t{record.stamp.id});
    }
}

void
Ledger::Sweep()
{
    const Time now = Simulator::Now();
    if (now < m_nextSweep)
    {
        return;
    }
    m_nextSweep = now + Seconds(FORGET_AFTER_S / 10);
    for (auto entry = m_records.begin(); entry != m_records.end();)
    {
        const Record& record = entry->second;
        const bool hasVanished =
            record.holders == 0 && now - record.lastSeen > Seconds(FORGET_AFTER_S);
        entry = hasVanished ? m_records.erase(entry) : std::next(entry);
    }
}

void
Ledger::OnOffer(const HopPacket& hop)
{
    if (!IsUnicastData(hop.kind))
    {
        return;
    }
    ++m_packetCounts.offered;

    // Without IP, this hop is a packet's whole way.
    auto stamp = Stamp::Find(*hop.packet);
    const bool isIp = hop.protocol == ETHER_TYPE_IPV4 || hop.protocol == ETHER_TYPE_IPV6;
    if (!isIp || !stamp || stamp->flow == NO_FLOW)
    {
        const uint32_t size = hop.packet->GetSize();
        stamp = {++m_lastId, 0, hop.offered.GetTimeStep(), NO_FLOW, size, size};
        Stamp::Add(*hop.packet, *stamp);
    }

    const Flow& flow = m_flows[stamp->flow];
    Record& record = m_records[stamp->id];
    if (!record.stream)
    {
        record.stamp = *stamp;
        record.stream =
            flow.stream && stamp->payloadBytes > 0 ? flow.stream : std::make_shared<Stream>();
    }
    flow.counters->isConfidential |= hop.kind == FrameKind::CONFIDENTIAL;
    ++record.holders;
    record.lastSeen = hop.offered;
    if (hop.kind == FrameKind::PUBLIC && stamp->payloadBytes > 0)
    {
        // It is no secret, should another hop treat it as one.
        Expose(record, m_tables.total);
        Expose(record, *flow.counters);
        for (auto& [node, counters] : m_tables.eavesdroppers)
        {
            Expose(record, counters);
        }
    }
}

void
Ledger::OnHop(const HopPacket& hop)
{
    if (!IsUnicastData(hop.kind))
    {
        return;
    }
    ++m_packetCounts.delivered;
    Record* record = Find(*hop.packet);
    if (!record)
    {
        return;
    }
    if (hop.kind == FrameKind::CONFIDENTIAL)
    {
        // The fragments of an IP packet cross each link one by one.
        Counters* link = &m_tables.links[{hop.txNode, hop.rxNode}];
        const auto isThisLink = [link](const auto& crossed) { return crossed.first == link; };
        if (std::none_of(record->hops.begin(), record->hops.end(), isThisLink))
        {
            record->hops.emplace_back(link, Simulator::Now() - hop.offered);
        }
    }
    if (record->stamp.flow == NO_FLOW)
    {
        Deliver(*record);
    }
}

void
Ledger::OnArrive(const Packet& packet)
{
    if (Record* record = Find(packet))
    {
        Deliver(*record);
        Settle(*record);
    }
}

void
Ledger::Deliver(Record& record)
{
    if (std::exchange(record.isDelivered, true) || record.hops.empty())
    {
        return;
    }
    const auto newBytes = record.stream->delivered.Add(GetPayload(record.stamp));
    if (newBytes.empty() && record.stamp.payloadBytes > 0)
    {
        return;
    }
    const auto credit = [&newBytes](Counters& scope, Time delay) {
        ++scope.deliveredPackets;
        scope.deliveredBytes += IntervalSet::Measure(newBytes);
        scope.delaySumS += delay.GetSeconds();
    };
    const Time delay = Simulator::Now() - TimeStep(record.stamp.sentTimeStep);
    credit(m_tables.total, delay);
    credit(*m_flows[record.stamp.flow].counters, delay);
    for (const auto& [link, hopDelay] : record.hops)
    {
        credit(*link, hopDelay);
    }
    for (const auto& [scope, exposed] : record.stream->exposed)
    {
        scope->exposedBytes += exposed.Count(newBytes);
    }
}

void
Ledger::Expose(const Record& record, Counters& scope)
{
    Stream& stream = *record.stream;
    scope.exposedBytes +=
        stream.delivered.Count(stream.exposed[&scope].Add(GetPayload(record.stamp)));
}

void
Ledger::AddLeak(const Record& record, Counters& scope, double bits)
{
    auto& leakedBits = record.stream->leakedBits;
    double& sum = leakedBits[record.stamp.position][&scope];
    const double added = std::min(bits, std::max(0.0, 8.0 * record.stamp.totalBytes - sum));
    sum += added;
    scope.leakedBits += added;
    if (leakedBits.size() > IntervalSet::MAX_INTERVALS)
    {
        leakedBits.erase(leakedBits.begin());
    }
    Expose(record, scope);
}

void
Ledger::OnUntrustedRelay(uint32_t node, const Packet& packet)
{
    const Record* record = Find(packet);
    if (record && !record->hops.empty())
    {
        for (Counters* scope :
             {&m_tables.total, m_flows[record->stamp.flow].counters, &m_tables.eavesdroppers[node]})
        {
            AddLeak(*record, *scope, HUGE_VAL);
        }
    }
}

void
Ledger::OnDiscard(Ptr<const Packet> packet)
{
    if (Record* record = Find(*packet))
    {
        record->isDropped = true;
        Settle(*record);
    }
}

void
Ledger::OnDrop(const HopPacket& hop, DropReason reason)
{
    if (IsUnicastData(hop.kind))
    {
        ++m_packetCounts.dropped[reason];
        OnDiscard(hop.packet);
        OnRelease(hop.packet);
    }
}

void
Ledger::OnRelease(Ptr<const Packet> packet)
{
    Record* record = Find(*packet);
    if (record && record->holders > 0)
    {
        --record->holders;
        record->lastSeen = Simulator::Now();
        Settle(*record);
    }
}

void
Ledger::OnUpdate(const PrecoderUpdate& update)
{
    for (Counters* scope : {&m_tables.total, &m_tables.links[{update.txNode, update.rxNode}]})
    {
        ++scope->updates;
        scope->secrecyRateSum += update.secrecyRate;
        scope->nonzeroUpdates += update.secrecyRate > 0 ? 1 : 0;
        scope->sendingUpdates += update.confidentialRate > 0 ? 1 : 0;
    }
}

void
Ledger::CountFrame(const Frame& frame, std::initializer_list<uint64_t Counters::*> fields)
{
    std::vector<Counters*> scopes{&m_tables.total, &m_tables.links[{frame.txNode, frame.rxNode}]};
    for (const Fragment& fragment : frame.fragments)
    {
        const auto stamp = Stamp::Find(*fragment.packet);
        Counters* flow = m_flows[stamp ? stamp->flow : NO_FLOW].counters;
        if (std::find(scopes.begin(), scopes.end(), flow) == scopes.end())
        {
            scopes.push_back(flow);
        }
    }
    for (Counters* scope : scopes)
    {
        for (const auto field : fields)
        {
            ++(scope->*field);
        }
    }
}

void
Ledger::OnFrameSent(const Frame& frame)
{
    if (frame.kind == FrameKind::CONFIDENTIAL)
    {
        CountFrame(frame, {&Counters::frames, &Counters::confidentialFrames});
    }
    else if (frame.kind == FrameKind::PUBLIC)
    {
        CountFrame(frame, {&Counters::frames});
    }
}

void
Ledger::OnFrameLost(const Frame& frame, double)
{
    if (IsUnicastData(frame.kind))
    {
        CountFrame(frame, {&Counters::lostFrames});
    }
}

void
Ledger::OnFrameLeaked(const Frame& frame, const std::vector<Leak>& leaks)
{
    std::set<Counters*> scopes;
    Counters* link = &m_tables.links[{frame.txNode, frame.rxNode}];
    for (const Fragment& fragment : frame.fragments)
    {
        const Record* record = Find(*fragment.packet);
        if (!record)
        {
            continue;
        }
        const auto add = [&](Counters* scope, double share) {
            AddLeak(*record, *scope, share * 8 * fragment.bytes);
            scopes.insert(scope);
        };
        const Flow& flow = m_flows[record->stamp.flow];
        double largestShare = 0;
        for (const Leak& leak : leaks)
        {
            if (std::count(flow.owners.begin(), flow.owners.end(), leak.eveNode) == 0)
            {
                add(&m_tables.eavesdroppers[leak.eveNode], leak.share);
                largestShare = std::max(largestShare, leak.share);
            }
        }
        if (largestShare > 0)
        {
            for (Counters* scope : {&m_tables.total, link, flow.counters})
            {
                add(scope, largestShare);
            }
        }
    }
    for (Counters* scope : scopes)
    {
        ++scope->leakedFrames;
    }
}

} // namespace ns3::wiretap
