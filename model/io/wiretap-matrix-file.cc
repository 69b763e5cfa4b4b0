// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-matrix-file.h"

#include "wiretap-matrix-formats.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace ns3::wiretap
{
namespace
{

namespace fs = std::filesystem;

void
CheckSize(uint64_t bytes)
{
    if (bytes > io::MAX_FILE_BYTES)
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

/// Refuses the containers that matrices often come in, by how they start.
void
RefuseContainers(std::string_view start)
{
    static constexpr std::pair<std::string_view, const char*> CONTAINERS[] = {
        {"PK\3\4", "a zip archive, such as .npz or .xlsx; unzip its .npy files, or save it as CSV"},
        {"\x1F\x8B", "compressed with gzip; unpack it first"},
        {"\x89HDF", "plain HDF5; save it as .npy, or from MATLAB as .mat"}};
    for (const auto& [magic, message] : CONTAINERS)
    {
        if (start.substr(0, magic.size()) == magic)
        {
            throw std::runtime_error(std::string("it is ") + message);
        }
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

/// Reads a file in the format that its first bytes show, whatever its name.
MatrixStack
ReadFile(const std::string& path, const std::string& variable)
{
    std::ifstream file(path, std::ios::binary);
    if (!file || fs::is_directory(path))
    {
        throw std::runtime_error(std::string(std::strerror(file ? EISDIR : errno)) +
                                 "; name a file that you may read");
    }
    const bool isRegular = fs::is_regular_file(path);
    const uint64_t size = isRegular ? fs::file_size(path) : 0;
    CheckSize(size);

    std::string bytes(128, '\0');
    bytes.resize(file.read(bytes.data(), bytes.size()).gcount());
    RefuseContainers(bytes);
    if (IsMat(bytes))
    {
        if (!isRegular)
        {
            throw std::runtime_error("a .mat file cannot come from a pipe; name the file");
        }
        return io::ReadMat(path, variable);
    }
    if (!variable.empty())
    {
        throw std::runtime_error("only a .mat file has variables; leave out ':" + variable + "'");
    }
    const bool isNpy = bytes.compare(0, io::NPY_MAGIC.size(), io::NPY_MAGIC) == 0;
    if (isNpy && isRegular)
    {
        file.clear();
        return io::ReadNpy(file.seekg(0), size);
    }
    // Refuse other binary data before reading all of it. Not even UTF-16 has four zeros in a row.
    if (!isNpy && bytes.find(std::string(4, '\0')) != std::string::npos)
    {
        io::CheckIsText(bytes);
    }
    ReadRest(file, bytes);
    if (isNpy)
    {
        std::istringstream copy(bytes);
        return io::ReadNpy(copy, bytes.size());
    }
    return io::ReadText(std::move(bytes));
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
        throw std::runtime_error(
            "case " + std::to_string(index / (stack.rows * stack.columns)) + ", row " +
            std::to_string(index / stack.columns % stack.rows) + ", column " +
            std::to_string(index % stack.columns) + " (counted from 0) is " +
            (std::isnan(bad->real()) || std::isnan(bad->imag()) ? "NaN" : "infinite") +
            "; replace it with a number");
    }
}

} // namespace

MatrixStack
ReadMatrices(const std::string& source)
{
    // A colon may be part of the path.
    std::error_code ignored;
    const size_t colon = source.rfind(':');
    const bool hasVariable = colon != std::string::npos && !fs::exists(source, ignored) &&
                             fs::is_regular_file(source.substr(0, colon), ignored);
    std::string cause;
    try
    {
        MatrixStack stack = hasVariable
                                ? ReadFile(source.substr(0, colon), source.substr(colon + 1))
                                : ReadFile(source, "");
        CheckFinite(stack);
        return stack;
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

} // namespace ns3::wiretap
