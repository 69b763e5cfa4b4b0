// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-bound.h"
#include "wiretap-tight-bounds.h"

#include <algorithm>
#include <map>

namespace ns3::wiretap::internal
{
namespace
{

/// The work grows as the cube of the rows of a matrix of minors. This admits 9 choose 4.
constexpr Index MOST_MINORS = 126;

/// Rounds in the search for the weights. More lower the bound by about a hundredth of a bit.
constexpr int ROUNDS = 20;

/// The search lowers the sum of the eigenvalues to this power, which is smooth but near the
/// largest.
constexpr double SHARPNESS = 32;

/// No weight falls below this, which limits the condition number of the weighted sum.
constexpr double LEAST_WEIGHT = 1e-5;

/// Sets of directions, each in rising order, with their positions.
using Subsets = std::map<std::vector<Index>, Index>;

/// @return the sets that have one more of `size` directions
Subsets
Grow(const Subsets& smaller, Index size)
{
    Subsets larger;
    for (const auto& entry : smaller)
    {
        std::vector<Index> members = entry.first;
        members.push_back(members.empty() ? 0 : members.back() + 1);
        for (; members.back() < size; ++members.back())
        {
            larger.emplace(members, static_cast<Index>(larger.size()));
        }
    }
    return larger;
}

/// One listener's I + GᴴG = V diag(d²) Vᴴ, whose matrix of minors has the root Cⱼ(d) Cⱼ(Vᴴ).
class Listener
{
  public:
    explicit Listener(const MatrixView& channel)
        : m_scales(Vector::Ones(channel.cols())),
          m_minors(Matrix::Ones(1, 1))
    {
        Vector gains;
        Diagonalize(channel.adjoint(), m_directions, gains);
        m_scales.head(gains.size()) = (1 + gains.array().square()).sqrt();
    }

    /// Goes on to the next j, by expanding each minor along its last row. @return the root
    Matrix Advance(const Subsets& smaller, const Subsets& larger)
    {
        const auto count = static_cast<Index>(larger.size());
        std::vector<Index> rests; // For each set and member, the position of the set without it
        Vector products = Vector::Ones(count);
        for (const auto& [members, position] : larger)
        {
            for (size_t i = 0; i < members.size(); ++i)
            {
                std::vector<Index> rest = members;
                rest.erase(rest.begin() + static_cast<Index>(i));
                rests.push_back(smaller.at(rest));
                products[position] *= m_scales[members[i]];
            }
        }
        const auto j = static_cast<Index>(larger.begin()->first.size());
        Matrix minors = Matrix::Zero(count, count);
        for (const auto& [columns, column] : larger)
        {
            for (const auto& [rows, row] : larger)
            {
                for (Index i = 0; i < j; ++i)
                {
                    minors(row, column) += ((j - 1 - i) % 2 == 0 ? 1.0 : -1.0) *
                                           std::conj(m_directions(columns[i], rows.back())) *
                                           m_minors(rests[row * j + j - 1], rests[column * j + i]);
                }
            }
        }
        m_minors = std::move(minors);
        return products.asDiagonal() * m_minors;
    }

