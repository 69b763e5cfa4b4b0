// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_AUDITOR_H
#define WIRETAP_AUDITOR_H

#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/packet.h"

#include <map>
#include <optional>
#include <set>
#include <vector>

namespace ns3::wiretap::test
{

/**
 * Finds out what arrived in secret from the packets' bytes alone, with no tags and none of the
 * monitor's code. Every eight bytes of a payload name their flow and their place in it.
 */
class Auditor
{
  public:
    static constexpr uint32_t WORD_BYTES = 8; ///< Sizes must be multiples of this

    /// What the sinks got, in bytes.
    struct Verdict
    {
        uint64_t delivered{0}; ///< All of it
        uint64_t secret{0};    ///< What no outsider can know
    };

    /// @param source the node that makes the payload
    /// @param sink the node that it is for
    /// @param datagramBytes the size of UDP's datagrams, each of which leaks as one; 0 for TCP
    /// @return the new flow's number
    uint32_t AddFlow(uint32_t source, uint32_t sink, uint32_t datagramBytes);

    /// @return a flow's next payload
    Ptr<Packet> MakePayload(uint32_t flow, uint32_t bytes);

    /// Records what a flow's sink gets. TCP may hand it over in any pieces.
    void Receive(uint32_t flow, const Packet& packet);

    /// Records whether a proxy has a packet that it has not sent on, and so is its last
    /// application.
    void Hold(uint32_t node, const Packet& packet, bool isHeld);

    /// Searches all that a device sends and receives. Wi-Fi is open unless it is encrypted.
    void Watch(Ptr<NetDevice> device, bool isEncrypted = false);

    /// Takes a node as an eavesdropper's, from the beginning on.
    void Distrust(uint32_t node, uint32_t group);

    /// @return the sums, against all eavesdroppers or against one
    Verdict Judge(std::optional<uint32_t> eve = {}) const;

  private:
    static constexpr uint32_t EVERYBODY = UINT32_MAX; ///< Knows what is sent in the clear

    /// One source's payload.
    struct Flow
    {
        uint32_t source;                                  ///< A node
        uint32_t sink;                                    ///< A node
        uint32_t unitWords;                               ///< How many words leak as one
        uint32_t sentWords{0};                            ///< So far
        std::vector<uint8_t> received{};                  ///< By the sink
        std::map<uint32_t, uint32_t> holders{};           ///< By word: the proxy that holds it
        std::set<uint32_t> crossed{};                     ///< The units that had a confidential hop
        std::map<uint32_t, std::set<uint32_t>> knowers{}; ///< By unit: the nodes that saw it
    };

    /// Records that a node has seen every word in a packet.
    void Search(const Packet& packet, uint32_t node);

    /// @return whether no eavesdropper, or not this one, knows a word that ended at a node
    bool IsSecret(const Flow& flow, uint32_t word, uint32_t end, std::optional<uint32_t> eve) const;

    /// @return whether one eavesdropper learns what a node knows
    bool Tells(uint32_t node, uint32_t eve) const;

    std::vector<Flow> m_flows;             ///< By number
    std::map<uint32_t, uint32_t> m_groups; ///< Of the eavesdroppers' nodes
};

} // namespace ns3::wiretap::test

#endif // WIRETAP_AUDITOR_H
