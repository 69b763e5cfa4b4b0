// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PATH_LOSS_H
#define WIRETAP_PATH_LOSS_H

#include "wiretap-radio.h"

#include "ns3/wiretap-matrices.h"

namespace ns3::wiretap::internal
{

/// One draw of the spectrum channel's loss models, for one direction of a pair.
struct PathLoss
{
    double pathGain{0};               ///< From the loss model, as a power ratio
    std::vector<double> subbandGains; ///< From the spectrum loss model, if there is one
    double meanGain{0};               ///< All of these, with the fading's mean power

    /// Aborts if a spectrum channel has models that the matrices would not follow.
    static void CheckModels(SpectrumChannel& spectrum);

    /// Asks the models anew, for two radios on different nodes.
    static PathLoss Draw(SpectrumChannel& spectrum,
                         const Radio& tx,
                         const Radio& rx,
                         double fadingPower);

    /// @return some fading with this loss
    SubbandMatrices Apply(SubbandMatrices fading) const;

    /// @return whether another draw has the same gains, but for rounding and the fading's power
    bool IsSame(const PathLoss& other) const;
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_PATH_LOSS_H
