// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SOLVER_REFERENCE_H
#define WIRETAP_SOLVER_REFERENCE_H

#include "ns3/wiretap-random-problems.h"
#include "ns3/wiretap-solver.h"

/**
 * @file
 * What the solver's tests compare it with. None of it shares a method with the solver.
 */

namespace ns3::wiretap::test
{

using internal::RandomProblems;

/// @return the problem of one pair of matrices
Problem MakeProblem(const Eigen::MatrixXcd& bob, const Eigen::MatrixXcd& eve, double power);

/// @return log2 det(I + HQHᴴ), summed over the subbands, by elimination in extended precision
double ReferenceInformation(const SubbandMatrices& channel, const std::vector<Beams>& beams);

/// @return the smallest secrecy rate of these beams, which may be negative
double ReferenceRate(const Problem& problem, const std::vector<Beams>& beams);

/// @return the best rate on a grid of all 2×2 covariances, refined around its best points
double SearchTwoAntennas(const Problem& problem);

/// @return the sum of a solution's powers
double GetPower(const Solution& solution);

/// @return the worst breach of a limit or the budget by a solution, as a share of it; or 0
double GetBreach(const Problem& problem, const Solution& solution);

/// @return a product of random reflections
Eigen::MatrixXcd DrawUnitary(RandomProblems& random, Eigen::Index size);

/// @return the rows of one matrix above those of another
Eigen::MatrixXcd Stack(const Eigen::MatrixXcd& top, const Eigen::MatrixXcd& bottom);

} // namespace ns3::wiretap::test

#endif // WIRETAP_SOLVER_REFERENCE_H
