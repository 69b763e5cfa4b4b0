// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/wiretap-activity.h"
#include "ns3/wiretap-adaptation.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-adaptation");

WIRETAP_TEST(g_suite, Margin, "losses raise the margin by steps, and successes shrink it by tenths")
{
    Adaptation link;
    WIRETAP_EXPECT_EQ(link.GetMarginDb(), 0, "");
    for (int losses = 1; losses <= 20; ++losses)
    {
        link.Learn({false, {0}}, 2);
        WIRETAP_EXPECT_EQ(link.GetMarginDb(), std::min(2 * losses, 30), losses);
    }
    for (int successes = 1; successes <= 20; ++successes)
    {
        link.Learn({true, {0}}, 2);
        WIRETAP_EXPECT_NEAR(link.GetMarginDb(), 30 * std::pow(0.9, successes), 1e-12, successes);
    }
}

WIRETAP_TEST(g_suite, Turns, "a link was busy when packets waited, and is unserved until a frame")
{
    Activity link;
    WIRETAP_EXPECT_EQ(link.IsUnserved(0), false, "");
    link.NoteWaiting(3);
    WIRETAP_EXPECT_EQ(link.GetLastWait(3), -1, "");
    link.NoteFrame();
    link.NoteWaiting(7);
    link.NoteWaiting(7);
    WIRETAP_EXPECT_EQ(link.GetLastWait(7), 3, "");
    WIRETAP_EXPECT_EQ(link.GetLastWait(8), 7, "");
    WIRETAP_EXPECT_EQ(link.IsUnserved(3), false, "");
    WIRETAP_EXPECT_EQ(link.IsUnserved(4), true, "");
    WIRETAP_EXPECT_EQ(link.IsUnserved(8), false, "");
    link.NoteFrame();
    WIRETAP_EXPECT_EQ(link.IsUnserved(4), false, "");
}

WIRETAP_TEST(g_suite, Lasting, "only interference that two frames in a row met is planned against")
{
    Adaptation link;
    link.Learn({true, {8, 1}}, 1);
    WIRETAP_EXPECT_EQ(link.GetInterference().at(0), 0, "");
    WIRETAP_EXPECT_EQ(link.GetInterference().at(1), 0, "");
    link.Learn({true, {5, 3}}, 1);
    WIRETAP_EXPECT_EQ(link.GetInterference().at(0), 5, "");
    WIRETAP_EXPECT_EQ(link.GetInterference().at(1), 1, "");
    link.Learn({true, {0, 4}}, 1);
    WIRETAP_EXPECT_EQ(link.GetInterference().at(0), 0, "");
    WIRETAP_EXPECT_EQ(link.GetInterference().at(1), 3, "");
}

WIRETAP_TEST(g_suite, Guard, "a link without a margin allows for ten times a rise, up to 1 dB")
{
    Adaptation link;
    WIRETAP_EXPECT_EQ(link.Learn({true, {0, 0}}, 0), false, "");
    WIRETAP_EXPECT_EQ(link.Learn({false, {1e-3, 5}}, 0), true, "");
    for (int frames = 0; frames < 100; ++frames)
    {
        WIRETAP_EXPECT_NEAR(link.GetInterference().at(0), 1e-2 * std::pow(0.99, frames), 1e-12, "");
        WIRETAP_EXPECT_NEAR(link.GetInterference().at(1), 0.25 * std::pow(0.99, frames), 1e-12, "");
        link.Learn({true, {0, 0}}, 0);
    }
}

WIRETAP_TEST(g_suite, Forgetting, "a link forgets when it has waited over ten updates for a frame")
{
    Adaptation link;
    for (int frame = 0; frame < 2; ++frame)
    {
        link.NoteWaiting();
        link.Learn({false, {64}}, 8);
    }
    for (int waits = 1; waits <= 35; ++waits)
    {
        link.NoteWaiting();
        const int lifetimes = waits / 11;
        WIRETAP_EXPECT_EQ(link.GetMarginDb(), 16 * std::pow(0.5, lifetimes), waits);
        WIRETAP_EXPECT_EQ(link.GetInterference().at(0), 64 * std::pow(0.25, lifetimes), waits);
    }
}

} // namespace
} // namespace ns3::wiretap::test
