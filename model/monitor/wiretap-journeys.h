// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_JOURNEYS_H
#define WIRETAP_JOURNEYS_H

#include "wiretap-flow-table.h"
#include "wiretap-ledger.h"
#include "wiretap-repetitions.h"

namespace ns3::wiretap
{

/**
 * Follows packets from where they are made to the application that gets them, and finds out which
 * earlier packets a new one wraps, quotes or sends on.
 */
class Journeys
{
  public:
    /// All but the resolver must outlive it.
    Journeys(Scoreboard& scoreboard,
             Ledger& ledger,
             Symptoms& symptoms,
             const Stamper& stamper,
             FlowTable::Resolver resolver);

    /// @name The IP layer
    /// @{

    /// A node makes a packet, which starts at the transport header.
    void OnSend(uint32_t node, const FlowKey& key, const Packet& packet, uint32_t ipHeaderBytes);

    /// A packet comes in from a device, which is virtual if it only hands on what others brought.
    void OnReceive(uint32_t node, Ptr<const Packet> packet, bool isVirtual);

    /// A packet goes out through a virtual device.
    void OnTunnel(uint32_t node, const Packet& packet);

    /// A packet, which starts at the transport header, reaches its destination.
    void OnArrive(uint32_t node, const FlowKey& key, const Packet& packet, uint32_t ipHeaderBytes);

    /// A packet is dropped.
    void OnDiscard(const Packet& packet, std::optional<Obstacle> obstacle);

    /// @}
    /// @name Devices
    /// @{

    /// A wiretap device is handed a packet, by its node's IP layer or else directly.
    /// One that it had before the monitor began to look may have been sent already.
    void OnOffer(const HopPacket& hop, bool isFromIp, bool hasUnseenPast = false);

    /// A packet has crossed a wiretap link.
    void OnHop(const HopPacket& hop, uint32_t node);

    /// Another kind of device sends a packet.
    void OnForeignSend(uint32_t node, const Packet& packet, bool isSafe);

    /// Another kind of device has a packet from its medium.
    void OnForeignReceive(uint32_t node, const Packet& packet, bool isSafe);

    /// @}

    /// Counts the last arrival, which waits in case its port turns out to be closed.
    void Flush();

  private:
    /// A node and a simulator's event: what happens within one is taken to belong together.
    using Moment = std::pair<uint32_t, uint64_t>;

    /// The last packet that reached a destination.
    struct Delivery
    {
        Moment moment{NO_NODE, 0};                 ///< When and where
        Ptr<const Packet> packet;                  ///< A copy, from the transport header on
        uint32_t headerBytes{0};                   ///< Before its content
        bool isSyn{false};                         ///< Whether it asked for a TCP connection
        std::optional<FlowTable::Arrival> pending; ///< Until Flush()
    };

    /// @return the present at a node
    static Moment Now(uint32_t node);

    /// Marks on an ICMP error what it quotes, and learns from it why a packet did not get through.
    void ReadError(uint32_t node, const TransportHeader& header, const Packet& packet);

    /**
     * Marks on a packet without tags what it repeats of those that its node's applications got.
     * @param node makes it
     * @param packet the packet
     * @param header its transport header, which is empty if it has none
     * @param sink where it goes, or NO_NODE
     * @return all that it carries
     */
    Cargo FindRepetitions(uint32_t node,
                          const Packet& packet,
                          const TransportHeader& header,
                          const std::function<uint32_t()>& findSink);

    /// Keeps a packet that an application gets now, in case it is sent on.
    void Remember(uint32_t node, const Packet& packet, const TransportHeader& header);

    /// Stamps a packet that a node makes of its own bytes and of those that it got. @return the
    /// stamp
    Stamp Open(uint32_t node,
               const Packet& packet,
               const Cargo& cargo,
               Stamp stamp,
               bool isUntraced);

    /// Notes on a packet that an application gets it. @return that arrival
    FlowTable::Arrival Arrive(uint32_t node, const Packet& packet, Cargo cargo, const Stamp& stamp);

    /// Counts an arrival, and those that it releases.
    void Deliver(FlowTable::Arrival arrival);

    /// Records that a packet is on its way now, if it is a user's payload.
    void NoteTraffic(const Stamp& stamp);

    Scoreboard& m_scoreboard;       ///< Names the scopes
    Ledger& m_ledger;               ///< Takes what happens
    Symptoms& m_symptoms;           ///< Takes what goes wrong
    const Stamper& m_stamper;       ///< Reads the packets
    FlowTable::Resolver m_resolver; ///< Finds an address's node
    FlowTable m_flows;              ///< Places the payloads

    std::unordered_map<uint32_t, Repetitions> m_repetitions; ///< By node
    Delivery m_delivery;                                     ///< The last one
    Moment m_receivedAt{NO_NODE, 0};                         ///< Of the last packet from a device
    Ptr<const Packet> m_received;                            ///< That packet
    Moment m_tunnelledAt{NO_NODE, 0}; ///< Of the last packet into a virtual device
    uint32_t m_tunnelledBytes{0};     ///< Its size
};

} // namespace ns3::wiretap

#endif // WIRETAP_JOURNEYS_H
