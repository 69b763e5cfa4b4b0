// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-secrecy-monitor.h"

#include "wiretap-csv.h"
#include "wiretap-observer.h"

#include "ns3/abort.h"
#include "ns3/channel-list.h"
#include "ns3/simulator.h"
#include "ns3/wiretap-channel.h"
#include "ns3/wiretap-page.h"

#include <cmath>
#include <iostream>
#include <sstream>

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(SecrecyMonitor);

/// Leaks are printed rounded up, but not for the rounding errors of their sum.
constexpr double SUM_ROUNDING = 1e-12;

TypeId
SecrecyMonitor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::SecrecyMonitor")
            .SetParent<Object>()
            .SetGroupName("Wiretap")
            .AddAttribute(
                "StartTime",
                "When to begin counting. Set it before the simulation runs.",
                TimeValue(Time(0)),
                MakeTimeAccessor(&SecrecyMonitor::SetStartTime, &SecrecyMonitor::GetStartTime),
                MakeTimeChecker(Time(0)))
            .AddAttribute(
                "StopTime",
                "When to stop counting; 0 is never. Later leaks of what was counted are "
                "still taken back.",
                TimeValue(Time(0)),
                MakeTimeAccessor(&SecrecyMonitor::SetStopTime, &SecrecyMonitor::GetStopTime),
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
    : m_observer(std::make_unique<Observer>())
{
}

SecrecyMonitor::~SecrecyMonitor() = default;

void
SecrecyMonitor::Install()
{
    m_bandwidthHz = GetObject<WiretapChannel>()->GetBandwidthHz();
    m_observer->Discover();
    Simulator::ScheduleNow(&SecrecyMonitor::Start, this);
}

void
SecrecyMonitor::Start()
{
    m_hasStarted = true;
    // A helper that has installed nothing else has an empty channel of its own.
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        const auto matrices = (*channel)->GetObject<WiretapChannel>();
        if (matrices && (*channel)->GetNDevices() > 0 && GetObject<Channel>()->GetNDevices() == 0)
        {
            m_bandwidthHz = matrices->GetBandwidthHz();
        }
    }
    CatchUp();
    SetStartTime(m_startTime);
    SetStopTime(m_stopTime);
}

void
SecrecyMonitor::SetStartTime(Time time)
{
    NS_ABORT_MSG_IF(m_began && time != m_startTime,
                    "The monitor has been counting since "
                        << m_began->As(Time::S) << "; set its StartTime before Simulator::Run()");
    m_startTime = time;
    if (!m_hasStarted || m_began)
    {
        return;
    }
    m_beginEvent.Cancel();
    if (time <= Simulator::Now())
    {
        BeginCounting();
    }
    else
    {
        m_beginEvent =
            Simulator::Schedule(time - Simulator::Now(), &SecrecyMonitor::BeginCounting, this);
    }
}

Time
SecrecyMonitor::GetStartTime() const
{
    return m_startTime;
}

void
SecrecyMonitor::SetStopTime(Time time)
{
    m_stopTime = time;
    if (!m_hasStarted)
    {
        return;
    }
    const Time now = Simulator::Now();
    NS_ABORT_MSG_IF(m_ended || (!time.IsZero() && (time <= m_startTime || time < now)),
                    "The monitor's StopTime of "
                        << time.As(Time::S) << " is not after its StartTime, or has passed; set a "
                        << "later one before Simulator::Run()");
    m_endEvent.Cancel();
    if (!time.IsZero())
    {
        m_endEvent = Simulator::Schedule(time - now, &SecrecyMonitor::EndCounting, this);
    }
}

Time
SecrecyMonitor::GetStopTime() const
{
    return m_stopTime;
}

void
SecrecyMonitor::CatchUp() const
{
    if (!m_isDisposed)
    {
        m_observer->Discover();
        m_observer->Settle();
        if (m_page && m_hasStarted)
        {
            m_page->Look(m_ended.has_value());
        }
    }
}

void
SecrecyMonitor::BeginCounting()
{
    CatchUp();
    m_observer->GetScoreboard().SetCounting(true);
    m_began = m_lastSample = Simulator::Now();
    m_tick = Simulator::Schedule(m_sampleInterval, &SecrecyMonitor::Tick, this);
}

