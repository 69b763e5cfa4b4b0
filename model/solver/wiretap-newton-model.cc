// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-newton-model.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// A stream is dropped when all the rows hear less than this share of what they hear in all.
constexpr double NEGLIGIBLE = 1e-13;

/// @return a b, without std::complex's search for infinities
EIGEN_ALWAYS_INLINE Parts
Times(const Complex& a, const Parts& b)
{
    return a.real() * b + Parts(-a.imag(), a.imag()) * b.reverse();
}

} // namespace

NewtonModel::NewtonModel(const Terrain& terrain, size_t subband, bool isReal)
    : m_terrain(&terrain),
      m_stack(&terrain.stacks[subband]),
      m_isReal(isReal)
{
}

void
NewtonModel::Place(Matrix factor, Information& information)
{
    const Index size = m_stack->cols();
    Diagonalize(std::move(factor), m_directions, m_amplitudes);
    m_columns = Product(*m_stack, m_directions);
    Index rank = m_amplitudes.size();
    const auto heard = [this](Index j) {
        return m_amplitudes[j] * m_amplitudes[j] * SquaredNorm(&m_columns(0, j), m_columns.rows());
    };
    while (rank > 1 && heard(rank - 1) < NEGLIGIBLE * std::min(heard(0), 1.0))
    {
        --rank;
    }
    m_amplitudes.conservativeResize(rank);
    m_ones.setOnes(rank);

    m_entries.clear();
    Index parts = 0;
    for (Index j = 0; j < rank; ++j)
    {
        for (Index i = j; i < size; ++i)
        {
            const bool isComplex = i > j && !m_isReal;
            m_entries.push_back({i, j, parts, isComplex ? parts + 1 : -1});
            parts += isComplex ? 2 : 1;
        }
    }

    m_nats.resize(m_terrain->eves + 1);
    m_z.resize(size, size * (m_terrain->eves + 1));
    for (Index listener = 0; listener <= m_terrain->eves; ++listener)
    {
        auto z = m_z.middleCols(listener * size, size);
        m_nats[listener] = information.Evaluate(m_terrain->GetBlock(m_columns, listener - 1),
                                                m_amplitudes,
                                                z.data());
        for (Index j = 1; j < size; ++j)
        {
            for (Index i = 0; i < j; ++i)
            {
                z(j, i) = std::conj(z(i, j));
            }
        }
    }

    m_slopes.resize(parts, m_terrain->GetTerms());
    for (Index term = 0; term < m_slopes.cols(); ++term)
    {
        const Index first = m_terrain->firstRows[term];
        const Index rows = m_terrain->firstRows[term + 1] - first;
        const double sign = term < m_terrain->GetFirstCeiling() ? 1 : -1;
        for (const auto& [i, j, real, imaginary] : m_entries)
        {
            const Complex derivative =
                term < m_terrain->eves
                    ? m_z(i, j) - m_z(i, (term + 1) * size + j)
                    : sign * Dot(&m_columns(first, i), &m_columns(first, j), rows);
            m_slopes(real, term) = 2 * m_amplitudes[j] * derivative.real();
            if (imaginary >= 0)
            {
                m_slopes(imaginary, term) = 2 * m_amplitudes[j] * derivative.imag();
            }
        }
    }
}

double
NewtonModel::AddValues(Vector& values) const
{
    // A limit's use is quadratic in F, so it is half its slope along F.
    for (Index term = 0; term < values.size(); ++term)
    {
        values[term] += term < m_terrain->eves ? m_nats[0] - m_nats[term + 1] : GetWorth(term);
    }
    return m_nats[0];
}

void
NewtonModel::AddTrialValues(Information& information, Vector& values)
{
    if (m_trial.cols() == 0)
    {
        return;
    }
    Matrix& heard = m_heard.setZero(m_columns.rows(), m_trial.cols());
    for (const Entry& entry : m_entries)
    {
        AddScaled(m_trial(entry.row, entry.column),
                  &m_columns(0, entry.row),
                  &heard(0, entry.column),
                  heard.rows());
    }
    const auto inform = [&](const MatrixView& block) {
        return information.Evaluate(block, m_ones, nullptr);
    };
    const double bob = inform(m_terrain->GetBlock(heard, -1));
    for (Index term = 0; term < values.size(); ++term)
    {
        const MatrixView block = m_terrain->GetBlock(heard, term);
        values[term] += term < m_terrain->eves                ? bob - inform(block)
                        : term < m_terrain->GetFirstCeiling() ? block.squaredNorm()
                                                              : -block.squaredNorm();
    }
}

