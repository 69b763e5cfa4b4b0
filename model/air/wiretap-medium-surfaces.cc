// SPDX-License-Identifier: GPL-2.0-or-later

// What the medium knows of reflecting surfaces.

#include "wiretap-medium.h"

#include "ns3/abort.h"
#include "ns3/wiretap-surface.h"

namespace ns3::wiretap
{

const std::vector<std::shared_ptr<internal::Reflector>>&
Medium::GetReflectors() const
{
    return m_channel->m_reflectors;
}

void
Medium::SettleSurfaces() const
{
    m_channel->SettleSurfaces();
}

double
Medium::GetFocus() const
{
    return m_focus;
}

void
Medium::CheckSurface(Ptr<Surface> surface)
{
    const auto node = surface->GetNode();
    bool isAlone = !FindTransceiver(node);
    for (auto parts = node->GetAggregateIterator(); parts.HasNext();)
    {
        const auto radio = DynamicCast<const Radio>(parts.Next());
        isAlone = isAlone && (!radio || radio == surface);
    }
    NS_ABORT_MSG_UNLESS(isAlone,
                        "Node " << node->GetId()
                                << " has a surface and another radio, which do not hear each "
                                   "other; give the surface a node of its own");
    NS_ABORT_MSG_IF(m_courier->LimitsLoss(),
                    "MaxLossDb would stop signals by their direct loss, whatever the surface on "
                    "node "
                        << node->GetId() << " reflects; leave it at its default");
    if (m_channel->GetSpectrumChannel()->GetNDevices() > m_transceivers.size())
    {
        Warn("foreign surface", [] {
            return "Surfaces do not reflect signals from or to other technologies, which have no "
                   "matrices. Those reach everyone by the direct way alone.";
        });
    }
}

} // namespace ns3::wiretap
