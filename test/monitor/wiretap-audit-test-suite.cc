// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-auditor.h"
#include "wiretap-chain.h"

#include "ns3/aodv-helper.h"
#include "ns3/dsdv-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/rip-helper.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-audit");

constexpr int DATAGRAMS = 30;

/// A seeded random network with its traffic and its adversaries, under an auditor's eyes.
class RandomNetwork
{
  public:
    explicit RandomNetwork(uint64_t seed)
        : m_random({seed})
    {
        RngSeedManager::SetRun(seed);
        Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1000));
        Build(seed % 7);
        for (uint32_t flows = 1 + Pick(2); flows > 0; --flows)
        {
            AddFlow(9000 + flows);
        }
        AddAdversaries();
        // Some runs end with packets on their way.
        seconds = m_startS + (Pick(2) == 0 ? 0.2 : 2.5);
        report = m_chain.Run(seconds);
    }

    Auditor auditor;                ///< Has seen it all
    SecrecyReport report;           ///< The monitor's
    bool losesTags{false};          ///< Whether a tunnel strips them
    double seconds;                 ///< Of the run
    std::set<std::string> features; ///< What the network has

  private:
    /// @return one of the numbers below a count
    uint32_t Pick(size_t count)
    {
        return m_random.GetBits() % count;
    }

    /// @return true once in so many times, and then the network has a feature
    bool Has(const std::string& feature, size_t times)
    {
        return Pick(times) == 0 && (features.insert(feature), true);
    }

    void Build(uint64_t kind)
    {
        const OlsrHelper olsr;
        const AodvHelper aodv;
        const DsdvHelper dsdv;
        const RipHelper rip;
        const std::array<std::pair<const char*, const Ipv4RoutingHelper*>, 7> kinds{
            {{"IPv4", nullptr},
             {"IPv4", nullptr},
             {"IPv6", nullptr},
             {"OLSR", &olsr},
             {"AODV", &aodv},
             {"DSDV", &dsdv},
             {"RIP", &rip}}};
        const auto [name, routing] = kinds.at(kind);
        features.insert(name);
        m_startS = routing == &olsr || routing == &dsdv || routing == &rip ? 32 : 2;

        // DSDV knows one interface only, and RIP takes all on one subnet to be neighbours.
        std::vector<Chain::Hop> hops(2 + Pick(3), Chain::AIR);
        const size_t air = Pick(hops.size());
        for (size_t i = 0; i < hops.size() && routing != &dsdv; ++i)
        {
            if (i != air && (routing == &rip || Pick(2) == 0))
            {
                hops[i] = static_cast<Chain::Hop>(Chain::WIRE + Pick(3));
                features.insert(std::array{"", "wire", "bus", "Wi-Fi"}.at(hops[i]));
            }
        }
        m_chain.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(3));
        m_chain.wiretap.SetMacAttribute("RetryLimit", UintegerValue(Has("losses", 3) ? 0 : 7));
        m_chain.wiretap.SetClassifier(Pick(2) == 0 ? MakeCallback(&IsUserData) : Classifier());
        m_chain.Build(hops, kind == 2, routing);
        if (Pick(2) == 0)
        {
            m_chain.Resolve();
        }
        for (size_t i = 0; i < hops.size(); ++i)
        {
            const bool isEncrypted = hops[i] == Chain::WIFI && Has("safe Wi-Fi", 2);
            if (isEncrypted)
            {
                WiretapHelper::MarkSafe(m_chain.links[i]);
            }
            for (uint32_t j = 0; j < m_chain.links[i].GetN() && hops[i] != Chain::AIR; ++j)
            {
                auditor.Watch(m_chain.links[i].Get(j), isEncrypted);
            }
            if (i > 0 && hops[i - 1] == Chain::AIR && hops[i] == Chain::AIR)
            {
                m_chain.SetSnr(m_chain.nodes[i - 1], m_chain.nodes[i + 1], Pick(2) == 0 ? 15 : 0);
            }
        }
        for (auto device = m_chain.devices.Begin(); device != m_chain.devices.End(); ++device)
        {
            auditor.Watch(*device);
        }
        if (Has("public frames", 6))
        {
            DynamicCast<WiretapNetDevice>(m_chain.links[air].Get(0))
                ->SetClassifier(
                    Classifier([this](Ptr<const Packet>, uint16_t) { return Pick(4) > 0; }));
        }
        if (kind < 2 && Has("tunnel", 2))
        {
            const size_t from = Pick(hops.size());
            const Chain::Handling handling = PickHandling();
            m_chain.AddTunnel(from, from + 1 + Pick(hops.size() - from), handling);
            losesTags = handling == Chain::REBUILT;
        }
    }

    Chain::Handling PickHandling()
    {
        return static_cast<Chain::Handling>(Pick(3));
    }

    void AddFlow(uint16_t port)
    {
        const size_t last = m_chain.nodes.size() - 1;
        const bool isTcp = Has("TCP", 2);
        const uint32_t bytes = isTcp ? 1000 : Has("fragments", 3) ? 4000 : 200 + 800 * Pick(2);
        const uint32_t flow = auditor.AddFlow(0, last, isTcp ? 0 : bytes);
        m_chain.AddServer(
            last,
            port,
            [this, flow](Ptr<Packet> packet, auto, const auto&) { auditor.Receive(flow, *packet); },
            isTcp);
        Address target = m_chain.GetTarget(last, port);
        if (!isTcp && Has("proxy", 3))
        {
            const size_t proxy = 1 + Pick(last - 1);
            m_chain.AddProxy(proxy,
                             port,
                             target,
                             PickHandling(),
                             [this, proxy](const Packet& packet, bool isHeld) {
                                 auditor.Hold(proxy, packet, isHeld);
                             });
            target = m_chain.GetTarget(proxy, port);
        }
        const auto socket = m_chain.AddClient(0, target, isTcp, m_startS);
        m_chain.Repeat(0, m_startS + 0.001, DATAGRAMS, [this, socket, flow, bytes] {
            socket->Send(auditor.MakePayload(flow, bytes));
        });
    }

    void AddAdversaries()
    {
        const StringValue hidden("None");
        for (uint32_t count = Pick(3); count > 0; --count)
        {
            const uint32_t group = Has("groups", 2) ? 1 + Pick(2) : 0;
            const auto heard = m_chain.devices.Get(Pick(m_chain.devices.GetN()))->GetNode();
            const auto eve =
                m_chain.AddEve(heard, 1, 2 + Pick(8), "Csi", hidden, "Group", UintegerValue(group));
            auditor.Distrust(eve->GetId(), group);
        }
        std::vector<Ptr<Node>> candidates = m_chain.nodes;
        if (features.count("proxy") > 0)
        {
            // Until a proxy sends bytes on, the monitor takes their last destination for an
            // outsider.
            candidates.pop_back();
        }
        for (const NetDeviceContainer& link : m_chain.links)
        {
            if (link.GetN() > 2)
            {
                candidates.push_back(link.Get(2)->GetNode());
            }
        }
        for (const auto& node : candidates)
        {
            if (Has("untrusted nodes", 7))
            {
                const uint32_t group = Pick(3);
                auditor.Distrust(node->GetId(), group);
                Simulator::Schedule(
                    Seconds(Has("late marks", 2) ? m_startS + 0.15 : 0),
                    [=, &w = m_chain.wiretap] {
                        w.MarkUntrusted(node, "Csi", hidden, "Group", UintegerValue(group));
                    });
            }
        }
    }

    KeyedRandom m_random; ///< Makes all choices
    Chain m_chain;        ///< The network
    double m_startS{0};   ///< When the traffic begins
};

