// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-ascent.h"
#include "wiretap-newton.h"
#include "wiretap-random-problems.h"
#include "wiretap-rotation-bfgs.h"
#include "wiretap-solution.h"

#include <algorithm>
#include <optional>

/**
 * @file
 * The largest of the smallest secrecy rates against independent eavesdroppers, found quickly.
 *
 * No covariance can beat the capacity against any one of them, which is the bound. It is reached
 * when one eavesdropper alone decides the answer. Otherwise the problem is not concave and may have
 * several summits. Rotation-BFGS then scouts from a few places, with steps that are cheap but
 * converge slowly, and Newton's method finishes from the highest camp. That proves nothing.
 */

namespace ns3::wiretap::internal
{
namespace
{

/// An eavesdropper is left out of the ascent until she hears this share of what the worst does.
constexpr double ACTIVE_SHARE = 0.7;

/// A single answer that keeps this share of the bound against everyone is the only start.
constexpr double NEAR_BOUND = 0.995;

// The further the best rate is below the bound, the more the eavesdroppers differ, and the more
// summits there are. These are the shares of the bound below which another start was found to pay.
constexpr double FOR_SINGLE_START = 0.77;   ///< From the answer against one eavesdropper
constexpr double FOR_FURTHER_STARTS = 0.65; ///< From Bob's own, and that against a second one
constexpr double FOR_COLD_STARTS = 0.58;    ///< From equal powers too, beside a warm start

/// From random places too, if the gap is also this many bits per subband, as only at a high SNR.
constexpr double RUGGED_GAP = 10;

/// Those shares' factors for 2, 3 and more eavesdroppers, each of whom lowers the usual share.
constexpr double CROWD_FACTORS[] = {1.15, 1, 0.93};

/// The capacity against one eavesdropper is first found to this many nats, for a bound and a start.
constexpr double ROUGH_CAPACITY = 0.3;

/// When a scout stops.
struct Patience
{
    double gain; ///< It camps when a step promises fewer nats than this
    double hope; ///< It gives up when this many times its promise would not reach the best rate
};

/// Few summits are so nearly of a height, and few scouts gain so much more than they promise.
constexpr Patience COLD{2e-3, 10};

/// A warm start's summit is the highest in all but a few percent of updates, so scouts hurry.
constexpr Patience WARM{1.5e-2, 3};

/// After this many steps a scout is on a crest that only Newton's steps follow well.
constexpr uint32_t SCOUT_STEPS = 30;

/// Such a scout may still have this many bits to gain.
constexpr double CREST_GAIN = 1;

/// The last ascent ends when what is left to gain is this share of the tolerance.
constexpr double FINENESS = 0.3;

/// Newton's method finishes unless a step has more unknowns, when BFGS's many steps cost less.
constexpr Index MOST_FINISHING_UNKNOWNS = 300;

/// An eavesdropper with this much of the weight at a summit may decide it alone.
constexpr double SOLE_WEIGHT = 0.999;

/// Where a climb has got to.
struct Camp
{
    std::vector<Beams> beams; ///< What is sent there
    double rate{0};           ///< In bits, against the eavesdroppers who were heeded
    Vector weights;           ///< Their multipliers
    bool isOnCrest{false};    ///< Whether its scout ran out of steps
};

/// The search for one problem's answer.
class MaxMin
{
  public:
    MaxMin(const Problem& problem, const RotationBfgsOptions& options)
        : m_problem(problem),
          m_options(options),
          m_tolerance(options.tolerance * static_cast<double>(problem.bob.size()))
    {
        m_best.signal.assign(problem.bob.size(), {Matrix(problem.bob[0].cols(), 0), {}});
        m_best.upperBound = UNBOUNDED;
        m_best.stopReason = StopReason::CONVERGED;
    }

    Solution Solve(const Solution* warmStart)
    {
        const std::vector<Beams> isotropic = SpreadEvenly(m_problem);
        const size_t likely = warmStart ? Consider(warmStart->signal, false) : Consider(isotropic);
        const bool isAlone = m_active.size() == 1;
        const Solution single = SolveAlone(likely, isAlone ? 0 : ROUGH_CAPACITY, nullptr);
        if (isAlone)
        {
            Consider(single.signal);
        }
        m_patience = warmStart ? WARM : COLD;
        m_patience.gain *= std::min(1.0, m_best.upperBound);
        if (IsProved() || m_rate > NEAR_BOUND * m_best.upperBound)
        {
            Finish({m_best.signal, m_rate, {}, false});
        }
        else if (warmStart)
        {
            SearchWarm(warmStart->signal, isotropic, single.signal);
        }
        else
        {
            SearchCold(isotropic, single.signal);
        }
        return m_best;
    }

