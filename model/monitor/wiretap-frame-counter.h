// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FRAME_COUNTER_H
#define WIRETAP_FRAME_COUNTER_H

#include "wiretap-ledger.h"
#include "wiretap-symptoms.h"

namespace ns3::wiretap
{

/// Counts plans and frames, and tells the ledger what the frames gave away.
class FrameCounter
{
  public:
    /// All of them must outlive the counter.
    FrameCounter(Scoreboard& scoreboard,
                 Ledger& ledger,
                 Symptoms& symptoms,
                 const Stamper& stamper);

    /// @{
    /// The sinks of the planner's and the PHY's trace sources.
    void OnUpdate(const PrecoderUpdate& update, uint32_t channel);
    void OnSent(const Frame& frame);
    void OnLeaked(const Frame& frame, const std::vector<Leak>& leaks);
    void OnReceived(const Frame& frame);
    void OnLost(const Frame& frame);
    /// @}

    /// Takes back the secret frames of the past whose receivers are no longer trusted.
    void Reconsider();

    /// @return whether some link has had plans, and never one that let it send
    bool HasSilentLink() const;

  private:
    static constexpr uint32_t NO_FLOW = UINT32_MAX; ///< For bytes without a stamp

    /// A unicast data frame, from its start until it is decoded or lost.
    struct Flight
    {
        std::map<uint32_t, int64_t> bytes; ///< By flow
        std::set<ScopeId> leaked;          ///< The scopes in which it is in secrecy outage
        double targetOutage{0};            ///< Of its plan
    };

    /// What is kept of a link.
    struct Link
    {
        double targetOutage{0}; ///< Of its last plan
        bool isPlanUsed{false}; ///< Whether a frame has been sent under that plan
        bool hasRate{false};    ///< Whether any plan let it send

        /// By flow: the decoded bytes that count as secret, and all decoded bytes.
        std::map<uint32_t, std::pair<int64_t, int64_t>> received;
    };

    /// @return a frame's entry, which is made if the monitor missed its start
    Flight& GetFlight(const Frame& frame, ScopeId link);

    /// @return the eavesdroppers' scopes for which a link's receiver must not know a flow
    std::set<ScopeId> FindOutsiders(ScopeId link, uint32_t flow) const;

    /// @return a flow's scope, or NOBODY, whose frames are not reported
    ScopeId GetScope(uint32_t flow) const;

    /// Adds to the secret frames' bytes in the total, on a link and in a flow.
    void AddSecret(ScopeId link, uint32_t flow, int64_t bytes);

    Scoreboard& m_scoreboard;                                 ///< Takes the counts
    Ledger& m_ledger;                                         ///< Takes the leaks
    Symptoms& m_symptoms;                                     ///< Takes the outages' targets
    const Stamper& m_stamper;                                 ///< Reads the packets
    std::unordered_map<ScopeId, Link> m_links;                ///< By scope
    std::map<std::pair<ScopeId, uint64_t>, Flight> m_flights; ///< By link and sequence number
};

} // namespace ns3::wiretap

#endif // WIRETAP_FRAME_COUNTER_H
