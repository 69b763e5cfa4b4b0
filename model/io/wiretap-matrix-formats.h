// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MATRIX_FORMATS_H
#define WIRETAP_MATRIX_FORMATS_H

#include "wiretap-matrix-stack.h"

#include <cstdint>
#include <istream>
#include <string>
#include <string_view>

/**
 * The readers behind ReadMatrices, and what they share. Each throws std::runtime_error with the
 * cause and the remedy, to which ReadSource adds the file's name.
 */
namespace ns3::wiretap::io
{

constexpr uint64_t MAX_FILE_BYTES = 1ULL << 31; ///< 2 GiB, for a file that is one array
constexpr uint64_t MAX_ENTRIES = 1ULL << 28;    ///< As many as the largest file of doubles holds
constexpr std::string_view NPY_MAGIC = "\x93NUMPY";                    ///< How a .npy file starts
constexpr bool IS_BIG_ENDIAN = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__; ///< Of this machine

/// The length of each axis of an array, as NumPy's shape or MATLAB's size gives them.
using Sizes = std::vector<uint64_t>;

/// Which end of a channel is a reflecting surface. An array may hold any number of its elements.
enum class SurfaceEnd
{
    NEITHER, ///< Both are antennas
    ROWS,    ///< The channel leads to it
    COLUMNS, ///< The channel comes from it
};

/// What the user has said of an array's axes.
struct Axes
{
    std::string words{};                       ///< Such as "case,rx,tx"; empty for the format's own
    std::string option{"the argument 'axes'"}; ///< Where to say it, for remedies; empty if nowhere
    bool areBorrowed{false}; ///< Whether they are Bob's stack's, and so spare a lone matrix
    SurfaceEnd surface{SurfaceEnd::NEITHER}; ///< Which axis holds elements
};

/// Matrices, and how they were found.
struct Reading
{
    MatrixStack stack;  ///< The matrices
    std::string source; ///< FILE or FILE:NAME, with the name even if none was given
    Sizes sizes;        ///< Of the array in the file
    std::string axes;   ///< The words by which it was read
};

/// The size of a stack, as a file claims it.
struct Shape
{
    uint64_t count;   ///< How many matrices
    uint64_t rows;    ///< Rows of each
    uint64_t columns; ///< Columns of each
};

/// Refuses a shape that is empty or past a limit. @param layout the remedy for too many antennas
void CheckShape(const Shape& shape,
                const std::string& layout,
                SurfaceEnd surface = SurfaceEnd::NEITHER);

/// @return how many entries an array has, or UINT64_MAX if there are more
uint64_t CountEntries(const Sizes& sizes);

/// @return text such as "4 x 2"
std::string SizeText(const Sizes& sizes);

/// @return the same for a matrix
std::string SizeText(uint64_t rows, uint64_t columns);

/// @return a piece of a file as a message shows it: in quotes, short and on one line
std::string Quote(std::string_view text);

/// @return whether a text begins with another
bool StartsWith(std::string_view text, std::string_view start);

/// Refuses a file that is truncated or damaged.
void RequireSound(bool condition);

/// Refuses a format whose library was missing when the module was configured.
[[noreturn]] void RefuseFormat(const std::string& files,
                               const std::string& library,
                               const std::string& package);

/// Reads a NumPy file of this many bytes, from start to end.
Reading ReadNpy(std::istream& file, uint64_t size, const Axes& axes);

/// @{
/// Reads the array of this name, or the only one if that is empty. The source is its name alone.
Reading ReadNpz(const std::string& path, const std::string& name, const Axes& axes);
Reading ReadMat5(const std::string& path, const std::string& name, const Axes& axes);
Reading ReadHdf5(const std::string& path, const std::string& name, const Axes& axes, bool isMatlab);
/// @}

/// Refuses bytes that have a zero among them.
void CheckIsText(std::string_view text);

/// Reads a text file's bytes.
Reading ReadText(std::string bytes, const Axes& axes);

} // namespace ns3::wiretap::io

#endif // WIRETAP_MATRIX_FORMATS_H
