// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-threat.h"

#include "ns3/node.h"
#include "ns3/wiretap-units.h"

#include <map>
#include <sstream>

namespace ns3::wiretap
{

/// From here on, scatterers all round correlate two antennas' powers by 2 % at most.
constexpr double INDEPENDENT_WAVELENGTHS = 5;

namespace
{

/// @return the wavelengths between two radios' nearest antennas; roughly, if they are far apart
double
MeasureGap(const Radio& a, const Radio& b, double wavelengthM)
{
    const Vector span = a.GetMobility()->GetPosition() - b.GetMobility()->GetPosition();
    const Vector offset(span.x / wavelengthM, span.y / wavelengthM, span.z / wavelengthM);
    double gap = offset.GetLength();
    if (gap < INDEPENDENT_WAVELENGTHS + 2.0 * (a.GetAntennas() + b.GetAntennas()))
    {
        for (uint32_t i = 0; i < a.GetAntennas(); ++i)
        {
            for (uint32_t j = 0; j < b.GetAntennas(); ++j)
            {
                gap =
                    std::min(gap,
                             CalculateDistance(offset + a.GetAntennaArray()->GetElementLocation(i),
                                               b.GetAntennaArray()->GetElementLocation(j)));
            }
        }
    }
    return gap;
}

} // namespace

Threat::Threat(Medium& medium)
    : m_all(medium, Listener::EAVESDROPPER),
      m_known(m_all)
{
}

void
Threat::Add(const Eavesdropper& eve)
{
    const auto join = [&eve](Listener& listener) {
        if (listener.GetRadios().empty())
        {
            listener = eve.GetListener();
        }
        else
        {
            listener.Add(eve, *eve.m_log);
        }
    };
    join(m_all);
    if (eve.m_csi != Eavesdropper::NONE)
    {
        join(m_known);
    }
    m_isMatrixKnown = m_isMatrixKnown && eve.m_csi != Eavesdropper::STATISTICAL;
    m_cancelsTraffic = m_cancelsTraffic || eve.m_cancelsTraffic;
    m_attacksPilots = m_attacksPilots || eve.m_attacksPilots;
}

std::vector<Threat>
Threat::FindAll(Medium& medium, const Radio& tx, double powerW, const Radio& rx)
{
    const auto isOverheard = [&](const Radio& tap) { return medium.IsOverheard(tx, powerW, tap); };
    return FindAll(medium, rx, std::cref(isOverheard));
}

std::vector<Threat>
Threat::FindAll(Medium& medium, const Radio& rx, const Range& isInRange)
{
    std::vector<Threat> threats;
    threats.reserve(medium.GetTaps().size());
    std::map<uint32_t, size_t> groups;
    for (const auto& tap : medium.GetTaps())
    {
        // Only Eavesdropper::Install() adds taps.
        const auto& eve = static_cast<const Eavesdropper&>(*tap);
        if (eve.GetNode() == rx.GetNode() || !isInRange(eve))
        {
            continue;
        }
        const size_t index = eve.m_group == 0
                                 ? threats.size()
                                 : groups.try_emplace(eve.m_group, threats.size()).first->second;
        if (index == threats.size())
        {
            threats.push_back(Threat(medium));
        }
        threats[index].Add(eve);
    }
    // A member who is out of range still tells the others what her node sends.
    for (size_t i = 0; !groups.empty() && i < medium.GetTaps().size(); ++i)
    {
        const auto& eve = static_cast<const Eavesdropper&>(*medium.GetTaps()[i]);
        if (const auto group = groups.find(eve.m_group); group != groups.end())
        {
            threats[group->second].m_all.AddAlly(eve);
            if (eve.m_csi != Eavesdropper::NONE)
            {
                threats[group->second].m_known.AddAlly(eve);
            }
        }
    }
    return threats;
}

bool
Threat::IsMatrixKnown(const Eavesdropper& eve)
{
    return eve.m_csi == Eavesdropper::PERFECT;
}

std::vector<std::pair<const Radio*, double>>
Threat::FindPilotAttackers(const Medium& medium, const Radio& alice, const Radio& bob)
{
    std::vector<std::pair<const Radio*, double>> attackers;
    for (const auto& tap : medium.GetTaps())
    {
        const auto& eve = static_cast<const Eavesdropper&>(*tap);
        if (eve.m_attacksPilots && eve.GetNode() != alice.GetNode() &&
            eve.GetNode() != bob.GetNode())
        {
            attackers.emplace_back(&eve, FromDb(eve.m_pilotAttackDb));
        }
    }
    return attackers;
}

bool
Threat::AttacksPilots() const
{
    return m_attacksPilots;
}

void
Threat::AddNoiseSource(const NoiseSource& source)
{
    m_all.AddNoiseSource(source);
    m_known.AddNoiseSource(source);
}

const Listener&
Threat::GetListener() const
{
    return m_all;
}

const Listener&
Threat::GetKnownListener() const
{
    return m_known;
}

bool
Threat::IsMatrixKnown() const
{
    return m_isMatrixKnown;
}

void
Threat::CheckDistance(Medium& medium, const Radio& tx, const Radio& rx) const
{
    const auto relates = [&](const Radio& listener) {
        Ensemble& ensemble = medium.GetEnsemble();
        return ensemble.GetTraits(tx, listener).relatesPairs && !ensemble.HasJakesLoss() &&
               !ensemble.IsLossRandom(tx, listener);
    };
    for (const Radio* eve : m_all.GetRadios())
    {
        // If the sender stands on the receiver too, the script sets losses and not positions.
        const double wavelengths = MeasureGap(*eve, rx, medium.GetChannel().GetWavelengthM());
        if (wavelengths < INDEPENDENT_WAVELENGTHS &&
            tx.GetMobility()->GetDistanceFrom(rx.GetMobility()) > 0 &&
            !(relates(*eve) && relates(rx)))
        {
            medium.Warn("near", [&] {
                std::ostringstream text;
                text.precision(2);
                text << "The eavesdropper on node " << eve->GetNode()->GetId() << " came within "
                     << wavelengths << " wavelengths of the receiver on node "
                     << rx.GetNode()->GetId() << ", too near for the independent fading that she "
                     << "was given. Use ScatteringFadingModel without a random loss, or keep her "
                     << INDEPENDENT_WAVELENGTHS << " wavelengths away.";
                return text.str();
            });
        }
    }
}

} // namespace ns3::wiretap
