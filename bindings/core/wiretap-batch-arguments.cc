// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-batch-arguments.h"

#include "ns3/wiretap-refusal.h"

#include <algorithm>
#include <cctype>

namespace ns3::wiretap::batch
{

using internal::Refuse;
using internal::Show;

namespace
{

std::string
Join(const std::vector<std::string>& words, const char* separator = ", ")
{
    std::string text;
    for (const std::string& word : words)
    {
        text += (text.empty() ? "" : separator) + word;
    }
    return text;
}

[[noreturn]] void
RefuseMissing(const std::string& name)
{
    Refuse(name, " is missing; give bob, eve and power");
}

} // namespace

std::string
ShowShape(Language language, const Shape& shape)
{
    std::vector<std::string> lengths;
    for (const size_t length : shape)
    {
        lengths.push_back(std::to_string(length));
    }
    if (language == Language::MATLAB)
    {
        lengths.resize(std::max<size_t>(lengths.size(), 2), "1");
        return Join(lengths, "x");
    }
    std::reverse(lengths.begin(), lengths.end());
    return "(" + Join(lengths) + (lengths.size() == 1 ? ",)" : ")");
}

void
RequireReal(const std::string& name, const Value& value)
{
    const auto isComplex = [](std::complex<double> number) { return number.imag() != 0; };
    if (value.kind != Value::Kind::ARRAY ||
        std::any_of(value.numbers.begin(), value.numbers.end(), isComplex))
    {
        Refuse(name, " is neither a real number nor an array of them; give one of those");
    }
}

Arguments::Arguments(Values values)
    : m_values(std::move(values))
{
}

std::optional<Value>
Arguments::Take(const std::string& name)
{
    m_asked.push_back(name);
    auto node = m_values.extract(name);
    const auto isSame = [](unsigned char given, char own) { return std::tolower(given) == own; };
    for (const auto& [given, value] : m_values)
    {
        if (std::equal(given.begin(), given.end(), name.begin(), name.end(), isSame))
        {
            Refuse(given, " is no option; write ", name);
        }
    }
    return node ? std::optional(std::move(node.mapped())) : std::nullopt;
}

Value
Arguments::TakeRequired(const std::string& name)
{
    std::optional<Value> value = Take(name);
    if (!value)
    {
        RefuseMissing(name);
    }
    return std::move(*value);
}

Value
Arguments::TakeRequiredNumbers(const std::string& name)
{
    std::optional<Value> value = Take(name);
    if (!value)
    {
        m_missing = name;
        value = Value();
        value->numbers = {1.0};
    }
    return std::move(*value);
}

std::vector<double>
Arguments::TakeNumbers(const std::string& name)
{
    std::vector<double> numbers;
    if (const std::optional<Value> value = Take(name))
    {
        RequireReal(name, *value);
        const Shape& shape = value->shape;
        if (value->numbers.empty() ||
            std::count_if(shape.begin(), shape.end(), [](size_t n) { return n > 1; }) > 1)
        {
            Refuse(name, " is empty or has several axes; give one value for all cases");
        }
        for (const std::complex<double> number : value->numbers)
        {
            numbers.push_back(number.real());
        }
    }
    return numbers;
}

std::optional<double>
Arguments::TakeNumber(const std::string& name, double least, double most)
{
    const std::vector<double> numbers = TakeNumbers(name);
    if (numbers.empty())
    {
        return std::nullopt;
    }
    if (numbers.size() > 1 || !(numbers[0] >= least && numbers[0] <= most))
    {
        Refuse(name,
               " is ",
               numbers.size() > 1 ? "an array" : Show(numbers[0]),
               "; give one number from ",
               Show(least),
               std::isinf(most) ? " up" : " to " + Show(most));
    }
    return numbers[0];
}

std::optional<uint32_t>
Arguments::TakeCount(const std::string& name, uint32_t least, uint32_t most)
{
    const std::optional<double> number = TakeNumber(name, least, most);
    if (number && *number != std::floor(*number))
    {
        Refuse(name, " is ", Show(*number), "; give a whole number");
    }
    return number ? std::optional(static_cast<uint32_t>(*number)) : std::nullopt;
}

std::optional<bool>
Arguments::TakeFlag(const std::string& name)
{
    const std::optional<Value> value = Take(name);
    if (value && value->numbers.size() == 1 &&
        (value->numbers[0] == 0.0 || value->numbers[0] == 1.0))
    {
        return value->numbers[0] == 1.0;
    }
    if (value && value->kind != Value::Kind::FLAG)
    {
        Refuse(name, " is not a truth value; give true or false");
    }
    return value ? std::optional(value->flag) : std::nullopt;
}

std::optional<size_t>
Arguments::TakeChoice(const std::string& name, const std::vector<std::string>& choices)
{
    const std::optional<Value> value = Take(name);
    if (!value)
    {
        return std::nullopt;
    }
    const auto choice = std::find(choices.begin(), choices.end(), value->text);
    if (choice == choices.end())
    {
        Refuse(name,
               value->kind == Value::Kind::TEXT ? " is '" + value->text + "'" : " is not text",
               "; give one of ",
               Join(choices));
    }
    return choice - choices.begin();
}

void
Arguments::Finish(const std::string& precoder) const
{
    if (!m_values.empty())
    {
        Refuse(m_values.begin()->first,
               " is no option with the precoder ",
               precoder,
               ", which takes ",
               Join(m_asked));
    }
    if (!m_missing.empty())
    {
        RefuseMissing(m_missing);
    }
}

} // namespace ns3::wiretap::batch
