// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-symptoms.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace ns3::wiretap
{
namespace
{

constexpr double IDLE_SHARE = 0.5;    ///< Of the measured time, beyond which rates are diluted
constexpr double OUTAGE_FACTOR = 1.5; ///< By which an outage may miss its target
constexpr double STANDARD_ERRORS = 4; ///< And by how much sampling may take it further

/// A pause is idle time if it is this share of the measured time, and this many mean gaps long.
constexpr size_t PAUSE_SHARES = 20;
constexpr double PAUSE_GAPS = 10;

/// Packets leave and arrive a frame at a time, so a shorter gap is no pause.
constexpr double MIN_PAUSE_S = 0.02;

template <typename... Parts>
std::string
Join(const Parts&... parts)
{
    std::ostringstream text;
    text.precision(4);
    (text << ... << parts);
    return text.str();
}

const char*
Explain(Obstacle obstacle)
{
    switch (obstacle)
    {
    case Obstacle::NO_SECRECY:
        return "a link had no secrecy rate; give its sender more antennas or move the "
               "eavesdroppers, and for TCP's way back use the IsUserData classifier";
    case Obstacle::NO_LISTENER:
        return "no application listens at the destination port; install a PacketSink there";
    case Obstacle::NO_ROUTE:
        return "there was no route; add one, bring its interfaces up, or give the routing protocol "
               "time";
    case Obstacle::NO_NEIGHBOUR:
        return "ARP or neighbour discovery gave up; bring the nodes into range, or use "
               "NeighborCacheHelper";
    case Obstacle::UNDECODED:
        return "the frames were not decoded or not acknowledged; raise BobMarginDb, or lower "
               "BasicRate";
    case Obstacle::REFUSED:
        return "the device refused the packets; check their size and their destination address";
    default:
        return "packets were dropped above the device; check the queue disc";
    }
}

std::string
DiagnoseSilence(const Symptoms& symptoms)
{
    // Those that follow from a blocked device are no cause, however many packets they take.
    auto obstacles = symptoms.obstacles;
    if (obstacles.count(Obstacle::NO_SECRECY) > 0 || obstacles.count(Obstacle::UNDECODED) > 0)
    {
        obstacles.erase(Obstacle::ABOVE_THE_DEVICE);
    }
    const auto worst = std::max_element(obstacles.begin(), obstacles.end(), [](auto a, auto b) {
        return a.second < b.second;
    });
    return Join("Traffic was offered and nothing arrived. Most likely ",
                worst != obstacles.end() ? Explain(worst->first)
                                         : "it is still on its way; run for longer",
                '.');
}

std::string
DiagnoseIdleness(const Symptoms& symptoms, const SecrecyReport& report)
{
    const double seconds = (report.end - report.start).GetSeconds();
    if (!symptoms.firstTraffic)
    {
        return Join("Most of the measured time was idle: no traffic flowed from ",
                    report.start.GetSeconds(),
                    " s to ",
                    report.end.GetSeconds(),
                    " s. Set the monitor's StartTime and StopTime to when it does.");
    }
    double busyS = (symptoms.lastTraffic - *symptoms.firstTraffic).GetSeconds();
    const double shortestS = std::max(
        {MIN_PAUSE_S, seconds / PAUSE_SHARES, PAUSE_GAPS * busyS / symptoms.trafficEvents});
    for (const Time& pause : symptoms.pauses)
    {
        busyS -= pause.GetSeconds() > shortestS ? pause.GetSeconds() : 0;
    }
    if (seconds - busyS <= IDLE_SHARE * seconds)
    {
        return "";
    }
    return Join("Most of the measured time was idle, which dilutes every rate: of ",
                seconds,
                " s, traffic flowed from ",
                symptoms.firstTraffic->GetSeconds(),
                " s to ",
                symptoms.lastTraffic.GetSeconds(),
                " s, with pauses of up to ",
                symptoms.pauses.rbegin()->GetSeconds(),
                " s. Set the monitor's StartTime and StopTime to the traffic's.");
}

std::string
DiagnoseOutage(const Symptoms& symptoms)
{
    const double target = symptoms.expectedLeaks / symptoms.targetedFrames;
    const double outage = symptoms.targetedLeaks / symptoms.targetedFrames;
    const double error =
        STANDARD_ERRORS * std::sqrt(target * (1 - target) / symptoms.targetedTrials);
    // A single leak proves nothing, however small the target.
    const bool isAbove = outage - 1 / symptoms.targetedTrials > target * OUTAGE_FACTOR + error;
    const bool isBelow = outage < target / OUTAGE_FACTOR - error && !symptoms.hasSlack;
    if (!isAbove && !isBelow)
    {
        return "";
    }
    return Join("The measured secrecy outage of ",
                outage,
                " is far from the target of ",
                target,
                ". Report the measured one; check for eavesdroppers whom Alice does not know or "
                "knows late, and run for many coherence times.");
}

} // namespace

void
Symptoms::NoteTraffic()
{
    const Time now = Simulator::Now();
    if (!firstTraffic)
    {
        firstTraffic = lastTraffic = now;
    }
    ++trafficEvents;
    const Time pause = now - std::exchange(lastTraffic, now);
    if (pauses.size() < PAUSE_SHARES || pause > *pauses.begin())
    {
        pauses.insert(pause);
    }
    if (pauses.size() > PAUSE_SHARES)
    {
        pauses.erase(pauses.begin());
    }
}

std::map<std::string, std::string>
Symptoms::Diagnose(const SecrecyReport& report) const
{
    std::map<std::string, std::string> warnings;
    const auto add = [&warnings](const std::string& kind, const std::string& text) {
        if (!text.empty())
        {
            warnings[kind] = text;
        }
    };
    const SecrecyMetrics& total = report.total;
    // What only reached a proxy is taken back.
    if (hasGoodput && (total.goodputBps > 0 || !firstTraffic || starvingFlows == 0))
    {
        add("idle", DiagnoseIdleness(*this, report));
    }
    else if (starvingFlows > 0 || obstacles.count(Obstacle::NO_ROUTE) > 0 ||
             obstacles.count(Obstacle::NO_LISTENER) > 0)
    {
        add("nothing", DiagnoseSilence(*this));
    }
    for (const auto& [channel, isHeard] : isOverheard)
    {
        if (!isHeard && (total.leakedBits == 0 || isOverheard.size() > 1))
        {
            add(Join("trivial ", channel),
                Join("No eavesdropper is in range of any link on channel ",
                     channel,
                     ", so secrecy there is trivial. Install one with that channel's helper, or "
                     "check her position and EavesdropperCutoffDb."));
        }
    }
    for (const uint32_t node : halfDeafNodes)
    {
        add(Join("deaf ", node),
            Join("The untrusted node ",
                 node,
                 " has a device on a wiretap channel that she does not overhear. Put an "
                 "eavesdropper of her Group beside her, with that channel's helper."));
    }
    if (targetedFrames > 0)
    {
        add("outage", DiagnoseOutage(*this));
    }
    if (total.unaccountedBps > 0)
    {
        add("unaccounted",
            Join(100 * total.unaccountedBps / total.goodputBps,
                 " % of the goodput is unaccounted for, and so not counted as secret: part of its "
                 "journey was not seen. Install the monitor and all nodes before any traffic, "
                 "move packets between nodes by devices only, and keep their byte tags."));
    }
    return warnings;
}

} // namespace ns3::wiretap
