// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-stamp.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(Stamp);

TypeId
Stamp::GetTypeId()
{
    static TypeId tid = TypeId("ns3::wiretap::internal::Stamp")
                            .SetParent<Tag>()
                            .AddConstructor<Stamp>()
                            .HideFromDocumentation();
    return tid;
}

void
Stamp::Add(const Packet& packet, const Fields& fields)
{
    Stamp stamp;
    stamp.m_fields = fields;
    packet.AddByteTag(stamp);
}

std::optional<Stamp::Fields>
Stamp::Find(const Packet& packet)
{
    std::optional<Fields> latest;
    for (auto tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        if (const auto item = tags.Next(); item.GetTypeId() == GetTypeId())
        {
            Stamp stamp;
            item.GetTag(stamp);
            if (!latest || stamp.m_fields.id > latest->id)
            {
                latest = stamp.m_fields;
            }
        }
    }
    return latest;
}

TypeId
Stamp::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
Stamp::GetSerializedSize() const
{
    return sizeof m_fields;
}

void
Stamp::Serialize(TagBuffer buffer) const
{
    buffer.Write(reinterpret_cast<const uint8_t*>(&m_fields), sizeof m_fields);
}

void
Stamp::Deserialize(TagBuffer buffer)
{
    buffer.Read(reinterpret_cast<uint8_t*>(&m_fields), sizeof m_fields);
}

void
Stamp::Print(std::ostream& os) const
{
    os << "id=" << m_fields.id;
}

} // namespace ns3::wiretap
