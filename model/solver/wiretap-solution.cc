// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-solution.h"

#include "wiretap-bound.h"
#include "wiretap-limits.h"

namespace ns3::wiretap::internal
{

size_t
SetRates(const Problem& problem, Solution& solution)
{
    solution.bobRate = MutualInformation(problem.bob, solution.signal, solution.noise);
    solution.eveRate = 0;
    size_t worst = 0;
    for (size_t eve = 0; eve < problem.eves.size(); ++eve)
    {
        const double rate = MutualInformation(problem.eves[eve], solution.signal, solution.noise);
        if (rate > solution.eveRate)
        {
            solution.eveRate = rate;
            worst = eve;
        }
    }
    return worst;
}

Solution
Complete(const Problem& problem, std::vector<Beams> signal, std::vector<Beams> noise)
{
    Solution solution;
    solution.signal = std::move(signal);
    solution.noise = std::move(noise);
    const size_t worst = SetRates(problem, solution);
    solution.evaluations = 1;

    // Against several eavesdroppers, artificial noise can beat every plain covariance.
    const bool countsEve = !problem.eves.empty() && solution.noise.empty();
    const auto subbands = Shrink(problem, countsEve ? std::vector{worst} : std::vector<size_t>{});
    double rate = 0;
    double gap = UNBOUNDED;
    if (countsEve)
    {
        const auto frames = MakeFrames(subbands, ToFactors(subbands, solution.signal));
        rate = GetRate(frames);
        gap = BoundGap(frames);
    }
    solution.upperBound =
        std::max(BoundCapacity(subbands, rate, gap) / NATS_PER_BIT, solution.GetSecrecyRate());
    return solution;
}

Solution
CompleteBackedOff(const Problem& problem, std::vector<Beams> signal, const char* method)
{
    if (!HasLimits(problem))
    {
        return Complete(problem, std::move(signal));
    }
    // The bound is the lower at the beams that were planned, and holds under any limits.
    RefuseHarvesters(problem, method);
    Solution solution = Complete(problem, std::move(signal));
    BackOff(problem, solution.signal, solution.noise);
    SetRates(problem, solution);
    return solution;
}

std::vector<Beams>
ToBeams(const std::vector<Subband>& subbands, const std::vector<Matrix>& factors)
{
    std::vector<Beams> beams;
    for (size_t index = 0; index < subbands.size(); ++index)
    {
        beams.push_back(Frame(subbands[index], factors[index]).GetBeams());
    }
    return beams;
}

std::vector<Matrix>
ToFactors(const std::vector<Subband>& subbands, const std::vector<Beams>& beams)
{
    std::vector<Matrix> factors;
    for (size_t index = 0; index < beams.size(); ++index)
    {
        factors.push_back(subbands[index].ToFactor(beams[index]));
    }
    return factors;
}

double
GetPower(const std::vector<Matrix>& factors)
{
    double power = 0;
    for (const auto& factor : factors)
    {
        power += factor.squaredNorm();
    }
    return power;
}

void
Scale(std::vector<Matrix>& factors, double scale)
{
    for (auto& factor : factors)
    {
        factor *= scale;
    }
}

std::vector<Beams>
SpreadEvenly(const Problem& problem)
{
    const Index antennas = problem.bob[0].cols();
    const double power = problem.power / static_cast<double>(antennas * problem.bob.size());
    const Index rank = power > 0 ? antennas : 0;
    const Beams beams{Matrix::Identity(antennas, rank), Vector::Constant(rank, power)};
    return std::vector(problem.bob.size(), beams);
}

Problem
Pool(const Problem& problem)
{
    Index rows = 0;
    for (const auto& eve : problem.eves)
    {
        rows += eve[0].rows();
    }
    SubbandMatrices pooled;
    for (size_t index = 0; index < problem.bob.size(); ++index)
    {
        Matrix& stack = pooled.emplace_back(rows, problem.bob[0].cols());
        Index row = 0;
        for (const auto& eve : problem.eves)
        {
            stack.middleRows(row, eve[index].rows()) = eve[index];
            row += eve[index].rows();
        }
    }
    return {problem.bob, {std::move(pooled)}, problem.power};
}

void
AddWork(Solution& total, uint32_t steps, uint32_t evaluations, bool isSettled)
{
    total.iterations += steps;
    total.evaluations += evaluations;
    total.stopReason = isSettled ? total.stopReason : StopReason::ITERATION_LIMIT;
}

StopReason
ClassifyStop(const Solution& solution, double tolerance, bool settled)
{
    const double gap = solution.upperBound - solution.GetSecrecyRate();
    if (gap <= tolerance * static_cast<double>(solution.signal.size()))
    {
        return StopReason::PROVED;
    }
    return settled ? StopReason::CONVERGED : StopReason::ITERATION_LIMIT;
}

void
ValidateOptions(double tolerance, uint32_t maxIterations)
{
    if (!(tolerance > 0 && std::isfinite(tolerance)))
    {
        throw std::invalid_argument("the tolerance is " + Show(tolerance) +
                                    "; give a positive number of bits, such as 1e-6");
    }
    if (maxIterations == 0)
    {
        throw std::invalid_argument("the iteration limit is 0; allow at least 1");
    }
}

} // namespace ns3::wiretap::internal
