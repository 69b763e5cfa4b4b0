// SPDX-License-Identifier: GPL-2.0-or-later

// Undoes what editors, spreadsheets and word processors do to text, and drops comments.

#include "wiretap-text.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace ns3::wiretap::io
{
namespace
{

bool
IsDigitAt(std::string_view text, size_t at)
{
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

/// @return UTF-16 as UTF-8, and other text as it is. Surrogates stay apart: no number has one.
std::string
ToEightBits(std::string bytes)
{
    const bool isLittle = StartsWith(bytes, "\xFF\xFE") || bytes.find('\0') == 1;
    const bool isBig = StartsWith(bytes, "\xFE\xFF") || bytes.find('\0') == 0;
    if (!isLittle && !isBig)
    {
        return bytes;
    }
    std::string text;
    for (size_t at = 0; at + 1 < bytes.size(); at += 2)
    {
        const unsigned high = static_cast<uint8_t>(bytes[at + (isBig ? 0 : 1)]);
        const unsigned code = high << 8 | static_cast<uint8_t>(bytes[at + (isBig ? 1 : 0)]);
        if (code >= 0x800)
        {
            text += static_cast<char>(0xE0 | code >> 12);
            text += static_cast<char>(0x80 | (code >> 6 & 0x3F));
        }
        else if (code >= 0x80)
        {
            text += static_cast<char>(0xC0 | code >> 6);
        }
        text += static_cast<char>(code < 0x80 ? code : 0x80 | (code & 0x3F));
    }
    if (bytes.size() % 2 != 0 && text.find('\0') == std::string::npos)
    {
        throw std::runtime_error("it is truncated within a UTF-16 character; save it again");
    }
    return text;
}

/// @return UTF-8 with ASCII for the full-width forms, U+FF01 to U+FF5E, of East Asian keyboards
std::string
ToHalfWidth(std::string_view text)
{
    std::string plain;
    for (size_t at = 0; at < text.size(); ++at)
    {
        const std::string_view next = text.substr(at, 3);
        const bool isWide = next.size() == 3 && next >= "\xEF\xBC\x81" && next <= "\xEF\xBD\x9E" &&
                            (next[2] & 0xC0) == 0x80;
        plain +=
            isWide ? static_cast<char>(' ' + ((next[1] & 1) << 6 | (next[2] & 0x3F))) : next[0];
        at += isWide ? 2 : 0;
    }
    return plain;
}

/// @return the look-alike that starts the text, if any, and what it stands for
std::pair<std::string_view, std::string_view>
FindLookAlike(std::string_view text, bool followsAscii)
{
    static constexpr std::pair<std::string_view, std::string_view> LOOK_ALIKES[] = {
        {"\r\r\n", "\n"}, // Python's csv module on Windows
        {"\r\n", "\n"},
        {"\r", "\n"},
        {"\f", " "},
        {"\x1A", ""},          // The end of a DOS file
        {"\xEF\xBB\xBF", ""},  // Byte-order mark
        {"\xE2\x80\x8B", ""},  // Zero-width space
        {"\xE2\x88\x92", "-"}, // Minus sign
        {"\xE2\x80\x90", "-"}, // Hyphen
        {"\xE2\x80\x91", "-"}, // Non-breaking hyphen
        {"\xE2\x80\x93", "-"}, // En dash
        {"\xE2\x80\x94", "-"}, // Em dash
        {"\xC2\xA0", " "},     // No-break space
        {"\xE2\x80\x89", " "}, // Thin space
        {"\xE2\x80\xAF", " "}, // Narrow no-break space
        {"\xE3\x80\x80", " "}, // Ideographic space
        {"\x96", "-"},         // En dash in Windows code pages
        {"\xA0", " "},         // No-break space in Windows code pages
    };
    const auto first = static_cast<uint8_t>(text.front());
    const bool continuesUtf8 = !followsAscii && (first & 0xC0) == 0x80;
    if ((first < ' ' || first > '~') && !continuesUtf8)
    {
        for (const auto& lookAlike : LOOK_ALIKES)
        {
            if (StartsWith(text, lookAlike.first))
            {
                return lookAlike;
            }
        }
    }
    return {text.substr(0, 1), text.substr(0, 1)};
}

/// @param before the text so far @param rest the text from here on
bool
StartsComment(std::string_view before, std::string_view rest)
{
    // Three backticks fence a block that was copied from Markdown.
    if (rest.front() != '#' && rest.front() != '%' && !StartsWith(rest, "//") &&
        !StartsWith(rest, "```"))
    {
        return false;
    }
    // A spreadsheet's #N/A or #DIV/0! is a cell without a value.
    const std::string_view word =
        rest.substr(0, std::min<size_t>(16, rest.substr(0, 16).find_first_of(",; \t\r\n")));
    if (word == "#N/A" || word == "#NV" ||
        (word.size() > 3 && word[0] == '#' && (word.back() == '!' || word.back() == '?')))
    {
        return false;
    }
    if (before.empty() || before.back() == '\n' || rest.front() != '%')
    {
        return true;
    }
    // 50% and 50 % are percentages.
    const size_t next = rest.find_first_not_of(' ', 1);
    const bool endsCell = next == rest.npos || rest.substr(next, 1).find_first_of(",;\t\r\n") == 0;
    const size_t last = before.find_last_not_of(' ');
    return !IsDigitAt(before, last) || (last + 1 < before.size() && !endsCell);
}

/// Refuses formats in which only a comment shows that the lines are not one matrix's rows.
void
CheckFormat(const Text& text)
{
    size_t names = 0;
    for (const auto& [line, comment] : text.comments)
    {
        if (StartsWith(comment, "MatrixMarket"))
        {
            throw std::runtime_error("it is a Matrix Market file; save it as .npy or .mat");
        }
        names += StartsWith(comment, "name: ") ? 1 : 0;
        if (names > 1)
        {
            throw std::runtime_error("it is Octave's text with several variables; use save -v7");
        }
        for (const char* form :
             {"diagonal matrix", "permutation matrix", "sparse ", "range", "ndims: "})
        {
            if (names > 0 && (StartsWith(comment, "type: ") || StartsWith(comment, form)) &&
                comment.find(form) != comment.npos)
            {
                RefuseLine(line,
                           "Octave's text with " + Quote(comment) +
                               " does not hold the rows of a matrix; use save -v7, after H = "
                               "full(H)");
            }
        }
    }
}

} // namespace

void
CheckIsText(std::string_view text)
{
    if (text.find('\0') != text.npos)
    {
        throw std::runtime_error("it is not a .npy file, a .npz archive, a version 5 or 7.3 .mat "
                                 "file, HDF5, or text in UTF-8 or UTF-16; save it as one of those");
    }
}

Text
CleanText(std::string bytes)
{
    const std::string text = ToHalfWidth(ToEightBits(std::move(bytes)));
    CheckIsText(text);
    Text parted;
    std::string& clean = parted.content;
    size_t line = 1;
    bool isBlank = true; // The line so far
    for (std::string_view rest = text; !rest.empty();)
    {
        if (StartsComment(clean, rest))
        {
            std::string_view comment = rest.substr(0, rest.find_first_of("\r\n"));
            rest.remove_prefix(comment.size());
            comment.remove_prefix(std::min(comment.find_first_not_of("#%/`"), comment.size()));
            if (isBlank)
            {
                parted.comments[line] = Trim(comment);
            }
            continue;
        }
        const bool followsAscii = clean.empty() || static_cast<uint8_t>(clean.back()) < 0x80;
        const auto [found, plain] = FindLookAlike(rest, followsAscii);
        rest.remove_prefix(found.size());
        if (plain == " " && found != " " && IsDigitAt(clean, clean.size() - 1) &&
            IsDigitAt(rest, 0) && IsDigitAt(rest, 1) && IsDigitAt(rest, 2) && !IsDigitAt(rest, 3))
        {
            RefuseLine(
                line,
                "the special space before " + Quote(rest.substr(0, 3)) +
                    " could group digits or part two numbers; remove it, or use a plain one");
        }
        clean += plain;
        line += plain == "\n" ? 1 : 0;
        isBlank = plain == "\n" || (isBlank && Trim(plain).empty());
    }
    CheckFormat(parted);
    return parted;
}

} // namespace ns3::wiretap::io
