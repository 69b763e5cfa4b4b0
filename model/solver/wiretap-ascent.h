// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ASCENT_H
#define WIRETAP_ASCENT_H

#include "wiretap-balance.h"
#include "wiretap-step-model.h"

namespace ns3::wiretap::internal
{

/**
 * BFGS ascent of the smallest secrecy rate over the eavesdroppers, on the rotation model, with the
 * powers summing to 1. Each step maximises the smallest of the rates' tangents less a shared
 * quadratic term. With one eavesdropper that is the plain BFGS step.
 */
class Ascent
{
  public:
    /// Starts from evaluated frames, whose powers sum to 1, and moves them.
    Ascent(std::vector<Frame>& frames, Index eves);

    /// Plans the next step. @return the gain in nats that it promises, to first order
    double Plan();

    /// Takes the planned step, or the part of it that gains. @return false if none does
    bool Step();

    /// Forgets the BFGS estimates, and turns the unused directions to show any missing stream.
    void Restart();

    /// @return the smallest secrecy rate, in nats
    double GetWorstRate() const
    {
        return m_rates.minCoeff();
    }

    /// @return the eavesdroppers' multipliers, which sum to 1
    const Vector& GetWeights() const
    {
        return m_weights;
    }

    /// @return a gain too small to tell from rounding
    double GetNoise() const
    {
        return m_noise;
    }

    /// @return how often the rates have been computed
    uint32_t GetEvaluations() const
    {
        return m_evaluations;
    }

  private:
    /// Restarts one subband.
    void Restart(size_t index);

    /// Like Try(), but corrects a step that falls short only because the rates drift apart.
    double TryOnRidge(double length, double needed);

    /// Evaluates this length of the step for these weights. @return the smallest secrecy rate there
    double Try(const Vector& weights, double length);

    std::vector<Frame>& m_frames;    ///< Where the ascent stands
    std::vector<Frame> m_trials;     ///< Where it may go
    std::vector<StepModel> m_models; ///< One per subband
    Information m_information;       ///< Working space
    Balance m_balance;               ///< Finds the weights
    Vector m_rates;                  ///< Against each eavesdropper
    Vector m_trialRates;             ///< The same where it may go
    Vector m_weights;                ///< Their multipliers, which sum to 1
    Vector m_correctedWeights;       ///< The weights of a corrected step
    Eigen::MatrixXd m_products;      ///< Of the slopes, under the BFGS estimate
    Vector m_tangents;               ///< Each rate's tangent at the planned step, then the power's
    double m_promise{0};             ///< The result of Plan()
    double m_noise{0};               ///< The rounding in a rate
    uint32_t m_evaluations{1};       ///< Including the start
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_ASCENT_H
