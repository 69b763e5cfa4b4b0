// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_COUNTERS_H
#define WIRETAP_COUNTERS_H

#include "wiretap-report.h"

namespace ns3::wiretap
{

/// The running sums of one scope, from which its metrics follow.
struct Counters
{
    bool isConfidential{false};     ///< Of a flow: whether it offered a confidential packet
    uint64_t deliveredPackets{0};   ///< Confidential packets at their destination
    uint64_t deliveredBytes{0};     ///< Their payload, each byte once
    uint64_t exposedBytes{0};       ///< The part of it that is not secret
    double delaySumS{0};            ///< Their delays
    double leakedBits{0};           ///< What eavesdroppers learnt
    uint64_t frames{0};             ///< Unicast data frames sent
    uint64_t lostFrames{0};         ///< Those not decoded
    uint64_t confidentialFrames{0}; ///< Those that were confidential
    uint64_t leakedFrames{0};       ///< Those in secrecy outage
    uint64_t updates{0};            ///< Plans
    uint64_t nonzeroUpdates{0};     ///< Those with a positive secrecy rate
    uint64_t sendingUpdates{0};     ///< Those that let the link send
    double secrecyRateSum{0};       ///< Their secrecy rates
};

/// The running sums of all scopes. The addresses of its counters do not change.
struct CounterTables
{
    Time time;                                               ///< When they were last copied
    Counters total;                                          ///< Everything
    std::map<std::pair<uint32_t, uint32_t>, Counters> links; ///< By sender and receiver
    std::map<uint32_t, Counters> eavesdroppers;              ///< Only their leaks, by node
    std::map<FlowKey, Counters> flows;                       ///< By five-tuple
};

/// @return what happened between an earlier copy of the tables and a later time
SecrecyReport MakeReport(const CounterTables& then, const CounterTables& now, Time end);

} // namespace ns3::wiretap

#endif // WIRETAP_COUNTERS_H
