// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PROBLEM_H
#define WIRETAP_PROBLEM_H

#include "ns3/wiretap-matrices.h"

#include <cstdint>
#include <iosfwd>
#include <stdexcept>
#include <vector>

namespace ns3::wiretap
{

/// A limit on the power Σ tr(FQFᴴ) that a receiver gets over all subbands.
struct PowerLimit
{
    SubbandMatrices channel; ///< F, in any unit; it need not be whitened
    double power{0};         ///< In the unit of F² times that of Problem::power
};

/**
 * Maximise the smallest secrecy rate over the eavesdroppers, within one power budget for all
 * subbands. Channels are whitened: noise has unit power at each antenna in each subband.
 *
 * The limits hold beside the budget. Each is a sum over the subbands, of signal and artificial
 * noise.
 */
struct Problem
{
    SubbandMatrices bob;               ///< The receiver's channel
    std::vector<SubbandMatrices> eves; ///< Independent eavesdroppers; stack those that collude
    double power{1};                   ///< The limit on the sum of the covariances' traces

    std::vector<double> antennaPowers{};          ///< The most on each antenna, or one for all
    std::vector<PowerLimit> protectedReceivers{}; ///< Each gets at most her power
    std::vector<PowerLimit> harvesters{};         ///< Each gets at least her power

    /// Whether Q must be real. The channels must then be real, and the caller halves the rates.
    bool realSignalling{false};

    /// Throws std::invalid_argument, naming the value and the cause, unless this is well formed.
    void Validate() const;
};

/// Thrown for a well-formed problem whose harvesters need more than the other limits allow.
class InfeasibleLimits : public std::invalid_argument
{
  public:
    using std::invalid_argument::invalid_argument;
};

/// A covariance Q = V diag(powers) Vᴴ in factored form. No columns stand for Q = 0.
struct Beams
{
    Eigen::MatrixXcd directions; ///< The precoder V: transmit antennas × rank, orthonormal columns
    Eigen::VectorXd powers;      ///< Positive, one per column, strongest first

    /// Throws std::invalid_argument unless covariance is Hermitian and positive semi-definite.
    static Beams FromCovariance(const Eigen::MatrixXcd& covariance);

    /// @return Q
    Eigen::MatrixXcd GetCovariance() const;
};

/// Why a solver stopped.
enum class StopReason
{
    CLOSED_FORM,     ///< The method needs no iteration for this problem
    PROVED,          ///< The bound is within the tolerance of the rate
    CONVERGED,       ///< The rate has settled, but the bound does not prove it
    ITERATION_LIMIT, ///< The rate may still have been rising
};

/// Prints ClosedForm, Proved, Converged or IterationLimit.
std::ostream& operator<<(std::ostream& os, StopReason reason);

/**
 * What to transmit, and what it achieves. Rates are in bits per complex channel use, summed over
 * the subbands; halve them for real signalling.
 */
struct Solution
{
    std::vector<Beams> signal; ///< One per subband
    std::vector<Beams> noise;  ///< Artificial noise: one per subband, or empty
    double bobRate{0};         ///< Bob's mutual information
    double eveRate{0};         ///< The largest of the eavesdroppers' mutual informations
    double upperBound{0};      ///< No signal covariance has a higher secrecy rate; always finite
    uint32_t iterations{0};    ///< Steps taken
    uint32_t evaluations{0};   ///< Times that the objective was computed
    StopReason stopReason{StopReason::CLOSED_FORM}; ///< Why it stopped

    /// @return bobRate − eveRate, not below 0
    double GetSecrecyRate() const;

    /// @return the largest number of signal streams in any subband
    uint32_t GetRank() const;
};

/**
 * @param channel a whitened channel
 * @param signal the beams that carry data, one per subband
 * @param noise the beams that carry artificial noise: one per subband, or empty
 * @return the mutual information in bits, summed over the subbands
 */
double MutualInformation(const SubbandMatrices& channel,
                         const std::vector<Beams>& signal,
                         const std::vector<Beams>& noise = {});

/// @return the solution that sends these beams, which must keep the limits, with rates and bound
Solution Evaluate(const Problem& problem, std::vector<Beams> signal, std::vector<Beams> noise = {});

/// Like Evaluate(), after lowering all powers by one factor for antennas and protected receivers.
Solution EvaluateBackedOff(const Problem& problem,
                           std::vector<Beams> signal,
                           std::vector<Beams> noise = {});

} // namespace ns3::wiretap

#endif // WIRETAP_PROBLEM_H
