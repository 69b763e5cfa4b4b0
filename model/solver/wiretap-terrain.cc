// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-terrain.h"

#include "wiretap-random-problems.h"
#include "wiretap-solution.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// A start's weights are uniform numbers to this power, so that a few eavesdroppers get most.
constexpr double UNEVENNESS = 6;

} // namespace

Terrain
Terrain::FromSubbands(const std::vector<Subband>& subbands)
{
    Terrain terrain;
    terrain.eves = subbands[0].GetListeners() - 1;
    for (Index listener = 1; listener <= terrain.eves + 1; ++listener)
    {
        terrain.firstRows.push_back(subbands[0].GetFirstRow(listener));
    }
    Index widest = 0;
    for (const Subband& subband : subbands)
    {
        widest = std::max(widest, subband.GetSize());
    }
    terrain.firstRows.push_back(terrain.firstRows.back() + widest);
    for (const Subband& subband : subbands)
    {
        Matrix& stack = terrain.stacks.emplace_back(terrain.firstRows.back(), subband.GetSize());
        stack.topRows(stack.rows() - widest) = subband.GetChannels();
        stack.bottomRows(widest).setIdentity();
    }
    return terrain;
}

Terrain
Terrain::Rearrange(const std::vector<Index>& blocks, Index newEves, Index newFloors) const
{
    Terrain terrain{{}, {}, newEves, newFloors};
    Index rows = 0;
    for (const Index block : blocks)
    {
        rows += block == NOBODY ? 0 : GetBlock(stacks[0], block).rows();
        terrain.firstRows.push_back(rows);
    }
    for (const Matrix& stack : stacks)
    {
        Matrix& result = terrain.stacks.emplace_back(rows, stack.cols());
        for (size_t i = 0; i < blocks.size(); ++i)
        {
            if (blocks[i] != NOBODY)
            {
                const MatrixView block = GetBlock(stack, blocks[i]);
                result.middleRows(terrain.firstRows[i] - block.rows(), block.rows()) = block;
            }
        }
    }
    return terrain;
}

Vector
Terrain::GetUses(const Factors& factors) const
{
    Vector uses = Vector::Zero(GetTerms());
    for (size_t index = 0; index < stacks.size(); ++index)
    {
        const Matrix heard = Product(stacks[index], factors[index]);
        for (Index term = 0; term < uses.size() && heard.cols() > 0; ++term)
        {
            uses[term] += GetBlock(heard, term).squaredNorm();
        }
    }
    return uses;
}

void
Terrain::Fill(Factors& factors) const
{
    const double fullest = GetUses(factors).tail(GetTerms() - GetFirstCeiling()).maxCoeff();
    Scale(factors, fullest > 0 ? 1 / std::sqrt(fullest) : 0);
}

Matrix
Terrain::Whiten(size_t subband, const Vector& weights) const
{
    // The rows are orthonormalised, since their Gram matrix would lose twice the digits.
    const Matrix& stack = stacks[subband];
    Matrix work(stack.rows() + stack.cols(), stack.cols());
    Index rows = 0;
    for (Index term = 0; term < GetTerms(); ++term)
    {
        if (const MatrixView block = GetBlock(stack, term); weights[term] > 0)
        {
            work.middleRows(rows, block.rows()) = std::sqrt(weights[term]) * block;
            rows += block.rows();
        }
    }
    work.middleRows(rows, stack.cols()).setIdentity();
    work.conservativeResize(rows + stack.cols(), Eigen::NoChange);
    work *= 1 / (work.topRows(rows).norm() + 1e-150);
    Orthonormalize(work, rows);
    return work.bottomRows(stack.cols());
}

Factors
Terrain::DrawStart(RandomProblems& random, bool isReal) const
{
    // F = (I + Σ wₖ SNRᵘ⁻¹ GₖᴴGₖ)⁻¹ Hᴴ X, with u from 0 to 1 and a Gaussian X of random rank.
    Vector weights = MarkCeilings();
    const double depth = random.DrawUniform() - 1;
    for (Index eve = 0; eve < eves; ++eve)
    {
        weights[eve] = std::pow(random.DrawUniform(), UNEVENNESS) *
                       std::pow(1 + GetBlock(stacks[0], eve).squaredNorm(), depth);
    }
    Factors factors;
    for (size_t index = 0; index < stacks.size(); ++index)
    {
        const MatrixView bob = GetBlock(stacks[index], -1);
        const Index rank = random.DrawCount(std::min(bob.rows(), bob.cols()));
        const Matrix whitener = Whiten(index, weights);
        const Matrix aims = AdjointProduct(bob, random.DrawMatrix(bob.rows(), rank, isReal));
        factors.push_back(Product(whitener, AdjointProduct(whitener, aims)));
    }
    Fill(factors);
    return factors;
}

bool
IsReal(const std::vector<Matrix>& matrices)
{
    return std::all_of(matrices.begin(), matrices.end(), [](const Matrix& matrix) {
        return (matrix.imag().array() == 0).all();
    });
}

} // namespace ns3::wiretap::internal
