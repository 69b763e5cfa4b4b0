// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_GIVENS_H
#define WIRETAP_GIVENS_H

#include "wiretap-problem.h"

/**
 * @file
 * The rotation model as published: real matrices, and angles measured from the antennas' own axes.
 */

namespace ns3::wiretap::internal
{

/// Q = V diag(powers) Vᵀ, where V = V₁₂ V₁₃ … V₂₃ … is a product of Givens rotations.
struct GivensModel
{
    Eigen::VectorXd powers; ///< One per antenna
    Eigen::VectorXd angles; ///< One per pair i < j, in the order of the product

    /// Algorithm 1. @return the model of a symmetric, positive semi-definite covariance
    static GivensModel FromCovariance(const Eigen::MatrixXd& covariance);

    /// @return the model with these orthonormal directions, which may be a reflection, and powers
    static GivensModel FromDirections(Eigen::MatrixXd directions, Eigen::VectorXd powers);

    /// Multiplies a matrix by V from the right.
    void Rotate(Eigen::MatrixXd& matrix) const;

    /// @return Q
    Eigen::MatrixXd GetCovariance() const;
};

/// The objective that the published methods maximise.
class GivensObjective
{
  public:
    /**
     * Throws std::invalid_argument unless the problem is valid, real and has one subband.
     * @param problem the problem
     * @param method its name, for messages
     * @param power the budget in the unit of the models' powers, or 0 for the problem's own unit
     */
    GivensObjective(const Problem& problem, const char* method, double power = 0);

    /// @return the model of GSVD beamforming, whose powers are all 0 if there is no secrecy
    GivensModel GetStart() const;

    /// @return the secrecy rate against the pooled eavesdroppers, in bits per real channel use
    double GetRate(const GivensModel& model);

    /// @return the solution that sends this covariance, or nothing if its rate is not positive
    Solution Finish(const GivensModel& model, uint32_t iterations, bool settled);

  private:
    /// @return ln det(I + AΛAᵀ), for the rows A of m_heard
    double GetLogDeterminant(Eigen::Index first, Eigen::Index rows, const Eigen::VectorXd& powers);

    const Problem& m_problem;   ///< What is being solved
    const char* m_method;       ///< By what
    double m_unit{1};           ///< The problem's power for each unit of a model's
    Eigen::MatrixXd m_channels; ///< Bob's, and below it the eavesdroppers'
    Eigen::MatrixXd m_heard;    ///< Those times V
    Eigen::MatrixXd m_work;     ///< For the determinants
    uint32_t m_evaluations{0};  ///< Calls of GetRate()
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_GIVENS_H
