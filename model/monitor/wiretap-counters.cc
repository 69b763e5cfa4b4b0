// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-counters.h"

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
    const auto change = [&](auto Counters::*field) {
        return static_cast<double>(now.*field - then.*field);
    };
    // A retransmission can expose what an earlier span delivered, so this may be negative.
    const double secretBytes = change(&Counters::deliveredBytes) - change(&Counters::exposedBytes);

    SecrecyMetrics metrics;
    metrics.deliveredPackets = now.deliveredPackets - then.deliveredPackets;
    metrics.frames = now.frames - then.frames;
    metrics.confidentialFrames = now.confidentialFrames - then.confidentialFrames;
    metrics.updates = now.updates - then.updates;
    metrics.goodputBps = Ratio(8 * change(&Counters::deliveredBytes), seconds);
    metrics.secrecyThroughputBps = Ratio(8 * std::max(0.0, secretBytes), seconds);
    metrics.leakedBits = change(&Counters::leakedBits);
    metrics.secrecyOutage =
        Ratio(change(&Counters::leakedFrames), change(&Counters::confidentialFrames));
    metrics.connectionOutage = Ratio(change(&Counters::lostFrames), change(&Counters::frames));
    metrics.meanSecrecyRate = Ratio(change(&Counters::secrecyRateSum), change(&Counters::updates));
    metrics.nonzeroSecrecy = Ratio(change(&Counters::nonzeroUpdates), change(&Counters::updates));
    metrics.sendingShare = Ratio(change(&Counters::sendingUpdates), change(&Counters::updates));
    metrics.meanDelayS = Ratio(change(&Counters::delaySumS), change(&Counters::deliveredPackets));
    return metrics;
}

template <typename Key>
Counters
Find(const std::map<Key, Counters>& table, const Key& key)
{
    const auto entry = table.find(key);
    return entry == table.end() ? Counters() : entry->second;
}

/// @return all traffic, with only one eavesdropper's leaks
Counters
ViewOf(const CounterTables& tables, uint32_t eveNode)
{
    const Counters eve = Find(tables.eavesdroppers, eveNode);
    Counters view = tables.total;
    view.exposedBytes = eve.exposedBytes;
    view.leakedBits = eve.leakedBits;
    view.leakedFrames = eve.leakedFrames;
    view.updates = 0;
    return view;
}

} // namespace

SecrecyReport
MakeReport(const CounterTables& then, const CounterTables& now, Time end)
{
    const double seconds = (end - then.time).GetSeconds();
    SecrecyReport report{then.time, end, MakeMetrics(then.total, now.total, seconds), {}, {}, {}};
    for (const auto& [link, counters] : now.links)
    {
        report.links[link] = MakeMetrics(Find(then.links, link), counters, seconds);
    }
    for (const auto& [node, counters] : now.eavesdroppers)
    {
        report.eavesdroppers[node] = MakeMetrics(ViewOf(then, node), ViewOf(now, node), seconds);
    }
    for (const auto& [flow, counters] : now.flows)
    {
        if (counters.isConfidential)
        {
            report.flows[flow] = MakeMetrics(Find(then.flows, flow), counters, seconds);
        }
    }
    return report;
}

} // namespace ns3::wiretap
