// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ALPHABET_H
#define WIRETAP_ALPHABET_H

#include "wiretap-modulation.h"

#include <gsl/gsl_spline.h>
#include <memory>

namespace ns3::wiretap::internal
{

/// One stream of a finite alphabet in complex Gaussian noise, as functions of the SNR.
class Alphabet
{
  public:
    /// @return the tables of a modulation other than the Gaussian, computed on first use
    static const Alphabet& Of(Modulation modulation);

    /// @return the mutual information in bits
    double GetInformation(double snr) const;

    /// @return the least mean square error of a symbol, which is that information's slope in nats
    double GetError(double snr) const;

    /// @return the SNR beyond which less than 10⁻⁸ bit is left to gain
    double GetSaturation() const;

  private:
    using Spline = std::unique_ptr<gsl_spline, void (*)(gsl_spline*)>; ///< Over ln SNR

    /// @param levels the points on each axis
    /// @param axes 1 for a real alphabet, or 2 for a square one
    Alphabet(int levels, int axes);

    double m_bits;       ///< In a symbol
    double m_curvature;  ///< At a low SNR s, the error is 1 − this × s
    double m_saturation; ///< See GetSaturation()
    Spline m_odds;       ///< ln(information / (m_bits − information))
    Spline m_error;      ///< ln error
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_ALPHABET_H
