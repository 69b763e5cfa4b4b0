// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LEDGER_H
#define WIRETAP_LEDGER_H

#include "wiretap-counters.h"
#include "wiretap-interval-set.h"
#include "wiretap-stamp.h"

#include <memory>
#include <unordered_map>

namespace ns3::wiretap
{

/**
 * Follows each packet from its source to its destination, and keeps the counters.
 *
 * A byte counts as delivered once, and as exposed once it is both delivered and part of a packet
 * that leaked, in whichever order those happen. A packet is forgotten when no device can send it
 * again.
 */
class Ledger
{
  public:
    /// @return the counters so far
    const CounterTables& GetTables() const;

    /// @return the packets offered, delivered and dropped so far
    const PacketCounts& GetPacketCounts() const;

    /// Gives an eavesdropper her counters, so that she is reported even if she learns nothing.
    void AddEavesdropper(uint32_t node);

    /// Names an address of an eavesdropper's node. Her own flows cannot leak to her.
    void AddEavesdropperAddress(uint32_t node, const Address& address);

    /// An IP packet leaves its source. The packet starts at the transport header.
    void OnSend(FlowKey flow, const Packet& packet, uint32_t ipHeaderBytes);

    /// An IP packet reaches its destination.
    void OnArrive(const Packet& packet);

    /// An untrusted node forwards a packet, and so knows all of it.
    void OnUntrustedRelay(uint32_t node, const Packet& packet);

    /// A packet is dropped outside the wiretap devices.
    void OnDiscard(Ptr<const Packet> packet);

    /// @{
    /// The sinks of the devices' trace sources.
    void OnUpdate(const PrecoderUpdate& update);
    void OnOffer(const HopPacket& hop);
    void OnHop(const HopPacket& hop);
    void OnDrop(const HopPacket& hop, DropReason reason);
    void OnRelease(Ptr<const Packet> packet);
    void OnFrameSent(const Frame& frame);
    void OnFrameLost(const Frame& frame, double mutualInformation);
    void OnFrameLeaked(const Frame& frame, const std::vector<Leak>& leaks);
    /// @}

    /// Forgets the packets that vanished without a trace long ago.
    void Sweep();

  private:
    /// The payload that several packets may carry: a TCP flow's, or else one packet's own.
    struct Stream
    {
        IntervalSet delivered;                    ///< The bytes that reached the destination
        std::map<Counters*, IntervalSet> exposed; ///< By scope: the bytes that are not secret
        std::map<uint64_t, std::map<Counters*, double>> leakedBits; ///< By position, then scope
    };

    /// One five-tuple.
    struct Flow
    {
        Counters* counters;             ///< Its scope
        std::shared_ptr<Stream> stream; ///< Null but for TCP
        uint32_t lastSequence{0};       ///< Of the last TCP segment sent
        uint64_t lastPosition{0};       ///< The same without wrapping
        std::vector<uint32_t> owners{}; ///< The eavesdroppers among its two ends
    };

    /// A packet that has been offered to a wiretap device.
    struct Record
    {
        Stamp::Fields stamp;                          ///< What its source knew
        std::shared_ptr<Stream> stream;               ///< What its payload is part of
        std::vector<std::pair<Counters*, Time>> hops; ///< Its confidential links and their delays
        Time lastSeen;                                ///< For Sweep()
        int holders{0};                               ///< The devices that may still send it
        bool isDelivered{false};                      ///< Whether it reached its destination
        bool isDropped{false};                        ///< Whether it never will
    };

    /// @return the record of a packet, or null
    Record* Find(const Packet& packet);

    /// Erases a record if nothing more can happen to its packet.
    void Settle(const Record& record);

    /// Credits a packet that has reached its destination.
    void Deliver(Record& record);

    /// Marks a packet's payload as not secret within a scope.
    static void Expose(const Record& record, Counters& scope);

    /// Adds leaked bits to a packet within a scope, up to its size.
    static void AddLeak(const Record& record, Counters& scope, double bits);

    /// Counts a frame in the total, on its link, and once in each flow that it carries.
    void CountFrame(const Frame& frame, std::initializer_list<uint64_t Counters::*> fields);

    CounterTables m_tables;                          ///< The results
    PacketCounts m_packetCounts;                     ///< More results
    Counters m_noFlow;                               ///< Takes the share of packets that are not IP
    std::vector<Flow> m_flows{{&m_noFlow, nullptr}}; ///< By Stamp::Fields::flow
    std::map<FlowKey, uint32_t> m_flowIndices;       ///< Into m_flows
    std::unordered_map<uint64_t, Record> m_records;  ///< By Stamp::Fields::id
    std::map<Address, uint32_t> m_eveAddresses;      ///< See AddEavesdropperAddress()
    uint64_t m_lastId{0};                            ///< Of the last stamp
    Time m_nextSweep;                                ///< Until then, Sweep() does nothing
};

} // namespace ns3::wiretap

#endif // WIRETAP_LEDGER_H
