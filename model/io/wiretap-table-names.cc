// SPDX-License-Identifier: GPL-2.0-or-later

// The rule for names: a header or a column of labels is passed over only if it counts antennas.
// Other names may stand over times or over parts of numbers, or be formulas for the numbers.

#include "wiretap-table.h"

#include <algorithm>
#include <cctype>

namespace ns3::wiretap::io
{
namespace
{

using Words = std::initializer_list<std::string_view>;

const Words PARTS{"re",  "im",  "real",      "imag",  "imaginary", "mag",    "magnitude",
                  "abs", "amp", "amplitude", "phase", "angle",     "arg",    "deg",
                  "rad", "db",  "dbm",       "dbw",   "radians",   "degrees"};
const Words SERIES{"time", "timestamp", "seconds",     "date",        "freq",     "frequency",
                   "hz",   "mhz",       "ghz",         "subcarrier",  "sc",       "subband",
                   "tone", "tap",       "case",        "sample",      "snapshot", "slot",
                   "step", "trial",     "realization", "realisation", "user"};
const Words RECEIVERS{"rx", "receive", "receiver"};
const Words SENDERS{"tx", "transmit", "transmitter"};

bool
IsLetter(uint8_t c)
{
    return std::isalpha(c) != 0 || c >= 0x80;
}

bool
HasDigit(std::string_view text)
{
    return text.find_first_of(DIGITS) != text.npos;
}

/// @return whether one of the words is a part of a name such as tx1_re or RxAntenna
bool
Mentions(std::string_view name, Words words)
{
    // A word begins and ends where the letters do, or at a capital after a small letter.
    const auto isEdge = [name](size_t at) {
        return at == 0 || at == name.size() || !IsLetter(name[at - 1]) || !IsLetter(name[at]) ||
               (std::islower(static_cast<uint8_t>(name[at - 1])) != 0 &&
                std::isupper(static_cast<uint8_t>(name[at])) != 0);
    };
    for (const auto word : words)
    {
        for (size_t at = 0; at + word.size() <= name.size(); ++at)
        {
            if (IsOneOf(name.substr(at, word.size()), {word}) && isEdge(at) &&
                isEdge(at + word.size()))
            {
                return true;
            }
        }
    }
    return false;
}

/// @return whether a name says that its numbers are no antenna's gains
bool
IsTelltale(std::string_view name)
{
    return Mentions(name, PARTS) || Mentions(name, SERIES);
}

/// @return whether a cell could be a number that is not worked out, such as sqrt(2) or pi/4
bool
IsFormula(std::string_view cell)
{
    const size_t call = cell.find_first_of("([");
    const bool isCall = call != cell.npos && call >= 3 && IsLetter(cell[call - 1]) &&
                        IsLetter(cell[call - 2]) && IsLetter(cell[call - 3]);
    return isCall || cell.find_first_of("*/^+=") != cell.npos || Mentions(cell, {"pi", "sqrt"});
}

/// @return how many names, from the first on, count like tx1, tx2 or a, b
size_t
CountInStep(const Cells& names)
{
    const std::string first(names[0]);
    size_t at = first.find_first_of(DIGITS);
    size_t most = 0;
    if (at != first.npos)
    {
        // One number only, since h11 and rx1_tx1 name the entries of a matrix laid out in a line.
        const size_t end = std::min(first.find_first_not_of(DIGITS, at), first.size());
        const std::string number = first.substr(at, end - at);
        if (HasDigit(first.substr(end)) || number.find_first_not_of('0') < number.size() - 1 ||
            number.back() > '1' || number == "00")
        {
            return 0;
        }
        for (; most < names.size(); ++most)
        {
            std::string next = std::to_string(number.back() - '0' + most);
            next.insert(0, number.size() - std::min(number.size(), next.size()), '0');
            if (names[most] != first.substr(0, at) + next + first.substr(end))
            {
                break;
            }
        }
        return most;
    }
    for (at = first.find_first_of("aA"); at != first.npos; at = first.find_first_of("aA", at + 1))
    {
        size_t count = 0;
        for (std::string next = first; count < names.size() && names[count] == next; ++next[at])
        {
            ++count;
        }
        most = std::max(most, count);
    }
    return most;
}

/// @return the name that keeps these from being those of antennas, if any
std::optional<std::string_view>
FindStranger(const Cells& names, Words otherEnd)
{
    for (const auto name : names)
    {
        if (IsTelltale(name) || Mentions(name, otherEnd) || IsFormula(name))
        {
            return name;
        }
    }
    const size_t count = CountInStep(names);
    if (count == names.size() || (names.size() == 1 && IsWord(names[0])))
    {
        return std::nullopt;
    }
    return names[count > 1 ? count : 0];
}

/// @return whether a cell is a name such as h12 or time, or a unit, and no word of a sentence
bool
IsTechnical(std::string_view cell)
{
    return IsTelltale(cell) || cell.find_first_of("([") == 0 ||
           IsOneOf(cell, {"t", "f", "r", "i", "q", "rx", "tx", "row", "col", "index"}) ||
           (!cell.empty() && IsLetter(cell[0]) && HasDigit(cell) &&
            cell.find_first_of(" =") == cell.npos);
}

/// @return whether a cell starts with a word of a sentence, and not with other scripts' numbers
bool
IsPlain(std::string_view cell)
{
    cell = cell.substr(0, cell.find(' '));
    if (const size_t equals = cell.find('='); equals != cell.npos && equals > 0)
    {
        return true; // A setting, such as Nt=4
    }
    const bool isSymbol = cell.find_first_of("\xE2\xF0") == 0; // Or a mathematical alphabet's
    const bool hasPoint = cell.find('.') < cell.size() - 1 || cell.find("\xD9\xAB") != cell.npos;
    return cell.size() >= 3 && IsLetter(cell[0]) && !HasDigit(cell) && !isSymbol && !hasPoint &&
           !IsFormula(cell);
}

/// @return whether a line that leaves this doubt is neither a header nor a row
bool
IsRemark(const Cells& cells, Doubt doubt)
{
    const auto any = [&cells](auto test) { return std::any_of(cells.begin(), cells.end(), test); };
    const size_t technical = std::count_if(cells.begin(), cells.end(), IsTechnical);
    const bool introduces = cells.back().find_last_of("=:") + 1 == cells.back().size();
    const auto isCall = [](std::string_view cell) {
        return IsFormula(cell) && IsWord(cell) && cell.find('=') == cell.npos;
    };
    switch (doubt)
    {
    case Doubt::TITLE:
        return introduces || (any(IsPlain) && 2 * technical <= cells.size() && !any(IsTelltale));
    case Doubt::COMMENT:
        return technical < cells.size();
    case Doubt::WIDTH:
        return introduces || cells.size() == 1 ||
               !((technical == cells.size() && any(IsTelltale)) || (any(isCall) && !any(IsPlain)));
    default:
        return false;
    }
}

} // namespace

bool
IsOneOf(std::string_view cell, Words words)
{
    return std::any_of(words.begin(), words.end(), [cell](std::string_view word) {
        return std::equal(cell.begin(),
                          cell.end(),
                          word.begin(),
                          word.end(),
                          [](uint8_t a, char b) { return std::tolower(a) == b; });
    });
}

void
CheckHeader(const Cells& names, size_t line, Doubt doubt)
{
    if (IsRemark(names, doubt))
    {
        return;
    }
    const auto isPart = [](std::string_view name) { return Mentions(name, PARTS); };
    const auto stranger = FindStranger(names, RECEIVERS);
    if (!stranger)
    {
        return;
    }
    const std::string otherwise = ", or remove this line if each column is a transmit antenna";
    if (IsFormula(*stranger) && !IsTelltale(*stranger))
    {
        RefuseLine(line,
                   Quote(*stranger) + " could be a formula or a name; write its value as a "
                                      "number, or remove this line if it holds no gains");
    }
    if (std::any_of(names.begin(), names.end(), isPart))
    {
        RefuseLine(line,
                   "the columns are parts of complex numbers, as " +
                       Quote(*std::find_if(names.begin(), names.end(), isPart)) +
                       " shows; write each gain in one cell, as 1.5-2i, with a column for each "
                       "transmit antenna and no header");
    }
    RefuseLine(line,
               "the column " + Quote(*stranger) +
                   " could be an index or other data, since the names do not count as tx1, tx2 do; "
                   "save the gains alone, as an rx x tx matrix or a .npy stack" +
                   otherwise);
}

void
CheckRemark(std::string_view remark, size_t line)
{
    if (Mentions(remark, {"imag", "imaginary"}) ||
        (Mentions(remark, {"re"}) && Mentions(remark, {"im"})))
    {
        RefuseLine(
            line,
            "this speaks of imaginary parts, but the numbers below are real; write each gain "
            "in one cell, as 1.5-2i, or remove this line if the gains are real");
    }
}

void
CheckRowNames(const Cells& names, std::string_view corner, size_t line)
{
    const bool isOtherCorner = IsTelltale(corner) || IsOneOf(corner, {"t", "f", "tx"});
    const bool isIndex = std::all_of(names.begin(), names.end(), IsWhole);
    const auto stranger = isOtherCorner ? corner
                          : isIndex     ? std::nullopt
                                        : FindStranger(names, SENDERS);
    if (stranger)
    {
        RefuseLine(
            line,
            "the first column, with " + Quote(*stranger) +
                ", does not count receive antennas as rx1, rx2 do; save the gains alone, "
                "all as numbers, with a row for each receive antenna and one channel a file");
    }
}

} // namespace ns3::wiretap::io
