// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-classifier.h"

#include "wiretap-transport-header.h"

namespace ns3::wiretap
{

bool
IsUserData(Ptr<const Packet> packet, uint16_t protocol)
{
    const TransportHeader header = PeekBehindIp(*packet, protocol);
    return header.protocol == TransportHeader::TCP ? header.payloadBytes > 0 : !header.IsRouting();
}

} // namespace ns3::wiretap
