// SPDX-License-Identifier: GPL-2.0-or-later

// Splits a line into cells, and reads the number in a cell.

#include "wiretap-text.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

namespace ns3::wiretap::io
{
namespace
{

constexpr std::string_view SPACES = " \t\n";

/// Removes the first character, and spaces after it, if it is one of these. @return whether it was
bool
Take(std::string_view& text, std::string_view characters)
{
    if (text.empty() || characters.find(text.front()) == characters.npos)
    {
        return false;
    }
    text = Trim(text.substr(1));
    return true;
}

/// Removes a leading decimal number without a sign.
std::optional<double>
TakeMagnitude(std::string_view& text)
{
    if (text.empty() || text.find_first_of("+- xX") == 0)
    {
        return std::nullopt;
    }
    // strtod needs an end, and must not see hexadecimal.
    const std::string copy(text.substr(0, text.find_first_of("xX")));
    char* end = nullptr;
    const double value = std::strtod(copy.c_str(), &end);
    if (end == copy.c_str())
    {
        return std::nullopt;
    }
    text = Trim(text.substr(end - copy.c_str()));
    return value;
}

/// A real or an imaginary part.
struct Term
{
    double value;     ///< With its sign
    bool isImaginary; ///< Whether it had an i or a j
};

/// Removes a leading term such as -2, 2j, 2*i, 2im or i; after a real part, also +-2j or +j2.
std::optional<Term>
TakeTerm(std::string_view& text, bool isSecond)
{
    const bool hasPlus = Take(text, "+");
    const bool hasMinus = Take(text, "-");
    if (isSecond && !hasPlus && !hasMinus)
    {
        return std::nullopt;
    }
    const double sign = hasMinus ? -1 : 1;
    const auto magnitude = TakeMagnitude(text);
    const bool hasStar = magnitude && Take(text, "*");
    if (!Take(text, "ijIJ"))
    {
        return magnitude && !hasStar ? std::optional(Term{sign * *magnitude, false}) : std::nullopt;
    }
    if (magnitude)
    {
        Take(text, "m");
        return Term{sign * *magnitude, true};
    }
    return Term{sign * (isSecond ? TakeMagnitude(text).value_or(1) : 1), true};
}

/// @return whether two words with white space between them are parts of one number
bool
BelongTogether(std::string_view left, std::string_view right, size_t line, Dialect dialect)
{
    const auto isSign = [](char c) { return c == '+' || c == '-'; };
    if (isSign(left.back()) || (right.size() == 1 && isSign(right[0])) || right == ")" ||
        (left.front() == '(' && left.back() != ')') || right == "i)" || right == "j)")
    {
        return true;
    }
    if (!isSign(right[0]) || right.find_last_of("ijIJ") != right.size() - 1)
    {
        return false;
    }
    const std::string both = std::string(left) + " " + std::string(right);
    if (!ParseNumber(both))
    {
        return false;
    }
    if (dialect == Dialect::NUMPY && right.back() == 'j')
    {
        return true;
    }
    // NumPy prints a vector in single brackets too, but always with a decimal point.
    if (dialect == Dialect::MATLAB && right[0] == '-' &&
        (right.back() == 'i' || right.find('.') == right.npos))
    {
        return false;
    }
    RefuseLine(line,
               Quote(both) + " could be one number or two; remove the space, or part the "
                             "numbers with commas");
}

/// @return where the cell at the start of the text ends
size_t
FindCellEnd(std::string_view text, char separator)
{
    const size_t first = text.find_first_not_of(' ');
    const size_t closing = first != text.npos && text[first] == '"' ? text.find('"', first + 1) : 0;
    const std::string_view ends = separator == ' ' ? SPACES : std::string_view(&separator, 1);
    return std::min(text.find_first_of(ends, closing), text.size());
}

} // namespace

void
RefuseLine(size_t line, const std::string& message)
{
    throw std::runtime_error("line " + std::to_string(line) + ": " + message);
}

std::string_view
Trim(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of(SPACES), text.size()));
    return text.substr(0, text.find_last_not_of(SPACES) + 1);
}

