// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-code.h"

#include "ns3/wiretap-units.h"

#include <algorithm>

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(Code);

TypeId
Code::GetTypeId()
{
    static TypeId tid = TypeId("ns3::wiretap::Code").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

double
Code::GetCodewordRate(const InformationDensity& bob, double) const
{
    return bob.mean;
}

double
Code::GetRedundancyRate(const std::vector<InformationDensity>& eves, double) const
{
    double rate = 0;
    for (const InformationDensity& eve : eves)
    {
        rate = std::max(rate, eve.mean);
    }
    return rate;
}

double
Code::DrawInformation(const InformationDensity& density, double, KeyedRandom&) const
{
    return density.mean;
}

bool
Code::IsDecoded(const Frame& frame, double information) const
{
    return information >= frame.codewordRate - RATE_ROUNDING;
}

double
Code::GetLeakedShare(const Frame& frame, double information) const
{
    const double excess = information - frame.redundancyRate;
    return excess > RATE_ROUNDING
               ? std::min(1.0, excess / (frame.codewordRate - frame.redundancyRate))
               : 0;
}

bool
Code::NeedsVariance() const
{
    return false;
}

/// Frames of any length have the rates of endless ones. Users choose it by TypeId.
class AsymptoticCode : public Code
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::AsymptoticCode")
                                .SetParent<Code>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<AsymptoticCode>();
        return tid;
    }
};

NS_OBJECT_ENSURE_REGISTERED(AsymptoticCode);

} // namespace ns3::wiretap
