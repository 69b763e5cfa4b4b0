// SPDX-License-Identifier: GPL-2.0-or-later

// Alice saturates a link to Bob with UDP, against eavesdroppers at a given SNR.

#include "shared/wiretap-program.h"
#include "shared/wiretap-saturate.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/propagation-module.h"
#include "ns3/spectrum-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

struct Options
{
    uint32_t txAntennas{4};
    uint32_t rxAntennas{4};
    uint32_t eveAntennas{2};
    uint32_t eavesdroppers{1};
    bool colluding{false};
    double bobSnrDb{20};
    double eveSnrDb{20};
    std::string precoder{"RotationBfgs"};
    Time duration{Seconds(2)};
    Time updatePeriod{MilliSeconds(1)};
    uint32_t subbands{1};
    std::string fading{"Rayleigh"};
    std::optional<double> dopplerHz;
    double kFactor{10};
    double eveAngleDeg{30};
    std::string bobTrace;
    std::string eveTrace;
    bool ideal{false};
    std::string eveCsi{"Perfect"};
    double secrecyRate{0};
    double redundancyRate{0};
    double targetOutage{0.1};
    double signalShare{0};
    double bobEstimationError{0};
    double eveEstimationError{0};
    Time bobFeedbackDelay;
    Time eveFeedbackDelay;
    Time precoderPeriod;
    double bobMarginDb{0};
    double redundancyMargin{0};
    std::string csv;
    std::string record;
    std::string pcap;
    std::string ascii;
};

void
AddOptions(Program& program, Options& o)
{
    const Program::Range antennas{1, MAX_ANTENNAS};
    const Program::Range rate{0, 1e6};
    program.Add("txAntennas", "Alice's antennas", o.txAntennas, antennas);
    program.Add("rxAntennas", "Bob's antennas", o.rxAntennas, antennas);
    program.Add("eveAntennas", "Each eavesdropper's antennas", o.eveAntennas, antennas);
    program.Add("eavesdroppers", "How many eavesdroppers", o.eavesdroppers, {0, 1000});
    program.Add("colluding", "Whether they pool their antennas", o.colluding);
    program.Add("bobSnrDb", "Mean SNR at each of Bob's antennas", o.bobSnrDb, {-200, 200});
    program.Add("eveSnrDb", "Mean SNR at each eavesdropper's antenna", o.eveSnrDb, {-200, 200});
    program.Add("precoder", "What chooses the covariance", o.precoder, PrecoderHelper::GetNames());
    program.Add("duration", "Simulated time", o.duration);
    program.Add("updatePeriod", "Time between channel updates", o.updatePeriod);
    program.Add("subbands", "Subbands, each with a matrix", o.subbands, {1, MAX_SUBBANDS});
    program.Add("fading", "The fading model", o.fading, {"Rayleigh", "Rician"});
    program.Add("dopplerHz", "Correlates the fading in time; 0 freezes it", o.dopplerHz, {0, 1e9});
    program.Add("kFactor", "Rician K factor, not in dB", o.kFactor, {0, 1e12});
    program.Add("eveAngleDeg",
                "Rician angle from Bob to Eve, and on to the next",
                o.eveAngleDeg,
                {-360, 360});
    program.Add("bobTrace", "File of Bob's matrices to replay", o.bobTrace);
    program.Add("eveTrace", "The same for each eavesdropper, separated by commas", o.eveTrace);
    program.Add("ideal", "No margin, contention, preamble or acknowledgement time", o.ideal);
    program.Add("eveCsi", "What Alice knows of Eve", o.eveCsi, {"Perfect", "Statistical", "None"});
    program.Add("secrecyRate", "A fixed Rs in bit/s/Hz, or 0", o.secrecyRate, rate);
    program.Add("redundancyRate", "The least Re in bit/s/Hz", o.redundancyRate, rate);
    program.Add("targetOutage", "Secrecy outage under Statistical", o.targetOutage, {1e-5, 0.99});
    program.Add("signalShare",
                "Power on data under ArtificialNoise; 0 chooses",
                o.signalShare,
                {0, 1});
    program.Add("bobEstimationError",
                "Share of error in Bob's estimate",
                o.bobEstimationError,
                {0, 1});
    program.Add("eveEstimationError",
                "Share of error in Eve's estimate",
                o.eveEstimationError,
                {0, 1});
    program.Add("bobFeedbackDelay", "Age of the knowledge of Bob", o.bobFeedbackDelay);
    program.Add("eveFeedbackDelay", "Age of the knowledge of Eve", o.eveFeedbackDelay);
    program.Add("precoderPeriod", "How long a plan is kept; 0 is one update", o.precoderPeriod);
    program.Add("bobMarginDb", "Plan for a Bob who is this much weaker", o.bobMarginDb, {0, 100});
    program.Add("redundancyMargin", "Added to Re, in bit/s/Hz", o.redundancyMargin, rate);
    program.AddPrefix("csv",
                      "Write PREFIX-updates.csv, -events.csv, -samples.csv, -total.csv",
                      o.csv);
    program.AddPrefix("record", "Write channels and covariances to PREFIX.NAME.npy", o.record);
    program.AddPrefix("pcap", "Write PREFIX-NODE-DEVICE.pcap", o.pcap);
    program.AddPrefix("ascii", "Write PREFIX-NODE-DEVICE.tr", o.ascii);
}

