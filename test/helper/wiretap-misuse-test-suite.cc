// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/default-simulator-impl.h"
#include "ns3/pointer.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/uniform-planar-array.h"
#include "ns3/wiretap-rayleigh-fading-model.h"
#include "ns3/wiretap-trace-fading-model.h"

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-misuse");

/// @return the message with which a script ends
std::string
RunScript(const std::function<void(Scenario&)>& script, bool isIdeal = true)
{
    return AbortOf([&] {
        Scenario scenario(1e6, isIdeal);
        script(scenario);
    });
}

/// Expects that the statements after the message, which may use a Scenario s, abort with it.
#define EXPECT_ABORT(message, ...)                                                                 \
    WIRETAP_EXPECT_CONTAINS(RunScript([&](Scenario& s) { __VA_ARGS__; }), message)

WIRETAP_TEST(g_suite, Limits, "a size past a limit is named with the limit")
{
    EXPECT_ABORT("Node 0 has 257 antennas, which is past the limit; use 1 to 256",
                 s.AddDevice(257));
    EXPECT_ABORT("Node 1 has 0 antennas", s.AddEve(s.AddDevice(1), 0, 0));
    EXPECT_ABORT(
        "Node 0 has 272 antennas",
        s.wiretap.SetPhyAttribute("AntennaArray",
                                  StringValue("ns3::UniformPlanarArray[NumRows=16|NumColumns=17]"));
        s.AddDevice(1));
    EXPECT_ABORT("Subbands is 1025, which is past the limit; use 1 to 1024",
                 s.wiretap.SetChannelAttribute("Subbands", UintegerValue(1025));
                 s.AddDevice(1));
    WIRETAP_EXPECT_CONTAINS(RunScript(
                                [](Scenario& s) {
                                    s.wiretap.SetChannelAttribute("UpdatePeriod",
                                                                  TimeValue(MicroSeconds(50)));
                                    s.AddLink(1, 1, 20);
                                    s.Run(1);
                                },
                                false),
                            "leaves no time for data");
}

WIRETAP_TEST(g_suite, AtLimits, "the limits themselves work")
{
    for (const auto& [antennas, subbands] : {std::pair{256, 1}, {1, 1024}})
    {
        Scenario scenario;
        scenario.wiretap.SetChannelAttribute("Subbands", UintegerValue(subbands));
        scenario.wiretap.SetFadingModel(
            CreateObject<FixedFadingModel>(Eigen::MatrixXcd::Ones(1, antennas)));
        scenario.AddLink(antennas, 1, 10);
        WIRETAP_EXPECT_NEAR(scenario.RunLink(0.002).meanSecrecyRate,
                            std::log2(1 + 10.0 * antennas),
                            1e-9,
                            antennas);
    }
}

WIRETAP_TEST(g_suite, Mobility, "a missing mobility model ends the run at its start")
{
    const char* message = "Node 0 has no mobility model, so its path loss is unknown; install one";
    EXPECT_ABORT(message, s.wiretap.Install(CreateObject<Node>()); Simulator::Run());
    EXPECT_ABORT(message, s.wiretap.InstallEavesdroppers(CreateObject<Node>()); Simulator::Run());
}

WIRETAP_TEST(g_suite, Names, "an unknown name is given with the known ones")
{
    EXPECT_ABORT("No precoder is named Bfgs; use one of Aowf, ArtificialNoise, Gsvd",
                 s.wiretap.SetPrecoder(PrecoderHelper("Bfgs")));
    EXPECT_ABORT("ns3::Node is no ns3::wiretap::FadingModel",
                 s.wiretap.SetFadingModel("ns3::Node"));
    EXPECT_ABORT("No 3GPP scenario is named UMi; use RMa", s.wiretap.SetThreeGppScenario("UMi");
                 s.AddDevice(1));
}

