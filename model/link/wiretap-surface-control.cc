// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-control.h"

#include "ns3/abort.h"
#include "ns3/wiretap-algebra.h"
#include "ns3/wiretap-or-abort.h"
#include "ns3/wiretap-reflector.h"
#include "ns3/wiretap-solver.h"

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

/// @return a factor of the covariance with which a transmitter would water-fill to some receivers
SubbandMatrices
ExpectBeams(const Transceiver& tx, const std::vector<const Transceiver*>& peers)
{
    const WiretapChannel& channel = tx.GetMedium().GetChannel();
    SubbandMatrices factors(channel.GetSubbands(), Eigen::MatrixXcd(tx.GetAntennas(), 0));
    for (const Transceiver* peer : peers)
    {
        const Problem problem{peer->GetListener().GetJammedChannel(tx, channel.GetUpdate()),
                              {},
                              tx.GetTxPowerW() / static_cast<double>(peers.size())};
        const Solution solution = OrAbort([&problem] { return SolveWaterFilling(problem); });
        for (size_t k = 0; k < factors.size(); ++k)
        {
            const Beams& beams = solution.signal[k];
            factors[k] = internal::Join(factors[k],
                                        beams.directions * beams.powers.cwiseSqrt().asDiagonal());
        }
    }
    return factors;
}

/// Whose turn it is at one transmitter's surface.
class Rota
{
  public:
    /// @return the next link, if there is one and the period is new
    const Transceiver* Choose(const Planner& planner, int64_t update)
    {
        const int64_t period = update / planner.GetPeriod();
        if (std::exchange(m_period, period) == period)
        {
            return nullptr;
        }
        // A link that the MAC passed over keeps its turn once, which brings the two into step.
        const int64_t since = std::exchange(m_since, update);
        if (m_last && !m_isRepeat && planner.WasPassedOver(*m_last, since))
        {
            m_isRepeat = true;
            return m_last;
        }
        m_isRepeat = false;
        const auto peers = planner.FindBusyLinks();
        const auto next = std::find_if(peers.begin(), peers.end(), [this](const Transceiver* peer) {
            return !m_last || peer->GetNode()->GetId() > m_last->GetNode()->GetId();
        });
        return m_last = next != peers.end() ? *next : peers.empty() ? nullptr : peers.front();
    }

  private:
    int64_t m_period{-1};               ///< The last in which it was asked
    const Transceiver* m_last{nullptr}; ///< The receiver whose turn it was
    int64_t m_since{0};                 ///< The update in which that began
    bool m_isRepeat{false};             ///< Whether it was a second turn
};

} // namespace

void
GiveToPlanner(Surface& surface, Planner& planner, Ptr<SurfaceController> controller)
{
    const Transceiver& tx = planner.GetTransmitter();
    internal::Reflector& reflector = FindReflector(surface, tx);
    const std::string owner = std::to_string(tx.GetNode()->GetId());
    tx.GetMedium().Warn("idle surface " + owner, [&owner] {
        return "Node " + owner +
               " has not set its surface, since it has sent nothing. Give a surface to the "
               "sender of a link.";
    });
    reflector.Give(tx, controller, [&, controller, owner, rota = Rota()]() mutable {
        if (const auto* peer = rota.Choose(planner, tx.GetMedium().GetChannel().GetUpdate()))
        {
            tx.GetMedium().Retract("idle surface " + owner);
            Set(surface, *controller, planner.DescribeSurface(reflector, *peer));
        }
    });
}

void
GiveToEve(Surface& surface,
          const Radio& eve,
          const Planner& planner,
          Ptr<SurfaceController> controller)
{
    const Transceiver& target = planner.GetTransmitter();
    FindReflector(surface, target);
    internal::Reflector& reflector = FindReflector(surface, eve);
    // One antenna on one subband has no beams to guess.
    if (Medium& medium = target.GetMedium();
        target.GetAntennas() > 1 || medium.GetChannel().GetSubbands() > 1)
    {
        const std::string owner = std::to_string(eve.GetNode()->GetId());
        medium.Warn("guessed beams " + owner, [&owner] {
            return "The eavesdropper on node " + owner +
                   " sets her surface for a guess at the sender's beams, and could learn more "
                   "with a better one. Report the results as secrecy against this one attack.";
        });
    }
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
        // She cannot choose the covariance, so the beams that she expects become the antennas.
        if (const auto peers = planner.FindBusyLinks(); !peers.empty())
        {
            const SubbandMatrices beams = ExpectBeams(target, peers);
            Eigen::Index most = 1;
            for (const auto& factor : beams)
            {
                most = std::min<Eigen::Index>(std::max(most, factor.cols()), MAX_ANTENNAS);
            }
            for (size_t k = 0; k < beams.size(); ++k)
            {
                Eigen::MatrixXcd factor = beams[k];
                factor.conservativeResizeLike(Eigen::MatrixXcd::Zero(target.GetAntennas(), most));
                problem.incident[k] = internal::Product(problem.incident[k], factor);
                problem.direct.bob[k] = internal::Product(problem.direct.bob[k], factor);
            }
            problem.direct.power = static_cast<double>(most * beams.size());
        }
        Set(surface, *controller, std::move(problem));
    });
}

} // namespace ns3::wiretap
