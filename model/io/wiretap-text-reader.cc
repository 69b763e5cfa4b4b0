// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-text.h"

#include <utility>

namespace ns3::wiretap::io
{

MatrixStack
ReadText(std::string bytes)
{
    const std::string text = CleanText(std::move(bytes));
    auto stack = ReadBrackets(text);
    return stack ? std::move(*stack) : ReadTable(text);
}

} // namespace ns3::wiretap::io
