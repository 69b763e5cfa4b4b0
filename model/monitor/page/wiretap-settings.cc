// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-settings.h"

#include "wiretap-page-layout.h"

#include "ns3/channel-list.h"
#include "ns3/node-list.h"
#include "ns3/object-ptr-container.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-device-trust.h"
#include "ns3/wiretap-events.h"
#include "ns3/wiretap-medium.h"
#include "ns3/wiretap-reflector.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace
{

/// The kinds of model that no attribute chooses, by the names of their base types.
const std::pair<const char*, const char*> MODELS[] = {
    {"ns3::Application", "Application"},
    {"ns3::ErrorModel", "Error model"},
    {"ns3::Ipv4RoutingProtocol", "Routing"},
    {"ns3::MobilityModel", "Mobility"},
    {"ns3::NetDevice", "Device"},
    {"ns3::PropagationDelayModel", "Propagation delay"},
    {"ns3::PropagationLossModel", "Path loss"},
    {"ns3::QueueDisc", "Queue disc"},
    {"ns3::SpectrumPropagationLossModel", "Spectrum loss"}};

/// @return whether an attribute names or numbers its object, or lists what the traffic has made
bool
IsNoSetting(const TypeId::AttributeInformation& info)
{
    static const std::set<std::string> names{"InternalQueueList",
                                             "QueueDiscClassList",
                                             "SocketList",
                                             "Stream"};
    const auto value = info.checker->Create();
    return names.count(info.name) > 0 || DynamicCast<CallbackValue>(value) ||
           DynamicCast<Mac48AddressValue>(value) ||
           info.supportLevel != TypeId::SupportLevel::SUPPORTED;
}

bool
IsOwn(const std::string& type)
{
    return type.rfind("ns3::wiretap::", 0) == 0;
}

/// @return a recipe's value of an attribute, or else the original default
std::string
FindInitial(const Recipe& recipe, const TypeId::AttributeInformation& info, std::string original)
{
    const auto given = recipe.attributes.find(info.name);
    return given != recipe.attributes.end() ? ToText(StringValue(given->second), info.checker)
                                            : std::move(original);
}

} // namespace

const std::vector<Settings::Attribute>&
Settings::ListAttributes(TypeId type)
{
    const auto [entry, isNew] = m_attributes.try_emplace(type);
    for (; isNew && type.HasParent(); type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto info = type.GetAttribute(i);
            if ((info.flags & TypeId::ATTR_GET) == 0 || !info.accessor->HasGetter() ||
                IsNoSetting(info))
            {
                continue;
            }
            const auto value = info.checker->Create();
            const bool isPointer = static_cast<bool>(DynamicCast<PointerValue>(value));
            const bool isSetting = (info.flags & TypeId::ATTR_CONSTRUCT) != 0 &&
                                   info.accessor->HasSetter() &&
                                   !DynamicCast<ObjectPtrContainerValue>(value);
            const std::string initial =
                isSetting && !isPointer ? ToText(*info.originalInitialValue, info.checker) : "";
            entry->second.push_back({info, value, isPointer, isSetting, initial});
        }
    }
    return entry->second;
}

void
Settings::Read()
{
    m_times.push_back(Simulator::Now());
    for (m_node = 0; m_node < NodeList::GetNNodes(); ++m_node)
    {
        m_visited.clear();
        for (const auto& object : ListAggregates(*NodeList::GetNode(m_node)))
        {
            Visit(object);
        }
    }
    m_node = NO_NODE;
    m_visited.clear();
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        for (const auto& object : ListAggregates(**channel))
        {
            Visit(object);
            if (const auto medium = DynamicCast<Medium>(ConstCast<Object>(object)))
            {
                VisitLinkModels(*medium);
            }
        }
        if (const auto spectrum = DynamicCast<SpectrumChannel>(*channel))
        {
            Visit(compat::GetDelayModel(*spectrum));
            Visit(spectrum->GetSpectrumPropagationLossModel());
        }
    }
    ReadDefaults();
}