  private:
    Matrix m_directions; ///< V
    Vector m_scales;     ///< d
    Matrix m_minors;     ///< Cⱼ(Vᴴ)
};

/// The matrices of minors for one j, in a basis in which the eavesdroppers' sum to I.
struct Pencil
{
    Matrix bob;               ///< The adjoint of the root of Bob's
    std::vector<Matrix> eves; ///< The eavesdroppers'
    double rounding{0};       ///< The relative error in their weighted sum's root
};

/// @return the pencil of these roots, Bob's first. Its rounding is UNBOUNDED if no basis was found.
Pencil
MakePencil(const std::vector<Matrix>& roots)
{
    const Index size = roots[0].cols();
    const Index rows = size * (static_cast<Index>(roots.size()) - 1);
    Matrix stack(rows + size, size);
    for (size_t k = 1; k < roots.size(); ++k)
    {
        stack.middleRows(size * static_cast<Index>(k - 1), size) = roots[k];
    }
    const double norm = stack.topRows(rows).norm();
    stack.bottomRows(size).setIdentity();
    stack *= 1 / norm;
    Orthonormalize(stack, rows);
    if (stack.cols() < size)
    {
        return {{}, {}, UNBOUNDED};
    }
    const auto basis = stack.bottomRows(size);
    Pencil pencil{Product(roots[0], basis).adjoint(), {}, 0};
    for (Index first = 0; first < rows; first += size)
    {
        const auto root = stack.middleRows(first, size);
        pencil.eves.push_back(AdjointProduct(root, root));
    }
    pencil.rounding = 16 * EPSILON * basis.norm() * (norm + roots[0].norm() / pencil.bob.norm());
    return pencil;
}

/// What one set of weights gives.
struct Verdict
{
    double bound{0};  ///< ln of the largest eigenvalue, with rounding
    double smooth{0}; ///< ln of the eigenvalues' norm
    Vector shares; ///< What each eavesdropper hears of their eigenvectors, over the weighted mean
};

Verdict
Judge(const std::vector<Pencil>& pencils, const Vector& weights)
{
    // j = 0 gives the eigenvalue 1, which every eavesdropper hears alike.
    std::vector<std::pair<double, Vector>> modes{{1.0, Vector::Ones(weights.size())}};
    Verdict verdict{0, 0, Vector::Zero(weights.size())};
    double largest = 1;
    for (const Pencil& pencil : pencils)
    {
        Matrix root = Matrix::Zero(pencil.bob.rows(), pencil.bob.rows());
        for (Index k = 0; k < weights.size(); ++k)
        {
            root += weights[k] * pencil.eves[k];
        }
        if (!FactorCholesky(root, 0))
        {
            return {UNBOUNDED, UNBOUNDED, weights};
        }
        root.triangularView<Eigen::StrictlyLower>().setZero();
        InvertTriangle(root);
        const Spectrum spectrum = Decompose(OuterProduct(AdjointProduct(root, pencil.bob)));
        const double error = pencil.rounding / std::sqrt(weights.minCoeff()) +
                             16 * EPSILON * static_cast<double>(root.rows()) * root.squaredNorm();
        verdict.bound = error < 1 ? std::max(verdict.bound,
                                             std::log(spectrum.values[0]) - 2 * std::log1p(-error))
                                  : UNBOUNDED;
        largest = std::max(largest, spectrum.values[0]);
        for (Index i = 0; i < root.cols() && spectrum.values[i] > largest / 2; ++i)
        {
            const Matrix x = Product(root, spectrum.vectors.col(i));
            Vector& heard = modes.emplace_back(spectrum.values[i], Vector(weights.size())).second;
            for (Index k = 0; k < weights.size(); ++k)
            {
                heard[k] = AdjointProduct(x, Product(pencil.eves[k], x))(0, 0).real();
            }
        }
    }
    double sum = 0;
    for (const auto& [value, heard] : modes)
    {
        const double part = std::pow(value / largest, SHARPNESS);
        sum += part;
        verdict.shares += part * heard;
    }
    verdict.shares /= sum;
    verdict.smooth = std::log(largest) + std::log(sum) / SHARPNESS;
    return verdict;
}

} // namespace

double
BoundByMinors(const Subband& subband)
{
    const Index size = subband.GetSize();
    const Index streams = std::min(size, subband.GetBob().rows());
    for (Index j = 1, count = 1; j <= streams; ++j)
    {
        count = count * (size - j + 1) / j;
        if (count > MOST_MINORS)
        {
            return UNBOUNDED;
        }
    }
    std::vector<Listener> listeners;
    for (Index k = 0; k < subband.GetListeners(); ++k)
    {
        const Index first = subband.GetFirstRow(k);
        listeners.emplace_back(
            subband.GetChannels().middleRows(first, subband.GetFirstRow(k + 1) - first));
    }
    std::vector<Pencil> pencils;
    Subsets smaller{{{}, 0}};
    for (Index j = 1; j <= streams; ++j)
    {
        Subsets larger = Grow(smaller, size);
        std::vector<Matrix> roots;
        for (Listener& listener : listeners)
        {
            roots.push_back(listener.Advance(smaller, larger));
        }
        if (!(pencils.emplace_back(MakePencil(roots)).rounding < 1))
        {
            return UNBOUNDED;
        }
        smaller = std::move(larger);
    }

    // Weight moves to those who hear more than the mean, by a stride that grows while it gains.
    const Index eves = subband.GetListeners() - 1;
    Vector weights = Vector::Constant(eves, 1 / static_cast<double>(eves));
    Verdict last = Judge(pencils, weights);
    double bound = last.bound;
    double stride = 0.5;
    for (int round = 0; round < ROUNDS && eves > 1 && bound < UNBOUNDED; ++round)
    {
        Vector trial = weights.array() * last.shares.array().max(EPSILON).pow(stride);
        trial = (trial / trial.sum()).cwiseMax(LEAST_WEIGHT);
        trial /= trial.sum();
        Verdict next = Judge(pencils, trial);
        bound = std::min(bound, next.bound);
        const bool hasGained = next.smooth < last.smooth;
        stride *= hasGained ? 1.5 : 0.3;
        if (hasGained)
        {
            weights = std::move(trial);
            last = std::move(next);
        }
    }
    return bound + RoundingAllowance({subband});
}

} // namespace ns3::wiretap::internal
