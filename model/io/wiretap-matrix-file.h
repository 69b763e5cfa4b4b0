// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MATRIX_FILE_H
#define WIRETAP_MATRIX_FILE_H

#include "wiretap-matrix-stack.h"

#include <string>

namespace ns3::wiretap
{

/**
 * Reads one matrix or a stack from a NumPy, MATLAB or text file. The result is not empty, and is
 * finite. Throws std::runtime_error with one line that names the file, the cause and the remedy.
 * @param source a path, or PATH:VARIABLE for a MATLAB file
 */
MatrixStack ReadMatrices(const std::string& source);

} // namespace ns3::wiretap

#endif // WIRETAP_MATRIX_FILE_H
