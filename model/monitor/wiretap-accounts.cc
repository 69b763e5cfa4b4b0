// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-accounts.h"

#include <cmath>

namespace ns3::wiretap
{
namespace
{

constexpr double VANISH_AFTER_S = 60; ///< Twice the time for which AODV holds a packet

} // namespace

Accounts::Accounts(Scoreboard& scoreboard)
    : m_scoreboard(scoreboard)
{
}

uint32_t
Accounts::AddFlow(const Ends& ends)
{
    m_flows.push_back({ends});
    return static_cast<uint32_t>(m_flows.size() - 1);
}

const Accounts::Ends&
Accounts::GetEnds(uint32_t flow) const
{
    return m_flows[flow].ends;
}

SetTable&
Accounts::GetSets()
{
    return m_sets;
}

Fate
Accounts::Begin(const Mark& mark, Book& book, bool isNew)
{
    const Stamp& stamp = mark.stamp;
    book.bitsPerPosition = 8.0 * stamp.totalBytes / std::max(1U, stamp.payloadBytes);
    Fate fate;
    fate.leg = isNew ? stamp.flow : FORGOTTEN;
    if (!isNew && mark.wasCounted)
    {
        // As if they had been counted as secret, which Update() then takes back.
        fate.credits = m_sets.Add(0, GetEnds(stamp.flow).scope);
        fate.count = 1;
        fate.isConfidential = true;
    }
    return fate;
}

Mark
Accounts::Narrow(Mark mark, const std::function<bool(const Fate&)>& isDone)
{
    Stamp& stamp = mark.stamp;
    const uint32_t bytes = mark.end - mark.start;
    if (!mark.hasArrived || bytes >= stamp.payloadBytes)
    {
        return mark;
    }
    Update(mark, [](Fate&) {}); // so that none of them is forgotten
    uint32_t done = 0;
    bool hasFound = false;
    m_flows[stamp.flow].payload.history.Update(
        stamp.position,
        stamp.position + stamp.payloadBytes,
        [](bool) { return Fate(); },
        [&](const Fate& fate, uint64_t length) {
            hasFound = hasFound || !isDone(fate);
            done += hasFound ? 0 : length;
        });
    stamp.position += std::min(done, stamp.payloadBytes - bytes);
    stamp.totalBytes =
        static_cast<uint32_t>(uint64_t{stamp.totalBytes} * bytes / stamp.payloadBytes);
    stamp.payloadBytes = bytes;
    return mark;
}

void
Accounts::Post(const Fate& before, const Fate& after, uint64_t bytes, double bits)
{
    if (before.credits != 0 && before == after)
    {
        return;
    }
    PostDelivery(before, -static_cast<int64_t>(bytes));
    PostDelivery(after, static_cast<int64_t>(bytes));
    if (!after.isConfidential || after.isCopy)
    {
        return;
    }
    for (const auto& [scope, share] : after.leaks)
    {
        const double* known = before.isConfidential ? before.FindLeak(scope) : nullptr;
        if (const double added = bits * (share - (known ? *known : 0)); added > 0)
        {
            m_scoreboard.Count(scope).leakedBits += added;
            if (scope == Scoreboard::TOTAL)
            {
                m_scoreboard.Count(GetEnds(after.leg).scope).leakedBits += added;
            }
        }
    }
}

void
Accounts::PostDelivery(const Fate& fate, int64_t bytes)
{
    if (fate.credits == 0 || fate.isOutside)
    {
        return;
    }
    const auto post = [this](ScopeId scope, int64_t count, bool isExposed, bool isUntraced) {
        Counters& counters = m_scoreboard.Correct(scope);
        counters.deliveredBytes += count;
        counters.exposedBytes += isExposed ? count : 0;
        counters.unaccountedBytes += !isExposed && isUntraced ? count : 0;
    };
    const bool isExposed = fate.isPublic || fate.FindLeak(Scoreboard::TOTAL);
    for (const ScopeId scope : m_sets.Get(fate.credits))
    {
        // A link answers for its own frames only, all of which were seen.
        const bool isLink = m_scoreboard.GetLabel(scope).kind == Scoreboard::LINK;
        post(scope,
             bytes,
             isLink ? fate.FindLeak(scope) != nullptr : isExposed,
             !isLink && fate.isUntraced);
    }

    bytes *= fate.count;
    post(Scoreboard::TOTAL, bytes, isExposed, fate.isUntraced);
    post(Scoreboard::NOBODY, bytes, fate.isPublic, fate.isUntraced);
    for (const auto& [scope, share] : fate.leaks)
    {
        if (!fate.isPublic && m_scoreboard.GetLabel(scope).kind == Scoreboard::EAVESDROPPER)
        {
            Counters& counters = m_scoreboard.Correct(scope);
            counters.exposedBytes += bytes;
            counters.unaccountedBytes -= fate.isUntraced ? bytes : 0;
        }
    }
}

void
Accounts::Coarsen(Fate& fate)
{
    const bool isCrowd = fate.leaks.size() > MOST_EXACT_LEAKS;
    for (auto& [scope, share] : fate.leaks)
    {
        share = isCrowd ? 0 : std::floor(share);
    }
}

void
Accounts::Forget(Book& book)
{
    size_t settled = 0;
    book.history.Sift([&settled](const Fate& fate, uint64_t, Time) {
        settled += fate.isSettled ? 1 : 0;
        return false;
    });
    const Time longAgo = Simulator::Now() - Seconds(VANISH_AFTER_S);
    book.history.Sift([&](Fate& fate, uint64_t positions, Time touched) {
        if (fate.isSettled ? settled-- <= REMEMBERED_RUNS : touched > longAgo)
        {
            return false;
        }
        // The archive serves only nodes that lose trust later, so that a coarser fate will do.
        // Leaks that it omits are then taken from the secret bytes a second time.
        if (book.archive.size() >= REMEMBERED_RUNS && !fate.leaks.empty())
        {
            fate.leaks.resize(1);
        }
        Coarsen(fate);
        book.archive[fate] += positions;
        return true;
    });
    book.forgetAt = book.history.GetSize() + REMEMBERED_RUNS / 2;
}

void
Accounts::UpdateAll(const std::function<void(Fate&, uint32_t)>& change)
{
    for (uint32_t index = 0; index < m_flows.size(); ++index)
    {
        Flow& flow = m_flows[index];
        for (Book* book : {&flow.payload, &flow.control})
        {
            const auto update = [&](Fate& fate, uint64_t positions, Time = {}) {
                const Fate before = fate;
                change(fate, index);
                Post(before,
                     fate,
                     book == &flow.payload ? positions : 0,
                     book->bitsPerPosition * static_cast<double>(positions));
                return false;
            };
            book->history.Sift(update);
            for (const auto& [old, positions] : std::exchange(book->archive, {}))
            {
                Fate fate = old;
                update(fate, positions);
                book->archive[fate] += positions;
            }
        }
    }
}

} // namespace ns3::wiretap
