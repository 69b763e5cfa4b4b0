// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_DRAW_H
#define WIRETAP_DRAW_H

#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-medium.h"

namespace ns3::wiretap
{

/// Keeps apart the random numbers that one link draws in one update. Add new ones at the end.
enum class Draw : uint64_t
{
    ESTIMATION = 1,
    PRECODING,
    REDUNDANCY,
    ERROR_SHAPE,
    PILOTS,
    INFORMATION,
    FORECAST,
    SURFACE
};

/// @return the random numbers that belong to a pair of radios, an update and a purpose
inline KeyedRandom
MakeRandom(const Medium& medium, const Radio& tx, const Radio& rx, int64_t update, Draw draw)
{
    return KeyedRandom(
        {medium.GetKey(tx, rx), static_cast<uint64_t>(update), static_cast<uint64_t>(draw)});
}

} // namespace ns3::wiretap

#endif // WIRETAP_DRAW_H
