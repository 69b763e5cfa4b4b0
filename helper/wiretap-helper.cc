// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-helper.h"

#include "wiretap-three-gpp.h"

#include "ns3/abort.h"
#include "ns3/boolean.h"
#include "ns3/channel-list.h"
#include "ns3/double.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/pointer.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/wiretap-device-trust.h"
#include "ns3/wiretap-mac.h"
#include "ns3/wiretap-medium.h"
#include "ns3/wiretap-net-device.h"
#include "ns3/wiretap-reflector.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

/// @return the simulation's monitor, or null
Ptr<SecrecyMonitor>
FindMonitor()
{
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        if (const auto monitor = (*channel)->GetObject<SecrecyMonitor>())
        {
            return monitor;
        }
    }
    return nullptr;
}

/// Each helper makes its own channel, and radios on different channels never hear each other.
void
CheckForStrandedRadios()
{
    std::vector<Ptr<Medium>> media;
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        if (const auto medium = (*channel)->GetObject<Medium>())
        {
            media.push_back(medium);
        }
    }
    for (const auto& medium : media)
    {
        if (media.size() < 2 || medium->GetTransceivers().size() >= 2)
        {
            continue;
        }
        const Ptr<Radio> radio = !medium->GetTransceivers().empty()
                                     ? medium->GetTransceivers().front()
                                 : !medium->GetTaps().empty() ? medium->GetTaps().front()
                                 : !medium->GetNoiseSources().empty()
                                     ? medium->GetNoiseSources().front().radio
                                     : Ptr<Radio>(&medium->GetReflectors().front()->GetSurface());
        NS_ABORT_MSG("The " << radio->GetInstanceTypeId().GetName() << " of node "
                            << radio->GetNode()->GetId()
                            << " is on a wiretap channel without a link, which a second or a "
                               "copied WiretapHelper made; install all with one helper, or give "
                               "the second SetSpectrumChannel(first.GetChannel()->"
                               "GetSpectrumChannel())");
    }
}

} // namespace

WiretapHelper::WiretapHelper()
{
    m_channelFactory.SetTypeId(WiretapChannel::GetTypeId());
    m_phyFactory.SetTypeId(WiretapPhy::GetTypeId());
    m_macFactory.SetTypeId(WiretapMac::GetTypeId());
    m_plannerFactory.SetTypeId(Planner::GetTypeId());
    m_queueFactory.SetTypeId(TxQueue::GetTypeId());
}

WiretapHelper::~WiretapHelper() = default;

ObjectFactory
WiretapHelper::MakeFactory(const std::string& type, TypeId base)
{
    TypeId found;
    NS_ABORT_MSG_UNLESS(
        TypeId::LookupByNameFailSafe(type, &found) && found.IsChildOf(base) &&
            found.HasConstructor(),
        type << " is no " << base.GetName() << " that can be made by name; give "
             << "a whole TypeId, such as ns3::wiretap::RicianFadingModel, or an object");
    return ObjectFactory(type);
}

void
WiretapHelper::CheckNoChannel(const std::string& setting)
{
    NS_ABORT_MSG_IF(
        m_channel,
        setting << " comes too late, since the channel exists; set it before installing anything");
}

void
WiretapHelper::SetSpectrumChannel(Ptr<SpectrumChannel> spectrum)
{
    CheckNoChannel("The spectrum channel");
    m_spectrum = spectrum;
}

void
WiretapHelper::SetChannelAttribute(const std::string& name, const AttributeValue& value)
{
    CheckNoChannel(name);
    m_channelFactory.Set(name, value);
    m_hasChannelSettings = true;
}

void
WiretapHelper::SetFadingModel(Ptr<FadingModel> model)
{
    SetChannelAttribute("FadingModel", PointerValue(model));
    m_threeGppScenario.clear();
}

void
WiretapHelper::SetThreeGppScenario(const std::string& scenario)
{
    CheckNoChannel(scenario);
    m_threeGppScenario = scenario;
    m_hasChannelSettings = true;
}

Ptr<WiretapChannel>
WiretapHelper::GetChannel()
{
    if (!m_channel && m_spectrum && m_spectrum->GetObject<WiretapChannel>())
    {
        NS_ABORT_MSG_IF(m_hasChannelSettings,
                        "Another helper has set up this spectrum channel already; give its "
                        "attributes and fading to that one");
        m_channel = m_spectrum->GetObject<WiretapChannel>();
    }
    if (m_channel)
    {
        return m_channel;
    }

    m_channel = m_channelFactory.Create<WiretapChannel>();
    const double frequencyHz = m_channel->m_frequencyHz;
    if (!m_spectrum)
    {
        m_spectrum = CreateObject<MultiModelSpectrumChannel>();
        m_spectrum->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
        if (m_threeGppScenario.empty())
        {
            // Free space up to 1 m
            const auto loss = CreateObject<LogDistancePropagationLossModel>();
            loss->SetReference(1, 20 * std::log10(4 * M_PI * frequencyHz / SPEED_OF_LIGHT));
            m_spectrum->AddPropagationLossModel(loss);
        }
    }
    if (!m_threeGppScenario.empty())
    {
        m_channel->m_fadingModel = AddThreeGpp(*m_spectrum, m_threeGppScenario, frequencyHz);
    }
    m_spectrum->AggregateObject(m_channel);
    Simulator::ScheduleNow(&CheckForStrandedRadios);
    return m_channel;
}

