// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-outage.h"
#include "wiretap-precoder.h"
#include "wiretap-subspace.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-limits.h"
#include "ns3/wiretap-solver.h"
#include "ns3/wiretap-streams.h"

namespace ns3::wiretap
{

/**
 * Water-fills the signal over Bob's strongest modes, and spreads noise over all other directions.
 * Bob either cannot hear those, or hears them apart from his streams. Under limits, signal and
 * noise are lowered together.
 */
class ArtificialNoisePrecoder : public Precoder
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

  private:
    Solution DoPrecode(const PrecoderInput& input) override;

    /// @return the shares of the power to try on the signal
    std::vector<double> GetShares(const PrecoderInput& input) const;

    double m_signalShare{0};  ///< The SignalShare attribute
    uint32_t m_maxStreams{0}; ///< The MaxStreams attribute
};

NS_OBJECT_ENSURE_REGISTERED(ArtificialNoisePrecoder);

TypeId
ArtificialNoisePrecoder::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::ArtificialNoisePrecoder")
            .SetParent<Precoder>()
            .SetGroupName("Wiretap")
            .AddConstructor<ArtificialNoisePrecoder>()
            .AddAttribute("SignalShare",
                          "The share of the power that carries data. With 0, the best of ten "
                          "shares is chosen at each update, or a half if no eavesdropper is known.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ArtificialNoisePrecoder::m_signalShare),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("MaxStreams",
                          "The most data streams. One direction is always left for noise.",
                          UintegerValue(MAX_ANTENNAS),
                          MakeUintegerAccessor(&ArtificialNoisePrecoder::m_maxStreams),
                          MakeUintegerChecker<uint32_t>(1));
    return tid;
}

std::vector<double>
ArtificialNoisePrecoder::GetShares(const PrecoderInput& input) const
{
    if (m_signalShare > 0)
    {
        return {m_signalShare};
    }
    if (input.problem.eves.empty() && input.eveMeanGains.empty())
    {
        return {0.5};
    }
    return {1, 0.9, 0.75, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.03};
}

Solution
ArtificialNoisePrecoder::DoPrecode(const PrecoderInput& input)
{
    const Problem& problem = input.problem;
    internal::RefuseHarvesters(problem, "ArtificialNoise");
    const auto antennas = problem.bob[0].cols();
    if (antennas == 1)
    {
        return SolveWaterFilling(problem);
    }

    Problem streams;
    std::vector<Beams> fullNoise;
    for (const auto& bob : problem.bob)
    {
        Eigen::MatrixXcd modes = FindModes(bob);
        modes.conservativeResize(
            antennas,
            std::min<Eigen::Index>({modes.cols(), antennas - 1, m_maxStreams}));
        streams.bob.emplace_back(bob.lazyProduct(modes).eval().lazyProduct(modes.adjoint()));
        fullNoise.push_back(SpreadOutside(modes, problem.power / problem.bob.size()));
    }

    const std::vector<double> shares = GetShares(input);
    Solution best;
    double bestRate = -HUGE_VAL;
    for (const double share : shares)
    {
        streams.power = share * problem.power;
        std::vector<Beams> noise = share < 1 ? fullNoise : std::vector<Beams>();
        for (Beams& beams : noise)
        {
            beams.powers *= 1 - share;
        }
        Solution solution =
            EvaluateBackedOff(problem, SolveWaterFilling(streams).signal, std::move(noise));
        if (input.modulation != Modulation::GAUSSIAN)
        {
            internal::SetRates(problem, input.modulation, solution);
        }
        double redundancy = solution.eveRate;
        if (shares.size() > 1)
        {
            // The same samples for every share, so that their noise does not decide.
            KeyedRandom random({input.key});
            redundancy = std::max(redundancy, FindRedundancy(solution, input, random));
        }
        if (solution.bobRate - redundancy > bestRate)
        {
            bestRate = solution.bobRate - redundancy;
            best = std::move(solution);
        }
    }
    return best;
}

} // namespace ns3::wiretap
