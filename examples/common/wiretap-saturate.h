// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SATURATE_H
#define WIRETAP_SATURATE_H

#include "ns3/address.h"
#include "ns3/nstime.h"
#include "ns3/ptr.h"

namespace ns3
{
class NetDevice;
}

namespace ns3::wiretap
{

constexpr uint32_t SATURATING_PAYLOAD_BYTES = 1452; ///< Fills an MTU of 1500 over IPv6 too

/**
 * Keeps a wiretap device supplied with as many UDP packets as each update's plan can carry, and at
 * least one more. A source with a fixed rate would spend most of the run's time on drops.
 *
 * @param device the sender, whose queue is made large and patient enough
 * @param destination an InetSocketAddress or an Inet6SocketAddress
 */
void Saturate(Ptr<NetDevice> device, const Address& destination);

} // namespace ns3::wiretap

#endif // WIRETAP_SATURATE_H
