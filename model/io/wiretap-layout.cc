// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-layout.h"

#include <algorithm>
#include <charconv>
#include <stdexcept>

namespace ns3::wiretap::io
{
namespace
{

using Words = std::vector<std::string>;

const char* const VOCABULARY = "rx, tx, subband, case, or an index from 0 to pick";

std::optional<uint64_t>
ParseIndex(const std::string& word)
{
    uint64_t index = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), index);
    return error == std::errc() && *end == '\0' ? std::optional(index) : std::nullopt;
}

Words
Split(const std::string& list)
{
    Words words(1);
    for (const char c : list)
    {
        if (c == ',')
        {
            words.emplace_back();
        }
        else if (c != ' ' || !words.back().empty())
        {
            words.back() += c;
        }
    }
    for (std::string& word : words)
    {
        word.erase(word.find_last_not_of(' ') + 1);
    }
    return words;
}

std::string
CountAxes(const Sizes& sizes)
{
    return std::to_string(sizes.size()) + (sizes.size() == 1 ? " axis (" : " axes (") +
           SizeText(sizes) + ")";
}

/// @return the remedy for axes that are unknown or wrong
std::string
AskForAxes(const Axes& axes)
{
    return axes.option.empty() ? "save it with the axes of Bob's file"
                               : "give " + axes.option + " a word for each axis: " + VOCABULARY;
}

/// @return the axes that an array has by its format's convention
std::string
AssumeWords(const Sizes& sizes, Convention convention, const Axes& axes)
{
    if (sizes.size() == 1 && sizes[0] > 1)
    {
        throw std::runtime_error("its " + CountAxes(sizes) +
                                 " could be a row, a column or a stack; " + AskForAxes(axes));
    }
    if (sizes.size() > 3)
    {
        throw std::runtime_error("it has " + CountAxes(sizes) + ", whose meaning is unknown; " +
                                 AskForAxes(axes));
    }
    if (sizes.size() < 3)
    {
        return "rx,tx";
    }
    return convention == Convention::MATLAB ? "rx,tx,case" : "case,rx,tx";
}

/// @return the words for an array, whose sizes are made as many
std::string
ChooseWords(Sizes& sizes, Convention convention, const Axes& axes)
{
    const size_t given = Split(axes.words).size();
    const bool isMatlab = convention == Convention::MATLAB;
    while (isMatlab && sizes.size() > 2 && sizes.back() == 1)
    {
        sizes.pop_back();
    }
    const bool isLoneMatrix = axes.areBorrowed && sizes.size() == 2 && given != 2;
    // Beside a stack that has tx before rx, a lone matrix could be either way round.
    const size_t rx = axes.words.find("rx");
    const bool isTransposed = rx != std::string::npos && axes.words.find("tx") < rx;
    if (axes.words.empty() || (isLoneMatrix && !isTransposed))
    {
        std::string words = AssumeWords(sizes, convention, axes);
        sizes.resize(std::max<size_t>(sizes.size(), 2), 1);
        return words;
    }
    const bool fits =
        isMatlab ? given >= sizes.size() || (given == 1 && sizes.back() == 1 && sizes.size() == 2)
                 : given == sizes.size();
    if (!fits || isLoneMatrix)
    {
        throw std::runtime_error("it has " + CountAxes(sizes) + ", but " + Quote(axes.words) +
                                 " names " + std::to_string(given) + "; " + AskForAxes(axes));
    }
    sizes.resize(given, 1);
    return axes.words;
}

} // namespace

void
CheckAxes(const Axes& axes)
{
    const Words words = axes.words.empty() ? Words() : Split(axes.words);
    for (const std::string& word : words)
    {
        const bool isSingle = word == "rx" || word == "tx" || word == "subband";
        if (!isSingle && word != "case" && !ParseIndex(word))
        {
            throw std::runtime_error(Quote(word) + " in " + Quote(axes.words) + " is no axis; " +
                                     AskForAxes(axes));
        }
        if (isSingle && std::count(words.begin(), words.end(), word) > 1)
        {
            throw std::runtime_error(Quote(axes.words) + " names " + word + " twice; give " +
                                     axes.option + " each word once, except case and indexes");
        }
    }
}

