// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-program.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/wiretap-matrix-source.h"
#include "ns3/wiretap-secrecy-monitor.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <iostream>
#include <iterator>
#include <map>
#include <sstream>
#include <stdexcept>

namespace ns3::wiretap
{
namespace
{

const char* const NONE = "none";

std::string g_programName; ///< For the terminate handler, which takes no argument

[[noreturn]] void
Terminate()
{
    try
    {
        // Without an exception, this is an NS_ABORT, which has printed its own line.
        if (const auto error = std::current_exception())
        {
            std::rethrow_exception(error);
        }
    }
    catch (const std::exception& error)
    {
        std::cerr << g_programName << ": " << error.what() << std::endl;
    }
    std::cout.flush();
    std::quick_exit(1);
}

std::string
ToText(double value)
{
    std::ostringstream text;
    text.precision(12);
    text << value;
    return text.str();
}

} // namespace

std::istream&
operator>>(std::istream& is, Program::Option& option)
{
    option.text.assign(std::istreambuf_iterator<char>(is), {});
    return is;
}

std::ostream&
operator<<(std::ostream& os, const Program::Option& option)
{
    return os << option.text;
}

Program::Program(const std::string& name, const std::string& usage)
    : m_commandLine(name + ".cc"),
      m_lastShown(std::chrono::steady_clock::now())
{
    g_programName = name;
    std::set_terminate(Terminate);
    m_commandLine.Usage(usage);
}

void
Program::AddText(const std::string& name,
                 const std::string& help,
                 const std::string& initial,
                 const std::function<void(const std::string&)>& read)
{
    Option& option = m_options.emplace_back(Option{name, initial, initial, {}});
    option.read = [&option, read] {
        if (option.text != option.initial)
        {
            read(option.text);
        }
    };
    m_commandLine.AddValue(name, help, option);
}

double
Program::ReadNumber(const std::string& name, const std::string& text, Range range) const
{
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || *end != '\0' || !(value >= range.min && value <= range.max))
    {
        Refuse("--" + name + "=" + text + " is not a number from " + ToText(range.min) + " to " +
               ToText(range.max) + "; give one in that range");
    }
    return value;
}

void
Program::Add(const std::string& name, const std::string& help, bool& value)
{
    AddText(name, help, value ? "true" : "false", [this, name, &value](const std::string& text) {
        value = text.empty() || text == "true" || text == "True" || text == "1" || text == "1.0";
        if (!value && text != "false" && text != "False" && text != "0" && text != "0.0")
        {
            Refuse("--" + name + "=" + text + " is not a truth value; give true or false");
        }
    });
}

void
Program::Add(const std::string& name, const std::string& help, uint32_t& value, Range range)
{
    AddText(name, help, ToText(value), [this, name, range, &value](const std::string& text) {
        const double number = ReadNumber(name, text, range);
        if (number != std::floor(number))
        {
            Refuse("--" + name + "=" + text + " has a fraction; give a whole number");
        }
        value = static_cast<uint32_t>(number);
    });
}

void
Program::Add(const std::string& name, const std::string& help, double& value, Range range)
{
    AddText(name, help, ToText(value), [this, name, range, &value](const std::string& text) {
        value = ReadNumber(name, text, range);
    });
}

void
Program::Add(const std::string& name,
             const std::string& help,
             std::optional<double>& value,
             Range range)
{
    const std::string initial = value ? ToText(*value) : NONE;
    AddText(name, help, initial, [this, name, range, &value](const std::string& text) {
        value = text == NONE ? std::nullopt : std::optional(ReadNumber(name, text, range));
    });
}

void
Program::Add(const std::string& name, const std::string& help, Time& value)
{
    const std::string initial = ToText(value.GetSeconds()) + "s";
    AddText(name, help, initial, [this, name, &value](const std::string& text) {
        static const std::map<std::string, double> units{{"", 1},
                                                         {"d", 86400},
                                                         {"h", 3600},
                                                         {"min", 60},
                                                         {"s", 1},
                                                         {"ms", 1e-3},
                                                         {"us", 1e-6},
                                                         {"ns", 1e-9}};
        char* end = nullptr;
        const double number = std::strtod(text.c_str(), &end);
        const auto unit = units.find(end);
        const double seconds = unit == units.end() ? -1 : number * unit->second;
        // A time that is 0 by default may be set to 0.
        const double shortest = value.IsZero() ? 0 : 1e-9;
        if (end == text.c_str() || !(seconds >= shortest && seconds <= 1e9))
        {
            Refuse("--" + name + "=" + text + " is not a time from " + ToText(shortest) +
                   "s to 1e9s; give one such as 10s or 1ms");
        }
        value = NanoSeconds(std::llround(seconds * 1e9));
    });
}

void
Program::Add(const std::string& name,
             const std::string& help,
             std::string& value,
             const std::vector<std::string>& choices)
{
    std::string list;
    for (const auto& choice : choices)
    {
        list += (list.empty() ? "" : ", ") + choice;
    }
    AddText(name,
            list.empty() ? help : help + " (" + list + ")",
            value.empty() ? NONE : value,
            [this, name, choices, list, &value](const std::string& text) {
                if (text.empty())
                {
                    Refuse("--" + name + " has no value; write --" + name + "=VALUE");
                }
                if (!choices.empty() && std::count(choices.begin(), choices.end(), text) == 0)
                {
                    Refuse("--" + name + "=" + text + " is unknown; give one of " + list);
                }
                value = text == NONE && choices.empty() ? "" : text;
            });
}

void
Program::AddPrefix(const std::string& name, const std::string& help, std::string& value)
{
    AddText(name, help, value.empty() ? NONE : value, [&value](const std::string& text) {
        value = text.empty() ? g_programName : text == NONE ? "" : text;
    });
}

