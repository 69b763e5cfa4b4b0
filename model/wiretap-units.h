// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_UNITS_H
#define WIRETAP_UNITS_H

#include <cmath>
#include <utility>

namespace ns3::wiretap
{

constexpr double SPEED_OF_LIGHT = 299792458; ///< In m/s

/// Mutual informations that differ by less than this, in bit/s/Hz, differ by rounding alone.
constexpr double RATE_ROUNDING = 1e-9;

/// @return the power ratio for a value in dB
inline double
FromDb(double db)
{
    return std::pow(10, db / 10);
}

/// @return the same, from a memo of the last value in dB and its ratio
inline double
FromDb(double db, std::pair<double, double>& memo)
{
    if (memo.first != db)
    {
        memo = {db, FromDb(db)};
    }
    return memo.second;
}

/// @return the power in W for a value in dBm
inline double
FromDbm(double dbm)
{
    return FromDb(dbm - 30);
}

} // namespace ns3::wiretap

#endif // WIRETAP_UNITS_H
