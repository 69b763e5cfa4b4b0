// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-benchmark.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/wiretap-random-problems.h"
#include "ns3/wiretap-solver.h"

#include <Eigen/Eigenvalues>
#include <cstdio>
#include <map>

namespace ns3::wiretap::benchmark
{
namespace
{

using internal::RandomProblems;
using internal::Shape;
using Solver = Solution (*)(const Problem&);

/// One line of the table.
struct Row
{
    std::string method;    ///< Its --precoder name, or Thorough for wiretap-solve's RotationBfgs
    Shape shape;           ///< The sizes
    double snrDb;          ///< In each subband
    double solves;         ///< How many, at an effort of 1
    double correlation{0}; ///< Of successive channels; if not 0, each solve starts warm
    size_t farEves{0};     ///< How many of the eavesdroppers are 60 dB weaker
    bool limitsAntennas{false}; ///< Whether each antenna is limited to an equal share
};

/// The unit of time: one eigendecomposition of a complex Hermitian 4×4 matrix, with vectors.
class Unit
{
  public:
    explicit Unit(RandomProblems& random)
    {
        for (auto& matrix : m_matrices)
        {
            const Eigen::Matrix4cd entries = random.DrawMatrix(4, 4);
            matrix = entries + entries.adjoint();
        }
    }

    /// @return its present length in seconds
    double Measure()
    {
        const double start = GetThreadSeconds();
        for (const auto& matrix : m_matrices)
        {
            m_sink = Eigen::SelfAdjointEigenSolver<Eigen::Matrix4cd>(matrix).eigenvectors().norm();
        }
        return (GetThreadSeconds() - start) / static_cast<double>(m_matrices.size());
    }

