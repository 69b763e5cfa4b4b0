// SPDX-License-Identifier: GPL-2.0-or-later

// What a planner tells the controller of a surface.

#include "wiretap-planner.h"

namespace ns3::wiretap
{

const Transceiver&
Planner::GetTransmitter() const
{
    return *m_tx;
}

std::vector<const Transceiver*>
Planner::FindBusyLinks() const
{
    // Someone else may need the setting before this device's first plan of the update.
    const int64_t since = std::max<int64_t>(m_tx->GetMedium().GetChannel().GetUpdate() - 1, 0);
    std::vector<const Transceiver*> peers;
    for (const auto& [peer, link] : m_links)
    {
        if (link.isWatched || std::max(link.confidentialUpdate, link.openUpdate) >= since)
        {
            peers.push_back(peer);
        }
    }
    return peers;
}

SurfaceProblem
Planner::DescribeSurface(const internal::Reflector& reflector, const Transceiver& peer) const
{
    const int64_t now = m_tx->GetMedium().GetChannel().GetUpdate();
    const int64_t update = now - now % GetPeriod();
    const Link& link = m_links.at(&peer);
    const Knowledge knowledge(*m_tx, m_imperfections, GetPeriod() - 1);
    SurfaceProblem problem = knowledge.DescribeSurface(reflector,
                                                       peer,
                                                       link.adaptation.GetInterference(),
                                                       knowledge.FindThreats(peer, update),
                                                       update);
    const double marginDb = m_bobMarginDb + link.adaptation.GetMarginDb();
    problem.direct.bob = Attenuate(std::move(problem.direct.bob), marginDb);
    problem.bob = Attenuate(std::move(problem.bob), marginDb);
    return problem;
}

} // namespace ns3::wiretap
