// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-medium.h"

#include "ns3/abort.h"
#include "ns3/antenna-model.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-channel.h"
#include "ns3/wiretap-surface.h"
#include "ns3/wiretap-units.h"

#include <algorithm>
#include <iostream>

namespace ns3::wiretap
{
namespace
{

/// Tells a node's radios apart in the keys of their fading. Devices follow from FIRST_DEVICE on.
enum Slot : uint16_t
{
    TAP,
    NOISE_SOURCE,
    FIRST_DEVICE,
    SURFACE = UINT16_MAX - 1,
    SENSOR = UINT16_MAX
};

/// Antennas at which only the power matters.
class Sensor : public Radio
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::internal::Sensor")
                                .SetParent<Radio>()
                                .AddConstructor<Sensor>()
                                .HideFromDocumentation();
        return tid;
    }

    void StartRx(Ptr<SpectrumSignalParameters>) override
    {
    }
};

/// Aborts if a node has antennas on a channel that were meant to be its only ones.
void
CheckNoSensor(Ptr<Node> node, Ptr<WiretapChannel> channel)
{
    const auto sensor = node->GetObject<Sensor>();
    NS_ABORT_MSG_IF(sensor && sensor->GetWiretapChannel() == channel,
                    "Node " << node->GetId()
                            << " was given antennas of its own as a protected receiver or a "
                               "harvester; install its device or its eavesdropper before that");
}

/// @return the SNR, summed over a radio's antennas, of a power that arrives at each
double
GetArraySnr(double receivedW, const Radio& rx)
{
    return receivedW * rx.GetAntennas() / rx.GetNoisePowerW();
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(Medium);

TypeId
Medium::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::internal::Medium").SetParent<Object>().HideFromDocumentation();
    return tid;
}

Medium::Medium() = default;
Medium::~Medium() = default;

void
Medium::DoDispose()
{
    m_transceivers.clear();
    m_taps.clear();
    m_noiseSources.clear();
    m_byNode.clear();
    m_courier.reset();
    m_ensemble.reset();
    m_history.reset();
    if (!m_areWarningsCollected)
    {
        for (const auto& [kind, text] : *m_warnings)
        {
            std::cerr << "wiretap: warning: " << text << std::endl;
        }
    }
    Object::DoDispose();
}

Medium&
Medium::Of(const Radio& radio)
{
    const auto channel = radio.GetWiretapChannel();
    auto medium = channel->GetObject<Medium>();
    if (!medium)
    {
        medium = CreateObject<Medium>();
        medium->m_channel = PeekPointer(channel);
        medium->m_courier = std::make_unique<Courier>(*channel);
        channel->AggregateObject(medium);
    }
    return *medium;
}

void
Medium::Aggregate(Ptr<Radio> radio, Ptr<Node> node)
{
    const TypeId type = radio->GetInstanceTypeId();
    NS_ABORT_MSG_IF(node->GetObject<Radio>(type),
                    "Node " << node->GetId() << " already has a " << type.GetName()
                            << "; give the second one a node of its own");
    node->AggregateObject(radio);
}

void
Medium::AddTransceiver(Ptr<Receiver> radio, Ptr<Node> node, Ptr<WiretapChannel> channel)
{
    CheckNoSensor(node, channel);
    uint16_t slot = FIRST_DEVICE;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const auto other = node->GetDevice(i)->GetChannel();
        slot += other && other->GetObject<WiretapChannel>() ? 1 : 0;
    }
    channel->Attach(radio, node, slot);
    Medium& medium = Of(*radio);
    NS_ABORT_MSG_IF(medium.FindTransceiver(node),
                    "Node " << node->GetId()
                            << " already has a device on this channel; install each node once");
    channel->GetSpectrumChannel()->AddRx(radio);
    medium.m_transceivers.push_back(radio);
    medium.m_byNode[PeekPointer(node)] = radio;
    medium.m_courier->GetNeighbourhood().Add(*radio);
}

