// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LIMITS_H
#define WIRETAP_LIMITS_H

#include "wiretap-problem.h"

namespace ns3::wiretap::internal
{

/// @return whether a problem has any limit beside its budget
bool HasLimits(const Problem& problem);

/// @return the limits on antennas and then those on protected receivers, all as the latter
std::vector<PowerLimit> ListCeilings(const Problem& problem);

/**
 * @return a limit's power, raised to 200 dB below what the budget could put there. Only rounding
 * arrives below that, so a limit of 0 needs no case of its own.
 */
double GetResolvedPower(const PowerLimit& limit, double budget);

/// @return what is wrong with the sizes of a channel, or its being complex; empty if nothing is
std::string FindMisfit(const Problem& problem, const SubbandMatrices& channel, bool isBob);

/// Throws std::invalid_argument unless a problem's limits fit its valid channels.
void ValidateLimits(const Problem& problem);

/// Throws std::invalid_argument if beams that fit a problem break a limit by more than this share.
void CheckLimits(const Problem& problem,
                 const std::vector<Beams>& signal,
                 const std::vector<Beams>& noise,
                 double slack);

/// Lowers all powers by one factor, as far as the antennas and the protected receivers need.
void BackOff(const Problem& problem, std::vector<Beams>& signal, std::vector<Beams>& noise);

/// Throws std::invalid_argument if a harvester needs power, which this method does not aim at her.
void RefuseHarvesters(const Problem& problem, const char* method);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_LIMITS_H
