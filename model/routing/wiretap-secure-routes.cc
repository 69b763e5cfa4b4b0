// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-secure-routes.h"

#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-eavesdropper.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(SecureRoutes);

TypeId
SecureRoutes::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::SecureRoutes")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddConstructor<SecureRoutes>()
            .AddAttribute("Cost",
                          "The length of a link.",
                          StringValue("ns3::wiretap::AirtimeLinkCost"),
                          MakePointerAccessor(&SecureRoutes::m_cost),
                          MakePointerChecker<LinkCost>())
            .AddAttribute("Interval",
                          "How often the routes are found anew.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&SecureRoutes::m_interval),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("RangeM",
                          "Devices that are further apart have no link, whatever their SNR.",
                          DoubleValue(300),
                          MakeDoubleAccessor(&SecureRoutes::m_rangeM),
                          MakeDoubleChecker<double>(1e-3))
            .AddAttribute("MinSnrDb",
                          "The least mean SNR of a link, at one antenna.",
                          DoubleValue(5),
                          MakeDoubleAccessor(&SecureRoutes::m_minSnrDb),
                          MakeDoubleChecker<double>(-200, 200))
            .AddAttribute("Draws",
                          "How many channels are drawn and precoded to forecast a link's rate.",
                          UintegerValue(64),
                          MakeUintegerAccessor(&SecureRoutes::m_draws),
                          MakeUintegerChecker<uint32_t>(1, 1'000'000));
    return tid;
}

void
SecureRoutes::Add(Ptr<Node> node)
{
    m_nodes[node->GetId()] = node;
    Invalidate();
}

void
SecureRoutes::Invalidate()
{
    m_epoch = -1;
}

void
SecureRoutes::Clear()
{
    m_nodes.clear();
    m_ports.clear();
    m_owners.clear();
    m_graph = {};
}

void
SecureRoutes::Refresh()
{
    const int64_t epoch = Simulator::Now().GetTimeStep() / m_interval.GetTimeStep();
    if (std::exchange(m_epoch, epoch) == epoch)
    {
        return;
    }
    m_ports.clear();
    m_portsOf.clear();
    m_owners.clear();
    m_searches.clear();
    std::vector<Ptr<WiretapNetDevice>> devices;
    for (const auto& [id, node] : m_nodes)
    {
        const auto ipv4 = node->GetObject<Ipv4>();
        for (uint32_t i = 0; i < ipv4->GetNInterfaces(); ++i)
        {
            const auto device = DynamicCast<WiretapNetDevice>(ipv4->GetNetDevice(i));
            if (!device || ipv4->GetNAddresses(i) == 0)
            {
                continue;
            }
            for (uint32_t j = 0; j < ipv4->GetNAddresses(i); ++j)
            {
                m_owners[ipv4->GetAddress(i, j).GetLocal()] = id;
            }
            if (ipv4->IsUp(i))
            {
                m_portsOf[id].push_back(m_ports.size());
                m_ports.push_back({device, ipv4->GetAddress(i, 0).GetLocal()});
                devices.push_back(device);
            }
        }
    }
    m_graph.Reset(std::move(devices), {m_cost, m_rangeM, m_minSnrDb, m_draws});
}

void
SecureRoutes::Relax(Search& search, uint32_t node, const Length& through)
{
    const auto [untrusted, cost, hops] = through;
    for (const size_t rx : m_portsOf[node])
    {
        for (const size_t tx : m_graph.FindSenders(rx))
        {
            // A link is not priced if it could not win even for free.
            const uint32_t sender = m_ports[tx].device->GetNode()->GetId();
            const auto known = search.steps.find(sender);
            const auto wins = [&](const Length& length) {
                return known == search.steps.end() || length < known->second.length;
            };
            if (!wins({untrusted, cost, hops + 1}))
            {
                continue;
            }
            const Length length{untrusted, cost + m_graph.GetCost(tx, rx), hops + 1};
            if (std::isfinite(std::get<1>(length)) && wins(length))
            {
                Step& step = search.steps[sender];
                search.frontier.erase({step.length, sender});
                step = {length, tx, rx};
                search.frontier.insert({length, sender});
            }
        }
    }
}

const SecureRoutes::Step*
SecureRoutes::FindStep(uint32_t from, uint32_t to)
{
    const auto [entry, isNew] = m_searches.try_emplace(to);
    Search& search = entry->second;
    if (isNew)
    {
        search.steps[to].isFinal = true;
        Relax(search, to, {});
    }
    while (true)
    {
        if (const auto step = search.steps.find(from);
            step != search.steps.end() && step->second.isFinal)
        {
            return &step->second;
        }
        if (search.frontier.empty())
        {
            return nullptr;
        }
        auto [length, node] = search.frontier.extract(search.frontier.begin()).value();
        search.steps[node].isFinal = true;
        std::get<0>(length) += m_nodes[node]->GetObject<Eavesdropper>() ? 1 : 0;
        Relax(search, node, length);
    }
}

std::optional<Ptr<Ipv4Route>>
SecureRoutes::Find(const Node& from, Ipv4Address to)
{
    Refresh();
    const auto owner = m_owners.find(to);
    if (owner == m_owners.end() || owner->second == from.GetId())
    {
        return std::nullopt;
    }
    const Step* step = FindStep(from.GetId(), owner->second);
    if (!step)
    {
        for (const size_t port : m_portsOf[from.GetId()])
        {
            Medium::Of(*m_ports[port].device->GetPhy()).Warn("no route", [&] {
                return "At times node " + std::to_string(from.GetId()) + " had no route to node " +
                       std::to_string(owner->second) +
                       ". If a path should exist, check the RangeM and MinSnrDb of SecureRoutes.";
            });
        }
        return Ptr<Ipv4Route>();
    }
    const auto route = Create<Ipv4Route>();
    route->SetDestination(to);
    route->SetSource(m_ports[step->tx].address);
    route->SetGateway(m_ports[step->rx].address);
    route->SetOutputDevice(m_ports[step->tx].device);
    return route;
}

std::vector<Ipv4Address>
SecureRoutes::GetAddresses()
{
    Refresh();
    std::vector<Ipv4Address> addresses;
    for (const auto& [address, node] : m_owners)
    {
        addresses.push_back(address);
    }
    return addresses;
}

} // namespace ns3::wiretap
