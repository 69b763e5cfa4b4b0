// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SECURE_ROUTES_H
#define WIRETAP_SECURE_ROUTES_H

#include "wiretap-link-graph.h"

#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"

#include <optional>
#include <set>

namespace ns3::wiretap
{

/// The shortest paths between the nodes of one SecureRoutingHelper, over their wiretap devices.
class SecureRoutes : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Lets a node take part.
    void Add(Ptr<Node> node);

    /// Has all routes found anew when they are next asked for.
    void Invalidate();

    /// Lets go of the nodes.
    void Clear();

    /// @return nothing unless the address is that of another node's wiretap device; then the route
    /// to it, which is null if there is none
    std::optional<Ptr<Ipv4Route>> Find(const Node& from, Ipv4Address to);

    /// @return the addresses that there are routes to
    std::vector<Ipv4Address> GetAddresses();

  private:
    /// A wiretap device with an address.
    struct Port
    {
        Ptr<WiretapNetDevice> device; ///< It
        Ipv4Address address;          ///< Its first
    };

    /// The untrusted relays on a path, its cost and its hops, in the order in which they count.
    using Length = std::tuple<uint32_t, double, uint32_t>;

    /// A node's best way so far to a destination.
    struct Step
    {
        Length length;       ///< Of the whole way
        size_t tx{0};        ///< Its own port
        size_t rx{0};        ///< The next hop's
        bool isFinal{false}; ///< Whether there can be no better
    };

    /// Dijkstra's search backwards from one node, which goes on only as far as it is asked to.
    struct Search
    {
        std::map<uint32_t, Step> steps;                 ///< By node
        std::set<std::pair<Length, uint32_t>> frontier; ///< The nodes that are not final
    };

    /// Forgets the routes, and finds the ports, if an Interval has begun.
    void Refresh();

    /// @return a node's first step to another, or null
    const Step* FindStep(uint32_t from, uint32_t to);

    /// Offers the way through a node to all whom it hears.
    void Relax(Search& search, uint32_t node, const Length& through);

    Time m_interval;      ///< The Interval attribute
    Ptr<LinkCost> m_cost; ///< The Cost attribute
    double m_rangeM{0};   ///< The RangeM attribute
    double m_minSnrDb{0}; ///< The MinSnrDb attribute
    uint32_t m_draws{0};  ///< The Draws attribute

    std::map<uint32_t, Ptr<Node>> m_nodes;             ///< By id
    int64_t m_epoch{-1};                               ///< The Interval that the rest belongs to
    std::vector<Port> m_ports;                         ///< In the graph's order
    std::map<uint32_t, std::vector<size_t>> m_portsOf; ///< By node
    std::map<Ipv4Address, uint32_t> m_owners;          ///< The node of each port's addresses
    LinkGraph m_graph;                                 ///< Between the ports
    std::map<uint32_t, Search> m_searches;             ///< By destination
};

} // namespace ns3::wiretap

#endif // WIRETAP_SECURE_ROUTES_H