double
NewtonModel::GetWorth(Index term) const
{
    double worth = 0;
    for (const Entry& entry : m_entries)
    {
        if (entry.row == entry.column)
        {
            worth += m_amplitudes[entry.row] / 2 * m_slopes(entry.real, term);
        }
    }
    return worth;
}

Matrix
NewtonModel::SumLimits(const Vector& weights, double floorSign) const
{
    const Index size = m_columns.cols();
    Matrix sum = Matrix::Zero(size, size);
    for (Index term = m_terrain->eves; term < weights.size(); ++term)
    {
        const double weight = weights[term] * (term < m_terrain->GetFirstCeiling() ? floorSign : 1);
        const Index first = m_terrain->firstRows[term];
        const Index rows = m_terrain->firstRows[term + 1] - first;
        for (Index j = 0; j < size && weight != 0; ++j)
        {
            for (Index i = 0; i <= j; ++i)
            {
                sum(i, j) += weight * Dot(&m_columns(first, i), &m_columns(first, j), rows);
                sum(j, i) = std::conj(sum(i, j));
            }
        }
    }
    return sum;
}

void
NewtonModel::Expand(const Vector& multipliers, const Vector& weights)
{
    const Index size = m_columns.cols();
    const Index listeners = m_terrain->eves + 1;
    const Vector& s = m_amplitudes;

    // The terms of the form tr(XᴴAX): the limits', and in the metric also ‖YᴴX‖².
    const Matrix price = SumLimits(multipliers, -1);
    Matrix plain = SumLimits(weights, 1);
    for (Index k = 0; k < listeners; ++k)
    {
        const double weight = k == 0 ? 1 : weights[k - 1];
        for (Index j = 0; j < s.size() && weight > 0; ++j)
        {
            const Complex* const z = &m_z(0, k * size + j);
            for (Index i = 0; i < size; ++i)
            {
                AddScaled(weight * s[j] * s[j] * std::conj(z[i]), z, &plain(0, i), size);
            }
        }
    }

    // Each form is Σ conj(xₐ) Kₐᵦ xᵦ + Re Σ xₐ Sₐᵦ xᵦ over pairs of entries a = (i, j), b = (k, l).
    // A listener adds Zᵢₖ Mₗⱼ to K, and −conj(Yᵢₗ Yₖⱼ) to S.
    const auto write =
        [](double* form, Index stride, const Entry& a, const Entry& b, Parts k, Parts t) {
            const Parts plus = 2 * (k + t);
            const Parts minus = 2 * (k - t);
            double* const column = form + b.real * stride + a.real;
            column[0] = plus[0];
            if (a.imaginary >= 0)
            {
                column[1] = minus[1];
            }
            if (b.imaginary >= 0)
            {
                column[stride] = -plus[1];
            }
            if (a.imaginary >= 0 && b.imaginary >= 0)
            {
                column[stride + 1] = minus[0];
            }
        };
    const Index parts = m_slopes.rows();
    m_bend.setZero(parts, parts);
    m_metric.setZero(parts, parts);
    m_shares.clear();
    for (Index listener = 0; listener < listeners; ++listener)
    {
        if (const double weight = listener == 0 ? 1 : weights[listener - 1]; weight > 0)
        {
            m_shares.push_back(
                {&m_z(0, listener * size), listener == 0 ? -1 : multipliers[listener - 1], weight});
        }
    }
    for (auto b = m_entries.begin(); b != m_entries.end(); ++b)
    {
        for (auto a = m_entries.begin(); a <= b; ++a)
        {
            const Index ik = a->row + b->row * size;
            const Index lj = b->column + a->column * size;
            const Index li = b->column + a->row * size;
            const Index jk = a->column + b->row * size;
            const Parts unit(a->column == b->column ? 1 : 0, 0);
            const double both = s[a->column] * s[b->column];
            Parts bend = unit[0] * Load(price.data() + ik);
            Parts metric = unit[0] * Load(plain.data() + ik);
            Parts twist = Parts::Zero();
            for (const auto& [z, multiplier, weight] : m_shares)
            {
                const Parts product = Times(z[ik], unit - both * Load(z + lj));
                bend += multiplier * product;
                metric += weight * product;
                twist -= multiplier * Times(z[li], Load(z + jk));
            }
            write(m_bend.data(), parts, *a, *b, bend, both * twist);
            write(m_metric.data(), parts, *a, *b, metric, Parts::Zero());
        }
    }
    FindCrests(weights);
}

