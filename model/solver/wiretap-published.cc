// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-givens.h"
#include "wiretap-solver.h"

#include <algorithm>
#include <array>
#include <functional>

/**
 * @file
 * Algorithms 2 and 3 of Zhang, Qi and Vaezi, "A Rotation-based Method for Precoding in Gaussian
 * MIMOME Channels", with their symbols and constants. Comments mark what was changed.
 */

namespace ns3::wiretap
{
namespace
{

using Eigen::Index;
using Eigen::VectorXd;

constexpr double EPSILON_1 = 1e-4;         ///< The step of the finite differences
constexpr double EPSILON_2 = 1e-4;         ///< The change of rate at which to stop
constexpr double EPSILON_3 = 5e-4;         ///< The width at which the line search stops
constexpr double TAU_1 = 3;                ///< How fast the bracket grows
constexpr double TAU_2 = 0.382;            ///< The lower golden section
constexpr double TAU_3 = 0.618;            ///< The upper golden section
constexpr uint32_t MAX_ITERATIONS = 10000; ///< A guard, which the paper does not have

/// The paper's budget. Its steps are absolute, so every problem is put in the unit that gives this.
constexpr double POWER = 30;

/// Sets a model from x: all powers but the last, which pass through the rectifier, then the angles.
void
Rectify(const VectorXd& x, double budget, internal::GivensModel& model)
{
    const Index free = model.powers.size() - 1;
    auto powers = model.powers.head(free);
    powers = x.head(free).cwiseMax(0);
    const double sum = powers.sum();
    if (sum > budget)
    {
        powers *= budget / sum;
    }
    model.powers[free] = std::max(budget - sum, 0.0);
    model.angles = x.tail(model.angles.size());
}

/// Algorithm 3. @return the step size that minimises `along`, whose value at 0 is `start`
double
SearchLine(const std::function<double(double)>& along, double start)
{
    std::array<double, 4> alpha{0, 0, 0, 0.1};
    std::array<double, 4> f{start, 0, 0, along(alpha[3])};
    // A choice: the bracket grows while its end is better than the start, not while it is worse.
    while (alpha[3] < 20 && f[3] < f[0])
    {
        alpha[3] *= TAU_1;
        f[3] = along(alpha[3]);
    }
    alpha[1] = TAU_2 * alpha[3];
    alpha[2] = TAU_3 * alpha[3];
    f[1] = along(alpha[1]);
    f[2] = along(alpha[2]);

    const auto best = [&f] { return std::min_element(f.begin(), f.end()) - f.begin(); };
    while (alpha[3] - alpha[0] > EPSILON_3 &&
           *std::max_element(f.begin(), f.end()) - f[best()] > EPSILON_2)
    {
        const Index m = best();
        const double smallest = f[m];
        const Index left = std::max<Index>(m - 1, 0);
        const Index right = std::min<Index>(m + 1, 3);
        alpha = {alpha[left], 0, 0, alpha[right]};
        f = {f[left], 0, 0, f[right]}; // Mended: the values follow the ends
        alpha[1] = alpha[0] + TAU_2 * (alpha[3] - alpha[0]);
        alpha[2] = alpha[0] + TAU_3 * (alpha[3] - alpha[0]);
        f[1] = m == 2 ? smallest : along(alpha[1]);
        f[2] = m == 1 ? smallest : along(alpha[2]);
    }
    return alpha[best()];
}

} // namespace

Solution
SolvePublishedRotationBfgs(const Problem& problem)
{
    internal::GivensObjective objective(problem, "PublishedRotationBfgs", POWER);
    internal::GivensModel model = objective.GetStart();
    // Mended: the rectifier spends all the power, even where none should be spent.
    if (model.powers.sum() == 0 || model.angles.size() == 0)
    {
        return objective.Finish(model, 0, true);
    }

    const auto f = [&](const VectorXd& point) {
        Rectify(point, POWER, model);
        return -objective.GetRate(model);
    };
    const Index size = model.powers.size() - 1 + model.angles.size();
    VectorXd x(size);
    x << model.powers.head(model.powers.size() - 1), model.angles;
    VectorXd probe(size);
    const auto differentiate = [&](double value, VectorXd& gradient) {
        for (Index i = 0; i < size; ++i)
        {
            probe = x;
            probe[i] += EPSILON_1;
            gradient[i] = (f(probe) - value) / EPSILON_1;
        }
    };

    double value = f(x);
    VectorXd g(size);
    differentiate(value, g);
    Eigen::MatrixXd m = Eigen::MatrixXd::Identity(size, size);
    VectorXd d(size);
    VectorXd deltaG(size);
    VectorXd mDeltaG(size);
    uint32_t k = 0;
    bool settled = false;
    while (!settled && k < MAX_ITERATIONS)
    {
        ++k;
        d = m.lazyProduct(g);
        d *= -SearchLine([&](double alpha) { return f(probe = x - alpha * d); }, value);
        x += d;
        const double previous = value;
        value = f(x);
        settled = !(std::abs(value - previous) >= EPSILON_2);

        deltaG = -g;
        differentiate(value, g);
        deltaG += g;
        const double curvature = deltaG.dot(d);
        if (curvature > 0) // Mended: otherwise M would not stay positive definite
        {
            mDeltaG = m.lazyProduct(deltaG) / curvature;
            const double along = (1 + deltaG.dot(mDeltaG)) / curvature;
            for (Index j = 0; j < size; ++j)
            {
                m.col(j) += (along * d[j] - mDeltaG[j]) * d - d[j] * mDeltaG;
            }
        }
    }
    Rectify(x, POWER, model);
    return objective.Finish(model, k, settled);
}

} // namespace ns3::wiretap
