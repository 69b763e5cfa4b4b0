// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-control.h"

#include "ns3/abort.h"
#include "ns3/wiretap-reflector.h"

namespace ns3::wiretap
{
namespace
{

/// @return a surface's place on the channel that its owner must be on too
internal::Reflector&
FindReflector(const Surface& surface, const Radio& owner)
{
    if (owner.GetWiretapChannel())
    {
        for (const auto& reflector : Medium::Of(owner).GetReflectors())
        {
            if (&reflector->GetSurface() == &surface)
            {
                return *reflector;
            }
        }
    }
    NS_ABORT_MSG(
        "A surface is not on the channel of node "
        << (owner.GetNode() ? std::to_string(owner.GetNode()->GetId()) : "without antennas")
        << "; install both with one WiretapHelper");
}

/// Sets a surface to a controller's choice.
void
Set(Surface& surface, SurfaceController& controller, SurfaceProblem problem)
{
    const Medium& medium = Medium::Of(surface);
    KeyedRandom random =
        MakeRandom(medium, surface, surface, medium.GetChannel().GetUpdate(), Draw::SURFACE);
    surface.SetPhases(
        controller.Choose({std::move(problem), surface.GetPhases(), random.GetBits()}));
}

/// Whose turn it is at one transmitter's surface.
class Rota
{
  public:
    /// @return the link that has waited longest, if one waits and the period is new
    const Transceiver* Choose(const Planner& planner, int64_t update)
    {
        const int64_t period = update / planner.GetPeriod();
        if (std::exchange(m_period, period) == period)
        {
            return nullptr;
        }
        const auto peers = planner.FindBusyLinks();
        const auto rank = [this](const Transceiver* peer) {
            const uint32_t node = peer->GetNode()->GetId();
            return std::pair(m_served.try_emplace(node, -1).first->second, node);
        };
        const auto next = std::min_element(peers.begin(), peers.end(), [&](auto* a, auto* b) {
            return rank(a) < rank(b);
        });
        if (next == peers.end())
        {
            return nullptr;
        }
        m_served[(*next)->GetNode()->GetId()] = update;
        return *next;
    }

  private:
    int64_t m_period{-1};                 ///< The last in which it was asked
    std::map<uint32_t, int64_t> m_served; ///< When each receiver's node last had its turn
};

} // namespace

void
GiveToPlanner(Surface& surface, Planner& planner, Ptr<SurfaceController> controller)
{
    const Transceiver& tx = planner.GetTransmitter();
    internal::Reflector& reflector = FindReflector(surface, tx);
    reflector.Give(tx, controller, [&, controller, rota = Rota()]() mutable {
        if (const auto* peer = rota.Choose(planner, tx.GetMedium().GetChannel().GetUpdate()))
        {
            Set(surface, *controller, planner.DescribeSurface(reflector, *peer));
        }
    });
}

void
GiveToEve(Surface& surface,
          const Radio& eve,
          const Transceiver& target,
          Ptr<SurfaceController> controller)
{
    FindReflector(surface, target);
    internal::Reflector& reflector = FindReflector(surface, eve);
    reflector.Give(eve, controller, [&, controller] {
        WiretapChannel& channel = target.GetMedium().GetChannel();
        const int64_t update = channel.GetUpdate();
        const ArrivalLog none;
        Listener listener(target.GetMedium(), Listener::EAVESDROPPER);
        listener.Add(eve, none);

        SurfaceProblem problem;
        problem.direct.power = target.GetTxPowerW();
        problem.phaseBits = surface.GetPhaseBits();
        problem.incident = channel.GetMatrices(target, surface);
        problem.bob = listener.GetJammedChannel(surface, update);
        problem.direct.bob = listener.GetJammedChannel(target, update);
        // That has the surface's last setting in it, which the problem adds anew.
        internal::Reflector::Add(problem.direct.bob,
                                 problem.bob,
                                 -reflector.GetPhases(update),
                                 problem.incident);
        Set(surface, *controller, std::move(problem));
    });
}

} // namespace ns3::wiretap
