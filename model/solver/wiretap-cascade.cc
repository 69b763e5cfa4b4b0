// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-cascade.h"

#include "wiretap-solution.h"

namespace ns3::wiretap::internal
{
namespace
{

/// @return the problem with these limits in which Bob hears each antenna with an SNR of 1, and
/// nobody else listens
Problem
KeepLimits(Problem problem)
{
    const Index antennas = problem.bob[0].cols();
    const double gain = problem.power > 0 ? 1 / std::sqrt(problem.power) : 0;
    problem.bob.assign(problem.bob.size(), gain * Matrix::Identity(antennas, antennas));
    problem.eves.clear();
    return problem;
}

/// @return Θ times a matrix
Matrix
Turn(const Eigen::VectorXcd& phases, Matrix matrix)
{
    for (Index j = 0; j < matrix.cols(); ++j)
    {
        Complex* const column = matrix.col(j).data();
        for (Index n = 0; n < phases.size(); ++n)
        {
            column[n] = Times(column[n], phases[n]);
        }
    }
    return matrix;
}

/// @return Y = (I + BBᴴ)⁻¹B, for which ln det(I + BBᴴ) changes by 2 Re tr(YᴴdB)
Matrix
GetResponse(const Matrix& heard)
{
    Matrix directions;
    Vector amplitudes;
    Diagonalize(heard, directions, amplitudes);
    Matrix modes = AdjointProduct(directions.leftCols(amplitudes.size()), heard);
    for (Index i = 0; i < amplitudes.size(); ++i)
    {
        modes.row(i) *= 1 / (1 + amplitudes[i] * amplitudes[i]);
    }
    return Product(directions.leftCols(amplitudes.size()), modes);
}

} // namespace

Index
CountEntries(const Setting& setting)
{
    Index count = setting.phases.size();
    for (const Matrix& factor : setting.factors)
    {
        count += 2 * factor.size();
    }
    return count;
}

Matrix
TallProduct(const MatrixView& a, const MatrixView& b)
{
    // Two columns of a at a time, which halves the passes over the product.
    Matrix product = Matrix::Zero(a.rows(), b.cols());
    for (Index j = 0; j < b.cols(); ++j)
    {
        Complex* const sum = product.col(j).data();
        for (Index k = 0; k + 1 < a.cols(); k += 2)
        {
            const Complex* const x = a.col(k).data();
            const Complex* const y = a.col(k + 1).data();
            const Complex u = b(k, j);
            const Complex v = b(k + 1, j);
            const Parts uTurn(u.imag(), -u.imag());
            const Parts vTurn(v.imag(), -v.imag());
            for (Index n = 0, rows = a.rows(); n < rows; ++n)
            {
                const Parts straight = u.real() * Load(x + n) + v.real() * Load(y + n);
                const Parts crossed = uTurn * Load(x + n) + vTurn * Load(y + n);
                Store(sum + n, Load(sum + n) + straight + crossed.reverse());
            }
        }
        if (const Index last = a.cols() - 1; last % 2 == 0)
        {
            AddScaled(b(last, j), a.col(last).data(), sum, a.rows());
        }
    }
    return product;
}

Matrix
TallAdjointProduct(const MatrixView& a, const MatrixView& b)
{
    return Matrix::NullaryExpr(a.cols(), b.cols(), [&](Index i, Index j) {
        return Dot(a.col(i).data(), b.col(j).data(), a.rows());
    });
}

Cascade::Cascade(const SurfaceProblem& problem)
    : m_region(KeepLimits(problem.direct)),
      m_firstRows{0, problem.bob[0].rows()},
      m_strengths(Vector::Zero(problem.incident[0].rows()))
{
    for (size_t eve = 0; eve < std::max<size_t>(problem.eves.size(), 1); ++eve)
    {
        m_firstRows.push_back(m_firstRows.back() +
                              (problem.eves.empty() ? 0 : problem.eves[eve][0].rows()));
    }
    const Terrain& terrain = m_region.GetTerrain();
    for (size_t index = 0; index < problem.incident.size(); ++index)
    {
        const Matrix antennas =
            std::sqrt(problem.direct.power) * terrain.GetBlock(terrain.stacks[index], -1);
        Legs legs{Matrix(m_firstRows.back(), antennas.cols()),
                  TallProduct(problem.incident[index], antennas),
                  Matrix(m_strengths.size(), m_firstRows.back())};
        for (Index k = 0; k <= static_cast<Index>(problem.eves.size()); ++k)
        {
            legs.direct.middleRows(GetFirstRow(k), GetRows(k)) =
                Product((k == 0 ? problem.direct.bob : problem.direct.eves[k - 1])[index],
                        antennas);
            legs.reflected.middleCols(GetFirstRow(k), GetRows(k)) =
                (k == 0 ? problem.bob : problem.eves[k - 1])[index].adjoint();
        }
        m_strengths += legs.incident.cwiseAbs2()
                           .rowwise()
                           .sum()
                           .cwiseProduct(legs.reflected.cwiseAbs2().rowwise().sum())
                           .cwiseSqrt();
        m_legs.push_back(std::move(legs));
    }
    m_strengths /= m_strengths.sum() > 0 ? m_strengths.sum() : 1;
}

void
Cascade::SetEveGain(double gain)
{
    m_eveGain = gain;
}

void
Cascade::RateGoals(const std::vector<Matrix>& heard, Eigen::Ref<Vector> goals)
{
    goals.setZero();
    for (const Matrix& all : heard)
    {
        for (Index k = 0; k <= GetGoals() && all.cols() > 0; ++k)
        {
            m_amplitudes.setConstant(all.cols(), GetGain(k));
            const double nats =
                m_information.Compute(all.middleRows(GetFirstRow(k), GetRows(k)), m_amplitudes);
            if (k == 0)
            {
                goals.array() += nats;
            }
            else
            {
                goals[k - 1] -= nats;
            }
        }
    }
}

void
Cascade::Evaluate(Setting& setting, bool fill)
{
    ++m_evaluations;
    const Terrain& terrain = m_region.GetTerrain();
    const Index ceilings = terrain.GetTerms() - terrain.GetFirstCeiling();
    Vector uses = terrain.GetUses(setting.factors);
    if (const double fullest = uses.tail(ceilings).maxCoeff(); fullest > (fill ? 0 : 1))
    {
        Scale(setting.factors, 1 / std::sqrt(fullest));
        uses /= fullest;
    }
    setting.values.resize(GetGoals() + terrain.floors + ceilings);
    setting.values.segment(GetGoals(), terrain.floors) =
        uses.segment(1, terrain.floors).array() - 1;
    setting.values.tail(ceilings) = 1 - uses.tail(ceilings).array();

    setting.lit.resize(m_legs.size());
    setting.heard.resize(m_legs.size());
    for (size_t index = 0; index < m_legs.size(); ++index)
    {
        const Legs& legs = m_legs[index];
        setting.lit[index] =
            Turn(setting.phases, TallProduct(legs.incident, setting.factors[index]));
        setting.heard[index] = TallAdjointProduct(legs.reflected, setting.lit[index]);
        setting.heard[index] += Product(legs.direct, setting.factors[index]);
    }
    RateGoals(setting.heard, setting.values.head(GetGoals()));
}

void
Cascade::Differentiate(const Setting& setting, Slopes& slopes) const
{
    const Terrain& terrain = m_region.GetTerrain();
    const Index elements = setting.phases.size();
    slopes.terms.setZero(CountEntries(setting), setting.values.size());
    slopes.channels.resize(m_legs.size());

    // With B = HF, dB = Hr diag(j dθ) Θ Ht F + H dF. So the derivative by F is 2HᴴY, and an
    // element's pull is 2 Σ over the streams of (Θ Ht F) conj(HrᴴY).
    Matrix& pulls = slopes.pulls;
    pulls.setZero(elements, GetGoals() + 1);
    double bobSlope = 0;
    Index offset = elements;
    for (size_t index = 0; index < m_legs.size(); ++index)
    {
        const Legs& legs = m_legs[index];
        const Matrix& factor = setting.factors[index];
        if (factor.cols() == 0)
        {
            continue;
        }
        const auto slope = [&](Index term) {
            return AsFactor(&slopes.terms(offset, term), factor.rows(), factor.cols());
        };
        Matrix& channels = slopes.channels[index];
        channels = TallAdjointProduct(legs.reflected, Turn(setting.phases, legs.incident));
        channels += legs.direct;
        Matrix bob;
        for (Index k = 0; k <= GetGoals(); ++k)
        {
            const Index first = GetFirstRow(k);
            Matrix gradient = Matrix::Zero(factor.rows(), factor.cols());
            if (GetRows(k) > 0)
            {
                Matrix response =
                    GetResponse(GetGain(k) * setting.heard[index].middleRows(first, GetRows(k)));
                response *= 2 * GetGain(k);
                const Matrix back =
                    TallProduct(legs.reflected.middleCols(first, GetRows(k)), response);
                for (Index j = 0; j < back.cols(); ++j)
                {
                    pulls.col(k) += setting.lit[index].col(j).cwiseProduct(back.col(j).conjugate());
                }
                gradient = AdjointProduct(channels.middleRows(first, GetRows(k)), response);
            }
            if (k == 0)
            {
                bobSlope += gradient.squaredNorm();
                bob = std::move(gradient);
            }
            else
            {
                slope(k - 1) = bob - gradient;
            }
        }
        for (Index term = 1; term < terrain.GetTerms(); ++term)
        {
            const MatrixView rows = terrain.GetBlock(terrain.stacks[index], term);
            slope(GetGoals() + term - 1) = (term < terrain.GetFirstCeiling() ? 2.0 : -2.0) *
                                           AdjointProduct(rows, Product(rows, factor));
        }
        offset += 2 * factor.size();
    }
    for (Index goal = 0; goal < GetGoals(); ++goal)
    {
        slopes.terms.col(goal).head(elements) = (pulls.col(goal + 1) - pulls.col(0)).imag();
    }
    slopes.price = bobSlope > 0 ? std::sqrt(bobSlope / GetPower(setting.factors)) : 0;
}

} // namespace ns3::wiretap::internal
