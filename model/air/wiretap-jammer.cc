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

#include <algorithm>

namespace ns3::wiretap
{

/// So many changes of its power are kept before anyone has asked about the past.
constexpr int64_t LEAST_CHANGES = 64;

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
    NoiseSource source;
    source.radio = this;
    source.getPowerW = [this] { return GetTxPowerW(); };
    source.getBeams = [this]() -> const std::vector<Beams>& { return GetBeams(); };
    source.getPowerAtW = [this](int64_t update) { return GetPowerAtW(update); };
    source.steer = [this](double powerW, const auto& getFading) {
        return Steer(powerW, getFading);
    };
    source.protects = [this](const Radio& radio) {
        return std::any_of(m_protected.begin(), m_protected.end(), [&radio](const auto& own) {
            return own->GetDevice() == radio.GetDevice();
        });
    };
    Medium::AddNoiseSource(std::move(source), node, channel);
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

double
Jammer::GetPowerAtW(int64_t update) const
{
    const auto channel = GetWiretapChannel();
    if (update < channel->GetUpdate() && !m_powersW.empty())
    {
        const auto isOver = [update](const auto& change) { return change.first <= update; };
        const auto next = std::partition_point(m_powersW.begin() + 1, m_powersW.end(), isOver);
        return std::prev(next)->second;
    }
    const Time time = channel->GetUpdatePeriod() * std::max<int64_t>(update, 0);
    return time < m_startTime || (!m_stopTime.IsZero() && time >= m_stopTime) ? 0 : GetTxPowerW();
}

const std::vector<Beams>&
Jammer::GetBeams()
{
    const auto channel = GetWiretapChannel();
    if (m_beamsUpdate != channel->GetUpdate())
    {
        m_beamsUpdate = channel->GetUpdate();
        m_beams = Steer(GetPowerAtW(m_beamsUpdate), [&](const Radio& radio) {
            return channel->GetFading(*this, radio, m_beamsUpdate);
        });
    }
    return m_beams;
}

std::vector<Beams>
Jammer::Steer(double powerW, const std::function<SubbandMatrices(const Radio&)>& getFading) const
{
    if (powerW == 0)
    {
        return {};
    }
    // The fading alone has the same null space, and keeps a far receiver from being rounded away.
    SubbandMatrices stacked(GetWiretapChannel()->GetSubbands(), Eigen::MatrixXcd(0, GetAntennas()));
    for (const auto& radio : m_protected)
    {
        const SubbandMatrices fading = getFading(*radio);
        for (size_t k = 0; k < stacked.size(); ++k)
        {
            stacked[k].conservativeResize(stacked[k].rows() + fading[k].rows(), Eigen::NoChange);
            stacked[k].bottomRows(fading[k].rows()) = fading[k];
        }
    }
    return SpreadUnheard(stacked, powerW);
}

void
Jammer::Radiate()
{
    const auto channel = GetWiretapChannel();
    if (const double powerW = GetPowerAtW(channel->GetUpdate());
        m_powersW.empty() || m_powersW.back().second != powerW)
    {
        m_powersW.emplace_back(channel->GetUpdate(), powerW);
        const int64_t depth = Medium::Of(*this).GetHistory().GetDepth();
        if (static_cast<int64_t>(m_powersW.size()) > depth + LEAST_CHANGES)
        {
            m_powersW.pop_front();
        }
    }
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
