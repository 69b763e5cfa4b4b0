// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-bound.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// With a pivot of E / price below this, Q is far from the optimum and E⁻¹ would lose its digits.
constexpr double LEAST_PIVOT = 1e-3;

/// @return the level at which a unit of power, poured over floors that are sorted here, stands
double
WaterLevel(std::vector<double>& floors)
{
    std::sort(floors.begin(), floors.end());
    double sum = 1;
    double level = UNBOUNDED;
    for (size_t i = 0; i < floors.size() && floors[i] < level; ++i)
    {
        sum += floors[i];
        level = sum / static_cast<double>(i + 1);
    }
    return level;
}

/// @return the upper triangle of E / price: D, with its unused part raised to the price at least
Matrix
Enhance(const Frame& frame, double price)
{
    const Index size = frame.GetSize();
    const Index unused = size - frame.GetRank();
    Matrix enhanced = Matrix::Zero(size, size);
    for (Index j = 0; j < size; ++j)
    {
        for (Index i = 0; i <= j; ++i)
        {
            enhanced(i, j) = (frame.GetZ(0, i, j) - frame.GetZ(1, i, j)) / price;
        }
    }
    auto corner = enhanced.bottomRightCorner(unused, unused);
    Matrix shortfall = Matrix::Identity(unused, unused) - corner;
    if (FactorCholesky(shortfall, 0))
    {
        corner.setIdentity();
    }
    else
    {
        const Spectrum spectrum = Decompose(corner);
        corner.triangularView<Eigen::Upper>() =
            OuterProduct(spectrum.vectors * spectrum.values.cwiseMax(1).cwiseSqrt().asDiagonal());
    }
    return enhanced;
}

} // namespace

double
BoundGap(const std::vector<Frame>& frames, double enough)
{
    const double price = GetPrice(frames);
    if (!(price > 0))
    {
        return UNBOUNDED;
    }

    // ln det(I + E(Q′ − Q)) = ln det E + ln det(N + Q′), where N = E⁻¹ − Q is like a noise.
    double logDeterminant = 0; // Of E / price
    double trace = 0;          // Of its inverse
    double size = 0;
    std::vector<Matrix> roots; // Of that inverse
    for (const auto& frame : frames)
    {
        Matrix& factor = roots.emplace_back(Enhance(frame, price));
        if (!FactorCholesky(factor, LEAST_PIVOT))
        {
            return UNBOUNDED;
        }
        logDeterminant += 2 * factor.diagonal().real().array().log().sum();
        InvertTriangle(factor);
        trace += factor.squaredNorm();
        size += static_cast<double>(frame.GetSize());
    }

    // Water that may stand below a floor needs no eigenvalues, and near the optimum loses little.
    double gap = logDeterminant + size * std::log((trace + price * (1 - GetPower(frames))) / size);
    if (gap > enough)
    {
        std::vector<double> floors;
        for (size_t index = 0; index < frames.size(); ++index)
        {
            Matrix noise = OuterProduct(roots[index]) * (1 / price);
            noise.diagonal() -= frames[index].GetAmplitudes().cwiseAbs2();
            // Each eigenvalue errs by ε times the largest, which at a tiny price is the whole
            // budget. Raising the floors can only raise the bound.
            const Vector values = Eigenvalues(noise).array() + 16 * EPSILON * trace / price;
            floors.insert(floors.end(), values.begin(), values.end());
        }
        const double level = WaterLevel(floors);
        gap = logDeterminant;
        for (const double floor : floors)
        {
            gap += std::log(price * std::max(level, floor));
        }
    }
    return std::isfinite(gap) ? std::max(gap, 0.0) + 16 * EPSILON * trace : UNBOUNDED;
}

double
EstimateGap(const std::vector<Frame>& frames)
{
    const double price = GetPrice(frames);
    double gap = 0;
    for (const auto& frame : frames)
    {
        double residual = 0; // Half the squared norm of E − price × I
        for (Index i = 0; i < frame.GetRank(); ++i)
        {
            residual += Square(frame.GetZ(0, i, i) - frame.GetZ(1, i, i) - price) / 2;
            for (Index j = i + 1; j < frame.GetSize(); ++j)
            {
                residual += Square(frame.GetZ(0, i, j) - frame.GetZ(1, i, j));
            }
        }
        // The power limits the gain to first order, which is the lesser where power is cheap.
        const double relative = residual / (price * price);
        const double firstOrder = std::sqrt(residual) * frame.GetAmplitudes().squaredNorm();
        gap += relative < 0.25 ? std::min(relative, firstOrder) : relative;
    }
    return price > 0 ? gap : UNBOUNDED;
}

double
BoundFromSilence(const std::vector<Subband>& subbands)
{
    std::vector<double> floors;
    for (const auto& subband : subbands)
    {
        const MatrixView bob = subband.GetBob();
        const MatrixView eve = subband.GetEve();
        for (const double gain : Eigenvalues(AdjointProduct(bob, bob) - AdjointProduct(eve, eve)))
        {
            if (gain > 0)
            {
                floors.push_back(1 / gain);
            }
        }
    }
    // Heights are taken from the lowest floor, beside which a faint channel's power would vanish.
    const double lowest = floors.empty() ? 0 : *std::min_element(floors.begin(), floors.end());
    std::for_each(floors.begin(), floors.end(), [lowest](double& floor) { floor -= lowest; });
    const double level = WaterLevel(floors);
    double bound = 0;
    for (const double floor : floors)
    {
        bound += floor < level ? std::log1p((level - floor) / (floor + lowest)) : 0;
    }
    return bound;
}

double
RoundingAllowance(const std::vector<Subband>& subbands)
{
    // An error δ in HᴴH or GᴴG moves any rate by at most ‖δ‖, since the powers sum to 1. The second
    // term covers the directions that were left out as unheard, and the sums of logarithms.
    double strongest = 0;
    double amplitudes = 0;
    for (const auto& subband : subbands)
    {
        const double snr = subband.GetChannels().squaredNorm();
        strongest = std::max(strongest, snr);
        amplitudes += std::sqrt(snr);
    }
    return EPSILON * strongest + 1e-12 * amplitudes;
}

double
BoundCapacity(const std::vector<Subband>& subbands, double rate, double gap)
{
    // A small gap is not worth the eigenvalues of the other bound.
    const double bound =
        gap < 1e-4 * rate ? rate + gap : std::min(rate + gap, BoundFromSilence(subbands));
    return bound + RoundingAllowance(subbands);
}

} // namespace ns3::wiretap::internal
