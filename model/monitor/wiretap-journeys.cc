// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-journeys.h"

#include "ns3/abort.h"

namespace ns3::wiretap
{
namespace
{

constexpr uint8_t DSR_PROTOCOL = 48; ///< As IANA assigns it

/// Up to this size, a frame may be ARP's or a link's own, whose zeros are no copy of a payload's.
constexpr uint32_t CONTROL_FRAME_BYTES = 64;

/// @return how many IP packets that are still on their way a packet has bytes of
size_t
CountTravellers(const Cargo& cargo)
{
    return std::count_if(cargo.payloads.begin(), cargo.payloads.end(), [](const Mark& mark) {
        return mark.stamp.kind == Stamp::IP && !mark.hasArrived;
    });
}

/// @return whether a packet without a stamp of its own carries one, as a tunnel's does
bool
IsWrapper(const Cargo& cargo)
{
    return CountTravellers(cargo) > 0;
}

/// @return whether a packet, or one that it carries, was made by IP and is still on its way
bool
IsFromIp(const Cargo& cargo)
{
    return IsWrapper(cargo) || std::any_of(cargo.wrappers.begin(),
                                           cargo.wrappers.end(),
                                           [](const Mark& mark) { return !mark.hasArrived; });
}

} // namespace

Journeys::Journeys(Scoreboard& scoreboard,
                   Ledger& ledger,
                   Symptoms& symptoms,
                   const Stamper& stamper,
                   FlowTable::Resolver resolver)
    : m_scoreboard(scoreboard),
      m_ledger(ledger),
      m_symptoms(symptoms),
      m_stamper(stamper),
      m_resolver(resolver),
      m_flows(scoreboard, ledger.GetAccounts(), symptoms, std::move(resolver))
{
}

Journeys::Moment
Journeys::Now(uint32_t node)
{
    return {node, Simulator::GetEventCount()};
}

void
Journeys::OnSend(uint32_t node, const FlowKey& key, const Packet& packet, uint32_t ipHeaderBytes)
{
    NS_ABORT_MSG_IF(key.protocol == DSR_PROTOCOL,
                    "Node " << node << " routes by DSR, which hides the ends of its flows from the "
                            << "wiretap monitor; use AODV, OLSR or DSDV");
    const TransportHeader header = PeekTransport(packet, key.protocol);
    if (header.IsQuoting())
    {
        ReadError(node, header, packet);
    }
    if (header.isReset && m_delivery.isSyn && m_delivery.moment == Now(node))
    {
        ++m_symptoms.obstacles[Obstacle::NO_LISTENER];
    }
    Flush();
    Cargo cargo = m_stamper.Read(packet);
    if (header.IsQuoting() || IsWrapper(cargo))
    {
        m_ledger.Hold(cargo, node);
        Stamp wrapper;
        wrapper.kind = Stamp::WRAPPER;
        wrapper.stampedBytes = packet.GetSize();
        Stamper::Add(packet, wrapper);
        return;
    }
    if (cargo.IsBlank() && header.payloadBytes > 0 && !header.IsControl())
    {
        cargo = FindRepetitions(node, packet, header, [&] { return m_resolver(key.destination); });
    }
    const Stamp stamp = m_flows.Place(key, node, header, packet.GetSize(), ipHeaderBytes);
    // A tunnel that rebuilds its packets from their bytes hides what they are.
    const bool mayWrap = m_tunnelledAt == Now(node) && header.payloadBytes >= m_tunnelledBytes;
    Open(node, packet, cargo, stamp, mayWrap && cargo.payloads.empty());
}

Stamp
Journeys::Open(uint32_t node,
               const Packet& packet,
               const Cargo& cargo,
               Stamp stamp,
               bool isUntraced)
{
    m_ledger.Hold(cargo, node);
    m_ledger.PassOn(cargo, node, stamp.flow);
    stamp = Stamper::Add(packet, stamp);
    // Bytes out of a wrapper, but with no stamp of their own, came from nobody knows where.
    const bool isStray = cargo.hasStray || (cargo.payloads.empty() && !cargo.wrappers.empty());
    m_ledger.Open({stamp, 0, stamp.stampedBytes, false, m_flows.IsRepeat(stamp)},
                  cargo,
                  isUntraced || isStray || m_flows.HasUnseenPast(stamp));
    return stamp;
}

void
Journeys::ReadError(uint32_t node, const TransportHeader& header, const Packet& packet)
{
    if (header.IsPortUnreachable() && m_delivery.pending && m_delivery.moment == Now(node))
    {
        m_ledger.Discard(m_delivery.pending->cargo);
        m_delivery.pending.reset();
        ++m_symptoms.obstacles[Obstacle::NO_LISTENER];
    }
    if (header.IsAddressUnreachable())
    {
        ++m_symptoms.obstacles[Obstacle::NO_NEIGHBOUR];
    }
    // A quotation that is serialised has no tags. It is of the packet that has just come in.
    if (header.quotesPayload && m_receivedAt == Now(node) && m_stamper.Read(packet).IsBlank())
    {
        Stamper::Copy(m_stamper.Read(*m_received),
                      packet,
                      TransportHeader::ICMP_BYTES,
                      packet.GetSize());
    }
}

void
Journeys::Remember(uint32_t node, const Packet& packet, const TransportHeader& header)
{
    m_delivery.moment = Now(node);
    m_delivery.packet = packet.Copy();
    m_delivery.headerBytes = header.GetContentOffset();
    m_delivery.isSyn = header.isSyn;
    if (!header.IsControl())
    {
        m_repetitions[node].Remember(m_delivery.packet, m_delivery.headerBytes);
    }
}

Cargo
Journeys::FindRepetitions(uint32_t node,
                          const Packet& packet,
                          const TransportHeader& header,
                          const std::function<uint32_t()>& findSink)
{
    const bool isAtOnce = m_delivery.moment == Now(node) && header.protocol != TransportHeader::TCP;
    Repetitions& kept = m_repetitions[node];
    Cargo none;
    none.bytes = packet.GetSize();
    if (!isAtOnce && kept.IsEmpty())
    {
        return none;
    }
    const uint32_t offset = header.GetContentOffset();
    const std::string sent = Repetitions::Read(packet, offset);
    std::vector<Repetitions::Match> matches;
    if (const Cargo got = isAtOnce ? m_stamper.Read(*m_delivery.packet) : none; !got.IsBlank())
    {
        // Filling that goes back may well be a new answer.
        const bool isCopy =
            packet.GetUid() == m_delivery.packet->GetUid() || got.payloads.empty() ||
            findSink() != m_ledger.GetAccounts().GetEnds(got.payloads.back().stamp.flow).source;
        const auto [start, end] =
            Repetitions::Compare(Repetitions::Read(*m_delivery.packet, m_delivery.headerBytes),
                                 sent,
                                 isCopy);
        matches.assign(start < end ? 1 : 0, {m_delivery.packet, start, end});
    }
    for (const auto& [original, start, end] : matches.empty() ? kept.Find(sent) : matches)
    {
        // ICMP's header is payload, and goes with the content.
        Stamper::Copy(m_stamper.Read(*original),
                      packet,
                      start == 0 ? header.bytes : offset + start,
                      offset + end);
    }
    return m_stamper.Read(packet);
}

void
Journeys::OnReceive(uint32_t node, Ptr<const Packet> packet, bool isVirtual)
{
    m_receivedAt = Now(node);
    m_received = packet;
    if (!isVirtual)
    {
        return;
    }
    const Cargo cargo = m_stamper.Read(*packet);
    m_ledger.Hold(cargo, node);
    if (!IsFromIp(cargo) && m_delivery.pending && m_delivery.moment == Now(node))
    {
        // It has lost its stamp, and came out of the last delivery, which so was only a wrapper.
        Cargo links;
        std::swap(links.passages, m_delivery.pending->cargo.passages);
        Stamper::Copy(links, *packet, 0, packet->GetSize());
    }
}

void
Journeys::OnTunnel(uint32_t node, const Packet& packet)
{
    m_tunnelledAt = Now(node);
    m_tunnelledBytes = packet.GetSize();
    m_ledger.Hold(m_stamper.Read(packet), node);
}

void
Journeys::OnArrive(uint32_t node, const FlowKey& key, const Packet& packet, uint32_t ipHeaderBytes)
{
    Flush();
    Cargo cargo = m_stamper.Read(packet);
    const TransportHeader header = PeekTransport(packet, key.protocol);
    std::optional<Stamp> own = cargo.FindOwn();
    if (header.IsQuoting() || (own ? own->kind == Stamp::WRAPPER : IsWrapper(cargo)))
    {
        Stamper::Add(packet, Passage{0, own ? own->id : UINT64_MAX, 0, node});
        return;
    }
    // Under AODV, ns-3 can put a datagram together from the fragments of two.
    if (!own || own->kind != Stamp::IP || CountTravellers(cargo) > 1)
    {
        TransportHeader plain = header;
        plain.isSyn = false; // only its source can open a connection
        own = Stamper::Add(
            packet,
            m_flows.Place(key, m_resolver(key.source), plain, packet.GetSize(), ipHeaderBytes));
        cargo.payloads = {{*own, 0, own->stampedBytes}};
        m_ledger.Open(cargo.payloads.front(), {}, true);
        const ScopeId scope = m_ledger.GetAccounts().GetEnds(own->flow).scope;
        cargo.isPresumedConfidential = m_scoreboard.IsShown(scope);
        if (cargo.IsConfidential())
        {
            m_scoreboard.Show(scope);
        }
    }
    m_ledger.Hold(cargo, node);
    if (cargo.IsConfidential())
    {
        NoteTraffic(*own);
    }
    m_delivery.pending = Arrive(node, packet, std::move(cargo), *own);
    Remember(node, packet, header);
}

FlowTable::Arrival
Journeys::Arrive(uint32_t node, const Packet& packet, Cargo cargo, const Stamp& stamp)
{
    // An echo is timed on its own, and relayed bytes from where they began.
    const bool isEcho = std::any_of(cargo.payloads.begin(), cargo.payloads.end(), [&](auto& mark) {
        return m_ledger.IsAnswer(stamp.flow, mark.stamp.flow);
    });
    const Time now = Simulator::Now();
    const Stamp& origin = isEcho ? stamp : cargo.payloads.front().stamp;
    const double delayS = (now - TimeStep(origin.sentTimeStep)).GetSeconds();
    const bool isCounted = cargo.IsConfidential() && m_scoreboard.IsCounting();
    Stamper::Add(packet, Passage{0, stamp.id, delayS, node, isCounted});
    return {stamp, std::move(cargo), delayS, now};
}

void
Journeys::Flush()
{
    if (m_delivery.pending)
    {
        Deliver(*std::exchange(m_delivery.pending, {}));
    }
}

void
Journeys::Deliver(FlowTable::Arrival arrival)
{
    for (const auto& [stamp, cargo, delayS, time] : m_flows.Release(std::move(arrival)))
    {
        const double flowDelayS = (time - TimeStep(stamp.sentTimeStep)).GetSeconds();
        m_ledger.Deliver(cargo, stamp.flow, flowDelayS, delayS);
        m_symptoms.hasGoodput =
            m_symptoms.hasGoodput ||
            (stamp.payloadBytes > 0 && m_flows.IsUsers(stamp.flow) && cargo.IsConfidential());
    }
}

void
Journeys::NoteTraffic(const Stamp& stamp)
{
    if (stamp.payloadBytes > 0 && m_flows.IsUsers(stamp.flow) && m_scoreboard.IsCounting())
    {
        m_symptoms.NoteTraffic();
    }
}

void
Journeys::OnDiscard(const Packet& packet, std::optional<Obstacle> obstacle)
{
    const Cargo cargo = m_stamper.Read(packet);
    m_ledger.Discard(cargo);
    if (obstacle && !cargo.payloads.empty() && m_flows.IsUsers(cargo.payloads.back().stamp.flow))
    {
        ++m_symptoms.obstacles[*obstacle];
    }
}

void
Journeys::OnOffer(const HopPacket& hop, bool isFromIp, bool hasUnseenPast)
{
    Cargo cargo = m_stamper.Read(*hop.packet);
    if (!isFromIp && !IsFromIp(cargo))
    {
        Flush();
        if (cargo.IsBlank())
        {
            cargo = FindRepetitions(hop.txNode, *hop.packet, {}, [&hop] { return hop.rxNode; });
        }
        Open(hop.txNode, *hop.packet, cargo, m_flows.Place(hop), hasUnseenPast);
        cargo = m_stamper.Read(*hop.packet);
    }
    const bool isConfidential = hop.kind == FrameKind::CONFIDENTIAL;
    m_ledger.Hold(cargo, hop.txNode, isConfidential);
    if (isConfidential && !cargo.payloads.empty())
    {
        const Stamp& stamp = cargo.payloads.back().stamp;
        NoteTraffic(stamp);
        if (stamp.kind == Stamp::IP)
        {
            m_scoreboard.Show(m_ledger.GetAccounts().GetEnds(stamp.flow).scope);
        }
    }
}

void
Journeys::OnHop(const HopPacket& hop, uint32_t node)
{
    const Packet& packet = *hop.packet;
    const bool isUnicast = hop.kind != FrameKind::BROADCAST;
    const ScopeId link = isUnicast ? m_scoreboard.GetLink(hop.txNode, node) : Scoreboard::TOTAL;
    if (hop.kind == FrameKind::CONFIDENTIAL)
    {
        Stamper::Add(packet, Passage{0, 0, (Simulator::Now() - hop.offered).GetSeconds(), link});
    }
    Cargo cargo = m_stamper.Read(packet);
    m_ledger.Decode(cargo, node, 1, link);
    if (cargo.payloads.empty() || !isUnicast)
    {
        return;
    }
    const Mark mark = cargo.payloads.back();
    if (hop.kind == FrameKind::CONFIDENTIAL && mark.stamp.kind == Stamp::RAW)
    {
        NoteTraffic(mark.stamp);
    }
    // Without IP, this hop is a packet's whole way.
    if (mark.stamp.kind == Stamp::RAW && !mark.hasArrived && mark.start == 0)
    {
        Flush();
        Deliver(Arrive(node, packet, std::move(cargo), mark.stamp));
        Remember(node, packet, {});
    }
}

void
Journeys::OnForeignSend(uint32_t node, const Packet& packet, bool isSafe)
{
    Cargo cargo = m_stamper.Read(packet);
    if (cargo.IsBlank())
    {
        cargo = packet.GetSize() > CONTROL_FRAME_BYTES
                    ? FindRepetitions(node, packet, {}, [] { return NO_NODE; })
                    : cargo;
        Stamper::Add(packet, Stamp());
    }
    m_ledger.Hold(cargo, node);
    if (!IsFromIp(cargo))
    {
        m_ledger.LoseSight(cargo, node);
    }
    if (!isSafe)
    {
        m_ledger.Publish(cargo);
    }
}

void
Journeys::OnForeignReceive(uint32_t node, const Packet& packet, bool isSafe)
{
    const Cargo cargo = m_stamper.Read(packet);
    if (cargo.IsBlank())
    {
        Stamper::Add(packet, Stamp());
    }
    if (cargo.payloads.empty() && cargo.wrappers.empty() && packet.GetSize() > CONTROL_FRAME_BYTES)
    {
        Flush();
        Remember(node, packet, {});
    }
    m_ledger.Decode(cargo, node, 1);
    if (!isSafe)
    {
        m_ledger.Publish(cargo);
    }
}

} // namespace ns3::wiretap