  private:
    std::vector<Eigen::Matrix4cd> m_matrices{500}; ///< What is decomposed
    volatile double m_sink{0};                     ///< Keeps the work from being optimised away
};

std::vector<Row>
ListRows()
{
    const std::string tuned = "RotationBfgs";
    std::vector<Row> rows{
        {tuned, {64, 64, 32}, 15, 10}}; // First, so that the peak memory is its own
    for (const double snrDb : {0, 15, 30, 50, 80})
    {
        rows.push_back({tuned, {4, 4, 2}, snrDb, 5000});
    }
    rows.insert(rows.end(),
                {{tuned, {4, 4, 2}, 15, 5000, 0.99},
                 {tuned, {4, 4, 2}, 15, 5000, 0.9999},
                 {tuned, {1, 1, 1}, 15, 5000},
                 {tuned, {2, 2, 2}, 15, 5000},
                 {tuned, {8, 8, 4}, 15, 1000},
                 {tuned, {8, 4, 4}, 15, 1000},
                 {tuned, {64, 4, 4}, 15, 1000},
                 {tuned, {16, 16, 8}, 15, 200}});
    for (const char* method : {"Gsvd", "WaterFilling", "Aowf"})
    {
        rows.insert(rows.end(),
                    {{method, {4, 4, 2}, 15, 500},
                     {method, {4, 4, 2}, 50, 50},
                     {method, {8, 8, 4}, 15, 100}});
    }
    for (const char* method : {"RotationBfgs", "PublishedRotationBfgs", "RotationFmin", "Aowf"})
    {
        rows.push_back({method, {4, 4, 2, true}, 10 * std::log10(30), 2000});
    }
    for (const size_t eves : {2, 3, 4, 10})
    {
        rows.push_back({tuned, {4, 4, 2, false, eves}, 30, 2000});
        rows.push_back({tuned, {4, 4, 2, false, eves}, 30, 4000, 0.99});
        rows.push_back({"Thorough", {4, 4, 2, false, eves}, 30, 100});
    }
    rows.push_back({tuned, {4, 4, 2, false, 10}, 30, 2000, 0, 9});
    for (const double snrDb : {0, 15, 30, 50})
    {
        rows.push_back({tuned, {4, 4, 2}, snrDb, 2000, 0, 0, true});
    }
    rows.insert(rows.end(),
                {{tuned, {4, 4, 2, false, 3}, 30, 500, 0, 0, true},
                 {tuned, {4, 4, 2, false, 1, 64}, 15, 20, 0, 0, true},
                 {tuned, {16, 16, 8}, 15, 20, 0, 0, true},
                 {tuned, {64, 4, 4}, 15, 5, 0, 0, true}});
    for (const char* method : {"RotationBfgs", "Gsvd", "WaterFilling", "Aowf"})
    {
        for (const size_t subbands : {4, 16, 64, 256, 1024})
        {
            const double solves =
                (method == std::string("Aowf") ? 1024.0 : 8192.0) / static_cast<double>(subbands);
            rows.push_back({method, {4, 4, 2, false, 1, subbands}, 15, solves});
        }
    }
    return rows;
}

Solver
FindSolver(const std::string& method)
{
    static const std::map<std::string, Solver> solvers{
        {"RotationBfgs", [](const Problem& problem) { return SolveRotationBfgs(problem); }},
        {"Thorough",
         [](const Problem& problem) {
             return SolveRotationBfgs(problem, RotationBfgsOptions::Thorough());
         }},
        {"Aowf", [](const Problem& problem) { return SolveAowf(problem); }},
        {"Gsvd", SolveGsvd},
        {"WaterFilling", SolveWaterFilling},
        {"PublishedRotationBfgs", SolvePublishedRotationBfgs},
        {"RotationFmin", SolveRotationFmin}};
    return solvers.at(method);
}

/// Measures and prints a row, whose problems depend only on the seed and its shape.
void
Measure(const Row& row, size_t solves)
{
    RandomProblems random(RngSeedManager::GetSeed(), RngSeedManager::GetRun());
    Unit unit(random);
    const Solver solve = FindSolver(row.method);
    const bool isWarm = row.correlation > 0;
    Problem problem = random.Draw(row.shape, row.snrDb);
    Solution solution = isWarm ? solve(problem) : Solution{};

    // Batches alternate with the unit, so that both see the machine in the same state.
    const size_t batchSize = std::max<size_t>(solves / 20, 1);
    double seconds = 0;
    double units = 0;
    double evaluations = 0;
    double rate = 0;
    double worstGap = 0;
    for (size_t done = 0; done < solves; done += batchSize)
    {
        std::vector<Problem> batch;
        while (batch.size() < std::min(batchSize, solves - done))
        {
            problem = isWarm ? random.DrawNext(problem, row.correlation)
                             : random.Draw(row.shape, row.snrDb);
            batch.push_back(problem);
            if (row.limitsAntennas)
            {
                batch.back().antennaPowers = {problem.power / static_cast<double>(row.shape.tx)};
            }
            for (size_t eve = 0; eve < row.farEves; ++eve)
            {
                batch.back().eves[eve][0] *= 1e-3;
            }
        }
        const double start = GetThreadSeconds();
        for (const Problem& next : batch)
        {
            solution = isWarm ? SolveRotationBfgs(next, {}, &solution) : solve(next);
            evaluations += solution.evaluations;
            rate += solution.GetSecrecyRate();
            worstGap = std::max(worstGap, solution.upperBound - solution.GetSecrecyRate());
        }
        const double elapsed = GetThreadSeconds() - start;
        seconds += elapsed;
        units += elapsed / unit.Measure();
    }

    const Shape& shape = row.shape;
    const auto count = static_cast<double>(solves);
    const auto subbands = static_cast<double>(shape.subbands);
    const std::string size = (shape.isReal ? "real-" : "") + std::to_string(shape.tx) + "x" +
                             std::to_string(shape.rx) + "x" + std::to_string(shape.eve);
    const std::string eves = std::to_string(shape.eves - row.farEves) +
                             (row.farEves > 0 ? "+" + std::to_string(row.farEves) + "far" : "");
    std::printf("%-21s %-10s %6s %8zu %6.1f %6g %9.1f %9.1f %11.1f %8.3f %9.1e\n",
                (row.method + (row.limitsAntennas ? "/antenna" : "")).c_str(),
                size.c_str(),
                eves.c_str(),
                shape.subbands,
                row.snrDb,
                row.correlation,
                1e6 * seconds / count / subbands,
                units / count / subbands,
                evaluations / count,
                rate / count / subbands,
                worstGap / subbands);
}

} // namespace

double
GetUnitSeconds()
{
    RandomProblems random(1);
    return Unit(random).Measure();
}

void
MeasureSolvers(Program& program, double effort)
{
    std::printf(
        "Solvers: means of a solve. Times, rates and gaps are per subband, and E is one\n"
        "eigendecomposition of a complex Hermitian 4x4 matrix.\n\n"
        "method                tx*rx*eve    eves subbands snr_db   warm   time_us    time_E "
        "evaluations     rate worst_gap\n");
    const std::vector<Row> rows = ListRows();
    double megabytes = 0;
    for (size_t index = 0; index < rows.size(); ++index)
    {
        Measure(rows[index], Scale(rows[index].solves, effort));
        megabytes = index == 0 ? GetPeakMegabytes() : megabytes;
        program.ShowProgress(static_cast<double>(index + 1) / static_cast<double>(rows.size()));
    }
    std::printf("\nThe whole process held %.0f MB at most for the first row.\n\n", megabytes);
}

} // namespace ns3::wiretap::benchmark
