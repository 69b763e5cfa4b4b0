// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-batch-axes.h"

#include "ns3/wiretap-refusal.h"

#include <algorithm>

namespace ns3::wiretap::batch
{

using internal::Refuse;
using internal::Show;

Axes::Axes(Language language, Arguments& arguments)
    : m_language(language),
      m_subbands(arguments.TakeCount("subbands", 1, MAX_SUBBANDS))
{
}

Input
Axes::AddChannel(const std::string& name, Value value)
{
    const bool isPython = m_language == Language::PYTHON;
    if (value.kind != Value::Kind::ARRAY)
    {
        Refuse(name,
               " is not one array of numbers; give an array of ",
               DescribeOrder(),
               isPython ? ", such as np.stack makes" : ", such as cat makes");
    }
    Input input{name, std::move(value)};
    const Shape& shape = input.array.shape;
    if (shape.size() < 2 || shape[0] == 0 || shape[1] == 0)
    {
        Refuse(Describe(input),
               " and holds no matrix; give ",
               DescribeOrder(),
               ", with an axis of length 1 for a single antenna");
    }
    input.rows = shape[isPython ? 1 : 0];
    input.columns = shape[isPython ? 0 : 1];
    auto axis = shape.begin() + 2;
    if (m_subbands && axis != shape.end())
    {
        input.subbands = *axis++;
        if (input.subbands != 1 && input.subbands != *m_subbands)
        {
            Refuse(Describe(input),
                   ", which gives ",
                   Show(input.subbands),
                   " subbands and not ",
                   Show(*m_subbands),
                   "; give ",
                   DescribeOrder());
        }
    }
    input.cases.assign(axis, shape.end());
    Broadcast(input);
    m_channelCases = m_cases;
    return input;
}

void
Axes::CheckSubbands(const std::vector<const Input*>& channels) const
{
    const auto hasSeveral = [](const Input* channel) { return channel->subbands > 1; };
    if (m_subbands > 1U && std::none_of(channels.begin(), channels.end(), hasSeveral))
    {
        Refuse("no channel has ", Show(*m_subbands), " subbands; give ", DescribeOrder());
    }
    for (const Input* channel : channels)
    {
        // Would it fit as well if it had no axis for the subbands?
        const Shape& shape = channel->array.shape;
        const auto fits = [](size_t own, size_t all) { return own == 1 || own == all; };
        if (hasSeveral(channel) && channel->cases.size() < m_cases.size() &&
            std::equal(shape.begin() + 2, shape.end(), m_cases.begin(), fits))
        {
            Refuse(Describe(*channel),
                   ", and its ",
                   Show(channel->subbands),
                   " could be subbands or cases; give it all ",
                   Show(m_cases.size() + 3),
                   " axes of ",
                   DescribeOrder(),
                   m_language == Language::PYTHON ? ", with np.expand_dims"
                                                  : ", with reshape or repmat");
        }
    }
}

Input
Axes::AddNumbers(const std::string& name, Value value)
{
    RequireReal(name, value);
    Input input{name, std::move(value)};
    input.cases = input.array.shape;
    const size_t count = input.array.numbers.size();
    if (count > 1 && m_subbands == count && m_channelCases.empty())
    {
        Refuse(name,
               " has as many entries as there are subbands, but each is a total over all of them; "
               "give one, or for a sweep repeat bob so that each entry has its case");
    }
    const bool isPython = m_language == Language::PYTHON;
    while (!isPython && !input.cases.empty() && input.cases.back() == 1)
    {
        input.cases.pop_back();
    }
    // These are easily meant as one for each case, but would try each entry on every case.
    const bool isRow = !isPython && input.cases == Shape{1, count};
    if (count > 1 && m_channelCases == Shape{count} && (isRow || input.cases == Shape{1, 1, count}))
    {
        Refuse(Describe(input),
               ", which does not pair its entries with the cases; give ",
               ShowShape(m_language, {count}),
               " for that, or ",
               ShowShape(m_language, {count, count}),
               " to try each on every case");
    }
    Broadcast(input);
    return input;
}

void
Axes::Broadcast(const Input& input)
{
    Shape cases = m_cases;
    cases.resize(std::max(cases.size(), input.cases.size()), 1);
    for (size_t axis = 0; axis < input.cases.size(); ++axis)
    {
        if (cases[axis] == 1)
        {
            cases[axis] = input.cases[axis];
        }
        else if (input.cases[axis] != 1 && input.cases[axis] != cases[axis])
        {
            Refuse(Describe(input),
                   ", and its cases ",
                   ShowShape(m_language, input.cases),
                   " do not broadcast with the others' ",
                   ShowShape(m_language, m_cases),
                   "; a channel's axes are ",
                   DescribeOrder());
        }
    }
    m_cases = std::move(cases);
}

Language
Axes::GetLanguage() const
{
    return m_language;
}

const Shape&
Axes::GetCases() const
{
    return m_cases;
}

Shape
Axes::GetMatrices(size_t size) const
{
    return m_subbands ? Shape{size, size, *m_subbands} : Shape{size, size};
}

std::string
Axes::Describe(const Input& input) const
{
    return input.name + (m_language == Language::PYTHON ? " has the shape " : " is ") +
           ShowShape(m_language, input.array.shape);
}

std::string
Axes::DescribeOrder() const
{
    const std::string subbands = m_subbands ? "subbands, " : "";
    return m_language == Language::PYTHON ? "(cases..., " + subbands + "rx, tx)"
                                          : "(rx, tx, " + subbands + "cases...)";
}

std::string
Axes::DescribeCase(size_t index) const
{
    std::string text;
    for (const size_t length : m_cases)
    {
        const char* comma = text.empty() ? "" : ", ";
        text = m_language == Language::PYTHON ? std::to_string(index % length) + comma + text
                                              : text + comma + std::to_string(index % length + 1);
        index /= length;
    }
    return text.empty() ? "" : "case " + (m_cases.size() > 1 ? "(" + text + ")" : text) + ": ";
}

const std::complex<double>*
Axes::Locate(const Input& input, size_t index) const
{
    const std::complex<double>* entries = input.array.numbers.data();
    size_t stride = input.rows * input.columns * input.subbands;
    for (size_t axis = 0; axis < input.cases.size(); ++axis)
    {
        entries += input.cases[axis] > 1 ? index % m_cases[axis] * stride : 0;
        stride *= input.cases[axis];
        index /= m_cases[axis];
    }
    return entries;
}

void
Axes::Load(const Input& input, size_t index, SubbandMatrices& channel) const
{
    using View = Eigen::Map<const Eigen::MatrixXcd>;
    const std::complex<double>* entries = Locate(input, index);
    channel.resize(m_subbands.value_or(1));
    for (Eigen::MatrixXcd& matrix : channel)
    {
        if (m_language == Language::PYTHON)
        {
            matrix = View(entries, input.columns, input.rows).transpose();
        }
        else
        {
            matrix = View(entries, input.rows, input.columns);
        }
        entries += input.subbands > 1 ? matrix.size() : 0;
    }
}

double
Axes::GetNumber(const Input& input, size_t index) const
{
    return Locate(input, index)->real();
}

} // namespace ns3::wiretap::batch
