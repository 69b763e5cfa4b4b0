// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_DEVICE_TRUST_H
#define WIRETAP_DEVICE_TRUST_H

#include "ns3/net-device.h"

namespace ns3::wiretap
{

/// What a step through a device means for secrecy.
enum class DeviceKind
{
    WIRETAP, ///< Safe in confidential frames that do not leak
    WIRE,    ///< Point-to-point or CSMA: safe from all but the nodes on it
    VIRTUAL, ///< No step at all: a loopback, a tunnel, a bridge or an adaptation layer
    FOREIGN, ///< Not safe, unless the script says so
};

/// @return the kind of a device
DeviceKind GetKind(const NetDevice& device);

/// @return whether a device is a WifiNetDevice
bool IsWifi(const NetDevice& device);

/// Records that nobody overhears what a device sends or receives.
void DeclareSafe(Ptr<NetDevice> device);

/// @return whether that has been done
bool IsDeclaredSafe(const NetDevice& device);

} // namespace ns3::wiretap

#endif // WIRETAP_DEVICE_TRUST_H
