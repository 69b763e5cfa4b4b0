// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-matrix-formats.h"

#include <stdexcept>

namespace ns3::wiretap::io
{

void
CheckShape(const Shape& shape, const std::string& layout)
{
    const std::string matrices = std::to_string(shape.count) +
                                 (shape.count == 1 ? " matrix of " : " matrices of ") +
                                 SizeText(shape.rows, shape.columns);
    if (shape.count == 0 || shape.rows == 0 || shape.columns == 0)
    {
        throw std::runtime_error("it is empty (" + matrices + "); save at least one number");
    }
    if (shape.rows > MAX_ANTENNAS || shape.columns > MAX_ANTENNAS)
    {
        throw std::runtime_error("it holds " + matrices + ", but a node has at most " +
                                 std::to_string(MAX_ANTENNAS) + " antennas; " + layout);
    }
    if (shape.count > MAX_ENTRIES / (shape.rows * shape.columns))
    {
        throw std::runtime_error("it holds " + matrices + ", which is past the limit of " +
                                 std::to_string(MAX_ENTRIES) + " numbers; split the stack");
    }
}

MatrixStack
MakeStack(const Shape& shape)
{
    return {static_cast<size_t>(shape.count),
            static_cast<Eigen::Index>(shape.rows),
            static_cast<Eigen::Index>(shape.columns),
            std::vector<std::complex<double>>(shape.count * shape.rows * shape.columns)};
}

std::string
SizeText(uint64_t rows, uint64_t columns)
{
    return std::to_string(rows) + " x " + std::to_string(columns);
}

std::string
Quote(std::string_view text)
{
    constexpr size_t LONGEST = 64;
    std::string quoted = "'";
    for (const char c : text.substr(0, LONGEST))
    {
        quoted += c >= ' ' && c <= '~' ? c : '?';
    }
    return quoted + (text.size() > LONGEST ? "...'" : "'");
}

} // namespace ns3::wiretap::io
