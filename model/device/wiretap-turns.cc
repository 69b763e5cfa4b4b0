// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-turns.h"

#include "ns3/abort.h"
#include "ns3/simulator.h"

namespace ns3::wiretap
{

bool
ServeLanes(TxQueue& queue,
           LinkScheduler& scheduler,
           const std::function<Rates(const Lane&)>& getRates,
           const std::function<bool(Lane&)>& send)
{
    std::list<Lane>& lanes = queue.GetLanes();
    std::vector<std::list<Lane>::iterator> waiting;
    std::vector<WaitingLink> links;
    for (auto lane = lanes.begin(); lane != lanes.end(); ++lane)
    {
        if (lane->packets.empty() || lane->kind != FrameKind::CONFIDENTIAL)
        {
            continue;
        }
        if (const Rates rates = getRates(*lane); rates.data > 0)
        {
            const HopPacket& oldest = lane->packets.front()->hop;
            waiting.push_back(lane);
            links.push_back({oldest.txNode,
                             oldest.rxNode,
                             rates.data,
                             rates.codeword,
                             lane->packets.size(),
                             Simulator::Now() - oldest.offered});
        }
    }
    const auto serve = [&](std::list<Lane>::iterator lane) {
        const bool isSent = send(*lane);
        if (isSent)
        {
            lanes.splice(lanes.end(), lanes, lane);
        }
        return isSent;
    };

    while (true)
    {
        const size_t pick = links.empty() ? 0 : scheduler.Choose(links);
        NS_ABORT_MSG_IF(!links.empty() && pick >= links.size(),
                        "A scheduler chose position " << pick << " of " << links.size()
                                                      << " links; count them from 0");
        const auto picked = links.empty() ? lanes.end() : waiting[pick];
        for (auto lane = lanes.begin(); lane != picked; ++lane)
        {
            if (lane->kind != FrameKind::CONFIDENTIAL && !lane->packets.empty() && serve(lane))
            {
                return true;
            }
        }
        if (links.empty())
        {
            return false;
        }
        if (serve(picked))
        {
            for (size_t i = 0; i < pick; ++i)
            {
                queue.PassOver(*waiting[i]);
            }
            return true;
        }
        waiting.erase(waiting.begin() + static_cast<std::ptrdiff_t>(pick));
        links.erase(links.begin() + static_cast<std::ptrdiff_t>(pick));
    }
}

} // namespace ns3::wiretap
