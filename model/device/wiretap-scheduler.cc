// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-scheduler.h"

namespace ns3::wiretap
{

bool
RoundRobinScheduler::Serve(std::list<Lane>& lanes, const std::function<bool(Lane&)>& send) const
{
    for (auto lane = lanes.begin(); lane != lanes.end(); ++lane)
    {
        if (!lane->packets.empty() && send(*lane))
        {
            lanes.splice(lanes.end(), lanes, lane);
            return true;
        }
    }
    return false;
}

} // namespace ns3::wiretap
