// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-benchmark.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/wiretap-random-surfaces.h"
#include "ns3/wiretap-surface-solver.h"

#include <cstdio>

namespace ns3::wiretap::benchmark
{
namespace
{

/// Between a warm start's channels and those that are solved.
constexpr double CORRELATION = 0.99;

/// The random starts of the longest search, which the others are compared with.
constexpr uint32_t REFERENCE_STARTS = 100;

/// A kind of problem.
struct Row
{
    internal::Shape shape; ///< Its antennas, eavesdroppers and subbands
    Eigen::Index elements; ///< Of the surface
    int snrDb;             ///< The power in each subband
    uint32_t phaseBits{0}; ///< Of each element
};

/// Prints the means of a cold, a warm and a thorough search.
void
Measure(const Row& row, size_t cases)
{
    internal::RandomProblems random(RngSeedManager::GetSeed(), RngSeedManager::GetRun());
    RotationBfgsOptions longest;
    longest.randomStarts = REFERENCE_STARTS;
    Eigen::Array3d units = Eigen::Array3d::Zero();
    Eigen::Array3d meanShortfall = Eigen::Array3d::Zero();
    Eigen::Array3d worstShortfall = Eigen::Array3d::Zero();
    double rate = 0;
    double bound = 0;
    for (size_t count = 0; count < cases; ++count)
    {
        SurfaceProblem problem = DrawSurface(random, row.shape, row.elements, row.snrDb);
        problem.phaseBits = row.phaseBits;
        const SurfaceSolution earlier = SolveSurface(DrawNextSurface(random, problem, CORRELATION));
        Eigen::Array3d rates;
        Solution last;
        for (int kind = 0; kind < 3; ++kind)
        {
            const auto options =
                kind == 2 ? RotationBfgsOptions::Thorough() : RotationBfgsOptions();
            const double start = GetThreadSeconds();
            last = SolveSurface(problem, options, kind == 1 ? &earlier : nullptr).beams;
            const double seconds = GetThreadSeconds() - start;
            units[kind] += seconds / GetUnitSeconds();
            rates[kind] = last.GetSecrecyRate();
        }
        const double best =
            std::max(SolveSurface(problem, longest).beams.GetSecrecyRate(), rates.maxCoeff());
        const Eigen::Array3d shortfall = 100 * (best - rates) / (best > 0 ? best : 1);
        meanShortfall += shortfall;
        worstShortfall = worstShortfall.max(shortfall);
        rate += rates[2];
        bound += last.upperBound;
    }
    const auto total = static_cast<double>(cases);
    std::printf("%td*%td*%-5td %4zu %8zu %8td %4u %6d %7.2f %7.2f",
                row.shape.tx,
                row.shape.rx,
                row.shape.eve,
                row.shape.eves,
                row.shape.subbands,
                row.elements,
                row.phaseBits,
                row.snrDb,
                rate / total,
                bound / total);
    for (int kind = 0; kind < 3; ++kind)
    {
        std::printf(" %10.0f %5.2f %5.2f",
                    units[kind] / total,
                    meanShortfall[kind] / total,
                    worstShortfall[kind]);
    }
    std::printf("\n");
}

} // namespace

void
MeasureSurfaces(Program& program, double effort)
{
    const std::vector<Row> rows{{{4, 2, 2}, 32, 20},
                                {{4, 2, 2}, 128, 20},
                                {{4, 2, 2}, 1024, 20},
                                {{4, 2, 2}, 128, 60},
                                {{4, 2, 2}, 128, 20, 1},
                                {{4, 2, 2}, 128, 20, 3},
                                {{4, 2, 2, false, 3}, 128, 20},
                                {{4, 2, 2, false, 1, 4}, 128, 20},
                                {{4, 4, 4}, 32, 20},
                                {{2, 2, 2, false, 4}, 32, 20}};
    std::printf(
        "Surfaces: means over Rayleigh channels, of -10 dB directly and -20 dB over each element.\n"
        "The rate and the bound are the thorough search's. After each search's time come its mean\n"
        "and worst shortfall, in percent of the best rate found with up to %u random starts.\n\n"
        "tx*rx*eve eves subbands elements bits snr_db    rate   bound     cold_E  mean worst"
        "     warm_E  mean worst thorough_E  mean worst\n",
        REFERENCE_STARTS);
    for (size_t index = 0; index < rows.size(); ++index)
    {
        Measure(rows[index], Scale(rows[index].elements > 128 ? 3 : 12, effort));
        program.ShowProgress(static_cast<double>(index + 1) / static_cast<double>(rows.size()));
    }
    std::printf("\n");
}

} // namespace ns3::wiretap::benchmark
