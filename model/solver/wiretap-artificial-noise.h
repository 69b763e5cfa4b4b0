// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ARTIFICIAL_NOISE_H
#define WIRETAP_ARTIFICIAL_NOISE_H

#include "wiretap-modulation.h"

#include <functional>

namespace ns3::wiretap::internal
{

/// How to share the power and the directions between signal and artificial noise.
struct NoiseOptions
{
    double signalShare{0};             ///< Of the power; 0 tries ten shares
    uint32_t maxStreams{MAX_ANTENNAS}; ///< Of data; one direction is always left for noise
    Modulation modulation{Modulation::GAUSSIAN}; ///< For which the shares are compared

    /// If set, gives the bits that eavesdroppers outside the problem call for under some beams.
    std::function<double(const Solution&)> getRedundancy{};
};

/**
 * Water-fills the signal over Bob's strongest modes, and spreads noise over all other directions.
 * Bob either cannot hear those, or hears them apart from his streams. Under limits, signal and
 * noise are lowered together.
 */
Solution SolveWithNoise(const Problem& problem, const NoiseOptions& options);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_ARTIFICIAL_NOISE_H
