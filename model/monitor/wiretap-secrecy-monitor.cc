// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-secrecy-monitor.h"

#include "wiretap-csv.h"
#include "wiretap-ledger-feed.h"
#include "wiretap-ledger.h"

#include "ns3/abort.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-net-device.h"

#include <sstream>

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(SecrecyMonitor);

TypeId
SecrecyMonitor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::SecrecyMonitor")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddAttribute("StartTime",
                          "When to begin counting. Set it before the simulation runs.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&SecrecyMonitor::m_startTime),
                          MakeTimeChecker(Time(0)))
            .AddAttribute("SampleInterval",
                          "The length of each sample of the time series.",
                          TimeValue(MilliSeconds(100)),
                          MakeTimeAccessor(&SecrecyMonitor::m_sampleInterval),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddTraceSource("Sample",
                            "All metrics of the sample that has just ended.",
                            MakeTraceSourceAccessor(&SecrecyMonitor::m_sampleTrace),
                            "ns3::wiretap::SecrecyReport::TracedCallback")
            .AddTraceSource("SecrecyThroughput",
                            "The total of the last sample, in bit/s.",
                            MakeTraceSourceAccessor(&SecrecyMonitor::m_secrecyThroughput),
                            "ns3::TracedValueCallback::Double")
            .AddTraceSource("Goodput",
                            "The total of the last sample, in bit/s.",
                            MakeTraceSourceAccessor(&SecrecyMonitor::m_goodput),
                            "ns3::TracedValueCallback::Double")
            .AddTraceSource("SecrecyRate",
                            "The mean over all plans of the last sample, in bit/s/Hz.",
                            MakeTraceSourceAccessor(&SecrecyMonitor::m_secrecyRate),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

SecrecyMonitor::SecrecyMonitor()
    : m_ledger(std::make_unique<Ledger>())
{
}

SecrecyMonitor::~SecrecyMonitor() = default;

void
SecrecyMonitor::Start()
{
    m_hasStarted = true;
    m_devices = FeedLedger(*m_ledger);
    if (m_startTime <= Simulator::Now())
    {
        BeginCounting();
    }
    else
    {
        Simulator::Schedule(m_startTime - Simulator::Now(), &SecrecyMonitor::BeginCounting, this);
    }
}

void
SecrecyMonitor::BeginCounting()
{
    m_atStart = std::make_unique<CounterTables>(m_ledger->GetTables());
    m_atStart->time = Simulator::Now();
    m_atSample = std::make_unique<CounterTables>(*m_atStart);
    Simulator::Schedule(m_sampleInterval, &SecrecyMonitor::Tick, this);
}

void
SecrecyMonitor::Tick()
{
    TakeSample();
    m_ledger->Sweep();
    // Sampling alone must not keep a simulation going.
    if (!Simulator::IsFinished())
    {
        Simulator::Schedule(m_sampleInterval, &SecrecyMonitor::Tick, this);
    }
}

void
SecrecyMonitor::TakeSample()
{
    if (!m_atSample || m_atSample->time == GetNow())
    {
        return;
    }
    const SecrecyReport sample = MakeReport(*m_atSample, m_ledger->GetTables(), GetNow());
    *m_atSample = m_ledger->GetTables();
    m_atSample->time = GetNow();
    if (m_sampleCsv)
    {
        m_sampleCsv->Write(sample);
    }
    // What listens to the traces may be gone by the time the simulator is destroyed.
    if (!m_isDisposed)
    {
        m_secrecyThroughput = sample.total.secrecyThroughputBps;
        m_goodput = sample.total.goodputBps;
        m_secrecyRate = sample.total.meanSecrecyRate;
        m_sampleTrace(sample);
    }
}

void
SecrecyMonitor::DoDispose()
{
    m_endTime = Simulator::Now();
    m_isDisposed = true;
    m_devices.clear();
    if (m_sampleCsv)
    {
        TakeSample();
        m_sampleCsv->Commit();
    }
    if (m_totalCsv)
    {
        m_totalCsv->Write(GetReport());
        m_totalCsv->Commit();
    }
    Object::DoDispose();
}

Time
SecrecyMonitor::GetNow() const
{
    return m_isDisposed ? m_endTime : Simulator::Now();
}

SecrecyReport
SecrecyMonitor::GetReport() const
{
    return m_atStart ? MakeReport(*m_atStart, m_ledger->GetTables(), GetNow())
                     : SecrecyReport{m_startTime, m_startTime, {}, {}, {}, {}};
}

PacketCounts
SecrecyMonitor::GetPacketCounts() const
{
    NS_ABORT_MSG_IF(m_isDisposed,
                    "The devices' queues are gone; count packets before Simulator::Destroy()");
    PacketCounts counts = m_ledger->GetPacketCounts();
    for (const auto& device : m_devices)
    {
        counts.queued += device->GetQueuedPackets();
    }
    return counts;
}

void
SecrecyMonitor::Print(std::ostream& os) const
{
    const SecrecyReport report = GetReport();
    const SecrecyMetrics& total = report.total;
    const PacketCounts& counts = m_ledger->GetPacketCounts();
    uint64_t dropped = 0;
    for (const auto& [reason, count] : counts.dropped)
    {
        dropped += count;
    }
    const auto whole = [](double value) { return std::llround(value); };

    std::ostringstream text;
    text << "duration_s: " << (report.end - report.start).GetSeconds()
         << "\nbandwidth_hz: " << whole(m_bandwidthHz) << "\nupdates: " << total.updates
         << "\nconfidential_frames: " << total.confidentialFrames
         << "\ndelivered_packets: " << total.deliveredPackets << "\ndropped_packets: " << dropped
         << "\nmean_delay_s: " << total.meanDelayS << "\ngoodput_bps: " << whole(total.goodputBps)
         << "\nsecrecy_throughput_bps: " << whole(total.secrecyThroughputBps)
         << "\nleaked_bits: " << whole(std::ceil(total.leakedBits))
         << "\nmean_secrecy_rate: " << total.meanSecrecyRate
         << "\nsecrecy_outage: " << total.secrecyOutage
         << "\nconnection_outage: " << total.connectionOutage
         << "\nnonzero_secrecy: " << total.nonzeroSecrecy
         << "\nsending_share: " << total.sendingShare << '\n';
    os << text.str();
}

void
SecrecyMonitor::EnableTotalCsv(const std::string& path)
{
    m_totalCsv = std::make_unique<ReportCsv>(path);
}

void
SecrecyMonitor::EnableSampleCsv(const std::string& path)
{
    m_sampleCsv = std::make_unique<ReportCsv>(path);
}

} // namespace ns3::wiretap
