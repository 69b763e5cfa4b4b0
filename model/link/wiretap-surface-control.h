// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_CONTROL_H
#define WIRETAP_SURFACE_CONTROL_H

#include "wiretap-planner.h"

#include "ns3/wiretap-surface-controller.h"

namespace ns3::wiretap
{

/// Lets a transmitter set a surface for each precoder period, for her links with traffic in turn.
void GiveToPlanner(Surface& surface, Planner& planner, Ptr<SurfaceController> controller);

/// Lets an eavesdropper set a surface at each update, from her true channels to a transmitter.
void GiveToEve(Surface& surface,
               const Radio& eve,
               const Planner& target,
               Ptr<SurfaceController> controller);

} // namespace ns3::wiretap

#endif // WIRETAP_SURFACE_CONTROL_H
