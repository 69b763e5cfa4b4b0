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
    // The present update's traffic does not count, since anyone may need the setting before it.
    const int64_t now = m_tx->GetMedium().GetChannel().GetUpdate();
    int64_t since = 0;
    for (const auto& [peer, link] : m_links)
    {
        since = std::max(since, link.isWatched ? now : link.activity.GetLastWait(now));
    }
    since = std::max<int64_t>(std::min(since, now - GetPeriod()), 0);
    std::vector<const Transceiver*> peers;
    for (const auto& [peer, link] : m_links)
    {
        if (link.isWatched || link.activity.GetLastWait(now) >= since)
        {
            peers.push_back(peer);
        }
    }
    std::sort(peers.begin(), peers.end(), [](const Transceiver* a, const Transceiver* b) {
        return a->GetNode()->GetId() < b->GetNode()->GetId();
    });
    return peers;
}

bool
Planner::WasPassedOver(const Transceiver& peer, int64_t since) const
{
    const Link& link = m_links.at(&peer);
    return link.activity.IsUnserved(since) && link.confidential.rates.data > 0;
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
