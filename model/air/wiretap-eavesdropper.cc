// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-eavesdropper.h"

#include "wiretap-listener.h"

#include "ns3/abort.h"
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-compat.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(Eavesdropper);

TypeId
Eavesdropper::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::Eavesdropper")
            .SetParent<Radio>()
            .SetGroupName("Wiretap")
            .AddConstructor<Eavesdropper>()
            .AddAttribute(
                "Csi",
                "What transmitters know of her: Perfect, Statistical or None.",
                compat::MakeEnumValue(PERFECT),
                compat::MakeEnumAccessor(&Eavesdropper::m_csi),
                MakeEnumChecker(PERFECT, "Perfect", STATISTICAL, "Statistical", NONE, "None"))
            .AddAttribute("Group",
                          "Eavesdroppers with the same number pool their antennas; 0 is alone.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Eavesdropper::m_group),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("CancelsTraffic",
                          "Whether she removes all other data signals first, the worst case.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&Eavesdropper::m_cancelsTraffic),
                          MakeBooleanChecker())
            .AddAttribute("AttacksPilots",
                          "Whether she sends each receiver's pilots too, to draw the beams to her.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Eavesdropper::m_attacksPilots),
                          MakeBooleanChecker())
            .AddAttribute("PilotAttackDb",
                          "Her power then, over that receiver's transmit power.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Eavesdropper::m_pilotAttackDb),
                          MakeDoubleChecker<double>(-200, 200));
    return tid;
}

Eavesdropper::Eavesdropper()
    : m_log(std::make_unique<ArrivalLog>())
{
}

Eavesdropper::~Eavesdropper() = default;

void
Eavesdropper::Install(Ptr<Node> node, Ptr<WiretapChannel> channel, bool isUntrusted)
{
    bool hasAntennas = !isUntrusted || node->GetNDevices() == 0;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const auto other = node->GetDevice(i)->GetChannel();
        hasAntennas = hasAntennas || (other && other->GetObject<WiretapChannel>());
    }
    if (!hasAntennas)
    {
        // Such as a wired router: she learns what the node's devices receive, and no more.
        Medium::Aggregate(this, node);
        return;
    }
    Medium::AddTap(this, node, channel);
    if (isUntrusted)
    {
        Medium::Of(*this).ShareAntennas(*this);
    }
}

const Listener&
Eavesdropper::GetListener() const
{
    if (!m_listener)
    {
        m_listener = std::make_unique<Listener>(Medium::Of(*this), Listener::EAVESDROPPER);
        m_listener->Add(*this, *m_log);
    }
    return *m_listener;
}

void
Eavesdropper::DoInitialize()
{
    if (!GetWiretapChannel())
    {
        return;
    }
    Radio::DoInitialize();
    NS_ABORT_MSG_IF(m_pilotAttackDb != 0 && !m_attacksPilots,
                    "The eavesdropper on node " << GetNode()->GetId()
                                                << " has a PilotAttackDb; set AttacksPilots too");
    NS_ABORT_MSG_IF(!GetDevice() && Medium::Of(*this).FindTransceiver(GetNode()),
                    "Node " << GetNode()->GetId()
                            << " has both a device and an eavesdropper; give her a node of her "
                               "own, or use WiretapHelper::MarkUntrusted");
}

void
Eavesdropper::DoDispose()
{
    *m_log = {};
    Radio::DoDispose();
}

void
Eavesdropper::StartRx(Ptr<SpectrumSignalParameters> signal)
{
    m_log->Add(*signal,
               GetWiretapChannel()->GetUpdatePeriod(),
               Medium::Of(*this).GetCourier().GetShielded(*signal));
}

} // namespace ns3::wiretap
