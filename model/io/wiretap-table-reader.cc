// SPDX-License-Identifier: GPL-2.0-or-later

// Reads one matrix from lines of cells. Whatever could be either labels or data is refused.

#include "wiretap-table.h"

#include <algorithm>
#include <stdexcept>

namespace ns3::wiretap::io
{
namespace
{

/// @return the lines that hold more than separators, not yet split
Table
FindRows(std::string_view text)
{
    Table table;
    for (size_t line = 1; !text.empty(); ++line)
    {
        const std::string_view content = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(content.size() + 1, text.size()));
        if (content.find_first_not_of(",;\" \t") != content.npos)
        {
            table.push_back({line, content, {}});
        }
        // Leave room for titles, but spend no memory on an endless table.
        if (table.size() > 2 * MAX_ANTENNAS)
        {
            throw std::runtime_error("it has over " + std::to_string(2 * MAX_ANTENNAS) +
                                     " rows, but a node has at most " +
                                     std::to_string(MAX_ANTENNAS) + " antennas; " + TEXT_LAYOUT);
        }
    }
    if (table.empty())
    {
        throw std::runtime_error("it holds no numbers; save a matrix in it");
    }
    return table;
}

/// @return whether a cell is like -12,5: a decimal fraction, or two whole numbers
bool
IsDigitsCommaDigits(std::string_view cell)
{
    const size_t comma = cell.find(',');
    return comma != cell.npos && IsWhole(cell.substr(0, comma)) &&
           IsWhole(cell.substr(comma + 1)) && cell[comma + 1] != '-';
}

/// @return whether a cell is like -0,5 or 1,05 or 1,234, which hardly is two whole numbers
bool
IsCommaFraction(std::string_view cell)
{
    const std::string_view digits = cell.substr(cell.find(',') + 1);
    return IsDigitsCommaDigits(cell) && (cell.substr(0, 3) == "-0," || digits.size() > 2 ||
                                         (digits.size() == 2 && digits[0] == '0'));
}

/// @return the separator in a row of numbers
char
FindSeparator(std::string_view row)
{
    std::string bare; // Without what is in quotes
    bool isQuoted = false;
    for (const char c : Trim(row))
    {
        isQuoted = isQuoted != (c == '"');
        bare += isQuoted ? '"' : c;
    }
    // A semicolon at the very end may only close the row, as in MATLAB.
    const std::string inner = bare.substr(0, bare.find_last_not_of("; ") + 1);
    if (inner.find(';') != inner.npos || (inner != bare && IsDigitsCommaDigits(inner)))
    {
        return ';';
    }
    const bool hasComma = inner.find(',') != inner.npos;
    if (inner.find('\t') != inner.npos && inner.find(",\t") == inner.npos)
    {
        return '\t';
    }
    // Around a lone cell, a tab marks an empty one.
    const bool isLone = inner.find(' ') == inner.npos && row.find('\t') != row.npos;
    return hasComma ? ',' : isLone ? '\t' : ' ';
}

/// Fills in the cells, without the columns at the left that are empty throughout.
void
Split(Table& table, char separator)
{
    size_t margin = SIZE_MAX;
    for (Row& row : table)
    {
        const std::string_view text = row.text.substr(0, row.text.find_last_not_of(",; \t") + 1);
        row.cells = SplitCells(text, separator, row.line);
        const auto isFilled = [](std::string_view cell) { return !cell.empty(); };
        const auto first = std::find_if(row.cells.begin(), row.cells.end(), isFilled);
        if (first == row.cells.end())
        {
            RefuseLine(row.line, "its cells are empty; remove the line");
        }
        margin = std::min<size_t>(margin, first - row.cells.begin());
    }
    for (Row& row : table)
    {
        row.cells.erase(row.cells.begin(), row.cells.begin() + margin);
    }
}

/// Refuses two columns of whole numbers that look like one column with decimal commas.
void
CheckTwoColumns(const Table& table)
{
    const auto isPair = [](const Row& row) { return IsDigitsCommaDigits(Trim(row.text)); };
    const auto isFraction = [](const Row& row) { return IsCommaFraction(Trim(row.text)); };
    const auto row = std::find_if(table.begin(), table.end(), isFraction);
    if (row != table.end() && std::all_of(table.begin(), table.end(), isPair))
    {
        RefuseLine(row->line,
                   Quote(row->text) + " could be two numbers, or one with a decimal comma; put a "
                                      "space after the comma, or write a decimal point");
    }
}

/**
 * Refuses commas in the cells, unless they can only be decimal commas.
 * @param isHeaded whether a header has shown the separator
 */
void
CheckCommas(const Table& table, char separator, bool isHeaded)
{
    const Row* where = nullptr;
    std::string_view example;
    bool hasPoint = false;
    bool couldGroup = separator != ';';
    bool couldSeparate =
        separator == ';' && !isHeaded && (table.size() == 1 || table[0].cells.size() == 1);
    for (const Row& row : table)
    {
        for (const auto cell : row.cells)
        {
            hasPoint = hasPoint || cell.find('.') != cell.npos;
            couldSeparate = couldSeparate && IsDigitsCommaDigits(cell) && !IsCommaFraction(cell);
            if (const size_t comma = cell.find(','); comma != cell.npos)
            {
                example = where ? example : cell;
                where = where ? where : &row;
                couldGroup = couldGroup && IsDigitsCommaDigits(cell) && cell.size() == comma + 4 &&
                             cell[cell.find_first_of(DIGITS)] != '0';
            }
        }
    }
    if (where && (hasPoint || couldGroup || couldSeparate))
    {
        RefuseLine(where->line,
                   "the comma in " + Quote(example) + " could be a decimal comma, or " +
                       (couldSeparate ? "part two numbers; write decimal points, or [1,2; 3,4]"
                                      : "group digits; write decimal points, and no grouping"));
    }
}

/// Refuses empty lines and comments between the rows, unless the whole is double-spaced.
void
CheckGaps(const Table& table, const Text& text)
{
    const size_t lines = std::count(text.content.begin(), text.content.end(), '\n');
    const auto comment = text.comments.upper_bound(table[0].line);
    const bool isUnbroken = comment == text.comments.end() || comment->first > table.back().line;
    const auto hasGap = [](const Row& a, const Row& b) { return b.line > a.line + 1; };
    const auto isUneven = [](const Row& a, const Row& b) { return b.line != a.line + 2; };
    // One gap alone shows no habit.
    const bool isDoubleSpaced =
        isUnbroken && (table.size() > 2 || lines > table.back().line) &&
        std::adjacent_find(table.begin(), table.end(), isUneven) == table.end();
    const auto gap = std::adjacent_find(table.begin(), table.end(), hasGap);
    if (gap != table.end() && !isDoubleSpaced)
    {
        RefuseLine(gap->line + 1,
                   "this gap could lie within one matrix, or between two; remove the gaps from one "
                   "matrix, give Bob and Eve a file each, or write a stack in three levels of "
                   "brackets");
    }
}

/// Checks the comment nearest above the numbers as their header.
void
CheckComment(const Table& table, const Text& text)
{
    const auto after = text.comments.lower_bound(table[0].line);
    if (after == text.comments.begin())
    {
        return;
    }
    const auto& [line, comment] = *std::prev(after);
    // Its writer may have parted the names otherwise than the numbers.
    for (const char mark : {',', ';', '\t', ' '})
    {
        Cells names;
        for (std::string_view rest = comment; !(rest = Trim(rest)).empty();)
        {
            const size_t end = std::min(rest.find(mark), rest.size() - 1) + 1;
            names.push_back(Trim(rest.substr(0, rest[end - 1] == mark ? end - 1 : end)));
            rest.remove_prefix(end);
        }
        if (names.size() > 1)
        {
            const bool fits = names.size() == table[0].cells.size();
            CheckHeader(names, line, fits ? Doubt::COMMENT : Doubt::WIDTH);
            return;
        }
    }
}

/// Checks the titles and comments above this line, from which on the numbers are real.
void
CheckRemarks(const Table& lines, const Text& text, size_t firstLine)
{
    for (auto row = lines.begin(); row->line < firstLine; ++row)
    {
        CheckRemark(row->text, row->line);
    }
    for (auto at = text.comments.begin(); at != text.comments.lower_bound(firstLine); ++at)
    {
        CheckRemark(at->second, at->first);
    }
}

/// Removes the line such as "1.0e+03 *" that MATLAB prints above a matrix. @return it, if any
std::optional<Row>
TakeFactor(Table& table)
{
    const auto factor = std::find_if(table.begin(), table.end() - 1, [](const Row& row) {
        const size_t size = row.cells.size();
        return (size == 2 || (size == 4 && row.cells[1] == "=")) && row.cells.back() == "*" &&
               row.cells[size - 2].find_first_of("ijIJ") == std::string_view::npos;
    });
    if (factor == table.end() - 1)
    {
        return std::nullopt;
    }
    const Row row = *factor;
    table.erase(factor);
    return row;
}

} // namespace