bool
NewtonModel::Factor(double damping, const Vector& stiffness)
{
    const Index parts = m_slopes.rows();
    const Index goals = m_terrain->GetGoals();
    m_root = m_bend + damping * m_metric;
    if (const double sum = stiffness.head(goals).sum(); sum > 0)
    {
        const Vector mean = m_slopes.leftCols(goals).lazyProduct(stiffness.head(goals)) / sum;
        for (Index term = 0; term < stiffness.size(); ++term)
        {
            m_step = m_slopes.col(term) - (term < goals ? 1 : 0) * mean;
            for (Index j = 0; j < parts && stiffness[term] > 0; ++j)
            {
                m_root.col(j).head(j + 1) += stiffness[term] * m_step[j] * m_step.head(j + 1);
            }
        }
    }
    return FactorCholesky(m_root.data(), parts, parts);
}

void
NewtonModel::AddProducts(Eigen::MatrixXd& products)
{
    m_scaled = m_slopes;
    SolveLower(m_root.data(), m_root.rows(), m_root.rows(), m_scaled.data(), m_scaled.cols());
    for (Index j = 0; j < m_scaled.cols() && m_scaled.rows() > 0; ++j)
    {
        for (Index i = 0; i <= j; ++i)
        {
            products(i, j) += m_scaled.col(i).dot(m_scaled.col(j));
            products(j, i) = products(i, j);
        }
    }
}

void
NewtonModel::Unpack(const Vector& step)
{
    m_trial.setZero(m_columns.cols(), m_amplitudes.size());
    for (const auto& [i, j, real, imaginary] : m_entries)
    {
        m_trial(i, j) = {step[real], imaginary >= 0 ? step[imaginary] : 0};
    }
}

void
NewtonModel::PlanTrial(const Vector& multipliers, double length)
{
    m_step.setZero(m_scaled.rows());
    for (Index term = 0; term < multipliers.size(); ++term)
    {
        m_step += length * multipliers[term] * m_scaled.col(term);
    }
    SolveUpper(m_root.data(), m_root.rows(), m_root.rows(), m_step.data());
    Unpack(m_step);
    if (!m_crests.empty())
    {
        Bend();
    }
    m_trial.diagonal().real() += m_amplitudes;
}

Matrix
NewtonModel::GetTrial() const
{
    return Product(m_directions, m_trial);
}

Matrix
NewtonModel::GetFactor() const
{
    return m_directions.leftCols(m_amplitudes.size()) * m_amplitudes.asDiagonal();
}

Matrix
NewtonModel::FindStream(const Vector& multipliers, double mostUse, double enough) const
{
    if (m_terrain->floors == 0 &&
        m_amplitudes.size() >= std::min(m_terrain->firstRows[0], m_columns.cols()))
    {
        return Matrix(m_columns.cols(), 0); // What Bob cannot hear apart does not help him
    }

    // Power p along v gains about p vᴴDv − ½ (p vᴴZv)², where D is the Lagrangian's gradient by Q
    // and Z is Bob's. Directions are compared for what Bob and the ceilings hear of them, or the
    // residue in a loud one would hide a quiet one.
    Matrix gradient = GetZ(0) - SumLimits(multipliers, -1);
    for (Index eve = 0; eve < m_terrain->eves; ++eve)
    {
        gradient -= multipliers[eve] * GetZ(eve + 1);
    }
    Matrix basis = GetZ(0) + SumLimits(m_terrain->MarkCeilings(), 0);
    basis.diagonal() *= 1 + 16 * EPSILON;
    Matrix best(m_columns.cols(), 0);
    if (!FactorCholesky(basis, 0))
    {
        return best;
    }
    basis.triangularView<Eigen::StrictlyLower>().setZero();
    InvertTriangle(basis);
    const Spectrum spectrum = Decompose(AdjointProduct(basis, Product(gradient, basis)));

    const Index limitRows = m_columns.rows() - m_terrain->firstRows[m_terrain->GetFirstCeiling()];
    for (Index i = 0; i < basis.cols() && spectrum.values[i] > 0; ++i)
    {
        const Matrix v = Product(basis, spectrum.vectors.col(i));
        const double slope = spectrum.values[i];
        const double bob = AdjointProduct(v, Product(GetZ(0), v))(0, 0).real();
        const double use = Product(m_columns.bottomRows(limitRows), v).squaredNorm();
        const double power = std::min(slope / (bob * bob + 1e-200), mostUse / use);
        if (power * slope / 2 > enough)
        {
            enough = power * slope / 2;
            best = std::sqrt(power) * Product(m_directions, v);
        }
    }
    return best;
}

} // namespace ns3::wiretap::internal
