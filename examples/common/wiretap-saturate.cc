// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-saturate.h"

#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-channel.h"
#include "ns3/wiretap-net-device.h"

namespace ns3::wiretap
{
namespace
{

/// The state of one call of Saturate(), kept alive by its own events.
class Source : public SimpleRefCount<Source>
{
  public:
    Source(Ptr<WiretapNetDevice> device, const Address& destination)
        : m_device(device),
          m_destination(destination)
    {
        device->GetPlanner()->TraceConnectWithoutContext("PrecoderUpdate",
                                                         MakeCallback(&Source::OnUpdate, this));
    }

    void Start()
    {
        m_socket = Socket::CreateSocket(m_device->GetNode(), UdpSocketFactory::GetTypeId());
        m_socket->Connect(m_destination);

        Tick();
    }

  private:
    /// A link without traffic has no plan, so one packet always goes first.
    void Tick()
    {
        m_socket->Send(Create<Packet>(SATURATING_PAYLOAD_BYTES));
        Simulator::Schedule(m_device->GetPhy()->GetWiretapChannel()->GetTimeToUpdate(),
                            &Source::Tick,
                            Ptr(this));
    }

    void OnUpdate(const PrecoderUpdate& update)
    {
        const auto channel = m_device->GetPhy()->GetWiretapChannel();
        const double bits = update.confidentialRate * channel->GetBandwidthHz() *
                            channel->GetUpdatePeriod().GetSeconds();
        Simulator::ScheduleNow(&Source::TopUp, this, bits / 8 / SATURATING_PAYLOAD_BYTES + 2);
    }

    void TopUp(double packets)
    {
        for (uint32_t queued = m_device->GetQueuedPackets(); queued < packets; ++queued)
        {
            m_socket->Send(Create<Packet>(SATURATING_PAYLOAD_BYTES));
        }
    }

    Ptr<WiretapNetDevice> m_device; ///< The sender
    Address m_destination;          ///< The sink
    Ptr<Socket> m_socket;           ///< From one to the other
};

} // namespace

void
Saturate(Ptr<NetDevice> device, const Address& destination)
{
    const auto sender = DynamicCast<WiretapNetDevice>(device);
    sender->GetQueue()->SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
    // A whole update's packets are offered at its start, and must live to its end.
    TimeValue lifetime;
    sender->GetQueue()->GetAttribute("Lifetime", lifetime);
    const Time period = sender->GetPhy()->GetWiretapChannel()->GetUpdatePeriod();
    sender->GetQueue()->SetAttribute("Lifetime", TimeValue(std::max(lifetime.Get(), 2 * period)));
    Simulator::ScheduleWithContext(device->GetNode()->GetId(),
                                   Time(0),
                                   &Source::Start,
                                   Create<Source>(sender, destination));
}

} // namespace ns3::wiretap