Layout::Layout(const Sizes& sizes, Convention convention, const Axes& axes)
{
    CheckAxes(axes);
    Sizes lengths = sizes;
    m_reading.sizes = sizes;
    m_reading.axes = ChooseWords(lengths, convention, axes);
    const Words words = Split(m_reading.axes);
    for (size_t axis = 0; axis < words.size(); ++axis)
    {
        const auto pick = ParseIndex(words[axis]);
        if (pick && *pick >= lengths[axis])
        {
            throw std::runtime_error("the index " + words[axis] + " in " + Quote(axes.words) +
                                     " is past the end of its axis, in an array of " +
                                     SizeText(sizes) + "; count from 0, and stay below " +
                                     std::to_string(lengths[axis]));
        }
        m_axes.push_back({lengths[axis], 0, pick});
    }
    m_axes.resize(std::max(m_axes.size(), sizes.size()), {1, 0, std::nullopt});

    // From the axis that runs fastest in the stack to the slowest.
    uint64_t stride = 1;
    const auto place = [&](const char* word) {
        uint64_t length = 1;
        for (size_t axis = words.size(); axis-- > 0;)
        {
            if (words[axis] == word)
            {
                m_axes[axis].stride = stride;
                stride = CountEntries({stride, lengths[axis]});
                length = CountEntries({length, lengths[axis]});
            }
        }
        return length;
    };
    const uint64_t columns = place("tx");
    const uint64_t rows = place("rx");
    const uint64_t subbands = place("subband");
    const uint64_t count = CountEntries({subbands, place("case")});
    CheckShape({count, rows, columns},
               "it was read as " + m_reading.axes + ", so " + AskForAxes(axes),
               axes.surface);
    if (subbands > MAX_SUBBANDS)
    {
        throw std::runtime_error("it has " + std::to_string(subbands) +
                                 " subbands, but a link has at most " +
                                 std::to_string(MAX_SUBBANDS) + "; save fewer of them");
    }
    m_reading.stack.count = count;
    m_reading.stack.rows = static_cast<Eigen::Index>(rows);
    m_reading.stack.columns = static_cast<Eigen::Index>(columns);
    m_reading.stack.subbands = std::count(words.begin(), words.end(), "subband") ? subbands : 0;
}

std::optional<uint64_t>
Layout::GetPick(size_t axis) const
{
    return m_axes.at(axis).pick;
}

void
Layout::SkipUnpicked()
{
    for (Axis& axis : m_axes)
    {
        axis = axis.pick ? Axis{1, 0, std::nullopt} : axis;
    }
}

Reading
Layout::Arrange(Order order, const std::function<std::complex<double>()>& next) const
{
    Reading reading = m_reading;
    MatrixStack& stack = reading.stack;
    stack.values.resize(stack.count * stack.rows * stack.columns);

    std::vector<Axis> axes; // The slowest first
    std::copy_if(m_axes.begin(), m_axes.end(), std::back_inserter(axes), [](const Axis& axis) {
        return axis.size > 1;
    });
    if (order == Order::FORTRAN)
    {
        std::reverse(axes.begin(), axes.end());
    }
    const auto walk = [&](const auto& self, size_t depth, uint64_t place, bool isWanted) -> void {
        if (depth == axes.size())
        {
            const std::complex<double> value = next();
            stack.values[place] = isWanted ? value : stack.values[place];
            return;
        }
        const Axis& axis = axes[depth];
        for (uint64_t index = 0; index < axis.size; ++index)
        {
            self(self,
                 depth + 1,
                 place + index * axis.stride,
                 isWanted && axis.pick.value_or(index) == index);
        }
    };
    walk(walk, 0, 0, true);
    return reading;
}

} // namespace ns3::wiretap::io
