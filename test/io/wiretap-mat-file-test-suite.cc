// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-test-files.h"

#ifdef WIRETAP_HAVE_MATIO
#include <matio.h>
#include <vector>
#endif

namespace ns3::wiretap
{
namespace
{

test::Suite g_suite("wiretap-mat-file");

#ifdef WIRETAP_HAVE_MATIO

using test::Describe;
using test::DescribeBytes;

/// A way to save a file.
struct Format
{
    mat_ft version;                ///< 5 or 7.3
    matio_compression compression; ///< MATLAB's -v6 has none
};

const Format PLAIN{MAT_FT_MAT5, MAT_COMPRESSION_NONE};
const Format COMPRESSED{MAT_FT_MAT5, MAT_COMPRESSION_ZLIB};
#ifdef WIRETAP_HAVE_HDF5
const std::vector<Format> FORMATS{PLAIN, COMPRESSED, {MAT_FT_MAT73, MAT_COMPRESSION_NONE}};
#else
const std::vector<Format> FORMATS{PLAIN, COMPRESSED};
#endif

/// A variable that counts 1-1i, 2-2i and so on down its columns; or text.
struct Variable
{
    const char* name;         ///< In the file
    std::vector<size_t> size; ///< As MATLAB's size() gives it
    bool isText{false};       ///< Whether it is a char array
};

std::string
Save(const test::Folder& folder, Format format, std::vector<Variable> variables)
{
    const std::string path = folder.Path("saved.mat");
    mat_t* const file = Mat_CreateVer(path.c_str(), nullptr, format.version);
    for (auto& [name, size, isText] : variables)
    {
        std::vector<double> real;
        std::vector<double> imaginary;
        for (int value = 1; value <= 300; ++value)
        {
            real.push_back(value);
            imaginary.push_back(-value);
        }
        mat_complex_split_t parts{real.data(), imaginary.data()};
        std::string text(300, 'a');
        const int rank = size.size();
        // libmatio frees unset pointers of an empty complex variable that it has created.
        const int flags = size[0] == 0 ? 0 : MAT_F_COMPLEX;
        matvar_t* const variable =
            isText
                ? Mat_VarCreate(name, MAT_C_CHAR, MAT_T_UINT8, rank, size.data(), text.data(), 0)
                : Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, rank, size.data(), &parts, flags);
        Mat_VarWrite(file, variable, format.compression);
        Mat_VarFree(variable);
    }
    Mat_Close(file);
    return path;
}

WIRETAP_TEST(g_suite, Stacks, "a MATLAB stack is rx by tx by case")
{
    const test::Folder folder;
    for (const Format format : FORMATS)
    {
        WIRETAP_EXPECT_TEXT(Describe(Save(folder, format, {{"H", {2, 2, 2}}})),
                            "[1-1i 3-3i; 2-2i 4-4i][5-5i 7-7i; 6-6i 8-8i]",
                            format.version);
    }
}

WIRETAP_TEST(g_suite, Names, "a name picks a variable, and is needed only among several arrays")
{
    const test::Folder folder;
    for (const Format format : FORMATS)
    {
        const Variable note{"note", {1, 3}, true};
        const std::string path = Save(folder, format, {{"G", {2, 1}}, {"H", {1, 2}}, note});
        WIRETAP_EXPECT_TEXT(Describe(path + ":G"), "[1-1i; 2-2i]", "");
        WIRETAP_EXPECT_TEXT(Describe(path + ":H"), "[1-1i 2-2i]", "");
        WIRETAP_EXPECT_CONTAINS(Describe(path), "its variables are 'G', 'H'; pick one");
        WIRETAP_EXPECT_CONTAINS(Describe(path + ":h"), "its variables are 'G', 'H'");
        WIRETAP_EXPECT_CONTAINS(Describe(path + ":note"), "'note' is not a full numeric array");
        WIRETAP_EXPECT_TEXT(Describe(Save(folder, format, {note, {"H", {1, 1}}})), "[1-1i]", "");
        WIRETAP_EXPECT_CONTAINS(Describe(Save(folder, format, {})), "it holds no variable");
    }
}

WIRETAP_TEST(g_suite, Axes, "the words follow the order of size, which drops ones at its end")
{
    const test::Folder folder;
    for (const Format format : FORMATS)
    {
        const std::string path = Save(folder, format, {{"H", {2, 3, 2}}});
        WIRETAP_EXPECT_TEXT(Describe(path, "case,2,tx"), "[5-5i 11-11i][6-6i 12-12i]", "");
        WIRETAP_EXPECT_TEXT(Describe(path, "tx,1,0,rx,case"), "[3-3i 4-4i]", "");
        WIRETAP_EXPECT_CONTAINS(Describe(path, "rx,tx"), "it has 3 axes (2 x 3 x 2)");
        WIRETAP_EXPECT_CONTAINS(Describe(path, "rx,tx,case,1"), "past the end of its axis");
    }
}

/// Saves users(1:2, 1:3), each with a number id and a cell taps{1:2} of [10 * id + tap, 0].
std::string
SaveUsers(const test::Folder& folder, Format format)
{
    size_t grid[] = {2, 3};
    size_t pair[] = {1, 2};
    size_t one[] = {1, 1};
    matvar_t* const users = Mat_VarCreate("users", MAT_C_STRUCT, MAT_T_STRUCT, 2, grid, nullptr, 0);
    Mat_VarAddStructField(users, "id");
    Mat_VarAddStructField(users, "taps");
    for (int user = 0; user < 6; ++user)
    {
        matvar_t* const taps = Mat_VarCreate(nullptr, MAT_C_CELL, MAT_T_CELL, 2, pair, nullptr, 0);
        float id = user + 1.0F;
        for (int tap = 0; tap < 2; ++tap)
        {
            float gains[] = {10 * id + tap + 1, 0};
            Mat_VarSetCell(taps,
                           tap,
                           Mat_VarCreate(nullptr, MAT_C_SINGLE, MAT_T_SINGLE, 2, pair, gains, 0));
        }
        Mat_VarSetStructFieldByName(
            users,
            "id",
            user,
            Mat_VarCreate(nullptr, MAT_C_SINGLE, MAT_T_SINGLE, 2, one, &id, 0));
        Mat_VarSetStructFieldByName(users, "taps", user, taps);
    }
    const std::string path = folder.Path("users.mat");
    mat_t* const file = Mat_CreateVer(path.c_str(), nullptr, format.version);
    Mat_VarWrite(file, users, format.compression);
    Mat_VarFree(users);
    Mat_Close(file);
    return path;
}

WIRETAP_TEST(g_suite, Nested, "fields, cells and elements are named as in MATLAB")
{
    const test::Folder folder;
    for (const Format format : FORMATS)
    {
        const std::string path = SaveUsers(folder, format) + ":";
        WIRETAP_EXPECT_TEXT(Describe(path + "users(4).taps{2}"), "[42 0]", format.version);
        WIRETAP_EXPECT_TEXT(Describe(path + "users(1, 3).taps{1,1}"), "[51 0]", format.version);
        WIRETAP_EXPECT_TEXT(Describe(path + "users(2,1).id"), "[2]", format.version);
        for (const char* wrong : {"",
                                  "users",
                                  "users.taps",
                                  "users(0).id",
                                  "users(7).id",
                                  "users(3,1).id",
                                  "users{1}.id",
                                  "users(1",
                                  "users(1)",
                                  "users(1)id",
                                  "users().id",
                                  "users(1).taps{3}",
                                  "users(1).taps(1)"})
        {
            WIRETAP_EXPECT_CONTAINS(Describe(path + wrong),
                                    "'users(1).taps{1}', 'users(1).taps{2}'");
        }
        WIRETAP_EXPECT_CONTAINS(Describe(path + "users(1).id(1)"), "leave out '(1)'");
    }
}

WIRETAP_TEST(g_suite, Shapes, "an array that is empty, too wide or of four axes is refused")
{
    const test::Folder folder;
    WIRETAP_EXPECT_CONTAINS(Describe(Save(folder, PLAIN, {{"H", {0, 0}}})), "it is empty");
    WIRETAP_EXPECT_CONTAINS(
        Describe(Save(folder, PLAIN, {{"H", {257, 1}}})),
        "at most 256 antennas; it was read as rx,tx, so give the argument 'axes' a word");
    WIRETAP_EXPECT_CONTAINS(Describe(Save(folder, PLAIN, {{"H", {2, 2, 2, 2}}})),
                            "it has 4 axes (2 x 2 x 2 x 2), whose meaning is unknown");
}

WIRETAP_TEST(g_suite, Truncated, "a file cut anywhere is refused")
{
    const test::Folder folder;
    for (const Format format : FORMATS)
    {
        Save(folder, format, {{"H", {2, 2}}});
        const std::string whole = folder.Read("saved.mat");
        for (size_t cut = 1; cut + 128 < whole.size(); cut += 1 + cut / 8)
        {
            WIRETAP_EXPECT_CONTAINS(DescribeBytes(whole.substr(0, whole.size() - cut)),
                                    "truncated or damaged");
        }
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(whole.substr(0, 100)), "truncated or damaged");
    }
}

