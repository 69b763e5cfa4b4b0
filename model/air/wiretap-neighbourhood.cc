// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-neighbourhood.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/wiretap-rician-fading-model.h"
#include "ns3/wiretap-scattering-fading-model.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace
{

/// With so few receivers, asking about each is quicker than finding a range.
constexpr size_t FEW = 24;

/// A range is too long by at most this factor.
constexpr double RANGE_STEP = 1.25;

/// @return whether an object is of one of these types, and not of a subclass
template <typename... Types>
bool
IsExactly(const Object& object)
{
    return ((typeid(object) == typeid(Types)) || ...);
}

/// @return whether a chain of loss models is known to depend on the distance alone
bool
FollowsDistance(Ptr<PropagationLossModel> loss)
{
    while (loss && IsExactly<LogDistancePropagationLossModel,
                             ThreeLogDistancePropagationLossModel,
                             FriisPropagationLossModel,
                             RangePropagationLossModel>(*loss))
    {
        loss = loss->GetNext();
    }
    return !loss;
}

} // namespace

Neighbourhood::Neighbourhood(WiretapChannel& channel)
    : m_channel(channel),
      m_origin(CreateObject<ConstantPositionMobilityModel>()),
      m_probe(CreateObject<ConstantPositionMobilityModel>())
{
}

void
Neighbourhood::Add(Receiver& receiver)
{
    m_receivers.push_back(&receiver);
    m_update = -1;
}

const std::vector<Receiver*>&
Neighbourhood::GetAll() const
{
    return m_receivers;
}

void
Neighbourhood::Refresh()
{
    if (std::exchange(m_update, m_channel.GetUpdate()) == m_channel.GetUpdate())
    {
        return;
    }
    m_rangesM.clear();
    m_positions.clear();
    m_leastDbm = HUGE_VAL;
    Eigen::Array3d low = Eigen::Array3d::Constant(HUGE_VAL);
    Eigen::Array3d high = -low;
    for (const Receiver* receiver : m_receivers)
    {
        const Vector& at = m_positions.emplace_back(receiver->GetMobility()->GetPosition());
        low = low.min(Eigen::Array3d(at.x, at.y, at.z));
        high = high.max(Eigen::Array3d(at.x, at.y, at.z));
        m_leastDbm = std::min(m_leastDbm, receiver->GetCarrierSenseDbm());
    }
    m_spanM = (high - low).matrix().norm();
}

double
Neighbourhood::GetSpanM()
{
    Refresh();
    return m_spanM;
}

double
Neighbourhood::FindRangeM(double powerW) const
{
    const auto spectrum = m_channel.GetSpectrumChannel();
    const auto loss = spectrum->GetPropagationLossModel();
    const auto fading = m_channel.GetCommonModel();
    if (!loss || !FollowsDistance(loss) || spectrum->GetSpectrumPropagationLossModel() || !fading ||
        !IsExactly<RayleighFadingModel, RicianFadingModel, ScatteringFadingModel>(*fading))
    {
        return HUGE_VAL;
    }
    // From far to near, so that an exponent of the wrong sign hides nobody.
    const double powerDbm = 10 * std::log10(powerW) + 30;
    double rangeM = HUGE_VAL;
    for (double distanceM = m_spanM; distanceM > 1e-3 * m_spanM; distanceM /= RANGE_STEP)
    {
        m_probe->SetPosition({distanceM, 0, 0});
        if (powerDbm + loss->CalcRxPower(0, m_origin, m_probe) >= m_leastDbm - 1e-6)
        {
            break;
        }
        rangeM = distanceM;
    }
    return rangeM;
}

std::vector<Receiver*>
Neighbourhood::FindNear(const Radio& tx, double powerW, const Radio* receiver)
{
    if (m_receivers.size() <= FEW)
    {
        return m_receivers;
    }
    Refresh();
    const auto [range, isNew] = m_rangesM.try_emplace(powerW);
    range->second = isNew ? FindRangeM(powerW) : range->second;
    const double square = range->second * range->second;
    const Vector from = tx.GetMobility()->GetPosition();
    std::vector<Receiver*> near;
    for (size_t i = 0; i < m_receivers.size(); ++i)
    {
        const double x = m_positions[i].x - from.x;
        const double y = m_positions[i].y - from.y;
        if (!(x * x + y * y > square) || m_receivers[i] == receiver || m_receivers[i] == &tx)
        {
            near.push_back(m_receivers[i]);
        }
    }
    return near;
}

} // namespace ns3::wiretap
