// SPDX-License-Identifier: GPL-2.0-or-later

// Finds an array by its name, and tells a user who gave none or a wrong one what there is.

#include "wiretap-variable.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <stdexcept>

namespace ns3::wiretap::io
{
namespace
{

using Kind = Variable::Kind;

/// @return a name in quotes, and whole, so that it can be copied
std::string
QuoteName(std::string name)
{
    std::replace_if(
        name.begin(),
        name.end(),
        [](uint8_t c) { return c < ' '; },
        '?');
    return "'" + name + "'";
}

/// The names of the variables within one that could be a channel.
class Candidates
{
  public:
    Candidates(const Variable& container, Syntax syntax, const std::string& name)
        : m_syntax(syntax)
    {
        Search(container, name, 0);
    }

    /// @return the name of the only one, if there is only one
    std::optional<std::string> GetOnly() const
    {
        return m_names.size() == 1 && !m_hasMore ? std::optional(m_names[0]) : std::nullopt;
    }

    /// @param verb leads to the list, such as "'link' holds" @param none is said without a list
    [[noreturn]] void Refuse(const std::string& verb, const std::string& none) const
    {
        std::string list;
        for (const std::string& name : m_names)
        {
            list += (list.empty() ? " " : ", ") + QuoteName(name);
        }
        throw std::runtime_error(list.empty() ? none + "; save a numeric array in it"
                                              : verb + list + (m_hasMore ? " and more" : "") +
                                                    "; pick one, as FILE:NAME");
    }

  private:
    static constexpr size_t MOST_NAMES = 20;      ///< In a message
    static constexpr size_t MOST_ELEMENTS = 2;    ///< Listed of one cell or array of structures
    static constexpr size_t MOST_LEVELS = 32;     ///< HDF5's links may go round in a circle
    static constexpr size_t MOST_VISITS = 100000; ///< Bounds the time of a search

    void Search(const Variable& container, const std::string& name, size_t level)
    {
        const uint64_t elements = container.kind == Kind::STRUCTURE && container.fields.empty()
                                      ? 0
                                      : CountEntries(container.sizes);
        size_t fruitful = 0;
        for (uint64_t element = 0; element < elements; ++element)
        {
            if (fruitful == MOST_ELEMENTS || m_visits >= MOST_VISITS || level > MOST_LEVELS)
            {
                m_visits = level > MOST_LEVELS ? MOST_VISITS : m_visits;
                m_hasMore = true;
                return;
            }
            const size_t before = m_names.size();
            const std::string index = std::to_string(element + 1);
            if (container.kind == Kind::CELL)
            {
                Visit(container.Open(element, ""), name + "{" + index + "}", level, false);
            }
            std::string prefix = elements > 1 ? name + "(" + index + ")" : name;
            prefix += name.empty() || name.back() == '/' ? ""
                      : m_syntax == Syntax::PATH         ? "/"
                                                         : ".";
            for (const std::string& field : container.fields)
            {
                Visit(container.Open(element, field), prefix + field, level, !name.empty());
            }
            fruitful += m_names.size() > before ? 1 : 0;
        }
    }

    void Visit(std::unique_ptr<Variable> variable,
               const std::string& name,
               size_t level,
               bool isField)
    {
        ++m_visits;
        if (!variable || variable->kind == Kind::OTHER)
        {
            return;
        }
        if (variable->kind == Kind::STRUCTURE || variable->kind == Kind::CELL)
        {
            Search(*variable, name, level + 1);
            return;
        }
        // One real number in a field is a setting, such as a frequency.
        const uint64_t entries = CountEntries(variable->sizes);
        const bool isSetting = isField && entries == 1 && !variable->isComplex;
        const bool isUnused = entries == 0 && (isField || name.back() == '}');
        if (variable->kind == Kind::ARRAY && (isSetting || isUnused))
        {
            return;
        }
        m_hasMore = m_hasMore || m_names.size() == MOST_NAMES;
        if (m_names.size() < MOST_NAMES)
        {
            m_names.push_back(name);
        }
    }

