// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SCOREBOARD_H
#define WIRETAP_SCOREBOARD_H

#include "wiretap-report.h"

#include <deque>
#include <unordered_map>
#include <vector>

namespace ns3::wiretap
{

/// The running sums of one scope. They are signed, since later events can take a delivery back.
struct Counters
{
    int64_t deliveredPackets{0};   ///< Confidential packets that reached an application
    int64_t deliveredBytes{0};     ///< Their payload, each byte once
    int64_t exposedBytes{0};       ///< The part of it that is known not to be secret
    int64_t unaccountedBytes{0};   ///< The part of the rest whose journey was not followed
    double delaySumS{0};           ///< Their delays
    double leakedBits{0};          ///< What eavesdroppers learnt
    int64_t frames{0};             ///< Unicast data frames sent
    int64_t lostFrames{0};         ///< Those not decoded
    int64_t confidentialFrames{0}; ///< Those that were confidential
    int64_t leakedFrames{0};       ///< Those in secrecy outage
    int64_t secretFrameBytes{0};   ///< What the decoded ones that did not leak carried
    int64_t updates{0};            ///< Plans
    int64_t nonzeroUpdates{0};     ///< Those with a positive secrecy rate
    int64_t sendingUpdates{0};     ///< Those that let the link send
    double secrecyRateSum{0};      ///< Their secrecy rates
    double energyJ{0};             ///< In the total only
};

using ScopeId = uint32_t; ///< Names a row of the Scoreboard

/**
 * The counters of every scope, and the reports that follow from them.
 *
 * An eavesdropper's counters hold only how she differs from one who hears nothing, NOBODY, so that
 * a packet costs nothing for those whom it does not concern.
 */
class Scoreboard
{
  public:
    static constexpr ScopeId TOTAL = 0;  ///< All traffic against all eavesdroppers
    static constexpr ScopeId NOBODY = 1; ///< All traffic against an eavesdropper who hears nothing

    /// Of the flows that were idle in a sample, it lists this many: those that were active last.
    static constexpr size_t IDLE_FLOWS = 64;

    /// What a scope is.
    enum Kind
    {
        SUM,
        LINK,
        EAVESDROPPER,
        FLOW
    };

    /// A scope's name.
    struct Label
    {
        Kind kind{SUM};         ///< What it is
        uint32_t node{NO_NODE}; ///< An eavesdropper, or a link's receiver
        uint32_t txNode{0};     ///< A link's sender
        FlowKey flow{};         ///< A flow's five-tuple
    };

    Scoreboard();

    /// @{
    /// @return a scope, which is added if it is new
    ScopeId GetLink(uint32_t txNode, uint32_t rxNode);
    ScopeId GetEavesdropper(uint32_t node);
    ScopeId AddFlow(const FlowKey& key);
    /// @}

    /// Has a flow reported from now on.
    void Show(ScopeId flow);

    /// @return whether a scope is reported
    bool IsShown(ScopeId scope) const;

    /// @return what a scope is
    const Label& GetLabel(ScopeId scope) const;

    /// Begins or ends the measured time.
    void SetCounting(bool isCounting);

    /// @return whether this is the measured time
    bool IsCounting() const;

    /// @return where to count what happens now; outside the measured time that is nowhere
    Counters& Count(ScopeId scope);

    /// @return where to correct what has been counted, at any time
    Counters& Correct(ScopeId scope);

    /// @return all that has been counted, over this time span
    SecrecyReport GetReport(Time start, Time end) const;

    /// @return what has been counted since the last sample, over this time span
    SecrecyReport TakeSample(Time start, Time end);

  private:
    /// One row.
    struct Scope
    {
        Label label;            ///< Its name
        Counters now{};         ///< So far
        Counters atSample{};    ///< At the end of the last sample
        uint64_t lastActive{0}; ///< The last sample in which it changed
        bool isShown{true};     ///< Whether it is reported
        bool isListed{false};   ///< Of a flow: whether it is in m_listedFlows
    };

    /// @return the id of a new scope
    ScopeId Add(const Label& label);

    /// Adds a scope to a report, in total or since the last sample.
    void Enter(SecrecyReport& report, ScopeId id, bool isSample) const;

    std::deque<Scope> m_scopes;                    ///< By id
    std::unordered_map<uint64_t, ScopeId> m_links; ///< By sender and receiver
    std::map<uint32_t, ScopeId> m_eavesdroppers;   ///< By node
    std::vector<ScopeId> m_alwaysListed;           ///< All scopes but the flows
    std::vector<ScopeId> m_listedFlows;            ///< Those that the next sample may list
    uint64_t m_sample{0};                          ///< Counts the samples
    bool m_isCounting{false};                      ///< See SetCounting()
    Counters m_nowhere;                            ///< See Count()
};

} // namespace ns3::wiretap

#endif // WIRETAP_SCOREBOARD_H
