// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-gsvd.h"
#include "wiretap-information.h"
#include "wiretap-root.h"
#include "wiretap-solution.h"
#include "wiretap-solver.h"

#include <algorithm>
#include <utility>

/**
 * @file
 * Alternating optimisation and water-filling. Each round replaces Eve's mutual information by its
 * tangent tr(TQ), and maximises ln det(I + HQHᴴ) − tr((T + μI) Q), with μ set by the budget.
 */

namespace ns3::wiretap
{

using namespace internal;

namespace
{

/// One subband, seen in the eigenvectors of T.
struct Tangent
{
    Spectrum cost; ///< Of T
    Matrix gains;  ///< HᴴH in those eigenvectors
};

/// Finds the tangent at Q = FFᴴ. @return the secrecy rate there, in nats
double
Linearize(const Subband& subband, const Matrix& factor, Information& information, Tangent& tangent)
{
    // F's columns are streams of amplitude 1, and the unit vectors follow as unused directions.
    const Index size = subband.GetSize();
    const Index rank = factor.cols();
    const Vector amplitudes = Vector::Ones(rank);
    Matrix heard(subband.GetEve().rows(), rank + size);
    heard.leftCols(rank) = Product(subband.GetEve(), factor);
    heard.rightCols(size) = subband.GetEve();
    const double leaked = information.Compute(heard, amplitudes);
    Matrix z = Matrix::Zero(rank + size, rank + size);
    information.GetDerivative(amplitudes, z);

    tangent.cost = Decompose(z.bottomRightCorner(size, size));
    const Matrix bob = Product(subband.GetBob(), tangent.cost.vectors);
    tangent.gains = AdjointProduct(bob, bob);
    return information.Compute(Product(subband.GetBob(), factor), amplitudes) - leaked;
}

/// @return the factor, in the eigenvectors of T, of the best Q at this price μ of power
Matrix
WaterFill(const Tangent& tangent, double price)
{
    const Vector whitener = (tangent.cost.values.array().max(0) + price).rsqrt();
    const Spectrum modes = Decompose(whitener.asDiagonal() * tangent.gains * whitener.asDiagonal());
    const Index rank = (modes.values.array() > 1).count();
    const Vector amplitudes = (1 - modes.values.head(rank).array().inverse()).sqrt();
    return whitener.asDiagonal() * modes.vectors.leftCols(rank) * amplitudes.asDiagonal();
}

/// The search for ln μ, which starts each round where the last one ended.
struct PriceSearch
{
    double lowest;   ///< Stands for μ = 0, where power is left over
    double highest;  ///< Where nothing is worth sending
    double logPrice; ///< The last result
    double stride;   ///< How far it is expected to move

    /// @return the price at which these tangents spend the budget
    double Find(const std::vector<Tangent>& tangents)
    {
        double points[2] = {UNBOUNDED, UNBOUNDED}; // The last two, which FindRoot asks for again
        double values[2] = {0, 0};
        const auto unspent = [&](double x) {
            if (x == points[0] || x == points[1])
            {
                return values[x == points[0] ? 0 : 1];
            }
            double left = 1;
            for (const auto& tangent : tangents)
            {
                left -= WaterFill(tangent, std::exp(x)).squaredNorm();
            }
            points[1] = std::exchange(points[0], x);
            values[1] = std::exchange(values[0], left);
            return left;
        };
        const double sign = unspent(logPrice) < 0 ? 1 : -1;
        double near = logPrice;
        double far = std::clamp(near + sign * stride, lowest, highest);
        while (far > lowest && far < highest && sign * unspent(far) < 0)
        {
            stride *= 4;
            near = std::exchange(far, std::clamp(far + sign * stride, lowest, highest));
        }
        const double found = FindRoot(unspent, std::min(near, far), std::max(near, far), 1e-7);
        stride = std::max(2 * std::abs(found - logPrice), 1e-6);
        logPrice = found;
        return std::exp(found);
    }
};

} // namespace

Solution
SolveAowf(const Problem& problem, const AowfOptions& options)
{
    problem.Validate();
    ValidateOptions(options.tolerance, options.maxIterations);
    const auto subbands = Shrink(problem);
    const auto count = static_cast<double>(subbands.size());

    std::vector<Matrix> factors;
    double strongest = 1e-100;
    for (const auto& subband : subbands)
    {
        const Index size = subband.GetSize();
        const double power = 1 / (count * static_cast<double>(size));
        factors.emplace_back(std::sqrt(power) * Matrix::Identity(size, size));
        strongest = std::max(strongest, subband.GetBob().squaredNorm());
    }
    if (options.startFromGsvd)
    {
        factors = PlanGsvd(subbands).factors;
    }
    const double likely = std::log(std::min(strongest, count));
    PriceSearch search{likely + std::log(1e-12), std::log(2 * strongest), likely, 1};

    Information information;
    std::vector<Tangent> tangents(subbands.size());
    const auto linearize = [&] {
        double sum = 0;
        for (size_t index = 0; index < subbands.size(); ++index)
        {
            sum += Linearize(subbands[index], factors[index], information, tangents[index]);
        }
        return sum;
    };
    double rate = linearize();
    uint32_t rounds = 0;
    bool settled = false;
    while (!settled && rounds < options.maxIterations)
    {
        ++rounds;
        const double price = search.Find(tangents);
        for (size_t index = 0; index < subbands.size(); ++index)
        {
            const Tangent& tangent = tangents[index];
            factors[index] = Product(tangent.cost.vectors, WaterFill(tangent, price));
        }
        Scale(factors, 1 / std::sqrt(std::max(GetPower(factors), 1.0)));
        const double previous = std::exchange(rate, linearize());
        settled = rate - previous < options.tolerance * count * NATS_PER_BIT;
    }
    if (!(rate > 0))
    {
        Scale(factors, 0);
    }

    Solution solution = CompleteBackedOff(problem, ToBeams(subbands, factors), "Aowf");
    solution.iterations = rounds;
    solution.evaluations = rounds + 1;
    solution.stopReason = ClassifyStop(solution, options.tolerance, settled);
    return solution;
}

} // namespace ns3::wiretap
