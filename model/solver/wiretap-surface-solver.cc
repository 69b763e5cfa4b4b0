// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-solver.h"

#include "wiretap-phase-grid.h"
#include "wiretap-random-surfaces.h"
#include "wiretap-solution.h"
#include "wiretap-surface-ascent.h"
#include "wiretap-surface-bound.h"

#include <algorithm>

/**
 * @file
 * The search over a surface's phases. Climbs over the phases and the factors together propose
 * settings. The ordinary solver then finds the covariance for a setting, and only its rates count.
 */

namespace ns3::wiretap
{
namespace internal
{
namespace
{

/// A cold search has this many starts, beside the options' random ones.
constexpr uint32_t COLD_STARTS = 4;

/// A start climbs until a step gains this many nats, or for so many steps. Only the best goes on.
constexpr double SCOUTING_GAIN = 3e-3;
constexpr uint32_t SCOUTING_STEPS = 40;

/// With no random starts, a climb ends at this multiple of the tolerance. Proving nothing, its last
/// steps would double the time for a ten-thousandth of the rate.
constexpr double ROUGHNESS = 100;

/// The most times that a climb resumes because the ordinary solver found better beams.
constexpr int MOST_ROUNDS = 4;

/// A warm start that keeps less than this share of its rate was for other channels.
constexpr double STALE = 0.9;

/// So many discrete settings may be solved one by one in a cold search.
constexpr double COLD_SOLVES = 64;

/// And so many more for each random start, shared among the subbands and eavesdroppers.
constexpr double SOLVES_PER_START = 168;

/// From a discrete setting that no single turn improves, so many elements are turned at random.
constexpr int KICKS = 3;

/// How far from 1 the modulus of a warm start's phase may be; it allows single precision.
constexpr double MODULUS_SLACK = 1e-6;

/// The search for one problem's answer.
class SurfaceSearch
{
  public:
    SurfaceSearch(const SurfaceProblem& problem, const RotationBfgsOptions& options)
        : m_problem(problem),
          m_options(options),
          m_quick{options.tolerance, options.maxIterations},
          m_cascade(problem),
          m_grid(std::max(problem.phaseBits, 1U)),
          m_everyElement(Vector::Ones(problem.incident[0].rows())),
          m_subbands(static_cast<double>(problem.bob.size())),
          m_enough(options.tolerance * NATS_PER_BIT * m_subbands *
                   (options.randomStarts > 0 ? 1 : ROUGHNESS))
    {
        m_work.stopReason = StopReason::CONVERGED;
    }

    SurfaceSolution Solve(const SurfaceSolution* warmStart)
    {
        const Eigen::VectorXcd first = GetFirstPhases(warmStart);
        m_best = SolveAt(first, m_options, warmStart ? &warmStart->beams : nullptr);
        m_bound = BoundBySingularValues(m_problem);
        if (m_options.tightBound)
        {
            m_bound = std::min(m_bound, BoundByExtremes(m_problem, m_options));
        }
        if (m_cascade.GetStrengths().isZero(0))
        {
            m_bound = std::min(m_bound, m_best.beams.upperBound);
        }
        else
        {
            Search(warmStart);
        }
        if (m_best.phases != first && (m_options.randomStarts > 0 || m_options.tightBound))
        {
            Keep(SolveAt(m_best.phases, m_options, &m_best.beams));
        }

        Solution& beams = m_best.beams;
        beams.upperBound = std::max(m_bound, beams.GetSecrecyRate());
        beams.iterations = m_work.iterations;
        beams.evaluations = m_work.evaluations + m_cascade.GetEvaluations();
        beams.stopReason = ClassifyStop(beams,
                                        m_options.tolerance,
                                        m_work.stopReason != StopReason::ITERATION_LIMIT);
        return m_best;
    }

