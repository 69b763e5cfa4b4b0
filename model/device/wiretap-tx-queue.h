// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TX_QUEUE_H
#define WIRETAP_TX_QUEUE_H

#include "wiretap-mac-transmission.h"

#include "ns3/event-id.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

#include <deque>
#include <functional>
#include <list>

namespace ns3
{
class NetDeviceQueue;
}

namespace ns3::wiretap
{

class WiretapPhy;

/// The packets that wait for one neighbour, and are sent in one way.
struct Lane
{
    FrameKind kind{FrameKind::BROADCAST};              ///< How they are sent
    WiretapPhy* peer{nullptr};                         ///< Null for broadcast and multicast
    Mac48Address address;                              ///< The peer's
    std::deque<std::shared_ptr<QueuedPacket>> packets; ///< Oldest first
    size_t inFlight{0};                                ///< How many of them a frame is carrying
    double stall{0};        ///< The recent share of updates and frames in which it did not move
    bool isSilent{false};   ///< Whether the present plan has next to no rate
    int64_t lastUpdate{-1}; ///< The update that isSilent belongs to
    int64_t lastFrameUpdate{-1}; ///< The update of its last frame, which has had its pilots
    bool isPassedOver{false};    ///< Whether the scheduler has skipped it since it was last empty
};

/**
 * A device's packets, in one lane for each neighbour and kind, so that none blocks another. A
 * packet stays until it is acknowledged.
 *
 * A full lane stops the queue disc only while it moves. A stalled one drops instead, because the
 * queue disc holds the other neighbours' packets too.
 */
class TxQueue : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    TxQueue();
    ~TxQueue() override;

    /// Sets the flow control to drive, for as long as there is a queue disc to hold the packets.
    void SetFlowControl(Ptr<NetDeviceQueue> flowControl, std::function<bool()> hasQueueDisc);

    /// Sets whom to tell of drops.
    void SetDropCallback(std::function<void(const HopPacket&, DropReason)> onDrop);

    /// @return all lanes, the one served longest ago first. Their addresses do not change.
    std::list<Lane>& GetLanes();

    /// Adds a packet to a lane, or drops it. @return whether it was added
    bool Enqueue(Lane& lane, std::shared_ptr<QueuedPacket> packet);

    /// Drops a packet that never joins a lane.
    void Refuse(const HopPacket& packet, DropReason reason);

    /// Takes what a frame carried as sent.
    void Advance(Lane& lane, const Frame& frame);

    /// Takes the frame in flight as failed. @return whether a packet reached the retry limit
    bool Fail(Lane& lane, uint32_t retryLimit);

    /// Records the rate of a lane's plan for a new update, in bit/s/Hz.
    void NoteRate(Lane& lane, double rate);

    /// Records that the scheduler has served another in a lane's turn. It then counts as stalled.
    void PassOver(Lane& lane);

  protected:
    void DoDispose() override;

  private:
    /// Removes a packet. It is dropped if there is a reason, unless it was in fact delivered.
    void Remove(Lane& lane, size_t index, std::optional<DropReason> reason);

    /// Drops the packets whose lifetime has ended, and schedules itself for the next.
    void Expire();

    /// Stops or wakes the queue disc.
    void UpdateFlowControl();

    /// Wakes the queue disc, again and again while it hands over packets after this one.
    void Wake(std::optional<uint64_t> lastSequence);

    /// Records whether a lane could move, in an update or a frame.
    void NoteProgress(Lane& lane, bool isMoving);

    uint32_t m_maxPackets{0};             ///< The MaxPackets attribute
    Time m_lifetime;                      ///< The Lifetime attribute
    std::list<Lane> m_lanes;              ///< See GetLanes()
    uint64_t m_sequence{0};               ///< Of the last packet
    bool m_isStopped{false};              ///< Whether a lane has stopped the queue disc
    EventId m_expiry;                     ///< The next call of Expire()
    Ptr<NetDeviceQueue> m_flowControl;    ///< Shared with the queue disc
    std::function<bool()> m_hasQueueDisc; ///< See SetFlowControl()
    std::function<void(const HopPacket&, DropReason)> m_onDrop; ///< See SetDropCallback()

    TracedCallback<Ptr<const Packet>> m_enqueueTrace; ///< Enqueue
    TracedCallback<Ptr<const Packet>> m_dequeueTrace; ///< Dequeue
    TracedCallback<Ptr<const Packet>> m_dropTrace;    ///< Drop
};

} // namespace ns3::wiretap

#endif // WIRETAP_TX_QUEUE_H
