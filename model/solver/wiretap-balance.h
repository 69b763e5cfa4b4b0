// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BALANCE_H
#define WIRETAP_BALANCE_H

#include "wiretap-algebra.h"

#include <vector>

namespace ns3::wiretap::internal
{

/**
 * Finds the multipliers of a step: the x ≥ 0 that minimises cᵀx + ½ xᵀAx, and whose first entries
 * sum to 1. The tangents c + Ax of those goals are then level where x > 0, and higher elsewhere.
 * The other tangents, which belong to limits, are 0 where x > 0, and positive elsewhere.
 *
 * It is an active-set method, so it ends at the exact answer however alike the columns of A are.
 */
class Balance
{
  public:
    /// Makes room for this many multipliers, of which the first `goals` sum to 1.
    Balance(Index count, Index goals);

    /**
     * @param products A, positive semi-definite, in the top left corner
     * @param multipliers x: a start that keeps the constraints, and the result
     * @param tangents starts with c + Ax, which is kept so
     */
    void Solve(const Eigen::MatrixXd& products, Vector& multipliers, Vector& tangents);

  private:
    /// Moves the free multipliers towards their best values. @return whether one fell to 0 first
    bool Move(const Eigen::MatrixXd& products, Vector& multipliers, Vector& tangents);

    Index m_goals;             ///< How many multipliers sum to 1
    Index m_pivot{0};          ///< The goal that makes up for the changes of the others
    std::vector<Index> m_free; ///< The other multipliers that are not held at 0
    Eigen::MatrixXd m_system;  ///< A, in terms of those
    Vector m_change;           ///< Of each of them
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_BALANCE_H
