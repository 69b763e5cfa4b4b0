// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-transceiver.h"

#include "ns3/wiretap-subspace.h"

namespace ns3::wiretap
{

void
Transceiver::DoDispose()
{
    m_log = {};
    Radio::DoDispose();
}

Medium&
Transceiver::GetMedium() const
{
    if (!m_medium)
    {
        m_medium = &Medium::Of(*this);
    }
    return *m_medium;
}

const Listener&
Transceiver::GetListener() const
{
    if (!m_listener)
    {
        m_listener.emplace(GetMedium(), Listener::RECEIVER).Add(*this, m_log);
    }
    return *m_listener;
}

std::shared_ptr<const Solution>
Transceiver::GetIsotropicBeams()
{
    if (const double powerW = GetTxPowerW(); !m_isotropic || m_isotropicW != powerW)
    {
        const uint32_t subbands = GetWiretapChannel()->GetSubbands();
        Solution beams;
        beams.signal.assign(subbands,
                            SpreadOutside(Eigen::MatrixXcd(GetAntennas(), 0), powerW / subbands));
        m_isotropic = std::make_shared<const Solution>(std::move(beams));
        m_isotropicW = powerW;
    }
    return m_isotropic;
}

const ArrivalLog::Arrival&
Transceiver::LogArrival(const SpectrumSignalParameters& signal)
{
    return m_log.Add(signal, GetMedium().GetChannel().GetUpdatePeriod());
}

void
Transceiver::Radiate(const std::shared_ptr<Transmission>& transmission)
{
    transmission->sender = this;
    transmission->powerW = GetTxPowerW();
    transmission->update = GetMedium().GetChannel().GetUpdate();

    const Solution& beams = *transmission->beams;
    std::vector<double> powersW;
    for (size_t k = 0; k < beams.signal.size(); ++k)
    {
        powersW.push_back(beams.signal[k].powers.sum() +
                          (beams.noise.empty() ? 0 : beams.noise[k].powers.sum()));
    }
    const auto signal = Create<WiretapSignal>();
    signal->duration = transmission->frame.duration;
    signal->transmission = transmission;
    GetMedium().Radiate(signal, *this, powersW);
}

} // namespace ns3::wiretap
