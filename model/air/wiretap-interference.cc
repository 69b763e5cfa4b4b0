// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-interference.h"

#include "ns3/abort.h"
#include "ns3/wiretap-algebra.h"

namespace ns3::wiretap
{
namespace
{

/// Beyond this, rounding in the sum swamps the thermal noise in the directions left free.
constexpr double MAX_POWER = 1e14;

} // namespace

Interference::Interference(size_t subbands, Eigen::Index antennas)
    : m_subbands(subbands),
      m_antennas(antennas)
{
}

void
Interference::Allocate()
{
    if (m_covariances.empty())
    {
        m_covariances.resize(m_subbands);
        for (auto& covariance : m_covariances)
        {
            covariance.setZero(m_antennas, m_antennas);
        }
    }
}

void
Interference::Add(const SubbandMatrices& channel, const std::vector<Beams>& beams)
{
    for (size_t k = 0; k < beams.size(); ++k)
    {
        if (beams[k].powers.size() > 0)
        {
            Allocate();
            const Eigen::MatrixXcd heard = internal::Product(channel[k], beams[k].directions);
            for (Eigen::Index beam = 0; beam < heard.cols(); ++beam)
            {
                for (Eigen::Index j = 0; j < m_antennas; ++j)
                {
                    internal::AddScaled(beams[k].powers[beam] * std::conj(heard(j, beam)),
                                        heard.col(beam).data(),
                                        m_covariances[k].col(j).data(),
                                        j + 1);
                }
            }
        }
    }
}

void
Interference::Add(const Interference& other)
{
    for (size_t k = 0; k < other.m_covariances.size(); ++k)
    {
        Allocate();
        m_covariances[k] += other.m_covariances[k];
    }
}

void
Interference::AddWhite(const std::vector<double>& powers, Eigen::Index first, Eigen::Index count)
{
    for (size_t k = 0; k < powers.size(); ++k)
    {
        AddWhite(k, powers[k], first, count);
    }
}

void
Interference::AddWhite(size_t subband, double power, Eigen::Index first, Eigen::Index count)
{
    if (power > 0)
    {
        Allocate();
        m_covariances[subband].diagonal().segment(first, count).array() += power;
    }
}

bool
Interference::IsEmpty() const
{
    return m_covariances.empty();
}

double
Interference::GetMeanPower(size_t subband) const
{
    return IsEmpty() ? 0 : m_covariances[subband].diagonal().real().mean();
}

SubbandMatrices
Interference::Whiten(SubbandMatrices channel) const
{
    for (size_t k = 0; k < m_covariances.size(); ++k)
    {
        Eigen::MatrixXcd root = m_covariances[k];
        root.diagonal().array() += 1;
        NS_ABORT_MSG_IF(!internal::FactorCholesky(root, 0) || GetMeanPower(k) > MAX_POWER,
                        "Interference is " << 10 * std::log10(GetMeanPower(k))
                                           << " dB above the noise, too much to compute with; "
                                              "check the loss model and the noise figure");
        // Each column h becomes R⁻ᴴh, where RᴴR is the covariance.
        for (Eigen::Index j = 0; j < channel[k].cols(); ++j)
        {
            std::complex<double>* const h = channel[k].col(j).data();
            for (Eigen::Index i = 0; i < m_antennas; ++i)
            {
                h[i] = (h[i] - internal::Dot(root.col(i).data(), h, i)) / root(i, i).real();
            }
        }
    }
    return channel;
}

} // namespace ns3::wiretap
