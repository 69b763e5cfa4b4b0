// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-jammer-selector.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-units.h"

#include <algorithm>

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(JammerSelector);

TypeId
JammerSelector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::JammerSelector").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

/// Adds, one at a time, the jammer who lowers the best known eavesdropper's mean SINR most.
class GreedyJammerSelector : public JammerSelector
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::wiretap::GreedyJammerSelector")
                .SetParent<JammerSelector>()
                .SetGroupName("Wiretap")
                .AddConstructor<GreedyJammerSelector>()
                .AddAttribute(
                    "MaxJammers",
                    "The most for one link. If no Eve is known, they are Alice's nearest.",
                    UintegerValue(1),
                    MakeUintegerAccessor(&GreedyJammerSelector::m_maxJammers),
                    MakeUintegerChecker<uint32_t>())
                .AddAttribute("MinGainDb",
                              "By how much each must lower the best known Eve's mean SINR.",
                              DoubleValue(3),
                              MakeDoubleAccessor(&GreedyJammerSelector::m_minGainDb),
                              MakeDoubleChecker<double>(0, 200));
        return tid;
    }

    std::vector<size_t> Choose(const SenderView& alice,
                               const std::vector<SenderView>& candidates) override
    {
        std::vector<size_t> chosen;
        std::vector<double> noise(alice.eveSnrs.size(), 1);
        const auto getDanger = [&](const std::vector<double>& jamming) {
            double worst = 0;
            for (size_t eve = 0; eve < noise.size(); ++eve)
            {
                worst = std::max(worst, alice.eveSnrs[eve] / (noise[eve] + jamming[eve]));
            }
            return worst;
        };
        while (chosen.size() < std::min<size_t>(m_maxJammers, candidates.size()))
        {
            // Without a known Eve, the danger is 0 and nearness decides.
            std::tuple<double, double, size_t> best{HUGE_VAL, 0, 0};
            for (size_t i = 0; i < candidates.size(); ++i)
            {
                if (std::find(chosen.begin(), chosen.end(), i) == chosen.end())
                {
                    best = std::min(
                        best,
                        {getDanger(candidates[i].eveSnrs), -candidates[i].snrFromAlice, i});
                }
            }
            if (std::get<0>(best) * FromDb(m_minGainDb) >
                getDanger(std::vector<double>(noise.size())))
            {
                break;
            }
            chosen.push_back(std::get<2>(best));
            for (size_t eve = 0; eve < noise.size(); ++eve)
            {
                noise[eve] += candidates[chosen.back()].eveSnrs[eve];
            }
        }
        return chosen;
    }

  private:
    uint32_t m_maxJammers{0}; ///< The MaxJammers attribute
    double m_minGainDb{0};    ///< The MinGainDb attribute
};

NS_OBJECT_ENSURE_REGISTERED(GreedyJammerSelector);

} // namespace ns3::wiretap
