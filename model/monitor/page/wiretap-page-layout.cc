// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-page-layout.h"

#include "ns3/names.h"
#include "ns3/node-list.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-net-device.h"

#include <cmath>

namespace ns3::wiretap
{
namespace
{

const char* const EAVESDROPPER = "ns3::wiretap::Eavesdropper";
const char* const JAMMER = "ns3::wiretap::Jammer";

/// The radios that are aggregated to nodes, with the names of their symbols in map.js.
const std::pair<const char*, const char*> ROLES[] = {{EAVESDROPPER, "eavesdropper"},
                                                     {JAMMER, "jammer"},
                                                     {"ns3::wiretap::Surface", "surface"}};

template <typename Value>
auto
Read(const Object& object, const std::string& attribute)
{
    Value value;
    object.GetAttribute(attribute, value);
    return value.Get();
}

/// @return a power of ten that is at most 1/10,000 of the extent of all positions
double
FindStepM(const std::vector<const Layout::Positions*>& track)
{
    std::optional<Vector2D> origin;
    double extentM = 1;
    for (const auto* positions : track)
    {
        for (const auto& position : *positions)
        {
            if (position)
            {
                origin = origin.value_or(*position);
                extentM = std::max(extentM, CalculateDistance(*origin, *position));
            }
        }
    }
    return std::pow(10, std::floor(std::log10(extentM)) - 4);
}

/// @return x and y in steps: the first position, and then each move. The last stays are left out.
JsonArray
WriteTrack(const std::vector<const Layout::Positions*>& track, size_t node, double stepM)
{
    JsonArray moves;
    size_t needed = 0;
    Vector2D last(0, 0);
    for (const auto* positions : track)
    {
        if (node >= positions->size() || !(*positions)[node])
        {
            moves.resize(moves.size() + 2);
            continue;
        }
        const Vector2D now(std::round((*positions)[node]->x / stepM),
                           std::round((*positions)[node]->y / stepM));
        moves.insert(moves.end(), {Json(now.x - last.x), Json(now.y - last.y)});
        needed = needed == 0 || now.x != last.x || now.y != last.y ? moves.size() : needed;
        last = now;
    }
    moves.resize(needed);
    return moves;
}

} // namespace

std::vector<Ptr<const Object>>
ListAggregates(const Object& object)
{
    std::vector<Ptr<const Object>> aggregates;
    for (auto next = object.GetAggregateIterator(); next.HasNext();)
    {
        aggregates.push_back(next.Next());
    }
    return aggregates;
}

Ptr<const Object>
Layout::Find(const Site& site, const std::string& type)
{
    if (TypeId base; TypeId::LookupByNameFailSafe(type, &base))
    {
        for (const auto& object : ListAggregates(*site.node))
        {
            if (const TypeId own = object->GetInstanceTypeId(); own == base || own.IsChildOf(base))
            {
                return object;
            }
        }
    }
    return nullptr;
}

void
Layout::Look(bool isMoving)
{
    for (auto id = static_cast<uint32_t>(m_sites.size()); id < NodeList::GetNNodes(); ++id)
    {
        m_sites.push_back({NodeList::GetNode(id)});
    }
    m_positions.resize(m_sites.size());
    for (Site& site : m_sites)
    {
        site.name = Names::FindName(site.node);
        for (uint32_t i = 0; !site.hasDevice && i < site.node->GetNDevices(); ++i)
        {
            site.hasDevice =
                static_cast<bool>(DynamicCast<WiretapNetDevice>(site.node->GetDevice(i)));
        }
        const auto mobility = isMoving ? Find(site, "ns3::MobilityModel") : nullptr;
        if (mobility)
        {
            const Vector position = DynamicCast<const MobilityModel>(mobility)->GetPosition();
            if (std::isfinite(position.x) && std::isfinite(position.y))
            {
                m_positions[site.node->GetId()] = Vector2D(position.x, position.y);
            }
        }
    }
}

const Layout::Positions&
Layout::GetPositions() const
{
    return m_positions;
}

std::map<uint32_t, uint64_t>
Layout::FindGroups() const
{
    std::map<uint32_t, uint64_t> groups;
    for (const Site& site : m_sites)
    {
        if (const auto eve = Find(site, EAVESDROPPER))
        {
            groups[site.node->GetId()] = Read<UintegerValue>(*eve, "Group");
        }
    }
    return groups;
}

std::vector<std::pair<const char*, Json>>
Layout::Describe(const Site& site)
{
    JsonArray roles;
    if (site.hasDevice)
    {
        roles.emplace_back(std::string("device"));
    }
    for (const auto& [type, role] : ROLES)
    {
        if (Find(site, type))
        {
            roles.emplace_back(std::string(role));
        }
    }
    std::vector<std::pair<const char*, Json>> members{{"roles", roles}};
    if (!site.name.empty())
    {
        members.emplace_back("name", site.name);
    }
    if (const auto eve = Find(site, EAVESDROPPER))
    {
        members.emplace_back("csi", Read<StringValue>(*eve, "Csi"));
        members.emplace_back("group", Read<UintegerValue>(*eve, "Group"));
    }
    if (const auto jammer = Find(site, JAMMER))
    {
        members.emplace_back("jamStartS", Read<TimeValue>(*jammer, "StartTime").GetSeconds());
        members.emplace_back("jamStopS", Read<TimeValue>(*jammer, "StopTime").GetSeconds());
    }
    return members;
}

Json
Layout::Write(const std::vector<const Positions*>& track) const
{
    const double stepM = FindStepM(track);
    JsonArray nodes;
    for (const Site& site : m_sites)
    {
        auto members = Describe(site);
        members.emplace_back("track", WriteTrack(track, site.node->GetId(), stepM));
        nodes.push_back(Json::Record(members));
    }
    return Json::Record({{"stepM", stepM}, {"nodes", nodes}});
}

} // namespace ns3::wiretap
