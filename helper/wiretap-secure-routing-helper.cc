// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-secure-routing-helper.h"

#include "ns3/wiretap-secure-routing.h"

namespace ns3::wiretap
{

SecureRoutingHelper::SecureRoutingHelper()
    : m_routes(CreateObject<SecureRoutes>())
{
}

void
SecureRoutingHelper::Set(const std::string& name, const AttributeValue& value)
{
    m_routes->SetAttribute(name, value);
    StaticCast<SecureRoutes>(m_routes)->Invalidate();
}

SecureRoutingHelper*
SecureRoutingHelper::Copy() const
{
    return new SecureRoutingHelper(*this);
}

Ptr<Ipv4RoutingProtocol>
SecureRoutingHelper::Create(Ptr<Node> node) const
{
    const auto routing = CreateObject<SecureRouting>();
    routing->Install(node, StaticCast<SecureRoutes>(m_routes));
    return routing;
}

} // namespace ns3::wiretap
