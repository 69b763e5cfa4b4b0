// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-newton.h"

#include "wiretap-balance.h"
#include "wiretap-newton-model.h"

#include <algorithm>

/**
 * @file
 * With cᵢ and gᵢ the value and slope of each term, and B the damped Hessian, a step d solves
 *
 *     maximise  min over goals (cᵢ + gᵢᵀd) − ½ dᵀBd   subject to  cᵢ + gᵢᵀd ≥ 0 for the limits.
 *
 * So d = B⁻¹ Σ xᵢgᵢ, with the multipliers x from Balance. It is judged by the *merit*: the lowest
 * goal, less a fine for the worst breach of a limit.
 */

namespace ns3::wiretap::internal
{
namespace
{

/// The damping of the first step, whose multipliers are only a guess.
constexpr double FIRST_DAMPING = 0.1;

/// The same when the multipliers are given, and the start is then near the summit.
constexpr double WARM_DAMPING = 0.01;

/// Less damping than this would let rounding move a direction that changes nothing.
constexpr double LEAST_DAMPING = 1e-8;

/// A damping of 1 makes B definite. If far more gives no step that gains, rounding is the cause.
constexpr double MOST_DAMPING = 1e4;

/// The damping falls by this factor after a good step, and rises by it when B is not definite.
constexpr double DAMPING_FACTOR = 4;

/// The stiffness across the ridge, for each unit of multiplier, when B needs it to be definite.
constexpr double STIFFNESS = 5;

/// A full step of an exact model gains half of its promise. This share shows that it is trusted.
constexpr double GOOD_GAIN = 0.3;

/// A step that gains less than this share of its promise is cut.
constexpr double SUFFICIENT_GAIN = 1e-3;

/// Corrections for the curvature of the ridge and the limits; each costs an evaluation.
constexpr int CORRECTIONS = 2;

/// Halvings of a step, after which more damping is the better remedy.
constexpr int CUTS = 8;

/// New streams may take this share of a limit, so that the multipliers still roughly hold.
constexpr double NEW_STREAM_USE = 0.05;

/// A breach of a limit that counts as rounding.
constexpr double BREACH_TOLERANCE = 1e-11;

/// A term that is slack still counts this much in the metric, so that a step does not leap past it.
constexpr double SLACK_WEIGHT = 0.1;

/// Stiffness within each subband also slows the trade between them, so it waits this many steps.
constexpr uint32_t SUPPLE_STEPS = 30;

/// One climb.
class Newton
{
  public:
    Newton(const Terrain& terrain, Factors start, const Vector& multipliers)
        : m_terrain(terrain),
          m_goals(terrain.GetGoals()),
          m_limits(terrain.GetTerms() - m_goals),
          m_balance(terrain.GetTerms(), m_goals),
          m_estimates(multipliers)
    {
        const bool isReal = IsReal(start) && IsReal(terrain.stacks);
        m_models.reserve(start.size());
        for (size_t index = 0; index < start.size(); ++index)
        {
            m_models.emplace_back(terrain, index, isReal)
                .Place(std::move(start[index]), m_information);
            const auto listeners = terrain.stacks[index].topRows(terrain.firstRows[terrain.eves]);
            m_noise += 8 * EPSILON * listeners.norm();
        }
        Stand();
        if (m_estimates.size() < m_values.size())
        {
            GuessMultipliers(multipliers);
        }
        m_damping = multipliers.size() > 0 ? WARM_DAMPING : FIRST_DAMPING;
        m_multipliers = m_estimates;
    }

    Summit Climb(double enough, uint32_t maxSteps)
    {
        Summit best;
        best.value = -UNBOUNDED;
        do
        {
            best.isSettled = Converge(enough, maxSteps);
            const double value = m_values.head(m_goals).minCoeff();
            const bool hasGained = value > best.value + enough;
            if (best.factors.empty() || GetMerit(m_values) > best.value)
            {
                best.value = value;
                best.multipliers = m_estimates;
                best.factors.clear();
                for (const NewtonModel& model : m_models)
                {
                    best.factors.push_back(model.GetFactor());
                }
            }
            if (!hasGained)
            {
                break;
            }
        } while (best.isSettled && AddStreams(enough));
        best.steps = m_steps;
        best.evaluations = m_evaluations;
        return best;
    }

  private:
    /// Steps until the promise is small or nothing gains. @return false if the steps ran out
    bool Converge(double enough, uint32_t maxSteps)
    {
        double lastPromise = 0;
        for (int polishes = 0; m_steps < maxSteps;)
        {
            ++m_steps;
            if (!Plan())
            {
                return true;
            }
            bool isSmall = m_promise <= enough + GetNoise();
            const double damping = m_damping;
            if (!Step() && (isSmall || m_damping > MOST_DAMPING))
            {
                return true;
            }
            // After two good steps, what is left falls at least as fast as their promises did.
            const bool isGood = m_damping < damping || m_damping == LEAST_DAMPING;
            isSmall = isSmall || (isGood && m_promise * m_promise <= enough * lastPromise);
            lastPromise = isGood ? m_promise : 0;
            // Scaling mends a ceiling's breach at the cost of its fine, but not a floor's.
            const double breach = m_terrain.floors > 0 ? BREACH_TOLERANCE : enough / m_fine;
            if (isSmall && (GetBreach(m_values) <= breach || ++polishes > CORRECTIONS))
            {
                return true;
            }
        }
        return false;
    }

