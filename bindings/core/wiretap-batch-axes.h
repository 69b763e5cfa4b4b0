// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_AXES_H
#define WIRETAP_BATCH_AXES_H

#include "wiretap-batch-arguments.h"

#include "ns3/wiretap-matrices.h"

namespace ns3::wiretap::batch
{

/// An array that has a channel, or a number, for each case.
struct Input
{
    std::string name;   ///< For messages
    Value array;        ///< As it was given
    size_t rows{1};     ///< Of a matrix
    size_t columns{1};  ///< Of a matrix
    size_t subbands{1}; ///< 1 if a matrix serves all
    Shape cases{};      ///< The other axes; one that is missing or has the length 1 serves all
};

/**
 * What the axes of a call's arrays mean, and how they broadcast into cases. What does not fit, or
 * fits in two ways, throws std::invalid_argument.
 */
class Axes
{
  public:
    /// Takes the number of subbands.
    Axes(Language language, Arguments& arguments);

    /// @return an array of matrices, whose cases now count
    Input AddChannel(const std::string& name, Value value);

    /// Checks the subbands of all the channels together, once they have been added.
    void CheckSubbands(const std::vector<const Input*>& channels) const;

    /// @return an array of real numbers, whose cases now count. Add the channels first.
    Input AddNumbers(const std::string& name, Value value);

    /// @return the caller's language
    Language GetLanguage() const;

    /// @return the lengths of the case axes
    const Shape& GetCases() const;

    /// @return the axes of a result that has a square matrix for each subband of a case
    Shape GetMatrices(size_t size) const;

    /// @return an input's name and shape, to begin a message
    std::string Describe(const Input& input) const;

    /// @return the order of a channel's axes, in words
    std::string DescribeOrder() const;

    /// @return a case as the caller would index it, to begin a message; empty if there are no axes
    std::string DescribeCase(size_t index) const;

    /// Gives one case's channel, in the memory that it had.
    void Load(const Input& input, size_t index, SubbandMatrices& channel) const;

    /// @return one case's number
    double GetNumber(const Input& input, size_t index) const;

  private:
    /// Widens the cases by those of an input.
    void Broadcast(const Input& input);

    /// @return where the entries of one case begin
    const std::complex<double>* Locate(const Input& input, size_t index) const;

    Language m_language;                ///< The caller's
    std::optional<uint32_t> m_subbands; ///< Their number, if the channels have an axis for them
    Shape m_cases;                      ///< Of the inputs so far
    Shape m_channelCases;               ///< Of the channels alone
};

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_AXES_H
