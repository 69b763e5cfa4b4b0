// SPDX-License-Identifier: GPL-2.0-or-later

// Finds the transmit covariance and secrecy rate for channel matrices in files, with no network.

#include "wiretap-solve.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-npy-writer.h"
#include "ns3/wiretap-precoder-helper.h"

#include <algorithm>
#include <csignal>
#include <iostream>
#include <limits>

using namespace ns3;
using namespace ns3::wiretap;
using namespace ns3::wiretap::solve;

namespace
{

/// The bits by which a written covariance may miss its rate before the user is told.
constexpr double NOTABLE_LOSS = 1e-5;

/// @return about how many bits a rate moves when each Q is rounded to a dense matrix
double
EstimateRoundingLoss(const Problem& problem, const Solution& solution)
{
    // Rounding puts up to ε times the strongest power into every direction, the nulls included.
    const Eigen::Index antennas = problem.bob[0].cols();
    std::vector<Beams> errors;
    for (const Beams& beams : solution.signal)
    {
        const Eigen::Index rank = beams.powers.size() > 0 ? antennas : 0;
        const double power =
            rank > 0 ? std::numeric_limits<double>::epsilon() * beams.powers[0] : 0;
        errors.push_back(
            {Eigen::MatrixXcd::Identity(antennas, rank), Eigen::VectorXd::Constant(rank, power)});
    }
    double loss = MutualInformation(problem.bob, errors, solution.signal);
    for (const SubbandMatrices& eve : problem.eves)
    {
        loss = std::max(loss, MutualInformation(eve, errors, solution.signal));
    }
    return loss;
}

/// @return the attributes of a RotationBfgsPrecoder
RotationBfgsOptions
GetSearchOptions(const Precoder& precoder)
{
    const auto get = [&precoder](const char* name, auto value) {
        precoder.GetAttribute(name, value);
        return value.Get();
    };
    return {get("Tolerance", DoubleValue()),
            static_cast<uint32_t>(get("MaxIterations", UintegerValue())),
            static_cast<uint32_t>(get("RandomStarts", UintegerValue())),
            get("TightBound", BooleanValue())};
}

} // namespace

int
main(int argc, char* argv[])
{
    Program program("wiretap-solve",
                    "Prints the secrecy rate of each channel in files, and a bound on it, as CSV.");
    const Options options = ParseOptions(program, argc, argv);
    for (const std::string& path : {options.covariance, options.phases})
    {
        if (!path.empty())
        {
            const OutputFile probe(path); // Fails before the inputs are read
        }
    }
    const Ptr<Precoder> precoder = PrecoderHelper(options.precoder).Create();

    const Cases cases(options);
    std::optional<NpyWriter> covariances;
    if (!options.covariance.empty())
    {
        const Eigen::Index antennas = cases.Get(0).direct.bob[0].cols();
        covariances.emplace(options.covariance, antennas, antennas);
    }
    std::optional<NpyWriter> phases;
    if (!options.phases.empty())
    {
        phases.emplace(options.phases, 1, cases.Get(0).incident[0].rows());
    }
    if (covariances || phases)
    {
        std::signal(SIGPIPE, SIG_IGN); // A closed pipe must not leave half a file behind
    }

    const double factor = options.isReal ? 0.5 : 1;
    size_t unfinished = 0;
    size_t unproved = 0;
    size_t blurred = 0;
    double worstLoss = 0;
    std::cout.precision(12);
    for (size_t index = 0; index < cases.GetCount() && std::cout; ++index)
    {
        const SurfaceProblem surface = cases.Get(index);
        PrecoderInput input;
        input.problem = surface.direct;
        input.modulation = options.modulation;
        const Problem& problem = input.problem;
        const auto start = std::chrono::steady_clock::now();
        const auto [solution, setting] = options.legs.empty()
                                             ? SurfaceSolution{precoder->Precode(input), {}}
                                             : SolveSurface(surface, GetSearchOptions(*precoder));
        const std::chrono::duration<double, std::micro> time =
            std::chrono::steady_clock::now() - start;
        if (!options.legs.empty())
        {
            input.problem = surface.Apply(setting);
            unproved += solution.stopReason != StopReason::PROVED;
        }
        if (phases)
        {
            phases->Append(setting.transpose());
        }

        std::cout << (index == 0 ? "case,secrecy_rate,upper_bound,rank,iterations,solve_us\n" : "")
                  << index << ',' << factor * solution.GetSecrecyRate() << ','
                  << factor * solution.upperBound << ',' << solution.GetRank() << ','
                  << solution.iterations << ',' << time.count() << '\n';
        for (size_t subband = 0; covariances && subband < problem.bob.size(); ++subband)
        {
            covariances->Append(solution.signal[subband].GetCovariance());
        }
        const double loss = covariances ? factor * EstimateRoundingLoss(problem, solution) : 0;
        blurred += loss > NOTABLE_LOSS;
        worstLoss = std::max(worstLoss, loss);
        unfinished += solution.stopReason == StopReason::ITERATION_LIMIT;
        program.ShowProgress(static_cast<double>(index + 1) /
                             static_cast<double>(cases.GetCount()));
    }
    if (unproved > 0)
    {
        std::cerr << "wiretap-solve: the search over a surface is local, so in " << unproved
                  << " of " << cases.GetCount()
                  << " cases other phases may give more, up to the bound" << std::endl;
    }
    if (unfinished > 0)
    {
        std::cerr << "wiretap-solve: " << unfinished << " of " << cases.GetCount()
                  << " cases stopped at the iteration limit, so their rates may be low"
                  << std::endl;
    }
    if (blurred > 0)
    {
        std::cerr.precision(2);
        std::cerr << "wiretap-solve: in " << blurred << " of " << cases.GetCount()
                  << " cases the written covariance may miss the printed rate, by up to "
                  << worstLoss << " bit, since at this SNR a dense matrix cannot hold its nulls; "
                  << "lower the power, or take the beams from the C++ solver" << std::endl;
    }

    const int status = program.Finish();
    if (covariances)
    {
        covariances->Commit();
    }
    if (phases)
    {
        phases->Commit();
    }
    return status;
}