WIRETAP_TEST(g_suite, Audit, "the monitor counts as secret just what an auditor cannot find")
{
    const char* wanted = std::getenv("WIRETAP_AUDIT_NETWORKS");
    const uint64_t networks = wanted ? std::stoull(wanted) : 70;
    std::map<std::string, Auditor::Verdict> sums;
    uint64_t unaccounted = 0;
    for (uint64_t seed = 1; seed <= networks; ++seed)
    {
        const RandomNetwork network(seed);
        std::string context = "network " + std::to_string(seed);
        const auto bytes = [&network](double bps) { return std::round(bps * network.seconds / 8); };
        const Auditor::Verdict verdict = network.auditor.Judge();
        for (const std::string& feature : network.features)
        {
            context += ", " + feature;
            sums[feature].delivered += verdict.delivered;
            sums[feature].secret += verdict.secret;
        }

        // Without a classifier, the routing protocols' own unicast is goodput too.
        double control = 0;
        double secretControl = 0;
        for (const auto& [key, flow] : network.report.flows)
        {
            control += key.destinationPort < 1000 ? flow.goodputBps : 0;
            secretControl += key.destinationPort < 1000 ? flow.secrecyThroughputBps : 0;
        }
        const SecrecyMetrics& total = network.report.total;
        const double secret = bytes(total.secrecyThroughputBps - secretControl);
        WIRETAP_EXPECT_LE(secret, verdict.secret, context);
        WIRETAP_EXPECT_NEAR(bytes(total.goodputBps - control),
                            verdict.delivered,
                            bytes(total.unaccountedBps),
                            context);
        if (total.unaccountedBps > 0)
        {
            ++unaccounted;
            const auto has = [&network](const char* name) { return network.features.count(name); };
            WIRETAP_EXPECT_GE(network.losesTags + has("AODV") * has("fragments"), 1, context);
            continue;
        }
        WIRETAP_EXPECT_EQ(secret, verdict.secret, context);
        for (const auto& [node, eve] : network.report.eavesdroppers)
        {
            // Her row has some of the control traffic in it.
            const double known = network.auditor.Judge(node).secret;
            WIRETAP_EXPECT_LE(bytes(eve.secrecyThroughputBps - control), known, context << node);
            WIRETAP_EXPECT_GE(bytes(eve.secrecyThroughputBps + eve.unaccountedBps),
                              known,
                              context << node);
        }
    }

    WIRETAP_EXPECT_EQ(sums.size(), 19, "every feature occurs");
    WIRETAP_EXPECT_LE(unaccounted, networks / 10, "");
    for (const auto& [feature, sum] : sums)
    {
        WIRETAP_EXPECT_GE(sum.secret, 1, feature);
        WIRETAP_EXPECT_GE(sum.delivered, sum.secret + 1, feature);
    }
    if (wanted)
    {
        std::cout << unaccounted << " of " << networks << " networks had unaccounted bytes\n";
    }
}

} // namespace
} // namespace ns3::wiretap::test
