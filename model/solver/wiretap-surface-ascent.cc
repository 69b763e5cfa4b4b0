// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-ascent.h"

#include "wiretap-balance.h"
#include "wiretap-bfgs.h"
#include "wiretap-surface-metric.h"

namespace ns3::wiretap::internal
{
namespace
{

/// No element is planned to turn by more radians than this in one step.
constexpr double LONGEST_TURN = 2;

/// A step is taken if it gains this share of its promise. On a parabola the best one gains a half.
constexpr double LEAST_YIELD = 0.05;

/// A step that gains less than this share is corrected for the curves of crests and ridges.
constexpr double FAIR_YIELD = 0.35;

/// The most corrections for the crests. Each takes a tenth of a step's time, and 20 dB need one
/// more.
constexpr int MOST_BENDS = 8;

/// A step that gains more than this share is too short, and is doubled.
constexpr double AMPLE_YIELD = 0.75;

/// A step that fails is shortened by this factor, at most SHORTENINGS times.
constexpr double SHORTENING = 0.35;
constexpr int SHORTENINGS = 16;

/// The climb ends after this many steps in a row that promise too little.
constexpr int PATIENCE = 2;

/// A gain in nats that is lost in the rounding of a rate.
constexpr double NOISE = 1e-14;

/// An eavesdropper counts in the metric while her rate is within this many nats of the worst.
constexpr double NEAR = 2;

/// An approach first meets eavesdroppers who are weakened to this SNR in each subband.
constexpr double GENTLE_SNR = 1;

/// Their amplitude then grows by at least this factor, with so many steps in between.
constexpr double LEAST_GROWTH = 5;
constexpr uint32_t GENTLE_STEPS = 5;

/// One climb. Rates are in nats.
class SurfaceAscent
{
  public:
    SurfaceAscent(Cascade& cascade, Setting& setting, const Vector& freedom)
        : m_cascade(cascade),
          m_setting(setting),
          m_freedom(freedom),
          m_goals(cascade.GetGoals()),
          m_floors(cascade.GetRegion().GetTerrain().floors),
          m_terms(m_goals + cascade.GetRegion().GetTerrain().GetTerms() - 1),
          m_balance(m_terms + 1, m_goals),
          m_multipliers(Vector::Zero(m_terms + 1)),
          m_penalties(Vector::Zero(m_floors)),
          m_bfgs(CountEntries(setting))
    {
        m_bfgs.Restart(CountEntries(setting));
        cascade.Evaluate(setting);
        Index worst = 0;
        setting.values.head(m_goals).minCoeff(&worst);
        m_multipliers[worst] = 1;
    }

    Progress Climb(double enough, uint32_t maxSteps)
    {
        Progress progress;
        for (int idle = 0; idle < PATIENCE; ++progress.steps)
        {
            if (progress.steps == maxSteps)
            {
                progress.isSettled = false;
                break;
            }
            const double promise = Plan();
            const double scale = std::min(std::abs(m_cascade.GetRate(m_setting)), 1.0);
            idle = promise > enough * scale ? 0 : idle + 1;
            if (!(promise > NOISE * scale && Step(promise)))
            {
                if (m_bfgs.GetAge() == 0)
                {
                    break;
                }
                m_bfgs.Restart(m_gradients.rows());
                m_step.resize(0);
            }
        }
        return progress;
    }

  private:
    /// @return the worst rate, less the penalties for missing floors
    double GetMerit(const Vector& values) const
    {
        return values.head(m_goals).minCoeff() +
               m_penalties.dot(values.segment(m_goals, m_floors).cwiseMin(0));
    }

    /// Takes the values and the gradients at the setting.
    void Survey()
    {
        m_cascade.Differentiate(m_setting, m_slopes);

        // Silence is better than a negative rate, and is a summit from which no secrecy is found.
        // So one more term then keeps the fullest ceiling from emptying.
        m_isPinned = m_cascade.GetRate(m_setting) <= 0 && m_floors == 0;
        Index fullest = 0;
        m_setting.values.tail(m_terms - m_goals).minCoeff(&fullest);
        m_gradients.resize(m_slopes.terms.rows(), m_terms + (m_isPinned ? 1 : 0));
        m_gradients.leftCols(m_terms) = m_slopes.terms;
        m_values.resize(m_terms + 1);
        m_values << m_setting.values, (m_isPinned ? -m_setting.values[m_goals + fullest] : 1);
        if (m_isPinned)
        {
            m_gradients.col(m_terms) = -m_slopes.terms.col(m_goals + fullest);
        }
    }

