// SPDX-License-Identifier: GPL-2.0-or-later

// The attributes and trace sources of WiretapMac.

#include "wiretap-mac.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(WiretapMac);

TypeId
WiretapMac::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::WiretapMac")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddConstructor<WiretapMac>()
            .AddAttribute("Ideal",
                          "Whether contention, preambles, fragment headers and acknowledgements "
                          "take no time, and devices in range never collide.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&WiretapMac::m_ideal),
                          MakeBooleanChecker())
            .AddAttribute("Slot",
                          "The length of a backoff slot.",
                          TimeValue(MicroSeconds(9)),
                          MakeTimeAccessor(&WiretapMac::m_slot),
                          MakeTimeChecker(NanoSeconds(1)))
            .AddAttribute("Sifs",
                          "The gap before an acknowledgement. Contention waits two slots longer.",
                          TimeValue(MicroSeconds(16)),
                          MakeTimeAccessor(&WiretapMac::m_sifs),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("Preamble",
                          "The airtime of each frame's preamble and header.",
                          TimeValue(MicroSeconds(20)),
                          MakeTimeAccessor(&WiretapMac::m_preamble),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("MaxFrameDuration",
                          "The longest frame, where channel updates are further apart.",
                          TimeValue(MilliSeconds(5)),
                          MakeTimeAccessor(&WiretapMac::m_maxFrameDuration),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("MinContentionWindow",
                          "The most backoff slots after a success.",
                          UintegerValue(15),
                          MakeUintegerAccessor(&WiretapMac::m_minWindow),
                          MakeUintegerChecker<uint32_t>(0, 65535))
            .AddAttribute("MaxContentionWindow",
                          "The most backoff slots, up to which each failure doubles the window.",
                          UintegerValue(1023),
                          MakeUintegerAccessor(&WiretapMac::m_maxWindow),
                          MakeUintegerChecker<uint32_t>(0, 65535))
            .AddAttribute("RetryLimit",
                          "How many times in a row a packet's fragment is sent again.",
                          UintegerValue(7),
                          MakeUintegerAccessor(&WiretapMac::m_retryLimit),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute(
                "FragmentOverheadBytes",
                "What each packet, or part of one, costs in a frame beside its own bytes.",
                UintegerValue(8),
                MakeUintegerAccessor(&WiretapMac::m_fragmentOverhead),
                MakeUintegerChecker<uint32_t>())
            .AddAttribute("BasicRate",
                          "The rate of broadcasts, and at most of acknowledgements, in bit/s/Hz. "
                          "It sets the range at which routing protocols find neighbours.",
                          DoubleValue(0.5),
                          MakeDoubleAccessor(&WiretapMac::m_basicRate),
                          MakeDoubleChecker<double>(1e-6))
            .AddAttribute("Scheduler",
                          "What chooses among the neighbours for whom confidential packets wait.",
                          StringValue("ns3::wiretap::RoundRobinScheduler"),
                          MakePointerAccessor(&WiretapMac::m_scheduler),
                          MakePointerChecker<LinkScheduler>())
            .AddAttribute(
                "AlohaProbability",
                "If positive, slotted ALOHA replaces CSMA/CA: a device with traffic sends "
                "one frame in an update with this probability, without listening.",
                TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT,
                DoubleValue(0),
                MakeDoubleAccessor(&WiretapMac::m_alohaProbability),
                MakeDoubleChecker<double>(0, 1))
            .AddTraceSource("PacketOffered",
                            "The network layer hands down a packet.",
                            MakeTraceSourceAccessor(&WiretapMac::m_offeredTrace),
                            "ns3::wiretap::HopPacket::TracedCallback")
            .AddTraceSource("PacketDelivered",
                            "A packet has arrived whole at this device.",
                            MakeTraceSourceAccessor(&WiretapMac::m_deliveredTrace),
                            "ns3::wiretap::HopPacket::TracedCallback")
            .AddTraceSource("PacketDropped",
                            "An offered packet is dropped undelivered, with the reason.",
                            MakeTraceSourceAccessor(&WiretapMac::m_droppedTrace),
                            "ns3::wiretap::HopPacket::DroppedCallback");
    return tid;
}

} // namespace ns3::wiretap
