// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-step-model.h"

#include "wiretap-gsvd.h"

namespace ns3::wiretap::internal
{
namespace
{

/// A stream is dropped when a step would take this share of its amplitude and it does not pay.
constexpr double DYING = 0.7;

/// A turn of nearly π/2 only swaps two directions, so an estimate that asks for more is spoilt.
constexpr double WIDEST_TURN = 1.5;

/// A new stream must beat the price by this share, or it would come and go with the price's error.
constexpr double ENTRY_MARGIN = 1e-5;

/// A new stream gets at most this share of the power, beyond which the price would not hold.
constexpr double MOST_NEW_POWER = 0.25;

} // namespace

StepModel::StepModel(const Frame& frame, Index eves)
    : m_bfgs(frame.GetSize() * frame.GetSize()),
      m_slopes(Eigen::MatrixXd::Zero(frame.GetSize() * frame.GetSize(), eves + 1)),
      m_scaled(m_slopes.rows(), eves + 1),
      m_gradient(m_slopes.rows()),
      m_curvature(m_slopes.rows()),
      m_step(m_slopes.rows()),
      m_fall(m_slopes.rows())
{
    Restart(frame);
}

void
StepModel::Restart(const Frame& frame)
{
    m_size = frame.GetStepSize();
    m_bfgs.Restart(m_size);
    m_hasMoved = false;
}

void
StepModel::Combine(const Eigen::MatrixXd& columns, const Vector& weights, Vector& sum) const
{
    sum.head(m_size) = weights[0] * columns.col(0).head(m_size);
    for (Index eve = 1; eve < weights.size(); ++eve)
    {
        sum.head(m_size) += weights[eve] * columns.col(eve).head(m_size);
    }
}

void
StepModel::Update(const Frame& frame, const Vector& weights, double price)
{
    const Index eves = weights.size();
    auto powerSlope = m_slopes.col(eves).head(frame.GetSize());
    if (m_hasMoved)
    {
        // The gradient before the step, under the multipliers after it.
        Combine(m_slopes, weights, m_fall);
        m_fall.head(frame.GetSize()) -= (price - m_price) * powerSlope;
    }
    m_price = price;
    powerSlope = 2 * frame.GetAmplitudes();
    for (Index eve = 0; eve < eves; ++eve)
    {
        frame.GetGradient(eve, m_slopes.col(eve).data());
        m_slopes.col(eve).head(frame.GetSize()) -= price * powerSlope;
    }
    Combine(m_slopes, weights, m_gradient);
    if (m_hasMoved)
    {
        m_fall.head(m_size) -= m_gradient.head(m_size);
        m_bfgs.Update(m_step.data(), m_fall.data());
        m_hasMoved = false;
    }

    frame.GetCurvature(weights, price, m_gradient.data(), m_curvature.data());
    if (!ScaleSlopes(frame, weights) && m_bfgs.GetAge() > 0)
    {
        Restart(frame);
        ScaleSlopes(frame, weights);
    }
}

bool
StepModel::ScaleSlopes(const Frame& frame, const Vector& weights)
{
    m_scaled = m_slopes;
    m_bfgs.Apply(m_curvature.data(), m_scaled);
    Combine(m_scaled, weights, m_step);
    m_promise = m_step.head(m_size).dot(m_gradient.head(m_size));
    const auto angles = m_step.segment(frame.GetSize(), m_size - frame.GetSize());
    return (angles.array().abs() < WIDEST_TURN).all();
}

void
StepModel::AddProducts(Eigen::MatrixXd& products) const
{
    for (Index j = 0; j < products.cols(); ++j)
    {
        for (Index i = 0; i <= j; ++i)
        {
            products(i, j) += m_slopes.col(i).head(m_size).dot(m_scaled.col(j).head(m_size));
            products(j, i) = products(i, j);
        }
    }
}

void
StepModel::PlanNewStreams(const Frame& frame, const Vector& weights, Vector& changes)
{
    const Index eves = weights.size();
    for (Index j = frame.GetRank(); j < frame.GetSize(); ++j)
    {
        m_step[j] = 0;
        const double bob = frame.GetZ(0, j, j).real();
        const double slope = frame.GetD(weights, j, j).real();
        if (slope - m_price <= ENTRY_MARGIN * std::abs(m_price) + 16 * EPSILON * bob)
        {
            continue;
        }
        // Along one direction the rate is that of a parallel channel.
        const double power =
            m_price > 0
                ? std::min(ParallelPower(bob, bob - slope, slope / m_price - 1), MOST_NEW_POWER)
                : std::min(MOST_NEW_POWER, 1 / (bob + 1));
        const auto gain = [&](double eve) {
            return std::log1p((bob - eve) * power / (1 + eve * power)) - m_price * power;
        };
        if (gain(bob - slope) > m_promise)
        {
            m_step[j] = std::sqrt(power);
            for (Index eve = 0; eve < eves; ++eve)
            {
                changes[eve] += gain(frame.GetZ(eve + 1, j, j).real());
            }
            changes[eves] += power;
        }
    }
}

void
StepModel::PlanStep(const Frame& frame, const Vector& weights, double surcharge, double length)
{
    const Index unused = frame.GetSize() - frame.GetRank();
    Combine(m_scaled, weights, m_fall);
    m_fall.head(m_size) -= surcharge * m_scaled.col(weights.size()).head(m_size);
    m_fall.segment(frame.GetRank(), unused) = m_step.segment(frame.GetRank(), unused);
    m_step.swap(m_fall);
    for (Index i = 0; i < frame.GetRank(); ++i)
    {
        const double amplitude = frame.GetAmplitudes()[i] / length;
        if (m_step[i] < -DYING * amplitude)
        {
            const bool pays = frame.GetD(weights, i, i).real() > m_price + surcharge;
            m_step[i] = pays ? -DYING * amplitude : -2 * amplitude;
        }
    }
}

void
StepModel::Accept(const Frame& from, const Frame& to, double length)
{
    m_step.head(m_size) *= length;
    m_step.head(to.GetSize()) = to.GetAmplitudes() - from.GetAmplitudes();
    m_hasMoved = true;
}

} // namespace ns3::wiretap::internal