/// Refuses options that would otherwise be ignored.
void
CheckOptions(const Program& program, const Options& o)
{
    const bool isAllReplayed = !o.bobTrace.empty() && (!o.eveTrace.empty() || o.eavesdroppers == 0);
    program.Require("fading", !isAllReplayed, "a listener who has no trace");
    program.Require("dopplerHz", !isAllReplayed, "a listener who has no trace");
    program.Require("kFactor", o.fading == "Rician", "--fading=Rician");
    program.Require("eveAngleDeg", o.fading == "Rician", "--fading=Rician");
    program.Require("targetOutage", o.eveCsi == "Statistical", "--eveCsi=Statistical");
    program.Require("signalShare", o.precoder == "ArtificialNoise", "--precoder=ArtificialNoise");
    program.Require("eveEstimationError", o.eveCsi == "Perfect", "--eveCsi=Perfect");
    program.Require("eveFeedbackDelay", o.eveCsi == "Perfect", "--eveCsi=Perfect");
    if (o.eveCsi == "None" && o.secrecyRate == 0 && o.redundancyRate == 0 &&
        o.redundancyMargin == 0)
    {
        program.Refuse(
            "--eveCsi=None leaves Alice no way to pick Re; give --secrecyRate or --redundancyRate");
    }
    program.Forbid("Radio::Antennas", "--txAntennas, --rxAntennas and --eveAntennas");
    if (o.ideal)
    {
        program.Forbid("Planner::RateMarginDb", "--ideal");
        program.Forbid("Planner::MarginStepDb", "--ideal");
    }
    if (o.updatePeriod < MicroSeconds(1))
    {
        program.Refuse("--updatePeriod is below the limit; give at least 1us");
    }
}

/// Takes a size from a file, unless an option has given another.
void
AdoptSize(const Program& program,
          const std::string& option,
          uint32_t& value,
          size_t size,
          const std::string& file)
{
    if (program.IsChanged(option) && value != size)
    {
        program.Refuse("--" + option + "=" + std::to_string(value) + " does not match the " +
                       std::to_string(size) + " of " + file + "; leave the option out");
    }
    value = static_cast<uint32_t>(size);
}

/// One listener's replayed fading.
struct Trace
{
    Ptr<FadingModel> model; ///< Null if it has no file
    uint32_t antennas;      ///< The listener's
};

