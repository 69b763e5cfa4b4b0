// SPDX-License-Identifier: GPL-2.0-or-later

// What a transmitter believes of the two legs of a surface.

#include "wiretap-knowledge.h"

#include "ns3/wiretap-reflector.h"

namespace ns3::wiretap
{

const Eigen::VectorXcd&
Knowledge::RecallPhases(internal::Reflector& reflector, Moment moment) const
{
    m_tx.GetMedium().SettleSurfaces();
    const int64_t now = m_tx.GetMedium().GetChannel().GetUpdate();
    return reflector.GetPhases(reflector.GetOwner() == &m_tx ? now : moment.update, moment.depth);
}

void
Knowledge::AddReflections(SubbandMatrices& channel,
                          const Listener& listener,
                          const Radio& sender,
                          Moment moment,
                          double error,
                          const internal::Reflector* without) const
{
    // These are the very estimates that a controller sees, so a plan knows no more than it does.
    const int64_t update = moment.update + moment.depth - m_lifetime;
    for (const auto& reflector : m_tx.GetMedium().GetReflectors())
    {
        if (reflector.get() == without)
        {
            continue;
        }
        const Surface& surface = reflector->GetSurface();
        SubbandMatrices outgoing = EstimateDirect(listener, surface, moment, error);
        Eigen::Index row = 0;
        for (const Radio* radio : listener.GetRadios())
        {
            for (size_t k = 0; radio->GetNode() == sender.GetNode() && k < outgoing.size(); ++k)
            {
                outgoing[k].middleRows(row, radio->GetAntennas()).setZero();
            }
            row += radio->GetAntennas();
        }
        internal::Reflector::Add(channel,
                                 outgoing,
                                 RecallPhases(*reflector, moment),
                                 EstimateIncident(sender, surface, update));
    }
}

SubbandMatrices
Knowledge::EstimateIncident(const Radio& sender, const Radio& surface, int64_t update) const
{
    const ArrivalLog none;
    Listener elements(m_tx.GetMedium(), Listener::RECEIVER);
    elements.Add(surface, none);
    SubbandMatrices incident = EstimateDirect(elements,
                                              sender,
                                              Date(update, m_imperfections.bobDelay),
                                              m_imperfections.bobError);
    // The elements add no noise, so the scale that a listener gives is taken out again.
    const double noiseW = surface.GetNoisePowerW() / static_cast<double>(incident.size());
    for (auto& matrix : incident)
    {
        matrix *= std::sqrt(noiseW);
    }
    return incident;
}

SubbandMatrices
Knowledge::EstimateReflected(internal::Reflector& reflector, int64_t update) const
{
    const auto& phases = RecallPhases(reflector, Date(update, m_imperfections.bobDelay));
    SubbandMatrices reflected = EstimateIncident(m_tx, reflector.GetSurface(), update);
    for (auto& matrix : reflected)
    {
        matrix = phases.asDiagonal() * matrix;
    }
    return reflected;
}

SurfaceProblem
Knowledge::DescribeSurface(const internal::Reflector& reflector,
                           const Transceiver& bob,
                           const std::vector<double>& measured,
                           const std::vector<Threat>& threats,
                           int64_t update) const
{
    const Surface& surface = reflector.GetSurface();
    SurfaceProblem problem;
    problem.direct.power = m_tx.GetTxPowerW();
    problem.phaseBits = surface.GetPhaseBits();
    problem.incident = EstimateIncident(m_tx, surface, update);

    const Listener& listener = bob.GetListener();
    Moment moment = Date(update, m_imperfections.bobDelay);
    double error = m_imperfections.bobError;
    Interference noise = EstimateJamming(listener, moment, error);
    noise.AddWhite(measured, 0, bob.GetAntennas());
    problem.direct.bob = noise.Whiten(Estimate(listener, m_tx, moment, error, &reflector));
    problem.bob = noise.Whiten(EstimateDirect(listener, surface, moment, error));

    moment = Date(update, m_imperfections.eveDelay);
    error = m_imperfections.eveError;
    for (const Threat& threat : threats)
    {
        const Listener& known = threat.GetKnownListener();
        if (threat.IsMatrixKnown() && !known.GetRadios().empty())
        {
            noise = EstimateJamming(known, moment, error);
            problem.direct.eves.push_back(
                noise.Whiten(Estimate(known, m_tx, moment, error, &reflector)));
            problem.eves.push_back(noise.Whiten(EstimateDirect(known, surface, moment, error)));
        }
    }
    return problem;
}

} // namespace ns3::wiretap
