// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-radio.h"

#include "ns3/abort.h"
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"
#include "ns3/uniform-planar-array.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(Radio);

TypeId
Radio::GetTypeId()
{
    constexpr auto atConstruction = TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT;
    static TypeId tid =
        TypeId("ns3::wiretap::Radio")
            .SetParent<SpectrumPhy>()
            .SetGroupName("Wiretap")
            .AddAttribute("Antennas",
                          "The number of antennas, up to 256, when there is no AntennaArray.",
                          atConstruction,
                          UintegerValue(1),
                          MakeUintegerAccessor(&Radio::m_antennas),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("AntennaArray",
                          "The array, such as a UniformPlanarArray. By default the antennas are "
                          "half a wavelength apart along the y axis.",
                          atConstruction,
                          PointerValue(),
                          MakePointerAccessor(&Radio::m_array),
                          MakePointerChecker<PhasedArrayModel>())
            .AddAttribute("NoiseFigureDb",
                          "The noise above that of a receiver at 290 K.",
                          DoubleValue(7),
                          MakeDoubleAccessor(&Radio::m_noiseFigureDb),
                          MakeDoubleChecker<double>(-200, 200));
    return tid;
}

Radio::Radio() = default;
Radio::~Radio() = default;

void
Radio::DoInitialize()
{
    GetMobility();
    SpectrumPhy::DoInitialize();
}

void
Radio::DoDispose()
{
    m_node = nullptr;
    m_device = nullptr;
    m_channel = nullptr;
    Follow(nullptr);
    SpectrumPhy::DoDispose();
}

Ptr<Node>
Radio::GetNode() const
{
    return m_node;
}

uint32_t
Radio::GetAntennas() const
{
    return m_array ? static_cast<uint32_t>(compat::CountElements(*m_array)) : m_antennas;
}

Ptr<const PhasedArrayModel>
Radio::GetAntennaArray() const
{
    if (!m_array && !m_line)
    {
        m_line = CreateObjectWithAttributes<UniformPlanarArray>("NumRows",
                                                                UintegerValue(1),
                                                                "NumColumns",
                                                                UintegerValue(m_antennas));
    }
    return m_array ? m_array : m_line;
}

double
Radio::GetNoisePowerW() const
{
    constexpr double thermalNoiseWPerHz = 1.380649e-23 * 290;
    return thermalNoiseWPerHz * m_bandwidthHz * FromDb(m_noiseFigureDb, m_noiseFactor);
}

Vector
Radio::GetPosition(Time time) const
{
    const double seconds = compat::ToSeconds(time - Simulator::Now());
    const Vector velocity = GetMobility()->GetVelocity();
    return GetMobility()->GetPosition() +
           Vector(velocity.x * seconds, velocity.y * seconds, velocity.z * seconds);
}

void
Radio::SetDevice(Ptr<NetDevice> device)
{
    m_device = device;
}

Ptr<NetDevice>
Radio::GetDevice() const
{
    return m_device;
}

void
Radio::SetMobility(Ptr<MobilityModel> mobility)
{
    Follow(mobility);
    NoteCourseChange(mobility);
}

void
Radio::Follow(Ptr<MobilityModel> mobility) const
{
    const auto sink = MakeCallback(&Radio::NoteCourseChange, this);
    if (m_mobility)
    {
        m_mobility->TraceDisconnectWithoutContext("CourseChange", sink);
    }
    m_mobility = mobility;
    if (m_mobility)
    {
        m_mobility->TraceConnectWithoutContext("CourseChange", sink);
    }
}

void
Radio::NoteCourseChange(Ptr<const MobilityModel>) const
{
    m_courseTime = Simulator::Now();
}

Ptr<MobilityModel>
Radio::GetMobility() const
{
    if (!m_mobility)
    {
        NS_ABORT_MSG_UNLESS(m_node, "A radio has no node; create it through WiretapHelper");
        Follow(m_node->GetObject<MobilityModel>());
        NS_ABORT_MSG_UNLESS(m_mobility,
                            "Node " << m_node->GetId()
                                    << " has no mobility model, so its path loss is unknown; "
                                       "install one with MobilityHelper");
    }
    return m_mobility;
}

void
Radio::SetChannel(Ptr<SpectrumChannel>)
{
    NS_ABORT_MSG("A radio cannot change its channel; call WiretapHelper::SetSpectrumChannel "
                 "before installing it");
}

Ptr<const SpectrumModel>
Radio::GetRxSpectrumModel() const
{
    return m_bands;
}

Ptr<Object>
Radio::GetAntenna() const
{
    // The matrices hold the array's gain, so the spectrum channel must add none.
    return nullptr;
}

} // namespace ns3::wiretap