/// @return Bob's trace and each eavesdropper's, after setting the sizes in the options to theirs
std::vector<Trace>
ReadTraces(const Program& program, Options& o)
{
    std::vector<std::string> files = program.SplitPaths(o.eveTrace);
    if (!files.empty())
    {
        AdoptSize(program, "eavesdroppers", o.eavesdroppers, files.size(), "--eveTrace");
    }
    files.insert(files.begin(), o.bobTrace);

    std::vector<Trace> traces(1 + o.eavesdroppers, {nullptr, o.eveAntennas});
    traces[0].antennas = o.rxAntennas;
    std::string first;
    for (size_t i = 0; i < files.size(); ++i)
    {
        if (files[i].empty())
        {
            continue;
        }
        MatrixStack stack = ReadMatrices(files[i]);
        if (!first.empty() && stack.columns != o.txAntennas)
        {
            program.Refuse(files[i] + " has " + std::to_string(stack.columns) + " columns, but " +
                           first + " has " + std::to_string(o.txAntennas) +
                           "; give both one for each of Alice's antennas");
        }
        first = files[i];
        AdoptSize(program, "txAntennas", o.txAntennas, stack.columns, files[i]);
        AdoptSize(program,
                  i == 0 ? "rxAntennas" : "eveAntennas",
                  traces[i].antennas,
                  stack.rows,
                  files[i]);
        traces[i].model = CreateObject<TraceFadingModel>(files[i], std::move(stack));
    }
    return traces;
}

/// Makes each option that was given the default of its attribute. The others leave it alone.
void
SetDefaults(const Program& program, const Options& o)
{
    const auto set = [&program](const auto&... arguments) { program.SetDefault(arguments...); };
    set("updatePeriod", "WiretapChannel::UpdatePeriod", TimeValue(o.updatePeriod));
    set("subbands", "WiretapChannel::Subbands", UintegerValue(o.subbands));
    set("dopplerHz", "RayleighFadingModel::DopplerHz", DoubleValue(o.dopplerHz.value_or(-1)));
    set("kFactor", "RicianFadingModel::KFactor", DoubleValue(o.kFactor));
    set("signalShare", "ArtificialNoisePrecoder::SignalShare", DoubleValue(o.signalShare));
    // These two create their objects at once, so they come after those objects' attributes.
    set("fading",
        "WiretapChannel::FadingModel",
        StringValue("ns3::wiretap::" + o.fading + "FadingModel"));
    set("precoder", "Planner::Precoder", StringValue("ns3::wiretap::" + o.precoder + "Precoder"));
    set("eveCsi", "Eavesdropper::Csi", StringValue(o.eveCsi));
    set("colluding", "Eavesdropper::Group", UintegerValue(o.colluding ? 1 : 0));
    set("secrecyRate", "Planner::FixedSecrecyRate", DoubleValue(o.secrecyRate));
    set("redundancyRate", "Planner::FixedRedundancyRate", DoubleValue(o.redundancyRate));
    set("targetOutage", "Planner::TargetOutage", DoubleValue(o.targetOutage));
    set("bobEstimationError", "Planner::BobEstimationError", DoubleValue(o.bobEstimationError));
    set("eveEstimationError", "Planner::EveEstimationError", DoubleValue(o.eveEstimationError));
    set("bobFeedbackDelay", "Planner::BobFeedbackDelay", TimeValue(o.bobFeedbackDelay));
    set("eveFeedbackDelay", "Planner::EveFeedbackDelay", TimeValue(o.eveFeedbackDelay));
    set("precoderPeriod", "Planner::PrecoderPeriod", TimeValue(o.precoderPeriod));
    set("bobMarginDb", "Planner::BobMarginDb", DoubleValue(o.bobMarginDb));
    set("redundancyMargin", "Planner::RedundancyMargin", DoubleValue(o.redundancyMargin));
}

/// Sets the loss in both directions so that the receiver has this SNR.
void
SetSnr(MatrixPropagationLossModel& loss, const Radio& tx, const Radio& rx, double snrDb)
{
    DoubleValue txPowerDbm;
    tx.GetAttribute("TxPowerDbm", txPowerDbm);
    const double noiseDbm = 10 * std::log10(rx.GetNoisePowerW()) + 30;
    loss.SetLoss(tx.GetMobility(), rx.GetMobility(), txPowerDbm.Get() - noiseDbm - snrDb);
}

} // namespace

