// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-rician-fading-model.h"

#include "ns3/double.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(RicianFadingModel);

TypeId
RicianFadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::RicianFadingModel")
            .SetParent<RayleighFadingModel>()
            .SetGroupName("Wiretap")
            .AddConstructor<RicianFadingModel>()
            .AddAttribute("KFactor",
                          "The power of the line of sight over the scattered power; not in dB.",
                          DoubleValue(10),
                          MakeDoubleAccessor(&RicianFadingModel::m_kFactor),
                          MakeDoubleChecker<double>(0));
    return tid;
}

SubbandMatrices
RicianFadingModel::GetMatrices(const FadingQuery& query)
{
    SubbandMatrices matrices = RayleighFadingModel::GetMatrices(query);
    matrices.resize(query.frequenciesHz.size(), Eigen::MatrixXcd(matrices.front()));

    const auto tx = query.LocateAntennas(*query.tx);
    const auto rx = query.LocateAntennas(*query.rx);
    const double direct = std::sqrt(m_kFactor / (m_kFactor + 1));
    const double scattered = std::sqrt(1 / (m_kFactor + 1));
    for (size_t k = 0; k < matrices.size(); ++k)
    {
        const double wavenumber = 2 * M_PI * query.frequenciesHz[k] / SPEED_OF_LIGHT;
        for (size_t j = 0; j < tx.size(); ++j)
        {
            for (size_t i = 0; i < rx.size(); ++i)
            {
                auto& gain = matrices[k](i, j);
                gain = scattered * gain +
                       std::polar(direct, -wavenumber * CalculateDistance(tx[j], rx[i]));
            }
        }
    }
    return matrices;
}

FadingTraits
RicianFadingModel::GetTraits(uint32_t) const
{
    FadingTraits traits;
    // A subclass may answer in any way, so it inherits no promise.
    traits.looksBack = traits.canDraw = typeid(*this) == typeid(RicianFadingModel);
    return traits;
}

} // namespace ns3::wiretap