    Syntax m_syntax;                  ///< Of the names
    std::vector<std::string> m_names; ///< In the file's order
    bool m_hasMore{false};            ///< Whether the search stopped early
    size_t m_visits{0};               ///< Variables looked at
};

/// @return the element that MATLAB's subscripts, such as "3" or "1, 2", name in an array
std::optional<uint64_t>
FindElement(std::string_view text, const Sizes& sizes)
{
    uint64_t element = 0;
    uint64_t stride = 1;
    for (size_t axis = 0;; ++axis)
    {
        text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
        uint64_t index = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
        text.remove_prefix(end - text.data());
        // The last subscript runs over all the axes that are left.
        const uint64_t length = text.empty()          ? CountEntries(sizes) / stride
                                : axis < sizes.size() ? sizes[axis]
                                                      : 1;
        if (error != std::errc() || index == 0 || index > length ||
            (!text.empty() && text[0] != ','))
        {
            return std::nullopt;
        }
        element += (index - 1) * stride;
        if (text.empty())
        {
            return element;
        }
        stride *= length;
        text.remove_prefix(1);
    }
}

/// Opens what the next step of a name, from a place in it, picks; and moves the place past it.
std::unique_ptr<Variable>
Step(const Variable& variable, const std::string& name, size_t& at)
{
    const bool isCell = variable.kind == Kind::CELL;
    std::optional<uint64_t> element;
    if (name[at] == (isCell ? '{' : '('))
    {
        const size_t end = name.find(isCell ? '}' : ')', at);
        if (end == std::string::npos)
        {
            return nullptr;
        }
        element = FindElement(name.substr(at + 1, end - at - 1), variable.sizes);
        at = end + 1;
    }
    else if (!isCell && CountEntries(variable.sizes) == 1)
    {
        element = 0;
    }
    if (!element || isCell)
    {
        return element ? variable.Open(*element, "") : nullptr;
    }
    if (at > 0 && (at == name.size() || name[at++] != '.'))
    {
        return nullptr;
    }
    const std::string field = name.substr(at, name.find_first_of(".({", at) - at);
    at += field.size();
    const auto matches = std::count(variable.fields.begin(), variable.fields.end(), field);
    if (matches > 1)
    {
        throw std::runtime_error("it holds " + QuoteName(name.substr(0, at)) +
                                 " twice; save the one that is meant in a new file");
    }
    return matches > 0 && at > 0 ? variable.Open(*element, field) : nullptr;
}

bool
IsContainer(const Variable& variable)
{
    return variable.kind == Kind::STRUCTURE || variable.kind == Kind::CELL;
}

/// @return the variable of this name; refuses a wrong name with the right ones nearest to it
std::unique_ptr<Variable>
Find(const Variable& file, Syntax syntax, const std::string& name)
{
    std::unique_ptr<Variable> found;
    for (size_t at = 0; at < name.size();)
    {
        const std::string known = name.substr(0, at);
        if (found && !IsContainer(*found))
        {
            throw std::runtime_error(QuoteName(known) + " is no cell or structure; leave out " +
                                     QuoteName(name.substr(at)) +
                                     ", and pick a part of an array by an index among its axes");
        }
        const Variable& container = found ? *found : file;
        auto next = syntax == Syntax::PATH ? file.Open(0, name) : Step(container, name, at);
        if (!next)
        {
            const std::string cause = "it has no " + QuoteName(name);
            const std::string size = CountEntries(container.sizes) == 1
                                         ? ""
                                         : " (" + SizeText(container.sizes) + ", counted from 1)";
            Candidates(container, syntax, known)
                .Refuse(cause + (found ? ", and " + QuoteName(known) + size + " holds"
                                       : ", and its variables are"),
                        cause);
        }
        found = std::move(next);
        at = syntax == Syntax::PATH ? name.size() : at;
    }
    return found;
}

} // namespace

std::unique_ptr<Variable>
Variable::Open(uint64_t /* element */, const std::string& /* field */) const
{
    return nullptr;
}

Reading
Variable::Read(const Axes& /* axes */) const
{
    throw std::logic_error("only an array can be read");
}

Variable::Kind
ClassifyObject(const std::string& className)
{
    for (const char* plain :
         {"char", "string", "function_handle", "datetime", "duration", "categorical"})
    {
        if (className == plain)
        {
            return Kind::OTHER;
        }
    }
    return Kind::OBJECT;
}

Reading
ReadVariable(const Variable& file, Syntax syntax, std::string name, const Axes& axes)
{
    if (name.empty())
    {
        const Candidates candidates(file, syntax, "");
        name = candidates.GetOnly().value_or("");
        if (name.empty())
        {
            candidates.Refuse("its variables are", "it holds no variable that could be a channel");
        }
    }
    const auto variable = Find(file, syntax, name);
    const std::string quoted = QuoteName(name);
    if (IsContainer(*variable))
    {
        Candidates(*variable, syntax, name)
            .Refuse(quoted + " is no array, but holds", quoted + " holds no channel");
    }
    if (variable->kind == Kind::SPARSE)
    {
        throw std::runtime_error(quoted + " is not a full numeric array; save the result of full(" +
                                 name + ")");
    }
    if (variable->kind == Kind::OBJECT)
    {
        throw std::runtime_error(quoted + " is an object, such as a table; take its numbers out, "
                                          "and save them as an array");
    }
    if (variable->kind != Kind::ARRAY)
    {
        const std::string cause = quoted + " is not a full numeric array";
        Candidates(file, syntax, "").Refuse(cause + ", and its variables are", cause);
    }
    Reading reading = variable->Read(axes);
    reading.source = name;
    return reading;
}

} // namespace ns3::wiretap::io
