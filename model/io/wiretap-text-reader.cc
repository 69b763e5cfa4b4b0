// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-layout.h"
#include "wiretap-text.h"

#include <utility>

namespace ns3::wiretap::io
{

Reading
ReadText(std::string bytes, const Axes& axes)
{
    const Text text = CleanText(std::move(bytes));
    auto brackets = ReadBrackets(text.content);
    const Array array = brackets ? std::move(*brackets) : ReadTable(text);
    auto value = array.values.begin();
    return Layout(array.sizes, Convention::NUMPY, axes).Arrange(Order::C, [&value] {
        return *value++;
    });
}

} // namespace ns3::wiretap::io
