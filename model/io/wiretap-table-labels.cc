// SPDX-License-Identifier: GPL-2.0-or-later

// Tells a table's titles, header and index from its numbers. To drop a row of numbers, or to keep
// an index, would give a plausible wrong channel, so each rule asks for evidence.

#include "wiretap-table.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace ns3::wiretap::io
{
namespace
{

template <typename Test>
size_t
Count(const Cells& cells, Test test)
{
    return std::count_if(cells.begin(), cells.end(), test);
}

template <typename Test>
bool
All(const Cells& cells, Test test)
{
    return Count(cells, test) == cells.size();
}

/// @return whether a cell holds a number, or marks a missing one
bool
IsValue(std::string_view cell)
{
    return ParseNumber(WithDecimalPoints(cell)) || cell.substr(0, 1) == "#" ||
           IsOneOf(cell, {"na", "n/a", "<na>", "null", "none", "missing", "true", "false"});
}

/// @return whether the cells are first, first + 1 and so on, in plain digits
bool
CountsFrom(const Cells& cells, size_t first)
{
    return std::all_of(cells.begin(), cells.end(), [&first](std::string_view cell) {
        return cell == std::to_string(first++);
    });
}

bool
Counts(const Cells& cells)
{
    return !cells.empty() && (CountsFrom(cells, 0) || CountsFrom(cells, 1));
}

Cells
FirstColumn(const Table& table, size_t fromRow = 0)
{
    Cells column;
    for (size_t row = fromRow; row < table.size(); ++row)
    {
        column.push_back(table[row].cells[0]);
    }
    return column;
}

/// @return all cells from this row and this column on
Cells
Body(const Table& table, size_t fromRow, size_t fromColumn)
{
    Cells body;
    for (size_t row = fromRow; row < table.size(); ++row)
    {
        body.insert(body.end(), table[row].cells.begin() + fromColumn, table[row].cells.end());
    }
    return body;
}

/// @param corner the name above it, if any
void
RemoveFirstColumn(Table& table, std::string_view corner = "")
{
    CheckRowNames(FirstColumn(table), corner, table[0].line);
    for (Row& row : table)
    {
        if (row.cells.size() == 1)
        {
            RefuseLine(row.line, "it has a label but no numbers; fill it in, or remove the line");
        }
        row.cells.erase(row.cells.begin());
    }
}

/// @return whether a row is prose or names, above a table whose last row is this
bool
IsTitle(const Cells& cells, const Cells& last, char separator)
{
    const size_t words = Count(cells, IsWord);
    const size_t values = Count(cells, IsValue);
    if (words == 0 || values == 0)
    {
        return words > 0;
    }
    // With numbers in it, it must not pass for a row that is labelled, annotated or damaged.
    const size_t width = last.size() - (IsWord(last[0]) ? 1 : 0);
    const size_t before = std::find_if_not(cells.begin(), cells.end(), IsValue) - cells.begin();
    const size_t after = std::find_if_not(cells.rbegin(), cells.rend(), IsValue) - cells.rbegin();
    if (before >= width || after >= width)
    {
        return false;
    }
    if (cells.size() == last.size())
    {
        return separator == ' ' && words > values && IsWord(cells[0]);
    }
    return words > values || (IsWord(cells[0]) && values + 1 < width);
}

/// @return whether a line's separators are punctuation: spaced unlike a row's, and among phrases
bool
IsSentence(const Row& line, const Row& row, char separator)
{
    const std::string spaced{separator, ' '};
    const auto isPhrase = [](std::string_view cell) { return cell.find(' ') != cell.npos; };
    return line.text.find(spaced) != line.text.npos && row.text.find(spaced) == row.text.npos &&
           Count(line.cells, isPhrase) > 0;
}

/// Removes the index or the labels below a header of names, if there are any.
void
ApplyNames(const Row& header, Table& table, char separator)
{
    const Cells& names = header.cells;
    const Cells column = FirstColumn(table);
    const size_t width = table[0].cells.size();
    const std::string_view row = table[0].text;
    const size_t fields = 1 + std::count(row.begin(), row.end(), separator);
    if (separator != ' ' && names.size() > width && names.size() == fields)
    {
        RefuseLine(table[0].line,
                   "the cell under " + Quote(names.back()) + " is empty; write 0 if that is meant");
    }
    // pandas prints no name above its index.
    if (names.size() + 1 == width && header.text[0] == ' ' && CountsFrom(column, 0))
    {
        RemoveFirstColumn(table);
    }
    else if (names.size() == width && width > 1 &&
             (All(column, IsWord) || IsOneOf(names[0], {"", "index", "unnamed: 0"})))
    {
        RemoveFirstColumn(table, names[0]);
    }
}

/// Removes a header such as ",0,1" or "rx,0,1" with the index below it. @return whether it did
bool
RemoveNumberedFrame(Table& table)
{
    const Cells& top = table[0].cells;
    const Cells column = FirstColumn(table, 1);
    const bool hasCorner = top.size() == table.back().cells.size();
    const Cells numbers(top.begin() + (hasCorner ? 1 : 0), top.end());
    if (table.size() == 1 || !Counts(numbers) || numbers.size() + 1 != table.back().cells.size())
    {
        return false;
    }
    const bool isBlank = hasCorner ? top[0].empty() : CountsFrom(numbers, 0);
    const bool isIndex = Counts(column) || (CountsFrom(numbers, 0) && All(column, IsWhole));
    if (!(isBlank && (isIndex || All(column, IsWord))) && !(IsWord(top[0]) && isIndex))
    {
        return false;
    }
    const std::string_view corner = hasCorner ? top[0] : "";
    table.erase(table.begin());
    RemoveFirstColumn(table, corner);
    return true;
}

/// @return whether the writer of these cells would never have written a number as a plain 0 or 1
bool
NeverWritesWhole(const Cells& body)
{
    const auto showsIt = [](std::string_view cell) {
        const std::string plain = WithDecimalPoints(cell);
        const std::string end = plain.substr(plain.size() - std::min<size_t>(2, plain.size()));
        return end == "j)" || (end == ".0" && IsWhole(cell.substr(0, cell.size() - 2)));
    };
    return Count(body, IsWhole) == 0 && Count(body, showsIt) > 0;
}

/**
 * Decides about a first row or column that counts 0, 1, 2 with nothing to mark it as labels.
 * @param separator with spaces, which pandas seldom writes, a mere 0 1 beside whole numbers is data
 * @return whether it is labels
 */
bool
IsNumbering(const Cells& edge,
            const Cells& body,
            char separator,
            size_t line,
            const std::string& doubt)
{
    if (body.empty() || !Counts(edge))
    {
        return false;
    }
    const bool isFromZero = edge[0] == "0";
    if (isFromZero && NeverWritesWhole(body))
    {
        return true;
    }
    const bool standsOut = Count(body, IsWhole) == 0;
    const bool isLong = edge.size() > (isFromZero && separator != ' ' ? 1 : 2);
    if (isFromZero ? standsOut || isLong
                   : standsOut && (isLong || (edge.size() == 2 && body.size() > 2)))
    {
        RefuseLine(line,
                   doubt + "; remove it if so, or else write its first number as " +
                       std::string(edge[0]) + ".0");
    }
    return false;
}

/// @return whether the cells of a column are real and rise in equal steps, as times do
bool
RisesEvenly(const Table& table, size_t column)
{
    std::vector<double> values;
    for (const Row& row : table)
    {
        const auto cell = column < row.cells.size() ? row.cells[column] : "";
        const auto number = ParseNumber(WithDecimalPoints(cell));
        if (!number || cell.find_first_of("ijIJ") != cell.npos)
        {
            return false;
        }
        values.push_back(number->real());
    }
    const double step = values[1] - values[0];
    const auto isUneven = [step](double a, double b) {
        return std::abs(b - a - step) > 0.01 * step;
    };
    return step > 0 && std::adjacent_find(values.begin(), values.end(), isUneven) == values.end();
}

/// Refuses numbers without a header that could be times, or the size of the rest.
void
CheckBareNumbers(const Table& table)
{
    const Cells& top = table[0].cells;
    if (top == Cells{std::to_string(table.size() - 1), "2"} && table.size() > 2 &&
        !All(Body(table, 1, 0), IsWhole))
    {
        RefuseLine(table[0].line,
                   "this row could be the size of the matrix; remove it if so, or else write its "
                   "first number as " +
                       std::string(top[0]) + ".0");
    }
    // Three numbers are often in step by chance. The 0.0 above 1, 2 and 3 vouches for them.
    const bool isVouched = !IsWhole(top[0]) && All(FirstColumn(table, 1), IsWhole);
    if (table.size() > 3 && top.size() > 1 && !isVouched && RisesEvenly(table, 0) &&
        !RisesEvenly(table, 1))
    {
        RefuseLine(
            table[0].line,
            "the first column rises evenly, so it could be times or an index; save the gains "
            "alone, as an rx x tx matrix or a .npy stack, or write its first number as " +
                std::string(top[0]) + "+0i if it is a transmit antenna");
    }
}

} // namespace

bool
IsWord(std::string_view cell)
{
    const auto isLetter = [](uint8_t c) { return std::isalpha(c) != 0 || c >= 0x80; };
    const bool startsWithLetter = !cell.empty() && isLetter(cell[0]) && (cell[0] & 0x80) == 0;
    return (startsWithLetter || std::count_if(cell.begin(), cell.end(), isLetter) > 3) &&
           !IsValue(cell);
}

bool
IsWhole(std::string_view cell)
{
    cell.remove_prefix(cell.substr(0, 1) == "-" ? 1 : 0);
    return !cell.empty() && cell.find_first_not_of("0123456789") == cell.npos;
}

std::string
WithDecimalPoints(std::string_view cell)
{
    std::string plain(cell);
    std::replace(plain.begin(), plain.end(), ',', '.');
    return plain;
}

void
RemoveLabels(Table& table, char separator)
{
    Table titles;
    while (table.size() > 1 && IsTitle(table[0].cells, table.back().cells, separator))
    {
        titles.push_back(table[0]);
        table.erase(table.begin());
    }
    if (All(table[0].cells, [](std::string_view cell) { return IsOneOf(cell, {"i", "j"}); }))
    {
        RefuseLine(table[0].line, "this row could be names or numbers; remove it, or write 1i");
    }
    const size_t width = table[0].cells.size();
    const bool isFramed = RemoveNumberedFrame(table);
    if (!isFramed && !titles.empty())
    {
        ApplyNames(titles.back(), table, separator);
    }
    if (!isFramed && table[0].cells.size() == width && width > 1 && All(FirstColumn(table), IsWord))
    {
        RemoveFirstColumn(table);
    }
    // A line with a cell for each column, and perhaps one for the labels, is a header or a row.
    const size_t columns = table[0].cells.size();
    bool isNamed = false;
    for (const Row& title : titles)
    {
        if (title.cells.size() == columns || title.cells.size() == width)
        {
            const bool isSure = separator != ' ' && title.cells.size() > 1 &&
                                !IsSentence(title, table[0], separator);
            CheckHeader({title.cells.end() - columns, title.cells.end()},
                        title.line,
                        isSure ? Doubt::NONE : Doubt::TITLE);
            isNamed = isNamed || isSure;
        }
        else
        {
            CheckHeader(title.cells, title.line, Doubt::WIDTH);
        }
    }
    if (isFramed || isNamed)
    {
        return;
    }
    if (IsNumbering(table[0].cells,
                    Body(table, 1, 0),
                    separator,
                    table[0].line,
                    "this row could be pandas' column numbers"))
    {
        table.erase(table.begin());
    }
    else if (table[0].cells.size() == width && IsNumbering(FirstColumn(table),
                                                           Body(table, 0, 1),
                                                           separator,
                                                           table[0].line,
                                                           "the first column could be an index"))
    {
        RemoveFirstColumn(table);
    }
    CheckBareNumbers(table);
}

} // namespace ns3::wiretap::io
