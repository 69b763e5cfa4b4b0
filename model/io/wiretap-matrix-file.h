// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MATRIX_FILE_H
#define WIRETAP_MATRIX_FILE_H

#include "wiretap-matrix-stack.h"

#include <string>

namespace ns3::wiretap
{

/**
 * Reads one matrix or a stack from a NumPy, MATLAB, HDF5 or text file. The result is not empty, and
 * is finite. Throws std::runtime_error with one line that names the file, the cause and the remedy.
 * @param source a path, or PATH:NAME for one array among several, such as "run.mat:link.H"
 */
MatrixStack ReadMatrices(const std::string& source);

/**
 * The same for an array whose axes are not in its format's usual order.
 * @param source as above
 * @param axes a word for each axis, such as "case,0,rx,tx": rx, tx, subband, case, or an index from
 *             0 to pick. Several case axes are flattened, with the last running fastest.
 */
MatrixStack ReadMatrices(const std::string& source, const std::string& axes);

} // namespace ns3::wiretap

#endif // WIRETAP_MATRIX_FILE_H
