// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-bfgs.h"

namespace ns3::wiretap::internal
{
namespace
{

using View = Eigen::Map<const Vector>;

} // namespace

Bfgs::Bfgs(Index capacity)
    : m_pairs(capacity * 2 * MEMORY),
      m_inverseDots{}
{
}

void
Bfgs::Restart(Index size)
{
    m_size = size;
    m_age = 0;
}

void
Bfgs::Update(const double* step, const double* fall)
{
    const double dot = View(step, m_size).dot(View(fall, m_size));
    if (dot > 1e-200 && m_age < MEMORY)
    {
        double* const pair = m_pairs.data() + 2 * m_age * m_size;
        std::copy_n(fall, m_size, std::copy_n(step, m_size, pair));
        m_inverseDots[m_age++] = 1 / dot;
    }
}

void
Bfgs::Apply(const double* diagonal, Eigen::MatrixXd& vectors)
{
    // All the vectors pass each step together, so that none waits for its own last sum.
    const auto x = [&](Index j) { return Eigen::Map<Vector>(&vectors(0, j), m_size); };
    const auto step = [this](Index k) { return View(m_pairs.data() + 2 * k * m_size, m_size); };
    const auto fall = [&](Index k) { return View(step(k).data() + m_size, m_size); };
    const auto add = [this](double factor, const double* from, double* to) {
        Index i = 0;
        for (; i + 1 < m_size; i += 2)
        {
            Eigen::Map<Parts>(to + i) += factor * Eigen::Map<const Parts>(from + i);
        }
        if (i < m_size)
        {
            to[i] += factor * from[i];
        }
    };
    const Index count = vectors.cols();
    m_along.resize(m_age > 0 ? count : m_along.rows(), MEMORY);
    for (Index k = m_age - 1; k >= 0; --k)
    {
        for (Index j = 0; j < count; ++j)
        {
            m_along(j, k) = m_inverseDots[k] * step(k).dot(x(j));
        }
        for (Index j = 0; j < count; ++j)
        {
            add(-m_along(j, k), fall(k).data(), &vectors(0, j));
        }
    }
    for (Index j = 0; j < count; ++j)
    {
        x(j).array() /= View(diagonal, m_size).array();
    }
    for (Index k = 0; k < m_age; ++k)
    {
        for (Index j = 0; j < count; ++j)
        {
            m_along(j, k) -= m_inverseDots[k] * fall(k).dot(x(j));
        }
        for (Index j = 0; j < count; ++j)
        {
            add(m_along(j, k), step(k).data(), &vectors(0, j));
        }
    }
}

} // namespace ns3::wiretap::internal