Array
ReadTable(const Text& text)
{
    const bool isComplex =
        std::any_of(text.comments.begin(), text.comments.end(), [](const auto& comment) {
            return StartsWith(comment.second, "type: ") &&
                   comment.second.find("complex") != std::string::npos;
        });
    const std::string content = JoinPairs(text.content, isComplex);
    Table table = FindRows(content);
    const char separator = FindSeparator(table.back().text);
    Split(table, separator);
    const std::optional<Row> factor = TakeFactor(table);
    const Table lines = table;
    CheckComment(table, text);
    RemoveLabels(table, separator);
    if (factor && factor->line > table[0].line)
    {
        RefuseLine(factor->line, "this factor follows some rows; keep one matrix a file");
    }
    const double scale = factor ? ReadNumber(factor->cells.end()[-2], factor->line).real() : 1;

    std::vector<std::complex<double>> values;
    for (const Row& row : table)
    {
        for (const auto cell : row.cells)
        {
            // Only a separator other than spaces shows that a comma is not one.
            const std::string plain = separator == ' ' ? "" : WithDecimalPoints(cell);
            values.push_back(ReadNumber(ParseNumber(plain) ? plain : cell, row.line));
        }
        CheckRowLength(row.cells.size(), table[0].cells.size(), row.line);
    }
    CheckTwoColumns(table);
    CheckCommas(table, separator, lines[0].line != table[0].line && lines[0].cells.size() > 1);
    CheckGaps(table, text);
    if (std::all_of(values.begin(), values.end(), [](const auto& value) {
            return value.imag() == 0;
        }))
    {
        CheckRemarks(lines, text, table[0].line);
    }
    CheckShape({1, table.size(), table[0].cells.size()}, TEXT_LAYOUT);
    for (auto& value : values)
    {
        value *= scale;
    }
    return {{table.size(), table[0].cells.size()}, values};
}

} // namespace ns3::wiretap::io
