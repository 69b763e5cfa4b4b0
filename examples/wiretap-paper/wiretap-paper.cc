// SPDX-License-Identifier: GPL-2.0-or-later

// Repeats the experiments of Zhang, Qi and Vaezi, "A Rotation-based Method for Precoding in
// Gaussian MIMOME Channels": its two tables as CSV, and its three kinds of figure.

#include "wiretap-paper.h"

#include "../common/wiretap-picture.h"
#include "../common/wiretap-program.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/wiretap-random-problems.h"
#include "ns3/wiretap-solver.h"

#include <ctime>
#include <deque>
#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::wiretap;
using namespace ns3::wiretap::paper;

namespace
{

Solution
Solve(int method, const Problem& problem)
{
    switch (method)
    {
    case PUBLISHED:
        return SolvePublishedRotationBfgs(problem);
    case FMIN:
        return SolveRotationFmin(problem);
    case GSVD:
        return SolveGsvd(problem);
    case AOWF:
        return SolveAowf(problem, {2e-4}); // The paper's 1e-4, in bits per complex channel use
    default:
        return SolveRotationBfgs(problem);
    }
}

/// Fills in a cell's results.
void
Measure(Cell& cell, uint32_t draws, wiretap::internal::RandomProblems& random)
{
    std::vector<Problem> problems;
    for (uint32_t draw = 0; draw < draws; ++draw)
    {
        problems.push_back(
            random.Draw({cell.tx, cell.rx, cell.eve, true}, 10 * std::log10(cell.power)));
    }
    Eigen::ArrayXd rates(draws);
    for (int method = 0; method < METHODS; ++method)
    {
        const std::clock_t start = std::clock();
        for (uint32_t draw = 0; draw < draws; ++draw)
        {
            rates[draw] = Solve(method, problems[draw]).GetSecrecyRate() / 2;
        }
        cell.microseconds[method] =
            1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / draws;
        cell.rates[method] = rates.mean();
        cell.standardErrors[method] =
            std::sqrt((rates - rates.mean()).square().mean() / (draws - 1));
    }
}

void
Print(const Cell& cell)
{
    for (int method = 0; method < METHODS; ++method)
    {
        std::cout << cell.tx << ',' << cell.rx << ',' << cell.eve << ',' << NAMES[method] << ','
                  << std::fixed << std::setprecision(4) << cell.rates[method] << ','
                  << cell.standardErrors[method] << ',' << std::setprecision(2)
                  << GetPrintedRate(cell, static_cast<Method>(method)) << ','
                  << cell.microseconds[method] << '\n';
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    uint32_t draws = 1000;
    std::string plot = "wiretap-paper";
    Program program("wiretap-paper",
                    "Prints Tables I and II of the rotation-BFGS paper anew, beside the printed "
                    "values, and draws its figures.");
    program.Add("draws", "Channels for each cell", draws, {2, 1e6});
    program.AddPrefix("plot", "Draw PREFIX-gains.png, -power.png and -time.png", plot);
    program.Parse(argc, argv);

    std::deque<Picture> pictures;
    if (!plot.empty())
    {
        pictures.emplace_back(plot + "-gains", 900, 740);
        pictures.emplace_back(plot + "-power", 900, 370);
        pictures.emplace_back(plot + "-time", 900, 370);
    }

    std::vector<Cell> tables;
    for (const int tx : {3, 4})
    {
        for (int rx = 1; rx <= MOST_ANTENNAS; ++rx)
        {
            for (int eve = 1; eve <= MOST_ANTENNAS; ++eve)
            {
                tables.push_back({tx, rx, eve, 30});
            }
        }
    }
    std::vector<Cell> curves; // Where the paper gains most over GSVD, and most over AOWF
    for (const double power : {1, 2, 5, 10, 20, 30, 40})
    {
        curves.insert(curves.end(), {{3, 2, 1, power}, {3, 6, 6, power}});
    }

    const auto makeRandom = [] {
        return wiretap::internal::RandomProblems(RngSeedManager::GetSeed(),
                                                 RngSeedManager::GetRun());
    };
    const auto total = static_cast<double>(tables.size() + (plot.empty() ? 0 : curves.size()));
    double done = 0;
    auto random = makeRandom();
    std::cout
        << "tx_antennas,rx_antennas,eve_antennas,method,rate,standard_error,printed,solve_us\n";
    for (Cell& cell : tables)
    {
        Measure(cell, draws, random);
        Print(cell);
        program.ShowProgress(++done / total);
    }
    if (plot.empty())
    {
        return program.Finish();
    }

    for (Cell& cell : curves)
    {
        random = makeRandom(); // The same channels at every power
        Measure(cell, draws, random);
        program.ShowProgress(++done / total);
    }
    PlotGains(pictures[0].Script(), tables);
    PlotPower(pictures[1].Script(), curves);
    PlotTime(pictures[2].Script(), tables);
    for (Picture& picture : pictures)
    {
        picture.Draw();
    }
    return program.Finish();
}
