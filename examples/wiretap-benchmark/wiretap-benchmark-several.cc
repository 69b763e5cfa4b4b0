// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-benchmark.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/wiretap-newton.h"
#include "ns3/wiretap-random-problems.h"
#include "ns3/wiretap-solution.h"
#include "ns3/wiretap-solver.h"

#include <algorithm>
#include <cstdio>

namespace ns3::wiretap::benchmark
{
namespace
{

using internal::RandomProblems;

/// The starts of the reference search. None is the solver's own, and none is cut short.
constexpr int REFERENCE_STARTS = 48;

/// A rate that is more bits than this below the best one known has missed its summit.
constexpr double MISS = 1e-3;

/// @return the best rate, in bits, from many random starts
double
SearchManyStarts(const Problem& problem, RandomProblems& random)
{
    const auto terrain = internal::Terrain::FromSubbands(internal::Shrink(problem));
    double nats = 0;
    for (int start = 0; start < REFERENCE_STARTS; ++start)
    {
        nats = std::max(nats,
                        ClimbByNewton(terrain, terrain.DrawStart(random, false), 1e-5, 1000).value);
    }
    return nats / internal::NATS_PER_BIT;
}

double
GetMedian(Eigen::ArrayXd values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

/// What one effort gave on some problems.
struct Tally
{
    explicit Tally(Eigen::Index cases)
        : rates(cases),
          gaps(cases),
          steps(cases)
    {
    }

    /// Solves the problem at this position.
    void Solve(Eigen::Index index, const Problem& problem, const RotationBfgsOptions& options)
    {
        const double start = GetThreadSeconds();
        const Solution solution = SolveRotationBfgs(problem, options);
        seconds += GetThreadSeconds() - start;
        rates[index] = solution.GetSecrecyRate();
        gaps[index] = solution.upperBound - rates[index];
        steps[index] = solution.iterations;
    }

    /// Prints a line, given the best rates known.
    void Print(const char* name, int snrDb, const Eigen::ArrayXd& best) const
    {
        std::printf("%-22s %6d %6td %7.2f %% %10.1e %10.1e %9.1e %10.0f %10.0f %8.2f %6td\n",
                    name,
                    snrDb,
                    rates.size(),
                    100 * (best - rates > MISS).cast<double>().mean(),
                    (best - rates).maxCoeff(),
                    GetMedian(gaps),
                    gaps.maxCoeff(),
                    steps.mean(),
                    steps.maxCoeff(),
                    1e3 * seconds / static_cast<double>(rates.size()),
                    (rates + gaps < best - 1e-4).count());
    }

    Eigen::ArrayXd rates; ///< In bits
    Eigen::ArrayXd gaps;  ///< From the rates to the bounds
    Eigen::ArrayXd steps; ///< Of all the ascents of a solve
    double seconds{0};    ///< For all the problems
};

void
PrintHeader()
{
    std::printf("\nkind                   snr_db  cases    misses worst_miss median_gap worst_gap "
                "mean_steps most_steps  time_ms faults\n");
}

} // namespace

void
MeasureSummits(Program& program, double effort)
{
    const std::vector<int> snrs{0, 10, 20, 30, 40, 50, 60};
    const auto cases = static_cast<Eigen::Index>(Scale(200, effort));
    RandomProblems random(RngSeedManager::GetSeed(), RngSeedManager::GetRun());
    std::printf(
        "Several eavesdroppers: 2 to 10, with 2 or 3 antennas, against 3 to 8 at Alice and 2 to 4\n"
        "at Bob, real and complex. A miss is 0.001 bit below the best of %d random starts.\n"
        "A fault is a bound below that.\n",
        REFERENCE_STARTS);
    PrintHeader();
    for (size_t row = 0; row < snrs.size(); ++row)
    {
        Tally quick(cases);
        Tally thorough(cases);
        Tally single(cases);
        Eigen::ArrayXd best(cases);
        for (Eigen::Index index = 0; index < cases; ++index)
        {
            Problem problem = random.DrawCrowd(snrs[row]);
            quick.Solve(index, problem, {});
            thorough.Solve(index, problem, RotationBfgsOptions::Thorough());
            best[index] = std::max(SearchManyStarts(problem, random), thorough.rates[index]);

            // By turns, Bob or every eavesdropper keeps one antenna.
            for (size_t k = 0; k < (index % 2 == 0 ? 1 : problem.eves.size()); ++k)
            {
                (index % 2 == 0 ? problem.bob : problem.eves[k])[0].conservativeResize(
                    1,
                    Eigen::NoChange);
            }
            single.Solve(index, problem, RotationBfgsOptions::Thorough());
            program.ShowProgress(static_cast<double>(row * cases + index) /
                                 static_cast<double>(snrs.size() * cases));
        }
        quick.Print("default", snrs[row], best);
        thorough.Print("thorough", snrs[row], best);
        single.Print("thorough/one-antenna", snrs[row], single.rates + single.gaps);
    }
    std::printf("\nWith one antenna, a miss is 0.001 bit below the bound.\n\n");
}

void
MeasureLimits(Program& program, double effort)
{
    const std::vector<std::string> kinds{"antennas",
                                         "protected",
                                         "both",
                                         "both/4-subbands",
                                         "harvester",
                                         "harvester/one-antenna"};
    const auto cases = static_cast<Eigen::Index>(Scale(500, effort));
    RandomProblems random(RngSeedManager::GetSeed(), RngSeedManager::GetRun());
    std::printf(
        "Limits: one eavesdropper, 2 to 6 antennas at Alice and 1 to 4 at the others, real and\n"
        "complex, with the thorough search. A miss is 0.001 bit below the bound.\n");
    PrintHeader();
    for (size_t kind = 0; kind < kinds.size(); ++kind)
    {
        for (const int snrDb : {0, 30, 60})
        {
            Tally tally(cases);
            for (Eigen::Index index = 0; index < cases; ++index)
            {
                Problem problem = random.Draw({1 + random.DrawCount(5),
                                               random.DrawCount(4),
                                               kind == 5 ? 1 : random.DrawCount(4),
                                               index % 2 == 0,
                                               1,
                                               kind == 3 ? 4U : 1U},
                                              snrDb);
                if (kind >= 4)
                {
                    random.AddHarvester(problem);
                }
                if (kind < 4 && kind != 1)
                {
                    random.LimitAntennas(problem);
                }
                if (kind < 4 && kind != 0)
                {
                    random.Protect(problem);
                }
                tally.Solve(index, problem, RotationBfgsOptions::Thorough());
            }
            tally.Print(kinds[kind].c_str(), snrDb, tally.rates + tally.gaps);
        }
        program.ShowProgress(static_cast<double>(kind + 1) / static_cast<double>(kinds.size()));
    }
    std::printf("\n");
}

} // namespace ns3::wiretap::benchmark
