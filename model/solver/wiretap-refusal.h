// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_REFUSAL_H
#define WIRETAP_REFUSAL_H

#include "wiretap-algebra.h"

#include <stdexcept>
#include <string>

namespace ns3::wiretap::internal
{

/// How far a covariance may be from Hermitian, orthonormal or within the budget, relatively.
constexpr double SLACK = 1e-9;

/// @return a number as an error message shows it
std::string Show(double value);

/// @return a matrix's size as an error message shows it
std::string SizeOf(const Matrix& matrix);

/// Throws std::invalid_argument with these parts as its message.
template <typename... Parts>
[[noreturn]] void
Refuse(const Parts&... parts)
{
    std::string message;
    ((message += parts), ...);
    throw std::invalid_argument(message);
}

} // namespace ns3::wiretap::internal

#endif // WIRETAP_REFUSAL_H