int
main(int argc, char* argv[])
{
    // There are so few listeners that each can have a matrix, however weak.
    Config::SetDefault("ns3::wiretap::WiretapChannel::EavesdropperCutoffDb", DoubleValue(-1000));
    Program program("wiretap-link", "Alice saturates a link to Bob with UDP while Eve listens.");
    Options options;
    AddOptions(program, options);
    program.Parse(argc, argv);
    CheckOptions(program, options);
    const std::vector<Trace> traces = ReadTraces(program, options);
    SetDefaults(program, options);

    // Positions matter only to a line of sight. Bob is broadside to Alice's array.
    NodeContainer nodes(2 + options.eavesdroppers);
    MobilityHelper().Install(nodes);
    for (uint32_t i = 1; i < nodes.GetN(); ++i)
    {
        const double angle = (i - 1) * options.eveAngleDeg * M_PI / 180;
        nodes.Get(i)->GetObject<MobilityModel>()->SetPosition(
            {100 * std::cos(angle), 100 * std::sin(angle), 0});
    }
    const auto loss = CreateObject<MatrixPropagationLossModel>();
    loss->SetDefaultLoss(1000);
    const auto spectrum = CreateObject<MultiModelSpectrumChannel>();
    spectrum->AddPropagationLossModel(loss);

    WiretapHelper wiretap;
    wiretap.SetSpectrumChannel(spectrum);
    if (options.ideal)
    {
        wiretap.SetIdeal();
    }
    wiretap.SetPhyAttribute("Antennas", UintegerValue(options.txAntennas));
    NetDeviceContainer devices = wiretap.Install(nodes.Get(0));
    wiretap.SetPhyAttribute("Antennas", UintegerValue(traces[0].antennas));
    devices.Add(wiretap.Install(nodes.Get(1)));
    const auto alice = DynamicCast<WiretapNetDevice>(devices.Get(0))->GetPhy();
    SetSnr(*loss,
           *alice,
           *DynamicCast<WiretapNetDevice>(devices.Get(1))->GetPhy(),
           options.bobSnrDb);
    for (uint32_t i = 1; i < traces.size(); ++i)
    {
        const auto eves = wiretap.InstallEavesdroppers(nodes.Get(1 + i),
                                                       "Antennas",
                                                       UintegerValue(traces[i].antennas));
        SetSnr(*loss, *alice, *eves[0], options.eveSnrDb);
    }
    for (uint32_t i = 0; i < traces.size(); ++i)
    {
        if (traces[i].model)
        {
            wiretap.GetChannel()->SetFadingModel(nodes.Get(0), nodes.Get(1 + i), traces[i].model);
        }
    }
    wiretap.AssignStreams(devices, 0);

    const auto monitor = wiretap.InstallMonitor();
    wiretap.Watch(devices.Get(0), devices.Get(1));
    if (!options.csv.empty())
    {
        wiretap.EnableUpdateCsv(options.csv + "-updates.csv", devices);
        wiretap.EnableEventCsv(options.csv + "-events.csv", devices);
        monitor->EnableSampleCsv(options.csv + "-samples.csv");
        monitor->EnableTotalCsv(options.csv + "-total.csv");
    }
    if (!options.record.empty())
    {
        wiretap.EnableRecording(options.record, devices.Get(0), devices.Get(1));
    }
    if (!options.pcap.empty())
    {
        wiretap.EnablePcap(options.pcap, devices);
    }

    if (!options.ascii.empty())
    {
        wiretap.EnableAscii(options.ascii, devices);
    }

    // Addresses are resolved beforehand, so that the link is saturated from the first update.
    InternetStackHelper internet;
    internet.SetIpv6StackInstall(false);
    internet.Install(NodeContainer(nodes.Get(0), nodes.Get(1)));
    const auto interfaces = Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(interfaces);
    const InetSocketAddress bob(interfaces.GetAddress(1), 9);
    PacketSinkHelper("ns3::UdpSocketFactory", bob).Install(nodes.Get(1));
    Saturate(devices.Get(0), bob);

    program.Simulate(options.duration);
    Simulator::Destroy();
    monitor->Print(std::cout);
    return program.Finish();
}
