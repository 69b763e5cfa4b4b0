// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-observer.h"

#include "ns3/abort.h"
#include "ns3/double.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/node-list.h"
#include "ns3/simulator-impl.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-channel.h"
#include "ns3/wiretap-eavesdropper.h"
#include "ns3/wiretap-phy.h"

namespace ns3::wiretap
{
namespace
{

template <typename Value>
auto
Read(const Object& object, const std::string& attribute)
{
    Value value;
    object.GetAttribute(attribute, value);
    return value.Get();
}

/// Enters the addresses of a node's IPv4 or IPv6, but for the loopback's.
template <typename Ip>
void
ListAddresses(const Node& node, std::map<Address, uint32_t>& owners)
{
    const auto ip = node.GetObject<Ip>();
    for (uint32_t i = 1; ip && i < ip->GetNInterfaces(); ++i)
    {
        for (uint32_t j = 0; j < ip->GetNAddresses(i); ++j)
        {
            owners[ip->GetAddress(i, j).GetAddress()] = node.GetId();
        }
    }
}

} // namespace

Observer::Observer()
    : m_ledger(m_scoreboard),
      m_journeys(m_scoreboard,
                 m_ledger,
                 m_symptoms,
                 m_stamper,
                 [this](const Address& address) { return FindNode(address); }),
      m_frames(m_scoreboard, m_ledger, m_symptoms, m_stamper),
      m_sinks{m_journeys,
              m_frames,
              m_counts,
              [this] {
                  if (m_probes.size() < NodeList::GetNNodes())
                  {
                      Discover();
                  }
              },
              [this](uint32_t node) {
                  if (!m_ledger.GetCollusion().Has(node))
                  {
                      Discover();
                      FindEavesdroppers();
                  }
              }}
{
}

Scoreboard&
Observer::GetScoreboard()
{
    return m_scoreboard;
}

void
Observer::Discover()
{
    const std::string simulator = Simulator::GetImplementation()->GetInstanceTypeId().GetName();
    NS_ABORT_MSG_IF(simulator == "ns3::DistributedSimulatorImpl" ||
                        simulator == "ns3::NullMessageSimulatorImpl",
                    "The wiretap monitor cannot follow packets into the other processes of "
                        << simulator << "; run in one process, and spread replications instead");
    for (auto id = static_cast<uint32_t>(m_probes.size()); id < NodeList::GetNNodes(); ++id)
    {
        m_probes.emplace_back(NodeList::GetNode(id), m_sinks);
    }
    for (NodeProbe& probe : m_probes)
    {
        probe.Refresh();
    }
    const auto hasNoRoute = [](const NodeProbe& probe) { return probe.HasSocketWithoutRoute(); };
    if (!m_symptoms.hasGoodput && m_symptoms.obstacles.count(Obstacle::NO_ROUTE) == 0 &&
        std::any_of(m_probes.begin(), m_probes.end(), hasNoRoute))
    {
        ++m_symptoms.obstacles[Obstacle::NO_ROUTE];
    }
}

void
Observer::Settle()
{
    m_journeys.Flush();
    FindEavesdroppers();
    CountEnergy();
}

void
Observer::CountEnergy()
{
    double energyJ = 0;
    const WiretapPhy* unmetered = nullptr;
    for (const NodeProbe& probe : m_probes)
    {
        for (const auto& device : probe.GetWiretapDevices())
        {
            const WiretapPhy& phy = WiretapPhy::Of(*device->GetPhy());
            energyJ += phy.GetMeter() ? phy.GetMeter()->getEnergyJ() : 0;
            unmetered = phy.GetMeter() || !device->GetChannel() ? unmetered : &phy;
        }
    }
    m_scoreboard.Count(Scoreboard::TOTAL).energyJ += energyJ - std::exchange(m_energyJ, energyJ);
    if (energyJ > 0 && unmetered)
    {
        unmetered->GetMedium().Warn("unmetered", [&] {
            return "The secret bits per joule leave out the energy of node " +
                   std::to_string(unmetered->GetNode()->GetId()) +
                   ". Install an energy model on every device.";
        });
    }
}

void
Observer::FindEavesdroppers()
{
    std::map<uint32_t, uint32_t> groups;
    for (const NodeProbe& probe : m_probes)
    {
        const uint32_t node = probe.GetNode()->GetId();
        for (const auto& device : probe.GetWiretapDevices())
        {
            if (const auto channel = device->GetChannel())
            {
                m_mediumWarnings[channel->GetId()] =
                    Medium::Of(*device->GetPhy()).CollectWarnings();
            }
            for (const char* name : {"FixedSecrecyRate", "FixedRedundancyRate", "RedundancyMargin"})
            {
                m_symptoms.hasSlack =
                    m_symptoms.hasSlack || (m_symptoms.targetedFrames > 0 &&
                                            Read<DoubleValue>(*device->GetPlanner(), name) > 0);
            }
        }
        if (const auto eve = probe.GetNode()->GetObject<Eavesdropper>())
        {
            groups[node] = static_cast<uint32_t>(Read<UintegerValue>(*eve, "Group"));
            m_symptoms.hasSlack |= Read<StringValue>(*eve, "Csi") == "Perfect";
            for (const auto& device : probe.GetWiretapDevices())
            {
                // Both are null once the nodes are disposed of.
                if (device->GetPhy()->GetWiretapChannel() != eve->GetWiretapChannel())
                {
                    m_symptoms.halfDeafNodes.insert(node);
                }
            }
        }
    }
    if (m_ledger.Distrust(groups))
    {
        m_frames.Reconsider();
    }
}

uint32_t
Observer::FindNode(const Address& address)
{
    if (m_owners.count(address) == 0)
    {
        for (const NodeProbe& probe : m_probes)
        {
            ListAddresses<Ipv4>(*probe.GetNode(), m_owners);
            ListAddresses<Ipv6>(*probe.GetNode(), m_owners);
        }
    }
    return m_owners.try_emplace(address, NO_NODE).first->second;
}

PacketCounts
Observer::GetPacketCounts() const
{
    PacketCounts counts = m_counts;
    for (const NodeProbe& probe : m_probes)
    {
        for (const auto& device : probe.GetWiretapDevices())
        {
            counts.queued += device->GetQueuedPackets();
        }
    }
    return counts;
}

std::map<std::string, std::string>
Observer::Diagnose(const SecrecyReport& report) const
{
    Symptoms symptoms = m_symptoms;
    if (m_frames.HasSilentLink())
    {
        // Its packets may not have reached the end of their lifetime yet.
        symptoms.obstacles[Obstacle::NO_SECRECY] = UINT64_MAX;
    }
    auto warnings = symptoms.Diagnose(report);
    for (const auto& [channel, own] : m_mediumWarnings)
    {
        warnings.insert(own->begin(), own->end());
    }
    return warnings;
}

} // namespace ns3::wiretap
