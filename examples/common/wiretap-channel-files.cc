// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-channel-files.h"

#include "ns3/wiretap-layout.h"

#include <algorithm>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace ns3::wiretap
{
namespace
{

std::string
Count(size_t count, const std::string& one, const std::string& many)
{
    return std::to_string(count) + " " + (count == 1 ? one : many);
}

/// @return how many matrices are all zero
size_t
CountZeros(const MatrixStack& stack)
{
    const auto isZero = [](std::complex<double> value) { return value == 0.0; };
    const Eigen::Index size = stack.rows * stack.columns;
    size_t zeros = 0;
    for (auto first = stack.values.begin(); first != stack.values.end(); first += size)
    {
        zeros += std::all_of(first, first + size, isZero) ? 1 : 0;
    }
    return zeros;
}

/// @return the words of a reading for the axes that its array has
std::vector<std::string>
ListWords(const io::Reading& reading)
{
    std::vector<std::string> words;
    std::istringstream text(reading.axes);
    for (std::string word; words.size() < reading.sizes.size() && std::getline(text, word, ',');)
    {
        word.erase(std::remove(word.begin(), word.end(), ' '), word.end());
        words.push_back(word);
    }
    return words;
}

} // namespace

void
AxesOptions::Add(Program& program)
{
    program.Add("bobAxes",
                "A word for each axis of Bob's file (rx, tx, subband, case, or an index from 0)",
                bob);
    program.Add("eveAxes", "The same for the eavesdroppers' files, if theirs differ", eve);
}

void
AxesOptions::Check(const Program& program) const
{
    try
    {
        io::CheckAxes({bob, "--bobAxes"});
        io::CheckAxes({eve, "--eveAxes"});
    }
    catch (const std::runtime_error& error)
    {
        program.Refuse(error.what());
    }
}

ChannelFiles::ChannelFiles(const AxesOptions& axes)
    : m_axes(axes)
{
}

MatrixStack
ChannelFiles::Read(const std::string& source, Owner owner, io::SurfaceEnd surface)
{
    io::Axes axes{m_axes.bob, "--bobAxes"};
    const bool hasOwnAxes = owner == EVE && !m_axes.eve.empty();
    if (hasOwnAxes)
    {
        axes = {m_axes.eve, "--eveAxes"};
    }
    else if (owner != BOB)
    {
        axes.option = owner == EVE ? "--eveAxes" : "";
        axes.areBorrowed = m_bobSizes.size() != 2;
    }
    axes.surface = surface;
    io::Reading reading = io::ReadSource(source, axes);
    if (const size_t zeros = owner == EVE ? CountZeros(reading.stack) : 0;
        zeros > 0 && zeros < reading.stack.count)
    {
        m_warnings.push_back(reading.source + " is all zero in " + std::to_string(zeros) +
                             " of its " + std::to_string(reading.stack.count) +
                             " matrices, where the eavesdropper hears nothing by it; if it was not "
                             "written to its end, secrecy is overstated");
    }
    auto values = std::exchange(reading.stack.values, {});
    m_files.push_back({reading, axes});
    reading.stack.values = std::move(values);

    // The leg from a surface to Bob has his own antennas.
    const bool endsAtBob = owner == OTHER && surface == io::SurfaceEnd::COLUMNS;
    if (owner == BOB)
    {
        m_bobSizes = reading.sizes;
    }
    else if (!hasOwnAxes && !endsAtBob)
    {
        CheckBorrowed(m_files.back());
    }
    return std::move(reading.stack);
}

void
ChannelFiles::CheckBorrowed(const File& file)
{
    const io::Reading& reading = file.reading;
    const std::vector<std::string> words = ListWords(reading);
    const auto names = [&](const char* word) {
        return std::find(words.begin(), words.end(), word) != words.end();
    };
    if (file.axes.words.empty() || reading.stack.rows > 1 || (names("rx") && names("tx")))
    {
        return;
    }
    const bool areElements = file.axes.surface == io::SurfaceEnd::ROWS;
    std::string warning;
    for (size_t axis = 0; axis < words.size(); ++axis)
    {
        const uint64_t length = reading.sizes[axis];
        if (words[axis] == "tx" || length == 1 || (length > MAX_ANTENNAS && !areElements))
        {
            continue;
        }
        const std::string doubt =
            "Bob's axes (" + reading.axes + ") give " + reading.source + ", " +
            io::SizeText(reading.sizes) + ", one " + (areElements ? "element" : "rx antenna") +
            ", but its " + std::to_string(length) + " could be " +
            (areElements ? "elements; " : "antennas; ") +
            (file.axes.option.empty() ? "save it and Bob's file with both an rx and a tx axis, and "
                                        "name those in --bobAxes"
                                      : "name its axes with " + file.axes.option);
        if (axis >= m_bobSizes.size() || length != m_bobSizes[axis])
        {
            throw std::runtime_error(doubt);
        }
        warning = doubt;
    }
    if (!warning.empty())
    {
        m_warnings.push_back(warning);
    }
}

uint32_t
ChannelFiles::FindSubbands(std::optional<uint32_t> option) const
{
    const auto first = std::find_if(m_files.begin(), m_files.end(), [](const File& file) {
        return file.reading.stack.subbands > 0 && file.reading.stack.count > 1;
    });
    if (first == m_files.end())
    {
        return option.value_or(1);
    }
    const size_t subbands = first->reading.stack.subbands;
    const std::string has =
        first->reading.source + " has " + Count(subbands, "subband", "subbands");
    for (const auto& [reading, axes] : m_files)
    {
        const MatrixStack& stack = reading.stack;
        if (stack.count > 1 && stack.subbands > 0 && stack.subbands != subbands)
        {
            throw std::runtime_error(has + " and " + reading.source + " has " +
                                     std::to_string(stack.subbands) + "; give both the same ones");
        }
        // Its matrices could be cases or subbands.
        if (stack.count > 1 && stack.subbands == 0 && subbands > 1 && !option)
        {
            throw std::runtime_error(
                has + ", but " + reading.source + " was read as " + reading.axes +
                "; give it a subband axis too, or give --subbands=" + std::to_string(subbands) +
                " if each case's subbands follow each other in it");
        }
    }
    if (option && *option != subbands)
    {
        throw std::runtime_error(has + ", not " + std::to_string(*option) +
                                 "; give --subbands=" + std::to_string(subbands));
    }
    return static_cast<uint32_t>(subbands);
}

void
ChannelFiles::Report(const std::string& program, uint32_t subbands) const
{
    for (const auto& [reading, axes] : m_files)
    {
        const MatrixStack& stack = reading.stack;
        std::cerr << program << ": read " << reading.source << ", " << io::SizeText(reading.sizes)
                  << " (" << reading.axes << "), as ";
        if (stack.count > 1 && subbands > 1 && stack.count % subbands == 0)
        {
            std::cerr << Count(stack.count / subbands, "case", "cases") << " of " << subbands
                      << " subbands";
        }
        else
        {
            std::cerr << Count(stack.count, "case", "cases");
        }
        const bool isTo = axes.surface == io::SurfaceEnd::ROWS;
        const bool isFrom = axes.surface == io::SurfaceEnd::COLUMNS;
        std::cerr << " with " << stack.rows << (isTo ? " elements" : " rx")
                  << (isFrom ? " antennas" : "") << " and " << stack.columns
                  << (isFrom ? " elements" : " tx antennas");
        // A stack seldom has fewer matrices than antennas, unless its axes were mistaken.
        if (!isTo && !isFrom && axes.words.empty() && !axes.option.empty() && stack.count > 1 &&
            static_cast<Eigen::Index>(stack.count) < std::max(stack.rows, stack.columns))
        {
            std::cerr << "; if the axes are in another order, name them with " << axes.option;
        }
        std::cerr << std::endl;
    }
    for (const std::string& warning : m_warnings)
    {
        std::cerr << program << ": warning: " << warning << std::endl;
    }
}

} // namespace ns3::wiretap
