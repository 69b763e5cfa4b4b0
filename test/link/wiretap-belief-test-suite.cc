// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"
#include "ns3/pointer.h"
#include "ns3/three-gpp-antenna-model.h"
#include "ns3/three-gpp-propagation-loss-model.h"
#include "ns3/uniform-planar-array.h"
#include "ns3/waveform-generator.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-belief");

const Eigen::MatrixXcd ONE = Eigen::MatrixXcd::Ones(1, 1);
const StringValue STATISTICAL("Statistical");

/// Draws from a stream of its own at every question, whatever is asked: a gain and a phase.
class UnkeyedFading : public FadingModel
{
    SubbandMatrices GetMatrices(const FadingQuery&) override
    {
        return {ONE * m_random.GetGaussian() * m_random.GetGaussian()};
    }

    KeyedRandom m_random{1}; ///< The stream
};

/// The same distribution, from the query's key.
class KeyedFading : public FadingModel
{
    SubbandMatrices GetMatrices(const FadingQuery& query) override
    {
        KeyedRandom random({query.key, static_cast<uint64_t>(query.update)});
        return {ONE * random.GetGaussian() * random.GetGaussian()};
    }
};

/// Gives the present, whichever update is asked for.
class ClockFading : public FadingModel
{
    SubbandMatrices GetMatrices(const FadingQuery&) override
    {
        return {ONE * KeyedRandom({static_cast<uint64_t>(Now().GetMilliSeconds())}).GetGaussian()};
    }
};

/// Fixes the fading of every pair, and makes the loss between each of them exponential instead.
void
RandomiseLoss(Scenario& s)
{
    s.spectrum->AddPropagationLossModel(
        CreateObjectWithAttributes<NakagamiPropagationLossModel>("m0", DoubleValue(1)));
    s.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
}

/// @return a jammer's node, which an eavesdropper's hears at an SNR
Ptr<Node>
Jam(Scenario& s, Ptr<Node> eve, double snrDb, uint32_t antennas = 1)
{
    const auto node = s.AddNode();
    s.wiretap.InstallJammers(node, "Antennas", UintegerValue(antennas));
    s.SetSnr(node, eve, snrDb);
    return node;
}

WIRETAP_TEST(g_suite, Late, "Re is what Eve got a delay ago, whatever it is that changes")
{
    for (const std::string change : {"clock", "loss", "steps", "jamming", "power", "range"})
    {
        Scenario s(1e5);
        s.wiretap.SetPlannerAttribute("EveFeedbackDelay", TimeValue(MilliSeconds(7)));
        s.wiretap.SetPrecoder(PrecoderHelper("Isotropic"));
        if (change == "loss")
        {
            RandomiseLoss(s);
        }
        else
        {
            s.wiretap.SetFadingModel("ns3::wiretap::RayleighFadingModel",
                                     "FollowMotion",
                                     BooleanValue(change == "steps"));
        }
        s.AddLink(1, 1, 40);
        const auto eve = s.AddEve(s.alice, 1, 10);
        if (change == "clock")
        {
            s.wiretap.GetChannel()->SetFadingModel(s.alice, eve, CreateObject<ClockFading>());
        }
        const auto jammer = change == "jamming" || change == "power" ? Jam(s, eve, 10) : nullptr;
        for (int ms = 1; ms < 100; ++ms)
        {
            Simulator::Schedule(MilliSeconds(ms), [&, ms] {
                if (change == "steps")
                {
                    eve->GetObject<MobilityModel>()->SetPosition({20, ms * 0.01, 0});
                }
                else if (change == "power")
                {
                    jammer->GetObject<Jammer>()->SetAttribute("TxPowerDbm", DoubleValue(ms % 20));
                }
                else if (change == "range")
                {
                    s.SetSnr(s.alice, eve, ms % 30 < 15 ? 10 : -100);
                }
            });
        }
        s.RunLink(0.1);
        WIRETAP_EXPECT_GE(std::abs(s.updates.at(0).redundancyRate - s.updates.at(0).eveRate),
                          change == "steps" ? 0 : 1e-6,
                          change << " before there is a record");
        for (size_t i = 7; i < 100; ++i)
        {
            WIRETAP_EXPECT_NEAR(s.updates.at(i).redundancyRate,
                                s.updates.at(i - 7).eveRate,
                                1e-9,
                                change << " " << i);
        }
    }
}

WIRETAP_TEST(g_suite, LateBob, "a link with sparse traffic still knows Bob as he was a delay ago")
{
    Scenario s;
    s.wiretap.SetFadingModel(CreateObject<ClockFading>());
    s.wiretap.SetPlannerAttribute("BobFeedbackDelay", TimeValue(MilliSeconds(3)));
    s.wiretap.SetPlannerAttribute("PrecoderPeriod", TimeValue(MilliSeconds(4)));
    s.AddLink(1, 1, 20);
    Listen<const PrecoderUpdate&>(
        Scenario::GetDevice(s.alice)->GetPlanner(),
        "PrecoderUpdate",
        [&](const PrecoderUpdate& plan) {
            if (const auto ms = static_cast<uint64_t>(Now().GetMilliSeconds()); ms > 60)
            {
                const double gain = std::norm(KeyedRandom({ms - ms % 4 - 3}).GetGaussian());
                WIRETAP_EXPECT_NEAR(plan.codewordRate, std::log2(1 + 100 * gain), 1e-9, ms);
            }
        });
    s.SendUdp(s.alice, s.bob, 16e3, 100, 0, 1);
    s.Run(1);
    WIRETAP_EXPECT_GE(s.updates.size(), 19, "");
}

