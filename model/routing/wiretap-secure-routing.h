// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SECURE_ROUTING_H
#define WIRETAP_SECURE_ROUTING_H

#include "wiretap-secure-routes.h"

#include "ns3/ipv4-static-routing.h"

namespace ns3::wiretap
{

/// One node's side of SecureRoutes. All other destinations get static routes.
class SecureRouting : public Ipv4StaticRouting
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Joins some routes, and is aggregated to the node.
    void Install(Ptr<Node> node, Ptr<SecureRoutes> routes);

    /// RouteInput() takes its callbacks by value in ns-3.37, and by reference later.
    template <typename T>
    using Passed =
        std::conditional_t<std::is_same_v<decltype(&Ipv4RoutingProtocol::RouteInput),
                                          bool (Ipv4RoutingProtocol::*)(Ptr<const Packet>,
                                                                        const Ipv4Header&,
                                                                        Ptr<const NetDevice>,
                                                                        UnicastForwardCallback,
                                                                        MulticastForwardCallback,
                                                                        LocalDeliverCallback,
                                                                        ErrorCallback)>,
                           T,
                           const T&>;

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> device,
                    Passed<UnicastForwardCallback> forward,
                    Passed<MulticastForwardCallback> multicast,
                    Passed<LocalDeliverCallback> deliver,
                    Passed<ErrorCallback> fail) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override;

  protected:
    void DoDispose() override;

  private:
    const Node* m_node{nullptr}; ///< Aggregated with this
    Ptr<SecureRoutes> m_routes;  ///< Shared with the other nodes
};

} // namespace ns3::wiretap

#endif // WIRETAP_SECURE_ROUTING_H
