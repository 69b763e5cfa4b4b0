// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-tx-queue.h"

#include "ns3/net-device-queue-interface.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace
{

/// A link whose plan has a lower rate, in bit/s/Hz, is as good as silent.
constexpr double SILENT_RATE = 0.05;

/// About how many frames and updates a lane's stall averages, so that one loss stalls no lane.
constexpr double STALL_MEMORY = 8;

/// A lane that fails to move more often than this counts as stalled.
constexpr double STALLED_SHARE = 0.5;

/// A packet that expires in flight is looked at again this many times in a lifetime.
constexpr int CHECKS_PER_LIFETIME = 100;

} // namespace

NS_OBJECT_ENSURE_REGISTERED(TxQueue);

TypeId
TxQueue::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::TxQueue")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddConstructor<TxQueue>()
            .AddAttribute("MaxPackets",
                          "The most confidential packets for one neighbour; public ones and "
                          "broadcasts have as many again. It also limits a frame.",
                          UintegerValue(256),
                          MakeUintegerAccessor(&TxQueue::m_maxPackets),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute(
                "Lifetime",
                "How long a packet may wait for its first, or its next, fragment to be sent.",
                TimeValue(MilliSeconds(500)),
                MakeTimeAccessor(&TxQueue::m_lifetime),
                MakeTimeChecker(MicroSeconds(1)))
            .AddTraceSource("Enqueue",
                            "A packet joins the queue.",
                            MakeTraceSourceAccessor(&TxQueue::m_enqueueTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Dequeue",
                            "A packet leaves the queue, delivered or broadcast.",
                            MakeTraceSourceAccessor(&TxQueue::m_dequeueTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet is dropped. The MAC's PacketDropped gives the reason.",
                            MakeTraceSourceAccessor(&TxQueue::m_dropTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

TxQueue::TxQueue() = default;
TxQueue::~TxQueue() = default;

void
TxQueue::DoDispose()
{
    m_expiry.Cancel();
    m_lanes.clear();
    m_flowControl = nullptr;
    m_onDrop = nullptr;
    Object::DoDispose();
}

void
TxQueue::SetFlowControl(Ptr<NetDeviceQueue> flowControl, std::function<bool()> hasQueueDisc)
{
    m_flowControl = flowControl;
    m_hasQueueDisc = std::move(hasQueueDisc);
}

void
TxQueue::SetDropCallback(std::function<void(const HopPacket&, DropReason)> onDrop)
{
    m_onDrop = std::move(onDrop);
}

std::list<Lane>&
TxQueue::GetLanes()
{
    return m_lanes;
}

bool
TxQueue::Enqueue(Lane& lane, std::shared_ptr<QueuedPacket> packet)
{
    packet->sequence = ++m_sequence;
    if (lane.packets.size() >= m_maxPackets)
    {
        Refuse(packet->hop, DropReason::QUEUE_FULL);
        return false;
    }
    packet->expiry = Simulator::Now() + m_lifetime;
    lane.isPassedOver = lane.isPassedOver && !lane.packets.empty();
    lane.packets.push_back(packet);
    m_enqueueTrace(packet->hop.packet);
    m_flowControl->NotifyQueuedBytes(packet->hop.packet->GetSize());
    if (m_expiry.IsExpired())
    {
        m_expiry = Simulator::Schedule(m_lifetime, &TxQueue::Expire, this);
    }
    if (lane.packets.size() >= m_maxPackets)
    {
        UpdateFlowControl();
    }
    return true;
}

void
TxQueue::Refuse(const HopPacket& packet, DropReason reason)
{
    m_onDrop(packet, reason);
    m_dropTrace(packet.packet);
}

void
TxQueue::Remove(Lane& lane, size_t index, std::optional<DropReason> reason)
{
    const auto packet = lane.packets[index];
    lane.packets.erase(lane.packets.begin() + static_cast<std::ptrdiff_t>(index));
    if (reason && !packet->isDelivered)
    {
        Refuse(packet->hop, *reason);
    }
    else
    {
        m_dequeueTrace(packet->hop.packet);
    }
    m_flowControl->NotifyTransmittedBytes(packet->hop.packet->GetSize());
}

void
TxQueue::Advance(Lane& lane, const Frame& frame)
{
    lane.inFlight = 0;
    for (const Fragment& fragment : frame.fragments)
    {
        QueuedPacket& packet = *lane.packets.front();
        packet.ackedBytes = fragment.offset + fragment.bytes;
        packet.failures = 0;
        packet.expiry = Simulator::Now() + m_lifetime;
        if (packet.ackedBytes == fragment.packet->GetSize())
        {
            Remove(lane, 0, std::nullopt);
        }
    }
    NoteProgress(lane, true);
}

bool
TxQueue::Fail(Lane& lane, uint32_t retryLimit)
{
    bool hasGivenUp = false;
    size_t index = 0;
    for (; lane.inFlight > 0; --lane.inFlight)
    {
        if (++lane.packets[index]->failures > retryLimit)
        {
            Remove(lane, index, DropReason::RETRY_LIMIT);
            hasGivenUp = true;
        }
        else
        {
            ++index;
        }
    }
    NoteProgress(lane, false);
    return hasGivenUp;
}

void
TxQueue::NoteRate(Lane& lane, double rate)
{
    lane.isSilent = rate < SILENT_RATE;
    if (lane.isSilent)
    {
        NoteProgress(lane, false);
    }
}

void
TxQueue::PassOver(Lane& lane)
{
    if (!std::exchange(lane.isPassedOver, true))
    {
        UpdateFlowControl();
    }
}

void
TxQueue::NoteProgress(Lane& lane, bool isMoving)
{
    lane.stall += ((isMoving ? 0 : 1) - lane.stall) / STALL_MEMORY;
    UpdateFlowControl();
}

void
TxQueue::Expire()
{
    const Time now = Simulator::Now();
    Time next = Time::Max();
    for (Lane& lane : m_lanes)
    {
        const bool hasNoSecrecy = lane.kind == FrameKind::CONFIDENTIAL && lane.isSilent;
        // Lifetimes end in order, but for the first packet's, which a sent fragment renews.
        for (size_t index = 0; index < lane.packets.size();)
        {
            const Time expiry = lane.packets[index]->expiry;
            if (expiry <= now && index >= lane.inFlight)
            {
                Remove(lane, index, hasNoSecrecy ? DropReason::NO_SECRECY : DropReason::LIFETIME);
                continue;
            }
            next = std::min(next, expiry > now ? expiry : now + m_lifetime / CHECKS_PER_LIFETIME);
            if (index++ > 0 && expiry > now)
            {
                break;
            }
        }
    }
    if (next != Time::Max())
    {
        m_expiry.Cancel();
        m_expiry = Simulator::Schedule(next - now, &TxQueue::Expire, this);
    }
    UpdateFlowControl();
}

void
TxQueue::UpdateFlowControl()
{
    const auto isBlocking = [this](const Lane& lane) {
        return lane.packets.size() >= m_maxPackets && lane.stall <= STALLED_SHARE &&
               !lane.isPassedOver;
    };
    // Without a queue disc, ns-3 would drop every neighbour's packets where no device sees it.
    const bool isFull = std::any_of(m_lanes.begin(), m_lanes.end(), isBlocking) && m_hasQueueDisc();
    const bool wasStopped = std::exchange(m_isStopped, isFull);
    if (isFull)
    {
        m_flowControl->Stop();
    }
    else if (wasStopped)
    {
        // In an event of its own, since from ns-3.38 on the queue disc sends from within Wake().
        Simulator::ScheduleNow(&TxQueue::Wake, this, std::nullopt);
    }
}

void
TxQueue::Wake(std::optional<uint64_t> lastSequence)
{
    // A woken queue disc hands over one quota, and then waits until it is woken again.
    if (!m_isStopped && lastSequence != m_sequence)
    {
        const uint64_t sequence = m_sequence;
        m_flowControl->Stop();
        m_flowControl->Wake();
        Simulator::ScheduleNow(&TxQueue::Wake, this, sequence);
    }
}

} // namespace ns3::wiretap