WIRETAP_TEST(g_suite, Matrices, "a bad matrix or power is named")
{
    const Eigen::MatrixXcd one = Eigen::MatrixXcd::Ones(1, 1);
    EXPECT_ABORT("from node 0 to node 1 is 1 x 1, but the antennas need 3 x 2 (rx x tx)",
                 s.AddLink(2, 3, 20);
                 s.Fix(s.alice, s.bob, one);
                 s.RunLink(1));
    EXPECT_ABORT("holds a NaN or an infinity", s.AddLink(1, 1, 20);
                 s.Fix(s.alice, s.bob, one * NAN));
    EXPECT_ABORT("-2", s.wiretap.SetIdeal(); PrecoderHelper().Solve(one, one, -2));
    EXPECT_ABORT("three holds 3 matrices, which is no multiple of 2 subbands",
                 s.wiretap.SetChannelAttribute("Subbands", UintegerValue(2));
                 s.wiretap.SetFadingModel(
                     CreateObject<TraceFadingModel>("three", MatrixStack{3, 1, 1, {1, 2, 3}}));
                 s.AddLink(1, 1, 20);
                 s.RunLink(1));
    EXPECT_ABORT("no-such.npy",
                 s.wiretap.SetFadingModel(CreateObject<TraceFadingModel>("no-such.npy")));
    EXPECT_ABORT("has a negative eigenvalue",
                 CreateObject<RayleighFadingModel>()->SetAntennaCorrelation(
                     s.AddNode(),
                     Eigen::MatrixXcd{{1, 2}, {2, 1}}));
}

/// Spends twice its budget.
class GreedyPrecoder : public Precoder
{
    Solution DoPrecode(const PrecoderInput& input) override
    {
        Solution solution;
        solution.signal = {
            {Eigen::MatrixXcd::Ones(1, 1), Eigen::VectorXd::Constant(1, 2 * input.problem.power)}};
        return solution;
    }
};

WIRETAP_TEST(g_suite, Greed, "a precoder cannot exceed the power")
{
    EXPECT_ABORT(
        "with a power of 0.2 for a budget of 0.1",
        s.wiretap.SetPlannerAttribute("Precoder", PointerValue(CreateObject<GreedyPrecoder>()));
        s.AddLink(1, 1, 20);
        s.RunLink(1));
}

WIRETAP_TEST(g_suite, Order, "a setting that would be ignored is refused")
{
    EXPECT_ABORT("Subbands comes too late", s.AddDevice(1);
                 s.wiretap.SetChannelAttribute("Subbands", UintegerValue(2)));
    EXPECT_ABORT("already has a device on this channel", s.wiretap.Install(s.AddDevice(1)));
    EXPECT_ABORT("use WiretapHelper::MarkUntrusted", s.wiretap.InstallEavesdroppers(s.AddDevice(1));
                 s.Run(1));
    EXPECT_ABORT("has no device on this channel", s.wiretap.MarkUntrusted(s.AddNode()));
    EXPECT_ABORT("would miss new devices", s.AddDevice(1); s.Run(1); s.AddDevice(1));
    EXPECT_ABORT(
        "shares its AntennaArray",
        s.wiretap.SetPhyAttribute("AntennaArray", PointerValue(CreateObject<UniformPlanarArray>()));
        s.AddLink(1, 1, 0));
    EXPECT_ABORT("too few for nulls at 2 protected ones; give it at least 3", s.AddLink(1, 2, 0);
                 s.wiretap.InstallJammers(s.AddNode(), "Antennas", UintegerValue(2))[0]->Protect(
                     s.devices.Get(1)));
    EXPECT_ABORT("has a phased-array loss model",
                 s.spectrum->AddPhasedArraySpectrumPropagationLossModel(
                     CreateObject<ThreeGppSpectrumPropagationLossModel>());
                 s.AddLink(1, 1, 0);
                 s.RunLink(1));
}