void
SecrecyMonitor::EndCounting()
{
    CatchUp();
    TakeSample();
    m_tick.Cancel();
    m_observer->GetScoreboard().SetCounting(false);
    m_ended = Simulator::Now();
}

void
SecrecyMonitor::Tick()
{
    TakeSample();
    // Sampling alone must not keep a simulation going.
    if (!Simulator::IsFinished())
    {
        m_tick = Simulator::Schedule(m_sampleInterval, &SecrecyMonitor::Tick, this);
    }
}

void
SecrecyMonitor::TakeSample()
{
    if (!m_began || m_lastSample == GetEnd())
    {
        return;
    }
    CatchUp();
    const SecrecyReport sample =
        m_observer->GetScoreboard().TakeSample(std::exchange(m_lastSample, GetEnd()), GetEnd());
    if (m_sampleCsv)
    {
        m_sampleCsv->Write(sample);
    }
    if (m_page)
    {
        m_page->OnSample(
            [this] { return m_observer->GetScoreboard().GetReport(*m_began, GetEnd()); });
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
    // The nodes may be gone already, so that there is nothing more to discover.
    m_observer->Settle();
    m_ended = GetEnd();
    m_isDisposed = true;
    const SecrecyReport report = GetReport();
    if (m_sampleCsv)
    {
        TakeSample();
        m_sampleCsv->Commit();
    }
    if (m_totalCsv)
    {
        m_totalCsv->Write(report);
        m_totalCsv->Commit();
    }
    if (const auto page = std::move(m_page))
    {
        page->Commit(report, m_observer->GetPacketCounts());
    }
    Object::DoDispose();
}

Time
SecrecyMonitor::GetEnd() const
{
    return m_ended ? *m_ended : Simulator::Now();
}

SecrecyReport
SecrecyMonitor::GetReport() const
{
    CatchUp();
    SecrecyReport report{m_startTime, m_startTime, {}, {}, {}, {}};
    std::map<std::string, std::string> warnings;
    if (m_began)
    {
        report = m_observer->GetScoreboard().GetReport(*m_began, GetEnd());
        warnings = m_observer->Diagnose(report);
    }
    else if (m_hasStarted)
    {
        warnings["early"] = "Nothing was measured, since the run has not reached the monitor's "
                            "StartTime. Set an earlier one, or run for longer.";
    }
    // What holds in the middle of a run may have passed by its end.
    const bool isFinal = m_isDisposed || Simulator::IsFinished();
    for (const auto& [kind, text] : warnings)
    {
        report.warnings.push_back(text);
        if ((m_began ? isFinal : m_isDisposed) && m_warned.insert(kind).second)
        {
            std::cerr << "wiretap: warning: " << text << std::endl;
        }
    }
    return report;
}

PacketCounts
SecrecyMonitor::GetPacketCounts() const
{
    NS_ABORT_MSG_IF(m_isDisposed,
                    "The devices' queues are gone; count packets before Simulator::Destroy()");
    return m_observer->GetPacketCounts();
}

void
SecrecyMonitor::Print(std::ostream& os) const
{
    const SecrecyReport report = GetReport();
    const SecrecyMetrics& total = report.total;
    const PacketCounts counts = m_observer->GetPacketCounts();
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
         << "\nleaked_bits: " << whole(std::ceil(total.leakedBits * (1 - SUM_ROUNDING)))
         << "\nmean_secrecy_rate: " << total.meanSecrecyRate
         << "\nsecrecy_outage: " << total.secrecyOutage
         << "\nconnection_outage: " << total.connectionOutage
         << "\nnonzero_secrecy: " << total.nonzeroSecrecy
         << "\nsending_share: " << total.sendingShare
         << "\nsecret_frame_throughput_bps: " << whole(total.secretFrameThroughputBps)
         << "\nunaccounted_bps: " << whole(std::ceil(total.unaccountedBps)) << '\n';
    if (total.energyJ > 0)
    {
        text << "energy_j: " << total.energyJ
             << "\nsecret_bits_per_joule: " << whole(total.secretBitsPerJoule) << '\n';
    }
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

void
SecrecyMonitor::EnableReport(const std::string& path)
{
    NS_ABORT_MSG_IF(m_isDisposed, "The run is gone; call EnableReport before Simulator::Run()");
    m_page = std::make_unique<Page>(path);
    if (m_hasStarted)
    {
        CatchUp();
    }
}

} // namespace ns3::wiretap
