// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-test-files.h"

#include "ns3/wiretap-npy-writer.h"

#include <array>
#include <tuple>
#include <vector>

namespace ns3::wiretap
{
namespace
{

using test::Describe;
using test::DescribeBytes;
using test::ErrorOf;
using test::Npy;
using namespace std::string_literals;

test::Suite g_suite("wiretap-npy-file");

WIRETAP_TEST(g_suite, Types, "every numeric type is read in both byte orders")
{
    // The real part, and the imaginary part if any, with the most significant byte first.
    for (auto [type, real, imaginary, matrix] : std::vector<std::array<std::string, 4>>{
             {"b1", "\1", "", "[1]"},
             {"i1", "\xFE", "", "[-2]"},
             {"u1", "\xFE", "", "[254]"},
             {"i2", "\xFF\xFE", "", "[-2]"},
             {"u2", "\xFF\xFE", "", "[65534]"},
             {"i4", "\xFF\xFF\xFF\xFE", "", "[-2]"},
             {"u4", "\xFF\xFF\xFF\0"s, "", "[4.29497e+09]"},
             {"i8", "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFE", "", "[-2]"},
             {"u8", "\x80\0\0\0\0\0\0\0"s, "", "[9.22337e+18]"},
             {"f2", "\x3E\0"s, "", "[1.5]"},
             {"f4", "\x3F\xC0\0\0"s, "", "[1.5]"},
             {"f8", "\x3F\xF8\0\0\0\0\0\0"s, "", "[1.5]"},
             {"c8", "\x3F\xC0\0\0"s, "\xC0\0\0\0"s, "[1.5-2i]"},
             {"c16", "\x3F\xF8\0\0\0\0\0\0"s, "\xC0\0\0\0\0\0\0\0"s, "[1.5-2i]"}})
    {
        const std::string big = real + imaginary;
        const std::string little = std::string(real.rbegin(), real.rend()) +
                                   std::string(imaginary.rbegin(), imaginary.rend());
        WIRETAP_EXPECT_TEXT(DescribeBytes(Npy("'>" + type + "'", "(1, 1)", big)), matrix, type);
        WIRETAP_EXPECT_TEXT(DescribeBytes(Npy("'<" + type + "'", "()", little)), matrix, type);
    }
}

WIRETAP_TEST(g_suite, Orders, "a stack is case by rx by tx, in C and in Fortran order")
{
    const std::string data = "\1\2\3\4\5\6\7\10\11\12\13\14";
    WIRETAP_EXPECT_TEXT(DescribeBytes(Npy("'|i1'", "(2, 2, 3)", data)),
                        "[1 2 3; 4 5 6][7 8 9; 10 11 12]",
                        "");
    WIRETAP_EXPECT_TEXT(DescribeBytes(Npy("'|i1'", "(2L, 2L, 3L)", data, "True")),
                        "[1 5 9; 3 7 11][2 6 10; 4 8 12]",
                        "");
}

WIRETAP_TEST(g_suite, Refusals, "an array that is no matrix, or is past a limit, is refused")
{
    const std::string nan = "\x7F\xC0\0\0"s;
    for (const auto& [type, shape, data, message] : std::vector<std::array<std::string, 4>>{
             {"'|O'", "(1, 1)", "", "it holds pickled Python objects"},
             {"[('re', '<f8')]", "(1, 1)", "", "its elements have named fields"},
             {"'<f16'", "(1, 1)", "", "'<f16' is not supported; save array.astype(complex)"},
             {"'|i1'", "(2,)", "ab", "its 1 axis (2) could be a row, a column or a stack"},
             {"'|i1'",
              "(1, 1, 1, 1)",
              "a",
              "it has 4 axes (1 x 1 x 1 x 1), whose meaning is unknown"},
             {"'|i1'", "(0, 2, 2)", "", "it is empty (0 matrices of 2 x 2)"},
             {"'|i1'", "(-1, 2)", "", "is damaged"},
             {"'|i1'", "(99999999999999999999, 2)", "", "is damaged"},
             {"'|i1'", "(2, 2, 257)", "", "2 matrices of 2 x 257, but a node has at most 256"},
             {"'|i1'", "(4611686018427387904, 2, 2)", "", "past the limit of 268435456 numbers"},
             {"'<f8'",
              "(1000000, 8, 8)",
              "ab",
              "claims 512000000 bytes of numbers, but it holds 2"},
             {"'|i1'", "(1, 1)", "ab", "but it holds 2; save one array a file"},
             {"'>f4'",
              "(2, 1, 1)",
              "abcd" + nan,
              "case 1, row 0, column 0 (counted from 0) is NaN"},
             {"'>c8'", "(1, 1)", "abcd\x7F\x80\0\0"s, "is infinite"}})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(Npy(type, shape, data)), message);
    }
    WIRETAP_EXPECT_CONTAINS(DescribeBytes("\x93NUMPY\4\0ab"s), "version 4 is not 1, 2 or 3");
    WIRETAP_EXPECT_CONTAINS(DescribeBytes("\x93NUMPY\2\0\0\0\0\1"s), "claims 16777216 bytes");
}

