// SPDX-License-Identifier: GPL-2.0-or-later

// What overhead.py compares a batch with: the solver alone, on problems that are ready.

#include "ns3/wiretap-solver.h"

#include <ctime>

using namespace ns3::wiretap;

/// @return the processor seconds for solving two NumPy stacks, of count × rx × tx and count × eve ×
/// tx complex numbers
extern "C" [[gnu::visibility("default")]] double
TimePlainLoop(const std::complex<double>* bobs,
              const std::complex<double>* eves,
              int count,
              int tx,
              int rx,
              int eve,
              double power)
{
    using View = Eigen::Map<const Eigen::MatrixXcd>;
    std::vector<Problem> problems;
    for (Eigen::Index i = 0; i < count; ++i)
    {
        const Eigen::MatrixXcd h = View(bobs + i * rx * tx, tx, rx).transpose();
        const Eigen::MatrixXcd g = View(eves + i * eve * tx, tx, eve).transpose();
        problems.push_back({{h}, {SubbandMatrices{g}}, power});
    }
    const std::clock_t start = std::clock();
    for (const Problem& problem : problems)
    {
        SolveRotationBfgs(problem, RotationBfgsOptions::Thorough());
    }
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}
