// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_OUTAGE_H
#define WIRETAP_OUTAGE_H

#include "wiretap-precoder.h"

namespace ns3::wiretap
{

class KeyedRandom;

/// Gives what an eavesdropper learns over a whitened channel, in bits summed over the subbands.
using Leakage = std::function<double(const SubbandMatrices&)>;

/// @return how many draws of an eavesdropper's channel FindRedundancy() needs for an outage
size_t CountDraws(double outage);

/**
 * The redundancy rate that any of the statistically known eavesdroppers exceeds with the target's
 * probability.
 *
 * For one stream without artificial noise in plain Rayleigh fading it is exact. Otherwise it is an
 * order statistic of samples, chosen so that another draw exceeds it with just that probability on
 * average.
 *
 * @param solution the beams
 * @param known the eavesdroppers and the target
 * @param random the source of the samples, where known has none
 * @param leakage at most the Gaussian mutual information. The exact case gives it one channel
 *        with the right SNR, so for one stream it must grow with the SNR alone.
 * @return bits, summed over the subbands
 */
double FindRedundancy(const Solution& solution,
                      const PrecoderInput& known,
                      KeyedRandom& random,
                      const Leakage& leakage);

/// @return the same for the input's symbols and endless frames
double FindRedundancy(const Solution& solution, const PrecoderInput& known, KeyedRandom& random);

} // namespace ns3::wiretap

#endif // WIRETAP_OUTAGE_H
