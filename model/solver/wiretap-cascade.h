// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CASCADE_H
#define WIRETAP_CASCADE_H

#include "wiretap-information.h"
#include "wiretap-region.h"
#include "wiretap-surface-problem.h"

namespace ns3::wiretap::internal
{

/// A setting of the surface and of the covariances FFᴴ, and what Cascade::Evaluate() finds there.
struct Setting
{
    Eigen::VectorXcd phases;     ///< exp(jθ)
    Factors factors;             ///< In the directions of the cascade's region
    std::vector<Matrix> lit{};   ///< Θ Ht F: what each element sends of each stream
    std::vector<Matrix> heard{}; ///< Every listener's channel times F, one below the other
    Vector values{};             ///< Of each term
};

/// The derivatives at a setting.
struct Slopes
{
    /// Of each term's value by a step, which holds each θ and then the two parts of each F's
    /// entries.
    Eigen::MatrixXd terms;

    /// For each element and listener, a c for which her information has the derivative −Im c by θ.
    /// The element's turning adds −Re c to the second derivative.
    Matrix pulls;

    std::vector<Matrix> channels; ///< Every listener's channel, one below the other
    double price{0};              ///< The length of Bob's gradient by the factors, over theirs
};

/**
 * A surface problem as a smooth function of the phases and the factors. Its *terms* are those of a
 * Terrain: the goals, which are the secrecy rates in nats, then the floors and the ceilings. Bob is
 * listener 0, and a deaf eavesdropper stands in if there is none.
 */
class Cascade
{
  public:
    /// One subband.
    struct Legs
    {
        Matrix direct;    ///< Every listener's direct channel, one below the other
        Matrix incident;  ///< Ht
        Matrix reflected; ///< Hrᴴ and each Grᴴ, side by side
    };

    /// Takes a valid problem. Throws InfeasibleLimits if its limits cannot all hold.
    explicit Cascade(const SurfaceProblem& problem);

    /// Multiplies every eavesdropper's channel of the problem by this, from now on.
    void SetEveGain(double gain);

    /// Lowers the factors to keep the ceilings, or with `fill` meets the fullest, and evaluates.
    void Evaluate(Setting& setting, bool fill = false);

    /// Finds the derivatives at an evaluated setting.
    void Differentiate(const Setting& setting, Slopes& slopes) const;

    /// Writes the goals' values for what the listeners hear.
    void RateGoals(const std::vector<Matrix>& heard, Eigen::Ref<Vector> goals);

    /// @return the smallest secrecy rate of an evaluated setting, in nats; it may be negative
    double GetRate(const Setting& setting) const
    {
        return setting.values.head(GetGoals()).minCoeff();
    }

    /// @return the covariances that keep the limits
    const Region& GetRegion() const
    {
        return m_region;
    }

    /// @return each subband, in the region's directions
    const std::vector<Legs>& GetLegs() const
    {
        return m_legs;
    }

    /// @return how much each element reflects to all the listeners, in shares that sum to 1 or 0
    const Vector& GetStrengths() const
    {
        return m_strengths;
    }

    /// @return the number of goals
    Index GetGoals() const
    {
        return static_cast<Index>(m_firstRows.size()) - 2;
    }

    /// @return where a listener's rows start
    Index GetFirstRow(Index listener) const
    {
        return m_firstRows[listener];
    }

    /// @return a listener's number of antennas
    Index GetRows(Index listener) const
    {
        return m_firstRows[listener + 1] - m_firstRows[listener];
    }

    /// @return the factor on a listener's channel, which the legs and what is heard leave out
    double GetGain(Index listener) const
    {
        return listener == 0 ? 1 : m_eveGain;
    }

    /// @return how often Evaluate() has been called
    uint32_t GetEvaluations() const
    {
        return m_evaluations;
    }

  private:
    Region m_region;                ///< Bob's block in its terrain leads to the antennas
    std::vector<Legs> m_legs;       ///< One per subband
    std::vector<Index> m_firstRows; ///< One per listener, and the end
    Vector m_strengths;             ///< See GetStrengths()
    double m_eveGain{1};            ///< See SetEveGain()
    Information m_information;      ///< Working space
    Vector m_amplitudes;            ///< Working space
    uint32_t m_evaluations{0};      ///< See GetEvaluations()
};

/// @return the number of entries in a step from a setting
Index CountEntries(const Setting& setting);

/// @return a b, for a tall a and a small b
Matrix TallProduct(const MatrixView& a, const MatrixView& b);

/// @return aᴴb, for tall matrices
Matrix TallAdjointProduct(const MatrixView& a, const MatrixView& b);

/// @return a b, without the search for infinities that std::complex makes
inline Complex
Times(Complex a, Complex b)
{
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// @return the complex numbers that start at this part of a step
inline Eigen::Map<Matrix>
AsFactor(double* parts, Index rows, Index columns)
{
    return {reinterpret_cast<Complex*>(parts), rows, columns};
}

} // namespace ns3::wiretap::internal

#endif // WIRETAP_CASCADE_H
