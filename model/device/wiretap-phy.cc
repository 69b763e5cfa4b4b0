// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-phy.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-coder.h"
#include "ns3/wiretap-draw.h"
#include "ns3/wiretap-threat.h"
#include "ns3/wiretap-units.h"

#include <numeric>

namespace ns3::wiretap
{

NS_LOG_COMPONENT_DEFINE("WiretapPhy");
NS_OBJECT_ENSURE_REGISTERED(WiretapPhy);

TypeId
WiretapPhy::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::WiretapPhy")
            .SetParent<Radio>()
            .SetGroupName("Wiretap")
            .AddConstructor<WiretapPhy>()
            .AddAttribute("TxPowerDbm",
                          "The limit on the power over all antennas and subbands.",
                          DoubleValue(20),
                          MakeDoubleAccessor(&WiretapPhy::m_txPowerDbm),
                          MakeDoubleChecker<double>(-200, 200))
            .AddAttribute("CarrierSenseDbm",
                          "The mean power at which a wiretap frame makes the medium busy.",
                          DoubleValue(-82),
                          MakeDoubleAccessor(&WiretapPhy::m_carrierSenseDbm),
                          MakeDoubleChecker<double>())
            .AddAttribute("EnergyDetectDbm",
                          "The power at which another technology's signal makes the medium busy.",
                          DoubleValue(-62),
                          MakeDoubleAccessor(&WiretapPhy::m_energyDetectDbm),
                          MakeDoubleChecker<double>())
            .AddTraceSource("FrameSent",
                            "A frame begins.",
                            MakeTraceSourceAccessor(&WiretapPhy::m_sentTrace),
                            "ns3::wiretap::Frame::SentCallback")
            .AddTraceSource("FrameReceived",
                            "A frame for this PHY was decoded.",
                            MakeTraceSourceAccessor(&WiretapPhy::m_receivedTrace),
                            "ns3::wiretap::Frame::ReceivedCallback")
            .AddTraceSource("FrameLost",
                            "A unicast frame for this PHY was not decoded.",
                            MakeTraceSourceAccessor(&WiretapPhy::m_lostTrace),
                            "ns3::wiretap::Frame::ReceivedCallback")
            .AddTraceSource("FrameLeaked",
                            "A confidential frame from this PHY was in secrecy outage.",
                            MakeTraceSourceAccessor(&WiretapPhy::m_leakedTrace),
                            "ns3::wiretap::Leak::TracedCallback");
    return tid;
}

void
WiretapPhy::DoDispose()
{
    m_onBusy = nullptr;
    m_onFrame = nullptr;
    m_lastSent = nullptr;
    Transceiver::DoDispose();
}

WiretapPhy&
WiretapPhy::Of(Radio& transceiver)
{
    return static_cast<WiretapPhy&>(transceiver);
}

void
WiretapPhy::Connect(std::function<void(Time)> onBusy,
                    std::function<void(const MacTransmission&)> onFrame)
{
    m_onBusy = std::move(onBusy);
    m_onFrame = std::move(onFrame);
}

double
WiretapPhy::GetTxPowerW() const
{
    return FromDbm(m_txPowerDbm);
}

double
WiretapPhy::GetCarrierSenseDbm() const
{
    return m_carrierSenseDbm;
}

bool
WiretapPhy::Heeds(const Transmission& transmission) const
{
    const Radio& sender = *transmission.sender;
    if (Senses(sender, transmission.powerW, transmission.receiver))
    {
        return true;
    }
    if (transmission.receiver || GetMedium().IsFaint(sender, transmission.powerW, *this))
    {
        return false;
    }
    // A broadcast that would fail even without interference leaves no trace.
    const Coder& coder = *static_cast<const MacTransmission&>(transmission).coder;
    const auto channel = GetListener().GetChannel(sender, transmission.update);
    return coder.GetCode().IsDecoded(transmission.frame, coder.MeasureBob(channel).mean);
}

