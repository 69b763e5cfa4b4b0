// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-refusal.h"

#include <sstream>

namespace ns3::wiretap::internal
{

std::string
Show(double value)
{
    std::ostringstream text;
    text.precision(10);
    text << value;
    return text.str();
}

std::string
SizeOf(const Matrix& matrix)
{
    return std::to_string(matrix.rows()) + "x" + std::to_string(matrix.cols());
}

} // namespace ns3::wiretap::internal
