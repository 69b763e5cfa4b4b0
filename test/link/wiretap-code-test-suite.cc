// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/packet-sink.h"
#include "ns3/pointer.h"
#include "ns3/wiretap-coder.h"
#include "ns3/wiretap-outage.h"

namespace ns3::wiretap::test
{
namespace
{

using namespace std::complex_literals;

Suite g_suite("wiretap-code");

/// @return a channel between single antennas, with these power gains in its subbands
SubbandMatrices
MakeChannel(const std::vector<double>& gains)
{
    SubbandMatrices channel;
    for (const double gain : gains)
    {
        channel.push_back(Eigen::MatrixXcd::Constant(1, 1, std::sqrt(gain)));
    }
    return channel;
}

/// @return the asymptotic rates of unit power in each subband
Rates
ChooseRates(const PrecoderInput& known, const RateRules& rules)
{
    Solution beams;
    beams.signal.assign(known.problem.bob.size(),
                        {Eigen::MatrixXcd::Ones(1, 1), Eigen::VectorXd::Ones(1)});
    Coder coder(std::make_shared<Solution>(beams),
                CreateObject<Code>(),
                Modulation::GAUSSIAN,
                rules);
    KeyedRandom random({1});
    coder.ExpectBob(known.problem.bob);
    coder.ExpectEves(known, random);
    return coder.GetRates(100);
}

/// Builds a 2 x 2 x 2 link that never changes, at 10 dB unless another SNR is given.
void
AddConstantLink(Scenario& scenario, int eves = 1, double snrDb = 10)
{
    scenario.AddLink(2, 2, snrDb);
    scenario.Fix(scenario.alice, scenario.bob, Eigen::MatrixXcd{{1, 0.5i}, {0.2, 1.5}});
    for (int i = 0; i < eves; ++i)
    {
        scenario.Fix(scenario.alice,
                     scenario.AddEve(scenario.alice, 2, snrDb),
                     Eigen::MatrixXcd{{0.6, 0.3}, {-0.2i, 0.4}});
    }
}

/// Sends Q = 5 I on that link, under the finite-length code.
void
UseFiniteLength(Scenario& scenario, double error, double leak)
{
    scenario.wiretap.SetPrecoder(PrecoderHelper("Isotropic"));
    ObjectFactory code("ns3::wiretap::FiniteLengthCode");
    code.Set("ErrorProbability", DoubleValue(error), "LeakProbability", DoubleValue(leak));
    scenario.wiretap.SetPlannerAttribute("Code", PointerValue(code.Create()));
}

/// @return where alice's confidential frames will be kept
std::shared_ptr<std::vector<Frame>>
KeepFrames(Scenario& scenario)
{
    auto frames = std::make_shared<std::vector<Frame>>();
    Listen<const Frame&>(Scenario::GetDevice(scenario.alice)->GetPhy(),
                         "FrameSent",
                         [frames](const Frame& frame) {
                             if (frame.kind == FrameKind::CONFIDENTIAL)
                             {
                                 frames->push_back(frame);
                             }
                         });
    return frames;
}

WIRETAP_TEST(g_suite, Codeword, "Rb is Shannon's rate over the subbands, less the margin")
{
    PrecoderInput known{{MakeChannel({150, 630}), {MakeChannel({3, 3})}}, {}};
    RateRules rules;
    rules.rateMarginDb = 10;
    const Rates rates = ChooseRates(known, rules);
    WIRETAP_EXPECT_NEAR(rates.codeword, (std::log2(16) + std::log2(64)) / 2, 1e-12, "");
    WIRETAP_EXPECT_NEAR(rates.redundancy, 2, 1e-12, "");
    WIRETAP_EXPECT_NEAR(rates.data, 3, 1e-12, "");
    known.problem.eves = {MakeChannel({31, 31})};
    WIRETAP_EXPECT_EQ(ChooseRates(known, rules).data, 0, "Re = Rb");
}

WIRETAP_TEST(g_suite, Public, "a public frame has Shannon's rate at 6 dB less, and no redundancy")
{
    Scenario scenario;
    scenario.wiretap.SetClassifier(Classifier([](Ptr<const Packet>, uint16_t) { return false; }));
    UseFiniteLength(scenario, 1e-3, 1e-3);
    scenario.AddLink(1, 1, 20);
    scenario.Fix(scenario.alice, scenario.bob, Eigen::MatrixXcd::Ones(1, 1));
    Frame last;
    Listen<const Frame&>(Scenario::GetDevice(scenario.alice)->GetPhy(),
                         "FrameSent",
                         [&](const Frame& frame) { last = frame; });
    scenario.RunLink(0.01);
    WIRETAP_EXPECT_NEAR(last.codewordRate, std::log2(1 + std::pow(10, 1.4)), 1e-6, "");
    WIRETAP_EXPECT_EQ(last.redundancyRate, 0, "");
}

WIRETAP_TEST(g_suite, Fixed, "a fixed Rs gives the rest to Re, or silences the link")
{
    PrecoderInput known{{MakeChannel({31, 31}), {MakeChannel({3, 3})}}, {}};
    RateRules rules;
    rules.fixedSecrecyRate = 1;
    const Rates rates = ChooseRates(known, rules);
    WIRETAP_EXPECT_EQ(rates.data, 1, "");
    WIRETAP_EXPECT_NEAR(rates.redundancy, 4, 1e-12, "");
    known.problem.eves = {MakeChannel({16, 16})};
    WIRETAP_EXPECT_EQ(ChooseRates(known, rules).data, 0, "");
}

WIRETAP_TEST(g_suite, Redundancy, "Re covers the worst eavesdropper, the margin and the floor")
{
    PrecoderInput known;
    known.problem.bob = MakeChannel({1000, 1000});
    RateRules rules;
    const auto choose = [&] { return ChooseRates(known, rules).redundancy; };
    WIRETAP_EXPECT_EQ(choose(), 0, "nobody is known");

    known.problem.eves = {MakeChannel({1, 7}), MakeChannel({3, 15}), MakeChannel({1, 1})};
    WIRETAP_EXPECT_NEAR(choose(), 3, 1e-12, "");

    // A Rayleigh gain of mean g exceeds g ln(1 / p) with probability p. One subband needs no
    // samples.
    known.problem = {MakeChannel({1000}), {MakeChannel({7})}};
    known.eveMeanGains = {Eigen::VectorXd::Constant(1, 10)};
    known.targetOutage = 0.05;
    const double quantile = std::log2(1 + 10 * std::log(20));
    WIRETAP_EXPECT_NEAR(choose(), quantile, 1e-6, "");

    rules.redundancyMargin = 0.5;
    WIRETAP_EXPECT_NEAR(choose(), quantile + 0.5, 1e-6, "");
    rules.fixedRedundancyRate = 7;
    WIRETAP_EXPECT_EQ(choose(), 7, "");
}

WIRETAP_TEST(g_suite, Outcome, "Bob decodes from Rb on, and Eve learns what she gets beyond Re")
{
    Frame frame;
    frame.codewordRate = 6;
    frame.redundancyRate = 2;
    const auto code = CreateObject<Code>();
    WIRETAP_EXPECT_EQ(code->IsDecoded(frame, 6 - 1e-12), true, "rounding");
    WIRETAP_EXPECT_EQ(code->IsDecoded(frame, 6 - 1e-6), false, "");
    WIRETAP_EXPECT_EQ(code->GetLeakedShare(frame, 1), 0, "");
    WIRETAP_EXPECT_EQ(code->GetLeakedShare(frame, 2 + 1e-12), 0, "rounding");
    WIRETAP_EXPECT_NEAR(code->GetLeakedShare(frame, 2 + 4e-6), 1e-6, 1e-12, "");
    WIRETAP_EXPECT_EQ(code->GetLeakedShare(frame, 3), 0.25, "");
    WIRETAP_EXPECT_EQ(code->GetLeakedShare(frame, 9), 1, "");
}

// Yang, Schaefer and Poor (2019), with Cb = 6.232661, Vb = 4.075255, Ce = 2.531069, Ve = 3.165770.
WIRETAP_TEST(g_suite, FiniteRates, "a frame backs off for its length, and long ones hardly do")
{
    for (const auto& [uses, codeword, redundancy] :
         {std::array{1e2, 5.6088, 3.0809}, {1e3, 6.0354, 2.7049}, {1e4, 6.1703, 2.5861}})
    {
        Scenario scenario(uses * 1e3);
        UseFiniteLength(scenario, 1e-3, 1e-3);
        AddConstantLink(scenario);
        const auto frames = KeepFrames(scenario);
        const SecrecyMetrics total = scenario.RunLink(0.3);
        WIRETAP_EXPECT_NEAR(frames->back().channelUses, uses, uses / 200, "whole bytes");
        WIRETAP_EXPECT_NEAR(frames->back().codewordRate, codeword, 1.5e-3, uses);
        WIRETAP_EXPECT_NEAR(frames->back().redundancyRate, redundancy, 1.5e-3, uses);
        WIRETAP_EXPECT_NEAR(scenario.updates.back().codewordRate, codeword, 1e-4, uses);
        WIRETAP_EXPECT_NEAR(scenario.updates.back().redundancyRate, redundancy, 1e-4, uses);
        WIRETAP_EXPECT_NEAR(total.secretFrameThroughputBps / scenario.bandwidthHz,
                            codeword - redundancy,
                            0.03 * (codeword - redundancy),
                            uses);
    }
}

WIRETAP_TEST(g_suite, SmallTarget, "a target outage of 0.001 is met from 2,000 draws")
{
    // Two equal streams give one antenna a Gamma(2) SNR, which exceeds x with chance (1 + x) / e^x.
    Solution beams;
    beams.signal = {{Eigen::MatrixXcd::Identity(2, 2), Eigen::VectorXd::Ones(2)}};
    PrecoderInput known;
    known.eveMeanGains = {Eigen::VectorXd::Ones(1)};
    known.targetOutage = 0.001;
    KeyedRandom random({1});
    Mean outage;
    Mean rate;
    for (int plan = 0; plan < 400; ++plan)
    {
        const double redundancy = FindRedundancy(beams, known, random);
        const double snr = std::exp2(redundancy) - 1;
        outage.Add((1 + snr) * std::exp(-snr));
        rate.Add(redundancy);
    }
    WIRETAP_EXPECT_NEAR(outage.Get(), 0.001, outage.GetTolerance(), "");
    WIRETAP_EXPECT_LE(rate.Get(), std::log2(1 + 9.2334) + 0.05 + rate.GetTolerance(), "");
    WIRETAP_EXPECT_LE(CountDraws(0.001), 2000, "");
}

WIRETAP_TEST(g_suite, SharedSamples, "a sender's links share the sampling error of their Re")
{
    // Otherwise a scheduler would pick the link whose Re is too low.
    Scenario s;
    s.wiretap.SetPrecoder(PrecoderHelper("WaterFilling"));
    s.AddLink(3, 2, 70); // So strong that both streams get half of the power
    const auto carol = s.AddDevice(2);
    s.SetSnr(s.alice, carol, 70);
    s.AddEve(s.alice, 1, 10, "Csi", StringValue("Statistical"));
    s.wiretap.Watch(s.devices.Get(0), s.devices.Get(1));
    s.wiretap.Watch(s.devices.Get(0), s.devices.Get(2));
    s.Run(0.0095);
    WIRETAP_EXPECT_EQ(s.updates.size(), 20, "");
    for (size_t i = 0; i + 1 < s.updates.size(); i += 2)
    {
        WIRETAP_EXPECT_NEAR(s.updates[i].redundancyRate, s.updates[i + 1].redundancyRate, 1e-4, i);
    }
}

WIRETAP_TEST(g_suite, FiniteOutages, "both outages meet their targets, against several Eves too")
{
    for (const auto& [uses, eves, subbands] :
         {std::array{100, 1, 1}, {1000, 3, 1}, {1000, 1, 4}, {10000, 1, 1}})
    {
        Scenario scenario(uses * 1e3);
        scenario.wiretap.SetChannelAttribute("Subbands", UintegerValue(subbands));
        UseFiniteLength(scenario, 0.1, 0.2);
        AddConstantLink(scenario, eves);
        const SecrecyMetrics total = scenario.RunLink(uses > 1000 ? 1.5 : 5);
        WIRETAP_EXPECT_NEAR(total.connectionOutage, 0.1, ShareTolerance(0.1, total.frames), uses);
        WIRETAP_EXPECT_NEAR(total.secrecyOutage, 0.2, ShareTolerance(0.2, total.frames), uses);
    }
}

WIRETAP_TEST(g_suite, ShortPacket, "a short packet gets the shortest frame that carries it")
{
    Scenario scenario(1e6, false);
    scenario.wiretap.SetPlannerAttribute("RateMarginDb", DoubleValue(0));
    scenario.wiretap.SetMacAttribute("FragmentOverheadBytes", UintegerValue(0));
    UseFiniteLength(scenario, 1e-3, 1e-3);
    AddConstantLink(scenario);
    const auto frames = KeepFrames(scenario);
    scenario.SendUdp(scenario.alice, scenario.bob, 8e3, 12, 0, 0.02);
    scenario.Run(0.03);

    // n C − √n B = bits is a quadratic in √n.
    const double bits = 8.0 * frames->at(0).fragments.at(0).bytes;
    const double capacity = 6.232661 - 2.531069;
    const double backOff = 3.090232 * (std::sqrt(4.075255) + std::sqrt(3.165770));
    const double root =
        (backOff + std::sqrt(backOff * backOff + 4 * capacity * bits)) / capacity / 2;
    WIRETAP_EXPECT_GE(bits, 8 * 40, "the whole packet");
    WIRETAP_EXPECT_NEAR(frames->at(0).channelUses, root * root, 0.05, "");
}

WIRETAP_TEST(g_suite, Alphabet, "an alphabet's link has the rate of parallel streams, and no leak")
{
    for (const auto& [name, snrDb, rate] :
         {std::tuple{"Qpsk", 0, 1.25186}, {"Qpsk", 20, 2.09527}, {"Qam16", 20, 3.49125}})
    {
        Scenario scenario;
        scenario.wiretap.SetPlannerAttribute("Modulation", StringValue(name));
        AddConstantLink(scenario, 1, snrDb);
        const SecrecyMetrics total = scenario.RunLink(0.1);
        WIRETAP_EXPECT_NEAR(total.meanSecrecyRate, rate, 1e-5, name);
        WIRETAP_EXPECT_NEAR(total.secretFrameThroughputBps, 1e6 * rate, 2e4 * rate, name);
        WIRETAP_EXPECT_EQ(total.leakedBits + total.connectionOutage, 0, name);
    }
}

WIRETAP_TEST(g_suite, Saturation, "a Gaussian design at high power hands Eve a whole alphabet")
{
    Scenario scenario;
    scenario.wiretap.SetPlannerAttribute("Modulation", StringValue("Qpsk"));
    scenario.wiretap.SetPrecoder(PrecoderHelper("RotationBfgs"));
    AddConstantLink(scenario, 1, 40);
    WIRETAP_EXPECT_EQ(scenario.RunLink(0.01).goodputBps, 0, "");
    WIRETAP_EXPECT_NEAR(scenario.updates.back().eveRate,
                        2 * scenario.updates.back().rank,
                        1e-6,
                        "");
}

WIRETAP_TEST(g_suite, FixedCodeword, "fixed rates give the two outages of Rayleigh fading")
{
    Scenario scenario(1e5);
    scenario.wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(3));
    scenario.wiretap.SetPlannerAttribute("FixedSecrecyRate", DoubleValue(2));
    scenario.AddLink(1, 1, 13);
    scenario.AddEve(scenario.alice, 1, 0, "Csi", StringValue("None"));
    const SecrecyMetrics total = scenario.RunLink(5);
    const double lost = -std::expm1(-7 / std::pow(10, 1.3));
    WIRETAP_EXPECT_NEAR(total.connectionOutage, lost, ShareTolerance(lost, total.updates), "");
    WIRETAP_EXPECT_NEAR(total.secrecyOutage, 1 / M_E, ShareTolerance(1 / M_E, total.updates), "");
    WIRETAP_EXPECT_EQ(total.sendingShare, 1, "");
}

WIRETAP_TEST(g_suite, FixedAndKnown, "under a fixed Rb only Eve's channel silences the link")
{
    Scenario scenario(1e5);
    scenario.wiretap.SetPlannerAttribute("FixedCodewordRate", DoubleValue(4));
    scenario.wiretap.SetPlannerAttribute("FixedSecrecyRate", DoubleValue(1));
    scenario.AddLink(1, 1, 0);
    scenario.AddEve(scenario.alice, 1, 10);
    const SecrecyMetrics total = scenario.RunLink(2);
    const double share = -std::expm1(-0.7);
    WIRETAP_EXPECT_NEAR(total.sendingShare, share, ShareTolerance(share, total.updates), "");
    WIRETAP_EXPECT_EQ(total.leakedBits, 0, "");
}

/// A user's code, which is one bit short of Bob and lets a quarter of each frame leak.
class PoorCode : public Code
{
  public:
    double GetCodewordRate(const InformationDensity& bob, double /* uses */) const override
    {
        return bob.mean - 1;
    }

