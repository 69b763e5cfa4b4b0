// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BFGS_H
#define WIRETAP_BFGS_H

#include "wiretap-algebra.h"

namespace ns3::wiretap::internal
{

/**
 * The BFGS estimate of an inverse Hessian, held as the latest steps and changes of gradient. In
 * this form it can start from a fresh diagonal at every use, and large arrays fit in memory.
 */
class Bfgs
{
  public:
    /// The most steps that it learns. By then the frame has turned too far for the first ones.
    static constexpr Index MEMORY = 40;

    /// Makes room for vectors of up to this size.
    explicit Bfgs(Index capacity);

    /// Forgets every step. Later vectors have this size.
    void Restart(Index size);

    /// Learns that the gradient fell by this much along a step, unless it did not fall.
    void Update(const double* step, const double* fall);

    /// Multiplies each column by the estimate that starts from the inverse of this diagonal.
    void Apply(const double* diagonal, Eigen::MatrixXd& vectors);

    /// @return how many steps have been learnt since the restart
    Index GetAge() const
    {
        return m_age;
    }

  private:
    Vector m_pairs;               ///< The steps, each followed by its fall
    double m_inverseDots[MEMORY]; ///< 1 / (step · fall) for each
    Eigen::MatrixXd m_along;      ///< Working space: a number for each vector and step
    Index m_size{0};              ///< The length of the vectors
    Index m_age{0};               ///< The steps learnt
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_BFGS_H
