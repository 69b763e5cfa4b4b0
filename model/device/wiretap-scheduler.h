// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SCHEDULER_H
#define WIRETAP_SCHEDULER_H

#include "wiretap-tx-queue.h"

namespace ns3::wiretap
{

/// Chooses whom to serve when the medium is won: the lanes take turns.
class RoundRobinScheduler
{
  public:
    /**
     * Offers the medium to the lanes with packets, until one takes it.
     * @param lanes the one served longest ago first, before and after
     * @param send sends a frame from a lane, or returns false if it has no rate or no time for one
     * @return whether a frame was sent
     */
    bool Serve(std::list<Lane>& lanes, const std::function<bool(Lane&)>& send) const;
};

} // namespace ns3::wiretap

#endif // WIRETAP_SCHEDULER_H