WIRETAP_TEST(g_suite, SecondHelper, "a radio on a channel of its own is refused, with the remedy")
{
    const char* remedy =
        "without a link, which a second or a copied WiretapHelper made; install all";
    EXPECT_ABORT(remedy, s.AddLink(1, 1, 20); WiretapHelper().InstallEavesdroppers(s.AddNode());
                 s.Run(1));
    EXPECT_ABORT(remedy, s.AddLink(1, 1, 20); WiretapHelper().InstallJammers(s.AddNode());
                 s.Run(1));
    EXPECT_ABORT(remedy, WiretapHelper first; WiretapHelper copy = first;
                 first.Install(s.AddNode());
                 copy.Install(s.AddNode());
                 Simulator::Run());
    EXPECT_ABORT(remedy, s.AddLink(1, 1, 20); s.Run(1);
                 WiretapHelper().InstallEavesdroppers(s.AddNode());
                 s.Run(1));

    Scenario scenario;
    scenario.AddLink(1, 1, 20);
    WiretapHelper second;
    second.SetSpectrumChannel(scenario.wiretap.GetChannel()->GetSpectrumChannel());
    const auto eve = scenario.AddNode();
    second.InstallEavesdroppers(eve, "Csi", StringValue("None"));
    scenario.SetSnr(scenario.alice, eve, 60);
    WIRETAP_EXPECT_EQ(scenario.RunLink(0.01).secrecyOutage, 1, "the remedy works");
}

/// Stands in for MPI's simulator, which the tests cannot start.
class DistributedSimulator : public DefaultSimulatorImpl
{
  public:
    static TypeId GetTypeId()
    {
        TypeId tid;
        return TypeId::LookupByNameFailSafe("ns3::DistributedSimulatorImpl", &tid)
                   ? tid
                   : TypeId("ns3::DistributedSimulatorImpl").SetParent<DefaultSimulatorImpl>();
    }
};

WIRETAP_TEST(g_suite, Monitor, "a monitor that could not do as it is told refuses")
{
    WIRETAP_EXPECT_CONTAINS(AbortOf([] {
                                Simulator::Destroy();
                                Simulator::SetImplementation(CreateObject<DistributedSimulator>());
                                WiretapHelper().InstallMonitor();
                            }),
                            "cannot follow packets into the other processes");
    EXPECT_ABORT("set its StartTime before Simulator::Run()", s.Run(1);
                 s.wiretap.InstallMonitor()->SetAttribute("StartTime", TimeValue(Seconds(0.5))));
    EXPECT_ABORT("StopTime of +0.5s is not after its StartTime, or has passed", s.Run(1);
                 s.wiretap.InstallMonitor()->SetAttribute("StopTime", TimeValue(Seconds(0.5))));
    EXPECT_ABORT("mark only other kinds of device as safe", s.AddDevice(1);
                 WiretapHelper::MarkSafe(s.devices));
}

WIRETAP_TEST(g_suite,
             Outputs,
             "an unwritable output is refused at once, and a full disk is reported")
{
    EXPECT_ABORT("/no/such/folder.csv",
                 s.wiretap.InstallMonitor()->EnableSampleCsv("/no/such/folder.csv"));
    EXPECT_ABORT("/no/such/run.bob.npy", s.AddLink(1, 1, 0);
                 s.wiretap.EnableRecording("/no/such/run", s.devices.Get(0), s.devices.Get(1)));
    EXPECT_ABORT("/no/such/run-0-0.pcap", s.AddLink(1, 1, 0);
                 s.wiretap.EnablePcap("/no/such/run", s.devices));
#ifdef __linux__
    const char* full = "No space left on device";
    EXPECT_ABORT(full, s.AddLink(1, 1, 20); s.wiretap.EnableUpdateCsv("/dev/full", s.devices);
                 s.RunLink(0.01));
    EXPECT_ABORT(full, s.AddLink(1, 1, 20); s.wiretap.InstallMonitor()->EnableTotalCsv("/dev/full");
                 s.RunLink(0.01));
    EXPECT_ABORT("/dev/full", s.AddLink(1, 1, 20);
                 s.wiretap.EnablePcap("/dev/full", s.devices.Get(0), false, true);
                 s.RunLink(0.01));

#endif
}

} // namespace
} // namespace ns3::wiretap::test