void
Program::AddReport()
{
    AddText("report", "Write a page to look at to this HTML file", NONE, [this](const auto& text) {
        m_report = text.empty() ? g_programName + ".html" : text;
    });
}

void
Program::CheckArgument(const std::string& argument) const
{
    const size_t start = argument.find_first_not_of('-');
    if (start == 0 || start > 2)
    {
        Refuse("'" + argument + "' is not an option; write options as --NAME=VALUE");
    }
    const size_t equals = argument.find('=');
    const std::string name = argument.substr(start, equals - start);
    const std::string text = equals == std::string::npos ? "" : argument.substr(equals + 1);
    const auto isNamed = [&name](const Option& option) { return option.name == name; };
    if (name == "help" || name == "version" || name.rfind("Print", 0) == 0 ||
        std::any_of(m_options.begin(), m_options.end(), isNamed))
    {
        return;
    }
    if (name == "RngRun" || name == "RngSeed")
    {
        const Range range = name == "RngRun" ? Range{0, 9e15} : Range{1, 4294944442};
        const double number = ReadNumber(name, text, range);
        if (text != std::to_string(static_cast<uint64_t>(number)))
        {
            Refuse(argument + " is not in plain digits; give a whole number such as 2");
        }
    }
    if (!Config::SetGlobalFailSafe(name, StringValue(text)) &&
        !Config::SetDefaultFailSafe(name, StringValue(text)))
    {
        Refuse(argument + " is an unknown option, or an attribute with a value that it does not "
                          "take; see --help and --PrintAttributes=TYPE");
    }
}

void
Program::Parse(int argc, char* argv[])
{
    m_arguments.assign(argv + 1, argv + argc);
    for (const auto& argument : m_arguments)
    {
        CheckArgument(argument);
    }
    m_commandLine.Parse(argc, argv);
    for (const auto& option : m_options)
    {
        option.read();
    }
}

bool
Program::IsChanged(const std::string& name) const
{
    return std::any_of(m_options.begin(), m_options.end(), [&name](const Option& option) {
        return option.name == name && option.text != option.initial &&
               option.text != option.initial + ".0";
    });
}

bool
Program::IsGiven(const std::string& attribute) const
{
    return std::any_of(m_arguments.begin(), m_arguments.end(), [&attribute](const auto& argument) {
        return argument.find('-' + attribute + '=') <= 1;
    });
}

void
Program::SetDefault(const std::string& name,
                    const std::string& attribute,
                    const AttributeValue& value) const
{
    if (IsChanged(name))
    {
        Forbid(attribute, "--" + name);
        Config::SetDefault("ns3::wiretap::" + attribute, value);
    }
}

void
Program::Forbid(const std::string& attribute, const std::string& option) const
{
    if (IsGiven("ns3::wiretap::" + attribute))
    {
        Refuse("--ns3::wiretap::" + attribute + " is overridden by " + option + "; use that alone");
    }
}

void
Program::Require(const std::string& name, bool isMet, const std::string& other) const
{
    if (!isMet && IsChanged(name))
    {
        Refuse("--" + name + " has no effect without " + other + "; add that, or leave it out");
    }
}

void
Program::Refuse(const std::string& message) const
{
    std::cerr << m_commandLine.GetName() << ": " << message << std::endl;
    std::quick_exit(2);
}

void
Program::ShowProgress(double share)
{
    const auto now = std::chrono::steady_clock::now();
    if (now - m_lastShown >= std::chrono::seconds(5))
    {
        m_lastShown = now;
        std::cerr << g_programName << ": " << static_cast<int>(100 * share) << " %" << std::endl;
    }
}

void
Program::Simulate(Time duration, SecrecyMonitor& monitor)
{
    if (!m_report.empty())
    {
        monitor.EnableReport(m_report);
    }
    Simulator::Stop(duration);
    for (int percent = 1; percent < 100; ++percent)
    {
        Simulator::Schedule(duration / 100 * percent,
                            &Program::ShowProgress,
                            this,
                            percent / 100.0);
    }
    Simulator::Run();
    if (!m_report.empty())
    {
        monitor.TakeSample(); // while the nodes are still there
    }
}

int
Program::Finish() const
{
    if (!std::cout.flush())
    {
        throw std::runtime_error("cannot write standard output; check that the disk is not full");
    }
    return 0;
}

std::vector<std::string>
Program::SplitPaths(const std::string& list) const
{
    if (std::error_code error; std::filesystem::exists(list, error))
    {
        return {list};
    }
    std::vector<std::string> paths;
    std::istringstream text(list);
    for (std::string path; std::getline(text, path, ',');)
    {
        // The comma in FILE:cell{1,2} or FILE:structure(1,2).H parts no files.
        const std::string last = paths.empty() ? "" : paths.back();
        const size_t bracket = last.find_last_of("{}()");
        const bool isInBrackets =
            bracket != last.npos && last.find(':') < bracket && last.find_last_of("{(") == bracket;
        // Nor does that in FILE:a,b, where b is no file.
        std::error_code ignored;
        const bool isInName = !path.empty() && io::FindPath(last) != last &&
                              !std::filesystem::exists(io::FindPath(path), ignored);
        if (isInBrackets || isInName)
        {
            paths.back() += ',' + path;
        }
        else
        {
            paths.push_back(path);
        }
    }
    if (!list.empty() && (list.back() == ',' || std::count(paths.begin(), paths.end(), "") > 0))
    {
        Refuse("the list " + list + " has an empty name; remove the extra comma");
    }
    return paths;
}

} // namespace ns3::wiretap