WIRETAP_TEST(g_suite, Error, "subbands of a flat channel do not average an error away")
{
    std::array<double, 2> outages{};
    for (const size_t i : {0, 1})
    {
        Scenario s(1e5);
        s.wiretap.SetChannelAttribute("Subbands", UintegerValue(i == 0 ? 1 : 16));
        s.wiretap.SetFadingModel("ns3::wiretap::RayleighFadingModel",
                                 "DelaySpread",
                                 TimeValue(Time(0)));
        s.wiretap.SetPrecoder(PrecoderHelper("Isotropic"));
        s.wiretap.SetPlannerAttribute("EveEstimationError", DoubleValue(0.2));
        s.wiretap.SetPlannerAttribute("RedundancyMargin", DoubleValue(1));
        s.AddLink(1, 1, 50);
        s.AddEve(s.alice, 1, 10);
        outages.at(i) = s.RunLink(2).secrecyOutage;
    }
    WIRETAP_EXPECT_GE(outages[0], 0.1, "");
    WIRETAP_EXPECT_NEAR(outages[1], outages[0], M_SQRT2 * ShareTolerance(outages[0], 2000), "");
}

WIRETAP_TEST(g_suite, Target, "the target outage is met under Eve's true distribution")
{
    for (const std::string kind :
         {"sight", "correlated", "subbands", "jammed", "loss", "keyed", "unkeyed", "noise"})
    {
        Scenario s(kind == "subbands" ? 20e6 : 1e5);
        s.wiretap.SetChannelAttribute("Subbands", UintegerValue(kind == "subbands" ? 4 : 1));
        s.wiretap.SetFadingModel("ns3::wiretap::RicianFadingModel",
                                 "KFactor",
                                 DoubleValue(kind == "sight" || kind == "noise" ? 5 : 0),
                                 "AntennaCorrelation",
                                 DoubleValue(kind == "correlated" ? 0.8 : 0));
        const bool isOwn = kind == "keyed" || kind == "unkeyed";
        if (kind == "loss")
        {
            RandomiseLoss(s);
        }
        if (kind == "noise")
        {
            s.wiretap.SetPrecoder(PrecoderHelper("ArtificialNoise"));
        }
        s.AddLink(isOwn || kind == "loss" ? 1 : 3, 1, kind == "subbands" ? 15 : 35);
        const auto eve = s.AddEve(s.alice, 1, 5, "Csi", STATISTICAL);
        if (isOwn)
        {
            s.wiretap.GetChannel()->SetFadingModel(
                s.alice,
                eve,
                kind == "keyed" ? Ptr<FadingModel>(CreateObject<KeyedFading>())
                                : Ptr<FadingModel>(CreateObject<UnkeyedFading>()));
        }
        if (kind == "jammed")
        {
            Jam(s, eve, 20, 2)->GetObject<Jammer>()->Protect(Scenario::GetDevice(s.bob));
        }
        const SecrecyMetrics total = s.RunLink(kind == "noise" || kind == "subbands" ? 1.5 : 4);
        WIRETAP_EXPECT_NEAR(total.secrecyOutage, 0.1, ShareTolerance(0.1, total.updates), kind);
        WIRETAP_EXPECT_EQ(s.wiretap.InstallMonitor()->GetReport().warnings.size(),
                          kind == "unkeyed" ? 1 : 0,
                          kind);
    }
}

WIRETAP_TEST(g_suite, Element, "the mean gain includes the antenna element's")
{
    Scenario s;
    WiretapHelper wiretap;
    wiretap.SetThreeGppScenario("RMa");
    const auto add = [&](const Vector& position) {
        const auto node = s.AddNode();
        node->GetObject<MobilityModel>()->SetPosition(position);
        return DynamicCast<WiretapNetDevice>(wiretap.Install(node).Get(0))->GetPhy();
    };
    std::vector<Ptr<Radio>> users(200);
    std::generate(users.begin(), users.end(), [&] { return add({1000, 0, 1.5}); });
    wiretap.SetPhyAttribute("AntennaArray",
                            PointerValue(CreateObjectWithAttributes<UniformPlanarArray>(
                                "AntennaElement",
                                PointerValue(CreateObject<ThreeGppAntennaModel>()))));
    const auto station = add({0, 0, 35});
    wiretap.AssignStreams({}, 0);
    const auto channel = wiretap.GetChannel();
    Mean fading;
    Mean ratio;
    for (const auto& user : users)
    {
        const Eigen::MatrixXcd matrix = channel->GetMatrices(*station, *user)[0];
        fading.Add(channel->GetFading(*station, *user, 0)[0].cwiseAbs2().mean());
        ratio.Add(matrix.cwiseAbs2().mean() / channel->GetMeanGain(*station, *user));
    }
    WIRETAP_EXPECT_GE(fading.Get(), 1 + fading.GetTolerance(), "the element has up to 8 dB");
    WIRETAP_EXPECT_NEAR(ratio.Get(), 1, ratio.GetTolerance(), "true power over mean gain");
}

