// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_ARGUMENTS_H
#define WIRETAP_BATCH_ARGUMENTS_H

#include "wiretap-batch-values.h"

#include <cstdint>
#include <optional>

namespace ns3::wiretap::batch
{

/// @return a shape in the caller's order and notation
std::string ShowShape(Language language, const Shape& shape);

/// Throws std::invalid_argument unless a value is an array of real numbers.
void RequireReal(const std::string& name, const Value& value);

/**
 * The arguments that nobody has taken yet. Each part of the core takes those that it understands,
 * so that none can be left without effect. A bad value throws std::invalid_argument.
 */
class Arguments
{
  public:
    /// @param values all that the caller gave
    explicit Arguments(Values values);

    /// @return an argument, if it was given
    std::optional<Value> Take(const std::string& name);

    /// @return an argument that must be given
    Value TakeRequired(const std::string& name);

    /// @return the same, or a 1 that stands in until Finish() has looked for a misspelt name
    Value TakeRequiredNumbers(const std::string& name);

    /// @return one or more real numbers, or none if the argument was not given
    std::vector<double> TakeNumbers(const std::string& name);

    /// @return a number in a range, if it was given
    std::optional<double> TakeNumber(const std::string& name, double least, double most);

    /// @return a whole number in a range, if it was given
    std::optional<uint32_t> TakeCount(const std::string& name,
                                      uint32_t least,
                                      uint32_t most = UINT32_MAX);

    /// @return true or false, if it was given, also as 1 or 0
    std::optional<bool> TakeFlag(const std::string& name);

    /// @return the position of a word among the choices, if it was given
    std::optional<size_t> TakeChoice(const std::string& name,
                                     const std::vector<std::string>& choices);

    /// Throws if an argument is left, which this precoder then does not have, or is missing.
    void Finish(const std::string& precoder) const;

  private:
    Values m_values;                  ///< Those that are left
    std::vector<std::string> m_asked; ///< The names that were asked for
    std::string m_missing;            ///< The name that has a stand-in, if any
};

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_ARGUMENTS_H
