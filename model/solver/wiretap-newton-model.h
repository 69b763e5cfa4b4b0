// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_NEWTON_MODEL_H
#define WIRETAP_NEWTON_MODEL_H

#include "wiretap-information.h"
#include "wiretap-terrain.h"

namespace ns3::wiretap::internal
{

/**
 * The second-order model of one subband of a terrain, around F = V diag(s) with s falling.
 *
 * A step adds VX to F, where X is lower triangular with a real diagonal; the rest of X would only
 * turn F into another factor of the same Q. With Z the derivative of a listener's information by
 * Q, Y = ZF and M = I − FᴴZF, all in terms of V, that information changes by
 *
 *     2 Re tr(YᴴX) + tr(XᴴZXM) − Re tr(YᴴXYᴴX).
 *
 * The *metric* N = tr(XᴴZXM) + ‖YᴴX‖², summed over the listeners and limits, is at least the size
 * of the second-order terms. Steps are damped by it, so neither the SNR nor the basis matters.
 */
class NewtonModel
{
  public:
    /// The terrain must outlive it. A real model keeps F real.
    NewtonModel(const Terrain& terrain, size_t subband, bool isReal);

    /// Moves to the covariance FFᴴ, and finds the slopes there.
    void Place(Matrix factor, Information& information);

    /// Adds to each term's value what F does for it. @return Bob's information in nats
    double AddValues(Vector& values) const;

    /// Adds to each term's value what the trial does for it.
    void AddTrialValues(Information& information, Vector& values);

    /// @return the derivative of a term's value by the logarithm of the power
    double GetWorth(Index term) const;

    /// Finds the Hessian of Σ multiplier × value, and the metric with these weights for the terms.
    void Expand(const Vector& multipliers, const Vector& weights);

    /**
     * Factors B = damping × N − Hessian + Σ stiffness × slope slopeᵀ, where the goals' slopes are
     * taken from their mean. The last sum does not change a step along the ridge, but makes B
     * definite where the Lagrangian curves upward across it.
     * @return whether B is positive definite
     */
    bool Factor(double damping, const Vector& stiffness);

    /// Adds slopeᵀ B⁻¹ slope, for each two terms, to a matrix.
    void AddProducts(Eigen::MatrixXd& products);

    /// Sets the trial to this length of the step B⁻¹ Σ multiplier × slope.
    void PlanTrial(const Vector& multipliers, double length);

    /// @return the factor of the trial
    Matrix GetTrial() const;

    /// @return F
    Matrix GetFactor() const;

    /**
     * @param multipliers those of the last Expand(), or nearly
     * @param mostUse the share of any limit that a new stream may take
     * @param enough the gain in nats that it must promise
     * @return the amplitudes of the most promising stream to add, or no column
     */
    Matrix FindStream(const Vector& multipliers, double mostUse, double enough) const;

  private:
    /// One complex entry of X, and where its parts stand in a step.
    struct Entry
    {
        Index row;       ///< In X
        Index column;    ///< In X
        Index real;      ///< In a step
        Index imaginary; ///< In a step, or −1 if it has none
    };

    /// A listener's part in the second-order terms.
    struct Share
    {
        const Complex* z;  ///< Her Z
        double multiplier; ///< In the Hessian, negated
        double weight;     ///< In the metric
    };

    /// An eavesdropper from whom some mixture of the streams is nearly hidden.
    struct Crest
    {
        Index listener; ///< Her position
        Matrix y;       ///< Her Y
        Matrix m;       ///< Her M, times twice her weight
    };

    /// Lists the crests, given the weights of the metric.
    void FindCrests(const Vector& weights);

    /// Sets the trial to the X of a step.
    void Unpack(const Vector& step);

    /// Bends the trial's X along the crests.
    void Bend();

    /// @return Σ weight × RᴴR over the limits, in terms of V
    Matrix SumLimits(const Vector& weights, double floorSign) const;

    /// @return the derivative Z of a listener's information; Bob is listener 0
    auto GetZ(Index listener) const
    {
        return m_z.middleCols(listener * m_z.rows(), m_z.rows());
    }

    const Terrain* m_terrain;     ///< The problem
    const Matrix* m_stack;        ///< This subband of it
    bool m_isReal;                ///< Whether X is real
    Matrix m_directions;          ///< V, square
    Vector m_amplitudes;          ///< The s that are positive
    Vector m_ones;                ///< As many ones
    Matrix m_columns;             ///< The stack times V
    Vector m_nats;                ///< Each listener's information
    Matrix m_z;                   ///< Each listener's Z, side by side
    std::vector<Entry> m_entries; ///< Of X
    Eigen::MatrixXd m_slopes;     ///< Of each term's value
    Eigen::MatrixXd m_scaled;     ///< The slopes, divided by B's lower factor
    Eigen::MatrixXd m_bend;       ///< The upper triangle of the Hessian, negated
    Eigen::MatrixXd m_metric;     ///< The upper triangle of N
    Eigen::MatrixXd m_root;       ///< B's upper factor
    std::vector<Crest> m_crests;  ///< Those that are narrow
    Eigen::MatrixXd m_metricRoot; ///< N's upper factor, if there are any
    std::vector<Share> m_shares;  ///< Of the listeners who count in the metric
    Matrix m_heard;               ///< The stack times the trial
    Vector m_step;                ///< X as a real vector
    Matrix m_trial;               ///< diag(s) + X
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_NEWTON_MODEL_H
