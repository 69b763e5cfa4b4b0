// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-balance.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// This share of the diagonal is added, so that among dependent slopes a move is long but finite.
constexpr double RIDGE = 1e-13;

/// Each multiplier enters and leaves about once. Only rounding can make them cycle for longer.
constexpr Index MOVES_PER_MULTIPLIER = 6;

} // namespace

Balance::Balance(Index count, Index goals)
    : m_goals(goals),
      m_system(count - 1, count - 1),
      m_change(count - 1)
{
    m_free.reserve(count - 1);
}

bool
Balance::Move(const Eigen::MatrixXd& products, Vector& multipliers, Vector& tangents)
{
    // Multiplier i moves along eᵢ − e(pivot) if it is a goal, and along eᵢ if it is a limit.
    const auto size = static_cast<Index>(m_free.size());
    const auto tie = [this](Index i) { return i < m_goals ? 1.0 : 0.0; };
    const Index p = m_pivot;
    for (Index b = 0; b < size; ++b)
    {
        const Index j = m_free[b];
        for (Index a = 0; a <= b; ++a)
        {
            const Index i = m_free[a];
            m_system(a, b) = products(i, j) - tie(j) * products(i, p) -
                             tie(i) * (products(p, j) - tie(j) * products(p, p));
        }
        m_system(b, b) += RIDGE * (products(j, j) + tie(j) * products(p, p)) + 1e-200;
        m_change[b] = tie(j) * tangents[p] - tangents[j];
    }
    if (!FactorCholesky(m_system.data(), size, m_system.rows()))
    {
        return false;
    }
    SolveLower(m_system.data(), size, m_system.rows(), m_change.data());
    SolveUpper(m_system.data(), size, m_system.rows(), m_change.data());

    double pivotChange = 0;
    double length = 1;
    Index blocker = -1;
    for (Index a = 0; a <= size; ++a)
    {
        const Index i = a < size ? m_free[a] : p;
        const double change = a < size ? m_change[a] : pivotChange;
        pivotChange -= a < size ? tie(i) * change : 0;
        if (multipliers[i] + length * change < 0)
        {
            length = -multipliers[i] / change;
            blocker = i;
        }
    }
    for (Index a = 0; a <= size; ++a)
    {
        const Index i = a < size ? m_free[a] : p;
        const double change = length * (a < size ? m_change[a] : pivotChange);
        multipliers[i] = i == blocker ? 0 : std::max(multipliers[i] + change, 0.0);
        for (Index k = 0; k < multipliers.size(); ++k)
        {
            tangents[k] += change * products(k, i);
        }
    }
    return blocker >= 0;
}

void
Balance::Solve(const Eigen::MatrixXd& products, Vector& multipliers, Vector& tangents)
{
    const Index count = multipliers.size();
    Index entering = -1;
    for (Index move = 0; count > 1 && move < MOVES_PER_MULTIPLIER * count; ++move)
    {
        multipliers.head(m_goals).maxCoeff(&m_pivot);
        m_free.clear();
        for (Index i = 0; i < count; ++i)
        {
            if (i != m_pivot && (multipliers[i] > 0 || i == entering))
            {
                m_free.push_back(i);
            }
        }
        const bool isBlocked = Move(products, multipliers, tangents);
        if (entering >= 0 && multipliers[entering] == 0)
        {
            return; // It was rounding that asked for it
        }
        entering = -1;
        if (isBlocked)
        {
            continue;
        }
        double deepest = 0;
        for (Index i = 0; i < count; ++i)
        {
            const double depth = (i < m_goals ? tangents[m_pivot] : 0) - tangents[i];
            if (multipliers[i] == 0 && depth > deepest)
            {
                deepest = depth;
                entering = i;
            }
        }
        if (entering < 0)
        {
            return;
        }
    }
}

} // namespace ns3::wiretap::internal
