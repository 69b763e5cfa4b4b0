// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface.h"

#include "ns3/abort.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/uniform-planar-array.h"

namespace ns3::wiretap
{
namespace
{

/// A planar array round its node. ns-3's own has a corner there.
class CentredArray : public UniformPlanarArray
{
  public:
    /// Moves the array, once its attributes are set, to its centre.
    void Centre(uint64_t elements)
    {
        const Vector last = UniformPlanarArray::GetElementLocation(elements - 1);
        for (uint64_t i = 0; i < elements; ++i)
        {
            m_locations.push_back(UniformPlanarArray::GetElementLocation(i) -
                                  Vector(last.x / 2, last.y / 2, last.z / 2));
        }
    }

    Vector GetElementLocation(uint64_t index) const override
    {
        return m_locations.at(index);
    }

  private:
    std::vector<Vector> m_locations; ///< In wavelengths
};

/// @return an angle from −π to π
double
ToRadians(double degrees)
{
    return std::remainder(degrees, 360) / 180 * M_PI;
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(Surface);

TypeId
Surface::GetTypeId()
{
    constexpr auto atConstruction = TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT;
    static TypeId tid =
        TypeId("ns3::wiretap::Surface")
            .SetParent<Radio>()
            .SetGroupName("Wiretap")
            .AddConstructor<Surface>()
            .AddAttribute("Rows",
                          "The elements from bottom to top, up to 256.",
                          atConstruction,
                          UintegerValue(8),
                          MakeUintegerAccessor(&Surface::m_rows),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Columns",
                          "The elements from side to side, up to 256.",
                          atConstruction,
                          UintegerValue(8),
                          MakeUintegerAccessor(&Surface::m_columns),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("BearingDeg",
                          "Where its front faces: 0 is along the x axis, and 90 along the y axis.",
                          atConstruction,
                          DoubleValue(0),
                          MakeDoubleAccessor(&Surface::m_bearingDeg),
                          MakeDoubleChecker<double>(-360, 360))
            .AddAttribute("DowntiltDeg",
                          "How far its front is tilted down: 0 on a wall, and 90 on a ceiling.",
                          atConstruction,
                          DoubleValue(0),
                          MakeDoubleAccessor(&Surface::m_downtiltDeg),
                          MakeDoubleChecker<double>(-90, 90))
            .AddAttribute("PhaseBits",
                          "1 to 4 allow 2 to 16 evenly spaced phases, and 0 allows any.",
                          atConstruction,
                          UintegerValue(0),
                          MakeUintegerAccessor(&Surface::m_phaseBits),
                          MakeUintegerChecker<uint32_t>(0, 4));
    return tid;
}

void
Surface::NotifyConstructionCompleted()
{
    NS_ABORT_MSG_IF(std::min(m_rows, m_columns) < 1 || std::max(m_rows, m_columns) > MAX_SIDE,
                    "A surface has " << m_rows << " Rows and " << m_columns
                                     << " Columns; give it 1 to " << MAX_SIDE << " of each");
    NS_ABORT_MSG_IF(m_array, "A surface was given an AntennaArray; set its Rows and Columns");
    const auto array = CreateObject<CentredArray>();
    array->SetAttribute("NumRows", UintegerValue(m_rows));
    array->SetAttribute("NumColumns", UintegerValue(m_columns));
    array->SetAttribute("AntennaHorizontalSpacing", DoubleValue(0.5));
    array->SetAttribute("AntennaVerticalSpacing", DoubleValue(0.5));
    array->SetAttribute("BearingAngle", DoubleValue(ToRadians(m_bearingDeg)));
    array->SetAttribute("DowntiltAngle", DoubleValue(ToRadians(m_downtiltDeg)));
    m_array = array;
    array->Centre(GetAntennas());
    m_phases.setOnes(GetAntennas());
    Radio::NotifyConstructionCompleted();
}

uint32_t
Surface::GetPhaseBits() const
{
    return m_phaseBits;
}

Vector
Surface::GetNormal() const
{
    const double bearing = ToRadians(m_bearingDeg);
    const double tilt = ToRadians(m_downtiltDeg);
    return {std::cos(bearing) * std::cos(tilt),
            std::sin(bearing) * std::cos(tilt),
            -std::sin(tilt)};
}

void
Surface::SetPhases(const Eigen::VectorXcd& phases)
{
    NS_ABORT_MSG_UNLESS(phases.size() == m_phases.size() && phases.allFinite(),
                        "A surface of " << m_phases.size() << " elements was given "
                                        << phases.size()
                                        << " phases; give one finite exp(j theta) for each");
    const double step = 2 * M_PI / (1U << m_phaseBits);
    for (Eigen::Index i = 0; i < phases.size(); ++i)
    {
        const double angle = std::arg(phases[i]);
        m_phases[i] = std::polar(1.0, m_phaseBits > 0 ? step * std::round(angle / step) : angle);
    }
}

const Eigen::VectorXcd&
Surface::GetPhases() const
{
    return m_phases;
}

void
Surface::StartRx(Ptr<SpectrumSignalParameters>)
{
}

} // namespace ns3::wiretap
