// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_OBSERVER_H
#define WIRETAP_OBSERVER_H

#include "wiretap-node-probe.h"

namespace ns3::wiretap
{

/**
 * All that the monitor knows of a simulation:
 *
 *     NodeProbe → Journeys, FrameCounter → Ledger → Accounts → Scoreboard
 */
class Observer
{
  public:
    Observer();

    /// Connects to the nodes, and to the parts of nodes, that are new. Aborts if it cannot see all.
    void Discover();

    /// Brings the scoreboard up to date with the last arrival, and with who is trusted.
    void Settle();

    /// @return the counters
    Scoreboard& GetScoreboard();

    /// @return the unicast packets so far
    PacketCounts GetPacketCounts() const;

    /// @return the warnings that a report calls for, by their kind
    std::map<std::string, std::string> Diagnose(const SecrecyReport& report) const;

  private:
    /// @return the node that has an IP address, or NO_NODE
    uint32_t FindNode(const Address& address);

    /// Finds the eavesdroppers, and what the warnings need to know of them.
    void FindEavesdroppers();

    /// Counts what the devices have drawn since the last call.
    void CountEnergy();

    double m_energyJ{0};                  ///< What they had drawn then
    Scoreboard m_scoreboard;              ///< The results
    PacketCounts m_counts;                ///< More results
    Symptoms m_symptoms;                  ///< Reasons to doubt them
    Stamper m_stamper;                    ///< Reads the packets
    Ledger m_ledger;                      ///< Knows what is secret
    Journeys m_journeys;                  ///< Follows the packets
    FrameCounter m_frames;                ///< Follows the frames
    NodeProbe::Sinks m_sinks;             ///< The last three, for the probes
    std::deque<NodeProbe> m_probes;       ///< By node
    std::map<Address, uint32_t> m_owners; ///< See FindNode()
    std::map<uint32_t, std::shared_ptr<const std::map<std::string, std::string>>>
        m_mediumWarnings; ///< By channel with an eavesdropper
};

} // namespace ns3::wiretap

#endif // WIRETAP_OBSERVER_H
