// SPDX-License-Identifier: GPL-2.0-or-later

// Uses what the public headers of 0.1.0 declare. It must compile and link, and is never run.

#include "ns3/wiretap-module.h"

#include <iostream>

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

/// Takes values that must have this type, or convert to it.
template <typename Type>
void
Use(std::initializer_list<Type>)
{
}

void
UseSolver(const Eigen::MatrixXcd& h)
{
    const Problem problem{{h}, {{h}}, 1.0};
    problem.Validate();
    const Beams beams{h, Eigen::VectorXd()};
    const Solution s{{beams}, {beams}, 0.5, 0.5, 0.5, 1, 1, StopReason::PROVED};
    const PrecoderInput input{problem, {beams.powers}, 0.1, &s, 1};
    PrecoderHelper helper("Aowf", "MaxIterations", EmptyAttributeValue());
    helper.SetAttribute(PrecoderHelper::GetNames().at(0), EmptyAttributeValue());
    Use<Solution>({SolveRotationBfgs(problem),
                   SolveRotationBfgs(problem, RotationBfgsOptions{1e-6, 9}, &s),
                   SolveGsvd(problem),
                   SolveAowf(problem),
                   SolveAowf(problem, AowfOptions{1e-6, 9}),
                   SolveWaterFilling(problem),
                   SolveIsotropic(problem),
                   SolvePublishedRotationBfgs(problem),
                   SolveRotationFmin(problem),
                   Evaluate(problem, s.signal),
                   Evaluate(problem, s.signal, s.noise),
                   helper.Solve(h, h, 1),
                   helper.Create()->Precode(input),
                   helper.Create()->Precode(problem),
                   *input.previous});
    Use<double>({s.bobRate,
                 s.eveRate,
                 s.upperBound,
                 s.GetSecrecyRate(),
                 input.problem.power,
                 input.targetOutage,
                 input.eveMeanGains[0](0),
                 RotationBfgsOptions().tolerance,
                 AowfOptions().tolerance,
                 MutualInformation(problem.bob, s.signal),
                 MutualInformation(problem.eves[0], s.signal, s.noise)});
    Use<uint64_t>({s.iterations,
                   s.evaluations,
                   s.GetRank(),
                   input.key,
                   RotationBfgsOptions().maxIterations,
                   AowfOptions().maxIterations,
                   MAX_ANTENNAS,
                   MAX_SUBBANDS});
    Use<Eigen::MatrixXcd>({beams.directions, Beams::FromCovariance(h).GetCovariance()});
    Use<StopReason>({StopReason::CLOSED_FORM, StopReason::CONVERGED, StopReason::ITERATION_LIMIT});
    std::cout << s.stopReason;
}

void
UseChannel(WiretapChannel& channel, const FadingQuery& query, const Eigen::MatrixXcd& h)
{
    const Radio& tx = *query.tx;
    const Radio& rx = *query.rx;
    const MatrixStack stack = ReadMatrices("h.npy");
    const auto rician = CreateObject<RicianFadingModel>();
    rician->SetAntennaCorrelation(tx.GetNode(), stack.Get(stack.count - 1));
    channel.SetFadingModel(tx.GetNode(), rx.GetNode(), rician);
    KeyedRandom random({query.key, KeyedRandom({1}).GetBits()});
    Use<Ptr<FadingModel>>({CreateObject<FixedFadingModel>(h),
                           CreateObject<FixedFadingModel>(SubbandMatrices{h}),
                           CreateObject<MatrixBasedFadingModel>(),
                           CreateObject<RayleighFadingModel>(),
                           CreateObject<TraceFadingModel>("h.npy"),
                           CreateObject<TraceFadingModel>("h", stack)});
    Use<SubbandMatrices>({channel.GetMatrices(tx, rx),
                          channel.GetMatrices(tx, rx, query.update),
                          channel.GetFading(tx, rx, channel.GetUpdate()),
                          rician->GetMatrices(query),
                          {random.GetGaussian(stack.rows, stack.columns)}});
    Use<double>({channel.GetBandwidthHz(),
                 channel.GetMeanGain(tx, rx),
                 tx.GetNoisePowerW(),
                 tx.GetPosition(query.time).x,
                 query.carrierHz,
                 query.frequenciesHz[0],
                 rician->GetMeanPower(),
                 random.GetUniform(),
                 random.GetGaussian().real(),
                 stack.values[0].real()});
    Use<int64_t>({channel.GetSubbands(), tx.GetAntennas(), rician->AssignStreams(0)});
    Use<Time>({channel.GetUpdatePeriod(), channel.GetTimeToUpdate()});
    Use<Ptr<const PhasedArrayModel>>({tx.GetAntennaArray()});
    Use<Ptr<SpectrumChannel>>({tx.GetWiretapChannel()->GetSpectrumChannel()});
}

