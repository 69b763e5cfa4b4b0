// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PAGE_H
#define WIRETAP_PAGE_H

#include "wiretap-settings.h"
#include "wiretap-timeline.h"

#include "ns3/wiretap-output-file.h"

#include <functional>

namespace ns3::wiretap
{

/**
 * The page of SecrecyMonitor::EnableReport(): page.html with the run's data in it. It listens to no
 * frame and schedules no event.
 */
class Page
{
  public:
    /// Opens the file, or aborts with the cause.
    explicit Page(const std::string& path);

    /// Looks at the nodes, which must still exist. After the measured time they no longer move.
    void Look(bool isOver);

    /// Notes the end of one of the monitor's samples, and at some asks for the report so far.
    void OnSample(const std::function<SecrecyReport()>& getReport);

    /// Writes the page with the final report, and makes it appear under its name.
    void Commit(const SecrecyReport& report, const PacketCounts& counts);

  private:
    std::optional<OutputFile> m_file; ///< Always set; optional so that opening it can be guarded
    Layout m_layout;                  ///< The nodes
    Timeline m_timeline;              ///< The results over time
    Settings m_settings;              ///< The attributes
    uint64_t m_looks{0};              ///< The calls of Look() at different times
    uint32_t m_stops{0};              ///< The readings of the settings while the simulator stood
    std::optional<Time> m_lastLook;   ///< When Look() was last called
    std::optional<Time> m_lastStop;   ///< When it last found the simulator stopped
};

} // namespace ns3::wiretap

#endif // WIRETAP_PAGE_H
