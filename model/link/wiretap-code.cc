// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-code.h"

#include "wiretap-adaptation.h"

#include "ns3/wiretap-outage.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace
{

/// Public unicast is mostly control traffic, so it trades rate for reliability.
constexpr double PUBLIC_MARGIN_DB = 6;

} // namespace

double
Code::GetInformation(const SubbandMatrices& channel, const Solution& beams) const
{
    return MutualInformation(channel, beams.signal, beams.noise) / channel.size();
}

double
Code::ChooseRedundancy(const PrecoderInput& known,
                       const Solution& beams,
                       const RateRules& rules,
                       KeyedRandom& random) const
{
    // The rates are computed anew, so that a user's precoder cannot misstate them.
    const auto subbands = static_cast<double>(known.problem.bob.size());
    const auto leakage = [&](const SubbandMatrices& eve) {
        return GetInformation(eve, beams) * subbands;
    };
    double redundancy = FindRedundancy(beams, known, random, leakage) / subbands;
    for (const auto& eve : known.problem.eves)
    {
        redundancy = std::max(redundancy, GetInformation(eve, beams));
    }
    return std::max(redundancy + rules.redundancyMargin, rules.fixedRedundancyRate);
}

Rates
Code::ChooseRates(const SubbandMatrices& bob,
                  const Solution& beams,
                  double leastRedundancy,
                  const RateRules& rules) const
{
    Rates rates{GetInformation(Attenuate(bob, rules.rateMarginDb), beams), leastRedundancy, 0};
    const double room = rates.codeword - rates.redundancy;
    if (room > RATE_ROUNDING && room >= rules.fixedSecrecyRate)
    {
        rates.data = rules.fixedSecrecyRate > 0 ? rules.fixedSecrecyRate : room;
        rates.redundancy += room - rates.data;
    }
    return rates;
}

Rates
Code::ChoosePublicRates(const SubbandMatrices& bob, const Solution& beams) const
{
    const double rate = GetInformation(Attenuate(bob, PUBLIC_MARGIN_DB), beams);
    return {rate, 0, rate};
}

bool
Code::IsDecoded(const Frame& frame, const Reception& reception) const
{
    return reception.mutualInformation >= frame.codewordRate - RATE_ROUNDING;
}

double
Code::GetLeakedShare(const Frame& frame, const Reception& reception) const
{
    // min(Rs, Ie − Re) / Rs
    const double excess = reception.mutualInformation - frame.redundancyRate;
    return excess > RATE_ROUNDING
               ? std::min(1.0, excess / (frame.codewordRate - frame.redundancyRate))
               : 0;
}

} // namespace ns3::wiretap
