// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-solver-reference.h"

#include <algorithm>
#include <array>

namespace ns3::wiretap::test
{
namespace
{

using Eigen::Index;
using Eigen::MatrixXcd;

/// Q = P t (I + xσ₁ + yσ₂ + zσ₃)/2, held as {x, y, z, t}, with x² + y² + z² ≤ 1 and 0 ≤ t ≤ 1.
using Point = Eigen::Vector4d;

/// The determinants of a problem with two transmit antennas, in closed form.
class TwoAntennas
{
  public:
    explicit TwoAntennas(const Problem& problem)
    {
        for (size_t k = 0; k <= problem.eves.size(); ++k)
        {
            const MatrixXcd& channel = k == 0 ? problem.bob[0] : problem.eves[k - 1][0];
            m_gains.emplace_back(problem.power * channel.adjoint().lazyProduct(channel));
        }
    }

    /// @return 2 to the power of the secrecy rate at a place, which sines fold into the feasible
    /// set
    double GetRatio(const Point& place) const
    {
        const double radius = std::max(place.head<3>().norm(), 1e-100);
        Point point = std::sin(radius) / radius * place;
        point[3] = std::abs(std::sin(place[3]));
        double worst = 1;
        for (size_t k = 1; k < m_gains.size(); ++k)
        {
            worst = std::max(worst, GetDeterminant(m_gains[k], point));
        }
        return GetDeterminant(m_gains[0], point) / worst;
    }

  private:
    /// @return det(I + WQ) = 1 + tr WQ + det W det Q
    static double GetDeterminant(const Eigen::Matrix2cd& w, const Point& p)
    {
        const double a = w(0, 0).real();
        const double d = w(1, 1).real();
        const auto b = w(0, 1);
        const double trace = (a + d + p[2] * (a - d)) / 2 + p[0] * b.real() + p[1] * b.imag();
        const double product = (a * d - b.real() * b.real() - b.imag() * b.imag()) *
                               (1 - p.head<3>().squaredNorm()) / 4;
        return 1 + p[3] * trace + p[3] * p[3] * product;
    }

