// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_INFORMATION_H
#define WIRETAP_INFORMATION_H

#include "wiretap-algebra.h"

namespace ns3::wiretap::internal
{

/**
 * The mutual information ln det(I + AΛAᴴ) of one listener, and its derivative
 * Z = Aᴴ(I + AΛAᴴ)⁻¹A by the covariance. A is her channel times the precoder, and Λ the powers.
 *
 * Both come from Gram-Schmidt on the columns of [AΛ^½; I]. No product AᴴA is formed, so rounding
 * grows only with the square root of the SNR.
 */
class Information
{
  public:
    /**
     * @param heard A, with the columns that carry power first
     * @param amplitudes the square roots of their powers, all positive
     * @param noiseStreams how many of the first streams are noise to her, and not signal
     * @return the mutual information in nats
     */
    double Compute(const MatrixView& heard,
                   const Eigen::Ref<const Vector>& amplitudes,
                   Index noiseStreams = 0);

    /// Writes the upper triangle of Z for the last Compute(), whose amplitudes these must be.
    void GetDerivative(const Eigen::Ref<const Vector>& amplitudes, Eigen::Ref<Matrix> z) const;

    /**
     * Does the work of both, by the quickest way for these sizes.
     * @param heard as for Compute()
     * @param amplitudes as for Compute()
     * @param z where to write at least the upper triangle of Z, column after column; or null
     * @return the mutual information in nats
     */
    double Evaluate(const MatrixView& heard,
                    const Eigen::Ref<const Vector>& amplitudes,
                    Complex* z);

  private:
    /// @return an orthogonalised column; in place of its 1 from I it holds {SINR, 1/(1 + SINR)}
    const Complex* Column(Index j) const
    {
        return m_work.data() + j * m_height;
    }

    Eigen::VectorXcd m_work; ///< Holds the columns; it only grows
    Index m_antennas{0};     ///< The rows of A
    Index m_height{0};       ///< The rows of A and of I
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_INFORMATION_H
