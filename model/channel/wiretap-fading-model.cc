// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-fading-model.h"

#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{

Vector
FadingQuery::Locate(const Radio& end) const
{
    const auto& recorded = &end == PeekPointer(tx) ? txPosition : rxPosition;
    return recorded ? *recorded : end.GetPosition(time);
}

std::vector<Vector>
FadingQuery::LocateAntennas(const Radio& end) const
{
    const double wavelength = SPEED_OF_LIGHT / carrierHz;
    const Vector origin = Locate(end);
    std::vector<Vector> positions;
    for (uint32_t i = 0; i < end.GetAntennas(); ++i)
    {
        const Vector offset = end.GetAntennaArray()->GetElementLocation(i);
        positions.push_back(
            origin + Vector(offset.x * wavelength, offset.y * wavelength, offset.z * wavelength));
    }
    return positions;
}

NS_OBJECT_ENSURE_REGISTERED(FadingModel);

TypeId
FadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::FadingModel").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

double
FadingModel::GetMeanPower() const
{
    return 1;
}

int64_t
FadingModel::AssignStreams(int64_t)
{
    return 0;
}

double
FadingModel::GetPairPower(const Radio&, const Radio&)
{
    return GetMeanPower();
}

SubbandMatrices
FadingModel::DrawMatrices(const FadingQuery& query)
{
    return GetMatrices(query);
}

FadingTraits
FadingModel::GetTraits(uint32_t) const
{
    return {};
}

} // namespace ns3::wiretap