  private:
    /// @return the phases of the surface as it was left
    Eigen::VectorXcd GetFirstPhases(const SurfaceSolution* warmStart) const
    {
        if (!warmStart || warmStart->phases.size() == 0)
        {
            return m_everyElement.cast<Complex>();
        }
        Eigen::VectorXcd phases = warmStart->phases;
        for (Complex& phase : phases)
        {
            const double modulus = std::sqrt(Square(phase));
            if (!(std::abs(modulus - 1) <= MODULUS_SLACK))
            {
                Refuse("the warm start has a phase of modulus ",
                       Show(modulus),
                       "; give exp(j theta) for each element");
            }
            phase = IsDiscrete() ? m_grid.GetPoint(m_grid.Find(phase)) : phase / modulus;
        }
        return phases;
    }

    bool IsDiscrete() const
    {
        return m_problem.phaseBits > 0;
    }

    bool IsProved() const
    {
        const double gap = m_bound - m_best.beams.GetSecrecyRate();
        return gap <= m_options.tolerance * std::min(m_bound, m_subbands);
    }

    /// @return Bob's rate less Eve's in bits, which harvesters can make negative
    static double GetRate(const SurfaceSolution& solution)
    {
        return solution.beams.bobRate - solution.beams.eveRate;
    }

    /// @return the ordinary solver's answer for a setting of the surface
    SurfaceSolution SolveAt(const Eigen::VectorXcd& phases,
                            const RotationBfgsOptions& options,
                            const Solution* warmStart)
    {
        Solution beams = SolveRotationBfgs(m_problem.Apply(phases), options, warmStart);
        AddWork(m_work,
                beams.iterations,
                beams.evaluations,
                beams.stopReason != StopReason::ITERATION_LIMIT);
        return {std::move(beams), phases};
    }

    /// Keeps an answer that has more secrecy than the best. @return whether it has
    bool Keep(const SurfaceSolution& solution)
    {
        const bool isBetter =
            GetRate(solution) > m_best.beams.GetSecrecyRate() * (1 + 64 * EPSILON);
        m_best = isBetter ? solution : m_best;
        return isBetter;
    }

    Setting ToSetting(const SurfaceSolution& solution) const
    {
        return {solution.phases, m_cascade.GetRegion().ToFactors(solution.beams.signal)};
    }

    /// Solves for the phases of a setting, from its factors, and keeps the answer if it is the
    /// best.
    SurfaceSolution Consider(Setting setting)
    {
        if (!IsDiscrete())
        {
            setting.phases.array() /= setting.phases.array().abs2().sqrt().cast<Complex>();
        }
        Solution warm;
        warm.signal = m_cascade.GetRegion().ToBeams(setting.factors);
        SurfaceSolution solution = SolveAt(setting.phases, m_quick, &warm);
        Keep(solution);
        return solution;
    }

    /// Climbs over all phases for up to so many steps. @return whether it settled
    bool Climb(Setting& setting, double enough, uint32_t steps)
    {
        const Progress progress = ClimbSurface(m_cascade,
                                               setting,
                                               m_everyElement,
                                               enough,
                                               std::min(steps, m_options.maxIterations));
        m_work.iterations += progress.steps;
        return progress.isSettled;
    }

    /// Climbs to a summit of the continuous phases, with the streams that the ordinary solver adds.
    void Finish(Setting setting)
    {
        for (int round = 0; round < MOST_ROUNDS; ++round)
        {
            AddWork(m_work, 0, 0, Climb(setting, m_enough, m_options.maxIterations));
            const SurfaceSolution solution = Consider(setting);
            const double nats = GetRate(solution) * NATS_PER_BIT;
            if (nats <= std::max(m_cascade.GetRate(setting), 0.0) + m_enough * std::min(nats, 1.0))
            {
                return;
            }
            setting = ToSetting(solution);
        }
    }

