// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-journeys.h"

#include "ns3/abort.h"

namespace ns3::wiretap
{
namespace
{

constexpr uint8_t DSR_PROTOCOL = 48; ///< As IANA assigns it

/// Shorter contents are too likely to be equal by chance.
constexpr size_t DISTINCTIVE_BYTES = 8;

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

std::string
ReadContent(const Packet& packet, uint32_t headerBytes)
{
    std::string bytes(packet.GetSize(), 0);
    packet.CopyData(reinterpret_cast<uint8_t*>(bytes.data()), packet.GetSize());
    return bytes.erase(0, headerBytes);
}

/// @return whether a content is more than filling
bool
IsDistinctive(const std::string& content)
{
    return content.size() >= DISTINCTIVE_BYTES &&
           content.find_first_not_of(content.front()) != std::string::npos;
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
    if (cargo.IsBlank() && header.payloadBytes > 0 && m_delivery.moment == Now(node))
    {
        FindRepetition(packet, header, m_resolver(key.destination));
        cargo = m_stamper.Read(packet);
    }
    const Stamp stamp = m_flows.Place(key, node, header, packet.GetSize(), ipHeaderBytes);
    // A tunnel that rebuilds its packets from their bytes hides what they are.
    Open(node, packet, cargo, stamp, m_tunnelledAt == Now(node) && cargo.payloads.empty());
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
Journeys::FindRepetition(const Packet& packet, const TransportHeader& header, uint32_t sink)
{
    const std::string got = ReadContent(*m_delivery.packet, m_delivery.headerBytes);
    if (got.empty())
    {
        return;
    }
    const Cargo cargo = m_stamper.Read(*m_delivery.packet);
    const std::string sent = ReadContent(packet, header.GetContentOffset());
    uint32_t start = packet.GetSize() - header.payloadBytes;
    uint32_t end = packet.GetSize();

    // Filling that goes back may be a new answer, and TCP may just have been let send more.
    const auto& ends = m_ledger.GetAccounts().GetEnds(cargo.payloads.back().stamp.flow);
    const bool isRelayed =
        sent == got && sink != ends.source && header.protocol != TransportHeader::TCP;
    if (!isRelayed && packet.GetUid() != m_delivery.packet->GetUid() &&
        !(IsDistinctive(sent) && got.find(sent) != std::string::npos))
    {
        const size_t offset = IsDistinctive(got) ? sent.find(got) : std::string::npos;
        if (offset == std::string::npos)
        {
            return;
        }
        start = header.GetContentOffset() + offset;
        end = start + got.size();
    }
    Stamper::Copy(cargo, packet, start, end);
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
    if (!IsWrapper(cargo) && cargo.wrappers.empty() && m_delivery.pending &&
        m_delivery.moment == Now(node))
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
    m_ledger.Hold(m_stamper.Read(packet), node);
}

void
Journeys::OnArrive(uint32_t node, const FlowKey& key, const Packet& packet, uint32_t ipHeaderBytes)
{
    Flush();
    Cargo cargo = m_stamper.Read(packet);
    TransportHeader header = PeekTransport(packet, key.protocol);
    std::optional<Stamp> own = cargo.FindOwn();
    if (header.IsQuoting() || (own ? own->kind == Stamp::WRAPPER : IsWrapper(cargo)))
    {
        Stamper::Add(packet, Passage{0, own ? own->id : UINT64_MAX, 0, node});
        return;
    }
    // Under AODV, ns-3 can put a datagram together from the fragments of two.
    if (!own || own->kind != Stamp::IP || CountTravellers(cargo) > 1)
    {
        header.isSyn = false; // only its source can open a connection
        own = Stamper::Add(
            packet,
            m_flows.Place(key, m_resolver(key.source), header, packet.GetSize(), ipHeaderBytes));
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
    m_delivery.moment = Now(node);
    m_delivery.packet = packet.Copy();
    m_delivery.headerBytes = header.GetContentOffset();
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
    if (!isFromIp && !IsWrapper(cargo))
    {
        Flush();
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
        Deliver(Arrive(node, packet, std::move(cargo), mark.stamp));
    }
}

void
Journeys::OnForeignSend(uint32_t node, const Packet& packet, bool isSafe)
{
    const Cargo cargo = m_stamper.Read(packet);
    if (cargo.IsBlank())
    {
        Stamper::Add(packet, Stamp());
    }
    m_ledger.Hold(cargo, node);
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
    m_ledger.Decode(cargo, node, 1);
    if (!isSafe)
    {
        m_ledger.Publish(cargo);
    }
}

} // namespace ns3::wiretap
