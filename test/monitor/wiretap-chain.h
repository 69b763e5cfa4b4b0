// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CHAIN_H
#define WIRETAP_CHAIN_H

#include "../wiretap-scenario.h"

#include "ns3/ipv4-routing-helper.h"
#include "ns3/socket.h"

namespace ns3::wiretap::test
{

/// A line of nodes with hops of several kinds, and what can be put on top of it.
class Chain : public Scenario
{
  public:
    /// How a node reaches the next.
    enum Hop
    {
        AIR,  ///< By wiretap devices with two antennas, at 25 dB
        WIRE, ///< Point to point
        BUS,  ///< By CSMA, on which a bystander without IP sits too
        WIFI, ///< By 802.11a
        CELL, ///< By 802.11a through an access point without IP, which is the link's third device
    };

    /// How a tunnel or a proxy treats the packets that it sends on.
    enum Handling
    {
        AS_IS,   ///< At once
        DELAYED, ///< 20 ms later
        REBUILT, ///< At once, as a new packet with the same bytes
    };

    Chain();

    /// Builds the line, with static routes unless there is a routing protocol.
    void Build(const std::vector<Hop>& hops,
               bool isIpv6 = false,
               const Ipv4RoutingHelper* routing = nullptr);

    /// Replaces the route of a device's node to a host.
    static void RouteIpv4(Ptr<NetDevice> device, Ipv4Address to, Ipv4Address via);

    /// Fills the wiretap devices' neighbour caches.
    void Resolve();

    /// @return where to reach a port on a node. The last one's goes through the tunnel, if any.
    Address GetTarget(size_t node, uint16_t port) const;

    /// Sends the last node's IPv4 traffic from one node to a later one in UDP.
    void AddTunnel(size_t from, size_t to, Handling handling);

    /// Sends on to a target what comes to a port of a node. It reports each packet as it gets it,
    /// with true, and with false once IP has taken it.
    void AddProxy(
        size_t node,
        uint16_t port,
        const Address& target,
        Handling handling,
        const std::function<void(const Packet&, bool)>& report = [](auto&, bool) {});

    /// Calls a function with what comes to a node's port, and with the sender's address.
    void AddServer(size_t node,
                   uint16_t port,
                   const std::function<void(Ptr<Packet>, Ptr<Socket>, const Address&)>& serve,
                   bool isTcp = false);

    /// @return a socket on a node that is connected to a target at this time
    Ptr<Socket> AddClient(size_t node, const Address& target, bool isTcp = false, double atS = 0);

    /// Calls a function on a node at this time, and every 10 ms until it has done so this often.
    void Repeat(size_t node, double startS, int times, const std::function<void()>& action);

    std::vector<Ptr<Node>> nodes;          ///< In order
    std::vector<NetDeviceContainer> links; ///< By hop: its two ends, and a bus's bystander

  private:
    /// @return the devices of a new hop from one node to the next
    NetDeviceContainer Join(size_t from, Hop hop);

    /// Routes from each node to all addresses of the others, along the line.
    void AddRoutes();

    /// @return a device's IPv4 or IPv6 address
    Address GetIp(Ptr<NetDevice> device) const;

    bool m_isIpv6{false};    ///< Whether IPv6 takes the place of IPv4
    bool m_hasTunnel{false}; ///< See GetTarget()
};

} // namespace ns3::wiretap::test

#endif // WIRETAP_CHAIN_H
