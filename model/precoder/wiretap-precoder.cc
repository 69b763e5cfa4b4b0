// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-precoder.h"

#include "ns3/log.h"
#include "ns3/wiretap-limits.h"
#include "ns3/wiretap-or-abort.h"
#include "ns3/wiretap-solver.h"
#include "ns3/wiretap-streams.h"

#include <sstream>

namespace ns3::wiretap
{

NS_LOG_COMPONENT_DEFINE("WiretapPrecoder");
NS_OBJECT_ENSURE_REGISTERED(Precoder);

TypeId
Precoder::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::Precoder").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

namespace
{

/// The share by which an answer may pass its budget or a limit, as single precision would.
constexpr double SLACK = 1e-6;

/// Throws std::invalid_argument unless a precoder's answer can be sent.
void
CheckAnswer(const Problem& problem, const Solution& solution, const Precoder& precoder)
{
    bool fits = solution.signal.size() == problem.bob.size() &&
                (solution.noise.empty() || solution.noise.size() == problem.bob.size());
    double power = 0;
    for (const auto* part : {&solution.signal, &solution.noise})
    {
        for (const Beams& beams : *part)
        {
            fits = fits && beams.directions.cols() == beams.powers.size() &&
                   (beams.powers.size() == 0 || beams.directions.rows() == problem.bob[0].cols());
            for (Eigen::Index i = 0; fits && i < beams.powers.size(); ++i)
            {
                fits = beams.powers[i] >= 0;
                power += beams.powers[i] * beams.directions.col(i).squaredNorm();
            }
        }
    }
    if (!(fits && power <= problem.power * (1 + SLACK)))
    {
        std::ostringstream message;
        message << precoder.GetInstanceTypeId().GetName()
                << " returned beams of the wrong size, or with a power of " << power
                << " for a budget of " << problem.power << "; build its Solution with Evaluate()";
        throw std::invalid_argument(message.str());
    }
    try
    {
        internal::CheckLimits(problem, solution.signal, solution.noise, SLACK);
    }
    catch (const std::invalid_argument& error)
    {
        throw std::invalid_argument(precoder.GetInstanceTypeId().GetName() +
                                    " broke a limit: " + error.what());
    }
}

} // namespace

std::optional<Solution>
Precoder::TryPrecode(const PrecoderInput& input, std::string* reason)
{
    const auto precode = [&] {
        input.problem.Validate();
        try
        {
            Solution solution = DoPrecode(input);
            CheckAnswer(input.problem, solution, *this);
            if (input.modulation != Modulation::GAUSSIAN)
            {
                internal::SetRates(input.problem, input.modulation, solution);
            }
            NS_LOG_DEBUG("Secrecy rate " << solution.GetSecrecyRate() << ", bound "
                                         << solution.upperBound << ", " << solution.iterations
                                         << " iterations, " << solution.stopReason);
            return solution;
        }
        catch (const std::invalid_argument&)
        {
            CheckFeasible(input.problem); // A subclass is not to blame if nothing would do
            throw;
        }
    };
    return OrAbort([&]() -> std::optional<Solution> {
        try
        {
            return precode();
        }
        catch (const InfeasibleLimits& error)
        {
            NS_LOG_DEBUG(error.what());
            if (reason)
            {
                *reason = error.what();
            }
            return std::nullopt;
        }
    });
}

Solution
Precoder::Precode(const PrecoderInput& input)
{
    std::string reason;
    std::optional<Solution> solution = TryPrecode(input, &reason);
    return solution ? std::move(*solution)
                    : OrAbort([&]() -> Solution { throw InfeasibleLimits(reason); });
}

Solution
Precoder::Precode(const Problem& problem)
{
    PrecoderInput input;
    input.problem = problem;
    return Precode(input);
}

} // namespace ns3::wiretap
