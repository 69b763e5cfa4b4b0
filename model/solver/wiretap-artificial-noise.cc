// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-artificial-noise.h"

#include "wiretap-limits.h"
#include "wiretap-solver.h"
#include "wiretap-streams.h"
#include "wiretap-subspace.h"

namespace ns3::wiretap::internal
{

Solution
SolveWithNoise(const Problem& problem, const NoiseOptions& options)
{
    RefuseHarvesters(problem, "ArtificialNoise");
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
            std::min<Eigen::Index>({modes.cols(), antennas - 1, options.maxStreams}));
        streams.bob.emplace_back(bob.lazyProduct(modes).eval().lazyProduct(modes.adjoint()));
        fullNoise.push_back(SpreadOutside(modes, problem.power / problem.bob.size()));
    }

    const auto shares = options.signalShare > 0
                            ? std::vector{options.signalShare}
                            : std::vector{1.0, 0.9, 0.75, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.03};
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
        if (options.modulation != Modulation::GAUSSIAN)
        {
            SetRates(problem, options.modulation, solution);
        }
        double redundancy = solution.eveRate;
        if (shares.size() > 1 && options.getRedundancy)
        {
            redundancy = std::max(redundancy, options.getRedundancy(solution));
        }
        if (solution.bobRate - redundancy > bestRate)
        {
            bestRate = solution.bobRate - redundancy;
            best = std::move(solution);
        }
    }
    return best;
}

} // namespace ns3::wiretap::internal