    std::vector<Eigen::Matrix2cd> m_gains; ///< P HᴴH for Bob, then for each eavesdropper
};

/// @return the best ratio near a point, from random steps whose shape follows the ridge
double
Refine(const TwoAntennas& objective, const Point& best, RandomProblems& random)
{
    // Differential evolution: the differences within a population set the size of its steps.
    constexpr size_t SIZE = 40;
    std::array<Point, SIZE> points;
    std::array<double, SIZE> ratios{};
    for (size_t i = 0; i < SIZE; ++i)
    {
        points[i] = best + (i == 0 ? 0 : 0.15) * random.DrawMatrix(4, 1, true).real();
        ratios[i] = objective.GetRatio(points[i]);
    }
    const auto any = [&] { return points[static_cast<size_t>(random.DrawUniform() * SIZE)]; };
    const auto spread = [&ratios] {
        const auto [lowest, highest] = std::minmax_element(ratios.begin(), ratios.end());
        return *highest / *lowest - 1;
    };
    for (size_t step = 0; step < 10000 * SIZE && (step % SIZE != 0 || spread() > 1e-10); ++step)
    {
        const double stride = 0.3 + 0.6 * random.DrawUniform();
        Point trial = any();
        trial += stride * any();
        trial -= stride * any();
        if (const double ratio = objective.GetRatio(trial); ratio > ratios[step % SIZE])
        {
            points[step % SIZE] = trial;
            ratios[step % SIZE] = ratio;
        }
    }
    return *std::max_element(ratios.begin(), ratios.end());
}

} // namespace

Problem
MakeProblem(const MatrixXcd& bob, const MatrixXcd& eve, double power)
{
    return {{bob}, {SubbandMatrices{eve}}, power};
}

double
ReferenceInformation(const SubbandMatrices& channel, const std::vector<Beams>& beams)
{
    using Wide = std::complex<long double>;
    using WideMatrix = Eigen::Matrix<Wide, Eigen::Dynamic, Eigen::Dynamic>;
    long double bits = 0;
    for (size_t index = 0; index < channel.size(); ++index)
    {
        if (beams[index].powers.size() == 0)
        {
            continue;
        }
        WideMatrix heard =
            channel[index].cast<Wide>().lazyProduct(beams[index].directions.cast<Wide>());
        for (Index j = 0; j < heard.cols(); ++j)
        {
            heard.col(j) *= std::sqrt(static_cast<long double>(beams[index].powers[j]));
        }
        WideMatrix matrix = heard.lazyProduct(heard.adjoint());
        matrix.diagonal().array() += 1;
        for (Index i = 0; i < matrix.rows(); ++i)
        {
            bits += std::log2(matrix(i, i).real());
            for (Index j = i + 1; j < matrix.rows(); ++j)
            {
                const Wide factor = matrix(i, j) / matrix(i, i).real();
                matrix.col(j) -= factor * matrix.col(i);
            }
        }
    }
    return static_cast<double>(bits);
}

double
ReferenceRate(const Problem& problem, const std::vector<Beams>& beams)
{
    double leak = 0;
    for (const auto& eve : problem.eves)
    {
        leak = std::max(leak, ReferenceInformation(eve, beams));
    }
    return ReferenceInformation(problem.bob, beams) - leak;
}

double
SearchTwoAntennas(const Problem& problem)
{
    constexpr int STEPS = 21;
    const TwoAntennas objective(problem);
    RandomProblems random(1);
    std::array<std::pair<double, Point>, 8> octants; // The best of each
    octants.fill({0, Point::Zero()});
    for (int cell = 0; cell < STEPS * STEPS * STEPS; ++cell)
    {
        const Eigen::Array3i place(cell % STEPS, cell / STEPS % STEPS, cell / STEPS / STEPS);
        for (const double share : {0.1, 0.3, M_PI_2})
        {
            Point point;
            point << place.cast<double>() * M_PI / (STEPS - 1) - M_PI_2, share;
            const double ratio = objective.GetRatio(point);
            auto& best = octants[(point[0] > 0) + 2 * (point[1] > 0) + 4 * (point[2] > 0)];
            best = ratio > best.first ? std::pair(ratio, point) : best;
        }
    }
    double best = 1;
    for (const auto& octant : octants)
    {
        best = std::max(best, Refine(objective, octant.second, random));
    }
    return std::log2(best);
}

double
GetPower(const Solution& solution)
{
    double power = 0;
    for (const auto& beams : solution.signal)
    {
        power += beams.powers.sum();
    }
    return power;
}

MatrixXcd
DrawUnitary(RandomProblems& random, Index size)
{
    MatrixXcd unitary = MatrixXcd::Identity(size, size);
    for (Index reflection = 0; reflection < size; ++reflection)
    {
        const Eigen::VectorXcd normal = random.DrawMatrix(size, 1).normalized();
        const Eigen::VectorXcd image = 2 * unitary.lazyProduct(normal);
        unitary -= image.lazyProduct(normal.adjoint());
    }
    return unitary;
}

MatrixXcd
Stack(const MatrixXcd& top, const MatrixXcd& bottom)
{
    MatrixXcd stack(top.rows() + bottom.rows(), top.cols());
    stack << top, bottom;
    return stack;
}

double
GetBreach(const Problem& problem, const Solution& solution)
{
    const auto receive = [&solution](const auto& channelOf) {
        double power = 0;
        for (const auto* part : {&solution.signal, &solution.noise})
        {
            for (size_t index = 0; index < part->size(); ++index)
            {
                const Beams& beams = (*part)[index];
                for (Eigen::Index i = 0; i < beams.powers.size(); ++i)
                {
                    power += beams.powers[i] *
                             channelOf(index).lazyProduct(beams.directions.col(i)).squaredNorm();
                }
            }
        }
        return power;
    };
    const Eigen::Index antennas = problem.bob[0].cols();
    const Eigen::MatrixXcd identity = Eigen::MatrixXcd::Identity(antennas, antennas);
    double breach = receive([&](size_t) { return Eigen::MatrixXcd(identity); }) / problem.power - 1;
    for (Eigen::Index i = 0; i < antennas && !problem.antennaPowers.empty(); ++i)
    {
        const double limit = problem.antennaPowers[i % problem.antennaPowers.size()];
        breach = std::max(
            breach,
            receive([&](size_t) { return Eigen::MatrixXcd(identity.row(i)); }) / limit - 1);
    }
    for (const double sign : {1, -1})
    {
        for (const PowerLimit& limit : sign > 0 ? problem.protectedReceivers : problem.harvesters)
        {
            const double power = receive([&limit](size_t index) { return limit.channel[index]; });
            breach = std::max(breach, sign * (power / limit.power - 1));
        }
    }
    return std::max(breach, 0.0);
}

} // namespace ns3::wiretap::test
