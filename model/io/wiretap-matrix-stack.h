// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MATRIX_STACK_H
#define WIRETAP_MATRIX_STACK_H

#include "ns3/wiretap-matrices.h"

#include <complex>
#include <vector>

namespace ns3::wiretap
{

/// Matrices of one size, held in one block of memory.
struct MatrixStack
{
    size_t count{0};                          ///< How many matrices
    Eigen::Index rows{0};                     ///< Rows of each
    Eigen::Index columns{0};                  ///< Columns of each
    std::vector<std::complex<double>> values; ///< Matrix after matrix, each row after row
    size_t subbands{0}; ///< Successive matrices in a case, or 0 if no axis was named subband

    /// @return the matrix at an index below count
    Eigen::MatrixXcd Get(size_t index) const
    {
        const auto* first = &values.at(index * rows * columns);
        return Eigen::MatrixXcd::Map(first, columns, rows).transpose();
    }
};

} // namespace ns3::wiretap

#endif // WIRETAP_MATRIX_STACK_H
