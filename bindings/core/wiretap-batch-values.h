// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_VALUES_H
#define WIRETAP_BATCH_VALUES_H

#include <complex>
#include <map>
#include <string>
#include <vector>

/**
 * @file
 * What passes between a language and the core. A front only converts these, so it knows the name of
 * no option and no result.
 */

namespace ns3::wiretap::batch
{

/// The caller's, which decides the order of the axes and the words of the messages.
enum class Language
{
    PYTHON, ///< Cases × subbands × rows × columns, counted from 0
    MATLAB, ///< Rows × columns × subbands × cases, counted from 1
};

/// The lengths of an array's axes, from the fastest in memory: MATLAB's size, NumPy's reversed.
using Shape = std::vector<size_t>;

/// An argument. It owns its numbers, since a solve that was interrupted may outlive the call.
struct Value
{
    /// What it is.
    enum class Kind
    {
        ARRAY,
        FLAG,
        TEXT,
        LIST,
    };

    Kind kind{Kind::ARRAY};                    ///< Which of the members count
    Shape shape;                               ///< Of an array
    std::vector<std::complex<double>> numbers; ///< Of an array
    bool flag{false};                          ///< Of a flag
    std::string text;                          ///< Of a text
    std::vector<Value> items;                  ///< Of a list
};

/// The arguments of a call, by name.
using Values = std::map<std::string, Value>;

/// A result, for all cases.
struct Output
{
    /// What its entries are.
    enum class Kind
    {
        REAL,
        COMPLEX, ///< Two numbers each, the real part first
        COUNT,
        FLAG,
    };

    std::string name;            ///< As the caller sees it
    Kind kind;                   ///< Of the entries
    Shape shape;                 ///< Of the array
    std::vector<double> numbers; ///< Its entries
};

/// What a call gives back.
struct Answer
{
    std::vector<Output> outputs;       ///< The results
    std::vector<std::string> warnings; ///< What the caller must be told
};

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_VALUES_H
