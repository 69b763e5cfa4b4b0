// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-auditor.h"

#include "../wiretap-scenario.h"

#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

namespace ns3::wiretap::test
{
namespace
{

// A word is these three bytes, its flow, and its index in four bytes of seven bits.
constexpr std::array<uint8_t, 3> MAGIC{0xf7, 0xe9, 0xd3};

std::vector<uint8_t>
GetBytes(const Packet& packet)
{
    std::vector<uint8_t> bytes(packet.GetSize());
    packet.CopyData(bytes.data(), packet.GetSize());
    return bytes;
}

/// @return the flow and the index of each word among some bytes
std::set<std::pair<uint32_t, uint32_t>>
FindWords(const std::vector<uint8_t>& bytes)
{
    std::set<std::pair<uint32_t, uint32_t>> words;
    for (size_t i = 0; i + Auditor::WORD_BYTES <= bytes.size(); ++i)
    {
        if (const uint8_t* word = &bytes[i]; std::equal(MAGIC.begin(), MAGIC.end(), word))
        {
            words.emplace(word[3], word[4] << 21 | word[5] << 14 | word[6] << 7 | word[7]);
        }
    }
    return words;
}

} // namespace

uint32_t
Auditor::AddFlow(uint32_t source, uint32_t sink, uint32_t datagramBytes)
{
    m_flows.push_back({source, sink, std::max(1U, datagramBytes / WORD_BYTES)});
    return m_flows.size() - 1;
}

Ptr<Packet>
Auditor::MakePayload(uint32_t flow, uint32_t bytes)
{
    std::vector<uint8_t> payload;
    while (payload.size() < bytes)
    {
        const uint32_t index = m_flows[flow].sentWords++;
        for (const uint8_t byte : MAGIC)
        {
            payload.push_back(byte);
        }
        payload.push_back(flow);
        for (const int shift : {21, 14, 7, 0})
        {
            payload.push_back(index >> shift & 0x7f);
        }
    }
    return Create<Packet>(payload.data(), payload.size());
}

void
Auditor::Receive(uint32_t flow, const Packet& packet)
{
    const auto bytes = GetBytes(packet);
    m_flows[flow].received.insert(m_flows[flow].received.end(), bytes.begin(), bytes.end());
}

void
Auditor::Hold(uint32_t node, const Packet& packet, bool isHeld)
{
    for (const auto& [number, index] : FindWords(GetBytes(packet)))
    {
        auto& holders = m_flows.at(number).holders;
        holders[index] = node;
        if (!isHeld)
        {
            holders.erase(index);
        }
    }
}

void
Auditor::Search(const Packet& packet, uint32_t node)
{
    for (const auto& [number, index] : FindWords(GetBytes(packet)))
    {
        Flow& flow = m_flows.at(number);
        flow.knowers[index / flow.unitWords].insert(node);
    }
}

void
Auditor::Watch(Ptr<NetDevice> device, bool isEncrypted)
{
    const uint32_t node = device->GetNode()->GetId();
    const auto receive = [this, node](Ptr<const Packet> packet) { Search(*packet, node); };
    const auto show = [this](const Frame& frame, uint32_t to) {
        for (const Fragment& fragment : frame.fragments)
        {
            Search(*fragment.packet, to);
        }
    };
    if (const auto own = DynamicCast<WiretapNetDevice>(device))
    {
        Listen<const HopPacket&>(own->GetMac(), "PacketDelivered", [this](const HopPacket& hop) {
            for (const auto& [number, index] : FindWords(GetBytes(*hop.packet)))
            {
                if (Flow& flow = m_flows.at(number); hop.kind == FrameKind::CONFIDENTIAL)
                {
                    flow.crossed.insert(index / flow.unitWords);
                }
            }
        });
        Listen<const Frame&>(own->GetPhy(), "FrameSent", [show, node](const Frame& frame) {
            show(frame, frame.kind == FrameKind::CONFIDENTIAL ? node : EVERYBODY);
        });
        Listen<const Frame&, double>(
            own->GetPhy(),
            "FrameReceived",
            [show, node](const Frame& frame, double) { show(frame, node); });
        Listen<const Frame&, const std::vector<Leak>&>(
            own->GetPhy(),
            "FrameLeaked",
            [show](const Frame& frame, const std::vector<Leak>& leaks) {
                for (const Leak& leak : leaks)
                {
                    show(frame, leak.eveNode);
                }
            });
    }
    else if (const auto wifi = DynamicCast<WifiNetDevice>(device))
    {
        Listen<Ptr<const Packet>>(wifi->GetMac(), "MacRx", receive);
        Listen<Ptr<const Packet>, double>(
            wifi->GetPhy(),
            "PhyTxBegin",
            [this, to = isEncrypted ? node : EVERYBODY](Ptr<const Packet> packet, double) {
                Search(*packet, to);
            });
    }
    else
    {
        Listen<Ptr<const Packet>>(device, "PromiscSniffer", receive);
    }
}

void
Auditor::Distrust(uint32_t node, uint32_t group)
{
    m_groups[node] = group;
}

bool
Auditor::Tells(uint32_t node, uint32_t eve) const
{
    return node == eve || (m_groups.count(node) > 0 && m_groups.at(node) != 0 &&
                           m_groups.at(node) == m_groups.at(eve));
}

bool
Auditor::IsSecret(const Flow& flow, uint32_t word, uint32_t end, std::optional<uint32_t> eve) const
{
    std::set<uint32_t> knowers = flow.knowers.at(word / flow.unitWords);
    knowers.insert({flow.source, end});
    for (const auto& [outsider, group] : m_groups)
    {
        const auto tells = [this, to = outsider](uint32_t node) { return Tells(node, to); };
        if (outsider != flow.source && outsider != end && eve.value_or(outsider) == outsider &&
            std::any_of(knowers.begin(), knowers.end(), tells))
        {
            return false;
        }
    }
    return knowers.count(EVERYBODY) == 0;
}

Auditor::Verdict
Auditor::Judge(std::optional<uint32_t> eve) const
{
    Verdict verdict;
    for (const Flow& flow : m_flows)
    {
        std::map<uint32_t, uint32_t> ends = flow.holders;
        for (const auto& [number, index] : FindWords(flow.received))
        {
            ends[index] = flow.sink;
        }
        for (const auto& [word, end] : ends)
        {
            // Only what needed the wiretap code is goodput.
            if (flow.crossed.count(word / flow.unitWords) > 0)
            {
                verdict.delivered += WORD_BYTES;
                verdict.secret += IsSecret(flow, word, end, eve) ? WORD_BYTES : 0;
            }
        }
    }
    return verdict;
}

} // namespace ns3::wiretap::test