void
Settings::Visit(Ptr<const Object> object, const Recipe& recipe)
{
    if (!object || !m_visited.insert(PeekPointer(object)).second)
    {
        return;
    }
    NoteModel(*object);
    const std::string owner = object->GetInstanceTypeId().GetName();
    for (const Attribute& attribute : ListAttributes(object->GetInstanceTypeId()))
    {
        const auto& info = attribute.info;
        if (info.name.rfind("Antenna", 0) == 0 && DynamicCast<const Surface>(object))
        {
            continue; // These follow from its rows and columns
        }
        if (attribute.isPointer)
        {
            if (PointerValue part; info.accessor->Get(PeekPointer(object), part))
            {
                VisitPart(owner, attribute, part.GetObject());
            }
        }
        else if (DynamicCast<ObjectPtrContainerValue>(attribute.value))
        {
            ObjectPtrContainerValue parts;
            info.accessor->Get(PeekPointer(object), parts);
            std::for_each(parts.Begin(), parts.End(), [this](auto part) { Visit(part.second); });
        }
        else if (attribute.isSetting && info.accessor->Get(PeekPointer(object), *attribute.value))
        {
            const std::string initial = FindInitial(recipe, info, attribute.initial);
            // An array overrides that attribute.
            const auto radio = info.name == "Antennas" ? DynamicCast<const Radio>(object) : nullptr;
            const std::string text = radio ? std::to_string(radio->GetAntennas())
                                           : ToText(*attribute.value, info.checker);
            Note(owner, attribute, initial, text, text != initial);
        }
    }
    if (const auto loss = DynamicCast<PropagationLossModel>(ConstCast<Object>(object)))
    {
        Visit(loss->GetNext());
    }
}

void
Settings::VisitPart(const std::string& owner, const Attribute& attribute, Ptr<const Object> part)
{
    // These are read in their own right, and lead to the rest of the network.
    if (DynamicCast<const Node>(part) || DynamicCast<const Channel>(part) ||
        DynamicCast<const NetDevice>(part))
    {
        return;
    }
    const Recipe recipe(*attribute.info.originalInitialValue);
    if (DynamicCast<const RandomVariableStream>(part))
    {
        const auto [text, isChanged] = DescribeRandom(*part, recipe);
        Note(owner, attribute, recipe.text, text, isChanged);
        return;
    }
    const std::string type = part ? GetTypeName(*part) : Recipe().type;
    // ns-3's helpers join objects by pointers that are null by default, which is no choice.
    if (attribute.isSetting && (IsOwn(owner) || recipe.type != Recipe().type))
    {
        Note(owner, attribute, recipe.text, type, type != recipe.type);
    }
    Visit(part, type == recipe.type ? recipe : Recipe());
}

void
Settings::VisitLinkModels(Medium& medium)
{
    PointerValue value;
    medium.GetChannel().GetAttribute("FadingModel", value);
    const auto common = value.Get<FadingModel>();
    const Ensemble& ensemble = medium.GetEnsemble();
    std::vector<Ptr<Radio>> radios = medium.GetTransceivers();
    radios.insert(radios.end(), medium.GetTaps().begin(), medium.GetTaps().end());
    for (const NoiseSource& source : medium.GetNoiseSources())
    {
        radios.push_back(source.radio);
    }
    for (const auto& reflector : medium.GetReflectors())
    {
        radios.emplace_back(&reflector->GetSurface());
        if (const auto controller = reflector->GetController())
        {
            const uint32_t owner = reflector->GetOwner()->GetNode()->GetId();
            m_models["Surface controller"].Add(GetTypeName(*controller) + " of node " +
                                                   std::to_string(owner),
                                               false,
                                               radios.back()->GetNode()->GetId());
            Visit(controller);
        }
    }
    for (const auto& a : radios)
    {
        for (const auto& b : radios)
        {
            if (const auto model = ensemble.GetModel(*a, *b); model != common)
            {
                m_models["Fading of single links"].Add(GetTypeName(*model),
                                                       false,
                                                       a->GetNode()->GetId());
                Visit(model);
            }
        }
    }
}

