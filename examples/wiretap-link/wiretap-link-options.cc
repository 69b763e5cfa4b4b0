// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-link-options.h"

#include "../common/wiretap-modulation-option.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-precoder-helper.h"

namespace ns3::wiretap
{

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
    program.Add("fading", "The fading model", o.fading, {"Rayleigh", "Rician", "Scattering"});
    program.Add("dopplerHz", "Correlates the fading in time; 0 freezes it", o.dopplerHz, {0, 1e9});
    program.Add("kFactor", "Rician K factor, not in dB", o.kFactor, {0, 1e12});
    program.Add("eveAngleDeg",
                "Rician angle from Bob to Eve, and on to the next",
                o.eveAngleDeg,
                {-360, 360});
    program.Add("eveWavelengths",
                "Eve stands this many wavelengths from Bob",
                o.eveWavelengths,
                {0, 1000});
    program.Add("bobTrace", "File of Bob's matrices to replay", o.bobTrace);
    program.Add("eveTrace", "The same for each eavesdropper, separated by commas", o.eveTrace);
    o.axes.Add(program);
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
    program.Add("codewordRate", "A fixed Rb in bit/s/Hz, or 0", o.codewordRate, rate);
    program.Add("code", "The wiretap code", o.code, {"Asymptotic", "FiniteLength"});
    program.Add("errorProbability",
                "Frames that a finite code may lose",
                o.errorProbability,
                {1e-15, 0.5});
    program.Add("leakProbability",
                "Frames that a finite code may leak",
                o.leakProbability,
                {1e-15, 0.5});
    AddModulation(program, o.modulation);
    program.Add("pilots", "Symbols that Bob sends at each update, or 0", o.pilots, {0, 1e9});
    program.Add("pilotAttackDb",
                "Eve sends them too, this far above his power",
                o.pilotAttackDb,
                {-200, 200});
    program.AddPrefix("csv",
                      "Write PREFIX-updates.csv, -events.csv, -samples.csv, -total.csv",
                      o.csv);
    program.AddPrefix("record", "Write channels and covariances to PREFIX.NAME.npy", o.record);
    program.AddPrefix("pcap", "Write PREFIX-NODE-DEVICE.pcap", o.pcap);
    program.AddPrefix("ascii", "Write PREFIX-NODE-DEVICE.tr", o.ascii);
}

void
CheckOptions(const Program& program, const Options& o)
{
    const bool isAllReplayed = !o.bobTrace.empty() && (!o.eveTrace.empty() || o.eavesdroppers == 0);
    program.Require("fading", !isAllReplayed, "a listener who has no trace");
    program.Require("dopplerHz", !isAllReplayed, "a listener who has no trace");
    program.Require("bobAxes", !o.bobTrace.empty(), "--bobTrace");
    program.Require("eveAxes", !o.eveTrace.empty(), "--eveTrace");
    o.axes.Check(program);
    program.Require("kFactor", o.fading == "Rician", "--fading=Rician");
    program.Require("eveAngleDeg", o.fading == "Rician", "--fading=Rician");
    program.Require("eveAngleDeg", !o.eveWavelengths, "no --eveWavelengths");
    program.Require("eveWavelengths", o.fading != "Rayleigh", "--fading=Scattering or Rician");
    program.Require("eveWavelengths",
                    o.eavesdroppers > 0 && o.bobTrace.empty() && o.eveTrace.empty(),
                    "an eavesdropper, and no trace");
    program.Require("targetOutage", o.eveCsi == "Statistical", "--eveCsi=Statistical");
    program.Require("signalShare", o.precoder == "ArtificialNoise", "--precoder=ArtificialNoise");
    program.Require("eveEstimationError", o.eveCsi == "Perfect", "--eveCsi=Perfect");
    program.Require("eveFeedbackDelay", o.eveCsi == "Perfect", "--eveCsi=Perfect");
    program.Require("errorProbability", o.code == "FiniteLength", "--code=FiniteLength");
    program.Require("errorProbability", o.codewordRate == 0, "an Rb that is not fixed");
    program.Require("leakProbability", o.code == "FiniteLength", "--code=FiniteLength");
    program.Require("leakProbability", o.eveCsi != "None", "an eavesdropper who is known");
    program.Require("pilotAttackDb",
                    o.pilots > 0 && o.eavesdroppers > 0,
                    "--pilots and an eavesdropper");
    if (o.code == "FiniteLength" && o.modulation != "Gaussian")
    {
        program.Refuse("--code=FiniteLength has no safe bound on what Eve learns of an alphabet; "
                       "leave out that or --modulation");
    }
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

void
SetDefaults(const Program& program, const Options& o)
{
    const auto set = [&program](const auto&... arguments) { program.SetDefault(arguments...); };
    set("updatePeriod", "WiretapChannel::UpdatePeriod", TimeValue(o.updatePeriod));
    set("subbands", "WiretapChannel::Subbands", UintegerValue(o.subbands));
    set("dopplerHz", "RayleighFadingModel::DopplerHz", DoubleValue(o.dopplerHz.value_or(-1)));
    set("kFactor", "RicianFadingModel::KFactor", DoubleValue(o.kFactor));
    set("signalShare", "ArtificialNoisePrecoder::SignalShare", DoubleValue(o.signalShare));
    set("errorProbability", "FiniteLengthCode::ErrorProbability", DoubleValue(o.errorProbability));
    set("leakProbability", "FiniteLengthCode::LeakProbability", DoubleValue(o.leakProbability));
    // These three create their objects at once, so they come after those objects' attributes.
    set("fading",
        "WiretapChannel::FadingModel",
        StringValue("ns3::wiretap::" + o.fading + "FadingModel"));
    set("code", "Planner::Code", StringValue("ns3::wiretap::" + o.code + "Code"));
    // Under an alphabet, even the precoder that is otherwise the default is a choice.
    set(program.IsGiven("precoder") && o.modulation != "Gaussian" ? "modulation" : "precoder",
        "Planner::Precoder",
        StringValue("ns3::wiretap::" + o.precoder + "Precoder"));
    set("modulation", "Planner::Modulation", StringValue(o.modulation));
    set("codewordRate", "Planner::FixedCodewordRate", DoubleValue(o.codewordRate));
    set("pilots", "Planner::Pilots", UintegerValue(o.pilots));
    set("pilotAttackDb", "Eavesdropper::AttacksPilots", BooleanValue(true));
    set("pilotAttackDb", "Eavesdropper::PilotAttackDb", DoubleValue(o.pilotAttackDb.value_or(0)));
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

} // namespace ns3::wiretap
