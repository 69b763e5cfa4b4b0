// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-rotation-bfgs.h"

#include "wiretap-ascent.h"
#include "wiretap-bound.h"
#include "wiretap-gsvd.h"
#include "wiretap-limits.h"
#include "wiretap-solution.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace internal
{
namespace
{

/// The ascent ends after this many steps that neither gain nor bring a proof closer.
constexpr uint32_t PATIENCE = 12;

/// With so many random starts, the best summit is missed in well under 1 % of problems.
constexpr uint32_t THOROUGH_STARTS = 24;

/// @return the best single beam: the principal generalised eigenvector of (I + HᴴH, I + GᴴG)
Matrix
BestBeam(const Subband& subband)
{
    const auto withNoise = [size = subband.GetSize()](const MatrixView& channel) {
        Matrix stack(channel.rows() + size, size);
        stack.topRows(channel.rows()) = channel;
        stack.bottomRows(size).setIdentity();
        return stack;
    };
    const Matrix beams =
        DecomposePair(withNoise(subband.GetBob()), withNoise(subband.GetEve())).directions;
    return beams.leftCols(std::min<Index>(beams.cols(), 1));
}

/// @return the secrecy rate of the covariances FFᴴ, in nats
double
RateOf(const std::vector<Subband>& subbands, const std::vector<Matrix>& factors)
{
    Information information;
    double rate = 0;
    for (size_t index = 0; index < subbands.size(); ++index)
    {
        if (factors[index].cols() == 0)
        {
            continue;
        }
        const Matrix heard = Product(subbands[index].GetChannels(), factors[index]);
        const Index split = subbands[index].GetFirstRow(1);
        const Vector amplitudes = Vector::Ones(heard.cols());
        rate += information.Compute(heard.topRows(split), amplitudes);
        rate -= information.Compute(heard.bottomRows(heard.rows() - split), amplitudes);
    }
    return rate;
}

/// @return the frames to start from: the closed form if there is one, else the warm start or GSVD
std::vector<Frame>
Start(const std::vector<Subband>& subbands, const Solution* warmStart)
{
    GsvdPlan plan = PlanGsvd(subbands);
    if (plan.candidates > 1 && warmStart)
    {
        auto factors = ToFactors(subbands, warmStart->signal);
        const double power = GetPower(factors);
        Scale(factors, power > 1e-6 ? 1 / std::sqrt(power) : 0);
        if (RateOf(subbands, factors) > plan.rate)
        {
            plan.factors = std::move(factors);
        }
    }
    // The best Q has no more streams than there are candidates.
    for (size_t index = 0; plan.candidates == 1 && index < subbands.size(); ++index)
    {
        if (plan.factors[index].cols() == 1 && subbands[index].GetSize() > 1)
        {
            Matrix beam = BestBeam(subbands[index]);
            plan.factors[index] = beam.cols() == 1 ? beam : plan.factors[index];
        }
    }
    return MakeFrames(subbands, std::move(plan.factors));
}

/// Climbs until the rate is within the target of a bound. @return the lowest bound met, in nats
double
Climb(std::vector<Frame>& frames, double target, uint32_t maxIterations, Solution& solution)
{
    Ascent ascent(frames, 1);
    double bound = UNBOUNDED;
    double closest = UNBOUNDED; // The lowest estimate of the gap since the rate last rose
    for (uint32_t idleSteps = 0;; ++solution.iterations)
    {
        const double rate = ascent.GetWorstRate();
        const double estimate = EstimateGap(frames);
        const bool isLast = idleSteps == PATIENCE || solution.iterations == maxIterations;
        if (estimate <= target || idleSteps > 0 || isLast)
        {
            const double gap = BoundGap(frames, target);
            bound = std::min(bound, rate + gap);
            if (bound <= rate + target || isLast)
            {
                break;
            }
            if (estimate <= target && gap > 2 * estimate)
            {
                ascent.Restart(); // A stream is missing
            }
        }

        ascent.Plan();
        const bool hasMoved = ascent.Step();
        if (ascent.GetWorstRate() > rate + ascent.GetNoise())
        {
            idleSteps = 0;
            closest = UNBOUNDED;
        }
        else if (estimate < closest / 2)
        {
            idleSteps = 0;
            closest = estimate;
        }
        else if (++idleSteps == PATIENCE / 2 || !hasMoved)
        {
            ascent.Restart();
        }
    }
    solution.evaluations = ascent.GetEvaluations();
    if (solution.iterations == maxIterations)
    {
        solution.stopReason = StopReason::ITERATION_LIMIT;
    }
    return bound;
}

/// @return whether an earlier answer has beams that could be sent in this problem
bool
Fits(const Problem& problem, const Solution& earlier)
{
    return earlier.signal.size() == problem.bob.size() &&
           std::all_of(earlier.signal.begin(), earlier.signal.end(), [&](const Beams& beams) {
               return beams.directions.rows() == problem.bob[0].cols() &&
                      beams.directions.cols() == beams.powers.size() &&
                      !(problem.realSignalling && !beams.directions.imag().isZero(0)) &&
                      beams.directions.squaredNorm() <= 2 * MAX_ANTENNAS &&
                      beams.powers.sum() <= 1e6 * problem.power && (beams.powers.array() > 0).all();
           });
}

} // namespace

Solution
SolveAgainst(const Problem& problem,
             const std::vector<size_t>& eves,
             const RotationBfgsOptions& options,
             const Solution* warmStart,
             double roughly)
{
    const auto subbands = Shrink(problem, eves);
    auto frames = Start(subbands, warmStart);

    // Leave room for rounding.
    const double tolerance = options.tolerance * NATS_PER_BIT * static_cast<double>(frames.size());
    const double allowance = RoundingAllowance(subbands);
    const double target = std::min(std::max(0.99 * tolerance - allowance, tolerance / 2),
                                   RELATIVE_TOLERANCE * GetRate(frames) + allowance + 64 * EPSILON);

    Solution solution;
    solution.evaluations = 1;
    solution.stopReason = StopReason::CONVERGED;
    double gap = UNBOUNDED;
    if (GetPower(frames) > 0)
    {
        const double bound = Climb(frames,
                                   std::max(target, roughly * std::min(GetRate(frames), 1.0)),
                                   options.maxIterations,
                                   solution);
        gap = std::max(bound - GetRate(frames), 0.0);
    }
    solution.signal = GetBeams(frames);
    solution.upperBound = (gap < roughly ? GetRate(frames) + gap + allowance
                                         : BoundCapacity(subbands, GetRate(frames), gap)) /
                          NATS_PER_BIT;
    return solution;
}

Solution
SolveUnlimited(const Problem& problem,
               const RotationBfgsOptions& options,
               const Solution* warmStart)
{
    return problem.eves.size() > 1 ? SolveMaxMin(problem, options, warmStart)
                                   : SolveAgainst(problem,
                                                  std::vector<size_t>(problem.eves.size(), 0),
                                                  options,
                                                  warmStart);
}

} // namespace internal

