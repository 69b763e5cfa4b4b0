// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SYMPTOMS_H
#define WIRETAP_SYMPTOMS_H

#include "wiretap-report.h"

#include <optional>
#include <set>

namespace ns3::wiretap
{

/// Why traffic did not get through.
enum class Obstacle
{
    NO_SECRECY,      ///< A link had next to no confidential rate
    NO_LISTENER,     ///< No application had the destination port
    NO_ROUTE,        ///< A node had no route
    NO_NEIGHBOUR,    ///< ARP or neighbour discovery got no answer
    UNDECODED,       ///< Frames went unacknowledged
    REFUSED,         ///< The device could not take the packet
    ABOVE_THE_DEVICE ///< A queue disc dropped the packet
};

/// The signs, gathered during a run, that a report is likely to mislead.
struct Symptoms
{
    std::map<Obstacle, uint64_t> obstacles; ///< How many packets each has stopped
    bool hasGoodput{false};                 ///< Whether a user's confidential payload arrived
    int64_t starvingFlows{0};               ///< Users' flows of which nothing has arrived

    std::optional<Time> firstTraffic; ///< Of users' confidential payload, in the measured time
    Time lastTraffic;                 ///< Likewise
    std::multiset<Time> pauses;       ///< The longest few between the two
    double trafficEvents{0};          ///< How often NoteTraffic() was called

    std::map<uint32_t, bool> isOverheard; ///< By channel with a plan: if anyone was in range
    std::set<uint32_t> halfDeafNodes;     ///< Untrusted, with a device that does not eavesdrop

    double targetedFrames{0}; ///< Confidential frames that were planned for a target outage
    double targetedTrials{0}; ///< The plans that they were sent under
    double expectedLeaks{0};  ///< The sum of their targets
    double targetedLeaks{0};  ///< How many of them leaked
    bool hasSlack{false};     ///< Whether anything but that target can raise Re

    /// Records that a user's confidential payload is on its way now.
    void NoteTraffic();

    /// @return a line, with its remedy, for each reason to doubt a report; by the kind of reason
    std::map<std::string, std::string> Diagnose(const SecrecyReport& report) const;
};

} // namespace ns3::wiretap

#endif // WIRETAP_SYMPTOMS_H
