// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/packet-sink.h"
#include "ns3/pointer.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-link-cost.h"
#include "ns3/wiretap-secure-routing-helper.h"

#include <gsl/gsl_sf_expint.h>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-secure-routing");

using Path = std::vector<uint32_t>;

/// A cost that is any function.
class AnyCost : public LinkCost
{
  public:
    std::function<double(const LinkView&)> function;

    double GetCost(const LinkView& link) override
    {
        return function(link);
    }
};

/// Devices with one antenna at given places, and the SNR 100 (d / 100 m)⁻⁴.
struct Field : Scenario
{
    Field(const std::vector<Vector>& places,
          const std::vector<Vector>& eves = {},
          const std::string& csi = "Perfect")
    {
        for (const Vector& place : places)
        {
            nodes.Add(AddDevice(1));
            Move(nodes.GetN() - 1, place);
        }
        for (const Vector& place : eves)
        {
            Move(AddEve(nodes.Get(0), 1, 0, "Csi", StringValue(csi))->GetId(), place);
        }
        InternetStackHelper internet;
        internet.SetIpv6StackInstall(false);
        internet.SetRoutingHelper(routing);
        internet.Install(nodes);
        InstallInternet();
    }

    void Move(uint32_t id, const Vector& place)
    {
        const auto node = NodeList::GetNode(id);
        node->GetObject<MobilityModel>()->SetPosition(place);
        for (auto other = NodeList::Begin(); other != NodeList::End(); ++other)
        {
            const double metres =
                CalculateDistance(place, (*other)->GetObject<MobilityModel>()->GetPosition());
            SetSnr(node, *other, 20 - 40 * std::log10(std::max(metres, 1.0) / 100));
        }
    }

    void UseCost(std::function<double(const LinkView&)> function)
    {
        const auto cost = CreateObject<AnyCost>();
        cost->function = std::move(function);
        routing.Set("Cost", PointerValue(cost));
    }

    /// @return the nodes that a packet would visit, as far as there is a route
    Path Follow(uint32_t from, uint32_t to)
    {
        Ipv4Header header;
        header.SetDestination(GetAddress(nodes.Get(to)));
        Path path{from};
        while (path.back() != to && path.size() <= nodes.GetN())
        {
            Socket::SocketErrno error{};
            const auto protocol = nodes.Get(path.back())->GetObject<Ipv4>()->GetRoutingProtocol();
            const auto route = protocol->RouteOutput(nullptr, header, nullptr, error);
            if (!route)
            {
                break;
            }
            path.push_back((route->GetGateway().Get() & 0xff) - 1);
        }
        return path;
    }

    NodeContainer nodes;
    SecureRoutingHelper routing;
};

/// @return the best of all paths without a loop, under some measure of a whole path
Path
SearchAll(uint32_t count,
          uint32_t from,
          uint32_t to,
          const std::function<double(const Path&)>& measure)
{
    Path best{from, to};
    std::vector<Path> open{{from}};
    while (!open.empty())
    {
        const Path path = std::move(open.back());
        open.pop_back();
        best = path.back() == to && measure(path) < measure(best) ? path : best;
        for (uint32_t next = 0; next < count && path.back() != to; ++next)
        {
            if (std::find(path.begin(), path.end(), next) == path.end())
            {
                open.emplace_back(path).push_back(next);
            }
        }
    }
    return best;
}

WIRETAP_TEST(g_suite, Cut, "no route uses a link that MaxLossDb cuts")
{
    for (const double maxLossDb : {200, 100})
    {
        // The losses are 95 dB over 50 m, and 107 dB over 100 m.
        Field field({{0, 0, 0}, {50, 0, 0}, {100, 0, 0}});
        field.UseCost([](const LinkView&) { return 1; });
        field.spectrum->SetAttribute("MaxLossDb", DoubleValue(maxLossDb));
        field.Run(0.01);
        WIRETAP_EXPECT_EQ(field.Follow(0, 2).size(), maxLossDb < 107 ? 3 : 2, maxLossDb);
    }
}

WIRETAP_TEST(g_suite, Shortest, "routes are the best of all paths, in outage and in squared hops")
{
    KeyedRandom random({1});
    for (int trial = 0; trial < 20; ++trial)
    {
        std::vector<Vector> places(8);
        for (Vector& place : places)
        {
            place = {120 * random.GetUniform(), 120 * random.GetUniform(), 0};
        }
        const Vector eve = places.back();
        places.pop_back();
        const bool isOutage = trial % 2 == 0;
        Field field(places, {eve}, isOutage ? "Statistical" : "None");
        field.routing.Set("Cost",
                          StringValue(isOutage ? "ns3::wiretap::OutageLinkCost"
                                               : "ns3::wiretap::PoissonLinkCost"));
        const auto measure = [&](const Path& path) {
            double secret = 1;
            double squares = 0;
            for (size_t i = 0; i + 1 < path.size(); ++i)
            {
                const double metres = CalculateDistance(places[path[i]], places[path[i + 1]]);
                const double b = 100 * std::pow(metres / 100, -4);
                const double e = 100 * std::pow(CalculateDistance(places[path[i]], eve) / 100, -4);
                secret *= b / (b + 2 * e) * std::exp(-1 / b);
                squares += metres * metres;
            }
            return isOutage ? -secret : squares;
        };
        for (uint32_t to = 1; to < places.size(); ++to)
        {
            WIRETAP_EXPECT_NEAR(measure(field.Follow(0, to)),
                                measure(SearchAll(places.size(), 0, to, measure)),
                                1e-9,
                                trial);
        }
    }
}

