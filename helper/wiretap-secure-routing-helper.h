// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SECURE_ROUTING_HELPER_H
#define WIRETAP_SECURE_ROUTING_HELPER_H

#include "ns3/attribute.h"
#include "ns3/ipv4-routing-helper.h"
#include "ns3/object.h"

namespace ns3::wiretap
{

/**
 * IPv4 routes that weigh secrecy, for InternetStackHelper::SetRoutingHelper(). All nodes of one
 * helper and its copies share one ns3::wiretap::SecureRoutes, so their signalling is free.
 */
class SecureRoutingHelper : public Ipv4RoutingHelper
{
  public:
    SecureRoutingHelper();

    /// Sets an attribute of the routes, such as their Cost. It holds for all their nodes.
    void Set(const std::string& name, const AttributeValue& value);

    SecureRoutingHelper* Copy() const override;
    Ptr<Ipv4RoutingProtocol> Create(Ptr<Node> node) const override;

  private:
    Ptr<Object> m_routes; ///< Shared with the copies
};

} // namespace ns3::wiretap

#endif // WIRETAP_SECURE_ROUTING_HELPER_H
