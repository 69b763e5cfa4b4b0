// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-matrix-formats.h"

#include <stdexcept>

namespace ns3::wiretap::io
{

void
CheckShape(const Shape& shape, const std::string& layout, SurfaceEnd surface)
{
    const std::string matrices = std::to_string(shape.count) +
                                 (shape.count == 1 ? " matrix of " : " matrices of ") +
                                 SizeText(shape.rows, shape.columns);
    if (shape.count == 0 || shape.rows == 0 || shape.columns == 0)
    {
        throw std::runtime_error("it is empty (" + matrices + "); save at least one number");
    }
    if ((shape.rows > MAX_ANTENNAS && surface != SurfaceEnd::ROWS) ||
        (shape.columns > MAX_ANTENNAS && surface != SurfaceEnd::COLUMNS))
    {
        throw std::runtime_error("it holds " + matrices + ", but a node has at most " +
                                 std::to_string(MAX_ANTENNAS) + " antennas; " + layout);
    }
    if (shape.count > MAX_ENTRIES / CountEntries({shape.rows, shape.columns}))
    {
        throw std::runtime_error("it holds " + matrices + ", which is past the limit of " +
                                 std::to_string(MAX_ENTRIES) + " numbers; split the stack");
    }
}

uint64_t
CountEntries(const Sizes& sizes)
{
    uint64_t entries = 1;
    for (const uint64_t size : sizes)
    {
        entries = size != 0 && entries > UINT64_MAX / size ? UINT64_MAX : entries * size;
    }
    return entries;
}

std::string
SizeText(const Sizes& sizes)
{
    std::string text;
    for (const uint64_t size : sizes)
    {
        text += (text.empty() ? "" : " x ") + std::to_string(size);
    }
    return text.empty() ? "1 x 1" : text;
}

std::string
SizeText(uint64_t rows, uint64_t columns)
{
    return SizeText(Sizes{rows, columns});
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

bool
StartsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

void
RequireSound(bool condition)
{
    if (!condition)
    {
        throw std::runtime_error("it is truncated or damaged; save or copy it again");
    }
}

void
RefuseFormat(const std::string& files, const std::string& library, const std::string& package)
{
    throw std::runtime_error("wiretap was built without " + library + ", which reads " + files +
                             "; install it (Debian: " + package +
                             ") and configure again, or save a .npy file");
}

} // namespace ns3::wiretap::io
