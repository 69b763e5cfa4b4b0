// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-alphabet.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace ns3::wiretap::internal
{
namespace
{

constexpr double LOWEST_LOG_SNR = -9;     ///< Below, two terms of the series are exact to 10⁻⁸
constexpr double LOG_SNR_STEP = 0.08;     ///< Keeps the splines within 10⁻⁶
constexpr double SATURATING_MARGIN = 6.2; ///< From a point to the boundary, in noise deviations
constexpr double NOISE_STEP = 0.125;      ///< Of the trapezoid rule
constexpr int NOISE_STEPS = 72;           ///< To either side: 9 deviations
constexpr double NEGLIGIBLE_EXPONENT = -60; ///< Of a point's likelihood over that of the one sent

/// What stays unknown of one real symbol.
struct Residue
{
    double nats{0};  ///< Its conditional entropy
    double error{0}; ///< Its least mean square error
};

/// @return the distance between neighbours among equally spaced points of unit mean power
double
GetSpacing(int levels)
{
    return std::sqrt(12.0 / (levels * levels - 1));
}

/// With d = √snr (xₐ − x_b), point b is exp(−d²/2 − dz) times as likely as the point a that was
/// sent.
Residue
Integrate(int levels, double snr)
{
    const double spacing = GetSpacing(levels);
    Residue sum;
    for (int step = -NOISE_STEPS; step <= NOISE_STEPS; ++step)
    {
        const double z = step * NOISE_STEP;
        std::vector<double> likelihoods(2 * levels - 1); // by a − b + levels − 1
        for (int offset = 1 - levels; offset < levels; ++offset)
        {
            const double d = std::sqrt(snr) * spacing * offset;
            const double exponent = -d * d / 2 - d * z;
            likelihoods[offset + levels - 1] =
                offset != 0 && exponent > NEGLIGIBLE_EXPONENT ? std::exp(exponent) : 0;
        }
        // The upper half of the points mirrors the lower.
        const double weight = std::exp(-z * z / 2) / std::sqrt(2 * M_PI) * NOISE_STEP * 2 / levels;
        for (int a = 0; a < levels / 2; ++a)
        {
            double others = 0;
            double miss = 0;
            for (int b = 0; b < levels; ++b)
            {
                others += likelihoods[a - b + levels - 1];
                miss += likelihoods[a - b + levels - 1] * spacing * (a - b);
            }
            miss /= 1 + others;
            sum.nats += weight * std::log1p(others);
            sum.error += weight * miss * miss;
        }
    }
    return sum;
}

} // namespace

Alphabet::Alphabet(int levels, int axes)
    : m_bits(axes * std::log2(levels)),
      m_curvature(2.0 / axes),
      m_saturation(std::pow(2 * SATURATING_MARGIN / GetSpacing(levels), 2) / m_curvature),
      m_odds(nullptr, gsl_spline_free),
      m_error(nullptr, gsl_spline_free)
{
    // A real alphabet meets only half of the complex noise.
    std::vector<double> logSnrs;
    std::vector<double> odds;
    std::vector<double> errors;
    while (logSnrs.empty() || logSnrs.back() < std::log(m_saturation) + 2 * LOG_SNR_STEP)
    {
        logSnrs.push_back(LOWEST_LOG_SNR +
                          LOG_SNR_STEP * (static_cast<double>(logSnrs.size()) - 1));
        const Residue residue = Integrate(levels, m_curvature * std::exp(logSnrs.back()));
        odds.push_back(std::log(std::log(levels) / residue.nats - 1));
        errors.push_back(std::log(residue.error));
    }
    for (const auto& [spline, values] : {std::pair{&m_odds, &odds}, {&m_error, &errors}})
    {
        spline->reset(gsl_spline_alloc(gsl_interp_cspline, logSnrs.size()));
        gsl_spline_init(spline->get(), logSnrs.data(), values->data(), logSnrs.size());
    }
}

const Alphabet&
Alphabet::Of(Modulation modulation)
{
    // Each is made only if it is asked for.
    const auto make = [](auto levels, auto axes) -> const Alphabet& {
        static const Alphabet alphabet(levels, axes);
        return alphabet;
    };
    using One = std::integral_constant<int, 1>;
    using Two = std::integral_constant<int, 2>;
    switch (modulation)
    {
    case Modulation::BPSK:
        return make(Two(), One());
    case Modulation::QPSK:
        return make(Two(), Two());
    case Modulation::QAM16:
        return make(std::integral_constant<int, 4>(), Two());
    case Modulation::QAM64:
        return make(std::integral_constant<int, 8>(), Two());
    case Modulation::QAM256:
        return make(std::integral_constant<int, 16>(), Two());
    default:
        throw std::invalid_argument("The modulation has no alphabet; give one from BPSK to QAM256");
    }
}

double
Alphabet::GetInformation(double snr) const
{
    const double logSnr = std::log(snr);
    if (!(logSnr > LOWEST_LOG_SNR))
    {
        return snr * (1 - m_curvature * snr / 2) / M_LN2;
    }
    return snr < m_saturation
               ? m_bits / (1 + std::exp(-gsl_spline_eval(m_odds.get(), logSnr, nullptr)))
               : m_bits;
}

double
Alphabet::GetError(double snr) const
{
    const double logSnr = std::log(snr);
    if (!(logSnr > LOWEST_LOG_SNR))
    {
        return 1 - m_curvature * snr;
    }
    return snr < m_saturation ? std::exp(gsl_spline_eval(m_error.get(), logSnr, nullptr)) : 0;
}

double
Alphabet::GetSaturation() const
{
    return m_saturation;
}

} // namespace ns3::wiretap::internal
