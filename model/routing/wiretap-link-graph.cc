// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-link-graph.h"

#include "ns3/abort.h"
#include "ns3/wiretap-planner.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

/// A forecast is kept while no SNR has changed by this factor, which is 1 dB.
constexpr double DRIFT = 1.26;

/// And for at most this many resets, since the attributes or the friendly jammers may change too.
constexpr int64_t LIFETIME = 30;

} // namespace

void
LinkGraph::Reset(std::vector<Ptr<WiretapNetDevice>> devices, const Rules& rules)
{
    m_rules = rules;
    m_devices = std::move(devices);
    m_phys.clear();
    m_positions.clear();
    m_cells.clear();
    m_costs.clear();
    for (size_t i = 0; i < m_devices.size(); ++i)
    {
        m_phys.push_back(&WiretapPhy::Of(*m_devices[i]->GetPhy()));
        m_positions.push_back(m_phys[i]->GetMobility()->GetPosition());
        if (m_phys[i]->IsOn())
        {
            m_cells[Locate(i)].push_back(i);
        }
    }
    for (auto entry = m_forecasts.begin(); entry != m_forecasts.end();)
    {
        entry = ++entry->second.age < LIFETIME ? std::next(entry) : m_forecasts.erase(entry);
    }
}

LinkGraph::Cell
LinkGraph::Locate(size_t device) const
{
    return {std::llround(m_positions[device].x / m_rules.rangeM),
            std::llround(m_positions[device].y / m_rules.rangeM)};
}

double
LinkGraph::GetSnr(size_t tx, size_t rx) const
{
    const double gain = m_phys[tx]->GetMedium().GetEnsemble().ExpectGain(*m_phys[tx], *m_phys[rx]);
    return m_phys[tx]->GetTxPowerW() * gain / m_phys[rx]->GetNoisePowerW();
}

std::vector<size_t>
LinkGraph::FindSenders(size_t rx) const
{
    std::vector<size_t> senders;
    const auto [x, y] = Locate(rx);
    for (int around = 0; around < 9 && m_phys[rx]->IsOn(); ++around)
    {
        const auto cell = m_cells.find({x + around % 3 - 1, y + around / 3 - 1});
        if (cell == m_cells.end())
        {
            continue;
        }
        for (const size_t tx : cell->second)
        {
            if (tx != rx && &m_phys[tx]->GetMedium() == &m_phys[rx]->GetMedium() &&
                CalculateDistance(m_positions[tx], m_positions[rx]) <= m_rules.rangeM &&
                GetSnr(tx, rx) >= FromDb(m_rules.minSnrDb) &&
                !m_phys[rx]->GetMedium().GetCourier().Cuts(*m_phys[tx], *m_phys[rx]))
            {
                senders.push_back(tx);
            }
        }
    }
    return senders;
}

double
LinkGraph::GetCost(size_t tx, size_t rx)
{
    const auto [entry, isNew] = m_costs.try_emplace({tx, rx});
    if (isNew)
    {
        LinkView link{m_phys[tx]->GetNode()->GetId(),
                      m_phys[rx]->GetNode()->GetId(),
                      CalculateDistance(m_positions[tx], m_positions[rx]),
                      GetSnr(tx, rx) * m_phys[rx]->GetAntennas(),
                      StaticCast<Planner>(m_devices[tx]->GetPlanner())->ExpectEveSnrs(*m_phys[rx]),
                      {}};
        link.forecastBps = [&] { return GetForecast(tx, rx, link); };
        NS_ABORT_MSG_UNLESS(m_rules.cost, "The routes' Cost is null; set one");
        entry->second = m_rules.cost->GetCost(link);
        NS_ABORT_MSG_UNLESS(entry->second >= 0,
                            "The link from node " << link.txNode << " to node " << link.rxNode
                                                  << " costs " << entry->second
                                                  << "; return 0 or more, or infinity to bar it");
    }
    return entry->second;
}

double
LinkGraph::GetForecast(size_t tx, size_t rx, const LinkView& link)
{
    Medium& medium = m_phys[tx]->GetMedium();
    std::vector<double> snrs = link.eveSnrs;
    snrs.push_back(link.bobSnr);
    for (const NoiseSource& jammer : medium.GetNoiseSources())
    {
        snrs.push_back(jammer.getPowerAtW(medium.GetChannel().GetUpdate()) *
                       medium.GetEnsemble().ExpectGain(*jammer.radio, *m_phys[rx]));
    }
    Forecast& forecast = m_forecasts[{m_phys[tx], m_phys[rx]}];
    const auto isClose = [](double a, double b) { return a <= DRIFT * b && b <= DRIFT * a; };
    if (!std::equal(snrs.begin(), snrs.end(), forecast.snrs.begin(), forecast.snrs.end(), isClose))
    {
        const double rate = StaticCast<Planner>(m_devices[tx]->GetPlanner())
                                ->ForecastRate(*m_phys[rx], m_rules.draws);
        forecast = {snrs, rate * medium.GetChannel().GetBandwidthHz()};
    }
    return forecast.bps;
}

} // namespace ns3::wiretap
