// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PROGRAM_H
#define WIRETAP_PROGRAM_H

#include "ns3/command-line.h"
#include "ns3/nstime.h"

#include <chrono>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <vector>

namespace ns3::wiretap
{

class SecrecyMonitor;

/**
 * What the shipped programs share: options that are read strictly, and failure with one line and
 * an exit status, never a signal. Status 2 is a bad option and 1 is any other error.
 *
 * The options go through ns-3's CommandLine, which alone would read "4x" as 4, cut a file name at
 * its first space and abort on a bad time. An option that is not given shows the default "none",
 * and reads it back, so that a campaign manager can pass every default.
 */
class Program
{
  public:
    /// From here on, an uncaught exception or an NS_ABORT ends the process with status 1.
    Program(const std::string& name, const std::string& usage);

    /// The accepted values of a number, ends included.
    struct Range
    {
        double min; ///< The smallest
        double max; ///< The largest
    };

    /// @{
    /// Adds an option whose default is the variable's present value.
    void Add(const std::string& name, const std::string& help, bool& value);
    void Add(const std::string& name, const std::string& help, uint32_t& value, Range range);
    void Add(const std::string& name, const std::string& help, double& value, Range range);
    void Add(const std::string& name,
             const std::string& help,
             std::optional<double>& value,
             Range range);
    /// @}

    /// Adds a positive time.
    void Add(const std::string& name, const std::string& help, Time& value);

    /// Adds free text, such as a path, which is empty for "none"; or one of some choices.
    void Add(const std::string& name,
             const std::string& help,
             std::string& value,
             const std::vector<std::string>& choices = {});

    /// Adds how output files' names begin; given without a value, with the program's name.
    void AddPrefix(const std::string& name, const std::string& help, std::string& value);

    /// Adds --report, for Simulate().
    void AddReport();

    /// Reads and checks the options.
    void Parse(int argc, char* argv[]);

    /// @return whether the option was given a value other than its default
    bool IsChanged(const std::string& name) const;

    /// @return whether an attribute, such as "ns3::wiretap::WiretapMac::Slot", was given as an
    /// option
    bool IsGiven(const std::string& attribute) const;

    /// Makes a changed option the default of an attribute of ns3::wiretap, such as
    /// "Planner::Precoder".
    void SetDefault(const std::string& name,
                    const std::string& attribute,
                    const AttributeValue& value) const;

    /// Refuses an attribute of ns3::wiretap that was given although an option overrides it.
    void Forbid(const std::string& attribute, const std::string& option) const;

    /// @return the paths in a list that commas separate, or the one file that has all of it as name
    std::vector<std::string> SplitPaths(const std::string& list) const;

    /// Refuses an option that was changed although it has no effect without another.
    void Require(const std::string& name, bool isMet, const std::string& other) const;

    /// Ends the program with status 2 and this line, for options that do not fit together.
    [[noreturn]] void Refuse(const std::string& message) const;

    /// Shows the share of the work that is done on standard error, at most every five seconds.
    void ShowProgress(double share);

    /// Runs the simulator until this time, showing progress. The monitor writes the --report.
    void Simulate(Time duration, SecrecyMonitor& monitor);

    /// @return the exit status 0, after checking that standard output could be written
    int Finish() const;

  private:
    /// An option as CommandLine sees it: text, taken whole.
    struct Option
    {
        std::string name;           ///< Without the dashes
        std::string initial;        ///< The default
        std::string text;           ///< What was given, or the default
        std::function<void()> read; ///< Checks the text and stores its value
    };

    friend std::istream& operator>>(std::istream& is, Option& option);
    friend std::ostream& operator<<(std::ostream& os, const Option& option);

    /// Registers an option, with the function that takes its text unless that is the default.
    void AddText(const std::string& name,
                 const std::string& help,
                 const std::string& initial,
                 const std::function<void(const std::string&)>& read);

    /// @return the number in an option's text
    double ReadNumber(const std::string& name, const std::string& text, Range range) const;

    /// Refuses an argument that CommandLine would ignore, or answer with its whole help.
    void CheckArgument(const std::string& argument) const;

    CommandLine m_commandLine;                         ///< Splits the arguments and prints help
    std::vector<std::string> m_arguments;              ///< As they were given
    std::list<Option> m_options;                       ///< Their addresses must not change
    std::string m_report;                              ///< The path of the page, if any
    std::chrono::steady_clock::time_point m_lastShown; ///< When progress was last shown
};

} // namespace ns3::wiretap

#endif // WIRETAP_PROGRAM_H