void
WiretapHelper::SetPrecoder(const PrecoderHelper& precoder)
{
    m_precoder = precoder;
}

void
WiretapHelper::SetPhyAttribute(const std::string& name, const AttributeValue& value)
{
    m_phyFactory.Set(name, value);
}

void
WiretapHelper::SetMacAttribute(const std::string& name, const AttributeValue& value)
{
    m_macFactory.Set(name, value);
}

void
WiretapHelper::SetPlannerAttribute(const std::string& name, const AttributeValue& value)
{
    m_plannerFactory.Set(name, value);
    if (name == "Precoder")
    {
        m_precoder.reset();
        m_hasPrecoderAttribute = true;
    }
}

void
WiretapHelper::SetQueueAttribute(const std::string& name, const AttributeValue& value)
{
    m_queueFactory.Set(name, value);
}

void
WiretapHelper::SetClassifier(Classifier classifier)
{
    m_classifier = classifier;
}

void
WiretapHelper::SetIdeal()
{
    SetMacAttribute("Ideal", BooleanValue(true));
    SetPlannerAttribute("RateMarginDb", DoubleValue(0));
    SetPlannerAttribute("MarginStepDb", DoubleValue(0));
}

bool
WiretapHelper::HasDefaultPrecoder() const
{
    TypeId::AttributeInformation attribute;
    Planner::GetTypeId().LookupAttributeByName("Precoder", &attribute);
    return !m_hasPrecoderAttribute && attribute.initialValue == attribute.originalInitialValue;
}

Ptr<WiretapNetDevice>
WiretapHelper::Cast(Ptr<NetDevice> device)
{
    const auto own = DynamicCast<WiretapNetDevice>(device);
    NS_ABORT_MSG_UNLESS(
        own,
        "A device is no WiretapNetDevice; give one that WiretapHelper::Install returned");
    return own;
}

NetDeviceContainer
WiretapHelper::Install(const NodeContainer& nodes)
{
    const auto monitor = FindMonitor();
    NS_ABORT_MSG_IF(
        monitor && monitor->m_hasStarted,
        "The monitor has started and would miss new devices; install them before Simulator::Run()");
    NetDeviceContainer devices;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        const auto eve = (*node)->GetObject<Eavesdropper>();
        NS_ABORT_MSG_IF(eve && !eve->GetWiretapChannel(),
                        "Node " << (*node)->GetId()
                                << " was marked untrusted before it had antennas to listen with; "
                                   "install its wiretap device first");
        const auto phy = m_phyFactory.Create<WiretapPhy>();
        const auto planner = m_plannerFactory.Create<Planner>();
        StringValue modulation;
        planner->GetAttribute("Modulation", modulation);
        if (m_precoder || (modulation.Get() != "Gaussian" && HasDefaultPrecoder()))
        {
            const auto precoder = m_precoder ? *m_precoder : PrecoderHelper("ParallelStreams");
            planner->SetAttribute("Precoder", PointerValue(precoder.Create()));
        }
        const auto device = CreateObject<WiretapNetDevice>();
        device->SetAddress(Mac48Address::Allocate());
        device->SetClassifier(m_classifier);
        device->Assemble(phy,
                         m_macFactory.Create<WiretapMac>(),
                         planner,
                         m_queueFactory.Create<TxQueue>());
        Medium::AddTransceiver(phy, *node, GetChannel());
        (*node)->AddDevice(device);
        devices.Add(device);
    }
    return devices;
}

std::vector<Ptr<Eavesdropper>>
WiretapHelper::AddEavesdroppers(const NodeContainer& nodes,
                                const ObjectFactory& factory,
                                bool isUntrusted)
{
    std::vector<Ptr<Eavesdropper>> eavesdroppers;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        eavesdroppers.emplace_back(factory.Create<Eavesdropper>())
            ->Install(*node, GetChannel(), isUntrusted);
    }
    Simulator::ScheduleNow(&CheckForStrandedRadios);
    return eavesdroppers;
}

std::vector<Ptr<Jammer>>
WiretapHelper::AddJammers(const NodeContainer& nodes, const ObjectFactory& factory)
{
    std::vector<Ptr<Jammer>> jammers;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        jammers.emplace_back(factory.Create<Jammer>())->Install(*node, GetChannel());
    }
    return jammers;
}

void
WiretapHelper::MarkSafe(const NetDeviceContainer& devices)
{
    std::for_each(devices.Begin(), devices.End(), &DeclareSafe);
}

Ptr<SecrecyMonitor>
WiretapHelper::InstallMonitor()
{
    auto monitor = FindMonitor();
    if (!monitor)
    {
        monitor = CreateObject<SecrecyMonitor>();
        GetChannel()->AggregateObject(monitor);
        monitor->Install();
    }
    return monitor;
}

int64_t
WiretapHelper::AssignStreams(const NetDeviceContainer& devices, int64_t stream)
{
    // The channel comes first, so that its fading does not depend on the number of devices.
    int64_t next = stream + GetChannel()->AssignStreams(stream);
    std::set<Ptr<WiretapChannel>> covered{GetChannel()};
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        if (const auto own = DynamicCast<WiretapNetDevice>(*device))
        {
            if (const auto channel = own->GetPhy()->GetWiretapChannel();
                covered.insert(channel).second)
            {
                next += channel->AssignStreams(next);
            }
            next += own->m_mac->AssignStreams(next);
        }
    }
    return next - stream;
}

} // namespace ns3::wiretap
