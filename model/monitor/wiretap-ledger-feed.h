// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LEDGER_FEED_H
#define WIRETAP_LEDGER_FEED_H

#include "ns3/ptr.h"

#include <vector>

namespace ns3::wiretap
{

class Ledger;
class WiretapNetDevice;

/// Connects a ledger to the trace sources of every node. @return the wiretap devices among them
std::vector<Ptr<WiretapNetDevice>> FeedLedger(Ledger& ledger);

} // namespace ns3::wiretap

#endif // WIRETAP_LEDGER_FEED_H