WiretapPhy*
WiretapPhy::FindPeer(Mac48Address address) const
{
    for (const auto& radio : GetMedium().GetTransceivers())
    {
        if (Mac48Address::ConvertFrom(radio->GetDevice()->GetAddress()) == address)
        {
            return &Of(*radio);
        }
    }
    return nullptr;
}

void
WiretapPhy::SetMeter(Meter meter)
{
    m_meter = std::move(meter);
}

const std::optional<WiretapPhy::Meter>&
WiretapPhy::GetMeter() const
{
    return m_meter;
}

void
WiretapPhy::SetOn(bool isOn)
{
    m_isOn = isOn;
}

bool
WiretapPhy::IsOn() const
{
    return m_isOn;
}

bool
WiretapPhy::CanSend() const
{
    return m_isOn && Simulator::Now() >= m_txEnd;
}

void
WiretapPhy::ForbidJamming()
{
    m_mayJam = false;
}

bool
WiretapPhy::CanJamFor(const Transceiver& sender) const
{
    return m_isOn && m_mayJam && Senses(sender, sender.GetTxPowerW(), nullptr);
}

void
WiretapPhy::Jam(std::shared_ptr<const Solution> beams, const Radio& spared, Time duration)
{
    const auto transmission = std::make_shared<MacTransmission>();
    transmission->frame.duration = duration;
    transmission->beams = std::move(beams);
    transmission->spared = &spared;
    Begin(transmission);
    Radiate(transmission);
}

void
WiretapPhy::Begin(const std::shared_ptr<MacTransmission>& transmission)
{
    NS_ASSERT(CanSend());
    m_lastSent = transmission;
    m_previousTxEnd = m_txEnd;
    m_txStart = Simulator::Now();
    m_txEnd = m_txStart + transmission->frame.duration;
    m_onBusy(m_txEnd + transmission->reserved);
    if (m_meter)
    {
        double radiatedW = 0;
        for (const auto* all : {&transmission->beams->signal, &transmission->beams->noise})
        {
            for (const Beams& beams : *all)
            {
                radiatedW += beams.powers.sum();
            }
        }
        m_meter->onTx(m_txEnd, radiatedW);
    }
}

void
WiretapPhy::Send(const std::shared_ptr<MacTransmission>& transmission)
{
    Frame& frame = transmission->frame;
    frame.sequence = ++m_sequence;
    frame.txNode = GetNode()->GetId();
    frame.rxNode = transmission->receiver ? transmission->receiver->GetNode()->GetId() : NO_NODE;
    transmission->beams = transmission->coder->GetBeams();
    NS_LOG_INFO(frame.kind << " frame " << frame.sequence << " to node " << frame.rxNode << " at "
                           << frame.codewordRate << " bit/s/Hz for "
                           << frame.duration.As(Time::US));
    m_sentTrace(frame);
    Begin(transmission);

    // Scheduled before the signal leaves, so that leaks are known before the receiver decodes.
    if (frame.kind == FrameKind::CONFIDENTIAL)
    {
        Simulator::Schedule(frame.duration, &WiretapPhy::EndTx, this, transmission);
    }
    Radiate(transmission);
}

double
WiretapPhy::DrawInformation(const MacTransmission& transmission,
                            const InformationDensity& density,
                            const Radio& listener) const
{
    const Frame& frame = transmission.frame;
    KeyedRandom random = MakeRandom(GetMedium(),
                                    *transmission.sender,
                                    listener,
                                    static_cast<int64_t>(frame.sequence),
                                    Draw::INFORMATION);
    return transmission.coder->GetCode().DrawInformation(density, frame.channelUses, random);
}

