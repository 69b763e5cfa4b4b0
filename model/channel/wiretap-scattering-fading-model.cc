// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-scattering-fading-model.h"

#include "ns3/abort.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-units.h"

#include <gsl/gsl_sf_bessel.h>

namespace ns3::wiretap
{
namespace
{

/// A prime, so that steps of this size visit all sectors, and neighbours at one end are not at the
/// other.
constexpr uint64_t STRIDE = 37;

/**
 * @return a wave vector within one of several equal sectors of the horizon
 *
 * No field has the correlation J₀ in all three dimensions. A vertical part of its own gives it
 * along the vertical too, and the product of the two in between.
 */
Vector
DrawWave(uint64_t sector, uint32_t sectors, double wavenumber, KeyedRandom& random)
{
    const double azimuth =
        2 * M_PI * (static_cast<double>(sector % sectors) + random.GetUniform()) / sectors;
    return {wavenumber * std::cos(azimuth),
            wavenumber * std::sin(azimuth),
            wavenumber * std::cos(M_PI * random.GetUniform())};
}

/// Writes a wave's phase at each antenna.
void
Steer(const Vector& wave, const std::vector<Vector>& antennas, Eigen::VectorXcd& phases)
{
    phases.resize(static_cast<Eigen::Index>(antennas.size()));
    for (Eigen::Index i = 0; i < phases.size(); ++i)
    {
        const Vector& at = antennas[i];
        phases[i] = std::polar(1.0, wave.x * at.x + wave.y * at.y + wave.z * at.z);
    }
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(ScatteringFadingModel);

TypeId
ScatteringFadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::ScatteringFadingModel")
            .SetParent<RayleighFadingModel>()
            .SetGroupName("Wiretap")
            .AddConstructor<ScatteringFadingModel>()
            .AddAttribute("Waves",
                          "The paths in the field, each of which is taken in both directions.",
                          UintegerValue(128),
                          MakeUintegerAccessor(&ScatteringFadingModel::m_waves),
                          MakeUintegerChecker<uint32_t>(16, 1 << 20));
    return tid;
}

double
ScatteringFadingModel::GetCorrelation(const Vector& wavelengths)
{
    return gsl_sf_bessel_J0(2 * M_PI * std::hypot(wavelengths.x, wavelengths.y)) *
           gsl_sf_bessel_J0(2 * M_PI * wavelengths.z);
}

SubbandMatrices
ScatteringFadingModel::GetMatrices(const FadingQuery& query)
{
    NS_ABORT_MSG_IF(HasAntennaCorrelation(),
                    "Scattering fading correlates antennas by their positions; leave out "
                    "AntennaCorrelation, and give an AntennaArray with the spacing that you want");
    const uint32_t streams = std::min(query.tx->GetAntennas(), query.rx->GetAntennas());
    NS_ABORT_MSG_IF(4 * streams > m_waves,
                    "Scattering fading has " << m_waves << " Waves, too few for " << streams
                                             << " antennas at both ends; give at least "
                                             << 4 * streams);
    FadingQuery shared = query;
    shared.key = query.sharedKey;
    return RayleighFadingModel::GetMatrices(shared);
}

Eigen::MatrixXcd
ScatteringFadingModel::DrawTap(const FadingQuery& query,
                               int tap,
                               int taps,
                               KeyedRandom& random) const
{
    // h(a, b) = Σ c (exp j(u·a + v·b) + exp j(v·a + u·b)) / √(2 waves), so h(a, b) = h(b, a).
    const double wavenumber = 2 * M_PI * query.carrierHz / SPEED_OF_LIGHT;
    const double dopplerPhase = GetDopplerPhase(query.time);
    const auto tx = query.LocateAntennas(*query.tx);
    const auto rx = query.LocateAntennas(*query.rx);
    const uint64_t offset = random.GetBits() % m_waves;

    Eigen::MatrixXcd gains =
        Eigen::MatrixXcd::Zero(query.rx->GetAntennas(), query.tx->GetAntennas());
    Eigen::VectorXcd departure;
    Eigen::VectorXcd arrival;
    int paths = 0;
    for (uint64_t wave = tap; wave < m_waves; wave += taps)
    {
        const Vector u = DrawWave(wave, m_waves, wavenumber, random);
        const Vector v = DrawWave(offset + STRIDE * wave, m_waves, wavenumber, random);
        std::complex<double> amplitude = random.GetGaussian();
        amplitude *= std::polar(1.0, dopplerPhase * std::cos(M_PI * random.GetUniform()));
        for (const auto& [out, in] : {std::pair{u, v}, std::pair{v, u}})
        {
            Steer(out, tx, departure);
            Steer(in, rx, arrival);
            arrival *= amplitude;
            gains += arrival.lazyProduct(departure.transpose());
            ++paths;
        }
    }
    return gains / std::sqrt(paths);
}

FadingTraits
ScatteringFadingModel::GetTraits(uint32_t) const
{
    FadingTraits traits;
    traits.looksBack = traits.canDraw = typeid(*this) == typeid(ScatteringFadingModel);
    traits.relatesPairs = true;
    return traits;
}

} // namespace ns3::wiretap
