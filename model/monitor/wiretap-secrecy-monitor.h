// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SECRECY_MONITOR_H
#define WIRETAP_SECRECY_MONITOR_H

#include "wiretap-report.h"

#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/traced-value.h"

#include <memory>

namespace ns3::wiretap
{

class Ledger;
class ReportCsv;
class WiretapNetDevice;
struct CounterTables;

/**
 * Sums up the traces of every wiretap device in the simulation. WiretapHelper::InstallMonitor
 * creates it, and aggregates it to the spectrum channel.
 *
 * Rates are per second from StartTime to the present, whether or not traffic flowed all that time.
 */
class SecrecyMonitor : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    SecrecyMonitor();
    ~SecrecyMonitor() override;

    /// @return everything since StartTime
    SecrecyReport GetReport() const;

    /// @return where the unicast packets of the whole run went
    PacketCounts GetPacketCounts() const;

    /// Prints the totals as "name: value" lines.
    void Print(std::ostream& os) const;

    /// Writes GetReport() as CSV when the simulator is destroyed. The path is checked now.
    void EnableTotalCsv(const std::string& path);

    /// Writes each sample as CSV. The file appears when the simulator is destroyed.
    void EnableSampleCsv(const std::string& path);

    /// Ends the present sample now. Call it after Simulator::Run() to get the last one.
    void TakeSample();

  protected:
    void DoDispose() override;

  private:
    friend class WiretapHelper;

    /// Connects to every node once the script has built them all, and begins to count.
    void Start();

    /// Takes the counters at StartTime as zero, and begins to sample.
    void BeginCounting();

    /// Takes a sample, and schedules the next.
    void Tick();

    /// @return the present, or the end of a simulation that has been destroyed
    Time GetNow() const;

    Time m_startTime;      ///< The StartTime attribute
    Time m_sampleInterval; ///< The SampleInterval attribute

    std::unique_ptr<Ledger> m_ledger;             ///< Does the counting
    std::unique_ptr<CounterTables> m_atStart;     ///< Null before StartTime
    std::unique_ptr<CounterTables> m_atSample;    ///< At the end of the last sample
    std::unique_ptr<ReportCsv> m_totalCsv;        ///< See EnableTotalCsv()
    std::unique_ptr<ReportCsv> m_sampleCsv;       ///< See EnableSampleCsv()
    std::vector<Ptr<WiretapNetDevice>> m_devices; ///< All that are watched
    double m_bandwidthHz{0};                      ///< Of the channel that it is aggregated to
    bool m_hasStarted{false};                     ///< Whether Start() has run
    bool m_isDisposed{false};                     ///< Whether the simulator is gone
    Time m_endTime;                               ///< If so, when it ended

    TracedCallback<const SecrecyReport&> m_sampleTrace; ///< Sample
    TracedValue<double> m_secrecyThroughput{0};         ///< SecrecyThroughput
    TracedValue<double> m_goodput{0};                   ///< Goodput
    TracedValue<double> m_secrecyRate{0};               ///< SecrecyRate
};

} // namespace ns3::wiretap

#endif // WIRETAP_SECRECY_MONITOR_H
