// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../examples/common/wiretap-picture.h"
#include "../io/wiretap-test-files.h"

namespace ns3::wiretap
{
namespace
{

test::Suite g_suite("wiretap-picture");

WIRETAP_TEST(g_suite, Gnuplot, "text in a gnuplot string stays text")
{
    WIRETAP_EXPECT_TEXT(GnuplotText("a b|c.png"), "a b|c.png", "");
    WIRETAP_EXPECT_TEXT(GnuplotText("`a`\"1\n\\"), "\\140a\\140\\00421\\0012\\134", "");
    WIRETAP_EXPECT_TEXT(GnuplotText("|a"), "./|a", "");
    WIRETAP_EXPECT_TEXT(GnuplotText("<a"), "./<a", "");
}

} // namespace
} // namespace ns3::wiretap
