// SPDX-License-Identifier: GPL-2.0-or-later

// A libFuzzer target for the module's own parsers, which utils/fuzz builds and runs. Any input
// must give a consistent stack, or a std::runtime_error of one line.

#include "ns3/wiretap-mat-checker.h"
#include "ns3/wiretap-matrix-formats.h"

#include <cstdlib>
#include <cstring>
#include <sstream>
#include <stdexcept>

namespace io = ns3::wiretap::io;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    const std::string bytes(data, data + size);
    std::istringstream file(bytes);
    try
    {
        if (bytes.rfind("MATLAB", 0) == 0)
        {
            for (const io::MatEntry& entry : io::ListMat5(file, size))
            {
                std::stringstream copy;
                io::IsolateMat5(file, entry, copy);
            }
            return 0;
        }
        // A first line that starts with @ gives the axes.
        const size_t start = bytes.rfind('@', 0) == 0 ? bytes.find('\n') + 1 : 0;
        const io::Axes axes{start > 0 ? bytes.substr(1, start - 2) : ""};
        file.seekg(start);
        const auto stack = bytes.find(io::NPY_MAGIC) == start
                               ? io::ReadNpy(file, size - start, axes).stack
                               : io::ReadText(bytes.substr(start), axes).stack;
        if (stack.values.empty() || stack.values.size() > size ||
            stack.values.size() != stack.count * stack.rows * stack.columns)
        {
            std::abort();
        }
    }
    catch (const std::runtime_error& error)
    {
        if (std::strchr(error.what(), '\n') != nullptr)
        {
            std::abort();
        }
    }
    return 0;
}
