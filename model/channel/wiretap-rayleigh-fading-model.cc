// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-rayleigh-fading-model.h"

#include "ns3/abort.h"
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-units.h"

#include <Eigen/Cholesky>

namespace ns3::wiretap
{
namespace
{

constexpr int WAVES = 64; ///< Plane waves in each entry of a channel that is correlated in time
constexpr int TAPS = 16;  ///< Taps in a frequency-selective channel

/// @return a random angle within one of WAVES equal sectors of an arc
double
DrawAngle(int sector, double arc, KeyedRandom& random)
{
    return arc * (sector % WAVES + random.GetUniform()) / WAVES;
}

/// @return the horizontal distance from the origin to a position, along an azimuth
double
Project(const Vector& position, double azimuth)
{
    return position.x * std::cos(azimuth) + position.y * std::sin(azimuth);
}

} // namespace

NS_OBJECT_ENSURE_REGISTERED(RayleighFadingModel);

TypeId
RayleighFadingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::RayleighFadingModel")
            .SetParent<FadingModel>()
            .SetGroupName("Wiretap")
            .AddConstructor<RayleighFadingModel>()
            .AddAttribute("DopplerHz",
                          "The largest Doppler shift of Clarke's model; 0 freezes the channel. "
                          "If negative, and without FollowMotion, updates are independent.",
                          DoubleValue(-1),
                          MakeDoubleAccessor(&RayleighFadingModel::m_dopplerHz),
                          MakeDoubleChecker<double>())
            .AddAttribute("FollowMotion",
                          "Whether the fading changes with the nodes' horizontal motion.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&RayleighFadingModel::m_followMotion),
                          MakeBooleanChecker())
            .AddAttribute("DelaySpread",
                          "The r.m.s. delay of an exponential profile; 0 makes subbands equal.",
                          TimeValue(NanoSeconds(50)),
                          MakeTimeAccessor(&RayleighFadingModel::m_delaySpread),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("AntennaCorrelation",
                          "The correlation r of neighbouring antennas; those n apart have r^n.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&RayleighFadingModel::m_antennaCorrelation),
                          MakeDoubleChecker<double>(0, 1));
    return tid;
}

void
RayleighFadingModel::SetAntennaCorrelation(Ptr<Node> node, const Eigen::MatrixXcd& correlation)
{
    const auto size = correlation.rows();
    const bool isCorrelation = size > 0 && correlation.cols() == size && correlation.allFinite() &&
                               (correlation - correlation.adjoint()).norm() < 1e-9 &&
                               (correlation.diagonal().array() - 1).abs().maxCoeff() < 1e-9;
    NS_ABORT_MSG_UNLESS(isCorrelation,
                        "The antenna correlation of node "
                            << node->GetId() << " is not Hermitian with a unit diagonal; give "
                            << "E[h h^H] for gains of unit power");
    // The small ridge lets a singular matrix through.
    const Eigen::LLT<Eigen::MatrixXcd> cholesky(correlation +
                                                1e-12 * Eigen::MatrixXcd::Identity(size, size));
    NS_ABORT_MSG_UNLESS(cholesky.info() == Eigen::Success,
                        "The antenna correlation of node "
                            << node->GetId() << " has a negative eigenvalue; give a positive "
                            << "semi-definite matrix");
    m_correlationFactors[node->GetId()] = cholesky.matrixL();
}

SubbandMatrices
RayleighFadingModel::GetMatrices(const FadingQuery& query)
{
    NS_ABORT_MSG_IF(query.frequenciesHz.size() > 1 && m_delaySpread.IsZero() &&
                        Time::GetResolution() < Time::NS,
                    "DelaySpread is 0 at a Time resolution coarser than 1 ns, which may have "
                    "rounded it away; use Time::NS or finer, or one subband for flat fading");
    const bool selective = query.frequenciesHz.size() > 1 && !m_delaySpread.IsZero();
    const int taps = selective ? TAPS : 1;
    const auto rows = query.rx->GetAntennas();
    const auto columns = query.tx->GetAntennas();
    KeyedRandom random({query.key, IsIndependent() ? static_cast<uint64_t>(query.update) : 0});

    SubbandMatrices matrices(selective ? query.frequenciesHz.size() : 1);
    for (size_t k = 0; selective && k < matrices.size(); ++k)
    {
        matrices[k].setZero(rows, columns);
    }
    for (int tap = 0; tap < taps; ++tap)
    {
        Eigen::MatrixXcd gains = DrawTap(query, tap, taps, random);
        if (HasAntennaCorrelation())
        {
            CorrelateRows(*query.rx, gains);
            gains.transposeInPlace();
            CorrelateRows(*query.tx, gains);
            gains.transposeInPlace();
        }
        if (!selective)
        {
            matrices[0] = std::move(gains);
            break;
        }
        // Each tap lies in its own quantile of the profile, so equal powers give that profile.
        const double delay =
            -m_delaySpread.GetSeconds() * std::log((tap + random.GetUniform()) / taps);
        for (size_t k = 0; k < matrices.size(); ++k)
        {
            const double phase = -2 * M_PI * (query.frequenciesHz[k] - query.carrierHz) * delay;
            matrices[k] += std::polar(1 / std::sqrt(taps), phase) * gains;
        }
    }
    return matrices;
}

bool
RayleighFadingModel::IsIndependent() const
{
    return m_dopplerHz < 0 && !m_followMotion;
}

bool
RayleighFadingModel::HasAntennaCorrelation() const
{
    return m_antennaCorrelation > 0 || !m_correlationFactors.empty();
}

double
RayleighFadingModel::GetDopplerPhase(Time time) const
{
    return m_dopplerHz > 0 ? 2 * M_PI * m_dopplerHz * compat::ToSeconds(time) : 0;
}

Eigen::MatrixXcd
RayleighFadingModel::DrawTap(const FadingQuery& query, int tap, int taps, KeyedRandom& random) const
{
    return IsIndependent() ? random.GetGaussian(query.rx->GetAntennas(), query.tx->GetAntennas())
                           : SumWaves(query, tap, taps, random);
}

Eigen::MatrixXcd
RayleighFadingModel::SumWaves(const FadingQuery& query,
                              int tap,
                              int taps,
                              KeyedRandom& random) const
{
    const double dopplerPhase = GetDopplerPhase(query.time);
    const double wavenumber = 2 * M_PI * query.carrierHz / SPEED_OF_LIGHT;
    const Vector tx = query.Locate(*query.tx);
    const Vector rx = query.Locate(*query.rx);

    Eigen::MatrixXcd gains =
        Eigen::MatrixXcd::Zero(query.rx->GetAntennas(), query.tx->GetAntennas());
    for (Eigen::Index entry = 0; entry < gains.size(); ++entry)
    {
        // Odd strides visit every sector once; the offsets make the three angles independent.
        const auto txSector = static_cast<int>(random.GetBits() % WAVES);
        const auto rxSector = static_cast<int>(random.GetBits() % WAVES);
        for (int wave = tap; wave < WAVES; wave += taps)
        {
            double phase = 2 * M_PI * random.GetUniform();
            if (m_dopplerHz > 0)
            {
                phase += dopplerPhase * std::cos(DrawAngle(wave, M_PI, random));
            }
            if (m_followMotion)
            {
                phase +=
                    wavenumber * Project(tx, DrawAngle(txSector + 19 * wave, 2 * M_PI, random));
                phase +=
                    wavenumber * Project(rx, DrawAngle(rxSector + 27 * wave, 2 * M_PI, random));
            }
            gains(entry) += std::polar(1.0, phase);
        }
    }
    return gains * std::sqrt(1.0 * taps / WAVES);
}

void
RayleighFadingModel::CorrelateRows(const Radio& radio, Eigen::MatrixXcd& matrix) const
{
    const auto factor = m_correlationFactors.find(radio.GetNode()->GetId());
    if (factor == m_correlationFactors.end())
    {
        const double innovation = std::sqrt(1 - m_antennaCorrelation * m_antennaCorrelation);
        for (Eigen::Index i = 1; i < matrix.rows(); ++i)
        {
            matrix.row(i) = m_antennaCorrelation * matrix.row(i - 1) + innovation * matrix.row(i);
        }
        return;
    }
    NS_ABORT_MSG_UNLESS(factor->second.rows() == matrix.rows(),
                        "Node " << factor->first << " has " << matrix.rows()
                                << " antennas, but its correlation matrix has "
                                << factor->second.rows() << " rows; make them equal");
    matrix = factor->second * matrix;
}

FadingTraits
RayleighFadingModel::GetTraits(uint32_t subbands) const
{
    FadingTraits traits;
    // A subclass may answer in any way, so it inherits no promise.
    traits.looksBack = traits.canDraw = typeid(*this) == typeid(RayleighFadingModel);
    traits.isWhite =
        traits.canDraw && !HasAntennaCorrelation() && (subbands == 1 || m_delaySpread.IsZero());
    return traits;
}

} // namespace ns3::wiretap