    /// Shares the weight among the lowest goals, and their gain from more power among the ceilings.
    void GuessMultipliers(const Vector& weights)
    {
        m_estimates.setZero(m_values.size());
        auto goals = m_estimates.head(m_goals);
        const double lowest = m_values.head(m_goals).minCoeff();
        goals = ((lowest - m_values.head(m_goals).array()) / m_scale).exp();
        goals /= goals.sum();
        m_estimates.head(weights.size()) = weights;
        double worth = 0;
        for (const NewtonModel& model : m_models)
        {
            for (Index goal = 0; goal < m_goals; ++goal)
            {
                worth += goals[goal] * model.GetWorth(goal);
            }
        }
        const Index count = m_values.size() - m_terrain.GetFirstCeiling();
        auto ceilings = m_estimates.tail(count);
        ceilings = (1 - m_values.tail(count).array()).square() + EPSILON;
        ceilings *= std::max(worth, SLACK_WEIGHT * m_scale) / ceilings.sum();
    }

    /// Sets the terms to their values at F = 0.
    void Clear(Vector& values) const
    {
        values.setOnes(m_terrain.GetTerms());
        values.head(m_terrain.eves).setZero();
        values.segment(m_terrain.eves, m_terrain.floors).setConstant(-1);
    }

    /// Takes the values where the models stand.
    void Stand()
    {
        Clear(m_values);
        double nats = 0;
        for (const NewtonModel& model : m_models)
        {
            nats += model.AddValues(m_values);
        }
        m_scale = std::max(m_terrain.eves > 0 ? std::min(nats, 1.0)
                                              : m_values.head(m_goals).minCoeff() + 1,
                           1e-100);
    }

    /// @return about how much rounding there is in the merit
    double GetNoise() const
    {
        return m_noise * std::sqrt(m_scale) + 16 * EPSILON * (std::abs(m_values[0]) + m_fine);
    }

    double GetBreach(const Vector& values) const
    {
        return std::max(-values.tail(m_limits).minCoeff(), 0.0);
    }

    double GetMerit(const Vector& values) const
    {
        return values.allFinite() ? values.head(m_goals).minCoeff() - m_fine * GetBreach(values)
                                  : -UNBOUNDED;
    }

    /// Raises the damping until B is definite. @return false if it never is
    bool Factor()
    {
        const auto factor = [this](double stiffness) {
            m_stiffness = stiffness * m_estimates;
            m_stiffness.head(m_goals) /= m_scale;
            return std::all_of(m_models.begin(), m_models.end(), [this](NewtonModel& model) {
                return model.Factor(m_damping, m_stiffness);
            });
        };
        const bool mayStiffen = m_models.size() == 1 || m_steps > SUPPLE_STEPS;
        for (; m_damping <= MOST_DAMPING; m_damping *= DAMPING_FACTOR)
        {
            if (factor(0) || (mayStiffen && factor(STIFFNESS)))
            {
                return true;
            }
        }
        return false;
    }

    /// Finds the multipliers of the next step, and its promise. @return false if there is none
    bool Plan()
    {
        const Index terms = m_values.size();
        const Index ceilings = terms - m_terrain.GetFirstCeiling();
        const double lowest = m_values.head(m_goals).minCoeff();
        m_weights = m_estimates;
        for (Index eve = 0; eve < m_terrain.eves; ++eve)
        {
            m_weights[eve] += SLACK_WEIGHT * std::max(1 - (m_values[eve] - lowest) / m_scale, 0.0);
        }
        m_weights.tail(ceilings).array() +=
            SLACK_WEIGHT * m_scale / static_cast<double>(ceilings) *
            (SLACK_WEIGHT + (1 - m_values.tail(ceilings).array()).min(1));
        for (NewtonModel& model : m_models)
        {
            model.Expand(m_estimates, m_weights);
        }
        if (!Factor())
        {
            return false;
        }
        m_products.setZero(terms, terms);
        for (NewtonModel& model : m_models)
        {
            model.AddProducts(m_products);
        }
        m_tangents = m_values + m_products.lazyProduct(m_multipliers);
        m_balance.Solve(m_products, m_multipliers, m_tangents);

        // A fine above the limits' multipliers makes the step an ascent of the merit.
        const double fine = 2 * m_multipliers.tail(m_limits).sum() + SLACK_WEIGHT * m_scale;
        m_fine = std::max(fine, std::sqrt(fine * m_fine));
        m_promise = m_tangents.head(m_goals).minCoeff() - GetMerit(m_values);
        return std::isfinite(m_promise);
    }

    /// Evaluates this length of the step for these multipliers. @return the merit there
    double Try(const Vector& multipliers, double length)
    {
        Clear(m_trialValues);
        for (NewtonModel& model : m_models)
        {
            model.PlanTrial(multipliers, length);
            model.AddTrialValues(m_information, m_trialValues);
        }
        ++m_evaluations;
        return GetMerit(m_trialValues);
    }

