// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_NET_DEVICE_H
#define WIRETAP_NET_DEVICE_H

#include "wiretap-classifier.h"

#include "ns3/mac48-address.h"
#include "ns3/net-device.h"
#include "ns3/traced-callback.h"
#include "ns3/wiretap-events.h"
#include "ns3/wiretap-radio.h"

namespace ns3::wiretap
{

class Planner;
class TxQueue;
class WiretapMac;
class WiretapPhy;
struct QueuedPacket;

/**
 * A MIMO wiretap device, with Ethernet-like addressing. WiretapHelper creates it.
 *
 * Its parts are the attributes Phy, Mac, Planner and TxQueue. They have no public classes: use them
 * through their own attributes and trace sources.
 */
class WiretapNetDevice : public NetDevice
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    WiretapNetDevice();
    ~WiretapNetDevice() override;

    /// @return the transceiver, of type ns3::wiretap::WiretapPhy
    Ptr<Radio> GetPhy() const;

    /// @return the MAC, of type ns3::wiretap::WiretapMac
    Ptr<Object> GetMac() const;

    /// @return what chooses beams and rates, of type ns3::wiretap::Planner
    Ptr<Object> GetPlanner() const;

    /// @return the queue, of type ns3::wiretap::TxQueue
    Ptr<Object> GetQueue() const;

    /// @return the number of unicast packets that wait here and have not been delivered
    uint32_t GetQueuedPackets() const;

    /// Sets what decides which unicast packets are confidential. With a null one, all are.
    void SetClassifier(Classifier classifier);

    // NetDevice
    void SetIfIndex(const uint32_t index) override;
    uint32_t GetIfIndex() const override;
    Ptr<Channel> GetChannel() const override;
    void SetAddress(Address address) override;
    Address GetAddress() const override;
    bool SetMtu(const uint16_t mtu) override;
    uint16_t GetMtu() const override;
    bool IsLinkUp() const override;
    void AddLinkChangeCallback(Callback<void> callback) override;
    bool IsBroadcast() const override;
    Address GetBroadcast() const override;
    bool IsMulticast() const override;
    Address GetMulticast(Ipv4Address group) const override;
    Address GetMulticast(Ipv6Address group) const override;
    bool IsBridge() const override;
    bool IsPointToPoint() const override;
    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& destination,
                  uint16_t protocol) override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    bool NeedsArp() const override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;
    bool SupportsSendFrom() const override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    friend class WiretapHelper;

    /// Joins the parts.
    void Assemble(Ptr<WiretapPhy> phy,
                  Ptr<WiretapMac> mac,
                  Ptr<Planner> planner,
                  Ptr<TxQueue> queue);

    /// @return how a packet is to be sent
    FrameKind Classify(Ptr<const Packet> packet, Mac48Address destination, uint16_t protocol) const;

    /// Hands a packet that has arrived to the network layer.
    void ForwardUp(const QueuedPacket& packet);

    /// Shows a packet to the sniffer, behind an Ethernet header.
    void Sniff(const QueuedPacket& packet) const;

    Ptr<Node> m_node;                        ///< Carries the device
    Ptr<WiretapPhy> m_phy;                   ///< The Phy attribute
    Ptr<WiretapMac> m_mac;                   ///< The Mac attribute
    Ptr<Planner> m_planner;                  ///< The Planner attribute
    Ptr<TxQueue> m_queue;                    ///< The TxQueue attribute
    Classifier m_classifier;                 ///< See SetClassifier()
    Mac48Address m_address;                  ///< This device's
    uint32_t m_ifIndex{0};                   ///< Its index on the node
    uint16_t m_mtu{0};                       ///< The Mtu attribute
    ReceiveCallback m_receive;               ///< The network layer
    PromiscReceiveCallback m_promiscReceive; ///< Its promiscuous handlers

    TracedCallback<Ptr<const Packet>> m_macTxTrace;   ///< MacTx
    TracedCallback<Ptr<const Packet>> m_macRxTrace;   ///< MacRx
    TracedCallback<Ptr<const Packet>> m_snifferTrace; ///< Sniffer
};

} // namespace ns3::wiretap

#endif // WIRETAP_NET_DEVICE_H
