// SPDX-License-Identifier: GPL-2.0-or-later

// What the threats learn of a frame, and which of them must be followed in full to know it.

#include "wiretap-threat.h"

#include "ns3/node.h"

#include <set>

namespace ns3::wiretap
{

namespace
{

/// The most that anyone is known to have learnt who counts for every flow in a frame. A flow does
/// not leak to its own two ends, so that is one who cannot be an end, or else the third strongest.
class Floor
{
  public:
    /// Enters a threat that was followed in full.
    void Add(const Listener& listener, double information)
    {
        const auto& members = listener.GetRadios();
        const auto hasDevice = [](const Radio* eve) { return eve->GetNode()->GetNDevices() > 0; };
        if (std::all_of(members.begin(), members.end(), hasDevice))
        {
            m_possibleEnds.insert(information);
            if (m_possibleEnds.size() <= 2)
            {
                return;
            }
            information = m_possibleEnds.extract(m_possibleEnds.begin()).value();
        }
        m_information = std::max(m_information, information);
    }

    /// @return it, or -1
    double Get() const
    {
        return m_information;
    }

  private:
    std::multiset<double> m_possibleEnds; ///< The two strongest
    double m_information{-1};             ///< See Get()
};

} // namespace

std::vector<Leak>
Threat::FindLeaks(Medium& medium,
                  const Transmission& transmission,
                  const Listener::Measure& measure,
                  const std::function<Leak(const InformationDensity&, const Radio&)>& judge,
                  bool mayBound)
{
    const Radio& tx = *transmission.sender;
    const auto threats = FindAll(medium, tx, transmission.powerW, *transmission.receiver);
    const auto judgeOf = [&](const Threat& threat, const InformationDensity& density) {
        return judge(density, *threat.m_all.GetRadios().front());
    };
    const auto follow = [&](const Threat& threat) {
        return threat.m_all.Receive(transmission, threat.m_cancelsTraffic, measure).density;
    };

    // Passing interference can only lower what she gets, so without it she gets a bound.
    const bool bounds = mayBound && threats.size() > medium.CountNeighbours();
    std::vector<InformationDensity> densities(threats.size());
    std::vector<size_t> suspects;
    for (size_t i = 0; i < threats.size(); ++i)
    {
        densities[i] = bounds ? measure(threats[i].m_all.GetJammedChannel(tx, transmission.update))
                              : follow(threats[i]);
        if (bounds && judgeOf(threats[i], densities[i]).share > 0)
        {
            suspects.push_back(i);
        }
    }
    // The strongest are followed in full until no other's bound can beat them.
    const auto isWeaker = [&](size_t a, size_t b) { return densities[a].mean < densities[b].mean; };
    std::make_heap(suspects.begin(), suspects.end(), isWeaker);
    for (Floor floor; !suspects.empty() && densities[suspects[0]].mean > floor.Get();)
    {
        std::pop_heap(suspects.begin(), suspects.end(), isWeaker);
        const size_t i = suspects.back();
        densities[i] = follow(threats[i]);
        floor.Add(threats[i].m_all, densities[i].mean);
        suspects.pop_back();
    }
    const auto isLoose = [&](size_t i) {
        return threats[i].m_all.IsHindered(transmission, threats[i].m_cancelsTraffic);
    };
    if (!medium.HasWarned("outdone") && std::any_of(suspects.begin(), suspects.end(), isLoose))
    {
        medium.Warn("outdone", [] {
            return "Eavesdroppers who could not have learnt the most of a frame were spared "
                   "passing interference, so their own leaks may be too high. Those of the flows, "
                   "the links and the total are not. Set the channel's Neighbours to 0 to follow "
                   "everyone in full.";
        });
    }

    std::vector<Leak> leaks;
    for (size_t i = 0; i < threats.size(); ++i)
    {
        if (Leak leak = judgeOf(threats[i], densities[i]); leak.share > 0)
        {
            for (const Radio* member : threats[i].m_all.GetRadios())
            {
                leak.eveNode = member->GetNode()->GetId();
                leaks.push_back(leak);
            }
        }
    }
    return leaks;
}

} // namespace ns3::wiretap
