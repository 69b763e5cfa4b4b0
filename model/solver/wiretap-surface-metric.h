// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_METRIC_H
#define WIRETAP_SURFACE_METRIC_H

#include "wiretap-cascade.h"

namespace ns3::wiretap::internal
{

/**
 * A positive estimate M of how the rate curves along a step (dθ, dF):
 *
 *     Σ Dₙ dθₙ² + price ‖dF‖² + Σ |aᴴdθ + xᴴdF|².
 *
 * The last sum is over the *crests*: the parts of what an eavesdropper hears that are held near 0.
 * Across them the rate curves as much more sharply as the SNR is high, which BFGS alone would take
 * hundreds of steps to learn. They are few, so dividing by M takes time linear in the elements.
 */
class SurfaceMetric
{
  public:
    /**
     * @param cascade the problem
     * @param setting where to estimate, evaluated
     * @param slopes the derivatives there
     * @param weights the goals' shares in the objective
     * @param freedom 1 for each element that may turn, and 0 for each that may not
     */
    void Estimate(const Cascade& cascade,
                  const Setting& setting,
                  const Slopes& slopes,
                  const Vector& weights,
                  const Vector& freedom);

    /// Replaces a gradient g by the step M⁻¹g.
    void Divide(double* gradient) const;

    /// @return M without its crests, with 1 for an element that does not turn
    const Vector& GetDiagonal() const
    {
        return m_diagonal;
    }

    /// @return whether there are any crests
    bool HasCrests() const;

    /// @return what to add to the way between two settings, so that the crests change as they would
    /// to first order along a step
    Vector Bend(const Setting& from, const Setting& to, const Vector& step) const;

  private:
    /// One subband's crests, a column each, mixed so that I + XᴴX / price becomes I.
    struct Crests
    {
        Index offset;    ///< Where the subband's factor starts in a step
        Matrix byPhase;  ///< A: each crest's a
        Matrix byFactor; ///< X: each crest's x
        Matrix byHeard;  ///< Each crest's height is the scalar product of this with what is heard
    };

    /// Adds the crests of a subband whose factor starts at this offset, if it has any.
    void FindCrests(const Cascade& cascade,
                    const Setting& setting,
                    const Slopes& slopes,
                    const Vector& weights,
                    size_t index,
                    Index offset);

    /// Factors S = D + Σ Re(AAᴴ), which is M for the phases when the factors follow at their best.
    void FactorPhases();

    /// Like Divide(), with each crest's (a, x) times a force added to g.
    void Solve(double* gradient, std::vector<Matrix> forces) const;

    /// @return the square of a column's length under D⁻¹
    double GetStiffness(const Complex* byPhase) const;

    Vector m_diagonal;              ///< See GetDiagonal()
    Vector m_give;                  ///< D⁻¹
    double m_price{1};              ///< The curvature by each entry of a factor
    std::vector<Crests> m_crests;   ///< Of the subbands that have any
    std::vector<size_t> m_subbands; ///< Which those are
    Eigen::MatrixXd m_yields;       ///< D⁻¹Z, where Z holds the two parts of the stiffest a
    Eigen::MatrixXd m_root;         ///< The upper factor of I + ZᵀD⁻¹Z
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_SURFACE_METRIC_H
