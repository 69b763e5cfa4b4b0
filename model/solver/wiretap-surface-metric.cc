// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-metric.h"

#include "wiretap-solution.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// An element curves by at least this share of the usual pull, so that one with none turns little.
constexpr double LEAST_PULL = 0.2;

/// A crest that curves less than this many times as much as all else is left to BFGS.
constexpr double LEAST_STIFFNESS = 1;

/// A crest counts as no stiffer than this, which leaves a division by M a few digits.
constexpr double MOST_STIFFNESS = 1e12;

/// The most crests in a subband, and among the phases. The cost grows with their square.
constexpr size_t MOST_CRESTS = 64;

/// Keeps the stiffest of some candidates, up to MOST_CRESTS.
template <typename Candidate>
void
KeepStiffest(std::vector<Candidate>& candidates)
{
    if (candidates.size() > MOST_CRESTS)
    {
        std::stable_sort(candidates.begin(), candidates.end(), [](const auto& a, const auto& b) {
            return a.stiffness > b.stiffness;
        });
        candidates.resize(MOST_CRESTS);
    }
}

/// What an eavesdropper hears, as E = U diag(s) Vᴴ, and how each entry uᴴEv depends on a step.
struct Modes
{
    Matrix u;         ///< Square
    Matrix v;         ///< Square
    Vector s;         ///< Those that are positive
    Matrix reflected; ///< GrᴴU
    Matrix lit;       ///< Θ Ht F V
    Matrix sent;      ///< GᴴU
};

/// An entry of an eavesdropper's modes.
struct Entry
{
    Index eve;        ///< Her position
    Index row;        ///< In U
    Index column;     ///< In V
    double weight;    ///< On the square of its change
    double stiffness; ///< That square's largest ratio to the diagonal of M
};

} // namespace

double
SurfaceMetric::GetStiffness(const Complex* byPhase) const
{
    return Eigen::Map<const Eigen::VectorXcd>(byPhase, m_give.size()).cwiseAbs2().dot(m_give);
}

void
SurfaceMetric::FindCrests(const Cascade& cascade,
                          const Setting& setting,
                          const Slopes& slopes,
                          const Vector& weights,
                          size_t index,
                          Index offset)
{
    // In terms of its modes, ln det(I + EEᴴ) curves in the entry (i, j) by at most
    // 2 (1 + sᵢsⱼ) / ((1 + sᵢ²)(1 + sⱼ²)).
    const Matrix& heard = setting.heard[index];
    std::vector<Modes> modes(weights.size());
    std::vector<Entry> entries;
    for (Index eve = 0; eve < weights.size(); ++eve)
    {
        const Index first = cascade.GetFirstRow(eve + 1);
        const Index rows = cascade.GetRows(eve + 1);
        if (rows == 0 || weights[eve] == 0)
        {
            continue;
        }
        const double gain = cascade.GetGain(eve + 1);
        Modes& m = modes[eve];
        Diagonalize(heard.middleRows(first, rows).adjoint(), m.v, m.s);
        Diagonalize(heard.middleRows(first, rows), m.u, m.s);
        m.reflected = TallProduct(cascade.GetLegs()[index].reflected.middleCols(first, rows), m.u);
        m.lit = TallProduct(setting.lit[index], m.v);
        const Eigen::MatrixXd gains = m.reflected.cwiseAbs2();
        m.sent = AdjointProduct(slopes.channels[index].middleRows(first, rows), m.u);
        for (Index j = 0; j < heard.cols(); ++j)
        {
            const Vector give = m.lit.col(j).cwiseAbs2().cwiseProduct(m_give);
            for (Index i = 0; i < rows; ++i)
            {
                const double si = i < m.s.size() ? gain * m.s[i] : 0;
                const double sj = j < m.s.size() ? gain * m.s[j] : 0;
                const double reach = gains.col(i).dot(give) + m.sent.col(i).squaredNorm() / m_price;
                const double weight = 2 * weights[eve] * gain * gain * (1 + si * sj) /
                                      ((1 + si * si) * (1 + sj * sj));
                if (weight * reach > LEAST_STIFFNESS)
                {
                    entries.push_back(
                        {eve, i, j, std::min(weight, MOST_STIFFNESS / reach), weight * reach});
                }
            }
        }
    }
    if (entries.empty())
    {
        return;
    }
    KeepStiffest(entries);

    const auto count = static_cast<Index>(entries.size());
    const Index size = setting.factors[index].rows();
    Matrix byPhase(m_give.size(), count);
    Matrix byFactor(size * heard.cols(), count);
    Matrix byHeard = Matrix::Zero(heard.size(), count);
    for (Index k = 0; k < count; ++k)
    {
        const Entry& entry = entries[k];
        const Modes& m = modes[entry.eve];
        const double root = std::sqrt(entry.weight);
        const Complex* const reflected = m.reflected.col(entry.row).data();
        const Complex* const lit = m.lit.col(entry.column).data();
        Complex* const a = byPhase.col(k).data();
        for (Index n = 0; n < byPhase.rows(); ++n)
        {
            a[n] = Times(reflected[n], {-root * lit[n].imag(), -root * lit[n].real()}); // −j conj
        }
        for (Index j = 0; j < heard.cols(); ++j)
        {
            const Complex share = root * std::conj(m.v(j, entry.column));
            byFactor.col(k).segment(j * size, size) = share * m.sent.col(entry.row);
            byHeard.col(k).segment(j * heard.rows() + cascade.GetFirstRow(entry.eve + 1),
                                   m.u.rows()) = share * m.u.col(entry.row);
        }
    }
    Matrix mixture = AdjointProduct(byFactor, byFactor) * (1 / m_price);
    mixture.diagonal().array() += 1;
    if (FactorCholesky(mixture, 0))
    {
        mixture.triangularView<Eigen::StrictlyLower>().setZero();
        InvertTriangle(mixture);
        m_crests.push_back({offset,
                            TallProduct(byPhase, mixture),
                            Product(byFactor, mixture),
                            Product(byHeard, mixture)});
        m_subbands.push_back(index);
    }
}

