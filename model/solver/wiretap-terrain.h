// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TERRAIN_H
#define WIRETAP_TERRAIN_H

#include "wiretap-subband.h"

namespace ns3::wiretap::internal
{

class RandomProblems;

/// The factor F of each subband's covariance Q = FFᴴ.
using Factors = std::vector<Matrix>;

/**
 * A problem in which the budget is one limit among others. Each subband is a stack of blocks of
 * rows: Bob's channel, and then one for each *term*. The terms are, in this order,
 *
 * - the eavesdroppers, whose value is the secrecy rate in nats;
 * - the floors, whose value use − 1 must not be negative;
 * - the ceilings, whose value 1 − use must not be negative.
 *
 * The use of a limit with the rows R is ‖RF‖², summed over the subbands. The ceilings together
 * hear every direction. The aim is to raise the lowest of the *goals*, which are the
 * eavesdroppers' terms, or the floors' if there are none.
 */
struct Terrain
{
    std::vector<Matrix> stacks;   ///< One per subband
    std::vector<Index> firstRows; ///< Where each term's block starts, and then the end
    Index eves{0};                ///< How many terms are eavesdroppers
    Index floors{0};              ///< How many are floors

    /// Stands for a block with no rows.
    static constexpr Index NOBODY = -2;

    /// @return the terrain of these subbands, whose one ceiling is their budget of 1
    static Terrain FromSubbands(const std::vector<Subband>& subbands);

    /// @return the terrain of these blocks, Bob's first, with so many eavesdroppers and floors
    Terrain Rearrange(const std::vector<Index>& blocks, Index newEves, Index newFloors) const;

    /// @return the number of terms
    Index GetTerms() const
    {
        return static_cast<Index>(firstRows.size()) - 1;
    }

    /// @return the number of goals
    Index GetGoals() const
    {
        return eves > 0 ? eves : floors;
    }

    /// @return the first term that is a ceiling
    Index GetFirstCeiling() const
    {
        return eves + floors;
    }

    /// @return 1 for each ceiling, and 0 for each other term
    Vector MarkCeilings() const
    {
        Vector marks = Vector::Ones(GetTerms());
        marks.head(GetFirstCeiling()).setZero();
        return marks;
    }

    /// @return a term's block of a stack, or of a product with it; Bob's for the term −1
    MatrixView GetBlock(const Matrix& stack, Index term) const
    {
        const Index first = term < 0 ? 0 : firstRows[term];
        return stack.middleRows(first, firstRows[term + 1] - first);
    }

    /// @return ‖RF‖² for the rows R of each term, the eavesdroppers' too
    Vector GetUses(const Factors& factors) const;

    /// Scales the factors until the fullest ceiling is just met, unless they are 0.
    void Fill(Factors& factors) const;

    /// @return T such that Tᴴ(Σ weight × RᴴR)T = I in a subband; fewer columns if that is singular
    Matrix Whiten(size_t subband, const Vector& weights) const;

    /// @return a random start, which steers clear of some eavesdroppers and fills a ceiling
    Factors DrawStart(RandomProblems& random, bool isReal) const;
};

/// @return whether no entry has an imaginary part
bool IsReal(const std::vector<Matrix>& matrices);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_TERRAIN_H
