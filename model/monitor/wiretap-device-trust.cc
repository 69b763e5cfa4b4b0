// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-device-trust.h"

#include "ns3/abort.h"
#include "ns3/channel.h"
#include "ns3/node.h"
#include "ns3/wiretap-net-device.h"

namespace ns3::wiretap
{
namespace
{

/// Aggregated to a device that the script vouches for.
class SafeMark : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::wiretap::internal::SafeMark").SetParent<Object>().HideFromDocumentation();
        return tid;
    }
};

/// Goes by the name, so that the module need not link the device's own.
bool
IsA(const NetDevice& device, const std::string& name)
{
    TypeId base;
    const TypeId type = device.GetInstanceTypeId();
    return TypeId::LookupByNameFailSafe(name, &base) && (type == base || type.IsChildOf(base));
}

/// @return the device below a 6LoWPAN one, which shows that one's channel; or null
Ptr<NetDevice>
FindCarrier(const NetDevice& device)
{
    const auto node = device.GetNode();
    for (uint32_t i = 0; IsA(device, "ns3::SixLowPanNetDevice") && i < node->GetNDevices(); ++i)
    {
        const auto other = node->GetDevice(i);
        if (!IsA(*other, "ns3::SixLowPanNetDevice") && other->GetChannel() == device.GetChannel())
        {
            return other;
        }
    }
    return nullptr;
}

} // namespace

DeviceKind
GetKind(const NetDevice& device)
{
    if (dynamic_cast<const WiretapNetDevice*>(&device))
    {
        return DeviceKind::WIRETAP;
    }
    if (IsA(device, "ns3::PointToPointNetDevice") || IsA(device, "ns3::CsmaNetDevice"))
    {
        return DeviceKind::WIRE;
    }
    const auto carrier = FindCarrier(device);
    const bool isVirtual = carrier ? GetKind(*carrier) != DeviceKind::FOREIGN
                                   : device.IsBridge() || IsA(device, "ns3::LoopbackNetDevice") ||
                                         IsA(device, "ns3::VirtualNetDevice");
    return isVirtual ? DeviceKind::VIRTUAL : DeviceKind::FOREIGN;
}

bool
IsWifi(const NetDevice& device)
{
    return IsA(device, "ns3::WifiNetDevice");
}

void
DeclareSafe(Ptr<NetDevice> device)
{
    NS_ABORT_MSG_IF(GetKind(*device) == DeviceKind::WIRETAP,
                    "The wiretap device of node " << device->GetNode()->GetId()
                                                  << " is as safe as its frames turn out to be; "
                                                     "mark only other kinds of device as safe");
    const auto carrier = FindCarrier(*device);
    if (const auto marked = carrier ? carrier : device; !marked->GetObject<SafeMark>())
    {
        marked->AggregateObject(CreateObject<SafeMark>());
    }
}

bool
IsDeclaredSafe(const NetDevice& device)
{
    const auto carrier = FindCarrier(device);
    return static_cast<bool>((carrier ? *carrier : device).GetObject<SafeMark>());
}

} // namespace ns3::wiretap
