// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/wiretap-scheduler.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-scheduler");

WIRETAP_TEST(g_suite, Turns, "lanes take turns, and one that cannot send keeps its place")
{
    // Each lane is named by its lastUpdate. Lane 3 has no packets.
    std::list<Lane> lanes(4);
    int64_t name = 0;
    for (Lane& lane : lanes)
    {
        lane.packets.resize(name == 3 ? 0 : 1);
        lane.lastUpdate = name++;
    }
    const RoundRobinScheduler scheduler;
    std::string served;
    for (const int64_t silent : {-1, -1, -1, 0, 0, 0, -1, -1})
    {
        const auto send = [&](const Lane& lane) {
            served += lane.lastUpdate == silent ? "" : std::to_string(lane.lastUpdate);
            return lane.lastUpdate != silent;
        };
        WIRETAP_EXPECT_EQ(scheduler.Serve(lanes, send), true, "");
    }
    NS_TEST_EXPECT_MSG_EQ(served, "01212102", "");
    WIRETAP_EXPECT_EQ(scheduler.Serve(lanes, [](const Lane&) { return false; }), false, "");
}

} // namespace
} // namespace ns3::wiretap::test
