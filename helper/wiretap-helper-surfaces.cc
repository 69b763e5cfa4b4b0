// SPDX-License-Identifier: GPL-2.0-or-later

// The methods of WiretapHelper for reflecting surfaces.

#include "wiretap-helper.h"

#include "ns3/abort.h"
#include "ns3/wiretap-net-device.h"
#include "ns3/wiretap-phy.h"
#include "ns3/wiretap-surface-control.h"

namespace ns3::wiretap
{

std::vector<Ptr<Surface>>
WiretapHelper::AddSurfaces(const NodeContainer& nodes, const ObjectFactory& factory)
{
    std::vector<Ptr<Surface>> surfaces;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        Medium::AddSurface(surfaces.emplace_back(factory.Create<Surface>()), *node, GetChannel());
    }
    return surfaces;
}

Ptr<SurfaceController>
WiretapHelper::MakeController(const std::string& name)
{
    const std::string type =
        name.find("::") == std::string::npos ? "ns3::wiretap::" + name + "SurfaceController" : name;
    TypeId found;
    NS_ABORT_MSG_UNLESS(TypeId::LookupByNameFailSafe(type, &found) &&
                            found.IsChildOf(SurfaceController::GetTypeId()) &&
                            found.HasConstructor(),
                        "No surface controller is named "
                            << name << "; give Secrecy, Capacity, Random, Fixed or a whole TypeId");
    return ObjectFactory(type).Create<SurfaceController>();
}

void
WiretapHelper::GiveSurface(Ptr<Surface> surface,
                           Ptr<NetDevice> device,
                           const std::string& controller)
{
    GiveSurface(surface, device, MakeController(controller));
}

void
WiretapHelper::GiveSurface(Ptr<Surface> surface,
                           Ptr<NetDevice> device,
                           Ptr<SurfaceController> controller)
{
    NS_ABORT_MSG_UNLESS(surface && controller, "GiveSurface got a null surface or controller");
    GiveToPlanner(*surface, *Cast(device)->m_planner, controller);
}

void
WiretapHelper::GiveSurfaceToEve(Ptr<Surface> surface,
                                Ptr<Eavesdropper> eve,
                                Ptr<NetDevice> target,
                                Ptr<SurfaceController> controller)
{
    NS_ABORT_MSG_UNLESS(surface && eve, "GiveSurfaceToEve got a null surface or eavesdropper");
    GiveToEve(*surface,
              *eve,
              *Cast(target)->m_planner,
              controller ? controller : MakeController("Capacity"));
}

} // namespace ns3::wiretap
