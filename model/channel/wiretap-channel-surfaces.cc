// SPDX-License-Identifier: GPL-2.0-or-later

// The methods of WiretapChannel that add what surfaces reflect. A signal is reflected once at most.

#include "wiretap-channel.h"
#include "wiretap-reflector.h"

#include "ns3/abort.h"

namespace ns3::wiretap
{

void
WiretapChannel::AddSurface(Ptr<Surface> surface)
{
    m_reflectors.push_back(std::make_shared<internal::Reflector>(surface, GetWavelengthM()));
}

internal::Reflector*
WiretapChannel::FindReflector(const Radio& tx, const Radio& rx) const
{
    for (const auto& reflector : m_reflectors)
    {
        if (&reflector->GetSurface() == &tx || &reflector->GetSurface() == &rx)
        {
            return reflector.get();
        }
    }
    return nullptr;
}

void
WiretapChannel::SettleSurfaces()
{
    // In a fixed order, so that it does not matter who asks first.
    if (const int64_t update = GetUpdate(); std::exchange(m_settledUpdate, update) != update)
    {
        for (const auto& reflector : m_reflectors)
        {
            reflector->Settle(update);
        }
    }
}

const internal::Light&
WiretapChannel::HoldLight(internal::Reflector& reflector, const Radio& tx, const Radio& rx) const
{
    return reflector.HoldLight(&reflector.GetSurface() == &rx ? tx : rx,
                               m_updatePeriod * GetUpdate());
}

SubbandMatrices
WiretapChannel::Reflect(SubbandMatrices direct, const Radio& tx, const Radio& rx, int64_t update)
{
    if (internal::Reflector* end = FindReflector(tx, rx))
    {
        return HoldLight(*end, tx, rx).Apply(std::move(direct), &end->GetSurface() == &rx);
    }
    SettleSurfaces();
    for (size_t i = 0; tx.m_node != rx.m_node && i < m_reflectors.size(); ++i)
    {
        const Surface& surface = m_reflectors[i]->GetSurface();
        if (GetMeanGain(tx, surface) * GetMeanGain(surface, rx) > 0)
        {
            internal::Reflector::Add(direct,
                                     GetMatrices(surface, rx, update),
                                     m_reflectors[i]->GetPhases(update),
                                     GetMatrices(tx, surface, update));
        }
    }
    return direct;
}

double
WiretapChannel::Reflect(double directGain, const Radio& tx, const Radio& rx)
{
    if (internal::Reflector* end = FindReflector(tx, rx))
    {
        return directGain * HoldLight(*end, tx, rx).meanGain;
    }
    for (size_t i = 0; tx.m_node != rx.m_node && i < m_reflectors.size(); ++i)
    {
        const Surface& surface = m_reflectors[i]->GetSurface();
        directGain += surface.GetAntennas() * GetMeanGain(tx, surface) * GetMeanGain(surface, rx);
    }
    return directGain;
}

} // namespace ns3::wiretap
