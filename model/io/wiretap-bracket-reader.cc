// SPDX-License-Identifier: GPL-2.0-or-later

// Reads matrices as MATLAB, Python and JSON write them in source code, and as NumPy prints them.

#include "wiretap-text.h"

#include <algorithm>
#include <iterator>

namespace ns3::wiretap::io
{
namespace
{

/// @return whether a bracket after this start of a line opens the matrix, and nothing scales it
bool
IsOpening(std::string_view before)
{
    static constexpr std::string_view CALLS[] =
        {"", "array(", "np.array(", "numpy.array(", "matrix(", "np.matrix(", "tensor("};
    const std::string_view call = Trim(before.substr(before.rfind('=') + 1));
    return std::find(std::begin(CALLS), std::end(CALLS), call) != std::end(CALLS);
}

/// Reads from the opening bracket to the end of the text.
class BracketReader
{
  public:
    BracketReader(std::string_view text, size_t line)
        : m_text(text),
          m_line(line)
    {
    }

    Array Read()
    {
        const std::string_view start = m_text.substr(0, m_text.find_first_not_of("[ \t\n"));
        const auto levels = std::count(start.begin(), start.end(), '[');
        if (levels > 3)
        {
            RefuseLine(m_line,
                       "it has more than three levels of brackets; save the array as .npy or .mat");
        }
        if (levels == 1)
        {
            ReadMatlabRows();
        }
        else
        {
            ReadList(levels);
        }
        CheckEnd();
        CheckShape(m_shape, TEXT_LAYOUT);
        Sizes sizes{m_shape.count, m_shape.rows, m_shape.columns};
        sizes.erase(sizes.begin(), sizes.begin() + (levels == 3 ? 0 : 1));
        return {sizes, std::move(m_values)};
    }

  private:
    /// Removes and returns this many characters.
    std::string_view Advance(size_t count)
    {
        const std::string_view passed = m_text.substr(0, count);
        m_line += std::count(passed.begin(), passed.end(), '\n');
        m_text.remove_prefix(passed.size());
        return passed;
    }

    /// Skips these characters. @return the next one
    char Skip(std::string_view characters)
    {
        Advance(m_text.find_first_not_of(characters));
        if (m_text.empty())
        {
            RefuseLine(m_line, "a closing ] is missing, so the text is truncated; copy all of it");
        }
        return m_text.front();
    }

    void ReadRow(std::string_view row, size_t line, Dialect dialect)
    {
        const auto cells = SplitCells(row, row.find(',') == row.npos ? ' ' : ',', line, dialect);
        m_shape.columns = m_values.empty() ? cells.size() : m_shape.columns;
        for (const auto cell : cells)
        {
            m_values.push_back(ReadNumber(cell, line));
        }
        CheckRowLength(cells.size(), m_shape.columns, line);
        ++m_rows;
        CheckShape({m_shape.count + 1, m_rows, m_shape.columns}, TEXT_LAYOUT);
    }

    void EndMatrix()
    {
        if (m_shape.count++ > 0 && m_rows != m_shape.rows)
        {
            RefuseLine(m_line,
                       "this matrix has " + std::to_string(m_rows) + " rows, but the first has " +
                           std::to_string(m_shape.rows) + "; give each size its own file");
        }
        m_shape.rows = m_rows;
        m_rows = 0;
    }

    /// Reads [1 2; 3 4], where a line ends a row too, unless it ends in "...".
    void ReadMatlabRows()
    {
        Advance(1);
        while (Skip("; \t\n") != ']')
        {
            const size_t line = m_line;
            std::string row;
            for (bool continues = true; continues;)
            {
                std::string_view piece = Trim(Advance(m_text.find_first_of(";]\n")));
                continues = Skip("") == '\n' && piece.size() >= 3 &&
                            piece.substr(piece.size() - 3) == "...";
                piece.remove_suffix(continues ? 3 : 0);
                Advance(continues ? 1 : 0);
                row.append(piece).append(" ");
            }
            if (!Trim(row).empty())
            {
                ReadRow(row, line, Dialect::MATLAB);
            }
        }
        Advance(1);
        EndMatrix();
    }

    /// Reads a row (level 1), a matrix (2) or a stack (3) in Python's nested brackets.
    void ReadList(long level)
    {
        Advance(1);
        if (level == 1)
        {
            const size_t line = m_line;
            const std::string_view row = Advance(m_text.find(']'));
            Skip("");
            ReadRow(row, line, Dialect::NUMPY);
        }
        while (Skip(",; \t\n") != ']')
        {
            if (m_text.front() != '[')
            {
                RefuseLine(m_line,
                           Quote(m_text.substr(0, m_text.find_first_of(", \n"))) +
                               " stands where a [ should; write every row in full, in brackets");
            }
            ReadList(level - 1);
        }
        Advance(1);
        if (level == 2)
        {
            EndMatrix();
        }
    }

    /// Refuses what follows the last bracket, unless it leaves the value as it is.
    void CheckEnd()
    {
        if (m_text.substr(0, 1) == "," && Trim(m_text.substr(1)).substr(0, 6) == "dtype=")
        {
            Advance(m_text.find(')'));
        }
        Advance(m_text.find_first_not_of("); \t\n"));
        if (!m_text.empty())
        {
            RefuseLine(m_line,
                       Quote(m_text.substr(0, m_text.find('\n'))) +
                           " follows the matrix, and would be ignored; keep one matrix or stack a "
                           "file, with no operation on it");
        }
    }

    std::string_view m_text;                    ///< What is still to read
    size_t m_line;                              ///< Where that starts
    Shape m_shape{0, 0, 0};                     ///< Of the finished matrices
    uint64_t m_rows{0};                         ///< Of the unfinished matrix
    std::vector<std::complex<double>> m_values; ///< In the order of the text
};

} // namespace

std::optional<Array>
ReadBrackets(std::string_view text)
{
    size_t line = 1;
    for (size_t start = 0; start < text.size(); ++line)
    {
        const std::string_view content = text.substr(start, text.find('\n', start) - start);
        const size_t bracket = content.find('[');
        if (bracket != content.npos && IsOpening(content.substr(0, bracket)))
        {
            return BracketReader(text.substr(start + bracket), line).Read();
        }
        // Only titles may come first: a line that starts like a number belongs to a table, and
        // one like "H = 2 * ..." would scale the matrix.
        const bool scales =
            content.find('*', content.find('=')) != content.npos && Trim(content).back() != ';';
        if (Trim(content).find_first_of("0123456789+-.(") == 0 || scales)
        {
            break;
        }
        start += content.size() + 1;
    }
    return std::nullopt;
}

} // namespace ns3::wiretap::io
