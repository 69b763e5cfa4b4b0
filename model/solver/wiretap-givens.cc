// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-givens.h"

#include "wiretap-gsvd.h"
#include "wiretap-solution.h"
#include "wiretap-solver.h"

#include <numeric>
#include <stdexcept>
#include <utility>

namespace ns3::wiretap::internal
{
namespace
{

/// A dense BFGS matrix and differences for each angle cost the fourth power of the antennas.
constexpr Index MAX_PUBLISHED_ANTENNAS = 32;

/// Multiplies a matrix by the Givens rotation Vᵢⱼ from the right.
void
RotateColumns(Eigen::MatrixXd& matrix, Index i, Index j, double angle)
{
    const double cosine = std::cos(angle);
    const double sine = std::sin(angle);
    for (Index row = 0; row < matrix.rows(); ++row)
    {
        const double x = matrix(row, i);
        const double y = matrix(row, j);
        matrix(row, i) = cosine * x + sine * y;
        matrix(row, j) = cosine * y - sine * x;
    }
}

/// Reduces Vᵀ to a diagonal matrix. @return the last entry of that, which is det V
double
FindAngles(const Eigen::MatrixXd& directions, Vector& angles)
{
    const Index size = directions.cols();
    Eigen::MatrixXd transposed = directions.transpose();
    angles.resize(size * (size - 1) / 2);
    for (Index i = 0, pair = 0; i < size; ++i)
    {
        for (Index j = i + 1; j < size; ++j, ++pair)
        {
            // Line 13 of Algorithm 1 multiplies V by the rotation, but its transpose is what
            // zeroes.
            angles[pair] = std::atan2(transposed(i, j), transposed(i, i));
            RotateColumns(transposed, i, j, angles[pair]);
        }
    }
    return transposed(size - 1, size - 1);
}

} // namespace

GivensModel
GivensModel::FromDirections(Eigen::MatrixXd directions, Vector powers)
{
    GivensModel model{std::move(powers), {}};
    if (FindAngles(directions, model.angles) < 0 && directions.cols() > 1)
    {
        directions.col(0).swap(directions.col(1));
        std::swap(model.powers[0], model.powers[1]);
        FindAngles(directions, model.angles);
    }
    return model;
}

GivensModel
GivensModel::FromCovariance(const Eigen::MatrixXd& covariance)
{
    // The weakest comes first, as from MATLAB's eig. A real matrix gets real eigenvectors.
    const Spectrum spectrum = Decompose(covariance.cast<Complex>());
    return FromDirections(spectrum.vectors.real().rowwise().reverse(),
                          spectrum.values.reverse().cwiseMax(0));
}

void
GivensModel::Rotate(Eigen::MatrixXd& matrix) const
{
    for (Index i = 0, pair = 0; i < powers.size(); ++i)
    {
        for (Index j = i + 1; j < powers.size(); ++j, ++pair)
        {
            RotateColumns(matrix, i, j, angles[pair]);
        }
    }
}

Eigen::MatrixXd
GivensModel::GetCovariance() const
{
    Eigen::MatrixXd directions = Eigen::MatrixXd::Identity(powers.size(), powers.size());
    Rotate(directions);
    return Beams{directions.cast<Complex>(), powers}.GetCovariance().real();
}

GivensObjective::GivensObjective(const Problem& problem, const char* method, double power)
    : m_problem(problem),
      m_method(method)
{
    problem.Validate();
    const auto refuse = [method](const std::string& cause) {
        throw std::invalid_argument(method + (" takes " + cause) + "; use RotationBfgs");
    };
    if (problem.bob.size() > 1)
    {
        refuse("one subband, and this channel has " + Show(problem.bob.size()));
    }
    const Matrix& bob = problem.bob[0];
    if (bob.cols() > MAX_PUBLISHED_ANTENNAS)
    {
        refuse("up to " + Show(MAX_PUBLISHED_ANTENNAS) +
               " transmit antennas, and this channel has " + Show(bob.cols()));
    }
    const Matrix eve = Pool(problem).eves[0][0];
    if ((bob.imag().array() != 0).any() || (eve.imag().array() != 0).any())
    {
        refuse("real matrices only, and this channel is complex");
    }
    m_channels.resize(bob.rows() + eve.rows(), bob.cols());
    m_channels.topRows(bob.rows()) = bob.real();
    m_channels.bottomRows(eve.rows()) = eve.real();
    if (power > 0 && problem.power > 0)
    {
        m_unit = problem.power / power;
        m_channels *= std::sqrt(m_unit);
    }
    m_work.resize(m_channels.rows() + bob.cols(), bob.cols());
}

GivensModel
GivensObjective::GetStart() const
{
    const auto subbands = Shrink(m_problem);
    const Beams beams = ToBeams(subbands, PlanGsvd(subbands).factors)[0];
    return GivensModel::FromCovariance(beams.GetCovariance().real() / m_unit);
}

double
GivensObjective::GetLogDeterminant(Index first, Index rows, const Vector& powers)
{
    // Gram-Schmidt on [AΛ^½; I], as in the class Information, but in real arithmetic.
    double nats = 0;
    double product = 1;
    for (Index j = 0, rank = 0; j < powers.size(); ++j)
    {
        if (powers[j] <= 0)
        {
            continue;
        }
        double* const column = &m_work(0, rank);
        const double amplitude = std::sqrt(powers[j]);
        for (Index row = 0; row < rows; ++row)
        {
            column[row] = amplitude * m_heard(first + row, j);
        }
        for (Index i = 0; i < rank; ++i)
        {
            const double* const earlier = &m_work(0, i);
            const double overlap = std::inner_product(earlier, earlier + rows + i, column, 0.0);
            const double share = column[rows + i] = -overlap * earlier[rows + i];
            for (Index row = 0; row < rows + i; ++row)
            {
                column[row] += share * earlier[row];
            }
        }
        const double pivot = std::inner_product(column, column + rows + rank, column, 1.0);
        column[rows + rank++] = 1 / pivot;
        product *= pivot;
        if (product > 1e100)
        {
            nats += std::log(std::exchange(product, 1));
        }
    }
    return nats + std::log(product);
}

double
GivensObjective::GetRate(const GivensModel& model)
{
    ++m_evaluations;
    m_heard = m_channels;
    model.Rotate(m_heard);
    const Index split = m_problem.bob[0].rows();
    return (GetLogDeterminant(0, split, model.powers) -
            GetLogDeterminant(split, m_heard.rows() - split, model.powers)) /
           (2 * NATS_PER_BIT);
}

Solution
GivensObjective::Finish(const GivensModel& model, uint32_t iterations, bool settled)
{
    const double share = GetRate(model) > 0 ? m_unit : 0;
    const Matrix covariance = (share * model.GetCovariance()).cast<Complex>();
    Solution solution = CompleteBackedOff(m_problem, {Beams::FromCovariance(covariance)}, m_method);
    solution.iterations = iterations;
    solution.evaluations = m_evaluations;
    solution.stopReason = iterations == 0
                              ? StopReason::CLOSED_FORM
                              : ClassifyStop(solution, RotationBfgsOptions{}.tolerance, settled);
    return solution;
}

} // namespace ns3::wiretap::internal
