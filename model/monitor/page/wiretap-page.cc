// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-page.h"

#include "wiretap-page-parts.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-or-abort.h"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace ns3::wiretap
{
namespace
{

constexpr size_t MAX_ROWS = 2000;     ///< Of each table: about 250 kB
constexpr size_t MAX_ARGUMENTS = 200; ///< Of the command
constexpr uint32_t MAX_STOPS = 16;    ///< A script may run the simulator in thousands of steps

template <typename Value>
std::string
Print(const Value& value)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << value;
    return text.str();
}

/// @return the metrics in the order of METRICS in format.js; a share or a mean of nothing is null
Json
WriteMetrics(const SecrecyMetrics& metrics)
{
    const auto ifAny = [](double count, double value) { return count > 0 ? Json(value) : Json(); };
    return JsonArray{metrics.secrecyThroughputBps,
                     metrics.goodputBps,
                     metrics.unaccountedBps,
                     metrics.leakedBits,
                     ifAny(metrics.confidentialFrames, metrics.secrecyOutage),
                     ifAny(metrics.frames, metrics.connectionOutage),
                     ifAny(metrics.updates, metrics.meanSecrecyRate),
                     ifAny(metrics.deliveredPackets, metrics.meanDelayS),
                     metrics.secretFrameThroughputBps,
                     ifAny(metrics.updates, metrics.nonzeroSecrecy),
                     ifAny(metrics.updates, metrics.sendingShare),
                     metrics.deliveredPackets,
                     metrics.confidentialFrames,
                     ifAny(metrics.energyJ, metrics.energyJ),
                     ifAny(metrics.energyJ, metrics.secretBitsPerJoule)};
}

/// @return whether anything leaked in a scope, be it only after the measured time
bool
IsExposed(const SecrecyMetrics& metrics)
{
    return metrics.leakedBits > 0 || metrics.secrecyOutage > 0 ||
           metrics.secrecyThroughputBps < metrics.goodputBps;
}

/// @return a table. If it has too many rows, those that leaked most are kept, and then the busiest.
template <typename Key, typename WriteKey>
Json
WriteTable(const std::map<Key, SecrecyMetrics>& scopes, const WriteKey& writeKey)
{
    std::vector<const std::pair<const Key, SecrecyMetrics>*> sorted;
    size_t exposed = 0;
    for (const auto& scope : scopes)
    {
        sorted.push_back(&scope);
        exposed += IsExposed(scope.second) ? 1 : 0;
    }
    const auto rank = [](const SecrecyMetrics& metrics) {
        return std::tuple(metrics.leakedBits, IsExposed(metrics), metrics.goodputBps);
    };
    std::stable_sort(sorted.begin(), sorted.end(), [&rank](const auto* a, const auto* b) {
        return rank(a->second) > rank(b->second);
    });
    JsonArray rows;
    for (size_t i = 0; i < std::min(MAX_ROWS, sorted.size()); ++i)
    {
        const auto& [key, metrics] = *sorted[i];
        rows.emplace_back(JsonArray{writeKey(key), IsExposed(metrics), WriteMetrics(metrics)});
    }
    return Json::Record({{"count", scopes.size()}, {"exposed", exposed}, {"rows", rows}});
}

/// @return the program, without its folder, and its arguments; nothing on a system without /proc
Json
WriteCommand()
{
    JsonArray words;
    std::ifstream file("/proc/self/cmdline");
    for (std::string word; words.size() <= MAX_ARGUMENTS && std::getline(file, word, '\0');)
    {
        words.emplace_back(words.empty() ? std::filesystem::path(word).filename().string()
                           : words.size() == MAX_ARGUMENTS ? "…"
                                                           : word);
    }
    return words;
}

} // namespace

Page::Page(const std::string& path)
{
    OrAbort([&] { m_file.emplace(path); });
}

void
Page::Look(bool isOver)
{
    const Time now = Simulator::Now();
    const bool isNew = std::exchange(m_lastLook, now) != now;
    const bool isStop = Simulator::IsFinished() && std::exchange(m_lastStop, now) != now;
    if (!isNew && !isStop)
    {
        return;
    }
    m_layout.Look(!isOver);
    // The nodes are gone before the page is written, so the settings are read on the way: at the
    // 1st, 2nd, 4th, 8th... look, which bounds the cost, and when the simulator has stopped.
    m_looks += isNew ? 1 : 0;
    if ((isNew && (m_looks & (m_looks - 1)) == 0) || (isStop && ++m_stops <= MAX_STOPS))
    {
        m_settings.Read();
    }
}

void
Page::OnSample(const std::function<SecrecyReport()>& getReport)
{
    if (m_timeline.CountSample())
    {
        m_timeline.Add(getReport(), m_layout);
    }
}

void
Page::Commit(const SecrecyReport& report, const PacketCounts& counts)
{
    m_timeline.Add(report, m_layout);
    JsonArray dropped;
    for (const auto& [reason, count] : counts.dropped)
    {
        dropped.emplace_back(JsonArray{Print(reason), count});
    }
    const auto writeLink = [](const auto& link) { return JsonArray{link.first, link.second}; };
    const auto writeNode = [](uint32_t node) { return Json(node); };
    const Json data =
        Json::Record({{"version", std::string(page::VERSION)},
                      {"ns3Version", std::string(page::NS3_VERSION)},
                      {"command", WriteCommand()},
                      {"seed", Print(RngSeedManager::GetSeed())},
                      {"run", Print(RngSeedManager::GetRun())},
                      {"startS", report.start.GetSeconds()},
                      {"endS", report.end.GetSeconds()},
                      {"warnings", JsonArray(report.warnings.begin(), report.warnings.end())},
                      {"total", WriteMetrics(report.total)},
                      {"dropped", dropped},
                      {"flows", WriteTable(report.flows, &Print<FlowKey>)},
                      {"links", WriteTable(report.links, writeLink)},
                      {"eavesdroppers", WriteTable(report.eavesdroppers, writeNode)},
                      {"intervals", m_timeline.Write()},
                      {"layout", m_layout.Write(m_timeline.GetTrack())},
                      {"settings", m_settings.Write()}});
    m_file->Stream() << page::BEFORE_DATA << data.GetText() << page::AFTER_DATA;
    OrAbort([this] { m_file->Commit(); });
}

} // namespace ns3::wiretap
