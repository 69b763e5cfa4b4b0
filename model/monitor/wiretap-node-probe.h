// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_NODE_PROBE_H
#define WIRETAP_NODE_PROBE_H

#include "wiretap-device-trust.h"
#include "wiretap-frame-counter.h"
#include "wiretap-journeys.h"

#include "ns3/node.h"
#include "ns3/wiretap-net-device.h"

namespace ns3::wiretap
{

/// Passes on what the trace sources of one node say: of its IP stacks, queue discs and devices.
class NodeProbe
{
  public:
    /// Whom the probes tell.
    struct Sinks
    {
        Journeys& journeys;                           ///< Of packets
        FrameCounter& frames;                         ///< Of plans and frames
        PacketCounts& counts;                         ///< Of the packets on each hop
        std::function<void()> onSend;                 ///< Before a packet sets out
        std::function<void(uint32_t)> onEavesdropper; ///< Before a leak to her node is passed on
    };

    /// The sinks must outlive the probe, which must not move.
    NodeProbe(Ptr<Node> node, const Sinks& sinks);

    /// Connects to all that the node has gained since the last call.
    void Refresh();

    /// @return the node
    Ptr<Node> GetNode() const;

    /// @return its wiretap devices
    const std::vector<Ptr<WiretapNetDevice>>& GetWiretapDevices() const;

    /// @return whether one of its sockets has failed for want of a route, which nothing traces
    bool HasSocketWithoutRoute() const;

  private:
    /// What is kept of a device.
    struct Port
    {
        Ptr<NetDevice> device;     ///< The device
        DeviceKind kind;           ///< What it is
        bool isSafe{false};        ///< Whether it has been declared so
        bool isPromiscuous{false}; ///< Whether all that it hears is passed on
    };

    /// Connects to IPv4 or to IPv6, if the node has it.
    template <typename Protocol, typename Interface, typename Header>
    void RefreshIp();

    /// Connects to the drops between IP and a device.
    void RefreshQueues(const Port& port);

    /// @{
    /// Connects to a device.
    void AttachWiretap(Ptr<WiretapNetDevice> device);
    void AttachOther(Port& port);
    /// @}

    /// Passes on what a foreign device hands up.
    void Listen(Port& port, bool isPromiscuous);

    /// @return a device's entry, which is made if the device is new
    Port& GetPort(const NetDevice& device);

    /// @return whether a device is safe by its kind or by the script's word
    static bool IsSafe(Port& port);

    /// @return whether an object is there, and is seen for the first time
    bool IsNew(Ptr<Object> object);

    Ptr<Node> m_node;                                    ///< Whose probe this is
    const Sinks& m_sinks;                                ///< Whom it tells
    std::deque<Port> m_ports;                            ///< By the devices' indices
    std::vector<Ptr<WiretapNetDevice>> m_wiretapDevices; ///< Among them
    bool m_isListening{false};    ///< Whether the devices that were there at first have been listed
    EventId m_refresh;            ///< Pending while a device is new
    std::set<Ptr<Object>> m_seen; ///< See IsNew()
    std::set<Ptr<Object>> m_sendingIps; ///< The IP stacks whose Tx is connected
};

} // namespace ns3::wiretap

#endif // WIRETAP_NODE_PROBE_H
