// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PHASE_GRID_H
#define WIRETAP_PHASE_GRID_H

#include "wiretap-cascade.h"

namespace ns3::wiretap::internal
{

/// The discrete phases of an element, and the searches among them.
class PhaseGrid
{
  public:
    /// The multiples of 2π / 2^bits, for at least 1 bit.
    explicit PhaseGrid(uint32_t bits);

    /// @return the number of phases
    Index GetSize() const
    {
        return m_points.size();
    }

    /// @return exp(jθ) for this multiple of the grid's step, which is not negative
    Complex GetPoint(Index multiple) const
    {
        return m_points[multiple % GetSize()];
    }

    /// @return the multiple that is nearest to a phase
    Index Find(Complex phase) const;

    /// @return the multiples by which an element tries to turn: all of up to 3, or else ±1
    std::vector<Index> GetTurns() const;

    /**
     * Rounds the phases in batches, the nearest first. After each, the other elements and the
     * factors climb to make up for it, and so restore the nulls that plain rounding would fill.
     * @param cascade the problem
     * @param setting the start, and the evaluated result
     * @param isCareful whether to take small batches
     * @return the steps taken
     */
    uint32_t Round(Cascade& cascade, Setting& setting, bool isCareful) const;

    /// Turns single elements of an evaluated setting while that gains, with the factors fixed.
    void Flip(Cascade& cascade, Setting& setting) const;

    /// A new phase for an element.
    struct Move
    {
        Index element; ///< Its position
        Complex phase; ///< exp(jθ)
        double gain;   ///< In nats, to first order in the change of exp(jθ)
    };

    /**
     * @param cascade the problem
     * @param setting evaluated, with the best factors for its phases
     * @return the moves that promise a gain once the factors have followed, the best first. With
     *         the factors fixed, most of them would fill a null and lose.
     */
    std::vector<Move> Suggest(const Cascade& cascade, const Setting& setting) const;

  private:
    Eigen::VectorXcd m_points; ///< exp(jθ), with θ rising from 0
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_PHASE_GRID_H
