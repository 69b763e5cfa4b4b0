// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_METHODS_H
#define WIRETAP_BATCH_METHODS_H

#include "wiretap-batch-arguments.h"

#include "ns3/wiretap-modulation.h"
#include "ns3/wiretap-surface-solver.h"

#include <functional>

namespace ns3::wiretap::batch
{

/// One of the precoders of wiretap-solve, with its options and its alphabet.
class Method
{
  public:
    /// What plans the beams.
    using Solver = std::function<Solution(const Problem&)>;

    /// Takes the precoder, its options and the modulation, for problems of this kind.
    Method(Arguments& arguments, bool isReal, bool hasSurface);

    /// @return the precoder's name
    const std::string& GetName() const;

    /// @return whether its solutions may have artificial noise
    bool MakesNoise() const;

    /// @return the beams, with the alphabet's rates, and any phases. Threads may call it at once.
    SurfaceSolution Solve(const SurfaceProblem& problem) const;

  private:
    std::string m_name;                           ///< Of the precoder
    Modulation m_modulation;                      ///< Of each stream
    Solver m_solver;                              ///< With its options; used without a surface
    std::optional<RotationBfgsOptions> m_surface; ///< The options, if there is a surface
};

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_METHODS_H