WIRETAP_TEST(g_suite, Overstated, "a size that claims more numbers than are there is refused")
{
    const test::Folder folder;
    Save(folder, PLAIN, {{"H", {2, 2}}});
    const std::string whole = folder.Read("saved.mat");
    // After the file's header: the variable's tag (8 bytes), flags (16), size (16) and name (8).
    const size_t rows = 128 + 8 + 16 + 8;
    const size_t realBytes = 128 + 8 + 16 + 16 + 8 + 4;
    const size_t imaginaryBytes = realBytes + 8 + 32;
    for (const size_t at : {rows, realBytes, imaginaryBytes})
    {
        std::string bytes = whole;
        bytes[at] = static_cast<char>(2 * bytes[at]);
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(bytes), "truncated or damaged");
    }
}

WIRETAP_TEST(g_suite, Checksum, "no flipped bit in a compressed variable changes the numbers")
{
    const test::Folder folder;
    const std::string clean = Describe(Save(folder, COMPRESSED, {{"H", {3, 3}}}));
    const std::string whole = folder.Read("saved.mat");
    for (size_t at = 128; at < whole.size(); ++at)
    {
        std::string bytes = whole;
        bytes[at] ^= 4;
        if (const std::string result = DescribeBytes(bytes); result != clean)
        {
            WIRETAP_EXPECT_CONTAINS(result, "truncated or damaged");
        }
    }
}

#else

WIRETAP_TEST(g_suite, Absent, "without libmatio, a MATLAB file is refused with the remedy")
{
    WIRETAP_EXPECT_CONTAINS(test::DescribeBytes("MATLAB 5.0 MAT-file"),
                            "built without libmatio, which reads .mat files; install it");
}

#endif // WIRETAP_HAVE_MATIO

} // namespace
} // namespace ns3::wiretap
