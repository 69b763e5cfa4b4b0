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
 * cause and the remedy, to which ReadMatrices adds the file's name.
 */
namespace ns3::wiretap::io
{

constexpr uint64_t MAX_FILE_BYTES = 1ULL << 31; ///< 2 GiB
constexpr uint64_t MAX_ENTRIES = 1ULL << 28;    ///< As many as the largest file of doubles holds
constexpr std::string_view NPY_MAGIC = "\x93NUMPY";                    ///< How a .npy file starts
constexpr bool IS_BIG_ENDIAN = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__; ///< Of this machine

/// The size of a stack, as a file claims it.
struct Shape
{
    uint64_t count;   ///< How many matrices
    uint64_t rows;    ///< Rows of each
    uint64_t columns; ///< Columns of each
};

/// Refuses a shape that is empty or past a limit. @param layout how the format orders the axes
void CheckShape(const Shape& shape, const std::string& layout);

/// @return a stack of zeros, of a shape that has been checked
MatrixStack MakeStack(const Shape& shape);

/// @return text such as "4 x 2"
std::string SizeText(uint64_t rows, uint64_t columns);

/// @return a piece of a file as a message shows it: in quotes, short and on one line
std::string Quote(std::string_view text);

/// Reads a NumPy file of this many bytes.
MatrixStack ReadNpy(std::istream& file, uint64_t size);

/// Reads a variable of a MATLAB file; if the name is empty, its only numeric one.
MatrixStack ReadMat(const std::string& path, const std::string& name);

/// Refuses a version 5 MATLAB file of this many bytes if it is truncated or damaged.
void CheckMat5(std::istream& file, uint64_t size);

/// Refuses bytes that have a zero among them.
void CheckIsText(std::string_view text);

/// Reads a text file's bytes.
MatrixStack ReadText(std::string bytes);

} // namespace ns3::wiretap::io

#endif // WIRETAP_MATRIX_FORMATS_H