    double GetLeakedShare(const Frame& /* frame */, double /* information */) const override
    {
        return share;
    }

    double share{0.25};
};

WIRETAP_TEST(g_suite, Own, "a user's code sets the rates and the leaks")
{
    Scenario scenario;
    scenario.wiretap.SetPrecoder(PrecoderHelper("Isotropic"));
    scenario.wiretap.SetPlannerAttribute("Code", PointerValue(CreateObject<PoorCode>()));
    AddConstantLink(scenario);
    const SecrecyMetrics total = scenario.RunLink(1);
    WIRETAP_EXPECT_NEAR(scenario.updates.back().codewordRate, 5.232661, 1e-5, "");
    WIRETAP_EXPECT_EQ(total.secrecyOutage, 1, "");
    WIRETAP_EXPECT_NEAR(total.leakedBits / 1e6, 0.25 * (5.232661 - 2.531069), 0.005, "");
}

WIRETAP_TEST(g_suite, Refusals, "what cannot be judged safely is refused")
{
    const auto refuse = [](const std::function<void(Scenario&)>& configure) {
        return AbortOf([&] {
            Scenario scenario;
            configure(scenario);
            AddConstantLink(scenario);
            scenario.RunLink(0.01);
        });
    };
    WIRETAP_EXPECT_CONTAINS(refuse([](Scenario& scenario) {
                                UseFiniteLength(scenario, 0.1, 0.1);
                                scenario.wiretap.SetPlannerAttribute("Modulation",
                                                                     StringValue("Qpsk"));
                            }),
                            "an alphabet has no safe bound");
    WIRETAP_EXPECT_CONTAINS(refuse([](Scenario& scenario) {
                                const auto code = CreateObject<PoorCode>();
                                code->share = std::nan("");
                                scenario.wiretap.SetPlannerAttribute("Code", PointerValue(code));
                            }),
                            "from 0 to 1");
}

} // namespace
} // namespace ns3::wiretap::test
