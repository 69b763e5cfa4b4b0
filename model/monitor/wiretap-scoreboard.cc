// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-scoreboard.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace
{

double
Ratio(double part, double whole)
{
    return whole > 0 ? part / whole : 0;
}

SecrecyMetrics
MakeMetrics(const Counters& then, const Counters& now, double seconds)
{
    // A span can take back more than it delivers.
    const auto change = [&](auto Counters::*field) {
        return std::max(0.0, static_cast<double>(now.*field - then.*field));
    };
    const auto countSecret = [](const Counters& counters) {
        return counters.deliveredBytes - counters.exposedBytes - counters.unaccountedBytes;
    };
    const double bytes = change(&Counters::deliveredBytes);
    const double unaccounted = std::min(bytes, change(&Counters::unaccountedBytes));
    const double secret = std::clamp(static_cast<double>(countSecret(now) - countSecret(then)),
                                     0.0,
                                     bytes - unaccounted);

    SecrecyMetrics metrics;
    metrics.deliveredPackets = static_cast<uint64_t>(change(&Counters::deliveredPackets));
    metrics.frames = now.frames - then.frames;
    metrics.confidentialFrames = now.confidentialFrames - then.confidentialFrames;
    metrics.updates = now.updates - then.updates;
    metrics.goodputBps = Ratio(8 * bytes, seconds);
    metrics.secrecyThroughputBps = Ratio(8 * secret, seconds);
    metrics.unaccountedBps = Ratio(8 * unaccounted, seconds);
    metrics.secretFrameThroughputBps = Ratio(8 * change(&Counters::secretFrameBytes), seconds);
    metrics.leakedBits = change(&Counters::leakedBits);
    metrics.secrecyOutage =
        Ratio(change(&Counters::leakedFrames), change(&Counters::confidentialFrames));
    metrics.connectionOutage = Ratio(change(&Counters::lostFrames), change(&Counters::frames));
    metrics.meanSecrecyRate = Ratio(change(&Counters::secrecyRateSum), change(&Counters::updates));
    metrics.nonzeroSecrecy = Ratio(change(&Counters::nonzeroUpdates), change(&Counters::updates));
    metrics.sendingShare = Ratio(change(&Counters::sendingUpdates), change(&Counters::updates));
    metrics.meanDelayS = Ratio(change(&Counters::delaySumS), change(&Counters::deliveredPackets));
    metrics.energyJ = change(&Counters::energyJ);
    metrics.secretBitsPerJoule = Ratio(8 * secret, metrics.energyJ);
    return metrics;
}

/// @return all traffic, with only one eavesdropper's leaks
Counters
ViewOf(Counters total, const Counters& nobody, const Counters& eve)
{
    total.exposedBytes = nobody.exposedBytes + eve.exposedBytes;
    total.unaccountedBytes = nobody.unaccountedBytes + eve.unaccountedBytes;
    total.secretFrameBytes = nobody.secretFrameBytes + eve.secretFrameBytes;
    total.leakedBits = eve.leakedBits;
    total.leakedFrames = eve.leakedFrames;
    total.updates = 0;
    total.energyJ = 0;
    return total;
}

} // namespace

Scoreboard::Scoreboard()
{
    Add({}); // TOTAL
    Add({}); // NOBODY
}

ScopeId
Scoreboard::Add(const Label& label)
{
    const auto id = static_cast<ScopeId>(m_scopes.size());
    m_scopes.push_back({label});
    if (label.kind != FLOW)
    {
        m_alwaysListed.push_back(id);
    }
    return id;
}

ScopeId
Scoreboard::GetLink(uint32_t txNode, uint32_t rxNode)
{
    const auto [entry, isNew] = m_links.try_emplace(uint64_t{txNode} << 32 | rxNode);
    return isNew ? entry->second = Add({LINK, rxNode, txNode}) : entry->second;
}

ScopeId
Scoreboard::GetEavesdropper(uint32_t node)
{
    const auto [entry, isNew] = m_eavesdroppers.try_emplace(node);
    return isNew ? entry->second = Add({EAVESDROPPER, node}) : entry->second;
}

ScopeId
Scoreboard::AddFlow(const FlowKey& key)
{
    const ScopeId id = Add({FLOW, NO_NODE, 0, key});
    m_scopes[id].isShown = false;
    return id;
}

void
Scoreboard::Show(ScopeId flow)
{
    m_scopes[flow].isShown = true;
    Correct(flow);
}

bool
Scoreboard::IsShown(ScopeId scope) const
{
    return m_scopes[scope].isShown;
}

const Scoreboard::Label&
Scoreboard::GetLabel(ScopeId scope) const
{
    return m_scopes[scope].label;
}

void
Scoreboard::SetCounting(bool isCounting)
{
    m_isCounting = isCounting;
}

bool
Scoreboard::IsCounting() const
{
    return m_isCounting;
}

Counters&
Scoreboard::Count(ScopeId scope)
{
    return m_isCounting ? Correct(scope) : m_nowhere;
}

Counters&
Scoreboard::Correct(ScopeId id)
{
    Scope& scope = m_scopes[id];
    scope.lastActive = m_sample;
    if (scope.label.kind == FLOW && scope.isShown && !std::exchange(scope.isListed, true))
    {
        m_listedFlows.push_back(id);
    }
    return scope.now;
}

void
Scoreboard::Enter(SecrecyReport& report, ScopeId id, bool isSample) const
{
    const Scope& scope = m_scopes[id];
    const auto then = [&](ScopeId of) { return isSample ? m_scopes[of].atSample : Counters(); };
    const double seconds = (report.end - report.start).GetSeconds();
    const Label& label = scope.label;
    if (label.kind == EAVESDROPPER)
    {
        report.eavesdroppers[label.node] =
            MakeMetrics(ViewOf(then(TOTAL), then(NOBODY), then(id)),
                        ViewOf(m_scopes[TOTAL].now, m_scopes[NOBODY].now, scope.now),
                        seconds);
    }
    else if (id != NOBODY && scope.isShown)
    {
        (label.kind == LINK   ? report.links[{label.txNode, label.node}]
         : label.kind == FLOW ? report.flows[label.flow]
                              : report.total) = MakeMetrics(then(id), scope.now, seconds);
    }
}

SecrecyReport
Scoreboard::GetReport(Time start, Time end) const
{
    SecrecyReport report{start, end, {}, {}, {}, {}};
    for (ScopeId id = 0; id < m_scopes.size(); ++id)
    {
        Enter(report, id, false);
    }
    return report;
}

SecrecyReport
Scoreboard::TakeSample(Time start, Time end)
{
    std::stable_sort(m_listedFlows.begin(), m_listedFlows.end(), [this](ScopeId a, ScopeId b) {
        return m_scopes[a].lastActive > m_scopes[b].lastActive;
    });
    const size_t active =
        std::count_if(m_listedFlows.begin(), m_listedFlows.end(), [this](auto id) {
            return m_scopes[id].lastActive == m_sample;
        });
    for (; m_listedFlows.size() > active + IDLE_FLOWS; m_listedFlows.pop_back())
    {
        m_scopes[m_listedFlows.back()].isListed = false;
    }

    SecrecyReport report{start, end, {}, {}, {}, {}};
    std::vector<ScopeId> listed = m_alwaysListed;
    listed.insert(listed.end(), m_listedFlows.begin(), m_listedFlows.end());
    for (const ScopeId id : listed)
    {
        Enter(report, id, true);
    }
    for (const ScopeId id : listed)
    {
        m_scopes[id].atSample = m_scopes[id].now;
    }
    ++m_sample;
    return report;
}

} // namespace ns3::wiretap
