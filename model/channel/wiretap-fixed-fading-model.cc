// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-fixed-fading-model.h"

#include "ns3/abort.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(FixedFadingModel);

TypeId
FixedFadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::FixedFadingModel").SetParent<FadingModel>().SetGroupName("Wiretap");
    return tid;
}

FixedFadingModel::FixedFadingModel(const Eigen::MatrixXcd& matrix)
    : FixedFadingModel(SubbandMatrices{matrix})
{
}

FixedFadingModel::FixedFadingModel(SubbandMatrices matrices)
    : m_matrices(std::move(matrices))
{
    double entries = 0;
    for (const auto& matrix : m_matrices)
    {
        m_meanPower += matrix.squaredNorm();
        entries += static_cast<double>(matrix.size());
    }
    m_meanPower /= entries;
    NS_ABORT_MSG_UNLESS(
        std::isfinite(m_meanPower),
        "A fixed matrix is empty, or holds a NaN or an infinity; give finite gains");
}

SubbandMatrices
FixedFadingModel::GetMatrices(const FadingQuery&)
{
    return m_matrices;
}

double
FixedFadingModel::GetMeanPower() const
{
    return m_meanPower;
}

FadingTraits
FixedFadingModel::GetTraits(uint32_t) const
{
    FadingTraits traits;
    // A subclass may answer in any way, so it inherits no promise.
    traits.looksBack = traits.canDraw = typeid(*this) == typeid(FixedFadingModel);
    traits.relatesPairs = true;
    return traits;
}

} // namespace ns3::wiretap
