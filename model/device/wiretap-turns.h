// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TURNS_H
#define WIRETAP_TURNS_H

#include "wiretap-scheduler.h"
#include "wiretap-tx-queue.h"

#include "ns3/wiretap-coder.h"

namespace ns3::wiretap
{

/**
 * Offers the medium to the lanes with packets, until one takes it. The scheduler picks among the
 * confidential ones, and a public lane that has waited longer than its pick goes first.
 * @param queue has the lanes
 * @param scheduler picks
 * @param getRates gives a confidential lane's present rates
 * @param send sends a frame from a lane, or returns false if it has no rate or no time for one
 * @return whether a frame was sent
 */
bool ServeLanes(TxQueue& queue,
                LinkScheduler& scheduler,
                const std::function<Rates(const Lane&)>& getRates,
                const std::function<bool(Lane&)>& send);

} // namespace ns3::wiretap

#endif // WIRETAP_TURNS_H