void
SurfaceMetric::FactorPhases()
{
    struct Column
    {
        const Complex* entries;
        double stiffness;
    };

    std::vector<Column> stiff;
    for (const Crests& crests : m_crests)
    {
        for (Index k = 0; k < crests.byPhase.cols(); ++k)
        {
            const Complex* const column = crests.byPhase.col(k).data();
            if (const double stiffness = GetStiffness(column); stiffness > LEAST_STIFFNESS)
            {
                stiff.push_back({column, stiffness});
            }
        }
    }
    KeepStiffest(stiff);

    const auto count = static_cast<Index>(2 * stiff.size());
    m_yields.resize(m_give.size(), count);
    m_root.resize(count, count);
    Vector part(m_give.size());
    for (Index j = 0; j < count; ++j)
    {
        const auto* const parts = reinterpret_cast<const double*>(stiff[j / 2].entries);
        part = Eigen::Map<const Vector, 0, Eigen::InnerStride<2>>(parts + j % 2, part.size());
        m_yields.col(j) = part.cwiseProduct(m_give);
        for (Index i = 0; i <= j; ++i)
        {
            m_root(i, j) = m_yields.col(i).dot(part) + (i == j ? 1 : 0);
        }
    }
    if (!FactorCholesky(m_root.data(), count, count))
    {
        m_yields.resize(m_give.size(), 0);
    }
}

