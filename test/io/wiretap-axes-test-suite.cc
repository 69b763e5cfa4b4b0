// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-test-files.h"

#include "ns3/wiretap-trace-fading-model.h"

#include <array>
#include <numeric>
#include <vector>

namespace ns3::wiretap
{
namespace
{

using test::Describe;

test::Suite g_suite("wiretap-file-axes");

/// @return a NumPy file of this shape, whose bytes count from 1
std::string
Count(const std::string& shape, size_t entries, const std::string& isFortran = "False")
{
    std::string data(entries, '\0');
    std::iota(data.begin(), data.end(), 1);
    return test::Npy("'|u1'", shape, data, isFortran);
}

WIRETAP_TEST(g_suite, Words, "each entry goes where the words for its axes say")
{
    const test::Folder folder;
    const std::string path = folder.Write("c", Count("(2, 3, 2)", 12));
    for (const auto& [axes, stack] : std::vector<std::array<std::string, 2>>{
             {"case,rx,tx", "[1 2; 3 4; 5 6][7 8; 9 10; 11 12]"},
             {"case, tx, rx", "[1 3 5; 2 4 6][7 9 11; 8 10 12]"},
             {"rx,tx,case", "[1 3 5; 7 9 11][2 4 6; 8 10 12]"},
             {"rx,2,tx", "[5 6; 11 12]"},
             {"1,tx,0", "[7 9 11]"},
             {"case,rx,case", "[1; 3; 5][2; 4; 6][7; 9; 11][8; 10; 12]"},
             {"subband,tx,case", "[1 3 5][7 9 11][2 4 6][8 10 12]"}})
    {
        WIRETAP_EXPECT_TEXT(Describe(path, axes), stack, axes);
    }
    WIRETAP_EXPECT_TEXT(Describe(folder.Write("f", Count("(2, 3, 2)", 12, "True")), "tx,1,rx"),
                        "[3 4; 9 10]",
                        "in Fortran order");
    WIRETAP_EXPECT_TEXT(Describe(folder.Write("v", Count("(2,)", 2)), "rx"), "[1; 2]", "");
    WIRETAP_EXPECT_TEXT(Describe(folder.Write("t", "1 2\n3 4"), "case,tx"), "[1 2][3 4]", "");
    WIRETAP_EXPECT_TEXT(Describe(folder.Write("b", "[[[1, 2]]]"), "rx,tx,case"), "[1][2]", "");
}

WIRETAP_TEST(g_suite, Refusals, "words that do not fit the array are refused")
{
    const test::Folder folder;
    const std::string path = folder.Write("c", Count("(2, 3, 2)", 12));
    for (const auto& [axes, message] : std::vector<std::array<std::string, 2>>{
             {"rx,tx", "it has 3 axes (2 x 3 x 2), but 'rx,tx' names 2"},
             {"case,rx,tx,0", "names 4"},
             {"time,rx,tx", "'time' in 'time,rx,tx' is no axis"},
             {"-1,rx,tx", "'-1' in '-1,rx,tx' is no axis"},
             {"1.0,rx,tx", "is no axis"},
             {",rx,tx", "is no axis"},
             {"99999999999999999999,rx,tx", "is no axis"},
             {"rx,rx,tx", "names rx twice"},
             {"rx,3,tx", "the index 3 in 'rx,3,tx' is past the end of its axis"}})
    {
        WIRETAP_EXPECT_CONTAINS(Describe(path, axes), message);
    }
    WIRETAP_EXPECT_CONTAINS(Describe(folder.Write("s", Count("(1025,)", 1025)), "subband"),
                            "it has 1025 subbands, but a link has at most 1024");
}

WIRETAP_TEST(g_suite, Replay, "a trace replays its cases in turn, over the subbands that it has")
{
    const test::Folder folder;
    const std::string path = folder.Write("c", Count("(2, 3)", 6));
    const auto trace = CreateObject<TraceFadingModel>(path, "subband,case");
    FadingQuery query;
    query.update = 1;
    query.frequenciesHz = {1e9, 2e9};
    WIRETAP_EXPECT_EQ(trace->GetMatrices(query).at(0)(0).real(), 2, "");
    WIRETAP_EXPECT_EQ(trace->GetMatrices(query).at(1)(0).real(), 5, "");

    query.frequenciesHz.push_back(3e9); // Three divide its six matrices too.
    WIRETAP_EXPECT_CONTAINS(test::AbortOf([&] { trace->GetMatrices(query); }),
                            "set ns3::wiretap::WiretapChannel::Subbands to 2");
    WIRETAP_EXPECT_EQ(CreateObject<TraceFadingModel>(path)->GetMatrices(query).at(2)(1, 2).real(),
                      6,
                      "a lone matrix serves every subband");
}

} // namespace
} // namespace ns3::wiretap
