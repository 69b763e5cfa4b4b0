// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-channel-files.h"

#include "ns3/wiretap-layout.h"

#include <algorithm>
#include <iostream>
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
    if (owner == EVE && !m_axes.eve.empty())
    {
        axes = {m_axes.eve, "--eveAxes"};
    }
    else if (owner != BOB)
    {
        axes.option = owner == EVE ? "--eveAxes" : "";
        axes.areBorrowed = m_bobRank != 2;
    }
    axes.surface = surface;
    io::Reading reading = io::ReadSource(source, axes);
    m_bobRank = owner == BOB ? reading.sizes.size() : m_bobRank;
    auto values = std::exchange(reading.stack.values, {});
    m_files.push_back({reading, axes});
    reading.stack.values = std::move(values);
    return std::move(reading.stack);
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
}

} // namespace ns3::wiretap