  private:
    /// Scouts from the last answer, and for the kind of summit that it is not.
    void SearchWarm(const std::vector<Beams>& last,
                    const std::vector<Beams>& isotropic,
                    const std::vector<Beams>& single)
    {
        Scout(last);
        const Matrix& bob = m_problem.bob[0];
        const bool isFullRank =
            std::all_of(m_best.signal.begin(), m_best.signal.end(), [&bob](const Beams& beams) {
                return beams.powers.size() >= std::min(bob.rows(), bob.cols());
            });
        m_patience.hope = IsBelow(FOR_COLD_STARTS) ? COLD.hope : WARM.hope;
        // Each subband multiplies the summits, so with several the last one is soon overtaken.
        const bool isLow = IsBelow(last.size() > 1 ? FOR_SINGLE_START : FOR_COLD_STARTS);
        if (isLow || (isFullRank && IsBelow(FOR_FURTHER_STARTS)))
        {
            Scout(single);
        }
        if (!isFullRank || isLow)
        {
            Scout(isotropic);
        }
        ScoutAtRandom(1);
        FinishHighest();
    }

    void SearchCold(const std::vector<Beams>& isotropic, const std::vector<Beams>& single)
    {
        Scout(isotropic);
        if (IsBelow(FOR_SINGLE_START))
        {
            Scout(single);
        }
        const Problem together = Pool(m_problem);
        const Solution pooled =
            Count(SolveAgainst(together, {0}, m_options, nullptr, ROUGH_CAPACITY));
        Scout(pooled.signal);
        if (IsBelow(FOR_FURTHER_STARTS))
        {
            Scout(SolveAlone(Consider(single), ROUGH_CAPACITY, nullptr).signal);
        }
        // If Bob hears every direction, his own answer is nearly the isotropic one.
        if (IsBelow(FOR_FURTHER_STARTS) && m_problem.bob[0].rows() < m_problem.bob[0].cols())
        {
            Scout(Count(SolveAgainst(m_problem, {}, m_options, nullptr)).signal);
        }
        ScoutAtRandom(2);
        FinishHighest();

        // What is secret from all of them together is secret from each.
        if (m_rate + m_tolerance < pooled.upperBound)
        {
            const double before = m_rate;
            Consider(Count(SolveAgainst(together, {0}, m_options, &pooled)).signal);
            if (m_rate > before)
            {
                Finish({m_best.signal, m_rate, {}, false});
            }
        }
    }

    /// @return whether the best rate is below one of the shares of the bound at which starts pay
    bool IsBelow(double share) const
    {
        const size_t crowd = std::clamp<size_t>(m_active.size(), 2, 4) - 2;
        return m_rate < share * CROWD_FACTORS[crowd] * m_best.upperBound;
    }

    /// Lowers the bound to the capacity against one eavesdropper. @return what reaches it
    Solution SolveAlone(size_t eve, double roughly, const Solution* warmStart)
    {
        Solution single = Count(SolveAgainst(m_problem, {eve}, m_options, warmStart, roughly));
        m_best.upperBound = std::min(m_best.upperBound, single.upperBound);
        m_solvedEve = roughly == 0 ? eve : m_solvedEve;
        return single;
    }

    bool IsProved() const
    {
        return m_best.upperBound - m_rate <= m_tolerance;
    }

    /// Adds the work of a part of the search to the total. @return that part
    Solution Count(Solution part)
    {
        AddWork(m_best,
                part.iterations,
                part.evaluations,
                part.stopReason != StopReason::ITERATION_LIMIT);
        return part;
    }

    /// Keeps these beams if they are the best so far.
    void Keep(const std::vector<Beams>& beams, double rate)
    {
        if (rate > m_rate)
        {
            m_best.signal = beams;
            m_rate = rate;
        }
    }

