// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LAYOUT_H
#define WIRETAP_LAYOUT_H

#include "wiretap-matrix-formats.h"

#include <functional>
#include <optional>

namespace ns3::wiretap::io
{

/// Whose habits an array follows.
enum class Convention
{
    NUMPY,  ///< A stack is case × rx × tx
    MATLAB, ///< A stack is rx × tx × case, and axes of length 1 at the end come and go
};

/// How an array's entries follow each other.
enum class Order
{
    C,       ///< The last axis runs fastest
    FORTRAN, ///< The first does
};

/// Refuses words that describe no array, whatever its sizes.
void CheckAxes(const Axes& axes);

/// Where each entry of an array belongs in a stack of matrices.
class Layout
{
  public:
    /// Refuses axes that do not fit the array, and a stack that is empty or past a limit.
    Layout(const Sizes& sizes, Convention convention, const Axes& axes);

    /// @return the one index that is wanted of an axis, if only one is
    std::optional<uint64_t> GetPick(size_t axis) const;

    /// Makes Arrange() expect only the picked entries, for a reader that can pass over the others.
    void SkipUnpicked();

    /// @param next gives the entries one by one, in this order
    Reading Arrange(Order order, const std::function<std::complex<double>()>& next) const;

  private:
    /// An axis of the array.
    struct Axis
    {
        uint64_t size;                ///< Its length
        uint64_t stride;              ///< How far a step along it moves in the stack's values
        std::optional<uint64_t> pick; ///< The index that is wanted, if only one is
    };

    std::vector<Axis> m_axes; ///< At least as many as the array has
    Reading m_reading;        ///< All but the values
};

} // namespace ns3::wiretap::io

#endif // WIRETAP_LAYOUT_H
