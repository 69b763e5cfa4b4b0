// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-bound.h"

#include "wiretap-algebra.h"

namespace ns3::wiretap::internal
{
namespace
{

/// A gain is moved by this share towards the safe side, which covers the rounding of its sums.
constexpr double MARGIN = 1e-11;

/// A direct channel counts as singular below this share of its power, where rounding nears MARGIN.
constexpr double LEAST_PIVOT = 1e-8;

/// The two sides of a product Σ aₙ exp(jθₙ) bₙᴴ, with each element's aₙ and bₙ equally long.
struct Sides
{
    Matrix left;  ///< The columns aₙ
    Matrix right; ///< The columns bₙ
};

/// @return the sides of left Θ right
Sides
Split(const Matrix& left, const Matrix& right)
{
    Sides sides{left, right.adjoint()};
    for (Index n = 0; n < left.cols(); ++n)
    {
        const double a = sides.left.col(n).norm();
        const double b = sides.right.col(n).norm();
        const bool reflects = a > 0 && b > 0;
        sides.left.col(n) *= reflects ? std::sqrt(b) / std::sqrt(a) : 0;
        sides.right.col(n) *= reflects ? std::sqrt(a) / std::sqrt(b) : 0;
    }
    return sides;
}

/// @return the computed eigenvalues of AAᴴ, raised by what rounding may have taken from them
Vector
Raise(const Vector& gains, const Matrix& a)
{
    const double terms = static_cast<double>(a.rows()) + std::sqrt(a.cols());
    return gains.array().max(0) * (1 + MARGIN) + 4 * terms * EPSILON * gains.sum();
}

/// @return the squares of a matrix's singular values, largest first and none too low
Vector
GetGains(const Matrix& matrix)
{
    return Raise(Eigenvalues(OuterProduct(matrix)), matrix);
}

/// @return a B for which ‖left Θ right x‖ ≤ ‖Bᴴx‖ under every setting
Matrix
Envelop(const Matrix& left, const Matrix& right)
{
    const Sides sides = Split(left, right);
    return std::sqrt(GetGains(sides.left)[0]) * sides.right;
}

/// @return a square channel that hears at least as much as Hd + Hr Θ Ht
Matrix
Strengthen(const Matrix& direct, const Matrix& envelope)
{
    // (u + v)² ≤ u² / p + v² / (1 − p), for any p between 0 and 1.
    const double u = direct.norm();
    const double v = envelope.norm();
    const auto weigh = [sum = u + v](double part) { return part > 0 ? std::sqrt(sum / part) : 0; };
    const Matrix both = Join(weigh(u) * direct.adjoint(), weigh(v) * envelope);
    const Spectrum modes = Decompose(OuterProduct(both));
    return Raise(modes.values, both).cwiseSqrt().asDiagonal() * modes.vectors.adjoint();
}

/// @return a ρ for which ‖Bᴴx‖ ≤ ρ ‖Gd x‖, or 1 if there is no lower one
double
GetInfluence(const Matrix& direct, const Matrix& envelope)
{
    if (envelope.isZero(0))
    {
        return 0;
    }
    Matrix root = AdjointProduct(direct, direct);
    if (!FactorCholesky(root, LEAST_PIVOT * direct.squaredNorm()))
    {
        return 1;
    }
    root.triangularView<Eigen::StrictlyLower>().setZero();
    InvertTriangle(root);
    const double rounding = 64 * EPSILON * direct.squaredNorm() * root.squaredNorm();
    return std::min(std::sqrt(GetGains(AdjointProduct(root, envelope))[0]) * (1 + rounding), 1.0);
}

} // namespace

double
BoundBySingularValues(const SurfaceProblem& problem)
{
    Problem parallel{{}, {}, problem.direct.power};
    for (size_t index = 0; index < problem.bob.size(); ++index)
    {
        // Hd = U (UᴴHd) for any unitary U, of which its singular vectors are the best.
        const Matrix& direct = problem.direct.bob[index];
        const Matrix modes = Decompose(OuterProduct(direct)).vectors;
        const Sides straight = Split(modes, AdjointProduct(modes, direct));
        const Sides reflected = Split(problem.bob[index], problem.incident[index]);
        const Index rank = std::min(direct.rows(), direct.cols());
        const Vector left = GetGains(Join(straight.left, reflected.left)).head(rank);
        const Vector right = GetGains(Join(straight.right, reflected.right)).head(rank);
        parallel.bob.emplace_back(Matrix::Zero(rank, rank)).diagonal().real() =
            left.cwiseSqrt().cwiseProduct(right.cwiseSqrt());
    }
    return SolveWaterFilling(parallel).bobRate * (1 + MARGIN);
}

double
BoundByExtremes(const SurfaceProblem& problem, RotationBfgsOptions options)
{
    Problem extreme = problem.direct;
    for (size_t index = 0; index < problem.bob.size(); ++index)
    {
        const Matrix& incident = problem.incident[index];
        extreme.bob[index] = Strengthen(extreme.bob[index], Envelop(problem.bob[index], incident));
        for (size_t eve = 0; eve < problem.eves.size(); ++eve)
        {
            Matrix& direct = extreme.eves[eve][index];
            direct *= 1 - GetInfluence(direct, Envelop(problem.eves[eve][index], incident));
        }
    }
    options.randomStarts = 0; // They raise only the rate
    return SolveRotationBfgs(extreme, options).upperBound;
}

} // namespace ns3::wiretap::internal