    /**
     * Keeps these beams if they are feasible and the best so far, and heeds the eavesdroppers who
     * hear the most of them.
     * @return the worst eavesdropper
     */
    size_t Consider(const std::vector<Beams>& beams, bool isFeasible = true)
    {
        Vector leaks(m_problem.eves.size());
        for (Index eve = 0; eve < leaks.size(); ++eve)
        {
            leaks[eve] = MutualInformation(m_problem.eves[eve], beams);
        }
        size_t worst = 0;
        const double eveRate = leaks.maxCoeff(&worst);
        for (size_t eve = 0; eve < m_problem.eves.size(); ++eve)
        {
            if ((eve == worst || leaks[static_cast<Index>(eve)] > ACTIVE_SHARE * eveRate) &&
                std::find(m_active.begin(), m_active.end(), eve) == m_active.end())
            {
                m_active.push_back(eve);
                m_subbands.clear();
            }
        }
        if (isFeasible)
        {
            Keep(beams, MutualInformation(m_problem.bob, beams) - eveRate);
        }
        return worst;
    }

    /// Climbs against the heeded eavesdroppers, and again whenever another turns out to be worse.
    void Climb(Camp& camp, void (MaxMin::*method)(Factors, Camp&))
    {
        for (bool isDone = false; !isDone && !IsProved();)
        {
            if (m_subbands.empty())
            {
                m_subbands = Shrink(m_problem, m_active);
            }
            (this->*method)(ToFactors(m_subbands, camp.beams), camp);
            const auto heeded = static_cast<std::ptrdiff_t>(m_active.size());
            if (m_active.size() == m_problem.eves.size())
            {
                Keep(camp.beams, camp.rate);
                return;
            }
            const size_t worst = Consider(camp.beams);
            isDone = std::count(m_active.begin(), m_active.begin() + heeded, worst) > 0;
        }
    }

    void Scout(const std::vector<Beams>& start)
    {
        const auto isSilent = [](const Beams& beams) { return beams.powers.size() == 0; };
        if (!std::all_of(start.begin(), start.end(), isSilent))
        {
            Climb(m_camps.emplace_back(Camp{start, 0, {}, false}), &MaxMin::ScoutAgainstActive);
        }
    }

    /// Scouts from random starts if there are likely to be many summits. Real matrices get a real
    /// Q.
    void ScoutAtRandom(int starts)
    {
        const auto subbands = static_cast<double>(m_problem.bob.size());
        if (!IsBelow(FOR_COLD_STARTS) || m_best.upperBound - m_rate < RUGGED_GAP * subbands)
        {
            return;
        }
        const auto all = Shrink(m_problem);
        const Terrain terrain = Terrain::FromSubbands(all);
        RandomProblems random(0);
        for (int start = 0; start < starts; ++start)
        {
            Scout(ToBeams(all, terrain.DrawStart(random, IsReal(terrain.stacks))));
        }
    }

    /// Finishes from the highest camp, and from those on crests that may lead higher.
    void FinishHighest()
    {
        std::stable_sort(m_camps.begin(), m_camps.end(), [](const Camp& a, const Camp& b) {
            return a.rate > b.rate;
        });
        for (size_t i = 0; i < m_camps.size(); ++i)
        {
            if (i == 0 || (m_camps[i].isOnCrest && m_camps[i].rate + CREST_GAIN > m_rate))
            {
                Finish(std::move(m_camps[i]));
            }
        }
    }

    /// Climbs to the summit, and proves it if one eavesdropper decides it.
    void Finish(Camp camp)
    {
        Climb(camp, &MaxMin::FinishAgainstActive);
        if (IsProved() || camp.weights.size() == 0)
        {
            return;
        }
        // Eavesdroppers who are alike share the weight, and only the rough bound is then above.
        Index heaviest = 0;
        const double weight = camp.weights.maxCoeff(&heaviest);
        if (m_active[heaviest] == m_solvedEve)
        {
            return;
        }
        if (weight > SOLE_WEIGHT ||
            (m_best.upperBound - m_rate) * NATS_PER_BIT <=
                ROUGH_CAPACITY * std::min(m_rate * NATS_PER_BIT, 1.0) + m_tolerance)
        {
            Consider(SolveAlone(m_active[heaviest], 0, &m_best).signal);
        }
    }

