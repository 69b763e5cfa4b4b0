// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-matrix-source.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace ns3::wiretap::io
{
namespace
{

namespace fs = std::filesystem;

constexpr std::string_view HDF5_MAGIC = "\x89HDF";

void
CheckSize(uint64_t bytes)
{
    if (bytes > MAX_FILE_BYTES)
    {
        throw std::runtime_error("its " + std::to_string(bytes) +
                                 " bytes are past the limit of 2 GiB; split the stack");
    }
}

/// Appends the rest of a file to these bytes.
void
ReadRest(std::istream& file, std::string& bytes)
{
    std::array<char, 1 << 14> block;
    while (file.read(block.data(), block.size()).gcount() > 0)
    {
        CheckSize(bytes.size() + file.gcount());
        bytes.append(block.data(), file.gcount());
    }
    if (file.bad())
    {
        throw std::runtime_error(std::string(std::strerror(errno)) + "; check the disk");
    }
}

/// @return whether a file starts with MATLAB's header, or with a truncated one
bool
IsMat(std::string_view start)
{
    const std::string_view mark = start.substr(std::min<size_t>(124, start.size()));
    return ((mark.find("IM") == 2 || mark.find("MI") == 2) && mark.find('\0') < 2) ||
           (start.substr(0, 7) == "MATLAB " && start.find(" MAT-file") == 10);
}

/// @return whether a file starts as version 4 does: type, rows, columns, complex flag and a name
bool
IsMat4(std::string_view start)
{
    constexpr size_t HEADER_BYTES = 20;
    const auto fits = [start](bool isBigEndian) {
        const auto field = [=](size_t index) {
            uint32_t value = 0;
            for (size_t byte = 0; byte < 4; ++byte)
            {
                value = value << 8 |
                        static_cast<uint8_t>(start[4 * index + (isBigEndian ? byte : 3 - byte)]);
            }
            return value;
        };
        // The type's thousands give the byte order, and the name's length counts its final zero.
        return field(0) / 1000 == (isBigEndian ? 1U : 0U) && field(3) <= 1 && field(4) > 1 &&
               start.substr(HEADER_BYTES).find('\0') == field(4) - 1;
    };
    return start.size() > HEADER_BYTES && (fits(false) || fits(true));
}

/// @return whether a file has HDF5's signature, at its start or behind a block of its writer's own
bool
IsHdf5(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    std::string mark(HDF5_MAGIC.size(), '\0');
    for (uint64_t at = 0; file.seekg(at).read(mark.data(), mark.size());
         at = std::max<uint64_t>(512, 2 * at))
    {
        if (mark == HDF5_MAGIC)
        {
            return true;
        }
    }
    return false;
}

/// Reads a file that is one array, of which the first bytes have been read.
Reading
ReadArray(std::istream& file, std::string bytes, std::optional<uint64_t> size, const Axes& axes)
{
    CheckSize(size.value_or(0));
    const bool isNpy = StartsWith(bytes, NPY_MAGIC);
    if (isNpy && size)
    {
        file.clear();
        return ReadNpy(file.seekg(0), *size, axes);
    }
    ReadRest(file, bytes);
    if (isNpy)
    {
        std::istringstream copy(bytes);
        return ReadNpy(copy, bytes.size(), axes);
    }
    return ReadText(std::move(bytes), axes);
}

/// Reads a file in the format that its first bytes show, whatever its name.
Reading
ReadFile(const std::string& path, const std::string& name, const Axes& axes)
{
    std::ifstream file(path, std::ios::binary);
    if (!file || fs::is_directory(path))
    {
        throw std::runtime_error(std::string(std::strerror(file ? EISDIR : errno)) +
                                 "; name a file that you may read");
    }
    const bool isRegular = fs::is_regular_file(path);
    std::string start(128, '\0');
    start.resize(file.read(start.data(), start.size()).gcount());
    if (StartsWith(start, "\x1F\x8B"))
    {
        throw std::runtime_error("it is compressed with gzip; unpack it first");
    }
    const bool isZip = StartsWith(start, "PK\3\4") || StartsWith(start, "PK\5\6");
    if (!isRegular && (isZip || IsMat(start) || StartsWith(start, HDF5_MAGIC)))
    {
        throw std::runtime_error(
            "a .mat, .npz or HDF5 file cannot come from a pipe; name the file");
    }
    if (isZip)
    {
        return ReadNpz(path, name, axes);
    }
    if (IsMat(start))
    {
        const bool isVersion73 = start.find("\2IM", 125) == 125 || start.find('\2', 124) == 124;
        return isVersion73 ? ReadHdf5(path, name, axes, true) : ReadMat5(path, name, axes);
    }
    if (isRegular && !StartsWith(start, NPY_MAGIC) && IsHdf5(path))
    {
        return ReadHdf5(path, name, axes, false);
    }
    if (IsMat4(start))
    {
        throw std::runtime_error("it is a version 4 .mat file; save it with -v7");
    }
    // Refuse other binary data before reading all of it. Not even UTF-16 has four zeros in a row.
    if (!StartsWith(start, NPY_MAGIC) && start.find(std::string(4, '\0')) != std::string::npos)
    {
        CheckIsText(start);
    }
    if (!name.empty())
    {
        throw std::runtime_error(
            "only a .mat, .npz or HDF5 file has variables; leave out ':" + name + "'");
    }
    const auto size = isRegular ? std::optional<uint64_t>(fs::file_size(path)) : std::nullopt;
    return ReadArray(file, std::move(start), size, axes);
}

void
CheckFinite(const MatrixStack& stack)
{
    const auto bad = std::find_if(stack.values.begin(), stack.values.end(), [](const auto& value) {
        return !std::isfinite(value.real()) || !std::isfinite(value.imag());
    });
    if (bad != stack.values.end())
    {
        const auto index = bad - stack.values.begin();
        const size_t matrix = index / (stack.rows * stack.columns);
        throw std::runtime_error(
            "case " + std::to_string(matrix / std::max<size_t>(stack.subbands, 1)) +
            (stack.subbands > 0 ? ", subband " + std::to_string(matrix % stack.subbands) : "") +
            ", row " + std::to_string(index / stack.columns % stack.rows) + ", column " +
            std::to_string(index % stack.columns) + " (counted from 0) is " +
            (std::isnan(bad->real()) || std::isnan(bad->imag()) ? "NaN" : "infinite") +
            "; replace it with a number");
    }
}

} // namespace

std::string
FindPath(const std::string& source)
{
    // A colon may be part of the path, or of the name.
    std::error_code ignored;
    for (size_t colon = fs::exists(source, ignored) ? 0 : source.rfind(':');
         colon != 0 && colon != std::string::npos;
         colon = source.rfind(':', colon - 1))
    {
        if (const std::string path = source.substr(0, colon);
            fs::exists(path, ignored) && !fs::is_directory(path, ignored))
        {
            return path;
        }
    }
    return source;
}

Reading
ReadSource(const std::string& source, const Axes& axes)
{
    const std::string path = FindPath(source);
    std::string cause;
    try
    {
        Reading reading =
            ReadFile(path, path == source ? "" : source.substr(path.size() + 1), axes);
        CheckFinite(reading.stack);
        reading.source = reading.source.empty() ? path : path + ":" + reading.source;
        return reading;
    }
    catch (const std::runtime_error& error)
    {
        cause = error.what();
    }
    catch (const std::bad_alloc&)
    {
        cause = "it does not fit in memory, at 16 bytes a number; split the stack";
    }
    throw std::runtime_error("cannot read '" + source + "': " + cause);
}

} // namespace ns3::wiretap::io
