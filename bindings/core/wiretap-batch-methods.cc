// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-batch-methods.h"

#include "ns3/wiretap-artificial-noise.h"
#include "ns3/wiretap-refusal.h"
#include "ns3/wiretap-solver.h"
#include "ns3/wiretap-streams.h"

#include <algorithm>

namespace ns3::wiretap::batch
{

using namespace internal;

namespace
{

constexpr double LEAST_TOLERANCE = 1e-12; ///< In bits; rounding hides any less
constexpr uint32_t MOST_STARTS = 10000;   ///< They race, so all are in memory at once

/// Takes what the options of the iterative methods have in common.
template <typename Options>
void
TakeStop(Arguments& arguments, Options& options)
{
    options.tolerance =
        arguments.TakeNumber("tolerance", LEAST_TOLERANCE, HUGE_VAL).value_or(options.tolerance);
    options.maxIterations =
        arguments.TakeCount("max_iterations", 1).value_or(options.maxIterations);
}

RotationBfgsOptions
TakeRotationBfgs(Arguments& arguments)
{
    auto options = RotationBfgsOptions::Thorough();
    TakeStop(arguments, options);
    options.randomStarts =
        arguments.TakeCount("random_starts", 0, MOST_STARTS).value_or(options.randomStarts);
    options.tightBound = arguments.TakeFlag("tight_bound").value_or(options.tightBound);
    return options;
}

Method::Solver
MakeRotationBfgs(Arguments& arguments, Modulation)
{
    const RotationBfgsOptions options = TakeRotationBfgs(arguments);
    return [=](const Problem& problem) { return SolveRotationBfgs(problem, options); };
}

Method::Solver
MakeAowf(Arguments& arguments, Modulation)
{
    AowfOptions options;
    TakeStop(arguments, options);
    options.startFromGsvd = arguments.TakeFlag("start_from_gsvd").value_or(options.startFromGsvd);
    return [=](const Problem& problem) { return SolveAowf(problem, options); };
}

Method::Solver
MakeArtificialNoise(Arguments& arguments, Modulation modulation)
{
    NoiseOptions options;
    options.signalShare = arguments.TakeNumber("signal_share", 0, 1).value_or(0);
    options.maxStreams = arguments.TakeCount("max_streams", 1).value_or(MAX_ANTENNAS);
    options.modulation = modulation;
    return [=](const Problem& problem) { return SolveWithNoise(problem, options); };
}

Method::Solver
MakeParallelStreams(Arguments&, Modulation modulation)
{
    return [=](const Problem& problem) { return SolveParallelStreams(problem, modulation); };
}

template <Solution (*Solve)(const Problem&)>
Method::Solver
MakePlain(Arguments&, Modulation)
{
    return Solve;
}

/// For each precoder, what takes its options and makes its solver.
const std::map<std::string, Method::Solver (*)(Arguments&, Modulation)> MAKERS{
    {"Aowf", MakeAowf},
    {"ArtificialNoise", MakeArtificialNoise},
    {"Gsvd", MakePlain<SolveGsvd>},
    {"Isotropic", MakePlain<SolveIsotropic>},
    {"ParallelStreams", MakeParallelStreams},
    {"PublishedRotationBfgs", MakePlain<SolvePublishedRotationBfgs>},
    {"RotationBfgs", MakeRotationBfgs},
    {"RotationFmin", MakePlain<SolveRotationFmin>},
    {"WaterFilling", MakePlain<SolveWaterFilling>},
};

} // namespace

Method::Method(Arguments& arguments, bool isReal, bool hasSurface)
{
    m_modulation = static_cast<Modulation>(
        arguments.TakeChoice("modulation", {"Gaussian", "Bpsk", "Qpsk", "Qam16", "Qam64", "Qam256"})
            .value_or(Modulation::GAUSSIAN));
    const bool isGaussian = m_modulation == Modulation::GAUSSIAN;
    if (isReal && !isGaussian)
    {
        Refuse("an alphabet is sent over a complex channel; leave out modulation or signalling");
    }

    std::vector<std::string> names;
    for (const auto& [name, maker] : MAKERS)
    {
        names.push_back(name);
    }
    const std::optional<size_t> choice = arguments.TakeChoice("precoder", names);
    m_name = choice ? names[*choice] : isGaussian ? "RotationBfgs" : "ParallelStreams";
    if (!hasSurface)
    {
        m_solver = MAKERS.at(m_name)(arguments, m_modulation);
        return;
    }
    if (m_name != "RotationBfgs" || !isGaussian)
    {
        Refuse("a surface is solved only by RotationBfgs, for Gaussian symbols; leave out ",
               isGaussian ? "precoder" : "modulation",
               ", or solve for the channels that its phases give");
    }
    m_surface = TakeRotationBfgs(arguments);
}

const std::string&
Method::GetName() const
{
    return m_name;
}

bool
Method::MakesNoise() const
{
    return m_name == "ArtificialNoise";
}

SurfaceSolution
Method::Solve(const SurfaceProblem& problem) const
{
    if (m_surface)
    {
        return SolveSurface(problem, *m_surface);
    }
    SurfaceSolution solution{m_solver(problem.direct), {}};
    if (m_modulation != Modulation::GAUSSIAN)
    {
        SetRates(problem.direct, m_modulation, solution.beams);
    }
    return solution;
}

} // namespace ns3::wiretap::batch
