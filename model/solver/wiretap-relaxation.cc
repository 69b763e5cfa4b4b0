// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-relaxation.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// @return Σ weight × (RX)ᴴ(RY) over some terms, given the stack times X and times Y
Matrix
SumTerms(const Terrain& terrain, const Vector& weights, const Matrix& left, Matrix right)
{
    right.topRows(terrain.firstRows[0]).setZero();
    for (Index term = 0; term < weights.size(); ++term)
    {
        right.middleRows(terrain.firstRows[term], terrain.GetBlock(left, term).rows()) *=
            weights[term];
    }
    return AdjointProduct(left, right);
}

/**
 * Takes the floors into whiteners that hold the ceilings alone. Their weights are lowered, if need
 * be, until A keeps the share `lift` of the ceilings' part in every direction.
 * @return the sum of the floors' weights
 */
double
SubtractFloors(const Terrain& terrain, const Vector& multipliers, double lift, Relaxation& result)
{
    Vector weights = Vector::Zero(multipliers.size());
    weights.segment(terrain.eves, terrain.floors) =
        multipliers.segment(terrain.eves, terrain.floors);
    std::vector<Spectrum> spectra;
    double largest = 0;
    for (size_t index = 0; index < terrain.stacks.size(); ++index)
    {
        const Matrix heard = Product(terrain.stacks[index], result.whiteners[index]);
        spectra.push_back(Decompose(SumTerms(terrain, weights, heard, heard)));
        largest = std::max(largest, spectra.back().values[0]);
    }
    const double share = largest > 1 - lift ? (1 - lift) / largest : 1;
    for (size_t index = 0; index < spectra.size(); ++index)
    {
        const Vector roots = (1 - share * spectra[index].values.array()).sqrt();
        result.whiteners[index] = Product(result.whiteners[index], spectra[index].vectors) *
                                  roots.cwiseInverse().asDiagonal();
        result.inverses[index] =
            roots.asDiagonal() * AdjointProduct(spectra[index].vectors, result.inverses[index]);
    }
    return share * weights.sum();
}

} // namespace

Solution
Relaxation::ToWarmStart(const Factors& factors) const
{
    Solution solution;
    for (size_t index = 0; index < factors.size(); ++index)
    {
        Matrix factor = Matrix::Zero(problem.bob[0].cols(), factors[index].cols());
        factor.topRows(factors[index].rows()) = Product(inverses[index], factors[index]);
        Beams& beams = solution.signal.emplace_back();
        Diagonalize(std::move(factor), beams.directions, beams.powers);
        beams.directions.conservativeResize(Eigen::NoChange, beams.powers.size());
        beams.powers = beams.powers.cwiseAbs2();
    }
    return solution;
}

Factors
Relaxation::ToFactors(const std::vector<Beams>& beams) const
{
    Factors factors;
    for (size_t index = 0; index < beams.size(); ++index)
    {
        const Matrix& whitener = whiteners[index];
        factors.emplace_back(Product(whitener, beams[index].directions.topRows(whitener.cols())) *
                             beams[index].powers.cwiseSqrt().asDiagonal());
    }
    return factors;
}

std::optional<Relaxation>
Relax(const Terrain& terrain, const Vector& multipliers, double lift)
{
    const Index count = terrain.GetTerms() - terrain.GetFirstCeiling();
    const double sum = multipliers.tail(count).sum() + 1e-100;
    Vector weights = Vector::Zero(multipliers.size());
    weights.tail(count) = multipliers.tail(count).array() / sum + lift;
    if (!multipliers.allFinite())
    {
        return std::nullopt;
    }

    Relaxation result;
    double rounding = 0; // Of tr(AQ), relatively: ε times the condition number of A's root
    Index widest = 0;
    for (size_t index = 0; index < terrain.stacks.size(); ++index)
    {
        const Matrix& stack = terrain.stacks[index];
        const Matrix& whitener = result.whiteners.emplace_back(terrain.Whiten(index, weights));
        if (whitener.cols() < stack.cols())
        {
            return std::nullopt;
        }
        const Matrix& inverse = result.inverses.emplace_back(
            SumTerms(terrain, weights, Product(stack, whitener), stack));
        rounding = std::max(rounding, 16 * EPSILON * whitener.norm() * inverse.norm());
        widest = std::max(widest, stack.cols());
    }
    const double floors =
        terrain.floors > 0 ? SubtractFloors(terrain, multipliers / sum, lift, result) : 0;
    result.weights = (1 + rounding) * weights.tail(count);

    // Subbands that have fewer directions than others get some that nobody hears.
    Problem& problem = result.problem;
    result.budget = result.weights.sum() - floors;
    problem.power = std::max(result.budget, 0.0);
    problem.eves.resize(terrain.eves);
    for (size_t index = 0; index < terrain.stacks.size(); ++index)
    {
        const Matrix& stack = terrain.stacks[index];
        Matrix heard = Matrix::Zero(terrain.firstRows[terrain.eves], widest);
        heard.leftCols(stack.cols()) =
            Product(stack.topRows(heard.rows()), result.whiteners[index]);
        problem.bob.emplace_back(terrain.GetBlock(heard, -1));
        for (Index eve = 0; eve < terrain.eves; ++eve)
        {
            problem.eves[eve].emplace_back(terrain.GetBlock(heard, eve));
        }
    }
    return result;
}

} // namespace ns3::wiretap::internal