void
Medium::AddTap(Ptr<Radio> radio, Ptr<Node> node, Ptr<WiretapChannel> channel)
{
    CheckNoSensor(node, channel);
    Aggregate(radio, node);
    channel->Attach(radio, node, TAP);
    Medium& medium = Of(*radio);
    if (medium.m_taps.empty())
    {
        channel->GetSpectrumChannel()->TraceConnectWithoutContext(
            "TxSigParams",
            MakeCallback(&Medium::Tap, &medium));
    }
    medium.m_taps.push_back(radio);
    medium.m_courier->AddTap();
}

void
Medium::AddNoiseSource(NoiseSource source, Ptr<Node> node, Ptr<WiretapChannel> channel)
{
    Aggregate(source.radio, node);
    channel->Attach(source.radio, node, NOISE_SOURCE);
    Medium& medium = Of(*source.radio);
    medium.m_noiseSources.push_back(std::move(source));
}

void
Medium::AddSurface(Ptr<Surface> surface, Ptr<Node> node, Ptr<WiretapChannel> channel)
{
    Aggregate(surface, node);
    channel->Attach(surface, node, SURFACE);
    channel->AddSurface(surface);
    Medium& medium = Of(*surface);
    // By Cauchy and Schwarz, n ways in phase have at most n times the sum of their powers.
    medium.m_focus += surface->GetAntennas();
    Simulator::ScheduleNow(&Medium::CheckSurface, &medium, surface);
}

Ptr<Radio>
Medium::FindOrAddAntennas(Ptr<Node> node,
                          Ptr<WiretapChannel> channel,
                          const std::function<void(ObjectFactory&)>& configure)
{
    ObjectFactory factory;
    factory.SetTypeId(Sensor::GetTypeId());
    if (configure)
    {
        configure(factory);
    }
    const auto sensor = factory.Create<Radio>();

    std::vector<Ptr<Radio>> radios{node->GetObject<Sensor>()};
    if (const auto medium = channel->GetObject<Medium>())
    {
        radios.push_back(medium->FindTransceiver(node));
        radios.insert(radios.end(), medium->m_taps.begin(), medium->m_taps.end());
    }
    for (const auto& radio : radios)
    {
        if (radio && radio->GetNode() == node && radio->GetWiretapChannel() == channel)
        {
            NS_ABORT_MSG_IF(configure && radio->GetAntennas() != sensor->GetAntennas(),
                            "Node " << node->GetId() << " has " << radio->GetAntennas()
                                    << " antennas already, so a limit cannot give it "
                                    << sensor->GetAntennas() << "; leave out the attributes");
            return radio;
        }
    }
    Aggregate(sensor, node);
    channel->Attach(sensor, node, SENSOR);
    return sensor;
}

void
Medium::ShareAntennas(Radio& tap) const
{
    const auto owner = FindTransceiver(tap.GetNode());
    NS_ABORT_MSG_UNLESS(owner,
                        "Node " << tap.GetNode()->GetId()
                                << " has no device on this channel to listen with; install one "
                                   "before marking it untrusted");
    WiretapChannel::ShareAntennas(tap, *owner);
}

void
Medium::Tap(Ptr<SpectrumSignalParameters> signal)
{
    const auto own = DynamicCast<WiretapSignal>(signal);
    if (!own || !own->isDirect)
    {
        m_courier->WatchLosses(*signal);
    }
    if (own)
    {
        return;
    }
    for (const auto& tap : m_taps)
    {
        if (signal->txPhy->GetMobility() != tap->GetMobility())
        {
            tap->StartRx(Propagate(*signal, *tap));
        }
    }
}

Ptr<SpectrumSignalParameters>
Medium::Propagate(const SpectrumSignalParameters& signal, const Radio& rx)
{
    const auto model = signal.psd->GetSpectrumModel();
    const auto converter =
        m_converters.try_emplace(model->GetUid(), model, rx.GetRxSpectrumModel());
    const auto received = signal.Copy();
    received->psd = converter.first->second.Convert(signal.psd);
    const auto tx = signal.txPhy->GetMobility();
    if (!tx)
    {
        return received;
    }
    const auto spectrum = m_channel->GetSpectrumChannel();
    if (signal.txAntenna)
    {
        *received->psd *= FromDb(
            signal.txAntenna->GetGainDb({rx.GetMobility()->GetPosition(), tx->GetPosition()}));
    }
    if (const auto loss = spectrum->GetPropagationLossModel())
    {
        *received->psd *= FromDb(loss->CalcRxPower(0, tx, rx.GetMobility()));
    }
    if (const auto loss = spectrum->GetSpectrumPropagationLossModel())
    {
        received->psd = loss->CalcRxPowerSpectralDensity(received, tx, rx.GetMobility());
    }
    return received;
}