    /// Rounds a setting to discrete phases, quickly or carefully, and improves on that.
    void FinishDiscrete(Setting setting, bool isCareful)
    {
        m_work.iterations += m_grid.Round(m_cascade, setting, isCareful);
        m_grid.Flip(m_cascade, setting);
        SurfaceSolution present = Consider(std::move(setting));
        int round = 0;
        while (round < MOST_ROUNDS && Improve(present))
        {
            ++round;
        }
    }

    /// Moves an answer to other phases if it gains by them. @return whether it does
    bool Adopt(SurfaceSolution& present, const Eigen::VectorXcd& phases)
    {
        SurfaceSolution trial = SolveAt(phases, m_quick, &present.beams);
        if (!(GetRate(trial) > GetRate(present) + m_options.tolerance))
        {
            return false;
        }
        present = std::move(trial);
        Keep(present);
        return true;
    }

    /// Makes as many of the suggested moves as gain, or else flips elements. @return whether any
    /// did
    bool Improve(SurfaceSolution& present)
    {
        Setting setting = ToSetting(present);
        m_cascade.Evaluate(setting);
        const auto moves = m_grid.Suggest(m_cascade, setting);
        for (size_t count = moves.size(); count > 0; count /= 3)
        {
            Eigen::VectorXcd phases = present.phases;
            for (size_t k = 0; k < count; ++k)
            {
                phases[moves[k].element] = moves[k].phase;
            }
            if (Adopt(present, phases))
            {
                return true;
            }
        }
        m_grid.Flip(m_cascade, setting);
        return setting.phases != present.phases && Adopt(present, setting.phases);
    }

    /// @return random phases, and random factors within the limits with all streams or fewer
    Setting Draw(bool hasAllStreams)
    {
        Setting setting{DrawPhases(m_random, m_everyElement.size()), {}};
        const Index most = std::min(m_cascade.GetRows(0), m_problem.incident[0].cols());
        const Index rank = hasAllStreams ? most : m_random.DrawCount(most);
        for (const Cascade::Legs& legs : m_cascade.GetLegs())
        {
            setting.factors.push_back(m_random.DrawMatrix(legs.incident.cols(), rank));
        }
        m_cascade.GetRegion().GetTerrain().Fill(setting.factors);
        m_cascade.GetRegion().Repair(setting.factors);
        return setting;
    }

    /// Scouts from so many random starts, and finishes the best. Where a surface cannot null
    /// everything, starts of different kinds end on different summits.
    void Race(uint32_t starts)
    {
        if (IsProved())
        {
            return;
        }
        std::vector<Setting> scouts;
        for (uint32_t count = 0; count < starts; ++count)
        {
            Setting& setting = scouts.emplace_back(Draw(count % 4 < 3));
            if (count % 3 != 1)
            {
                m_work.iterations += ApproachEves(m_cascade, setting, SCOUTING_GAIN * m_subbands);
            }
            Climb(setting, SCOUTING_GAIN * m_subbands, SCOUTING_STEPS);
        }
        std::stable_sort(scouts.begin(), scouts.end(), [this](const auto& a, const auto& b) {
            return m_cascade.GetRate(a) > m_cascade.GetRate(b);
        });
        for (uint32_t place = 0; place < starts; ++place)
        {
            if (IsDiscrete() && 2 * place < starts)
            {
                FinishDiscrete(scouts[place], place >= COLD_STARTS);
            }
            else if (4 * place < starts)
            {
                Finish(scouts[place]);
            }
        }
    }

    /// Solves every discrete setting, if there are at most so many. @return whether it did
    bool Enumerate(double most)
    {
        const auto size = static_cast<double>(m_grid.GetSize());
        const double count = std::pow(size, static_cast<double>(m_everyElement.size()));
        Eigen::VectorXcd phases(m_everyElement.size());
        for (Index code = 0; count <= most && code < static_cast<Index>(count); ++code)
        {
            for (Index n = 0; n < phases.size(); ++n)
            {
                phases[n] = m_grid.GetPoint(code >> (n * m_problem.phaseBits));
            }
            Keep(SolveAt(phases, m_quick, nullptr));
        }
        return count <= most;
    }

