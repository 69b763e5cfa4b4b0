// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-path-loss.h"

#include "ns3/abort.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-units.h"

#include <algorithm>

namespace ns3::wiretap::internal
{

void
PathLoss::CheckModels(SpectrumChannel& spectrum)
{
    NS_ABORT_MSG_IF(spectrum.GetPhasedArraySpectrumPropagationLossModel(),
                    "The spectrum channel has a phased-array loss model, which would apply its own "
                    "beams; give its channel model to a MatrixBasedFadingModel instead");
    NS_ABORT_MSG_IF(compat::HasWraparound(spectrum),
                    "The spectrum channel has a WraparoundModel, whose virtual positions fading "
                    "and eavesdroppers would not follow; use a channel without one");
}

PathLoss
PathLoss::Draw(SpectrumChannel& spectrum, const Radio& tx, const Radio& rx, double fadingPower)
{
    PathLoss drawn;
    const auto loss = spectrum.GetPropagationLossModel();
    drawn.pathGain = loss ? FromDb(loss->CalcRxPower(0, tx.GetMobility(), rx.GetMobility())) : 1;
    drawn.meanGain = drawn.pathGain * fadingPower;
    if (const auto spectrumLoss = spectrum.GetSpectrumPropagationLossModel())
    {
        const auto probe = Create<SpectrumSignalParameters>();
        probe->psd = Create<SpectrumValue>(tx.GetRxSpectrumModel());
        *probe->psd = 1;
        const auto gains =
            spectrumLoss->CalcRxPowerSpectralDensity(probe, tx.GetMobility(), rx.GetMobility());
        drawn.subbandGains.assign(gains->ConstValuesBegin(), gains->ConstValuesEnd());
        drawn.meanGain *= Sum(*gains) / static_cast<double>(drawn.subbandGains.size());
    }
    NS_ABORT_MSG_UNLESS(std::isfinite(drawn.meanGain),
                        "The path gain from node " << tx.GetNode()->GetId() << " to node "
                                                   << rx.GetNode()->GetId() << " is "
                                                   << drawn.meanGain
                                                   << "; check their positions and the loss model");
    return drawn;
}

SubbandMatrices
PathLoss::Apply(SubbandMatrices fading) const
{
    for (size_t k = 0; k < fading.size(); ++k)
    {
        fading[k] *= std::sqrt(pathGain * (subbandGains.empty() ? 1 : subbandGains[k]));
    }
    return fading;
}

bool
PathLoss::IsSame(const PathLoss& other) const
{
    const auto isNear = [](double a, double b) { return std::abs(a - b) <= 1e-12 * a; };
    return isNear(pathGain, other.pathGain) && std::equal(subbandGains.begin(),
                                                          subbandGains.end(),
                                                          other.subbandGains.begin(),
                                                          other.subbandGains.end(),
                                                          isNear);
}

} // namespace ns3::wiretap::internal
