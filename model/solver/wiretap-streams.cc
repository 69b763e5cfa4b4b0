// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-streams.h"

#include "wiretap-algebra.h"
#include "wiretap-alphabet.h"

namespace ns3::wiretap::internal
{
namespace
{

/// Takes from each column after this one its part along it. @return this one's squared length
double
ProjectOut(Matrix& columns, Index pivot)
{
    const Complex* column = columns.col(pivot).data();
    const double power = SquaredNorm(column, columns.rows());
    for (Index later = pivot + 1; later < columns.cols() && power > 0; ++later)
    {
        Complex* other = columns.col(later).data();
        AddScaled(-Dot(column, other, columns.rows()) / power, column, other, columns.rows());
    }
    return power;
}

Matrix
Hear(const Matrix& channel, const Beams& beams)
{
    return Product(channel, beams.directions) * beams.powers.cwiseSqrt().asDiagonal();
}

/**
 * @return a column for each stream in a subband, as it arrives in white noise. With the streams A
 * and the noise B, what [A; 0] has outside the span of [B; I] has the products Aᴴ(I + BBᴴ)⁻¹A.
 */
Matrix
Whiten(const SubbandMatrices& channel, const Solution& beams, size_t k)
{
    if (beams.signal[k].powers.size() == 0)
    {
        return {};
    }
    Matrix streams = Hear(channel[k], beams.signal[k]);
    const Index noises = beams.noise.empty() ? 0 : beams.noise[k].powers.size();
    if (noises == 0)
    {
        return streams;
    }
    Matrix all = Matrix::Zero(streams.rows() + noises, noises + streams.cols());
    all.topLeftCorner(streams.rows(), noises) = Hear(channel[k], beams.noise[k]);
    all.bottomLeftCorner(noises, noises).setIdentity();
    all.topRightCorner(streams.rows(), streams.cols()) = streams;
    for (Index i = 0; i < noises; ++i)
    {
        ProjectOut(all, i);
    }
    return all.rightCols(streams.cols());
}

} // namespace

double
GetLeastInformation(const SubbandMatrices& channel, const Solution& beams, Modulation symbols)
{
    if (symbols == Modulation::GAUSSIAN)
    {
        return MutualInformation(channel, beams.signal, beams.noise);
    }
    double bits = 0;
    for (size_t k = 0; k < channel.size(); ++k)
    {
        Matrix streams = Whiten(channel, beams, k);
        for (Index i = 0; i < std::min(streams.cols(), channel[k].rows()); ++i)
        {
            bits += Alphabet::Of(symbols).GetInformation(ProjectOut(streams, i));
        }
    }
    return bits;
}

double
GetMostInformation(const SubbandMatrices& channel, const Solution& beams, Modulation symbols)
{
    if (symbols == Modulation::GAUSSIAN)
    {
        return MutualInformation(channel, beams.signal, beams.noise);
    }
    double bits = 0;
    for (size_t k = 0; k < channel.size(); ++k)
    {
        const Matrix streams = Whiten(channel, beams, k);
        const Index count = streams.cols();
        double apart = 0;
        for (Index i = 0; i < count; ++i)
        {
            apart += Alphabet::Of(symbols).GetInformation(streams.col(i).squaredNorm());
        }
        if (count > 1)
        {
            const Beams unit{Matrix::Identity(count, count), Vector::Ones(count)};
            apart = std::min(apart, MutualInformation({streams}, {unit}));
        }
        bits += apart;
    }
    return bits;
}

void
SetRates(const Problem& problem, Modulation symbols, Solution& solution)
{
    if (problem.realSignalling)
    {
        throw std::invalid_argument(
            "An alphabet's rates are for complex signalling; do not ask for real signalling too");
    }
    solution.bobRate = GetLeastInformation(problem.bob, solution, symbols);
    solution.eveRate = 0;
    for (const SubbandMatrices& eve : problem.eves)
    {
        solution.eveRate = std::max(solution.eveRate, GetMostInformation(eve, solution, symbols));
    }
}

double
GetDispersion(const SubbandMatrices& channel, const Solution& beams)
{
    double sum = 0;
    for (size_t k = 0; k < channel.size(); ++k)
    {
        // Σ 1 − (1 + λ)⁻², over the eigenvalues λ of the received covariance
        if (const Matrix streams = Whiten(channel, beams, k); streams.cols() > 0)
        {
            const Eigen::ArrayXd snrs = Eigenvalues(AdjointProduct(streams, streams)).cwiseMax(0);
            sum += (snrs / (1 + snrs) * (2 + snrs) / (1 + snrs)).sum();
        }
    }
    return sum / (NATS_PER_BIT * NATS_PER_BIT);
}

} // namespace ns3::wiretap::internal