void
SurfaceMetric::Estimate(const Cascade& cascade,
                        const Setting& setting,
                        const Slopes& slopes,
                        const Vector& weights,
                        const Vector& freedom)
{
    // Even a little off a crest, an eavesdropper's pull is far above what it will be on it. So hers
    // counts only where it exceeds Bob's, and only up to what all the power is worth to him.
    const Eigen::MatrixXd pulls = slopes.pulls.cwiseAbs2().cwiseSqrt();
    const double bob = pulls.col(0).sum();
    const double eve = std::min(pulls.rightCols(weights.size()).colwise().sum().dot(weights),
                                slopes.price * GetPower(setting.factors));
    m_price = slopes.price;
    m_diagonal.setConstant(slopes.terms.rows(), m_price);
    auto curvatures = m_diagonal.head(freedom.size());
    curvatures = pulls.col(0) + std::max(LEAST_PULL * bob, eve - bob) * cascade.GetStrengths();
    m_give = (curvatures.array() > 1e-150).select(freedom.cwiseQuotient(curvatures), 0);
    curvatures = (m_give.array() > 0).select(curvatures, 1);
    m_crests.clear();
    m_subbands.clear();
    Index offset = m_give.size();
    for (size_t index = 0; index < setting.factors.size(); ++index)
    {
        if (setting.factors[index].cols() > 0)
        {
            FindCrests(cascade, setting, slopes, weights, index, offset);
        }
        offset += 2 * setting.factors[index].size();
    }
    FactorPhases();
}

void
SurfaceMetric::Solve(double* gradient, std::vector<Matrix> forces) const
{
    // Eliminating dF from M (dθ, dF) = (g, h) + (Re Ap, Xp) leaves, with q = p − Xᴴh / price,
    //     S dθ = g + Re Aq    and    price dF = h + X (q − Aᴴdθ).
    const Index elements = m_give.size();
    Eigen::Map<Vector> phases(gradient, elements);
    const auto factor = [gradient](const Crests& crests) {
        return AsFactor(gradient + crests.offset, crests.byFactor.rows(), 1);
    };
    for (size_t k = 0; k < m_crests.size(); ++k)
    {
        forces[k] -= AdjointProduct(m_crests[k].byFactor, factor(m_crests[k])) * (1 / m_price);
        phases += TallProduct(m_crests[k].byPhase, forces[k]).real();
    }

    // Woodbury's identity: S⁻¹ = D⁻¹ − D⁻¹Z (I + ZᵀD⁻¹Z)⁻¹ ZᵀD⁻¹.
    const Index count = m_yields.cols();
    Vector along = Vector::NullaryExpr(count, [&](Index j) { return m_yields.col(j).dot(phases); });
    SolveLower(m_root.data(), count, count, along.data());
    SolveUpper(m_root.data(), count, count, along.data());
    phases.array() *= m_give.array();
    for (Index j = 0; j < count; ++j)
    {
        phases -= along[j] * m_yields.col(j);
    }

    const Matrix turns = m_crests.empty() ? Matrix() : Matrix(phases.cast<Complex>());
    for (size_t k = 0; k < m_crests.size(); ++k)
    {
        forces[k] -= TallAdjointProduct(m_crests[k].byPhase, turns);
        factor(m_crests[k]) += Product(m_crests[k].byFactor, forces[k]);
    }
    Eigen::Map<Vector>(gradient + elements, m_diagonal.size() - elements) *= 1 / m_price;
}

void
SurfaceMetric::Divide(double* gradient) const
{
    std::vector<Matrix> forces;
    forces.reserve(m_crests.size());
    for (const Crests& crests : m_crests)
    {
        forces.emplace_back(Matrix::Zero(crests.byPhase.cols(), 1));
    }
    Solve(gradient, std::move(forces));
}

bool
SurfaceMetric::HasCrests() const
{
    return !m_crests.empty();
}

Vector
SurfaceMetric::Bend(const Setting& from, const Setting& to, const Vector& step) const
{
    // Each crest's force is its change to first order, less its true change.
    Vector bend = step;
    const Matrix turns = step.head(m_give.size()).cast<Complex>();
    std::vector<Matrix> forces;
    for (size_t k = 0; k < m_crests.size(); ++k)
    {
        const Crests& crests = m_crests[k];
        Matrix change = to.heard[m_subbands[k]] - from.heard[m_subbands[k]];
        change.resize(change.size(), 1);
        Matrix& force = forces.emplace_back(TallAdjointProduct(crests.byPhase, turns));
        force += AdjointProduct(crests.byFactor,
                                AsFactor(&bend[crests.offset], crests.byFactor.rows(), 1));
        force -= AdjointProduct(crests.byHeard, change);
    }
    bend.setZero();
    Solve(bend.data(), std::move(forces));
    return bend;
}

} // namespace ns3::wiretap::internal
