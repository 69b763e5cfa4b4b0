// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-bound.h"
#include "wiretap-random-problems.h"
#include "wiretap-region.h"
#include "wiretap-relaxation.h"
#include "wiretap-rotation-bfgs.h"
#include "wiretap-solution.h"
#include "wiretap-tight-bounds.h"

#include <algorithm>

/**
 * @file
 * The search under limits, and the thorough one against several eavesdroppers.
 *
 * The limits are merged into one, and the answer to that ordinary problem is the first start.
 * Newton's method climbs from there within each limit. The multipliers at its summit then merge
 * the limits anew, and the bound on that problem is the proof.
 */

namespace ns3::wiretap::internal
{
namespace
{

/// A climb ends at this share of the tolerance, since its multipliers must be good enough to prove.
constexpr double FINENESS = 1e-2;

/// A climb from a random start ends at this gain in nats; only a winner goes on to the tolerance.
constexpr double SCOUTING_GAIN = 1e-4;

/// The steps in each heat of the race. Below 40 dB, that takes most climbs near their summits.
constexpr uint32_t HEAT_STEPS = 16;

/// A climb within this many nats of the best stays in the race, as a crest can hide so much.
constexpr double CLOSE = 1;

/// But only for this many heats, so that no solve takes thousands of steps.
constexpr int MOST_HEATS = 7;

/// The first lift, as a share of the tolerance. A lift loosens the bound by about its own size.
constexpr double FIRST_LIFT = 1e-3;

/// But too small a lift gives a channel so strong that rounding does. So it rises by this factor.
constexpr double LIFT_FACTOR = 30;

/// Where the trace bound cannot be exact, it is found to this many nats.
constexpr double ROUGH_TOLERANCE = 5e-3;

/// Without limits, rotation-BFGS is the quicker climb when a step has more unknowns than this.
constexpr Index MOST_UNKNOWNS_UNLIMITED = 150;

/// The rounds of Reprice(), which leave a gap of a few millibits. Each costs more with more
/// eavesdroppers, and proves less, so they share these.
constexpr Index PRICE_ROUNDS = 80;

/// There a stride grows by this factor, slowly enough that the halving after an overshoot wins.
constexpr double STRIDE_GROWTH = 1.3;

/// There a weight starts from at least this share of the largest, and stays above its square.
constexpr double LEAST_WEIGHT = 1e-3;

/// The share of the best factors' size that is added to them to leave the real matrices.
constexpr double NUDGE = 0.1;

/// The search for one problem's answer. Rates are in nats.
class Search
{
  public:
    Search(const Problem& problem, const RotationBfgsOptions& options)
        : m_problem(problem),
          m_options(options),
          m_region(problem),
          m_terrain(m_region.GetTerrain()),
          m_tolerance(options.tolerance * NATS_PER_BIT * static_cast<double>(problem.bob.size())),
          m_multipliers(m_terrain.MarkCeilings())
    {
        m_best.stopReason = StopReason::CONVERGED;
        Consider(m_region.GetQuietest());
    }

    Solution Solve(const Solution* warmStart)
    {
        const Factors warm = warmStart ? m_region.ToFactors(warmStart->signal) : Factors();
        const Factors start = SolveRelaxed(m_multipliers, 0, warm);
        Consider(start);
        Climb(start);
        Prove();
        const double first = m_rate;
        if (warmStart)
        {
            Climb(warm);
        }
        if (m_terrain.floors > 0)
        {
            Climb(m_region.GetQuietest());
        }
        const bool isTraceExact = IsTraceExact();
        if (m_options.tightBound && isTraceExact)
        {
            TightenByTrace(m_tolerance / 2);
        }
        Race();
        if (m_rate > first + m_tolerance)
        {
            Prove();
        }
        if (m_options.tightBound)
        {
            TightenByMinors();
            if (!isTraceExact && !IsDecided())
            {
                TightenByTrace(std::max(ROUGH_TOLERANCE * std::min(m_bound, 1.0), m_tolerance));
            }
        }
        m_best.upperBound = m_bound / NATS_PER_BIT;
        return m_best;
    }