    /// Turns single discrete elements and solves anew, if so many solves can reach them all.
    void Retune(double solves)
    {
        const Index elements = m_everyElement.size();
        if (!IsDiscrete() || solves < static_cast<double>(elements))
        {
            return;
        }
        const auto turned = [this](Eigen::VectorXcd phases, Index n, Index turn) {
            phases[n] = m_grid.GetPoint(m_grid.Find(phases[n]) + turn);
            return phases;
        };
        SurfaceSolution present = m_best;
        for (Index n = 0, idle = 0; solves > 0 && !IsProved(); n = (n + 1) % elements)
        {
            for (const Index turn : m_grid.GetTurns())
            {
                idle = Adopt(present, turned(present.phases, n, turn)) ? 0 : idle;
                --solves;
            }
            if (++idle == elements)
            {
                Eigen::VectorXcd phases = m_best.phases;
                for (int kick = 0; kick < KICKS; ++kick)
                {
                    const Index element = m_random.DrawCount(elements) - 1;
                    phases = turned(phases, element, m_random.DrawCount(m_grid.GetSize() - 1));
                }
                present = SolveAt(phases, m_quick, &m_best.beams);
                Keep(present);
                idle = 0;
            }
        }
    }

    /// Climbs from the surface as it was left. @return whether that makes a cold search needless
    bool Resume(const Solution& earlier)
    {
        if (m_best.beams.GetRank() == 0)
        {
            return false;
        }
        Setting setting = ToSetting(m_best);
        if (IsDiscrete())
        {
            Climb(setting, SCOUTING_GAIN * m_subbands, SCOUTING_STEPS);
            FinishDiscrete(std::move(setting), false);
        }
        else
        {
            Finish(std::move(setting));
        }
        // On real channels, real phases are a saddle that no climb leaves.
        const bool mayBeSaddle = m_problem.phaseBits != 1 && m_best.phases.imag().isZero(0);
        const double before = earlier.GetSecrecyRate();
        return !mayBeSaddle && before > 0 && GetRate(m_best) >= STALE * before;
    }

    void Search(const SurfaceSolution* warmStart)
    {
        const double solves = SOLVES_PER_START * m_options.randomStarts /
                              (m_subbands * static_cast<double>(m_cascade.GetGoals()));
        if (IsDiscrete() && Enumerate(COLD_SOLVES + solves))
        {
            return;
        }
        if (!warmStart || !Resume(warmStart->beams))
        {
            Race(COLD_STARTS);
            Retune(COLD_SOLVES);
        }
        Race(m_options.randomStarts);
        Retune(solves);
    }

    const SurfaceProblem& m_problem;      ///< Valid
    const RotationBfgsOptions& m_options; ///< For the search, and for the answer's covariance
    RotationBfgsOptions m_quick;          ///< For the covariances on the way
    Cascade m_cascade;                    ///< The problem, for the climbs
    PhaseGrid m_grid;                     ///< Used if the phases are discrete
    Vector m_everyElement;                ///< 1 for each element
    double m_subbands;                    ///< How many there are
    double m_enough;                      ///< The gain in nats at which a last climb ends
    RandomProblems m_random{1};           ///< The same in every call, so that answers repeat
    SurfaceSolution m_best;               ///< The best answer so far
    double m_bound{0};                    ///< In bits
    Solution m_work;                      ///< Counts the steps and evaluations
};

} // namespace
} // namespace internal

SurfaceSolution
SolveSurface(const SurfaceProblem& problem,
             const RotationBfgsOptions& options,
             const SurfaceSolution* warmStart)
{
    problem.Validate();
    internal::ValidateOptions(options.tolerance, options.maxIterations);
    return internal::SurfaceSearch(problem, options).Solve(warmStart);
}

} // namespace ns3::wiretap
