// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MAC_H
#define WIRETAP_MAC_H

#include "wiretap-access.h"
#include "wiretap-framing.h"
#include "wiretap-phy.h"
#include "wiretap-scheduler.h"
#include "wiretap-tx-queue.h"

#include "ns3/wiretap-planner.h"

namespace ns3::wiretap
{

/**
 * CSMA/CA or ALOHA, with one acknowledgement for each frame. A frame carries as much of one lane as
 * fits before the next channel update.
 */
class WiretapMac : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Joins the parts of a device. onPacket is called with each packet that arrives whole.
    void Connect(Ptr<WiretapPhy> phy,
                 Ptr<Planner> planner,
                 Ptr<TxQueue> queue,
                 std::function<void(const QueuedPacket&)> onPacket);

    /// Takes a packet from the network layer. @return false if it was dropped
    bool Offer(std::shared_ptr<QueuedPacket> packet, uint32_t mtu);

    /// Fixes the stream of the backoff. @return 1
    int64_t AssignStreams(int64_t stream);

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    /// @return the lane of a packet, or null if nobody has its address
    Lane* FindLane(const QueuedPacket& packet);

    /// @return how to send a lane's packets now
    Plan GetPlan(const Lane& lane);

    /// Plans every lane with traffic, contends if one can send, and returns at the next update.
    /// @param isArrival whether a packet has just come, which may take an idle medium at once
    void Poll(bool isArrival);

    /// Draws a backoff, unless one is being counted down.
    void Contend();

    /// Sends from the lane that the scheduler chooses, once the medium is won.
    void Transmit();

    /// Sends a frame from a lane. @return false if there is no rate or no time for one
    bool TransmitFrom(Lane& lane);

    /// Ends the exchange in progress.
    void Finish(bool isSuccess);

    /// Handles a frame that the PHY decoded.
    void Receive(const MacTransmission& transmission);

    /// Answers a unicast frame.
    void Acknowledge(const MacTransmission& data);

    /// Sends an acknowledgement, unless the PHY is busy with another.
    void SendAck(const std::shared_ptr<MacTransmission>& ack);

    /// @return the airtime of an acknowledgement at a rate in bit/s/Hz
    Time GetAckDuration(double rate) const;

    /// @return the length of a backoff slot
    Time GetSlot() const;

    /// @return how long the medium must be idle before slots count
    Time GetGap() const;

    bool m_ideal{false};            ///< The Ideal attribute
    Time m_slot;                    ///< The Slot attribute
    Time m_sifs;                    ///< The Sifs attribute
    Time m_preamble;                ///< The Preamble attribute
    Time m_maxFrameDuration;        ///< The MaxFrameDuration attribute
    uint32_t m_minWindow{0};        ///< The MinContentionWindow attribute
    uint32_t m_maxWindow{0};        ///< The MaxContentionWindow attribute
    uint32_t m_retryLimit{0};       ///< The RetryLimit attribute
    uint32_t m_fragmentOverhead{0}; ///< The FragmentOverheadBytes attribute
    double m_basicRate{0};          ///< The BasicRate attribute
    double m_alohaProbability{0};   ///< The AlohaProbability attribute
    Ptr<LinkScheduler> m_scheduler; ///< The Scheduler attribute

    Ptr<WiretapPhy> m_phy;                               ///< Sends and receives
    Ptr<Planner> m_planner;                              ///< Chooses beams and rates
    Ptr<TxQueue> m_queue;                                ///< Holds the packets
    std::function<void(const QueuedPacket&)> m_onPacket; ///< See Connect()
    std::unique_ptr<Access> m_access;                    ///< Wins the medium
    Reassembler m_reassembler;                           ///< Rebuilds the packets that arrive

    bool m_canSend{false};                      ///< Whether Poll() found a lane with a rate
    uint32_t m_window{0};                       ///< The contention window, if above the minimum
    int64_t m_spentUpdate{-1};                  ///< An update in which no further frame fits
    Lane* m_lane{nullptr};                      ///< Where the frame in flight came from, or null
    std::shared_ptr<MacTransmission> m_current; ///< That frame
    EventId m_timeout;                          ///< Ends its exchange
    EventId m_wakeUp;                           ///< Calls Poll() for a lane that was empty
    EventId m_nextUpdate;                       ///< Calls Poll() at the next channel update

    TracedCallback<const HopPacket&> m_offeredTrace;             ///< PacketOffered
    TracedCallback<const HopPacket&> m_deliveredTrace;           ///< PacketDelivered
    TracedCallback<const HopPacket&, DropReason> m_droppedTrace; ///< PacketDropped
};

} // namespace ns3::wiretap

#endif // WIRETAP_MAC_H
