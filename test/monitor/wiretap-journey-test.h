// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_JOURNEY_TEST_H
#define WIRETAP_JOURNEY_TEST_H

#include "wiretap-chain.h"

namespace ns3::wiretap::test
{

constexpr auto AIR = Chain::AIR;
constexpr auto WIRE = Chain::WIRE;
constexpr uint16_t PORT = 9000;
constexpr double SECONDS = 8;    ///< Of each run, so that a rate in bit/s is a number of bytes
constexpr double BYTES = 20'000; ///< In twenty datagrams
inline const StringValue HIDDEN("None");

/// Sends twenty datagrams from 2 s on, from the first node to a port on the last or on this one.
inline void
Send(Chain& chain, std::optional<size_t> via = {})
{
    const size_t last = chain.nodes.size() - 1;
    chain.AddServer(last, PORT, [](auto, auto, const auto&) {});
    const auto socket = chain.AddClient(0, chain.GetTarget(via.value_or(last), PORT), false, 2);
    chain.Repeat(0, 2, 20, [socket] { socket->Send(Create<Packet>(1000)); });
}

/// Expects the bytes that arrive, that are secret, and that are unaccounted for.
#define EXPECT_BYTES(metrics, delivered, secret, unaccounted, context)                             \
    do                                                                                             \
    {                                                                                              \
        const SecrecyMetrics got = (metrics);                                                      \
        WIRETAP_EXPECT_EQ(got.goodputBps, delivered, context);                                     \
        WIRETAP_EXPECT_EQ(got.secrecyThroughputBps, secret, context);                              \
        WIRETAP_EXPECT_EQ(got.unaccountedBps, unaccounted, context);                               \
    } while (false)

} // namespace ns3::wiretap::test

#endif // WIRETAP_JOURNEY_TEST_H
