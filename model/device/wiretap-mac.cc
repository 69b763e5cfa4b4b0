// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-mac.h"

#include "wiretap-aloha.h"
#include "wiretap-backoff.h"
#include "wiretap-turns.h"

#include "ns3/abort.h"
#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

namespace ns3::wiretap
{
namespace
{

constexpr double ACK_BITS = 112;        ///< As in IEEE 802.11
constexpr double MAX_ACK_SECONDS = 1e6; ///< Keeps a rate near 0 from overflowing Time

/// @return the shortest time that ns-3 can tell
Time
Tick()
{
    return TimeStep(1);
}

} // namespace

NS_LOG_COMPONENT_DEFINE("WiretapMac");

void
WiretapMac::Connect(Ptr<WiretapPhy> phy,
                    Ptr<Planner> planner,
                    Ptr<TxQueue> queue,
                    std::function<void(const QueuedPacket&)> onPacket)
{
    m_phy = phy;
    m_planner = planner;
    m_queue = queue;
    m_onPacket = std::move(onPacket);
    const auto onGrant = [this] { Transmit(); };
    if (m_alohaProbability > 0)
    {
        m_access = std::make_unique<SlottedAloha>(onGrant, *phy, m_alohaProbability);
    }
    else
    {
        m_access = std::make_unique<Backoff>(onGrant);
    }
    m_planner->SetTransmitter(phy);
    m_phy->Connect([this](Time until) { m_access->NotifyBusy(until); },
                   [this](const MacTransmission& transmission) { Receive(transmission); });
    m_queue->SetDropCallback([this](const HopPacket& packet, DropReason reason) {
        NS_LOG_INFO("Dropped a packet for node " << packet.rxNode << ": " << reason);
        m_droppedTrace(packet, reason);
    });
}

void
WiretapMac::DoInitialize()
{
    const Time period = m_phy->GetWiretapChannel()->GetUpdatePeriod();
    const Time overhead = GetGap() + m_preamble + m_sifs + GetAckDuration(m_basicRate);
    NS_ABORT_MSG_IF(!m_ideal && overhead >= period,
                    "The UpdatePeriod of " << period.As(Time::US)
                                           << " leaves no time for data, since "
                                           << "an exchange takes " << overhead.As(Time::US)
                                           << "; lengthen it, or make the MAC ideal");
    NS_ABORT_MSG_IF(!m_ideal && m_preamble >= m_maxFrameDuration,
                    "The MaxFrameDuration of " << m_maxFrameDuration.As(Time::US)
                                               << " ends within the Preamble; lengthen it");
    m_planner->SetRoom(m_ideal ? period : period - overhead,
                       m_ideal ? period : m_maxFrameDuration - m_preamble);
    Object::DoInitialize();
}

void
WiretapMac::DoDispose()
{
    if (m_access)
    {
        m_access->Cancel();
    }
    m_timeout.Cancel();
    m_wakeUp.Cancel();
    m_nextUpdate.Cancel();
    m_phy = nullptr;
    m_planner = nullptr;
    m_queue = nullptr;
    m_onPacket = nullptr;
    m_current = nullptr;
    Object::DoDispose();
}

int64_t
WiretapMac::AssignStreams(int64_t stream)
{
    m_access->SetStream(stream);
    return 1;
}

Time
WiretapMac::GetSlot() const
{
    return m_ideal ? Tick() : m_slot;
}

Time
WiretapMac::GetGap() const
{
    return (m_ideal ? Time(0) : m_sifs) + 2 * GetSlot();
}

Time
WiretapMac::GetAckDuration(double rate) const
{
    const double seconds = ACK_BITS / (rate * m_phy->GetWiretapChannel()->GetBandwidthHz());
    return m_preamble + Seconds(std::min(seconds, MAX_ACK_SECONDS)) + Tick();
}

Lane*
WiretapMac::FindLane(const QueuedPacket& packet)
{
    const FrameKind kind = packet.hop.kind;
    for (Lane& lane : m_queue->GetLanes())
    {
        if (lane.kind == kind && (!lane.peer || lane.address == packet.to))
        {
            return &lane;
        }
    }
    WiretapPhy* peer = m_phy->FindPeer(packet.to);
    if (kind != FrameKind::BROADCAST && (!peer || peer == PeekPointer(m_phy)))
    {
        return nullptr;
    }
    return &m_queue->GetLanes().emplace_back(Lane{kind, peer, packet.to, {}});
}

bool
WiretapMac::Offer(std::shared_ptr<QueuedPacket> packet, uint32_t mtu)
{
    Lane* lane = FindLane(*packet);
    HopPacket& hop = packet->hop;
    hop.txNode = m_phy->GetNode()->GetId();
    hop.rxNode = lane && lane->peer ? lane->peer->GetNode()->GetId() : NO_NODE;
    hop.offered = Simulator::Now();
    m_offeredTrace(hop);
    if (!lane || hop.packet->GetSize() > mtu)
    {
        m_queue->Refuse(hop, lane ? DropReason::TOO_LARGE : DropReason::UNKNOWN_ADDRESS);
        return false;
    }
    // Never send from within this call: the rest of a burst should share the frame.
    if (lane->packets.empty() && m_wakeUp.IsExpired())
    {
        m_wakeUp = Simulator::ScheduleNow(&WiretapMac::Poll, this, true);
    }
    return m_queue->Enqueue(*lane, std::move(packet));
}

Plan
WiretapMac::GetPlan(const Lane& lane)
{
    switch (lane.kind)
    {
    case FrameKind::CONFIDENTIAL:
        return m_planner->GetConfidentialPlan(*lane.peer);
    case FrameKind::PUBLIC:
        return m_planner->GetPublicPlan(*lane.peer);
    default:
        return m_planner->GetFixedPlan(m_basicRate);
    }
}

void
WiretapMac::Poll(bool isArrival)
{
    const WiretapChannel& channel = m_phy->GetMedium().GetChannel();
    const int64_t update = channel.GetUpdate();
    bool hasTraffic = false;
    m_canSend = false;
    for (Lane& lane : m_queue->GetLanes())
    {
        if (lane.packets.empty())
        {
            continue;
        }
        hasTraffic = true;
        if (!m_phy->IsOn())
        {
            continue;
        }
        const double rate = GetPlan(lane).rates.data;
        m_canSend = m_canSend || rate > 0;
        if (std::exchange(lane.lastUpdate, update) != update)
        {
            m_queue->NoteRate(lane, rate);
            if (lane.peer)
            {
                m_planner->NoteWaiting(*lane.peer, lane.kind);
            }
        }
    }
    if (hasTraffic && m_nextUpdate.IsExpired())
    {
        m_nextUpdate =
            Simulator::Schedule(channel.GetTimeToUpdate(), &WiretapMac::Poll, this, false);
    }
    if (m_canSend && !m_current && m_spentUpdate != update)
    {
        // Packets that waited for an update do draw a backoff, since all get their rates at once.
        if (isArrival && !m_ideal)
        {
            m_access->SeizeIfIdle(GetGap(), GetSlot());
        }
        Contend();
    }
}

void
WiretapMac::Contend()
{
    m_access->Request(GetGap(), GetSlot(), std::max(m_window, m_minWindow));
}

void
WiretapMac::Transmit()
{
    NS_ABORT_MSG_UNLESS(m_scheduler, "The MAC's Scheduler is null; set one");
    const auto getRates = [this](const Lane& lane) {
        return m_planner->GetConfidentialPlan(*lane.peer).rates;
    };
    const auto send = [this](Lane& lane) { return TransmitFrom(lane); };
    if (!(m_phy->CanSend() && ServeLanes(*m_queue, *m_scheduler, getRates, send)) && m_canSend)
    {
        // All who wait for the next update draw a new backoff there, or they would collide.
        m_spentUpdate = m_phy->GetWiretapChannel()->GetUpdate();
    }
}

bool
WiretapMac::TransmitFrom(Lane& lane)
{
    const Plan plan = GetPlan(lane);
    const auto isBusy = [](const auto& jammer) {
        return !WiretapPhy::Of(jammer->GetRadio()).CanSend();
    };
    if (plan.rates.data <= 0 || std::any_of(plan.jammers.begin(), plan.jammers.end(), isBusy))
    {
        return false;
    }
    const Medium& medium = m_phy->GetMedium();
    const auto transmission = std::make_shared<MacTransmission>();

    // The whole exchange ends before the next update.
    Time tail;
    std::vector<WiretapPhy*> neighbours;
    if (m_ideal)
    {
        // All in range wait until the signal has passed the farthest, so that none has a head
        // start.
        const double powerW = m_phy->GetTxPowerW();
        for (Receiver* radio : medium.FindNear(*m_phy, powerW, lane.peer))
        {
            WiretapPhy* other = &WiretapPhy::Of(*radio);
            if (other == PeekPointer(m_phy) || other->Senses(*m_phy, powerW, lane.peer))
            {
                neighbours.push_back(other);
                tail = std::max(tail, medium.GetDelay(*m_phy, *other));
            }
        }
        // Her jammers are among them, so theirs has at most twice as far to go.
        tail = plan.jammers.empty() ? tail : 2 * tail;
    }
    else if (lane.peer)
    {
        // The way back has no beamforming, which costs up to a factor of Bob's antenna count.
        transmission->ackRate =
            std::min(m_basicRate, plan.rates.codeword / (2 * lane.peer->GetAntennas()));
        transmission->reserved = m_sifs + GetAckDuration(transmission->ackRate);
        tail = transmission->reserved + 2 * medium.GetDelay(*m_phy, *lane.peer);
    }
    const WiretapChannel& channel = medium.GetChannel();
    const Time pilots = lane.lastFrameUpdate == channel.GetUpdate() ? Time(0) : plan.pilots;
    const Time room = channel.GetTimeToUpdate() - tail - Tick();
    transmission->coder = plan.coder;
    transmission->pilots = pilots;
    transmission->header = m_ideal ? pilots : pilots + m_preamble;
    transmission->receiver = lane.peer;
    if (!FillFrame(*transmission,
                   lane,
                   {transmission->header,
                    m_ideal ? room : std::min(room, pilots + m_maxFrameDuration),
                    channel.GetBandwidthHz(),
                    m_ideal ? 0 : m_fragmentOverhead}))
    {
        return false;
    }
    const Frame& frame = transmission->frame;
    lane.lastFrameUpdate = channel.GetUpdate();

    lane.inFlight = frame.fragments.size();
    m_lane = &lane;
    m_current = transmission;
    const Time wait = lane.peer ? tail + GetSlot() : Time(0);
    m_timeout = Simulator::Schedule(frame.duration + wait, &WiretapMac::Finish, this, !lane.peer);
    m_phy->Send(transmission);
    for (const auto& jammer : plan.jammers)
    {
        WiretapPhy::Of(jammer->GetRadio()).Jam(jammer->GetBeams(), *lane.peer, frame.duration);
    }
    if (lane.kind == FrameKind::CONFIDENTIAL)
    {
        m_scheduler->NoteSent(frame);
    }
    for (WiretapPhy* neighbour : neighbours)
    {
        neighbour->Reserve(Simulator::Now() + frame.duration + tail);
    }
    return true;
}

void
WiretapMac::Finish(bool isSuccess)
{
    m_timeout.Cancel();
    const auto transmission = std::exchange(m_current, nullptr);
    Lane& lane = *std::exchange(m_lane, nullptr);
    // A collision says nothing about the channel, or about the next frame.
    if (lane.peer && transmission->measurement && !transmission->hasCollided)
    {
        m_planner->Learn(*lane.peer, *transmission->measurement);
    }
    if (lane.peer && !transmission->hasArrived)
    {
        lane.peer->NotifyOutOfRange(transmission->frame);
    }

    if (isSuccess)
    {
        m_window = 0;
        m_queue->Advance(lane, transmission->frame);
    }
    else
    {
        NS_LOG_INFO("No acknowledgement of frame " << transmission->frame.sequence);
        const bool hasGivenUp = m_queue->Fail(lane, m_retryLimit);
        m_window = hasGivenUp ? 0 : std::min(2 * std::max(m_window, m_minWindow) + 1, m_maxWindow);
    }
    Poll(false);
    if (!m_ideal)
    {
        // With nothing to send too, or a packet that came just now would never have to wait.
        Contend();
    }
}

void
WiretapMac::Receive(const MacTransmission& transmission)
{
    if (transmission.frame.kind == FrameKind::ACKNOWLEDGEMENT)
    {
        if (m_current && m_current->frame.sequence == transmission.acknowledged)
        {
            Finish(true);
        }
        return;
    }
    if (transmission.receiver)
    {
        Acknowledge(transmission);
    }
    for (const auto& packet : m_reassembler.Add(transmission))
    {
        packet->isDelivered = true;
        m_deliveredTrace(packet->hop);
        m_onPacket(*packet);
    }
}

void
WiretapMac::Acknowledge(const MacTransmission& data)
{
    const auto ack = std::make_shared<MacTransmission>();
    ack->frame.kind = FrameKind::ACKNOWLEDGEMENT;
    ack->acknowledged = data.frame.sequence;
    ack->receiver = data.sender;
    if (data.reserved.IsZero())
    {
        // An ideal sender left no time for it.
        Simulator::ScheduleWithContext(data.frame.txNode,
                                       Time(0),
                                       &WiretapPhy::Deliver,
                                       &WiretapPhy::Of(*data.sender),
                                       ack);
        return;
    }
    ack->frame.codewordRate = data.ackRate;
    ack->frame.duration = GetAckDuration(data.ackRate);
    m_access->NotifyBusy(Simulator::Now() + m_sifs + ack->frame.duration);
    Simulator::Schedule(m_sifs, &WiretapMac::SendAck, this, ack);
}

void
WiretapMac::SendAck(const std::shared_ptr<MacTransmission>& ack)
{
    if (m_phy->CanSend())
    {
        ack->coder = m_planner->GetFixedPlan(ack->frame.codewordRate).coder;
        m_phy->Send(ack);
    }
}

} // namespace ns3::wiretap
