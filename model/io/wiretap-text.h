// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TEXT_H
#define WIRETAP_TEXT_H

#include "wiretap-matrix-formats.h"

#include <complex>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The steps of ReadText: CleanText, then ReadBrackets or else ReadTable.
namespace ns3::wiretap::io
{

/// The remedy for a matrix that is too large.
constexpr const char* TEXT_LAYOUT =
    "write one rx x tx matrix, or a case x rx x tx stack in three levels of brackets";

constexpr std::string_view DIGITS = "0123456789"; ///< For searching

/// A file in 8 bits, with plain spaces, signs and line ends.
struct Text
{
    std::string content; ///< Without the comments
    std::map<size_t, std::string>
        comments; ///< Those that fill a line, by line and without the mark
};

/// The numbers in a text.
struct Array
{
    Sizes sizes;                              ///< Two or three
    std::vector<std::complex<double>> values; ///< In the order of the text
};

/// Decodes a file, and parts its comments from the rest.
Text CleanText(std::string bytes);

/// Reads [1 2; 3 4], [[1, 2], [3, 4]] or a stack of those. @return nothing for other text
std::optional<Array> ReadBrackets(std::string_view text);

/// Reads one matrix, a row to a line, with or without a title, a header and an index.
Array ReadTable(const Text& text);

/// Throws the cause and the remedy for a line, counted from 1.
[[noreturn]] void RefuseLine(size_t line, const std::string& message);

/// @return the text without white space at its ends
std::string_view Trim(std::string_view text);

/// @return the real or complex number, perhaps not finite, that is the whole text
std::optional<std::complex<double>> ParseNumber(std::string_view text);

/// @return the finite number in a cell of this line; refuses anything else
std::complex<double> ReadNumber(std::string_view cell, size_t line);

/**
 * Rewrites the pairs (1,2) of C++ streams and Octave as (1+2j), in each line that has only those.
 * @param isComplex whether the file says so; if not, a pair alone in its line could be a row
 */
std::string JoinPairs(std::string_view text, bool isComplex);

/// Who wrote a row, which decides whether "1 -2j" is one number or two.
enum class Dialect
{
    UNKNOWN, ///< It is refused
    MATLAB,  ///< Two numbers
    NUMPY,   ///< One number, padded
};

/**
 * @param separator a space stands for any white space, except that within "1 + 2i"
 * @return the cells of a line, trimmed and out of their quotes, less any empty ones at the end
 */
std::vector<std::string_view> SplitCells(std::string_view text,
                                         char separator,
                                         size_t line,
                                         Dialect dialect = Dialect::UNKNOWN);

/// Refuses a line whose row is not as long as the others.
void CheckRowLength(size_t length, size_t expected, size_t line);

} // namespace ns3::wiretap::io

#endif // WIRETAP_TEXT_H
