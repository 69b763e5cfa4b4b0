// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-gsvd.h"
#include "wiretap-limits.h"
#include "wiretap-solution.h"
#include "wiretap-solver.h"

namespace ns3::wiretap
{

using namespace internal;

Solution
SolveGsvd(const Problem& problem)
{
    problem.Validate();
    const auto subbands = Shrink(problem);
    return CompleteBackedOff(problem, ToBeams(subbands, PlanGsvd(subbands).factors), "Gsvd");
}

Solution
SolveWaterFilling(const Problem& problem)
{
    problem.Validate();
    if (HasLimits(problem))
    {
        Problem alone = problem;
        alone.eves.clear();
        const Solution capacity = SolveRotationBfgs(alone);
        Solution solution = Complete(problem, capacity.signal);
        solution.upperBound = std::min(solution.upperBound, capacity.upperBound);
        solution.iterations = capacity.iterations;
        solution.evaluations = capacity.evaluations;
        const bool settled = capacity.stopReason != StopReason::ITERATION_LIMIT;
        solution.stopReason = ClassifyStop(solution, RotationBfgsOptions().tolerance, settled);
        return solution;
    }
    // With no eavesdropper, the GSVD is the SVD and its best powers are water-filling.
    const auto subbands = Shrink(problem, {});
    return Complete(problem, ToBeams(subbands, PlanGsvd(subbands).factors));
}

Solution
SolveIsotropic(const Problem& problem)
{
    problem.Validate();
    return CompleteBackedOff(problem, SpreadEvenly(problem), "Isotropic");
}

} // namespace ns3::wiretap
