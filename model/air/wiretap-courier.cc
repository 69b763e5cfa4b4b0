// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-courier.h"

#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/simulator.h"
#include "ns3/single-model-spectrum-channel.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

/// The default of MaxLossDb, which stands for no limit.
constexpr double UNLIMITED_LOSS_DB = 1e9;

/// Names what a spectrum channel shows only to its subclasses.
struct Inside : SpectrumChannel
{
    using SpectrumChannel::m_gainTrace;
    using SpectrumChannel::m_maxLossDb;
    using SpectrumChannel::m_pathLossTrace;
    using SpectrumChannel::m_txSigParamsTrace;
};

} // namespace

Courier::Courier(WiretapChannel& channel)
    : m_channel(channel),
      m_spectrum(*channel.GetSpectrumChannel()),
      m_neighbourhood(channel)
{
}

Neighbourhood&
Courier::GetNeighbourhood()
{
    return m_neighbourhood;
}

void
Courier::AddTap()
{
    m_hasTap = true;
}

const ArrivalLog&
Courier::GetLog() const
{
    return m_log;
}

Time
Courier::GetDelay(const Radio& tx, const Radio& rx) const
{
    const auto model = compat::GetDelayModel(m_spectrum);
    return model ? model->GetDelay(tx.GetMobility(), rx.GetMobility()) : Time(0);
}

Time
Courier::GetLongestDelay() const
{
    return m_longestDelay;
}

bool
Courier::CanGoDirectly() const
{
    const auto* delay = PeekPointer(compat::GetDelayModel(m_spectrum));
    return m_channel.GetNeighbours() > 0 &&
           (typeid(m_spectrum) == typeid(MultiModelSpectrumChannel) ||
            typeid(m_spectrum) == typeid(SingleModelSpectrumChannel)) &&
           m_spectrum.GetNDevices() == m_neighbourhood.GetAll().size() &&
           (!delay || typeid(*delay) == typeid(ConstantSpeedPropagationDelayModel)) &&
           (m_spectrum.*(&Inside::m_pathLossTrace)).IsEmpty() &&
           (m_spectrum.*(&Inside::m_gainTrace)).IsEmpty() && !compat::HasFilter(m_spectrum);
}

void
Courier::Send(Ptr<WiretapSignal> signal, Radio& tx)
{
    const std::shared_ptr<Transmission>& transmission = signal->transmission;
    if (!CanGoDirectly())
    {
        m_spectrum.StartTx(signal);
        if (transmission && m_hasTap)
        {
            m_log.Add(*signal, m_channel.GetUpdatePeriod() + m_longestDelay, GetShielded(*signal));
        }
        return;
    }
    signal->isDirect = true;
    if (const auto& trace = m_spectrum.*(&Inside::m_txSigParamsTrace); !trace.IsEmpty())
    {
        trace(signal->Copy());
    }
    if (!transmission)
    {
        return;
    }

    const auto model = StaticCast<ConstantSpeedPropagationDelayModel>( // or null
        compat::GetDelayModel(m_spectrum));
    if (model)
    {
        // Twice the span, since the nodes move on during an update.
        const double seconds = 2 * m_neighbourhood.GetSpanM() / model->GetSpeed();
        m_longestDelay = std::max(m_longestDelay, Seconds(seconds) + TimeStep(1));
    }
    auto& arrival = m_log.Add(*signal, m_channel.GetUpdatePeriod() + m_longestDelay);
    arrival.leastGain = GetLeastGain();
    if (transmission->spared)
    {
        return; // Nobody acts on jamming
    }
    const Radio* receiver = transmission->receiver;
    for (Receiver* rx : receiver ? m_neighbourhood.FindNear(tx, transmission->powerW, receiver)
                                 : m_neighbourhood.GetAll())
    {
        if (rx != &tx && !IsShielded(arrival, *rx) && rx->Heeds(*transmission))
        {
            Simulator::ScheduleWithContext(rx->GetNode()->GetId(),
                                           GetDelay(tx, *rx),
                                           &Receiver::StartRx,
                                           rx,
                                           Ptr<SpectrumSignalParameters>(signal));
        }
    }
}

bool
Courier::LimitsLoss() const
{
    return m_spectrum.*(&Inside::m_maxLossDb) < UNLIMITED_LOSS_DB;
}

double
Courier::GetLeastGain() const
{
    return LimitsLoss() ? FromDb(-(m_spectrum.*(&Inside::m_maxLossDb))) : 0;
}

bool
Courier::Cuts(const Radio& tx, const Radio& rx) const
{
    return LimitsLoss() && m_channel.Hold(tx, rx).pathGain < GetLeastGain();
}

void
Courier::WatchLosses(const SpectrumSignalParameters& signal)
{
    if (LimitsLoss())
    {
        // The spectrum channel's own verdicts are taken, since a loss may be random.
        if (m_shielded.empty())
        {
            m_spectrum.TraceConnectWithoutContext("PathLoss",
                                                  MakeCallback(&Courier::NoteLoss, this));
        }
        m_shielded[PeekPointer(signal.txPhy)] = std::make_shared<ArrivalLog::Shielded>();
    }
}

void
Courier::NoteLoss(Ptr<const SpectrumPhy> tx, Ptr<const SpectrumPhy> rx, double lossDb)
{
    const auto shielded = m_shielded.find(PeekPointer(tx));
    if (lossDb > m_spectrum.*(&Inside::m_maxLossDb) && shielded != m_shielded.end())
    {
        shielded->second->insert(PeekPointer(rx));
    }
}

std::shared_ptr<const ArrivalLog::Shielded>
Courier::GetShielded(const SpectrumSignalParameters& signal) const
{
    const auto shielded = m_shielded.find(PeekPointer(signal.txPhy));
    return LimitsLoss() && shielded != m_shielded.end() ? shielded->second : nullptr;
}

bool
Courier::IsShielded(const ArrivalLog::Arrival& arrival, const Radio& rx) const
{
    if (arrival.leastGain > 0)
    {
        const Radio& tx = *arrival.transmission->sender;
        return &tx != &rx && m_channel.Hold(tx, rx).pathGain < arrival.leastGain;
    }
    return arrival.shielded && arrival.shielded->count(&rx) > 0;
}

} // namespace ns3::wiretap