Ptr<SecrecyMonitor>
UseHelper(const NodeContainer& nodes, const AttributeValue& value)
{
    WiretapHelper wiretap;
    wiretap.SetSpectrumChannel(wiretap.GetChannel()->GetSpectrumChannel());
    wiretap.SetChannelAttribute("", value);
    wiretap.SetFadingModel("", "", value);
    wiretap.SetFadingModel(Ptr<FadingModel>());
    wiretap.SetThreeGppScenario("");
    wiretap.SetPrecoder(PrecoderHelper());
    wiretap.SetPhyAttribute("", value);
    wiretap.SetMacAttribute("", value);
    wiretap.SetPlannerAttribute("", value);
    wiretap.SetQueueAttribute("", value);
    wiretap.SetClassifier(MakeCallback(&IsUserData));
    wiretap.SetIdeal();
    const NetDeviceContainer devices = wiretap.Install(nodes);
    const auto device = DynamicCast<WiretapNetDevice>(devices.Get(0));
    device->SetClassifier(Classifier());
    wiretap.InstallJammers(nodes, "", value).at(0)->Protect(device);
    wiretap.Watch(device, device);
    wiretap.EnableUpdateCsv("", devices);
    wiretap.EnableEventCsv("", devices);
    wiretap.EnableRecording("", device, device);
    wiretap.EnablePcap("", devices);
    wiretap.EnableAscii("", devices);
    Use<std::vector<Ptr<Eavesdropper>>>(
        {wiretap.InstallEavesdroppers(nodes, "", value), wiretap.MarkUntrusted(nodes, "", value)});
    Use<Eavesdropper::Csi>({Eavesdropper::PERFECT, Eavesdropper::STATISTICAL, Eavesdropper::NONE});
    Use<Ptr<Radio>>({device->GetPhy()});
    Use<Ptr<Object>>({device->GetMac(), device->GetPlanner(), device->GetQueue()});
    Use<int64_t>({wiretap.AssignStreams(devices, 0), device->GetQueuedPackets()});
    return wiretap.InstallMonitor();
}

void
UseMonitor(SecrecyMonitor& monitor)
{
    monitor.EnableTotalCsv("");
    monitor.EnableSampleCsv("");
    monitor.TakeSample();
    monitor.Print(std::cout);
    SecrecyReport report = monitor.GetReport();
    PacketCounts counts = monitor.GetPacketCounts();
    const FlowKey flow{Address(), Address(), 17, 9, 9};
    const SecrecyMetrics& m = report.total;
    Use<SecrecyMetrics>({report.links[{0, 1}], report.eavesdroppers[2], report.flows[flow]});
    Use<Time>({report.start, report.end});
    Use<Address>({flow.source, flow.destination});
    Use<double>({m.goodputBps,
                 m.secrecyThroughputBps,
                 m.leakedBits,
                 m.secrecyOutage,
                 m.connectionOutage,
                 m.meanSecrecyRate,
                 m.nonzeroSecrecy,
                 m.sendingShare,
                 m.meanDelayS});
    Use<uint64_t>({m.deliveredPackets,
                   m.frames,
                   m.confidentialFrames,
                   m.updates,
                   flow.protocol,
                   flow.sourcePort,
                   flow.destinationPort,
                   counts.offered,
                   counts.delivered,
                   counts.dropped[DropReason::LIFETIME],
                   counts.queued});
    Use<SecrecyReport::TracedCallback>({[](const SecrecyReport&) {}});
    std::cout << flow;
}

void
UseEvents(const PrecoderUpdate& u, const Frame& frame, const Leak& leak, const HopPacket& hop)
{
    const Fragment& fragment = frame.fragments.at(0);
    Use<double>({u.secrecyRate,
                 u.bobRate,
                 u.eveRate,
                 u.codewordRate,
                 u.redundancyRate,
                 u.confidentialRate,
                 u.upperBound,
                 u.solution->bobRate,
                 frame.codewordRate,
                 frame.redundancyRate,
                 leak.mutualInformation,
                 leak.share});
    Use<uint64_t>({u.txNode,
                   u.rxNode,
                   u.rank,
                   frame.sequence,
                   frame.txNode,
                   frame.rxNode,
                   fragment.offset,
                   fragment.bytes,
                   leak.eveNode,
                   hop.protocol,
                   hop.txNode,
                   hop.rxNode,
                   NO_NODE});
    Use<Time>({frame.duration, hop.offered});
    Use<Ptr<const Packet>>({fragment.packet, hop.packet});
    Use<FrameKind>({hop.kind,
                    FrameKind::CONFIDENTIAL,
                    FrameKind::PUBLIC,
                    FrameKind::BROADCAST,
                    FrameKind::ACKNOWLEDGEMENT});
    Use<DropReason>({DropReason::QUEUE_FULL,
                     DropReason::NO_SECRECY,
                     DropReason::RETRY_LIMIT,
                     DropReason::UNKNOWN_ADDRESS,
                     DropReason::TOO_LARGE});
    Use<PrecoderUpdate::TracedCallback>({[](const PrecoderUpdate&) {}});
    Use<Frame::SentCallback>({[](const Frame&) {}});
    Use<Frame::ReceivedCallback>({[](const Frame&, double) {}});
    Use<Leak::TracedCallback>({[](const Frame&, const std::vector<Leak>&) {}});
    Use<HopPacket::TracedCallback>({[](const HopPacket&) {}});
    Use<HopPacket::DroppedCallback>({[](const HopPacket&, DropReason) {}});
    std::cout << frame.kind << DropReason::LIFETIME;
}

} // namespace

int
main()
{
    WiretapHelper wiretap;
    UseSolver({});
    UseChannel(*wiretap.GetChannel(), {}, {});
    UseMonitor(*UseHelper({}, EmptyAttributeValue()));
    UseEvents({}, {}, {}, {});
    return 0;
}