WIRETAP_TEST(g_suite, OwnJammer, "a group removes the jamming of a member, even one out of range")
{
    for (const uint32_t group : {1, 2})
    {
        Scenario s;
        s.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
        s.AddLink(1, 1, 20);
        const auto eve = s.AddEve(s.alice, 1, 10, "Group", UintegerValue(1));
        s.wiretap.InstallEavesdroppers(Jam(s, eve, 10), "Group", UintegerValue(group));
        s.RunLink(0.01);
        const double rate = std::log2(1 + (group == 1 ? 10 : 10.0 / 11));
        WIRETAP_EXPECT_NEAR(s.updates.at(0).eveRate, rate, 1e-9, group);
        WIRETAP_EXPECT_NEAR(s.updates.at(0).redundancyRate, rate, 1e-9, group);
    }
}

WIRETAP_TEST(g_suite, MaxLoss, "a signal that MaxLossDb keeps from Bob does not jam Eve")
{
    for (const bool isShielded : {false, true})
    {
        // The loss is 127 dB less the SNR. Eve has Ie = 3.5 alone and 0.9 jammed, against Re = 2.
        Scenario s;
        s.spectrum->SetAttribute("MaxLossDb", DoubleValue(isShielded ? 130 : 200));
        s.wiretap.SetFadingModel(CreateObject<FixedFadingModel>(ONE));
        s.wiretap.SetPlannerAttribute("FixedRedundancyRate", DoubleValue(2));
        s.AddLink(1, 1, 20);
        const auto eve = s.AddEve(s.alice, 1, 10, "Csi", StringValue("None"));
        const auto node = s.AddNode();
        s.SetSnr(node, eve, 10);
        s.SetSnr(node, s.bob, -10);
        const auto density =
            Create<SpectrumValue>(Scenario::GetDevice(s.bob)->GetPhy()->GetRxSpectrumModel());
        *density = 0.1 / s.bandwidthHz;
        const auto generator = CreateObject<WaveformGenerator>();
        generator->SetDutyCycle(1);
        generator->SetMobility(node->GetObject<MobilityModel>());
        generator->SetChannel(s.spectrum);
        generator->SetTxPowerSpectralDensity(density);
        node->AggregateObject(generator);
        Simulator::ScheduleNow(&WaveformGenerator::Start, generator);
        WIRETAP_EXPECT_EQ(s.RunLink(0.02).secrecyOutage, isShielded ? 1 : 0, "");
    }
}

WIRETAP_TEST(g_suite, Streams, "AssignStreams fixes a loss model's line-of-sight conditions")
{
    std::array<std::vector<double>, 2> gains;
    for (auto& drawn : gains)
    {
        Scenario s;
        s.spectrum->AddPropagationLossModel(
            CreateObjectWithAttributes<ThreeGppUmiStreetCanyonPropagationLossModel>(
                "Frequency",
                DoubleValue(5.18e9)));
        s.alice = s.AddDevice(1);
        s.alice->GetObject<MobilityModel>()->SetPosition({0, 0, 10});
        s.wiretap.AssignStreams(s.devices, 0);
        for (int i = 0; i < 20; ++i)
        {
            const auto eve = s.AddEve(s.alice, 1, 0)->GetObject<Eavesdropper>();
            eve->GetMobility()->SetPosition({50, 1.0 * i, 1.5});
            drawn.push_back(
                s.wiretap.GetChannel()->GetMeanGain(*Scenario::GetDevice(s.alice)->GetPhy(), *eve));
        }
    }
    WIRETAP_EXPECT_EQ(gains[0] == gains[1], true, "");
}

/// @return the type of ns-3's WraparoundModel, or of a stand-in where there is none
TypeId
FindWraparound()
{
    const char* const name = "ns3::WraparoundModel";
    TypeId type;
    return TypeId::LookupByNameFailSafe(name, &type)
               ? type
               : TypeId(name).SetParent<Object>().AddConstructor<Object>();
}

const TypeId g_wraparound = FindWraparound();

WIRETAP_TEST(g_suite, Wraparound, "a channel that wraps around is refused")
{
    const auto run = [] {
        Scenario s;
        s.spectrum->AggregateObject(ObjectFactory(g_wraparound.GetName()).Create());
        s.AddLink(1, 1, 20);
        s.RunLink(0.01);
    };
    WIRETAP_EXPECT_CONTAINS(AbortOf(run), "use a channel without one");
}

} // namespace
} // namespace ns3::wiretap::test
