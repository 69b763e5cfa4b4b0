// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SOLUTION_H
#define WIRETAP_SOLUTION_H

#include "wiretap-refusal.h"
#include "wiretap-subband.h"

namespace ns3::wiretap::internal
{

/// Sets a solution's rates from its beams. @return the position of the worst eavesdropper, or 0
size_t SetRates(const Problem& problem, Solution& solution);

/// @return the solution that sends these beams, which are trusted, with its rates and a bound
Solution Complete(const Problem& problem, std::vector<Beams> signal, std::vector<Beams> noise = {});

/// Like Complete(), for a method that plans without the limits and then backs off to keep them.
Solution CompleteBackedOff(const Problem& problem, std::vector<Beams> signal, const char* method);

/// @return the beams of the covariances FFᴴ
std::vector<Beams> ToBeams(const std::vector<Subband>& subbands,
                           const std::vector<Matrix>& factors);

/// @return the factors F of the part of these beams that somebody hears
std::vector<Matrix> ToFactors(const std::vector<Subband>& subbands,
                              const std::vector<Beams>& beams);

/// @return the power of the covariances FFᴴ
double GetPower(const std::vector<Matrix>& factors);

/// Multiplies each factor.
void Scale(std::vector<Matrix>& factors, double scale);

/// @return equal power on every antenna and subband
std::vector<Beams> SpreadEvenly(const Problem& problem);

/// @return the problem in which the eavesdroppers pool their antennas
Problem Pool(const Problem& problem);

/// Adds the work of a part of a search to a solution, and notes if that part ran out of steps.
void AddWork(Solution& total, uint32_t steps, uint32_t evaluations, bool isSettled);

/// @return why a solver stopped, given its tolerance per subband and whether its rate had settled
StopReason ClassifyStop(const Solution& solution, double tolerance, bool settled);

/// Throws std::invalid_argument unless the options of an iterative solver make sense.
void ValidateOptions(double tolerance, uint32_t maxIterations);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_SOLUTION_H