std::optional<std::complex<double>>
ParseNumber(std::string_view text)
{
    const bool isEnclosed = text.size() > 1 && text.front() == '(' && text.back() == ')';
    text = Trim(isEnclosed ? text.substr(1, text.size() - 2) : text);
    const auto first = TakeTerm(text, false);
    if (first && text.empty())
    {
        if (first->isImaginary)
        {
            return std::complex(0.0, first->value);
        }
        // In a spreadsheet, (2) is -2.
        return isEnclosed ? std::nullopt : std::optional(std::complex(first->value, 0.0));
    }
    const auto second = first && !first->isImaginary ? TakeTerm(text, true) : std::nullopt;
    if (second && second->isImaginary && text.empty())
    {
        return std::complex(first->value, second->value);
    }
    return std::nullopt;
}

std::complex<double>
ReadNumber(std::string_view cell, size_t line)
{
    if (cell.empty())
    {
        RefuseLine(line, "a cell is empty; write 0 if that is meant");
    }
    if (cell == "...")
    {
        RefuseLine(line, "'...' stands for numbers that were not printed; save the whole array");
    }
    const auto number = ParseNumber(cell);
    if (!number)
    {
        RefuseLine(line,
                   Quote(cell) + " is not a number; write numbers as 1.5 or 1.5-2i, rows as lines "
                                 "or as [1 2; 3 4], and # before other text");
    }
    if (!std::isfinite(number->real()) || !std::isfinite(number->imag()))
    {
        RefuseLine(line, Quote(cell) + " is not finite; replace it with a number");
    }
    return *number;
}

std::string
JoinPairs(std::string_view text, bool isComplex)
{
    const auto isReal = [](std::string_view part) {
        return ParseNumber(part) && part.find_first_of("ijIJ") == part.npos;
    };
    const bool hasRows = Trim(text).find('\n') != text.npos;
    std::string joined;
    while (!text.empty())
    {
        const std::string_view line =
            text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        std::string row;
        size_t pairs = 0;
        // Python would write (1,2),(3,4) alone for two rows.
        const char* const gaps = hasRows ? " \t\n\"," : " \t\n\"";
        size_t at = 0;
        for (; (at = line.find_first_not_of(gaps, at)) != line.npos && line[at] == '('; ++pairs)
        {
            const std::string_view pair = line.substr(at + 1, line.find(')', at) - at - 1);
            const size_t comma = std::min(pair.find(','), pair.size());
            const std::string_view real = Trim(pair.substr(0, comma));
            const std::string_view imaginary = Trim(pair.substr(std::min(comma + 1, pair.size())));
            if (!isReal(real) || !isReal(imaginary) || at + 1 + pair.size() == line.size())
            {
                break;
            }
            row.append(pairs > 0 ? ",(" : "(").append(real).append(imaginary[0] == '+' ? "" : "+");
            row.append(imaginary).append("j)");
            at += pair.size() + 2;
        }
        const bool isPairs = at == line.npos && pairs > (isComplex ? 0 : 1);
        joined += isPairs ? row + '\n' : std::string(line);
    }
    return joined;
}

std::vector<std::string_view>
SplitCells(std::string_view text, char separator, size_t line, Dialect dialect)
{
    text = text.substr(0, text.find_last_not_of(std::string(SPACES) + separator) + 1);
    std::vector<std::string_view> cells;
    while (!(text = separator == ' ' ? Trim(text) : text).empty())
    {
        const size_t end = FindCellEnd(text, separator);
        std::string_view cell = Trim(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
        if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"')
        {
            cells.push_back(Trim(cell.substr(1, cell.size() - 2)));
        }
        else if (separator == ' ' && !cells.empty() && !cells.back().empty() &&
                 BelongTogether(cells.back(), cell, line, dialect))
        {
            const char* const start = cells.back().data();
            cells.back() = {start, static_cast<size_t>(cell.data() + cell.size() - start)};
        }
        else
        {
            cells.push_back(cell);
        }
        // Leave room for an index and a margin, but spend no memory on an endless line.
        if (cells.size() > 2 * MAX_ANTENNAS)
        {
            RefuseLine(line,
                       "it has over " + std::to_string(2 * MAX_ANTENNAS) +
                           " cells, but a node has at most " + std::to_string(MAX_ANTENNAS) +
                           " antennas; " + TEXT_LAYOUT);
        }
    }
    while (!cells.empty() && cells.back().empty())
    {
        cells.pop_back();
    }
    return cells;
}

void
CheckRowLength(size_t length, size_t expected, size_t line)
{
    if (length != expected)
    {
        RefuseLine(line,
                   "this row has " + std::to_string(length) + " cells, but the first has " +
                       std::to_string(expected) +
                       "; give every row as many, and put # before "
                       "other text");
    }
}

} // namespace ns3::wiretap::io
