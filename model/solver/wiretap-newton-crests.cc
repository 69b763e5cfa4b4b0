// SPDX-License-Identifier: GPL-2.0-or-later

// The part of NewtonModel that bends its steps along the narrow crests of a high SNR.

#include "wiretap-newton-model.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// A crest is worth following when the eavesdropper would hear this SNR just beside it.
constexpr double NARROW = 3000;

/// Each round of bending a step shrinks its distance from the crest by about the step's length.
constexpr int BENDS = 2;

/// @return A⁻¹B, by elimination on columns, for an A that is near I and commutes with B
Matrix
Divide(Matrix b, Matrix a)
{
    const Index size = a.cols();
    for (Index j = 0; j < size; ++j)
    {
        const Complex inverse = std::conj(a(j, j)) / Square(a(j, j));
        a.col(j) *= inverse;
        b.col(j) *= inverse;
        for (Index k = 0; k < size; ++k)
        {
            const Complex multiple = k == j ? 0 : -a(j, k);
            AddScaled(multiple, &a(0, j), &a(0, k), size);
            AddScaled(multiple, &b(0, j), &b(0, k), size);
        }
    }
    return b;
}

} // namespace

void
NewtonModel::Bend()
{
    // Where GF is nearly singular, the rate has a narrow crest. The small singular values follow
    // not X but the Schur complement X − C, with C = X (I + YᴴX)⁻¹ YᴴX, so the crest is curved.
    // The step follows it by adding the δ that is nearest to each eavesdropper's C in her part of
    // the metric: Nδ = 2 Σ weight × ZCM. Since C depends on δ, that is repeated.
    const Index rank = m_amplitudes.size();
    Vector bent(m_step.size());
    for (int round = 0; round < BENDS; ++round)
    {
        Matrix pull = Matrix::Zero(m_trial.rows(), rank);
        for (const Crest& crest : m_crests)
        {
            const Matrix overlap = AdjointProduct(crest.y, m_trial);
            Matrix shifted = overlap;
            shifted.diagonal().array() += 1;
            const Matrix c = Product(m_trial, Divide(overlap, std::move(shifted)));
            pull += Product(GetZ(crest.listener), Product(c, crest.m));
        }
        for (const auto& [i, j, real, imaginary] : m_entries)
        {
            bent[real] = pull(i, j).real();
            bent[std::max(real, imaginary)] = imaginary >= 0 ? pull(i, j).imag() : bent[real];
        }
        SolveLower(m_metricRoot.data(), bent.size(), bent.size(), bent.data());
        SolveUpper(m_metricRoot.data(), bent.size(), bent.size(), bent.data());
        if (!bent.allFinite())
        {
            return;
        }
        Unpack(bent += m_step);
    }
}

void
NewtonModel::FindCrests(const Vector& weights)
{
    const Index rank = m_amplitudes.size();
    m_crests.clear();
    for (Index eve = 0; eve < m_terrain->eves && rank > 1; ++eve)
    {
        const auto z = GetZ(eve + 1);
        if (weights[eve] * z.diagonal().real().maxCoeff() * m_amplitudes.squaredNorm() > NARROW)
        {
            Matrix y = z.leftCols(rank) * m_amplitudes.asDiagonal();
            Matrix m = Matrix::Identity(rank, rank) - m_amplitudes.asDiagonal() * y.topRows(rank);
            m_crests.push_back({eve + 1, std::move(y), 2 * weights[eve] * m});
        }
    }
    if (!m_crests.empty())
    {
        m_metricRoot = m_metric;
        if (!FactorCholesky(m_metricRoot.data(), m_metric.rows(), m_metric.rows()))
        {
            m_crests.clear();
        }
    }
}

} // namespace ns3::wiretap::internal
