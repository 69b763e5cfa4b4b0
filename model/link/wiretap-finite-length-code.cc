// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-code.h"

#include "ns3/double.h"
#include "ns3/wiretap-root.h"

#include <gsl/gsl_cdf.h>

namespace ns3::wiretap
{

/**
 * The normal approximation: over n uses, a listener's information is Gaussian with the density's
 * mean and 1/n of its variance. Users choose it by TypeId, so it needs no header.
 */
class FiniteLengthCode : public Code
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    double GetCodewordRate(const InformationDensity& bob, double uses) const override;
    double GetRedundancyRate(const std::vector<InformationDensity>& eves,
                             double uses) const override;
    double DrawInformation(const InformationDensity& density,
                           double uses,
                           KeyedRandom& random) const override;
    bool NeedsVariance() const override;

  private:
    double m_errorProbability{0}; ///< The ErrorProbability attribute
    double m_leakProbability{0};  ///< The LeakProbability attribute
};

NS_OBJECT_ENSURE_REGISTERED(FiniteLengthCode);

TypeId
FiniteLengthCode::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::FiniteLengthCode")
            .SetParent<Code>()
            .SetGroupName("Wiretap")
            .AddConstructor<FiniteLengthCode>()
            .AddAttribute("ErrorProbability",
                          "The chance to allow that Bob does not decode a frame.",
                          DoubleValue(1e-3),
                          MakeDoubleAccessor(&FiniteLengthCode::m_errorProbability),
                          MakeDoubleChecker<double>(1e-15, 0.5))
            .AddAttribute("LeakProbability",
                          "The chance to allow that a frame leaks to any known eavesdropper.",
                          DoubleValue(1e-3),
                          MakeDoubleAccessor(&FiniteLengthCode::m_leakProbability),
                          MakeDoubleChecker<double>(1e-15, 0.5));
    return tid;
}

double
FiniteLengthCode::GetCodewordRate(const InformationDensity& bob, double uses) const
{
    return bob.mean - std::sqrt(bob.variance / uses) * gsl_cdf_ugaussian_Qinv(m_errorProbability);
}

double
FiniteLengthCode::GetRedundancyRate(const std::vector<InformationDensity>& eves, double uses) const
{
    const auto allow = [&](double chanceEach) {
        const double deviations = gsl_cdf_ugaussian_Qinv(chanceEach);
        double rate = 0;
        for (const InformationDensity& eve : eves)
        {
            rate = std::max(rate, eve.mean + std::sqrt(eve.variance / uses) * deviations);
        }
        return rate;
    };
    if (eves.size() <= 1)
    {
        return allow(m_leakProbability);
    }
    // Their noises are independent. The answer is between allowing each the whole chance, and a
    // share.
    const auto getSurplus = [&](double rate) {
        double logSecret = 0;
        for (const InformationDensity& eve : eves)
        {
            const double deviation = std::sqrt(eve.variance / uses);
            logSecret +=
                deviation > 0 ? std::log1p(-gsl_cdf_gaussian_Q(rate - eve.mean, deviation)) : 0;
        }
        return 1 + std::expm1(logSecret) / m_leakProbability;
    };
    constexpr double accuracy = 1e-9;
    return internal::FindRoot(std::cref(getSurplus),
                              allow(m_leakProbability),
                              allow(m_leakProbability / static_cast<double>(eves.size())),
                              accuracy);
}

double
FiniteLengthCode::DrawInformation(const InformationDensity& density,
                                  double uses,
                                  KeyedRandom& random) const
{
    return density.mean +
           std::sqrt(density.variance / uses) * gsl_cdf_ugaussian_Pinv(random.GetUniform());
}

bool
FiniteLengthCode::NeedsVariance() const
{
    return true;
}

} // namespace ns3::wiretap