  private:
    bool IsProved() const
    {
        return m_bound - std::max(m_rate, 0.0) <= m_tolerance;
    }

    /// @return whether the answer is proved, or there is one summit and only rounding in its bound
    bool IsDecided() const
    {
        return IsProved() ||
               (m_terrain.eves == 1 && m_terrain.floors == 0 &&
                m_bound - m_rate < ROUGH_TOLERANCE * static_cast<double>(m_factors.size()));
    }

    bool HasOneLimit() const
    {
        return m_terrain.GetTerms() == m_terrain.eves + 1;
    }

    /// @return whether the trace bound is the rate itself, but for a rare effect of the limits
    bool IsTraceExact() const
    {
        const auto hasOneAntenna = [](const SubbandMatrices& link) { return link[0].rows() == 1; };
        return m_problem.bob.size() == 1 &&
               (hasOneAntenna(m_problem.bob) || m_problem.bob[0].cols() == 1 ||
                std::all_of(m_problem.eves.begin(), m_problem.eves.end(), hasOneAntenna));
    }

    /// Brings factors within the limits, and keeps them if they gain this much. @return their rate
    double Consider(Factors factors, double gain = 0)
    {
        m_region.Repair(factors);
        Solution trial;
        trial.signal = m_region.ToBeams(factors);
        SetRates(m_problem, trial);
        const double rate = (trial.bobRate - trial.eveRate) * NATS_PER_BIT;
        // No secrecy is worth more power than the floors need.
        if (m_factors.empty() || rate > std::max(m_rate, 0.0) + gain)
        {
            m_rate = rate;
            m_factors = std::move(factors);
            m_best.signal = std::move(trial.signal);
        }
        return rate;
    }

    /// Lowers the bound to that of a relaxation. @return its answer, which may break the limits
    Factors SolveRelaxed(const Vector& multipliers, double lift, const Factors& start)
    {
        const auto relaxed = Relax(m_terrain, multipliers, lift);
        if (!relaxed)
        {
            return m_factors;
        }
        const Solution warm = relaxed->ToWarmStart(start);
        const RotationBfgsOptions options{m_options.tolerance / 2, m_options.maxIterations};
        const Solution answer =
            SolveUnlimited(relaxed->problem, options, start.empty() ? nullptr : &warm);
        AddWork(m_best,
                answer.iterations,
                answer.evaluations,
                answer.stopReason != StopReason::ITERATION_LIMIT || !HasOneLimit());
        m_bound = std::min(m_bound, answer.upperBound * NATS_PER_BIT);
        return relaxed->ToFactors(answer.signal);
    }

    bool SuitsNewton(const Factors& factors) const
    {
        return CountUnknowns(factors) <= (HasOneLimit() ? MOST_UNKNOWNS_UNLIMITED : MOST_UNKNOWNS);
    }

    /// Takes up to so many of Newton's steps from where a climb stands.
    void Advance(Summit& climb, double enough, uint32_t steps)
    {
        climb =
            ClimbByNewton(m_terrain, std::move(climb.factors), enough, steps, climb.multipliers);
        AddWork(m_best,
                climb.steps,
                climb.evaluations,
                climb.isSettled || steps < m_options.maxIterations);
    }

    /// Ends a climb at its summit, which becomes the best if it gains this much.
    void Finish(Summit climb, double gain)
    {
        Advance(climb,
                FINENESS * std::min(m_tolerance, RELATIVE_TOLERANCE * m_bound),
                m_options.maxIterations);
        const double before = m_rate;
        if (Consider(std::move(climb.factors), gain) > before + gain || !m_hasClimbed)
        {
            m_multipliers = std::move(climb.multipliers);
            m_hasClimbed = true;
        }
    }

