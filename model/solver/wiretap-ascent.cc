// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-ascent.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// A step must gain this share of its promise (Armijo's rule), which is small so that few are cut.
constexpr double SUFFICIENT_GAIN = 1e-4;

/// A step that fails is cut to between these shares, since a parabola fits a log det only roughly.
constexpr double DEEPEST_CUT = 0.1;
constexpr double SLIGHTEST_CUT = 0.5;

/// If so small a part of a step gains nothing, its direction is wrong and not its length.
constexpr double SHORTEST_STEP = 1e-10;

/// Each correction towards the ridge costs an evaluation, and a third seldom saves the step.
constexpr int RIDGE_CORRECTIONS = 2;

/// A subband that promises less than this share of the mean is far ahead of the others.
constexpr double SETTLED_SHARE = 0.1;

} // namespace

Ascent::Ascent(std::vector<Frame>& frames, Index eves)
    : m_frames(frames),
      m_trials(frames),
      m_balance(eves, eves),
      m_rates(eves),
      m_trialRates(eves),
      m_weights(Vector::Constant(eves, 1 / static_cast<double>(eves))),
      m_correctedWeights(eves),
      m_products(eves + 1, eves + 1),
      m_tangents(eves + 1)
{
    m_models.reserve(frames.size());
    for (const auto& frame : frames)
    {
        m_models.emplace_back(frame, eves);
        m_noise += frame.GetNoise();
    }
    for (Index eve = 0; eve < eves; ++eve)
    {
        m_rates[eve] = GetRate(frames, eve);
    }
    Restart();
}

void
Ascent::Restart(size_t index)
{
    m_frames[index].AlignUnused(m_weights, m_information);
    m_models[index].Restart(m_frames[index]);
}

void
Ascent::Restart()
{
    for (size_t index = 0; index < m_frames.size(); ++index)
    {
        Restart(index);
    }
}

double
Ascent::Plan()
{
    // Let gₖ be the slope of rateₖ − price × power, p the slope of the power, and B the estimate of
    // the inverse Hessian. New streams add cₖ to each of the former and q to the power. The step d
    // solves
    //
    //     maximise  minₖ (rateₖ + cₖ + gₖᵀd) − ½ dᵀB⁻¹d   subject to  q + pᵀd = 0.
    //
    // With multipliers wₖ for the rates and a surcharge σ on the price, d = B (Σ wₖgₖ − σp).
    const Index eves = m_weights.size();
    double price = 0;
    for (Index eve = 0; eve < eves; ++eve)
    {
        price += m_weights[eve] * GetPrice(m_frames, eve);
    }
    m_products.setZero();
    m_tangents.head(eves) = m_rates;
    m_tangents[eves] = 0;
    for (size_t index = 0; index < m_frames.size(); ++index)
    {
        m_models[index].Update(m_frames[index], m_weights, price);
        m_models[index].AddProducts(m_products);
        m_models[index].PlanNewStreams(m_frames[index], m_weights, m_tangents);
    }

    // Now m_products holds Aⱼₖ = gⱼᵀBgₖ, bordered by the coupling aₖ = gₖᵀBp and the give pᵀBp, and
    // m_tangents holds rateₖ + cₖ, then q. The power stays at 1 if σ = (aᵀw + q) / give. That makes
    // the rates' tangents at d
    //
    //     t = rate + c − a q / give + (A − aaᵀ / give) w,
    //
    // and the best w gives weight only to the smallest of them.
    const auto coupling = m_products.col(eves).head(eves);
    const double give = m_products(eves, eves);
    for (Index k = 0; k < eves; ++k)
    {
        auto column = m_products.col(k).head(eves);
        column -= coupling[k] / give * coupling;
        m_tangents.head(eves) += m_weights[k] * column;
        m_tangents[k] -= coupling[k] / give * m_tangents[eves];
    }
    m_balance.Solve(m_products, m_weights, m_tangents);
    m_promise = m_tangents.head(eves).minCoeff() - GetWorstRate();
    return m_promise;
}

double
Ascent::Try(const Vector& weights, double length)
{
    // σ = (aᵀw + q) / give, as in Plan(), and each subband moves by length × B (Σ wₖgₖ − σp).
    const Index eves = weights.size();
    const double overspent = m_products.col(eves).head(eves).dot(weights) + m_tangents[eves];
    const double surcharge = overspent / m_products(eves, eves);
    for (size_t index = 0; index < m_frames.size(); ++index)
    {
        m_models[index].PlanStep(m_frames[index], weights, surcharge, length);
        m_trials[index].Move(m_frames[index], m_models[index].GetStep(), length);
    }
    // The step keeps the power only to first order, so Q becomes Q / tr Q.
    const double scale = 1 / std::sqrt(GetPower(m_trials));
    if (!(scale > 0 && scale < UNBOUNDED))
    {
        return -UNBOUNDED;
    }
    for (auto& trial : m_trials)
    {
        trial.Scale(scale);
        trial.Evaluate(m_information);
    }
    ++m_evaluations;
    for (Index eve = 0; eve < m_rates.size(); ++eve)
    {
        m_trialRates[eve] = GetRate(m_trials, eve);
    }
    return m_trialRates.allFinite() ? m_trialRates.minCoeff() : -UNBOUNDED;
}

double
Ascent::TryOnRidge(double length, double needed)
{
    double rate = Try(m_weights, length);
    if (rate >= needed || m_weights.dot(m_trialRates) < needed || rate == -UNBOUNDED)
    {
        return rate;
    }
    // The rates have risen on average, but drifted apart: the ridge where they are equal is curved.
    m_correctedWeights = m_weights;
    for (int attempt = 0; attempt < RIDGE_CORRECTIONS && rate < needed && rate > -UNBOUNDED;
         ++attempt)
    {
        // The secants through the trial take the place of the tangents.
        m_tangents.head(m_rates.size()) = m_rates + (m_trialRates - m_rates) / length;
        m_balance.Solve(m_products, m_correctedWeights, m_tangents);
        rate = Try(m_correctedWeights, length);
    }
    return rate;
}

bool
Ascent::Step()
{
    const double start = GetWorstRate();
    double length = 1;
    while (true)
    {
        const double promise = length * std::max(m_promise, 0.0);
        const double needed = start + SUFFICIENT_GAIN * promise - m_noise;
        const double rate = TryOnRidge(length, needed);
        if (rate >= needed)
        {
            break;
        }
        // Go to the top of the parabola through the two rates.
        length *= std::clamp(promise / (2 * (promise + start - rate)), DEEPEST_CUT, SLIGHTEST_CUT);
        if (!(length > SHORTEST_STEP))
        {
            return false;
        }
    }

    m_rates.swap(m_trialRates);
    m_frames.swap(m_trials);
    // A subband far ahead of the others needs no BFGS history, which would only crowd the cache.
    const auto subbands = static_cast<double>(m_frames.size());
    const double settled =
        subbands > 1 && m_rates.size() == 1 ? SETTLED_SHARE * m_promise / subbands : -UNBOUNDED;
    for (size_t index = 0; index < m_frames.size(); ++index)
    {
        m_models[index].Accept(m_trials[index], m_frames[index], length);
        if (m_frames[index].HasNewStreams() || m_models[index].IsFull())
        {
            Restart(index);
        }
        else if (m_models[index].GetPromise() < settled)
        {
            m_models[index].Restart(m_frames[index]);
        }
    }
    return true;
}

} // namespace ns3::wiretap::internal
