// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-reflector.h"

#include "ns3/abort.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// So many changes of the setting are kept before anyone has asked about the past.
constexpr int64_t LEAST_CHANGES = 64;

} // namespace

SubbandMatrices
Light::Apply(SubbandMatrices leg, bool isIncident) const
{
    for (auto& matrix : leg)
    {
        if (isIncident)
        {
            matrix.array().colwise() *= amplitudes.array().cast<std::complex<double>>();
        }
        else
        {
            matrix *= amplitudes.asDiagonal();
        }
    }
    return leg;
}

Reflector::Reflector(Ptr<Surface> surface, double wavelengthM)
    : m_surface(surface),
      m_wavelengthM(wavelengthM),
      m_settings{{INT64_MIN, surface->GetPhases()}}
{
}

Surface&
Reflector::GetSurface() const
{
    return *m_surface;
}

void
Reflector::Give(const Radio& owner, Ptr<const Object> controller, std::function<void()> control)
{
    NS_ABORT_MSG_IF(m_owner,
                    "The surface on node " << m_surface->GetNode()->GetId() << " belongs to node "
                                           << m_owner->GetNode()->GetId()
                                           << " already; give each surface to one owner");
    m_owner = &owner;
    m_controller = controller;
    m_control = std::move(control);
}

Ptr<const Object>
Reflector::GetController() const
{
    return m_controller;
}

const Radio*
Reflector::GetOwner() const
{
    return m_owner;
}

void
Reflector::Settle(int64_t update)
{
    if (m_settled < 0)
    {
        m_settings.front().second = m_surface->GetPhases(); // As the script left it
    }
    m_settled = update;
    if (m_control)
    {
        m_control();
    }
    if (m_surface->GetPhases() != m_settings.back().second)
    {
        m_settings.emplace_back(update, m_surface->GetPhases());
    }
    if (static_cast<int64_t>(m_settings.size()) > m_depth + LEAST_CHANGES)
    {
        m_settings.pop_front();
    }
}

const Eigen::VectorXcd&
Reflector::GetPhases(int64_t update, int64_t depth)
{
    m_depth = std::max(m_depth, depth);
    const auto isOver = [update](const auto& change) { return change.first <= update; };
    return std::prev(std::partition_point(m_settings.begin() + 1, m_settings.end(), isOver))
        ->second;
}

Light
Reflector::Illuminate(const Vector& offset) const
{
    // An element of area A = (λ/2)² has the gain 4πA cos ψ / λ² = π cos ψ. The loss model gives the
    // way to the centre, so each element's own distance is a correction, as in free space.
    const Vector normal = m_surface->GetNormal();
    const double height = offset.x * normal.x + offset.y * normal.y + offset.z * normal.z;
    const auto array = m_surface->GetAntennaArray();
    Light light{Eigen::VectorXd::Zero(m_surface->GetAntennas())};
    for (Eigen::Index i = 0; height > 0 && i < light.amplitudes.size(); ++i)
    {
        const Vector at = array->GetElementLocation(i);
        const double distance =
            CalculateDistance(offset,
                              {at.x * m_wavelengthM, at.y * m_wavelengthM, at.z * m_wavelengthM});
        light.amplitudes[i] = std::sqrt(M_PI * height / distance) * offset.GetLength() /
                              std::max(distance, std::min(m_wavelengthM, offset.GetLength()));
    }
    light.meanGain = light.amplitudes.squaredNorm() / static_cast<double>(light.amplitudes.size());
    return light;
}

const Light&
Reflector::HoldLight(const Radio& radio, Time start)
{
    HeldLight& held = m_lights[&radio];
    if (std::exchange(held.start, start) != start)
    {
        const Vector offset = radio.GetPosition(start) - m_surface->GetPosition(start);
        if (held.light.amplitudes.size() == 0 || CalculateDistance(offset, held.offset) > 0)
        {
            held.offset = offset;
            held.light = Illuminate(offset);
        }
    }
    return held.light;
}

void
Reflector::Add(SubbandMatrices& sum,
               const SubbandMatrices& outgoing,
               const Eigen::VectorXcd& phases,
               const SubbandMatrices& incident)
{
    for (size_t k = 0; k < sum.size(); ++k)
    {
        const Eigen::MatrixXcd turned = phases.asDiagonal() * incident[k];
        sum[k] += outgoing[k].lazyProduct(turned);
    }
}

} // namespace ns3::wiretap::internal
