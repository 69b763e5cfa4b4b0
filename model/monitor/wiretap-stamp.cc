// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-stamp.h"

#include "ns3/tag.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace ns3::wiretap
{
namespace
{

uint64_t g_lastId = 0; ///< Shared by a process's simulations, since a packet may outlive one

/// A byte tag that holds a plain structure.
template <typename Content>
class PlainTag : public Tag
{
  public:
    explicit PlainTag(const Content& value = {})
        : content(value)
    {
    }

    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId(std::is_same_v<Content, Stamp> ? "ns3::wiretap::internal::Stamp"
                                                  : "ns3::wiretap::internal::Passage")
                .SetParent<Tag>()
                .template AddConstructor<PlainTag>()
                .HideFromDocumentation();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof content;
    }

    void Serialize(TagBuffer buffer) const override
    {
        Words words;
        std::memcpy(words.data(), &content, sizeof content);
        for (const uint32_t word : words)
        {
            buffer.WriteU32(word);
        }
    }

    void Deserialize(TagBuffer buffer) override
    {
        Words words;
        for (uint32_t& word : words)
        {
            word = buffer.ReadU32();
        }
        std::memcpy(static_cast<void*>(&content), words.data(), sizeof content);
    }

    void Print(std::ostream& os) const override
    {
        os << "id=" << content.id;
    }

    Content content; ///< What it holds

  private:
    /// A TagBuffer copies these inline, and bytes one call at a time.
    using Words = std::array<uint32_t, sizeof(Content) / sizeof(uint32_t)>;
};

template <typename Content>
Content
ReadTag(const ByteTagIterator::Item& item)
{
    PlainTag<Content> tag;
    item.GetTag(tag);
    return tag.content;
}

/// Adds a mark in the order of the ids. Reassembly leaves one tag for each fragment.
void
Merge(std::vector<Mark>& marks, const Mark& mark)
{
    const auto place = std::partition_point(marks.begin(), marks.end(), [&mark](const Mark& other) {
        return other.stamp.id < mark.stamp.id;
    });
    if (place == marks.end() || place->stamp.id != mark.stamp.id)
    {
        marks.insert(place, mark);
        return;
    }
    place->start = std::min(place->start, mark.start);
    place->end = std::max(place->end, mark.end);
}

} // namespace

bool
Cargo::IsBlank() const
{
    return payloads.empty() && wrappers.empty() && !hasStray;
}

std::optional<Stamp>
Cargo::FindOwn() const
{
    // What it carries does not cover its header, and what carried it was larger. 6LoWPAN may
    // have rebuilt its header, and IPv6 have taken extension headers off.
    std::optional<Stamp> own;
    for (const auto* marks : {&payloads, &wrappers})
    {
        for (const Mark& mark : *marks)
        {
            const bool fits = mark.stamp.stampedBytes == bytes ||
                              (mark.start == 0 && mark.stamp.stampedBytes > bytes);
            if (fits && !mark.hasArrived && (!own || mark.stamp.stampedBytes < own->stampedBytes))
            {
                own = mark.stamp;
            }
        }
    }
    return own;
}

bool
Cargo::IsConfidential() const
{
    return isPresumedConfidential ||
           std::any_of(passages.begin(), passages.end(), [](const Passage& passage) {
               return passage.arrived == 0;
           });
}

Stamper::Stamper()
    : m_firstId(g_lastId + 1)
{
}

Stamp
Stamper::Add(const Packet& packet, Stamp stamp)
{
    stamp.id = ++g_lastId;
    packet.AddByteTag(PlainTag(stamp));
    return stamp;
}

void
Stamper::Add(const Packet& packet, Passage passage)
{
    passage.id = ++g_lastId;
    packet.AddByteTag(PlainTag(passage));
}

void
Stamper::Copy(const Cargo& from, const Packet& to, uint32_t start, uint32_t end)
{
    for (const Mark& mark : from.payloads)
    {
        to.AddByteTag(PlainTag(mark.stamp), start, end);
    }
    if (from.hasStray)
    {
        to.AddByteTag(PlainTag<Stamp>(), start, end);
    }
    for (const Passage& passage : from.passages)
    {
        to.AddByteTag(PlainTag(passage), start, end);
    }
}

Cargo
Stamper::Read(const Packet& packet) const
{
    Cargo cargo;
    cargo.bytes = packet.GetSize();
    for (auto tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        const auto item = tags.Next();
        if (item.GetTypeId() == PlainTag<Passage>::GetTypeId())
        {
            const auto passage = ReadTag<Passage>(item);
            if (passage.id >= m_firstId)
            {
                cargo.passages.push_back(passage);
            }
        }
        else if (item.GetTypeId() == PlainTag<Stamp>::GetTypeId())
        {
            const auto stamp = ReadTag<Stamp>(item);
            if (stamp.id < m_firstId || stamp.kind == Stamp::STRAY)
            {
                cargo.hasStray = true;
                continue;
            }
            Merge(stamp.kind == Stamp::WRAPPER ? cargo.wrappers : cargo.payloads,
                  {stamp, item.GetStart(), item.GetEnd()});
        }
    }
    for (const Passage& passage : cargo.passages)
    {
        for (auto* marks : {&cargo.payloads, &cargo.wrappers})
        {
            for (Mark& mark : *marks)
            {
                if (mark.stamp.id == passage.arrived)
                {
                    mark.hasArrived = true;
                    mark.wasCounted = passage.isCounted;
                }
            }
        }
    }
    return cargo;
}

} // namespace ns3::wiretap
