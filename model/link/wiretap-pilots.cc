// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-pilots.h"

#include "wiretap-draw.h"

#include "ns3/abort.h"
#include "ns3/wiretap-threat.h"

namespace ns3::wiretap
{

Pilots::Pilots(const Transceiver& alice, const Transceiver& bob, uint32_t symbols)
    : m_alice(alice),
      m_bob(bob),
      m_symbols(symbols)
{
    NS_ABORT_MSG_IF(symbols < bob.GetAntennas(),
                    symbols << " Pilots cannot tell apart the " << bob.GetAntennas()
                            << " antennas of node " << bob.GetNode()->GetId()
                            << "; use at least as many");
}

Time
Pilots::GetDuration(uint32_t symbols, const WiretapChannel& channel)
{
    return Seconds(1.0 * symbols * channel.GetSubbands() / channel.GetBandwidthHz());
}

double
Pilots::GetAmplitude(const Radio& sender, double powerW) const
{
    return std::sqrt(m_symbols * powerW / sender.GetAntennas() / m_alice.GetNoisePowerW());
}

SubbandMatrices
Pilots::Estimate(const SubbandMatrices& channel, const Interference& jamming, Moment moment) const
{
    Medium& medium = m_alice.GetMedium();
    auto& history = medium.GetHistory();
    const Eigen::Index antennas = m_alice.GetAntennas();
    const Eigen::Index sequences = m_bob.GetAntennas();

    // Column j is what she gets on Bob's sequence j, and its entries have this mean power.
    const double unit = std::sqrt(m_bob.GetNoisePowerW() / static_cast<double>(channel.size()));
    const double amplitude = GetAmplitude(m_bob, m_bob.GetTxPowerW());
    const double wanted = amplitude * amplitude * history.GetLoss(m_alice, m_bob, moment).meanGain;
    Eigen::VectorXd powers = Eigen::VectorXd::Constant(sequences, wanted);
    SubbandMatrices heard;
    for (const auto& matrix : channel)
    {
        heard.emplace_back(amplitude * unit * matrix.transpose());
    }
    for (const auto& [eve, ratio] : Threat::FindPilotAttackers(medium, m_alice, m_bob))
    {
        // Her antennas take the sequences in turn.
        const double strength = GetAmplitude(*eve, ratio * m_bob.GetTxPowerW());
        const SubbandMatrices matrices = history.GetMatrices(m_alice, *eve, moment);
        for (Eigen::Index i = 0; i < eve->GetAntennas(); ++i)
        {
            powers[i % sequences] +=
                strength * strength * history.GetLoss(m_alice, *eve, moment).meanGain;
            for (size_t k = 0; k < heard.size(); ++k)
            {
                heard[k].col(i % sequences) += strength * matrices[k].row(i).transpose();
            }
        }
    }

    KeyedRandom random = MakeRandom(medium, m_alice, m_bob, moment.update, Draw::PILOTS);
    heard = jamming.Whiten(std::move(heard));
    for (auto& matrix : heard)
    {
        matrix += random.GetGaussian(antennas, sequences);
    }

    // With W whitening the jamming, the MMSE estimate from u is wanted × Wᴴ(power WWᴴ + I)⁻¹u.
    const Eigen::MatrixXcd identity =
        Eigen::MatrixXcd::Identity(antennas, jamming.IsEmpty() ? 0 : antennas);
    const SubbandMatrices whitening = jamming.Whiten({channel.size(), identity});
    SubbandMatrices estimate(channel.size(), Eigen::MatrixXcd(sequences, antennas));
    for (Eigen::Index j = 0; j < sequences; ++j)
    {
        for (size_t k = 0; k < channel.size(); ++k)
        {
            Eigen::VectorXcd filtered = heard[k].col(j) / (1 + powers[j]);
            if (!jamming.IsEmpty())
            {
                Interference all(1, antennas);
                all.Add({whitening[k]},
                        {{identity, Eigen::VectorXd::Constant(antennas, powers[j])}});
                Eigen::MatrixXcd both(antennas, antennas + 1);
                both << whitening[k], heard[k].col(j);
                both = all.Whiten({both})[0];
                filtered = both.leftCols(antennas).adjoint().lazyProduct(both.col(antennas));
            }
            estimate[k].row(j) = wanted / (amplitude * unit) * filtered.transpose();
        }
    }
    return estimate;
}

} // namespace ns3::wiretap
