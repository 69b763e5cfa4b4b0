// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-frame-counter.h"

namespace ns3::wiretap
{
namespace
{

/// @return the share of its packet that a fragment is
double
GetPart(const Fragment& fragment)
{
    return fragment.bytes > 0 ? 1.0 * fragment.bytes / fragment.packet->GetSize() : 1;
}

} // namespace

FrameCounter::FrameCounter(Scoreboard& scoreboard,
                           Ledger& ledger,
                           Symptoms& symptoms,
                           const Stamper& stamper)
    : m_scoreboard(scoreboard),
      m_ledger(ledger),
      m_symptoms(symptoms),
      m_stamper(stamper)
{
}

void
FrameCounter::OnUpdate(const PrecoderUpdate& update, uint32_t channel)
{
    const ScopeId id = m_scoreboard.GetLink(update.txNode, update.rxNode);
    for (const ScopeId scope : {Scoreboard::TOTAL, id})
    {
        Counters& counters = m_scoreboard.Count(scope);
        ++counters.updates;
        counters.secrecyRateSum += update.secrecyRate;
        counters.nonzeroUpdates += update.secrecyRate > 0 ? 1 : 0;
        counters.sendingUpdates += update.confidentialRate > 0 ? 1 : 0;
    }
    Link& link = m_links[id];
    link.targetOutage = update.targetOutage;
    link.isPlanUsed = false;
    link.hasRate = link.hasRate || update.confidentialRate > 0;
    if (m_scoreboard.IsCounting())
    {
        m_symptoms.isOverheard[channel] |= update.eavesdroppers > 0;
    }
}

bool
FrameCounter::HasSilentLink() const
{
    return std::any_of(m_links.begin(), m_links.end(), [](const auto& entry) {
        return !entry.second.hasRate && !entry.second.isPlanUsed;
    });
}

ScopeId
FrameCounter::GetScope(uint32_t flow) const
{
    return flow == NO_FLOW ? Scoreboard::NOBODY : m_ledger.GetAccounts().GetEnds(flow).scope;
}

FrameCounter::Flight&
FrameCounter::GetFlight(const Frame& frame, ScopeId link)
{
    return m_flights[{link, frame.sequence}];
}

void
FrameCounter::OnSent(const Frame& frame)
{
    const bool isConfidential = frame.kind == FrameKind::CONFIDENTIAL;
    std::map<uint32_t, int64_t> bytes;
    for (const Fragment& fragment : frame.fragments)
    {
        const Cargo cargo = m_stamper.Read(*fragment.packet);
        bytes[cargo.payloads.empty() ? NO_FLOW : cargo.payloads.back().stamp.flow] +=
            fragment.bytes;
        if (!isConfidential)
        {
            m_ledger.Publish(cargo);
        }
    }
    if (!isConfidential && frame.kind != FrameKind::PUBLIC)
    {
        return;
    }

    const ScopeId id = m_scoreboard.GetLink(frame.txNode, frame.rxNode);
    const auto count = [&](ScopeId scope) {
        Counters& counters = m_scoreboard.Count(scope);
        ++counters.frames;
        counters.confidentialFrames += isConfidential ? 1 : 0;
    };
    count(Scoreboard::TOTAL);
    count(id);
    for (const auto& [flow, size] : bytes)
    {
        count(GetScope(flow));
    }
    Flight& flight = GetFlight(frame, id);
    flight.bytes = std::move(bytes);
    if (!isConfidential)
    {
        return;
    }
    Link& link = m_links[id];
    const bool isFirst = !std::exchange(link.isPlanUsed, true);
    if (link.targetOutage > 0 && m_scoreboard.IsCounting())
    {
        flight.targetOutage = link.targetOutage;
        ++m_symptoms.targetedFrames;
        m_symptoms.targetedTrials += isFirst || m_symptoms.targetedTrials == 0 ? 1 : 0;
        m_symptoms.expectedLeaks += link.targetOutage;
    }
}

void
FrameCounter::OnLeaked(const Frame& frame, const std::vector<Leak>& leaks)
{
    const ScopeId link = m_scoreboard.GetLink(frame.txNode, frame.rxNode);
    Flight& flight = GetFlight(frame, link);
    for (const Fragment& fragment : frame.fragments)
    {
        const Cargo cargo = m_stamper.Read(*fragment.packet);
        const auto scopes = m_ledger.Overhear(cargo, GetPart(fragment), leaks, link);
        flight.leaked.insert(scopes.begin(), scopes.end());
        if (!scopes.empty() && !cargo.payloads.empty())
        {
            flight.leaked.insert(GetScope(cargo.payloads.back().stamp.flow));
        }
    }
    for (const ScopeId scope : flight.leaked)
    {
        ++m_scoreboard.Count(scope).leakedFrames;
    }
    m_symptoms.targetedLeaks += flight.targetOutage > 0 ? 1 : 0;
}

void
FrameCounter::OnLost(const Frame& frame)
{
    if (frame.kind != FrameKind::CONFIDENTIAL && frame.kind != FrameKind::PUBLIC)
    {
        return;
    }
    const ScopeId link = m_scoreboard.GetLink(frame.txNode, frame.rxNode);
    ++m_scoreboard.Count(Scoreboard::TOTAL).lostFrames;
    ++m_scoreboard.Count(link).lostFrames;
    for (const auto& [flow, bytes] : GetFlight(frame, link).bytes)
    {
        ++m_scoreboard.Count(GetScope(flow)).lostFrames;
    }
    m_flights.erase({link, frame.sequence});
}

std::set<ScopeId>
FrameCounter::FindOutsiders(ScopeId link, uint32_t flow) const
{
    const uint32_t node = m_scoreboard.GetLabel(link).node;
    const auto ends = flow == NO_FLOW ? Accounts::Ends{0, NO_NODE, NO_NODE}
                                      : m_ledger.GetAccounts().GetEnds(flow);
    std::set<ScopeId> scopes;
    for (const uint32_t eve : m_ledger.GetCollusion().FindOutsiders(node, ends.source, ends.sink))
    {
        scopes.insert(m_scoreboard.GetEavesdropper(eve));
    }
    return scopes;
}

void
FrameCounter::AddSecret(ScopeId link, uint32_t flow, int64_t bytes)
{
    for (const ScopeId scope : {Scoreboard::TOTAL, link, GetScope(flow)})
    {
        m_scoreboard.Correct(scope).secretFrameBytes += scope == Scoreboard::NOBODY ? 0 : bytes;
    }
}

void
FrameCounter::OnReceived(const Frame& frame)
{
    if (frame.kind != FrameKind::CONFIDENTIAL && frame.kind != FrameKind::PUBLIC)
    {
        return;
    }
    const ScopeId link = m_scoreboard.GetLink(frame.txNode, frame.rxNode);
    // The rest of a packet may never come. One that is completed is a hop.
    for (const Fragment& fragment : frame.fragments)
    {
        if (fragment.offset + fragment.bytes < fragment.packet->GetSize())
        {
            m_ledger.Decode(m_stamper.Read(*fragment.packet),
                            frame.rxNode,
                            GetPart(fragment),
                            link);
        }
    }

    const Flight flight = std::move(GetFlight(frame, link));
    m_flights.erase({link, frame.sequence});
    if (frame.kind != FrameKind::CONFIDENTIAL || !m_scoreboard.IsCounting())
    {
        return;
    }
    for (const auto& [flow, bytes] : flight.bytes)
    {
        std::set<ScopeId> knowers = FindOutsiders(link, flow);
        auto& [secret, all] = m_links[link].received[flow];
        if (knowers.empty())
        {
            all += bytes;
            if (flight.leaked.count(Scoreboard::TOTAL) == 0)
            {
                secret += bytes;
                AddSecret(link, flow, bytes);
            }
        }
        m_scoreboard.Count(Scoreboard::NOBODY).secretFrameBytes += bytes;
        knowers.insert(flight.leaked.begin(), flight.leaked.end());
        for (const ScopeId scope : knowers)
        {
            if (m_scoreboard.GetLabel(scope).kind == Scoreboard::EAVESDROPPER)
            {
                m_scoreboard.Count(scope).secretFrameBytes -= bytes;
            }
        }
    }
}

void
FrameCounter::Reconsider()
{
    for (auto& [id, link] : m_links)
    {
        for (auto& [flow, received] : link.received)
        {
            if (const auto outsiders = FindOutsiders(id, flow); !outsiders.empty())
            {
                const auto [secret, all] = std::exchange(received, {});
                AddSecret(id, flow, -secret);
                for (const ScopeId scope : outsiders)
                {
                    m_scoreboard.Correct(scope).secretFrameBytes -= all;
                }
            }
        }
    }
}

} // namespace ns3::wiretap
