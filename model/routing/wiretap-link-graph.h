// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LINK_GRAPH_H
#define WIRETAP_LINK_GRAPH_H

#include "wiretap-link-cost.h"

#include "ns3/wiretap-net-device.h"
#include "ns3/wiretap-phy.h"

#include <map>

namespace ns3::wiretap
{

/// The links in range between some devices, and their costs. Both are found only when asked for.
class LinkGraph
{
  public:
    /// What makes a link.
    struct Rules
    {
        Ptr<LinkCost> cost; ///< Its length
        double rangeM{0};   ///< Devices further apart are not looked at
        double minSnrDb{0}; ///< The least mean SNR at an antenna
        uint32_t draws{0};  ///< For a forecast
    };

    /// Starts anew from these devices where they are now, but keeps the forecasts that still fit.
    void Reset(std::vector<Ptr<WiretapNetDevice>> devices, const Rules& rules);

    /// @return the positions among the devices of those whom one of them can hear
    std::vector<size_t> FindSenders(size_t rx) const;

    /// @return the cost of such a link
    double GetCost(size_t tx, size_t rx);

  private:
    using Cell = std::pair<int64_t, int64_t>; ///< A square whose side is the range

    /// A link's mean rate, and the mean SNRs at which it was found.
    struct Forecast
    {
        std::vector<double> snrs; ///< Bob's, the eavesdroppers', and the jammers' powers
        double bps{0};            ///< What was found
        int64_t age{0};           ///< In resets
    };

    /// @return the square that a device is in
    Cell Locate(size_t device) const;

    /// @return the mean SNR at one antenna
    double GetSnr(size_t tx, size_t rx) const;

    /// @return a link's mean rate, from an earlier forecast if its SNRs have hardly changed
    double GetForecast(size_t tx, size_t rx, const LinkView& link);

    Rules m_rules;                                       ///< See Reset()
    std::vector<Ptr<WiretapNetDevice>> m_devices;        ///< Likewise
    std::vector<WiretapPhy*> m_phys;                     ///< Theirs
    std::vector<Vector> m_positions;                     ///< Theirs, at the reset
    std::map<Cell, std::vector<size_t>> m_cells;         ///< Those that are on, by place
    std::map<std::pair<size_t, size_t>, double> m_costs; ///< Since the reset
    std::map<std::pair<const Radio*, const Radio*>, Forecast> m_forecasts; ///< See GetForecast()
};

} // namespace ns3::wiretap

#endif // WIRETAP_LINK_GRAPH_H
