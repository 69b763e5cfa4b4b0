// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-events.h"

#include <array>
#include <ostream>

namespace ns3::wiretap
{

std::ostream&
operator<<(std::ostream& os, FrameKind kind)
{
    constexpr std::array names{"Confidential", "Public", "Broadcast", "Acknowledgement"};
    return os << names.at(static_cast<size_t>(kind));
}

std::ostream&
operator<<(std::ostream& os, DropReason reason)
{
    constexpr std::array names{"QueueFull",
                               "NoSecrecy",
                               "Lifetime",
                               "RetryLimit",
                               "UnknownAddress",
                               "TooLarge"};
    return os << names.at(static_cast<size_t>(reason));
}

} // namespace ns3::wiretap