    /// Climbs to the summit above a start.
    void Climb(Factors start)
    {
        if (!IsProved() && SuitsNewton(start))
        {
            m_region.Repair(start);
            Finish({std::move(start)}, 0);
        }
        else if (!IsProved())
        {
            Reprice(std::move(start), HasOneLimit() ? 1 : PRICE_ROUNDS / m_terrain.eves + 1);
        }
    }

    /// Climbs without Newton's method: each limit's weight follows what the relaxation uses of it.
    void Reprice(Factors factors, Index rounds)
    {
        // A stream's power is about the inverse of its price, so a weight is multiplied by its use,
        // to a power that grows while the use stays on one side of 1.
        const Index limits = m_terrain.GetTerms() - m_terrain.eves;
        Vector multipliers = m_multipliers;
        auto weights = multipliers.tail(limits).array();
        weights = weights.max(LEAST_WEIGHT * weights.maxCoeff());
        Eigen::ArrayXd strides = Eigen::ArrayXd::Ones(limits);
        Eigen::ArrayXd last = Eigen::ArrayXd::Zero(limits);
        const double lift = FIRST_LIFT * m_options.tolerance;
        for (Index round = 0; round < rounds && !IsProved(); ++round)
        {
            const double before = m_bound;
            factors = SolveRelaxed(multipliers, lift, factors);
            m_multipliers = m_bound < before ? multipliers : m_multipliers;
            Consider(factors);
            Eigen::ArrayXd excess =
                m_terrain.GetUses(factors).tail(limits).array().max(EPSILON).log();
            excess.head(m_terrain.floors) *= -1;
            strides = (excess * last >= 0).select(STRIDE_GROWTH * strides, strides / 2);
            weights *= (strides * excess).min(1).max(-1).exp();
            weights = weights.max(LEAST_WEIGHT * LEAST_WEIGHT * weights.maxCoeff());
            last = excess;
        }
    }

    /// @return the lift at which it loosens the bound as much as the rounding that it prevents
    double ChooseLift() const
    {
        // A lift λ adds about λ × the ceilings' number × their multipliers, and the rounding of a
        // direction that has no other price falls as 1/λ.
        const double least =
            FIRST_LIFT * std::min(m_options.tolerance, RotationBfgsOptions().tolerance);
        const auto relaxed = Relax(m_terrain, m_multipliers, least);
        if (!relaxed)
        {
            return LIFT_FACTOR * least;
        }
        const Index count = relaxed->weights.size();
        const double cost = static_cast<double>(count) * m_multipliers.tail(count).sum();
        const double rounding = RoundingAllowance(Shrink(relaxed->problem));
        return rounding < m_tolerance / 4
                   ? least
                   : std::clamp(std::sqrt(rounding * least / (cost + 1e-100)), least, 1.0);
    }

    /// Lowers the bound with the multipliers of the best summit.
    void Prove()
    {
        if (IsProved() || HasOneLimit())
        {
            return;
        }
        double lift = ChooseLift();
        const Factors answer = SolveRelaxed(m_multipliers, lift, m_factors);
        if (m_bound - m_rate > LIFT_FACTOR * LIFT_FACTOR * lift)
        {
            Climb(answer);
            lift = ChooseLift() / LIFT_FACTOR;
        }
        // A larger lift helps where the multipliers are too rough for a small one.
        const double rate = std::max(m_rate, 0.0);
        while (m_terrain.eves == 1 && !IsProved() && lift < 1)
        {
            lift *= LIFT_FACTOR;
            if (lift > (m_bound - rate) / LIFT_FACTOR)
            {
                return;
            }
            SolveRelaxed(m_multipliers, lift, m_factors);
        }
    }

