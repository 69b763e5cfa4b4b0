// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MATRIX_SOURCE_H
#define WIRETAP_MATRIX_SOURCE_H

#include "wiretap-matrix-formats.h"

namespace ns3::wiretap::io
{

/// @return the FILE of FILE:NAME, or the whole source if it has no name or there is no such file
std::string FindPath(const std::string& source);

/// Does what ReadMatrices does, and also tells what it found.
Reading ReadSource(const std::string& source, const Axes& axes);

} // namespace ns3::wiretap::io

#endif // WIRETAP_MATRIX_SOURCE_H
