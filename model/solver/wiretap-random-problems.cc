// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-random-problems.h"

#include "wiretap-algebra.h"
#include "wiretap-solver.h"

namespace ns3::wiretap::internal
{

RandomProblems::RandomProblems(uint32_t seed, uint64_t run)
{
    std::seed_seq sequence{uint64_t{seed}, run, run >> 32};
    m_generator.seed(sequence);
}

double
RandomProblems::DrawUniform()
{
    return (static_cast<double>(m_generator() >> 12) + 0.5) * 0x1p-52;
}

Index
RandomProblems::DrawCount(Index most)
{
    return 1 + static_cast<Index>(DrawUniform() * static_cast<double>(most));
}

Matrix
RandomProblems::DrawMatrix(Index rows, Index columns, bool isReal)
{
    Matrix matrix(rows, columns);
    for (Complex& entry : matrix.reshaped())
    {
        const double magnitude = std::sqrt(-std::log(DrawUniform()));
        entry = std::polar(magnitude, 2 * M_PI * DrawUniform());
        entry = isReal ? M_SQRT2 * entry.real() : entry;
    }
    return matrix;
}

Problem
RandomProblems::Draw(const Shape& shape, double snrDb)
{
    Problem problem;
    problem.power = static_cast<double>(shape.subbands) * std::pow(10, snrDb / 10);
    problem.eves.resize(shape.eves);
    for (size_t index = 0; index < shape.subbands; ++index)
    {
        problem.bob.push_back(DrawMatrix(shape.rx, shape.tx, shape.isReal));
        for (auto& eve : problem.eves)
        {
            eve.push_back(DrawMatrix(shape.eve, shape.tx, shape.isReal));
        }
    }
    return problem;
}

Problem
RandomProblems::DrawNext(Problem previous, double correlation)
{
    const double innovation = std::sqrt(1 - correlation * correlation);
    for (size_t listener = 0; listener <= previous.eves.size(); ++listener)
    {
        for (Matrix& matrix : listener == 0 ? previous.bob : previous.eves[listener - 1])
        {
            matrix = correlation * matrix + innovation * DrawMatrix(matrix.rows(), matrix.cols());
        }
    }
    return previous;
}

Problem
RandomProblems::DrawAwkward(double snrDb)
{
    const Shape shape{DrawCount(8), DrawCount(8), DrawCount(8), DrawCount(2) == 1};
    Problem problem = Draw(shape, snrDb);
    Matrix& bob = problem.bob[0];
    Matrix& eve = problem.eves[0][0];
    Matrix& either = DrawCount(2) == 1 ? bob : eve;
    const auto lowerRank = [&](Matrix& channel) {
        const Index rank = DrawCount(std::min(channel.rows(), shape.tx));
        const Matrix paths = DrawMatrix(rank, shape.tx, shape.isReal) / std::sqrt(rank);
        channel = Product(channel.leftCols(rank), paths);
    };
    switch (DrawCount(16))
    {
    case 1:
        lowerRank(either);
        break;
    case 2:
        lowerRank(bob);
        lowerRank(eve);
        break;
    case 3: // Two transmit antennas are the same, and so are two of one receiver
        bob.col(0) = bob.col(shape.tx - 1);
        eve.col(0) = eve.col(shape.tx - 1);
        either.row(0) = either.row(either.rows() - 1);
        break;
    case 4: // Eve shares an antenna with Bob
        eve.row(0) = bob.row(0);
        break;
    case 5: // Eve's channel is a half, the whole or one and a half of Bob's
        eve = 0.5 * static_cast<double>(DrawCount(3)) * bob;
        break;
    case 6: // It is nearly Bob's
        eve = DrawMatrix(shape.rx, shape.tx, shape.isReal);
        eve = bob + std::pow(10, -1 - 5 * DrawUniform()) * eve;
        break;
    case 7: // One of them is up to 60 dB farther away
        either *= std::pow(10, -3 * DrawUniform());
        break;
    case 8:
        either.setZero();
        break;
    default:
        break;
    }
    return problem;
}

Problem
RandomProblems::DrawCorrelated(double snrDb, double condition)
{
    const Shape shape{1 + DrawCount(4), DrawCount(5), DrawCount(5), DrawCount(2) == 1};
    Problem problem = Draw(shape, snrDb);
    const auto drawCorrelation = [&] {
        Matrix paths = DrawMatrix(shape.tx, shape.tx, shape.isReal);
        for (Index i = 1; i < shape.tx; ++i)
        {
            paths.row(i) *= std::pow(condition, i == shape.tx - 1 ? -1 : -DrawUniform());
        }
        return paths;
    };
    const Matrix shared = drawCorrelation();
    const Index kind = DrawCount(4); // Bob alone, Eve alone, both alike, or each in its own way
    if (kind != 2)
    {
        problem.bob[0] = Product(problem.bob[0], shared);
    }
    if (kind != 1)
    {
        problem.eves[0][0] = Product(problem.eves[0][0], kind == 4 ? drawCorrelation() : shared);
    }
    return problem;
}

Problem
RandomProblems::DrawCrowd(double snrDb)
{
    return Draw({2 + DrawCount(6),
                 1 + DrawCount(3),
                 1 + DrawCount(2),
                 DrawCount(2) == 1,
                 static_cast<size_t>(1 + DrawCount(9))},
                snrDb);
}

SubbandMatrices
RandomProblems::DrawReceiver(const Problem& problem)
{
    SubbandMatrices channel;
    for (const Matrix& bob : problem.bob)
    {
        channel.push_back(DrawMatrix(2, bob.cols(), bob.imag().isZero(0)));
    }
    return channel;
}

void
RandomProblems::LimitAntennas(Problem& problem)
{
    problem.antennaPowers.resize(problem.bob[0].cols());
    for (double& power : problem.antennaPowers)
    {
        power = (0.5 + DrawUniform()) * problem.power / static_cast<double>(problem.bob[0].cols());
    }
}

void
RandomProblems::Protect(Problem& problem)
{
    problem.protectedReceivers.push_back(
        {DrawReceiver(problem), problem.power * std::pow(10, -2 * DrawUniform())});
}

void
RandomProblems::AddHarvester(Problem& problem)
{
    // What she gets when she is Bob, and so faint that his rate is the power that he receives.
    Problem faint = problem;
    faint.eves.clear();
    faint.bob = DrawReceiver(problem);
    const SubbandMatrices channel = faint.bob;
    const double gain = 1e-3 / problem.power;
    for (Matrix& matrix : faint.bob)
    {
        matrix *= std::sqrt(gain);
    }
    const double most = SolveRotationBfgs(faint).bobRate * NATS_PER_BIT / gain;
    problem.harvesters.push_back({channel, DrawUniform() * most});
}

} // namespace ns3::wiretap::internal
