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

SubbandMatrices
Knowledge::RecallReflections(const Radio& sender,
                             const Radio& rx,
                             Moment moment,
                             const internal::Reflector* without) const
{
    Medium& medium = m_tx.GetMedium();
    SubbandMatrices sum(medium.GetChannel().GetSubbands(),
                        Eigen::MatrixXcd::Zero(rx.GetAntennas(), sender.GetAntennas()));
    for (const auto& reflector : medium.GetReflectors())
    {
        if (reflector.get() != without && sender.GetNode() != rx.GetNode())
        {
            const Surface& surface = reflector->GetSurface();
            internal::Reflector::Add(sum,
                                     medium.GetHistory().GetMatrices(surface, rx, moment),
                                     RecallPhases(*reflector, moment),
                                     medium.GetHistory().GetMatrices(sender, surface, moment));
        }
    }
    return sum;
}

SubbandMatrices
Knowledge::EstimateIncident(const Radio& surface, int64_t update) const
{
    const ArrivalLog none;
    Listener elements(m_tx.GetMedium(), Listener::RECEIVER);
    elements.Add(surface, none);
    SubbandMatrices incident =
        Estimate(elements, m_tx, Date(update, m_imperfections.bobDelay), m_imperfections.bobError);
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
    SubbandMatrices reflected = EstimateIncident(reflector.GetSurface(), update);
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
    problem.incident = EstimateIncident(surface, update);

    const Listener& listener = bob.GetListener();
    Moment moment = Date(update, m_imperfections.bobDelay);
    double error = m_imperfections.bobError;
    Interference noise = EstimateJamming(listener, moment, error);
    noise.AddWhite(measured, 0, bob.GetAntennas());
    problem.direct.bob = noise.Whiten(Estimate(listener, m_tx, moment, error, &reflector));
    problem.bob = noise.Whiten(Estimate(listener, surface, moment, error));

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
            problem.eves.push_back(noise.Whiten(Estimate(known, surface, moment, error)));
        }
    }
    return problem;
}

} // namespace ns3::wiretap
