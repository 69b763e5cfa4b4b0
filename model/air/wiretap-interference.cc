// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-interference.h"

#include "ns3/abort.h"

#include <Eigen/Cholesky>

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
        m_covariances.assign(m_subbands, Eigen::MatrixXcd::Zero(m_antennas, m_antennas));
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
            Eigen::MatrixXcd factor = channel[k].lazyProduct(beams[k].directions);
            factor *= beams[k].powers.cwiseSqrt().asDiagonal();
            m_covariances[k] += factor.lazyProduct(factor.adjoint());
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
        if (powers[k] > 0)
        {
            Allocate();
            m_covariances[k].diagonal().segment(first, count).array() += powers[k];
        }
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
        const Eigen::LLT<Eigen::MatrixXcd> cholesky(
            m_covariances[k] + Eigen::MatrixXcd::Identity(m_antennas, m_antennas));
        NS_ABORT_MSG_IF(cholesky.info() != Eigen::Success || GetMeanPower(k) > MAX_POWER,
                        "Interference is " << 10 * std::log10(GetMeanPower(k))
                                           << " dB above the noise, too much to compute with; "
                                              "check the loss model and the noise figure");
        cholesky.matrixL().solveInPlace(channel[k]);
    }
    return channel;
}

} // namespace ns3::wiretap
