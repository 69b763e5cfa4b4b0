// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TABLE_H
#define WIRETAP_TABLE_H

#include "wiretap-text.h"

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::wiretap::io
{

/// The cells of a row or a column.
using Cells = std::vector<std::string_view>;

/// A line of a table that is not empty.
struct Row
{
    size_t line;           ///< Counted from 1
    std::string_view text; ///< The whole line
    Cells cells;           ///< At least one
};

/// The rows, from the top.
using Table = std::vector<Row>;

/// Removes titles, a header and an index, leaving at least one row. Refuses doubtful ones.
void RemoveLabels(Table& table, char separator);

/// What else a line above the numbers could be, if not their header or their first row.
enum class Doubt
{
    NONE,    ///< Nothing
    TITLE,   ///< A title that has as many words by chance
    COMMENT, ///< Any remark; but numpy.savetxt writes its header as one
    WIDTH,   ///< Any title or remark, since it does not have a cell for each column
};

/// Refuses the names of the columns unless they count transmit antennas.
void CheckHeader(const Cells& names, size_t line, Doubt doubt);

/// Refuses a title or a comment, above real numbers, that speaks of imaginary parts.
void CheckRemark(std::string_view remark, size_t line);

/// Refuses the names or numbers of the rows, under this corner, unless they are receive antennas'.
void CheckRowNames(const Cells& names, std::string_view corner, size_t line);

/// @return whether a cell is one of these lower-case words, in any case
bool IsOneOf(std::string_view cell, std::initializer_list<std::string_view> words);

/// @return whether a cell is a name or prose, rather than a value or a damaged one
bool IsWord(std::string_view cell);

/// @return whether a cell is only digits, perhaps after a minus sign
bool IsWhole(std::string_view cell);

/// @return a cell with points for its commas
std::string WithDecimalPoints(std::string_view cell);

} // namespace ns3::wiretap::io

#endif // WIRETAP_TABLE_H