RotationBfgsOptions
RotationBfgsOptions::Thorough()
{
    RotationBfgsOptions options;
    options.randomStarts = internal::THOROUGH_STARTS;
    options.tightBound = true;
    return options;
}

Solution
SolveRotationBfgs(const Problem& problem,
                  const RotationBfgsOptions& options,
                  const Solution* warmStart)
{
    using namespace internal;
    problem.Validate();
    ValidateOptions(options.tolerance, options.maxIterations);
    const Solution* warm = warmStart && Fits(problem, *warmStart) ? warmStart : nullptr;
    const bool isThorough = options.randomStarts > 0 || options.tightBound;
    Solution solution = HasLimits(problem) || (isThorough && problem.eves.size() > 1)
                            ? SolveBySearch(problem, options, warm)
                            : SolveUnlimited(problem, options, warm);

    SetRates(problem, solution);
    if (solution.bobRate <= solution.eveRate && problem.harvesters.empty())
    {
        solution.signal.assign(problem.bob.size(), {Matrix(problem.bob[0].cols(), 0), {}});
        SetRates(problem, solution);
    }
    solution.upperBound = std::max(solution.upperBound, solution.GetSecrecyRate());
    const bool settled = solution.stopReason != StopReason::ITERATION_LIMIT;
    solution.stopReason = ClassifyStop(solution, options.tolerance, settled);
    if (solution.stopReason == StopReason::PROVED && solution.iterations == 0 && !warmStart)
    {
        solution.stopReason = StopReason::CLOSED_FORM;
    }
    return solution;
}

} // namespace ns3::wiretap