WIRETAP_TEST(g_suite, Truncated, "a file cut at any byte is refused")
{
    const std::string whole = Npy("'<i2'", "(2, 1)", "abcd");
    for (size_t size = 0; size < whole.size(); ++size)
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(whole.substr(0, size)),
                                size < 6 ? "cannot read" : "truncated");
    }
}

WIRETAP_TEST(g_suite, Sources, "a source that is no matrix file is refused by name")
{
    const test::Folder folder;
    const std::string path = folder.Write("12:30.npy", Npy("'|i1'", "(1, 1)", "\7"));
    WIRETAP_EXPECT_TEXT(Describe(path), "[7]", "a colon in a name");
    WIRETAP_EXPECT_CONTAINS(Describe(path + ":H"), "only a .mat, .npz or HDF5 file has variables");
    WIRETAP_EXPECT_CONTAINS(Describe(path + "x"), "cannot read '" + path + "x': No such file");
    WIRETAP_EXPECT_CONTAINS(Describe(folder.Path("")), "Is a directory");
    WIRETAP_EXPECT_CONTAINS(Describe("/dev/zero"), "it is not a .npy file");
    WIRETAP_EXPECT_CONTAINS(DescribeBytes("\x1F\x8B"), "gzip");
    std::filesystem::resize_file(path, (1ULL << 31) + 1); // Sparse, so it takes no space
    WIRETAP_EXPECT_CONTAINS(Describe(path), "its 2147483649 bytes are past the limit of 2 GiB");
}

WIRETAP_TEST(g_suite, Pipes, "a stack can come from a pipe, but cannot go to one")
{
    int ends[2];
    NS_ABORT_IF(pipe(ends) != 0);
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { NpyWriter("/dev/fd/" + std::to_string(ends[1]), 1, 1); }),
                            "cannot go to a pipe");
    const std::string bytes = Npy("'|i1'", "(1, 2)", "\3\4");
    NS_ABORT_IF(write(ends[1], bytes.data(), bytes.size()) < 0);
    close(ends[1]);
    WIRETAP_EXPECT_TEXT(Describe("/dev/fd/" + std::to_string(ends[0])), "[3 4]", "");
    close(ends[0]);
}

WIRETAP_TEST(g_suite, RoundTrip, "a written stack is read back bit for bit")
{
    const test::Folder folder;
    const std::string path = folder.Path("stack.npy");
    const Eigen::MatrixXcd first = Eigen::MatrixXcd::Random(2, 3);
    NpyWriter writer(path, 2, 3);
    for (int index = 0; index < 2000; ++index)
    {
        writer.Append(first * index);
    }
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { writer.Append(first.transpose()); }),
                            "cannot add a 3 x 2 matrix");
    writer.Commit();
    writer.Commit();
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { writer.Append(first); }), "it is finished");

    const MatrixStack stack = ReadMatrices(path);
    WIRETAP_EXPECT_EQ(stack.count, 2000, "");
    for (const int index : {0, 1, 1999})
    {
        WIRETAP_EXPECT_EQ(stack.Get(index) == first * index, true, index);
    }
}

} // namespace
} // namespace ns3::wiretap
