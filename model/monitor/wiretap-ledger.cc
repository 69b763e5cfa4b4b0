// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-ledger.h"

namespace ns3::wiretap
{
namespace
{

/// @return how much of a stamped packet is in the packet that carries it, which may be a fragment
double
GetCarriedShare(const Cargo& cargo, const Mark& mark)
{
    uint32_t start = mark.start;
    uint32_t end = mark.end;
    for (const Mark& other : cargo.payloads)
    {
        start = std::min(start, other.start);
        end = std::max(end, other.end);
    }
    // The carrier's headers are shared out among the payloads.
    const double bytes = 1.0 * cargo.bytes * (mark.end - mark.start) / std::max(1U, end - start);
    return std::min(1.0, bytes / mark.stamp.totalBytes);
}

void
AddLeak(Fate& fate, ScopeId scope, double share)
{
    double& sum = fate.GetLeak(scope);
    sum = std::min(1.0, sum + share);
}

template <typename Value>
void
AddOnce(std::vector<Value>& values, const Value& value)
{
    if (std::find(values.begin(), values.end(), value) == values.end())
    {
        values.push_back(value);
    }
}

} // namespace

Ledger::Ledger(Scoreboard& scoreboard)
    : m_scoreboard(scoreboard),
      m_accounts(scoreboard)
{
}

Accounts&
Ledger::GetAccounts()
{
    return m_accounts;
}

const Collusion&
Ledger::GetCollusion() const
{
    return m_collusion;
}

bool
Ledger::IsAnswer(uint32_t flow, uint32_t other) const
{
    const auto& there = m_accounts.GetEnds(other);
    const auto& back = m_accounts.GetEnds(flow);
    return flow != other && back.source == there.sink && back.sink == there.source;
}

uint32_t
Ledger::GetSink(const Fate& fate) const
{
    return fate.hasManyEnds ? NO_NODE : m_accounts.GetEnds(fate.leg).sink;
}

std::vector<uint32_t>
Ledger::FindOutsiders(const Fate& fate, uint32_t flow, uint32_t node) const
{
    return m_collusion.FindOutsiders(node, m_accounts.GetEnds(flow).source, GetSink(fate));
}

void
Ledger::Tell(Fate& fate, uint32_t flow, uint32_t node, double share, ScopeId link)
{
    fate.knowers = m_accounts.GetSets().Add(fate.knowers, node);
    const auto outsiders = FindOutsiders(fate, flow, node);
    for (const uint32_t outsider : outsiders)
    {
        AddLeak(fate, m_scoreboard.GetEavesdropper(outsider), share);
    }
    if (!outsiders.empty())
    {
        AddLeak(fate, Scoreboard::TOTAL, share);
        if (link != Scoreboard::TOTAL)
        {
            AddLeak(fate, link, share);
        }
    }
}

bool
Ledger::Distrust(const std::map<uint32_t, uint32_t>& groups)
{
    bool isNews = false;
    for (const auto& [node, group] : groups)
    {
        m_scoreboard.GetEavesdropper(node);
        isNews = m_collusion.Add(node, group) || isNews;
    }
    if (isNews)
    {
        m_accounts.UpdateAll([this](Fate& fate, uint32_t flow) { Reconsider(fate, flow); });
    }
    return isNews;
}

void
Ledger::Reconsider(Fate& fate, uint32_t flow)
{
    for (const auto& [scope, share] : std::vector(fate.leaks))
    {
        const auto& label = m_scoreboard.GetLabel(scope);
        if (label.kind == Scoreboard::EAVESDROPPER)
        {
            for (const uint32_t partner : FindOutsiders(fate, flow, label.node))
            {
                double& known = fate.GetLeak(m_scoreboard.GetEavesdropper(partner));
                known = std::max(known, share);
            }
        }
    }
    SetTable& sets = m_accounts.GetSets();
    for (const uint32_t node : sets.Get(fate.knowers))
    {
        Tell(fate, flow, node, 1, Scoreboard::TOTAL);
    }
    for (const ScopeId scope : sets.Get(fate.credits))
    {
        const auto& label = m_scoreboard.GetLabel(scope);
        if (label.kind == Scoreboard::LINK)
        {
            Tell(fate, flow, label.node, 1, scope);
        }
    }
}

void
Ledger::Open(const Mark& mark, const Cargo& repeated, bool isUntraced)
{
    const Stamp& stamp = mark.stamp;
    m_accounts.Update(mark, [&](Fate& fate) {
        fate.isUntraced = fate.isUntraced || isUntraced;
        fate.isSettled = false;
        Tell(fate, stamp.flow, m_accounts.GetEnds(stamp.flow).source, 1, Scoreboard::TOTAL);
    });
    const uint32_t headerBytes = stamp.stampedBytes - stamp.payloadBytes;
    for (const Mark& other : repeated.payloads)
    {
        const uint32_t start = std::max(other.start, headerBytes);
        if (start < other.end)
        {
            Mark part = mark;
            part.stamp.position += start - headerBytes;
            part.stamp.payloadBytes = other.end - start;
            m_accounts.Update(part, [](Fate& fate) { fate.isCopy = true; });
        }
    }
}

void
Ledger::Hold(const Cargo& cargo, uint32_t node, bool isConfidential)
{
    for (const Mark& mark : cargo.payloads)
    {
        m_accounts.Update(mark, [&](Fate& fate) {
            fate.isConfidential = fate.isConfidential || isConfidential;
            if (m_accounts.GetSets().Add(fate.knowers, node) != fate.knowers)
            {
                fate.isUntraced = true;
                Tell(fate, mark.stamp.flow, node, GetCarriedShare(cargo, mark), Scoreboard::TOTAL);
            }
        });
    }
}

void
Ledger::Decode(const Cargo& cargo, uint32_t node, double part, ScopeId link)
{
    for (const Mark& mark : cargo.payloads)
    {
        const double share = part * GetCarriedShare(cargo, mark);
        m_accounts.Update(mark,
                          [&](Fate& fate) { Tell(fate, mark.stamp.flow, node, share, link); });
    }
}

void
Ledger::Publish(const Cargo& cargo)
{
    for (const Mark& mark : cargo.payloads)
    {
        m_accounts.Update(mark, [](Fate& fate) { fate.isPublic = true; });
    }
}

void
Ledger::LoseSight(const Cargo& cargo, uint32_t node)
{
    for (const Mark& mark : cargo.payloads)
    {
        m_accounts.Update(mark, [&](Fate& fate) {
            fate.isUntraced = fate.isUntraced || m_accounts.GetEnds(fate.leg).sink == node;
        });
    }
}

void
Ledger::Discard(const Cargo& cargo)
{
    for (const Mark& mark : cargo.payloads)
    {
        m_accounts.Update(mark, [](Fate& fate) { fate.isSettled = true; });
    }
}

std::vector<ScopeId>
Ledger::Overhear(const Cargo& cargo, double part, const std::vector<Leak>& leaks, ScopeId link)
{
    std::vector<ScopeId> scopes;
    // Each scope takes the largest share that any of its eavesdroppers has, or has from a partner.
    const auto findShares = [&](uint32_t source, uint32_t sink) {
        std::map<ScopeId, double> shares;
        for (const Leak& leak : leaks)
        {
            for (const uint32_t node : m_collusion.FindOutsiders(leak.eveNode, source, sink))
            {
                for (const ScopeId scope :
                     {Scoreboard::TOTAL, link, m_scoreboard.GetEavesdropper(node)})
                {
                    const auto [entry, isNew] = shares.try_emplace(scope, leak.share);
                    entry->second = std::max(entry->second, leak.share);
                    if (isNew)
                    {
                        scopes.push_back(scope);
                    }
                }
            }
        }
        return shares;
    };
    if (cargo.payloads.empty())
    {
        for (const auto& [scope, share] : findShares(NO_NODE, NO_NODE))
        {
            m_scoreboard.Count(scope).leakedBits += share * part * 8 * cargo.bytes;
        }
    }
    for (const Mark& mark : cargo.payloads)
    {
        const double carried = part * GetCarriedShare(cargo, mark);
        const uint32_t source = m_accounts.GetEnds(mark.stamp.flow).source;
        m_accounts.Update(mark, [&](Fate& fate) {
            if (fate.isCopy)
            {
                return;
            }
            fate.isConfidential = true;
            for (const auto& [scope, share] : findShares(source, GetSink(fate)))
            {
                AddLeak(fate, scope, share * carried);
            }
        });
    }
    return scopes;
}

void
Ledger::Deliver(const Cargo& cargo, uint32_t flow, double flowDelayS, double totalDelayS)
{
    if (!cargo.IsConfidential())
    {
        Discard(cargo);
        return;
    }
    SetTable& sets = m_accounts.GetSets();
    const auto& ends = m_accounts.GetEnds(flow);
    std::vector<std::pair<ScopeId, double>> delays; // of the scopes that get any new byte
    const auto credit = [&](Fate& fate, ScopeId scope, double delayS) {
        const auto before = std::exchange(fate.credits, sets.Add(fate.credits, scope));
        if (fate.credits != before && !fate.isOutside)
        {
            AddOnce(delays, {scope, delayS});
        }
        return fate.credits != before;
    };
    const auto isCredited = [&](const Fate& fate) {
        return sets.Add(fate.credits, ends.scope) == fate.credits;
    };
    for (const Mark& mark : cargo.payloads)
    {
        m_accounts.Update(m_accounts.Narrow(mark, std::cref(isCredited)), [&](Fate& fate) {
            fate.isSettled = true;
            fate.isOutside = fate.credits == 0 ? !m_scoreboard.IsCounting() : fate.isOutside;
            if (fate.isCopy || (!m_scoreboard.IsCounting() && !fate.isOutside))
            {
                return;
            }
            for (const Passage& passage : cargo.passages)
            {
                if (passage.arrived == 0)
                {
                    credit(fate, passage.place, passage.delayS);
                }
            }
            if (credit(fate, ends.scope, flowDelayS) && !fate.isOutside &&
                (fate.count == 0 || IsAnswer(flow, fate.leg)))
            {
                ++fate.count;
                AddOnce(delays, {Scoreboard::TOTAL, totalDelayS});
            }
        });
    }
    for (const auto& [scope, delayS] : delays)
    {
        Counters& counters = m_scoreboard.Count(scope);
        ++counters.deliveredPackets;
        counters.delaySumS += delayS;
    }
}

void
Ledger::PassOn(const Cargo& cargo, uint32_t node, uint32_t flow)
{
    for (const Mark& mark : cargo.payloads)
    {
        bool isRelayed = false;
        const auto isPassedOn = [&](const Fate& fate) { return fate.leg == flow; };
        const Mark part = m_accounts.Narrow(mark, std::cref(isPassedOn));
        const bool isFirst = part.stamp.position == mark.stamp.position;
        m_accounts.Update(part, [&](Fate& fate) {
            const auto& leg = m_accounts.GetEnds(fate.leg);
            const uint32_t next = m_accounts.GetEnds(flow).sink;
            if (leg.source == node && leg.sink != next && fate.leg != mark.stamp.flow &&
                next != m_accounts.GetEnds(mark.stamp.flow).source)
            {
                // None of several destinations is trusted more than the others.
                fate.hasManyEnds = true;
                Reconsider(fate, mark.stamp.flow);
            }
            if ((leg.sink == node || leg.sink == NO_NODE) && fate.leg != flow &&
                !IsAnswer(flow, fate.leg))
            {
                // The node was not their destination after all.
                isRelayed = true;
                fate.leg = flow;
                fate.isSettled = false;
                fate.count = m_scoreboard.IsCounting() ? 0 : fate.count;
                Tell(fate, mark.stamp.flow, node, 1, Scoreboard::TOTAL);
            }
        });
        const auto arrival =
            std::find_if(cargo.passages.begin(), cargo.passages.end(), [&](const Passage& passage) {
                return passage.arrived == mark.stamp.id && passage.place == node;
            });
        // A packet that goes on in parts is no longer counted here once its first part has left.
        if (isRelayed && isFirst && arrival != cargo.passages.end() && arrival->isCounted)
        {
            Counters& total = m_scoreboard.Count(Scoreboard::TOTAL);
            --total.deliveredPackets;
            total.delaySumS -= arrival->delayS;
        }
    }
}

} // namespace ns3::wiretap