Courier&
Medium::GetCourier() const
{
    return *m_courier;
}

std::vector<Receiver*>
Medium::FindNear(const Radio& tx, double powerW, const Radio* receiver) const
{
    Neighbourhood& neighbourhood = m_courier->GetNeighbourhood();
    return m_channel->m_neighbours > 0 ? neighbourhood.FindNear(tx, powerW, receiver)
                                       : neighbourhood.GetAll();
}

size_t
Medium::CountNeighbours() const
{
    return m_channel->m_neighbours > 0 ? m_channel->m_neighbours : SIZE_MAX;
}

WiretapChannel&
Medium::GetChannel() const
{
    return *m_channel;
}

ChannelHistory&
Medium::GetHistory()
{
    return m_history ? *m_history : m_history.emplace(*m_channel);
}

Ensemble&
Medium::GetEnsemble()
{
    return m_ensemble ? *m_ensemble : m_ensemble.emplace(*m_channel, GetHistory());
}

void
Medium::Warn(const std::string& kind, const std::function<std::string()>& describe)
{
    if (!HasWarned(kind))
    {
        (*m_warnings)[kind] = describe();
    }
}

bool
Medium::HasWarned(const std::string& kind) const
{
    return m_warnings->count(kind) > 0;
}

void
Medium::Retract(const std::string& kind)
{
    m_warnings->erase(kind);
}

std::shared_ptr<const Medium::Warnings>
Medium::CollectWarnings()
{
    m_areWarningsCollected = true;
    return m_warnings;
}

const std::vector<Ptr<Radio>>&
Medium::GetTransceivers() const
{
    return m_transceivers;
}

const std::vector<Ptr<Radio>>&
Medium::GetTaps() const
{
    return m_taps;
}

const std::vector<NoiseSource>&
Medium::GetNoiseSources() const
{
    return m_noiseSources;
}

Ptr<Radio>
Medium::FindTransceiver(Ptr<Node> node) const
{
    const auto found = m_byNode.find(PeekPointer(node));
    return found == m_byNode.end() ? nullptr : found->second;
}

bool
Medium::IsFaint(const Radio& tx, double powerW, const Radio& rx) const
{
    return IsFaint(powerW * m_channel->GetMeanGain(tx, rx), rx);
}

bool
Medium::IsFaint(double receivedW, const Radio& rx) const
{
    return GetArraySnr(receivedW * m_focus, rx) <
           FromDb(m_channel->m_interferenceCutoffDb, m_faintSnr);
}

bool
Medium::IsOverheard(const Radio& tx, double powerW, const Radio& tap) const
{
    return IsOverheard(tx, powerW, tap, m_channel->GetMeanGain(tx, tap));
}

bool
Medium::IsOverheard(const Radio& tx, double powerW, const Radio& tap, double meanGain) const
{
    // A beam can gain as much as the number of transmit antennas.
    return GetArraySnr(powerW * meanGain * m_focus, tap) >
           FromDb(m_channel->m_eavesdropperCutoffDb, m_heardSnr) / tx.GetAntennas();
}

Time
Medium::GetDelay(const Radio& tx, const Radio& rx) const
{
    return m_courier->GetDelay(tx, rx);
}

uint64_t
Medium::GetKey(const Radio& tx, const Radio& rx) const
{
    return m_channel->GetKey(tx, rx);
}

void
Medium::Radiate(Ptr<WiretapSignal> signal, Radio& tx, const std::vector<double>& powersW) const
{
    signal->txPhy = &tx;
    signal->psd = Create<SpectrumValue>(tx.GetRxSpectrumModel());
    for (size_t k = 0; k < powersW.size(); ++k)
    {
        (*signal->psd)[k] = powersW[k] * m_channel->GetSubbands() / m_channel->GetBandwidthHz();
    }
    m_courier->Send(signal, tx);
}

} // namespace ns3::wiretap