    static Vector Combine(const Eigen::MatrixXd& columns, const Vector& multipliers)
    {
        Vector sum = Vector::Zero(columns.rows());
        for (Index term = 0; term < columns.cols(); ++term)
        {
            sum += multipliers[term] * columns.col(term);
        }
        return sum;
    }

    /**
     * Learns from the last step, if any, and multiplies the gradients by the estimate
     *
     *     M⁻¹ + M⁻¹D (B − D⁻¹) D M⁻¹,
     *
     * where D is the diagonal of the metric M, and B the BFGS estimate that starts from D⁻¹. B thus
     * sees and moves only along the crests, whose turning would spoil all that it has learnt.
     */
    void ScaleGradients()
    {
        const Vector& diagonal = m_metric.GetDiagonal();
        const auto divide = [this](Eigen::MatrixXd& columns) {
            for (Index j = 0; j < columns.cols(); ++j)
            {
                m_metric.Divide(columns.col(j).data());
            }
        };
        Vector fall = m_step.size() > 0 ? Combine(m_along, m_multipliers) : Vector();
        m_scaled = m_gradients;
        divide(m_scaled);
        m_along = diagonal.asDiagonal() * m_scaled;
        if (m_bfgs.GetAge() == Bfgs::MEMORY)
        {
            m_bfgs.Restart(diagonal.size());
        }
        if (m_step.size() > 0)
        {
            fall -= Combine(m_along, m_multipliers);
            m_bfgs.Update(m_step.data(), fall.data());
        }
        if (m_bfgs.GetAge() > 0)
        {
            Eigen::MatrixXd learnt = m_along;
            m_bfgs.Apply(diagonal.data(), learnt);
            learnt = diagonal.asDiagonal() * learnt - m_along;
            divide(learnt);
            m_scaled += learnt;
        }
    }

    /// Sets multipliers for terms with these values, under the estimate times a length.
    /// @return the terms' tangents at the step
    Vector Weigh(const Vector& values, double length, Vector& multipliers)
    {
        const Eigen::MatrixXd products = length * m_products;
        Vector tangents = values + products.lazyProduct(multipliers);
        m_balance.Solve(products, multipliers, tangents);
        return tangents;
    }

    /// Plans the next step. @return the gain that it promises, to first order
    double Plan()
    {
        Survey();
        if (!(m_slopes.price > 0))
        {
            return 0;
        }
        const auto rates = m_setting.values.head(m_goals).array();
        const Vector nearness = (1 - (rates - rates.minCoeff()) / NEAR).max(0);
        const Vector weights = (m_multipliers.head(m_goals) + nearness / nearness.sum()) / 2;
        m_metric.Estimate(m_cascade, m_setting, m_slopes, weights, m_freedom);
        ScaleGradients();
        m_products.setZero(m_terms + 1, m_terms + 1);
        for (Index j = 0; j < m_scaled.cols(); ++j)
        {
            for (Index i = 0; i <= j; ++i)
            {
                m_products(i, j) = m_products(j, i) = m_gradients.col(i).dot(m_scaled.col(j));
            }
        }
        m_multipliers[m_terms] = 0;
        const Vector tangents = Weigh(m_values, 1, m_multipliers);

        m_penalties = m_penalties.cwiseMax(2 * m_multipliers.segment(m_goals, m_floors));
        return GetMerit(tangents) - GetMerit(m_values);
    }

    /// Evaluates the end of a step, and keeps it if it is the best so far. @return whether it is
    bool Try(Vector step)
    {
        // The Cayley transform (1 + jt/2) / (1 − jt/2) is exp(jt) to second order, and is quicker.
        const Index elements = m_setting.phases.size();
        m_trial.phases.resize(elements);
        for (Index n = 0; n < elements; ++n)
        {
            const double square = step[n] * step[n] / 4;
            m_trial.phases[n] =
                Times(m_setting.phases[n], Complex(1 - square, step[n]) * (1 / (1 + square)));
        }
        m_trial.factors = m_setting.factors;
        const auto forEachFactor = [&](const auto& action) {
            double* parts = step.data() + elements;
            for (size_t index = 0; index < m_trial.factors.size(); ++index)
            {
                Matrix& factor = m_trial.factors[index];
                action(factor, AsFactor(parts, factor.rows(), factor.cols()), index);
                parts += 2 * factor.size();
            }
        };
        forEachFactor([](Matrix& factor, const auto& change, size_t) { factor += change; });
        m_cascade.Evaluate(m_trial, m_isPinned);
        const double gain = GetMerit(m_trial.values) - GetMerit(m_values);
        if (!(gain > m_gain))
        {
            return false;
        }
        // The ceilings may have scaled the factors.
        forEachFactor([this](const Matrix& factor, auto change, size_t index) {
            change = factor - m_setting.factors[index];
        });
        m_gain = gain;
        m_step = std::move(step);
        std::swap(m_trial, m_best);
        return true;
    }

