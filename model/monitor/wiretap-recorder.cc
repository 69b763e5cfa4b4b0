// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-recorder.h"

#include "ns3/node.h"
#include "ns3/wiretap-channel.h"
#include "ns3/wiretap-medium.h"
#include "ns3/wiretap-or-abort.h"

namespace ns3::wiretap
{

Recorder::Recorder(const std::string& prefix, Ptr<Radio> tx, std::vector<Ptr<Radio>> listeners)
    : m_tx(tx),
      m_listeners(std::move(listeners))
{
    OrAbort([&] {
        const uint32_t antennas = tx->GetAntennas();
        for (size_t i = 0; i < m_listeners.size(); ++i)
        {
            const std::string name = i == 0 ? "bob" : i == 1 ? "eve" : "eve" + std::to_string(i);
            m_files.emplace_back(prefix + '.' + name + ".npy",
                                 m_listeners[i]->GetAntennas(),
                                 antennas);
        }
        m_files.emplace_back(prefix + ".gains.npy", 1, m_listeners.size());
        m_files.emplace_back(prefix + ".covariance.npy", antennas, antennas);
        m_files.emplace_back(prefix + ".noise.npy", antennas, antennas);
    });
}

void
Recorder::OnUpdate(const PrecoderUpdate& update)
{
    if (update.rxNode == m_listeners.front()->GetNode()->GetId())
    {
        OrAbort([&] { Append(*update.solution); });
    }
}

void
Recorder::Append(const Solution& solution)
{
    const auto channel = m_tx->GetWiretapChannel();
    const uint32_t subbands = channel->GetSubbands();
    Eigen::MatrixXcd gains(subbands, m_listeners.size());
    auto file = m_files.begin();
    for (Eigen::Index i = 0; i < gains.cols(); ++i, ++file)
    {
        const Radio& rx = *m_listeners[i];
        SubbandMatrices fading = channel->GetFading(*m_tx, rx, channel->GetUpdate());
        const SubbandMatrices matrices = channel->GetMatrices(*m_tx, rx);
        const double meanGain = channel->GetMeanGain(*m_tx, rx);
        for (uint32_t k = 0; k < subbands; ++k)
        {
            if (meanGain > 0 && !Medium::Of(rx).GetReflectors().empty())
            {
                fading[k] = matrices[k] / std::sqrt(meanGain); // All the ways together
            }
            file->Append(fading[k]);
            const double reference = fading[k].squaredNorm() * rx.GetNoisePowerW() / subbands;
            gains(k, i) = reference > 0 ? matrices[k].squaredNorm() / reference : 0;
        }
    }
    NpyWriter& gainFile = *file++;
    NpyWriter& signalFile = *file++;
    NpyWriter& noiseFile = *file;
    const auto covariance = [this](const std::vector<Beams>& beams,
                                   uint32_t k) -> Eigen::MatrixXcd {
        if (beams.empty() || beams[k].powers.size() == 0)
        {
            return Eigen::MatrixXcd::Zero(m_tx->GetAntennas(), m_tx->GetAntennas());
        }
        return beams[k].GetCovariance();
    };
    for (uint32_t k = 0; k < subbands; ++k)
    {
        gainFile.Append(gains.row(k));
        signalFile.Append(covariance(solution.signal, k));
        noiseFile.Append(covariance(solution.noise, k));
    }
}

void
Recorder::Commit()
{
    for (NpyWriter& file : m_files)
    {
        OrAbort([&file] { file.Commit(); });
    }
}

} // namespace ns3::wiretap
