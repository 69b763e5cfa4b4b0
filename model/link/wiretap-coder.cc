// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-coder.h"

#include "wiretap-adaptation.h"

#include "ns3/abort.h"
#include "ns3/wiretap-outage.h"
#include "ns3/wiretap-streams.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

/// The search for a frame's length ends this near to the shortest, in channel uses.
constexpr double USES_ACCURACY = 0.01;

} // namespace

Coder::Coder(std::shared_ptr<const Solution> beams, double rate)
    : m_beams(std::move(beams)),
      m_bob{rate, 0}
{
    static const auto endless = CreateObject<Code>();
    m_code = endless;
}

Coder::Coder(std::shared_ptr<const Solution> beams,
             Ptr<const Code> code,
             Modulation modulation,
             const RateRules& rules)
    : m_beams(std::move(beams)),
      m_code(code),
      m_modulation(modulation),
      m_rules(rules)
{
    NS_ABORT_MSG_UNLESS(m_code, "The planner's Code is null; set one");
    NS_ABORT_MSG_IF(m_code->NeedsVariance() && modulation != Modulation::GAUSSIAN,
                    m_code->GetInstanceTypeId().GetName()
                        << " needs the variance of Eve's information, for which an alphabet has no "
                           "safe bound; use the Gaussian Modulation, or the asymptotic code");
    NS_ABORT_MSG_IF(rules.fixedCodewordRate > 0 &&
                        rules.fixedCodewordRate <
                            rules.fixedSecrecyRate + rules.fixedRedundancyRate - RATE_ROUNDING,
                    "The FixedCodewordRate of "
                        << rules.fixedCodewordRate
                        << " is below the fixed secrecy and redundancy rates together; raise it");
}

const std::shared_ptr<const Solution>&
Coder::GetBeams() const
{
    return m_beams;
}

const Code&
Coder::GetCode() const
{
    return *m_code;
}

InformationDensity
Coder::MakeDensity(const SubbandMatrices& channel, double bits) const
{
    const auto subbands = static_cast<double>(channel.size());
    return {bits / subbands,
            m_code->NeedsVariance() ? internal::GetDispersion(channel, *m_beams) / subbands : NAN};
}

InformationDensity
Coder::MeasureBob(const SubbandMatrices& channel) const
{
    return MakeDensity(channel, internal::GetLeastInformation(channel, *m_beams, m_modulation));
}

InformationDensity
Coder::MeasureEve(const SubbandMatrices& channel) const
{
    return MakeDensity(channel, internal::GetMostInformation(channel, *m_beams, m_modulation));
}

void
Coder::ExpectBob(const SubbandMatrices& channel)
{
    m_bob = MeasureBob(Attenuate(channel, m_rules.rateMarginDb));
}

void
Coder::ExpectEves(const PrecoderInput& known, KeyedRandom& random)
{
    // The rates are computed anew, so that a user's precoder cannot misstate them.
    for (const SubbandMatrices& eve : known.problem.eves)
    {
        m_eves.push_back(MeasureEve(eve));
    }
    if (known.eveMeanGains.empty())
    {
        return;
    }
    const double mean =
        FindRedundancy(*m_beams, known, random) / static_cast<double>(known.problem.bob.size());
    // With this mean, the variance is largest if all r streams are equally strong.
    const double rank = std::max(1U, m_beams->GetRank());
    const double variance = -rank * std::expm1(-2 * M_LN2 * mean / rank) / (M_LN2 * M_LN2);
    m_eves.push_back({mean, m_code->NeedsVariance() ? variance : NAN});
}

Rates
Coder::GetRates(double uses) const
{
    Rates rates{m_rules.fixedCodewordRate > 0 ? m_rules.fixedCodewordRate
                                              : m_code->GetCodewordRate(m_bob, uses),
                m_code->GetRedundancyRate(m_eves, uses)};
    NS_ABORT_MSG_UNLESS(
        std::isfinite(rates.codeword) && std::isfinite(rates.redundancy),
        m_code->GetInstanceTypeId().GetName()
            << " gave the rates " << rates.codeword << " and " << rates.redundancy << " for "
            << uses
            << " channel uses; return finite ones, and override NeedsVariance() to read variances");
    rates.codeword = std::max(0.0, rates.codeword);
    rates.redundancy =
        std::max(rates.redundancy + m_rules.redundancyMargin, m_rules.fixedRedundancyRate);

    // Fixed rates that add up exactly must not fail by rounding.
    const double room = rates.codeword - rates.redundancy;
    const double slack = m_rules.fixedCodewordRate > 0 ? RATE_ROUNDING : 0;
    if (room > RATE_ROUNDING && room + slack >= m_rules.fixedSecrecyRate && m_beams->GetRank() > 0)
    {
        rates.data = m_rules.fixedSecrecyRate > 0 ? m_rules.fixedSecrecyRate : room;
        rates.redundancy += room - rates.data;
    }
    return rates;
}

double
Coder::FindUses(double bits, double enough) const
{
    // A shorter frame has no higher rate, so none is shorter than this.
    const double rate = GetRates(enough).data;
    double tooFew = bits / rate;
    if (tooFew <= 0 || GetRates(tooFew).data >= rate)
    {
        return tooFew;
    }
    while (enough - tooFew > USES_ACCURACY)
    {
        const double uses = (tooFew + enough) / 2;
        (GetRates(uses).data * uses >= bits ? enough : tooFew) = uses;
    }
    return enough;
}

} // namespace ns3::wiretap
