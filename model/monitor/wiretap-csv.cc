// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-csv.h"

#include "ns3/simulator.h"
#include "ns3/wiretap-or-abort.h"

#include <sstream>

namespace ns3::wiretap
{
namespace
{

/// @return a share or a mean, unless it is of nothing
std::optional<double>
IfAny(uint64_t count, double value)
{
    return count > 0 ? std::optional(value) : std::nullopt;
}

std::optional<uint32_t>
IfNode(uint32_t node)
{
    return node != NO_NODE ? std::optional(node) : std::nullopt;
}

} // namespace

CsvFile::CsvFile(const std::string& path, const std::string& header)
{
    OrAbort([&] { m_file.emplace(path); });
    m_file->Stream().precision(12);
    WriteRow(header);
}

void
CsvFile::EndRow()
{
    m_file->Stream() << '\n';
    OrAbort([this] { m_file->Check(); });
}

void
CsvFile::Commit()
{
    OrAbort([this] { m_file->Commit(); });
}

ReportCsv::ReportCsv(const std::string& path)
    : CsvFile(path,
              "start_s,end_s,scope,name,goodput_bps,secrecy_throughput_bps,leaked_bits,"
              "secrecy_outage,connection_outage,mean_delay_s,mean_secrecy_rate_bps_hz,"
              "nonzero_secrecy,sending_share,delivered_packets,frames,confidential_frames,updates,"
              "secret_frame_throughput_bps,unaccounted_bps,energy_j,secret_bits_per_joule")
{
}

void
ReportCsv::Write(const SecrecyReport& report)
{
    const auto write = [&](const char* scope, const auto& name, const SecrecyMetrics& metrics) {
        WriteRow(report.start.GetSeconds(),
                 report.end.GetSeconds(),
                 scope,
                 name,
                 metrics.goodputBps,
                 metrics.secrecyThroughputBps,
                 metrics.leakedBits,
                 IfAny(metrics.confidentialFrames, metrics.secrecyOutage),
                 IfAny(metrics.frames, metrics.connectionOutage),
                 IfAny(metrics.deliveredPackets, metrics.meanDelayS),
                 IfAny(metrics.updates, metrics.meanSecrecyRate),
                 IfAny(metrics.updates, metrics.nonzeroSecrecy),
                 IfAny(metrics.updates, metrics.sendingShare),
                 metrics.deliveredPackets,
                 metrics.frames,
                 metrics.confidentialFrames,
                 metrics.updates,
                 metrics.secretFrameThroughputBps,
                 metrics.unaccountedBps,
                 IfAny(metrics.energyJ > 0, metrics.energyJ),
                 IfAny(metrics.energyJ > 0, metrics.secretBitsPerJoule));
    };
    write("total", "all", report.total);
    for (const auto& [link, metrics] : report.links)
    {
        write("link", std::to_string(link.first) + '>' + std::to_string(link.second), metrics);
    }
    for (const auto& [node, metrics] : report.eavesdroppers)
    {
        write("eavesdropper", node, metrics);
    }
    for (const auto& [flow, metrics] : report.flows)
    {
        write("flow", flow, metrics);
    }
}

UpdateCsv::UpdateCsv(const std::string& path)
    : CsvFile(path,
              "time_s,tx_node,rx_node,secrecy_rate_bps_hz,bob_rate_bps_hz,eve_rate_bps_hz,"
              "codeword_rate_bps_hz,redundancy_rate_bps_hz,confidential_rate_bps_hz,"
              "upper_bound_bps_hz,rank,iterations,stop_reason")
{
}

void
UpdateCsv::OnUpdate(const PrecoderUpdate& update)
{
    WriteRow(Simulator::Now().GetSeconds(),
             update.txNode,
             update.rxNode,
             update.secrecyRate,
             update.bobRate,
             update.eveRate,
             update.codewordRate,
             update.redundancyRate,
             update.confidentialRate,
             update.upperBound,
             update.rank,
             update.solution->iterations,
             update.solution->stopReason);
}

EventCsv::EventCsv(const std::string& path)
    : CsvFile(path,
              "time_s,event,node,tx_node,rx_node,kind,bytes,frame,duration_s,codeword_rate_bps_hz,"
              "redundancy_rate_bps_hz,mutual_information_bps_hz,leaked_bits,drop_reason")
{
}

void
EventCsv::WriteFrame(const char* event,
                     uint32_t node,
                     const Frame& frame,
                     std::optional<double> mutualInformation,
                     std::optional<double> leakedShare)
{
    uint64_t bytes = 0;
    for (const Fragment& fragment : frame.fragments)
    {
        bytes += fragment.bytes;
    }
    WriteRow(Simulator::Now().GetSeconds(),
             event,
             node,
             frame.txNode,
             IfNode(frame.rxNode),
             frame.kind,
             bytes,
             frame.sequence,
             frame.duration.GetSeconds(),
             frame.codewordRate,
             frame.redundancyRate,
             mutualInformation,
             leakedShare ? std::optional(*leakedShare * 8 * bytes) : std::nullopt,
             "");
}

void
EventCsv::OnSent(const Frame& frame)
{
    WriteFrame("sent", frame.txNode, frame, std::nullopt);
}

void
EventCsv::OnReceived(const Frame& frame, double mutualInformation)
{
    WriteFrame("received", Simulator::GetContext(), frame, mutualInformation);
}

void
EventCsv::OnLost(const Frame& frame, double mutualInformation)
{
    WriteFrame("lost", frame.rxNode, frame, mutualInformation);
}

void
EventCsv::OnLeaked(const Frame& frame, const std::vector<Leak>& leaks)
{
    for (const Leak& leak : leaks)
    {
        WriteFrame("leaked", leak.eveNode, frame, leak.mutualInformation, leak.share);
    }
}

void
EventCsv::OnDropped(const HopPacket& hop, DropReason reason)
{
    WriteRow(Simulator::Now().GetSeconds(),
             "dropped",
             hop.txNode,
             hop.txNode,
             IfNode(hop.rxNode),
             hop.kind,
             hop.packet->GetSize(),
             "",
             "",
             "",
             "",
             "",
             "",
             reason);
}

} // namespace ns3::wiretap