    /// @return a random start, which for the first is the best answer made complex, if that is new
    Factors DrawStart(RandomProblems& random, bool isFirst) const
    {
        Factors start = m_terrain.DrawStart(random, m_problem.realSignalling);
        if (isFirst && m_rate > 0 && !m_problem.realSignalling && IsReal(m_factors))
        {
            // A real summit may be a saddle among complex covariances.
            for (size_t index = 0; index < start.size(); ++index)
            {
                const Matrix& best = m_factors[index];
                const Matrix mixture = random.DrawMatrix(best.cols(), best.cols());
                start[index] = Join(best + NUDGE * Product(best, mixture), NUDGE * start[index]);
            }
        }
        m_region.Repair(start);
        return start;
    }

    /// Races climbs from the random starts, which are the same in every call.
    void Race()
    {
        if (m_options.randomStarts == 0 || IsDecided())
        {
            return;
        }
        RandomProblems random(1);
        std::vector<Summit> climbs;
        for (uint32_t count = 0; count < m_options.randomStarts && !IsProved(); ++count)
        {
            if (Factors start = DrawStart(random, count == 0); SuitsNewton(start))
            {
                climbs.push_back({std::move(start)});
            }
            else
            {
                Reprice(std::move(start), 1);
            }
        }
        for (int heat = 1; !climbs.empty(); ++heat)
        {
            for (Summit& climb : climbs)
            {
                Advance(climb,
                        SCOUTING_GAIN * std::min(m_bound, 1.0),
                        std::min(HEAT_STEPS, m_options.maxIterations));
            }
            std::stable_sort(climbs.begin(), climbs.end(), [](const Summit& a, const Summit& b) {
                return a.value > b.value;
            });
            // The better half of those that are still climbing go on. A summit that is only as high
            // as the best does not replace it, so a real Q stays.
            std::vector<Summit> next;
            const size_t places = climbs.size() / 2;
            for (Summit& climb : climbs)
            {
                const bool isClose = heat < MOST_HEATS && climb.value > m_rate - CLOSE;
                if (!climb.isSettled && (next.size() < places || isClose))
                {
                    next.push_back(std::move(climb));
                }
                else if (climb.value > m_rate + m_tolerance || (places == 0 && !climb.isSettled))
                {
                    Finish(std::move(climb), m_tolerance);
                }
            }
            climbs = std::move(next);
        }
    }

    void TightenByTrace(double tolerance)
    {
        if (IsProved())
        {
            return;
        }
        TraceBound trace = BoundByTrace(m_terrain, m_factors, m_rate, m_bound, tolerance);
        AddWork(m_best, trace.peak.steps, trace.peak.evaluations, true);
        m_bound = std::min(m_bound, std::max(trace.bound, 0.0));
        if (!trace.peak.factors.empty())
        {
            Consider(trace.peak.factors, m_tolerance / 2);
            Climb(std::move(trace.peak.factors));
        }
    }

    void TightenByMinors()
    {
        if (IsProved() || m_terrain.eves == 1 || m_problem.bob.size() > 1)
        {
            return;
        }
        if (const auto relaxed = Relax(m_terrain, m_multipliers, ROUGH_TOLERANCE * FINENESS))
        {
            m_bound = std::min(m_bound, BoundByMinors(Shrink(relaxed->problem)[0]));
        }
    }

    const Problem& m_problem;             ///< With all its limits
    const RotationBfgsOptions& m_options; ///< For each climb, and for the search
    Region m_region;                      ///< What the limits allow
    const Terrain& m_terrain;             ///< The region's
    double m_tolerance;                   ///< For all subbands
    Vector m_multipliers;                 ///< Of the best summit
    bool m_hasClimbed{false};             ///< Whether there is one
    Factors m_factors;                    ///< The best that keep the limits
    double m_rate{0};                     ///< Theirs; negative if the floors allow no secrecy
    double m_bound{UNBOUNDED};            ///< The lowest
    Solution m_best;                      ///< The best factors' beams, and all the work
};

} // namespace

Solution
SolveBySearch(const Problem& problem, const RotationBfgsOptions& options, const Solution* warmStart)
{
    return Search(problem, options).Solve(warmStart);
}

} // namespace ns3::wiretap::internal
