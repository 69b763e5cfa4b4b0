// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_STREAMS_H
#define WIRETAP_STREAMS_H

#include "wiretap-modulation.h"

/**
 * @file
 * What a listener can make of the streams on a solution's beams, over a whitened channel and under
 * its artificial noise. The results are in bits, or bits², and are summed over the subbands.
 */

namespace ns3::wiretap::internal
{

/// @return a lower bound on the mutual information: that of zero forcing with cancellation
double GetLeastInformation(const SubbandMatrices& channel,
                           const Solution& beams,
                           Modulation symbols);

/**
 * @return an upper bound: the smaller of the Gaussian information, and the sum over the streams if
 * for each she is told all others. The sum over the eigenvalues is none, since one strong antenna
 * can tell several streams apart.
 */
double GetMostInformation(const SubbandMatrices& channel,
                          const Solution& beams,
                          Modulation symbols);

/// Sets a solution's rates to those two bounds. A bound on the secrecy capacity holds for them too.
void SetRates(const Problem& problem, Modulation symbols, Solution& solution);

/// @return the variance of the information density in one use, for Gaussian codewords of equal
/// power
double GetDispersion(const SubbandMatrices& channel, const Solution& beams);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_STREAMS_H