    /// Like Try(), but bends the step back to the ridge and the limits until it reaches a merit.
    double TryOnRidge(double length, double wanted)
    {
        double merit = Try(m_multipliers, length);
        m_corrected = m_multipliers;
        for (int round = 0; round < CORRECTIONS && merit < wanted && merit > -UNBOUNDED; ++round)
        {
            // The secants through the trial take the place of the tangents.
            m_secants = m_values + (m_trialValues - m_values) / length;
            m_previous = m_corrected;
            m_balance.Solve(m_products, m_corrected, m_secants);
            const double corrected = Try(m_corrected, length);
            if (!(corrected > merit))
            {
                return merit > GetMerit(m_values) ? Try(m_previous, length) : corrected;
            }
            merit = corrected;
        }
        return merit;
    }

    /// Takes the part of the step that gains, and adapts the damping. @return false if none does
    bool Step()
    {
        const double start = GetMerit(m_values) - GetNoise();
        double length = 1;
        for (int cut = 0; cut <= CUTS; ++cut, length /= 2)
        {
            const double promise = length * std::max(m_promise, 0.0);
            const double gain = TryOnRidge(length, start + GOOD_GAIN * promise) - start;
            if (gain >= SUFFICIENT_GAIN * promise)
            {
                const bool isGood = cut == 0 && gain >= GOOD_GAIN * promise;
                m_damping = std::max(m_damping / (isGood ? DAMPING_FACTOR : length), LEAST_DAMPING);
                Estimate(length);
                for (NewtonModel& model : m_models)
                {
                    model.Place(model.GetTrial(), m_information);
                }
                Stand();
                return true;
            }
        }
        Estimate(length);
        m_damping = std::max(m_damping / length, FIRST_DAMPING);
        return false;
    }

    /// Moves the estimates towards the step's multipliers, less the part that the stiffness bore.
    void Estimate(double length)
    {
        Vector& rises = m_secants = m_tangents - m_values;
        rises.head(m_goals).array() -= m_estimates.head(m_goals).dot(rises.head(m_goals));
        rises = (m_multipliers - m_stiffness.cwiseProduct(rises)).cwiseMax(m_multipliers / 2);
        rises.head(m_goals) /= rises.head(m_goals).sum();
        m_estimates += length * (rises - m_estimates);
    }

    /// Gives power to directions that have none and would pay. @return whether there were any
    bool AddStreams(double enough)
    {
        const auto subbands = static_cast<double>(m_models.size());
        bool hasAdded = false;
        for (NewtonModel& model : m_models)
        {
            const Matrix stream = model.FindStream(m_estimates,
                                                   NEW_STREAM_USE / subbands,
                                                   (enough + GetNoise()) / subbands);
            if (stream.cols() > 0)
            {
                model.Place(Join(model.GetFactor(), stream), m_information);
                hasAdded = true;
            }
        }
        if (hasAdded)
        {
            Stand();
        }
        return hasAdded;
    }

    const Terrain& m_terrain;          ///< The problem
    Index m_goals;                     ///< How many terms are goals
    Index m_limits;                    ///< How many are not
    std::vector<NewtonModel> m_models; ///< One per subband
    Information m_information;         ///< Working space
    Balance m_balance;                 ///< Finds the multipliers
    Vector m_values;                   ///< Of the terms
    Vector m_trialValues;              ///< The same after a step
    Vector m_estimates;                ///< The multipliers that the Hessian is taken with
    Vector m_weights;                  ///< Of the terms in the metric
    Vector m_stiffness;                ///< Of each term in B
    Vector m_multipliers;              ///< Of the planned step
    Vector m_corrected;                ///< Of that step, bent back to the ridge
    Vector m_previous;                 ///< The same before the last correction
    Vector m_tangents;                 ///< The values that the planned step predicts
    Vector m_secants;                  ///< The values that a corrected step predicts
    Eigen::MatrixXd m_products;        ///< gᵢᵀB⁻¹gⱼ
    double m_scale{1};                 ///< Of the goals: 1 nat, or less at a low SNR
    double m_noise{0};                 ///< The rounding in a rate at a high SNR
    double m_damping{FIRST_DAMPING};   ///< The share of the metric in B
    double m_fine{0};                  ///< For a unit of breach
    double m_promise{0};               ///< The planned step's gain of merit, to first order
    uint32_t m_steps{0};               ///< So far
    uint32_t m_evaluations{1};         ///< So far
};

} // namespace

Index
CountUnknowns(const Factors& factors)
{
    Index most = 0;
    for (const Matrix& factor : factors)
    {
        const Index rank = std::min(factor.cols(), factor.rows());
        most = std::max(most, rank * (2 * factor.rows() - rank));
    }
    return most;
}

Summit
ClimbByNewton(const Terrain& terrain,
              Factors start,
              double enough,
              uint32_t maxSteps,
              const Vector& multipliers)
{
    return Newton(terrain, std::move(start), multipliers).Climb(enough, maxSteps);
}

} // namespace ns3::wiretap::internal
