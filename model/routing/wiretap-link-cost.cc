// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-link-cost.h"

#include "ns3/double.h"

#include <cmath>

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(LinkCost);

TypeId
LinkCost::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::LinkCost").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

// Users choose the shipped ones by TypeId, so they need no header.

/// The airtime of a secret bit.
class AirtimeLinkCost : public LinkCost
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::AirtimeLinkCost")
                                .SetParent<LinkCost>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<AirtimeLinkCost>();
        return tid;
    }

    double GetCost(const LinkView& link) override
    {
        // A few draws without secrecy do not rule it out, so such a link is the last resort. Of
        // two, the one that is less outdone by Eve is the likelier to have some.
        const double bps = link.forecastBps();
        double eve = 0;
        for (const double snr : link.eveSnrs)
        {
            eve += snr;
        }
        return bps > 1 ? 1 / bps : 1 + eve / link.bobSnr;
    }
};

/// −ln P(secrecy capacity ≥ Rs), which adds up along a path whose hops fail independently.
class OutageLinkCost : public LinkCost
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::OutageLinkCost")
                                .SetParent<LinkCost>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<OutageLinkCost>()
                                .AddAttribute("SecrecyRate",
                                              "The rate that each hop must reach, in bit/s/Hz.",
                                              DoubleValue(1),
                                              MakeDoubleAccessor(&OutageLinkCost::m_rate),
                                              MakeDoubleChecker<double>(0, 100));
        return tid;
    }

    double GetCost(const LinkView& link) override
    {
        const double threshold = std::exp2(m_rate);
        double cost = (threshold - 1) / link.bobSnr;
        for (const double eve : link.eveSnrs)
        {
            cost += std::log1p(threshold * eve / link.bobSnr);
        }
        return cost;
    }

  private:
    double m_rate{0}; ///< The SecrecyRate attribute
};

/// The squared length, to which the outage in a Poisson field of hidden eavesdroppers is tied.
class PoissonLinkCost : public LinkCost
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::PoissonLinkCost")
                                .SetParent<LinkCost>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<PoissonLinkCost>();
        return tid;
    }

    double GetCost(const LinkView& link) override
    {
        return link.distanceM * link.distanceM;
    }
};

NS_OBJECT_ENSURE_REGISTERED(AirtimeLinkCost);
NS_OBJECT_ENSURE_REGISTERED(OutageLinkCost);
NS_OBJECT_ENSURE_REGISTERED(PoissonLinkCost);

} // namespace ns3::wiretap