    /// Takes the first steps, with all the power.
    void ScoutAgainstActive(Factors factors, Camp& camp)
    {
        const double power = GetPower(factors);
        if (!(power > 0))
        {
            return;
        }
        Scale(factors, 1 / std::sqrt(power));
        auto frames = MakeFrames(m_subbands, std::move(factors));
        Ascent ascent(frames, static_cast<Index>(m_active.size()));
        uint32_t steps = 0;
        while (steps < std::min(SCOUT_STEPS, m_options.maxIterations))
        {
            const double promise = ascent.Plan();
            if (steps > 1 &&
                ascent.GetWorstRate() + m_patience.hope * promise < m_rate * NATS_PER_BIT)
            {
                break;
            }
            ++steps;
            if (!ascent.Step() || promise < m_patience.gain)
            {
                break;
            }
        }
        AddWork(m_best, steps, ascent.GetEvaluations(), true);
        camp = {GetBeams(frames),
                ascent.GetWorstRate() / NATS_PER_BIT,
                ascent.GetWeights(),
                steps == SCOUT_STEPS};
    }

    /// Climbs to the summit. Against several eavesdroppers it may be best not to spend all the
    /// power.
    void FinishAgainstActive(Factors factors, Camp& camp)
    {
        if (CountUnknowns(factors) > MOST_FINISHING_UNKNOWNS)
        {
            FinishByBfgs(std::move(factors), camp);
            return;
        }
        const auto eves = static_cast<Index>(m_active.size());
        Summit summit = ClimbByNewton(Terrain::FromSubbands(m_subbands),
                                      std::move(factors),
                                      FINENESS * m_tolerance * NATS_PER_BIT,
                                      m_options.maxIterations,
                                      camp.weights.size() == eves ? camp.weights : Vector());
        AddWork(m_best, summit.steps, summit.evaluations, summit.isSettled);
        Scale(summit.factors, 1 / std::sqrt(std::max(GetPower(summit.factors), 1.0)));
        camp = {ToBeams(m_subbands, summit.factors),
                summit.value / NATS_PER_BIT,
                summit.multipliers.head(eves),
                false};
    }

    void FinishByBfgs(Factors factors, Camp& camp)
    {
        const auto eves = static_cast<Index>(m_active.size());
        const double power = GetPower(factors);
        Scale(factors, 1 / std::sqrt(std::max(power, 1.0)));
        auto subbands = m_subbands;
        subbands.push_back(Subband::Idle(eves));
        factors.emplace_back(Matrix::Constant(1, 1, power < 1 - 1e-9 ? std::sqrt(1 - power) : 0));
        auto frames = MakeFrames(subbands, std::move(factors));

        // It ends when even a fresh estimate promises too little.
        Ascent ascent(frames, eves);
        const double enough = FINENESS * m_tolerance * NATS_PER_BIT + ascent.GetNoise();
        uint32_t steps = 0;
        for (int stalls = 1; stalls < 2 && steps < m_options.maxIterations; ++steps)
        {
            const double promise = ascent.Plan();
            const double before = ascent.GetWorstRate();
            const bool hasGained =
                ascent.Step() && promise > enough && ascent.GetWorstRate() > before;
            stalls = hasGained ? 0 : stalls + 1;
            if (stalls == 1)
            {
                ascent.Restart();
            }
        }
        AddWork(m_best, steps, ascent.GetEvaluations(), steps < m_options.maxIterations);
        frames.pop_back();
        camp = {GetBeams(frames), ascent.GetWorstRate() / NATS_PER_BIT, ascent.GetWeights(), false};
    }

    const Problem& m_problem;             ///< With all the eavesdroppers
    const RotationBfgsOptions& m_options; ///< For each ascent
    double m_tolerance;                   ///< In bits, for all subbands
    std::vector<size_t> m_active;         ///< The eavesdroppers whom the ascent heeds
    std::vector<Subband> m_subbands;      ///< With those alone; empty until needed
    std::vector<Camp> m_camps;            ///< Where the scouts have stopped
    Solution m_best;                      ///< The best beams, the lowest bound and all the work
    std::optional<size_t> m_solvedEve;    ///< The last one whose capacity was found exactly
    Patience m_patience{COLD};            ///< Of the scouts
    double m_rate{0};                     ///< Of those beams, in bits
};

} // namespace

Solution
SolveMaxMin(const Problem& problem, const RotationBfgsOptions& options, const Solution* warmStart)
{
    return MaxMin(problem, options).Solve(warmStart);
}

} // namespace ns3::wiretap::internal