void
WiretapPhy::EndTx(const std::shared_ptr<MacTransmission>& transmission)
{
    const Coder& coder = *transmission->coder;
    const auto measure = [&coder](const SubbandMatrices& eve) { return coder.MeasureEve(eve); };
    const auto judge = [&](const InformationDensity& density, const Radio& eve) {
        const double information = DrawInformation(*transmission, density, eve);
        const double share = coder.GetCode().GetLeakedShare(transmission->frame, information);
        NS_ABORT_MSG_UNLESS(share >= 0 && share <= 1 && !std::isnan(information),
                            coder.GetCode().GetInstanceTypeId().GetName()
                                << " gave Eve the information " << information << " and the share "
                                << share << "; return a number, and a share from 0 to 1");
        return Leak{0, information, share};
    };
    const bool mayBound = !coder.GetCode().NeedsVariance();
    const auto leaks =
        Threat::FindLeaks(GetMedium(), *transmission, measure, std::cref(judge), mayBound);
    if (!leaks.empty())
    {
        NS_LOG_INFO("Frame " << transmission->frame.sequence << " leaked to " << leaks.size()
                             << " eavesdroppers");
        m_leakedTrace(transmission->frame, leaks);
    }
}

bool
WiretapPhy::Senses(const Radio& sender, double powerW, const Radio* receiver) const
{
    const double receivedW = powerW * GetMedium().GetChannel().GetMeanGain(sender, *this);
    return receiver == this || receivedW >= FromDbm(m_carrierSenseDbm);
}

void
WiretapPhy::Reserve(Time until)
{
    m_onBusy(until);
}

void
WiretapPhy::StartRx(Ptr<SpectrumSignalParameters> signal)
{
    const auto own = DynamicCast<WiretapSignal>(signal);
    if (own && !own->transmission)
    {
        return;
    }
    const auto& arrival = LogArrival(*signal);
    if (!own)
    {
        const auto& powers = arrival.foreignPowersW;
        if (std::accumulate(powers.begin(), powers.end(), 0.0) >= FromDbm(m_energyDetectDbm))
        {
            m_onBusy(arrival.end);
        }
        return;
    }
    const auto transmission = std::static_pointer_cast<MacTransmission>(own->transmission);
    if (transmission->spared)
    {
        return; // Nobody defers to jamming
    }
    const Radio& sender = *transmission->sender;
    if (Senses(sender, transmission->powerW, transmission->receiver))
    {
        if (m_meter)
        {
            m_meter->onRx(arrival.end);
        }
        m_onBusy(arrival.end + transmission->reserved);
        // It began before our signal had reached its sender: neither could have deferred.
        if (Simulator::Now() < m_txEnd &&
            arrival.start <= m_txStart + 2 * GetMedium().GetDelay(sender, *this) + TimeStep(1))
        {
            m_lastSent->hasCollided = true;
        }
    }
    if (transmission->receiver ? transmission->receiver == this
                               : !GetMedium().IsFaint(sender, transmission->powerW, *this))
    {
        transmission->hasArrived = true;
        Simulator::Schedule(signal->duration, &WiretapPhy::EndRx, this, transmission);
    }
}

void
WiretapPhy::EndRx(const std::shared_ptr<MacTransmission>& transmission)
{
    const Frame& frame = transmission->frame;
    const Time now = Simulator::Now();
    const bool wasTransmitting =
        (m_txStart < now ? m_txEnd : m_previousTxEnd) > now - frame.duration;
    double information = 0;
    bool isDecoded = false;
    if (!wasTransmitting && m_isOn)
    {
        const Coder& coder = *transmission->coder;
        auto reception = GetListener().Receive(*transmission, false, [&coder](const auto& channel) {
            return coder.MeasureBob(channel);
        });
        information = DrawInformation(*transmission, reception.density, *this);
        isDecoded = coder.GetCode().IsDecoded(frame, information);
        transmission->measurement = {isDecoded, std::move(reception.interference)};
    }
    NS_LOG_INFO("Frame " << frame.sequence << " of node " << frame.txNode
                         << (isDecoded ? " decoded" : " lost") << " with " << information
                         << " bit/s/Hz");
    if (isDecoded)
    {
        m_receivedTrace(frame, information);
        m_onFrame(*transmission);
    }
    else if (transmission->receiver)
    {
        m_lostTrace(frame, information);
    }
}

void
WiretapPhy::Deliver(const std::shared_ptr<MacTransmission>& transmission)
{
    m_onFrame(*transmission);
}

void
WiretapPhy::NotifyOutOfRange(const Frame& frame)
{
    m_lostTrace(frame, 0);
}

} // namespace ns3::wiretap
