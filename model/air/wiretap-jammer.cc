// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-jammer.h"

#include "wiretap-medium.h"

#include "ns3/abort.h"
#include "ns3/double.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-subspace.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(Jammer);

TypeId
Jammer::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::Jammer")
            .SetParent<Radio>()
            .SetGroupName("Wiretap")
            .AddConstructor<Jammer>()
            .AddAttribute("TxPowerDbm",
                          "The power over all antennas and subbands.",
                          DoubleValue(20),
                          MakeDoubleAccessor(&Jammer::m_txPowerDbm),
                          MakeDoubleChecker<double>(-200, 200))
            .AddAttribute("StartTime",
                          "It jams from the first channel update at or after this time.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&Jammer::m_startTime),
                          MakeTimeChecker(Time(0)))
            .AddAttribute(
                "StopTime",
                "It stops for good at the first update at or after this time; 0 is never.",
                TimeValue(Time(0)),
                MakeTimeAccessor(&Jammer::m_stopTime),
                MakeTimeChecker(Time(0)));
    return tid;
}

void
Jammer::DoInitialize()
{
    Radio::DoInitialize();
    Radiate();
}

void
Jammer::DoDispose()
{
    m_protected.clear();
    Radio::DoDispose();
}

void
Jammer::Install(Ptr<Node> node, Ptr<WiretapChannel> channel)
{
    const auto getPowerW = [this] { return GetTxPowerW(); };
    const auto getBeams = [this]() -> const std::vector<Beams>& { return GetBeams(); };
    Medium::AddNoiseSource({this, getPowerW, getBeams}, node, channel);
}

void
Jammer::Protect(Ptr<NetDevice> device)
{
    const Ptr<Radio> target = device && GetWiretapChannel()
                                  ? Medium::Of(*this).FindTransceiver(device->GetNode())
                                  : nullptr;
    NS_ABORT_MSG_UNLESS(target && target->GetDevice() == device,
                        "A jammer was asked to protect a device that is not on its channel; give "
                        "one from the same WiretapHelper");
    m_protected.push_back(target);
    uint32_t antennas = 0;
    for (const auto& radio : m_protected)
    {
        antennas += radio->GetAntennas();
    }
    NS_ABORT_MSG_IF(antennas >= GetAntennas(),
                    "The jammer on node " << GetNode()->GetId() << " has " << GetAntennas()
                                          << " antennas, too few for nulls at " << antennas
                                          << " protected ones; give it at least " << antennas + 1);
}

void
Jammer::StartRx(Ptr<SpectrumSignalParameters>)
{
}

double
Jammer::GetTxPowerW() const
{
    return FromDbm(m_txPowerDbm);
}

const std::vector<Beams>&
Jammer::GetBeams()
{
    const auto channel = GetWiretapChannel();
    if (m_beamsUpdate == channel->GetUpdate())
    {
        return m_beams;
    }
    m_beamsUpdate = channel->GetUpdate();
    m_beams.clear();
    const Time time = channel->GetUpdatePeriod() * m_beamsUpdate;
    if (time < m_startTime || (!m_stopTime.IsZero() && time >= m_stopTime))
    {
        return m_beams;
    }

    // The fading alone has the same null space, and keeps a far receiver from being rounded away.
    SubbandMatrices stacked(channel->GetSubbands(), Eigen::MatrixXcd(0, GetAntennas()));
    for (const auto& radio : m_protected)
    {
        const SubbandMatrices fading = channel->GetFading(*this, *radio, m_beamsUpdate);
        for (size_t k = 0; k < stacked.size(); ++k)
        {
            stacked[k].conservativeResize(stacked[k].rows() + fading[k].rows(), Eigen::NoChange);
            stacked[k].bottomRows(fading[k].rows()) = fading[k];
        }
    }
    for (const auto& matrix : stacked)
    {
        const auto heard =
            matrix.rows() > 0 ? FindModes(matrix) : Eigen::MatrixXcd(GetAntennas(), 0);
        m_beams.push_back(SpreadOutside(heard, GetTxPowerW() / stacked.size()));
    }
    return m_beams;
}

void
Jammer::Radiate()
{
    const auto channel = GetWiretapChannel();
    const Time now = Simulator::Now();
    if (!m_stopTime.IsZero() && now >= m_stopTime)
    {
        return;
    }
    if (now >= m_startTime)
    {
        const auto signal = Create<WiretapSignal>();
        signal->duration = channel->GetTimeToUpdate();
        const uint32_t subbands = channel->GetSubbands();
        Medium::Of(*this).Radiate(signal, *this, std::vector(subbands, GetTxPowerW() / subbands));
    }
    Simulator::Schedule(channel->GetTimeToUpdate(), &Jammer::Radiate, this);
}

} // namespace ns3::wiretap