WIRETAP_TEST(g_suite,
             Forecast,
             "a link's forecast is its mean secrecy rate, and hides a hidden Eve")
{
    const auto capacity = [](double snr) { return gsl_sf_expint_E1_scaled(1 / snr) / M_LN2; };
    for (const bool isKnown : {true, false})
    {
        Field field({{0, 0, 0}, {100, 0, 0}}, {{0, 200, 0}}, isKnown ? "Perfect" : "None");
        field.routing.Set("Draws", UintegerValue(4000));
        LinkView seen;
        double bps = 0;
        field.UseCost([&](const LinkView& link) {
            seen = link;
            return bps = link.forecastBps();
        });
        field.Follow(0, 1);
        // The rate's standard deviation is under 2.2 bit.
        WIRETAP_EXPECT_NEAR(bps / 1e6,
                            capacity(100) - (isKnown ? capacity(100 * 6.25 / 106.25) : 0),
                            4 * 2.2 / std::sqrt(4000),
                            isKnown);
        WIRETAP_EXPECT_NEAR(seen.bobSnr, 100, 1e-6, "");
        WIRETAP_EXPECT_EQ(seen.eveSnrs.size(), isKnown ? 1 : 0, "");
    }
}

WIRETAP_TEST(g_suite, Detour, "a detour round Eve carries several times the straight hop's secrets")
{
    std::array<double, 2> bps{};
    for (const bool isSecure : {false, true})
    {
        // All sense each other, in this narrow band.
        Config::SetDefault("ns3::wiretap::WiretapPhy::CarrierSenseDbm", DoubleValue(-107));
        Field field({{0, 0, 0}, {140, 0, 0}, {35, -25, 0}, {95, -30, 0}}, {{60, 40, 0}});
        if (!isSecure)
        {
            field.UseCost([](const LinkView&) { return 1; });
        }
        const auto sink = field.SendUdp(field.nodes.Get(0), field.nodes.Get(1), 2e6, 1400, 0, 1);
        const SecrecyMetrics total = field.Run(1).total;
        WIRETAP_EXPECT_EQ(total.secrecyThroughputBps, 8.0 * sink->GetTotalRx(), "");
        bps[isSecure ? 1 : 0] = total.secrecyThroughputBps;
    }
    WIRETAP_EXPECT_GE(bps[1], 3 * bps[0], "");
}

WIRETAP_TEST(g_suite, Untrusted, "an untrusted node relays only if nobody else can")
{
    Field field({{0, 0, 0}, {100, 0, 0}, {50, 0, 0}, {50, 40, 0}});
    field.wiretap.MarkUntrusted(field.nodes.Get(2), "Csi", StringValue("None"));
    field.UseCost([](const LinkView& link) {
        return link.distanceM < 70 ? std::pow(link.distanceM, 9) : HUGE_VAL;
    });
    WIRETAP_EXPECT_EQ(field.Follow(0, 1) == Path({0, 3, 1}), true, "");
    WIRETAP_EXPECT_EQ(field.Follow(0, 2) == Path({0, 2}), true, "as a destination");
    field.nodes.Get(3)->GetObject<Ipv4>()->SetDown(1);
    WIRETAP_EXPECT_EQ(field.Follow(0, 1) == Path({0, 2, 1}), true, "");
}

WIRETAP_TEST(g_suite, Moving, "routes follow moving nodes, and their lack is warned of")
{
    Field field({{0, 0, 0}, {400, 0, 0}, {200, 0, 0}, {200, 900, 0}});
    std::vector<Path> paths;
    for (const double seconds : {0.5, 1.5, 2.5})
    {
        Simulator::Schedule(Seconds(seconds), [&] { paths.push_back(field.Follow(0, 1)); });
    }
    Simulator::Schedule(Seconds(0.9), [&] { field.Move(2, {200, -900, 0}); });
    Simulator::Schedule(Seconds(1.9), [&] { field.Move(3, {200, 10, 0}); });
    const std::string warnings = JoinWarnings(field.Run(3));
    WIRETAP_EXPECT_EQ(paths == std::vector<Path>({{0, 2, 1}, {0}, {0, 3, 1}}), true, "");
    WIRETAP_EXPECT_CONTAINS(warnings, "node 0 had no route to node 1");
}

WIRETAP_TEST(g_suite, Work, "each link in range is priced at most once, and a bad cost is refused")
{
    std::vector<Vector> line(60);
    for (size_t i = 0; i < line.size(); ++i)
    {
        line[i].x = 200.0 * static_cast<double>(i);
    }
    Field field(line);
    size_t calls = 0;
    field.UseCost([&](const LinkView&) { return ++calls > 0 ? 1 : 0; });
    WIRETAP_EXPECT_EQ(field.Follow(0, 59).size() + field.Follow(59, 0).size() +
                          field.Follow(3, 40).size(),
                      60 + 60 + 38,
                      "");
    WIRETAP_EXPECT_EQ(calls, 2 * 59, "");
    field.UseCost([](const LinkView&) { return std::nan(""); });
    WIRETAP_EXPECT_CONTAINS(AbortOf([&] { field.Follow(0, 1); }), "return 0 or more");
}

} // namespace
} // namespace ns3::wiretap::test
