// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SECRECY_MONITOR_H
#define WIRETAP_SECRECY_MONITOR_H

#include "wiretap-report.h"

#include "ns3/event-id.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/traced-value.h"

#include <memory>
#include <optional>
#include <set>

namespace ns3::wiretap
{

class Observer;
class Page;
class ReportCsv;

/**
 * Follows every packet of the simulation, and counts as secret what it has seen to be so.
 * WiretapHelper::InstallMonitor creates it, and aggregates it to the spectrum channel.
 *
 * Rates are per second from StartTime to StopTime or the present, whether or not traffic flowed all
 * that time.
 */
class SecrecyMonitor : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    SecrecyMonitor();
    ~SecrecyMonitor() override;

    /// @return the measured time so far. After a run, new warnings also go to standard error.
    SecrecyReport GetReport() const;

    /// @return where the unicast packets of the whole run went
    PacketCounts GetPacketCounts() const;

    /// Prints the totals as "name: value" lines.
    void Print(std::ostream& os) const;

    /// Writes GetReport() as CSV when the simulator is destroyed. The path is checked now.
    void EnableTotalCsv(const std::string& path);

    /// Writes each sample as CSV. The file appears when the simulator is destroyed.
    void EnableSampleCsv(const std::string& path);

    /// Writes a self-contained HTML page when the simulator is destroyed. The path is checked now.
    void EnableReport(const std::string& path);

    /// Ends the present sample now. Call it after Simulator::Run() to get the last one.
    void TakeSample();

  protected:
    void DoDispose() override;

  private:
    friend class WiretapHelper;

    /// Connects to the nodes that there are, and again once the script has built them all.
    void Install();

    /// Connects to the nodes as the run begins, and schedules the measured time.
    void Start();

    /// Begins the measured time, and the samples.
    void BeginCounting();

    /// Ends them.
    void EndCounting();

    /// @{
    /// The attributes' accessors. A time that has passed cannot be set.
    void SetStartTime(Time time);
    Time GetStartTime() const;
    void SetStopTime(Time time);
    Time GetStopTime() const;
    /// @}

    /// Looks for new nodes, takes a sample, and schedules the next.
    void Tick();

    /// Takes in all that has happened and been built so far.
    void CatchUp() const;

    /// @return the present, or the end of the measured time if that has passed
    Time GetEnd() const;

    Time m_startTime;      ///< The StartTime attribute
    Time m_stopTime;       ///< The StopTime attribute
    Time m_sampleInterval; ///< The SampleInterval attribute

    std::unique_ptr<Observer> m_observer;   ///< Does the counting
    std::unique_ptr<ReportCsv> m_totalCsv;  ///< See EnableTotalCsv()
    std::unique_ptr<ReportCsv> m_sampleCsv; ///< See EnableSampleCsv()
    std::unique_ptr<Page> m_page;           ///< See EnableReport()
    double m_bandwidthHz{0};                ///< Of the channel that it is aggregated to
    bool m_hasStarted{false};               ///< Whether Start() has run
    bool m_isDisposed{false};               ///< Whether the simulator is gone
    std::optional<Time> m_began;            ///< When the measured time began
    std::optional<Time> m_ended;            ///< When it ended
    Time m_lastSample;                      ///< When the last sample ended
    EventId m_beginEvent;                   ///< Calls BeginCounting()
    EventId m_endEvent;                     ///< Calls EndCounting()
    EventId m_tick;                         ///< Calls Tick()
    mutable std::set<std::string> m_warned; ///< The kinds of warning that have been printed

    TracedCallback<const SecrecyReport&> m_sampleTrace; ///< Sample
    TracedValue<double> m_secrecyThroughput{0};         ///< SecrecyThroughput
    TracedValue<double> m_goodput{0};                   ///< Goodput
    TracedValue<double> m_secrecyRate{0};               ///< SecrecyRate
};

} // namespace ns3::wiretap

#endif // WIRETAP_SECRECY_MONITOR_H
