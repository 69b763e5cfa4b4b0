// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-batch-cases.h"

#include "ns3/wiretap-solution.h"

#include <algorithm>

namespace ns3::wiretap::batch
{

using internal::Refuse;
using internal::Show;

namespace
{

/// An axis of at most this length is taken for antennas without a doubt.
constexpr size_t FEW_ANTENNAS = 8;

/// @return an item of a list, as the caller would index it
std::string
NameItem(Language language, const std::string& list, size_t position)
{
    return language == Language::PYTHON ? list + "[" + Show(position) + "]"
                                        : list + "{" + Show(position + 1) + "}";
}

} // namespace

Cases::Cases(Language language, Arguments& arguments)
    : m_axes(language, arguments)
{
    m_bob = m_axes.AddChannel("bob", arguments.TakeRequired("bob"));
    TakeSurface(arguments, TakeEves(arguments));
    m_protected = TakeReceivers(arguments, "protect");
    m_harvesters = TakeReceivers(arguments, "harvest");
    m_antennas = arguments.TakeNumbers("antennas");
    CheckAntennas();
    std::vector<const Input*> channels = ListChannels();
    for (const Input& leg : m_legs)
    {
        channels.push_back(&leg);
    }
    m_axes.CheckSubbands(channels);

    m_power = m_axes.AddNumbers("power", arguments.TakeRequiredNumbers("power"));
    for (auto* receivers : {&m_protected, &m_harvesters})
    {
        for (auto& [channel, power] : *receivers)
        {
            power = m_axes.AddNumbers(power.name, std::move(power.array));
        }
    }
    m_antennaPowers = arguments.TakeNumbers("antenna_power");
    m_isReal = arguments.TakeChoice("signalling", {"complex", "real"}) == 1U;
}

bool
Cases::TakeEves(Arguments& arguments)
{
    // A list could be meant as cases, and a stack as eavesdroppers. This option tells them apart.
    Value eve = arguments.TakeRequired("eve");
    const std::optional<bool> colluding = arguments.TakeFlag("colluding");
    const Language language = m_axes.GetLanguage();
    const std::string list = language == Language::PYTHON ? "a list" : "a cell array";
    if (eve.kind != Value::Kind::LIST)
    {
        if (colluding)
        {
            Refuse("colluding is given, but an array is one eavesdropper, whose further axes are "
                   "cases; give several eavesdroppers as ",
                   list,
                   " of arrays, or leave out colluding");
        }
        m_eves.push_back(m_axes.AddChannel("eve", std::move(eve)));
        return false;
    }
    if (eve.items.empty())
    {
        Refuse("eve is empty; give an eavesdropper, with a channel of zeros if she hears nothing");
    }
    if (!colluding)
    {
        Refuse("eve is ",
               list,
               "; if it holds eavesdroppers, set colluding to say whether they pool their "
               "antennas, and if it holds cases or subbands, join them in one array of ",
               m_axes.DescribeOrder());
    }
    m_colluding = *colluding;
    for (Value& item : eve.items)
    {
        const std::string name = NameItem(language, "eve", m_eves.size());
        m_eves.push_back(m_axes.AddChannel(name, std::move(item)));
    }
    return true;
}

void
Cases::TakeSurface(Arguments& arguments, bool isList)
{
    std::optional<Value> incident = arguments.Take("surface");
    std::optional<Value> bob = arguments.Take("bob_surface");
    std::optional<Value> eve = arguments.Take("eve_surface");
    const std::optional<uint32_t> bits = arguments.TakeCount("phase_bits", 0, MAX_PHASE_BITS);
    if (!incident && !bob && !eve && !bits)
    {
        return;
    }
    if (!incident || !bob || !eve)
    {
        Refuse(!incident ? "surface"
               : !bob    ? "bob_surface"
                         : "eve_surface",
               " is missing; a surface needs surface, bob_surface and eve_surface, with zeros for "
               "a listener who does not hear it");
    }
    if ((eve->kind == Value::Kind::LIST) != isList ||
        (isList && eve->items.size() != m_eves.size()))
    {
        Refuse("eve_surface does not match eve; give ",
               isList ? "an array for each of the " + Show(m_eves.size()) + " in eve"
                      : "one array");
    }
    m_phaseBits = bits.value_or(0);
    m_legs.push_back(m_axes.AddChannel("surface", std::move(*incident)));
    m_legs.push_back(m_axes.AddChannel("bob_surface", std::move(*bob)));
    for (size_t k = 0; k < m_eves.size(); ++k)
    {
        m_legs.push_back(m_axes.AddChannel(isList ? NameItem(m_axes.GetLanguage(), "eve_surface", k)
                                                  : "eve_surface",
                                           std::move(isList ? eve->items[k] : *eve)));
    }
}

std::vector<Cases::Receiver>
Cases::TakeReceivers(Arguments& arguments, const std::string& name)
{
    std::vector<Receiver> receivers;
    if (std::optional<Value> list = arguments.Take(name))
    {
        const Language language = m_axes.GetLanguage();
        const auto isPair = [](const Value& value) { return value.items.size() == 2; };
        if (list->kind != Value::Kind::LIST ||
            !std::all_of(list->items.begin(), list->items.end(), isPair))
        {
            Refuse(name,
                   " must pair each receiver's channel with her power; give ",
                   language == Language::PYTHON ? "[(F, power)], or [(F1, power1), (F2, power2)]"
                                                : "{{F, power}}, or {{F1, power1}, {F2, power2}}");
        }
        for (Value& pair : list->items)
        {
            const std::string item = NameItem(language, name, receivers.size());
            receivers.push_back(
                {m_axes.AddChannel("the channel of " + item, std::move(pair.items[0])),
                 {"the power of " + item, std::move(pair.items[1])}});
        }
    }
    return receivers;
}

std::vector<const Input*>
Cases::ListChannels() const
{
    std::vector<const Input*> channels{&m_bob};
    for (const Input& eve : m_eves)
    {
        channels.push_back(&eve);
    }
    for (const auto* receivers : {&m_protected, &m_harvesters})
    {
        for (const Receiver& receiver : *receivers)
        {
            channels.push_back(&receiver.channel);
        }
    }
    return channels;
}

void
Cases::CheckAntennas() const
{
    const auto refuse = [this](const std::string& conflict) {
        Refuse(m_axes.Describe(m_bob),
               ", which gives ",
               Show(m_bob.rows),
               " receive and ",
               Show(m_bob.columns),
               " transmit antennas, but ",
               conflict,
               "; a channel's axes are ",
               m_axes.DescribeOrder());
    };
    if (!m_antennas.empty())
    {
        if (m_antennas.size() != 2)
        {
            Refuse("antennas is not two numbers; give Bob's receive and Alice's transmit antennas");
        }
        if (m_antennas[0] != m_bob.rows || m_antennas[1] != m_bob.columns)
        {
            refuse("antennas says " + Show(m_antennas[0]) + " and " + Show(m_antennas[1]));
        }
    }
    if (std::max(m_bob.rows, m_bob.columns) > MAX_ANTENNAS)
    {
        refuse("a node has at most " + Show(MAX_ANTENNAS));
    }
    for (const Input* channel : ListChannels())
    {
        if (channel->columns != m_bob.columns)
        {
            refuse(m_axes.Describe(*channel) + ", with " + Show(channel->columns) + " to transmit");
        }
    }
}

std::optional<std::string>
Cases::DoubtOrder() const
{
    // Cases that are mistaken for antennas show as an axis of Bob's that is longer than all others.
    const Shape& shape = m_bob.array.shape;
    const size_t longest = std::max(m_bob.rows, m_bob.columns);
    const auto isAsLong = [=](size_t length) { return length >= longest; };
    if (!m_antennas.empty() || longest <= FEW_ANTENNAS ||
        std::count_if(shape.begin(), shape.end(), isAsLong) > 1)
    {
        return std::nullopt;
    }

    // Either the arrays are in the other language's order, or each of Bob's rows is the case of one
    // antenna. Any other channel fits the latter, as one that serves all those cases.
    const size_t fromEnd = m_axes.GetLanguage() == Language::PYTHON ? 2 : 1;
    bool fitsReversed = shape.size() > 2 && shape[0] == longest;
    for (const Input* channel : ListChannels())
    {
        const Shape& own = channel->array.shape;
        fitsReversed = fitsReversed && (own.size() == 2 || own[0] == longest) &&
                       own[own.size() - fromEnd] == shape[shape.size() - fromEnd];
    }
    if (!fitsReversed && m_bob.rows != longest)
    {
        return std::nullopt;
    }
    return m_axes.Describe(m_bob) + " and was read as " + Show(m_bob.rows) + " receive and " +
           Show(m_bob.columns) + " transmit antennas. If the " + Show(longest) +
           " are cases, the rates are wrong: a channel's axes are " + m_axes.DescribeOrder() +
           ". If they are antennas, set antennas to [" + Show(m_bob.rows) + ", " +
           Show(m_bob.columns) + "]";
}

const Axes&
Cases::GetAxes() const
{
    return m_axes;
}

size_t
Cases::GetAntennas() const
{
    return m_bob.columns;
}

size_t
Cases::GetElements() const
{
    return m_legs.empty() ? 0 : m_legs[0].rows;
}

bool
Cases::IsReal() const
{
    return m_isReal;
}

void
Cases::Load(size_t index, SurfaceProblem& surface) const
{
    Problem& problem = surface.direct;
    m_axes.Load(m_bob, index, problem.bob);
    problem.eves.resize(m_eves.size());
    for (size_t eve = 0; eve < m_eves.size(); ++eve)
    {
        m_axes.Load(m_eves[eve], index, problem.eves[eve]);
    }
    problem.power = m_axes.GetNumber(m_power, index);
    problem.antennaPowers = m_antennaPowers;
    Load(m_protected, index, problem.protectedReceivers);
    Load(m_harvesters, index, problem.harvesters);
    problem.realSignalling = m_isReal;
    if (!m_legs.empty())
    {
        m_axes.Load(m_legs[0], index, surface.incident);
        m_axes.Load(m_legs[1], index, surface.bob);
        surface.eves.resize(m_eves.size());
        for (size_t eve = 0; eve < m_eves.size(); ++eve)
        {
            m_axes.Load(m_legs[2 + eve], index, surface.eves[eve]);
        }
        surface.phaseBits = m_phaseBits;
    }
    if (m_colluding)
    {
        // The checks come while a message can still tell the eavesdroppers apart.
        problem.Validate();
        if (!m_legs.empty())
        {
            surface.Validate();
            surface.eves = internal::Pool({surface.bob, surface.eves}).eves;
        }
        problem.eves = internal::Pool(problem).eves;
    }
}

void
Cases::Load(const std::vector<Receiver>& receivers,
            size_t index,
            std::vector<PowerLimit>& limits) const
{
    limits.resize(receivers.size());
    for (size_t i = 0; i < receivers.size(); ++i)
    {
        m_axes.Load(receivers[i].channel, index, limits[i].channel);
        limits[i].power = m_axes.GetNumber(receivers[i].power, index);
    }
}

} // namespace ns3::wiretap::batch
