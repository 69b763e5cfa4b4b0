// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-knowledge.h"

#include "wiretap-draw.h"

namespace ns3::wiretap
{

int64_t
CountUpdates(Time time, const WiretapChannel& channel)
{
    const int64_t period = channel.GetUpdatePeriod().GetTimeStep();
    return (time.GetTimeStep() + period - 1) / period;
}

Knowledge::Knowledge(const Transceiver& tx, const Imperfections& imperfections)
    : m_tx(tx),
      m_imperfections(imperfections)
{
}

SubbandMatrices
Knowledge::EstimateBob(const Transceiver& bob,
                       const std::vector<double>& measured,
                       int64_t update) const
{
    // The next interferer will come from another direction, so only the power is carried over.
    Interference interference = bob.GetListener().GetJamming();
    interference.AddWhite(measured, 0, bob.GetAntennas());
    return interference.Whiten(
        Estimate(bob.GetListener(), update, m_imperfections.bobError, m_imperfections.bobDelay));
}

void
Knowledge::AddThreat(PrecoderInput& input, const Threat& threat, int64_t update) const
{
    const Listener& known = threat.GetKnownListener();
    if (!threat.IsMatrixKnown())
    {
        input.eveMeanGains.push_back(known.GetMeanGains(m_tx));
    }
    else if (!known.GetRadios().empty())
    {
        const auto channel =
            Estimate(known, update, m_imperfections.eveError, m_imperfections.eveDelay);
        input.problem.eves.push_back(known.GetJamming().Whiten(channel));
    }
}

SubbandMatrices
Knowledge::Estimate(const Listener& listener, int64_t update, double error, Time delay) const
{
    const Medium& medium = m_tx.GetMedium();
    update -= CountUpdates(delay, medium.GetChannel());
    SubbandMatrices channel = listener.GetChannel(m_tx, update);
    if (error > 0)
    {
        KeyedRandom random =
            MakeRandom(medium, m_tx, *listener.GetRadios().front(), update, Draw::ESTIMATION);
        const Eigen::VectorXd deviations = (error * listener.GetMeanGains(m_tx)).cwiseSqrt();
        for (auto& matrix : channel)
        {
            matrix *= std::sqrt(1 - error);
            matrix += deviations.asDiagonal() * random.GetGaussian(matrix.rows(), matrix.cols());
        }
    }
    return channel;
}

} // namespace ns3::wiretap
