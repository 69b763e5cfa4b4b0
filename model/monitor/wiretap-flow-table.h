// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FLOW_TABLE_H
#define WIRETAP_FLOW_TABLE_H

#include "wiretap-accounts.h"
#include "wiretap-symptoms.h"

#include "ns3/wiretap-transport-header.h"

namespace ns3::wiretap
{

/// Tells the flows apart, and gives each packet's payload its place within its flow.
class FlowTable
{
  public:
    /// Gives the node that has an IP address, or NO_NODE.
    using Resolver = std::function<uint32_t(const Address&)>;

    /// A packet that has reached its destination's IP layer.
    struct Arrival
    {
        Stamp stamp;      ///< Its own
        Cargo cargo;      ///< All that it carries
        double delayS{0}; ///< Since the source of its oldest bytes sent them
        Time time;        ///< When it arrived
    };

    /// The first three must outlive the table.
    FlowTable(Scoreboard& scoreboard, Accounts& accounts, Symptoms& symptoms, Resolver resolver);

    /// @return the stamp, but for its id, of an IP packet that starts at this transport header
    Stamp Place(FlowKey key,
                uint32_t source,
                const TransportHeader& header,
                uint32_t bytes,
                uint32_t ipHeaderBytes);

    /// @return the same for a packet that is handed straight to a device
    Stamp Place(const HopPacket& hop);

    /// @return whether a packet's payload may have been sent before the monitor began to look
    bool HasUnseenPast(const Stamp& stamp) const;

    /// @return whether an application has had a packet's payload already
    bool IsRepeat(const Stamp& stamp) const;

    /// @return whether a flow is a user's, and not that of a routing or control protocol
    bool IsUsers(uint32_t flow) const;

    /// @return the packets that an application gets now, which TCP holds back behind a gap
    std::vector<Arrival> Release(Arrival arrival);

  private:
    /// How far a flow has come. It starves at the odd stages.
    enum Stage
    {
        UNUSED,
        CONNECTING,
        CONNECTED,
        SENDING,
        DELIVERING
    };

    /// What is kept of a flow.
    struct Flow
    {
        bool isTcp{false};                  ///< Whether its payload is one stream
        bool isUsers{true};                 ///< See IsUsers()
        bool hasSyn{false};                 ///< Whether its connection was seen to open
        Stage stage{UNUSED};                ///< See Advance()
        uint32_t lastSequence{0};           ///< Of the last TCP segment sent
        uint64_t position{0};               ///< The same without wrapping; or of the next payload
        uint64_t controlPackets{0};         ///< Those without payload
        uint64_t released{0};               ///< Up to where the application has TCP's payload
        std::map<uint64_t, Arrival> held{}; ///< TCP's segments beyond that, by position
    };

    /// @return the index of a new flow
    uint32_t Add(const Accounts::Ends& ends, Flow flow);

    /// @return a stamp for the next packet of a flow
    Stamp MakeStamp(uint32_t index, Stamp::Kind kind, uint32_t payloadBytes, uint32_t bytes);

    /// Takes a flow to a stage, unless it is further.
    void Advance(Flow& flow, Stage stage);

    Scoreboard& m_scoreboard; ///< Has a scope for each
    Accounts& m_accounts;     ///< Gives their indices
    Symptoms& m_symptoms;     ///< Counts those that starve
    Resolver m_resolver;      ///< Finds their ends
    std::deque<Flow> m_flows; ///< By index
    /// Their indices, by five-tuple and source: every node has the same loopback address.
    std::map<std::pair<FlowKey, uint32_t>, uint32_t> m_ipFlows;
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> m_rawFlows; ///< By sender and receiver
};

} // namespace ns3::wiretap

#endif // WIRETAP_FLOW_TABLE_H
