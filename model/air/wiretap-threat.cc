// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-threat.h"

#include "ns3/node.h"

#include <map>

namespace ns3::wiretap
{

Threat::Threat(Medium& medium)
    : m_all(medium, &medium.GetAirLog()),
      m_known(medium)
{
}

void
Threat::Add(const Eavesdropper& eve)
{
    m_all.Add(eve, *eve.m_log);
    if (eve.m_csi != Eavesdropper::NONE)
    {
        m_known.Add(eve, *eve.m_log);
    }
    m_isMatrixKnown = m_isMatrixKnown && eve.m_csi != Eavesdropper::STATISTICAL;
    m_cancelsTraffic = m_cancelsTraffic || eve.m_cancelsTraffic;
}

std::vector<Threat>
Threat::FindAll(Medium& medium, const Radio& tx, double powerW, const Radio& rx)
{
    std::vector<Threat> threats;
    std::map<uint32_t, size_t> groups;
    for (const auto& tap : medium.GetTaps())
    {
        if (tap->GetNode() == rx.GetNode() || !medium.IsOverheard(tx, powerW, *tap))
        {
            continue;
        }
        // Only Eavesdropper::Install() adds taps.
        const auto& eve = static_cast<const Eavesdropper&>(*tap);
        const size_t index = eve.m_group == 0
                                 ? threats.size()
                                 : groups.try_emplace(eve.m_group, threats.size()).first->second;
        if (index == threats.size())
        {
            threats.push_back(Threat(medium));
        }
        threats[index].Add(eve);
    }
    return threats;
}

std::vector<Leak>
Threat::FindLeaks(Medium& medium,
                  const Transmission& transmission,
                  const std::function<double(const Reception&)>& getShare)
{
    std::vector<Leak> leaks;
    for (const Threat& threat :
         FindAll(medium, *transmission.sender, transmission.powerW, *transmission.receiver))
    {
        const Reception reception = threat.m_all.Receive(transmission, threat.m_cancelsTraffic);
        if (const double share = getShare(reception); share > 0)
        {
            for (const Radio* member : threat.m_all.GetRadios())
            {
                leaks.push_back({member->GetNode()->GetId(), reception.mutualInformation, share});
            }
        }
    }
    return leaks;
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

} // namespace ns3::wiretap