std::pair<std::string, bool>
Settings::DescribeRandom(const Object& random, const Recipe& recipe)
{
    std::string text = GetTypeName(random);
    bool isChanged = text != recipe.type;
    char separator = '[';
    for (const Attribute& attribute : ListAttributes(random.GetInstanceTypeId()))
    {
        const auto& info = attribute.info;
        if (attribute.isSetting && !attribute.isPointer &&
            info.accessor->Get(&random, *attribute.value))
        {
            const std::string value = ToText(*attribute.value, info.checker);
            const bool isOther = value != FindInitial(recipe, info, attribute.initial);
            isChanged = isChanged || isOther;
            if (isOther || info.name != "Antithetic")
            {
                text += std::exchange(separator, '|') + info.name + '=' + value;
            }
        }
    }
    return {separator == '[' ? text : text + ']', isChanged};
}

void
Settings::NoteModel(const Object& object)
{
    const TypeId type = object.GetInstanceTypeId();
    if (type.GetName() == "ns3::LoopbackNetDevice")
    {
        return;
    }
    for (const auto& [name, kind] : MODELS)
    {
        if (TypeId base; TypeId::LookupByNameFailSafe(name, &base) && type.IsChildOf(base))
        {
            m_models[kind].Add(type.GetName(), false, m_node);
        }
    }
    if (const auto* device = dynamic_cast<const NetDevice*>(&object);
        device && IsDeclaredSafe(*device))
    {
        m_models["Declared safe"].Add(type.GetName(), false, m_node);
    }
}

void
Settings::Note(const std::string& owner,
               const Attribute& attribute,
               const std::string& initial,
               const std::string& text,
               bool isChanged)
{
    m_found.insert(PeekPointer(attribute.info.accessor));
    if (attribute.isSetting && (isChanged || IsOwn(owner)))
    {
        Row& row = m_rows[{owner, attribute.info.name}];
        row.initial = initial;
        row.help = attribute.info.help;
        row.values.Add(text, isChanged, m_node);
    }
}

void
Settings::ReadDefaults()
{
    for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
    {
        const TypeId type = TypeId::GetRegistered(index);
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto info = type.GetAttribute(i);
            if (info.initialValue == info.originalInitialValue ||
                m_found.count(PeekPointer(info.accessor)) > 0)
            {
                continue;
            }
            const auto* pointer = dynamic_cast<const PointerValue*>(PeekPointer(info.initialValue));
            const Attribute attribute{info, nullptr, pointer != nullptr, true, ""};
            if (pointer)
            {
                VisitPart(type.GetName(), attribute, pointer->GetObject());
            }
            else if (!DynamicCast<const CallbackValue>(info.initialValue))
            {
                const std::string initial = ToText(*info.originalInitialValue, info.checker);
                const std::string text = ToText(*info.initialValue, info.checker);
                Note(type.GetName(), attribute, initial, text, text != initial);
            }
            m_found.erase(PeekPointer(info.accessor)); // the default may change again
        }
    }
}

Json
Settings::Write() const
{
    JsonArray models;
    for (const auto& [kind, row] : m_models)
    {
        models.push_back(Json::Record({{"kind", kind}, {"values", row.Write()}}));
    }
    JsonArray attributes;
    for (const auto& [key, row] : m_rows)
    {
        attributes.push_back(Json::Record({{"type", key.first},
                                           {"name", key.second},
                                           {"initial", row.initial},
                                           {"help", row.help},
                                           {"values", row.values.Write()}}));
    }
    JsonArray times;
    for (const Time& time : m_times)
    {
        times.emplace_back(time.GetSeconds());
    }
    return Json::Record({{"timesS", times}, {"models", models}, {"attributes", attributes}});
}

} // namespace ns3::wiretap