    /// Tries a length of the planned step, and if it yields too little, corrections of it.
    void TryCorrected(const Vector& planned, double length, double promise)
    {
        Vector step = length * planned;
        if (!Try(step))
        {
            return;
        }
        const auto fallsShort = [&] { return m_gain < FAIR_YIELD * length * promise; };
        for (int count = 0; count < MOST_BENDS && fallsShort() && m_metric.HasCrests(); ++count)
        {
            const Vector bent = step + m_metric.Bend(m_setting, m_best, length * planned);
            if (!Try(bent))
            {
                break;
            }
            step = bent;
        }
        if (fallsShort() && m_terms > 2)
        {
            // The terms are balanced anew, with what each lost against its tangent.
            Vector values = m_values;
            for (Index term = 0; term < m_terms; ++term)
            {
                values[term] = m_best.values[term] - m_gradients.col(term).dot(m_step);
            }
            Vector multipliers = m_multipliers;
            Weigh(values, length, multipliers);
            Try(step + length * Combine(m_scaled, multipliers - m_multipliers));
        }
    }

    /// Takes the planned step, or a part or multiple of it. @return false if none gains
    bool Step(double promise)
    {
        const Vector planned = Combine(m_scaled, m_multipliers);
        const double longest = LONGEST_TURN / planned.head(m_freedom.size()).cwiseAbs().maxCoeff();
        double length = std::min(longest, 1.0);
        for (int count = 0; count < SHORTENINGS; ++count, length *= SHORTENING)
        {
            m_gain = -UNBOUNDED;
            TryCorrected(planned, length, promise);
            if (m_gain > LEAST_YIELD * length * promise)
            {
                while (count == 0 && m_gain > AMPLE_YIELD * length * promise &&
                       2 * length < longest && Try(2 * m_step))
                {
                    length *= 2;
                }
                std::swap(m_setting, m_best);
                return true;
            }
        }
        return false;
    }

    Cascade& m_cascade;          ///< The problem
    Setting& m_setting;          ///< Where the climb stands
    const Vector& m_freedom;     ///< Of each element
    Index m_goals;               ///< How many terms are goals
    Index m_floors;              ///< How many are floors
    Index m_terms;               ///< How many there are, without the pin
    Balance m_balance;           ///< Finds the multipliers
    Vector m_multipliers;        ///< Of each term, and then of the pin
    Vector m_penalties;          ///< On each floor
    bool m_isPinned{false};      ///< Whether the power may not fall
    Slopes m_slopes;             ///< At the setting
    SurfaceMetric m_metric;      ///< At the setting
    Vector m_values;             ///< Of each term, and then of the pin
    Eigen::MatrixXd m_gradients; ///< Of each term, and of the pin if it is in use
    Eigen::MatrixXd m_scaled;    ///< Those times the estimate
    Eigen::MatrixXd m_products;  ///< Of each two gradients, under the estimate
    Bfgs m_bfgs;                 ///< B
    Eigen::MatrixXd m_along;     ///< The gradients along the crests, D M⁻¹ g
    Setting m_trial;             ///< Working space
    Setting m_best;              ///< The best end of a step so far
    Vector m_step;               ///< The step to it; empty before the first
    double m_gain{0};            ///< Its gain
};

} // namespace

Progress
ClimbSurface(Cascade& cascade,
             Setting& setting,
             const Vector& freedom,
             double enough,
             uint32_t maxSteps)
{
    return SurfaceAscent(cascade, setting, freedom).Climb(enough, maxSteps);
}

uint32_t
ApproachEves(Cascade& cascade, Setting& setting, double enough)
{
    const Vector freedom = Vector::Ones(setting.phases.size());
    const double gentle = GENTLE_SNR * static_cast<double>(setting.factors.size());
    cascade.Evaluate(setting);
    uint32_t steps = 0;
    for (double gain = 0;;)
    {
        double power = 0;
        for (const Matrix& heard : setting.heard)
        {
            power += heard.bottomRows(heard.rows() - cascade.GetRows(0)).squaredNorm();
        }
        gain = power > gentle ? std::max(LEAST_GROWTH * gain, std::sqrt(gentle / power)) : 1;
        cascade.SetEveGain(std::min(gain, 1.0));
        if (gain >= 1)
        {
            return steps;
        }
        steps += ClimbSurface(cascade, setting, freedom, enough, GENTLE_STEPS).steps;
    }
}

} // namespace ns3::wiretap::internal
