// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-scheduler.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <map>

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(LinkScheduler);

TypeId
LinkScheduler::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::LinkScheduler").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

void
LinkScheduler::NoteSent(const Frame& /* frame */)
{
}

// Users choose the shipped ones by TypeId, so they need no header.

/// The links take turns.
class RoundRobinScheduler : public LinkScheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::RoundRobinScheduler")
                                .SetParent<LinkScheduler>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<RoundRobinScheduler>();
        return tid;
    }

    size_t Choose(const std::vector<WaitingLink>& /* links */) override
    {
        return 0;
    }
};

/// The highest Rs wins.
class MaxRateScheduler : public LinkScheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::MaxRateScheduler")
                                .SetParent<LinkScheduler>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<MaxRateScheduler>();
        return tid;
    }

    size_t Choose(const std::vector<WaitingLink>& links) override
    {
        const auto isSlower = [](const WaitingLink& a, const WaitingLink& b) {
            return a.confidentialRate < b.confidentialRate;
        };
        return std::max_element(links.begin(), links.end(), isSlower) - links.begin();
    }
};

/// The highest Rs for what the link has lately been sent wins.
class ProportionalFairScheduler : public LinkScheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::wiretap::ProportionalFairScheduler")
                .SetParent<LinkScheduler>()
                .SetGroupName("Wiretap")
                .AddConstructor<ProportionalFairScheduler>()
                .AddAttribute("Memory",
                              "The time constant with which past frames are forgotten.",
                              TimeValue(MilliSeconds(200)),
                              MakeTimeAccessor(&ProportionalFairScheduler::m_memory),
                              MakeTimeChecker(MicroSeconds(1)));
        return tid;
    }

    size_t Choose(const std::vector<WaitingLink>& links) override
    {
        std::vector<double> served(links.size());
        std::transform(links.begin(), links.end(), served.begin(), [this](const WaitingLink& link) {
            return GetBits(link.txNode, link.rxNode) / link.confidentialRate;
        });
        return std::min_element(served.begin(), served.end()) - served.begin();
    }

    void NoteSent(const Frame& frame) override
    {
        GetBits(frame.txNode, frame.rxNode) +=
            (frame.codewordRate - frame.redundancyRate) * frame.channelUses;
    }

  private:
    /// @return what is remembered now of the bits that a link has sent
    double& GetBits(uint32_t txNode, uint32_t rxNode)
    {
        auto& [bits, time] = m_sent[{txNode, rxNode}];
        bits *= std::exp(-(Simulator::Now() - time).GetDouble() / m_memory.GetDouble());
        time = Simulator::Now();
        return bits;
    }

    Time m_memory; ///< The Memory attribute
    std::map<std::pair<uint32_t, uint32_t>, std::pair<double, Time>> m_sent; ///< See GetBits()
};

NS_OBJECT_ENSURE_REGISTERED(RoundRobinScheduler);
NS_OBJECT_ENSURE_REGISTERED(MaxRateScheduler);
NS_OBJECT_ENSURE_REGISTERED(ProportionalFairScheduler);

} // namespace ns3::wiretap
