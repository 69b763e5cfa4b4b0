// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-matrix-file.h"

#include "wiretap-matrix-source.h"

namespace ns3::wiretap
{

MatrixStack
ReadMatrices(const std::string& source)
{
    return ReadMatrices(source, "");
}

MatrixStack
ReadMatrices(const std::string& source, const std::string& axes)
{
    return io::ReadSource(source, {axes}).stack;
}

} // namespace ns3::wiretap
