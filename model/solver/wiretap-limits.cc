// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-limits.h"

#include "wiretap-refusal.h"

#include <algorithm>

namespace ns3::wiretap::internal
{
namespace
{

/// The share of the power that could arrive, below which a limit is not told from 0.
constexpr double DEEPEST_LIMIT = 1e-20;

/// @return the most that a budget can put through a channel, or a little more
double
GetReach(const SubbandMatrices& channel, double budget)
{
    double reach = 0;
    for (const Matrix& matrix : channel)
    {
        reach = std::max(reach, (std::sqrt(budget) * matrix).squaredNorm());
    }
    return reach;
}

/// @return Σ tr(FQFᴴ) over the subbands, for the signal and the noise together
double
GetReceivedPower(const SubbandMatrices& channel,
                 const std::vector<Beams>& signal,
                 const std::vector<Beams>& noise)
{
    double power = 0;
    for (const auto* part : {&signal, &noise})
    {
        for (size_t index = 0; index < part->size(); ++index)
        {
            if (const Beams& beams = (*part)[index]; beams.powers.size() > 0)
            {
                const Matrix heard = Product(channel[index], beams.directions);
                power += heard.colwise().squaredNorm().dot(beams.powers);
            }
        }
    }
    return power;
}

void
ValidatePower(double power, const std::string& owner)
{
    if (!(power >= 0 && std::isfinite(power)))
    {
        Refuse(owner, "'s limit is ", Show(power), "; give a finite power that is not negative");
    }
}

void
ValidateReceivers(const Problem& problem, const std::vector<PowerLimit>& limits, const char* kind)
{
    for (size_t position = 0; position < limits.size(); ++position)
    {
        const std::string owner = kind + std::to_string(position + 1);
        const SubbandMatrices& channel = limits[position].channel;
        ValidatePower(limits[position].power, owner);
        if (const std::string misfit = FindMisfit(problem, channel, false); !misfit.empty())
        {
            Refuse(owner, "'s channel ", misfit);
        }
        const auto isFinite = [](const Matrix& matrix) { return matrix.allFinite(); };
        if (!std::all_of(channel.begin(), channel.end(), isFinite) ||
            !std::isfinite(GetReach(channel, problem.power)))
        {
            Refuse(owner, "'s channel holds a NaN or an infinite gain; give finite entries");
        }
    }
}

} // namespace

bool
HasLimits(const Problem& problem)
{
    return !problem.antennaPowers.empty() || !problem.protectedReceivers.empty() ||
           !problem.harvesters.empty();
}

std::vector<PowerLimit>
ListCeilings(const Problem& problem)
{
    std::vector<PowerLimit> ceilings;
    const Index antennas = problem.bob[0].cols();
    for (Index i = 0; i < antennas && !problem.antennaPowers.empty(); ++i)
    {
        ceilings.push_back(
            {SubbandMatrices(problem.bob.size(), Eigen::RowVectorXcd::Unit(antennas, i)),
             problem.antennaPowers[problem.antennaPowers.size() == 1 ? 0 : i]});
    }
    ceilings.insert(ceilings.end(),
                    problem.protectedReceivers.begin(),
                    problem.protectedReceivers.end());
    return ceilings;
}

double
GetResolvedPower(const PowerLimit& limit, double budget)
{
    return std::max(limit.power, DEEPEST_LIMIT * GetReach(limit.channel, budget));
}

std::string
FindMisfit(const Problem& problem, const SubbandMatrices& channel, bool isBob)
{
    if (channel.size() != problem.bob.size())
    {
        return "has " + Show(channel.size()) + " subbands and Bob's has " +
               Show(problem.bob.size()) + "; give both the same number";
    }
    for (const Matrix& matrix : channel)
    {
        // Eavesdroppers that collude may have more antennas than one node.
        if (matrix.size() == 0 || matrix.cols() > MAX_ANTENNAS ||
            (isBob && matrix.rows() > MAX_ANTENNAS))
        {
            return "is " + SizeOf(matrix) + "; give each node 1 to " + Show(MAX_ANTENNAS) +
                   " antennas";
        }
        if (matrix.cols() != problem.bob[0].cols())
        {
            return "is " + SizeOf(matrix) + " and Bob's is " + SizeOf(problem.bob[0]) +
                   "; give both one column per transmit antenna";
        }
        if (matrix.rows() != channel[0].rows())
        {
            return "is " + SizeOf(channel[0]) + " in one subband and " + SizeOf(matrix) +
                   " in another; give all the same size";
        }
        if (problem.realSignalling && (matrix.imag().array().abs() > 0).any())
        {
            return "has complex entries, which real signalling cannot use; signal in complex";
        }
    }
    return {};
}

void
ValidateLimits(const Problem& problem)
{
    const size_t count = problem.antennaPowers.size();
    if (count > 1 && count != static_cast<size_t>(problem.bob[0].cols()))
    {
        Refuse("there are ",
               Show(count),
               " antenna powers for ",
               Show(problem.bob[0].cols()),
               " transmit antennas; give one for each, or one for all");
    }
    for (size_t i = 0; i < count; ++i)
    {
        ValidatePower(problem.antennaPowers[i], "antenna " + std::to_string(i + 1));
    }
    ValidateReceivers(problem, problem.protectedReceivers, "protected receiver ");
    ValidateReceivers(problem, problem.harvesters, "harvester ");
}

void
CheckLimits(const Problem& problem,
            const std::vector<Beams>& signal,
            const std::vector<Beams>& noise,
            double slack)
{
    for (size_t index = 0; problem.realSignalling && index < signal.size(); ++index)
    {
        if (signal[index].powers.size() > 0 &&
            signal[index].GetCovariance().imag().norm() > slack * signal[index].powers.sum())
        {
            Refuse("the covariance is complex and the signalling is real; give real directions");
        }
    }
    const std::vector<PowerLimit> ceilings = ListCeilings(problem);
    const size_t antennas = ceilings.size() - problem.protectedReceivers.size();
    for (size_t i = 0; i < ceilings.size(); ++i)
    {
        // A beam that is steered away from a receiver still reaches her through its last digits.
        const double power = GetReceivedPower(ceilings[i].channel, signal, noise);
        const double rounding =
            64 * EPSILON * std::sqrt(GetReach(ceilings[i].channel, problem.power));
        const double most = GetResolvedPower(ceilings[i], problem.power) * (1 + slack);
        if (!(std::sqrt(power) <= std::sqrt(most) + rounding))
        {
            Refuse("the beams put the power ",
                   Show(power),
                   i < antennas ? " on antenna " : " on protected receiver ",
                   Show(i < antennas ? i + 1 : i + 1 - antennas),
                   ", whose limit is ",
                   Show(ceilings[i].power),
                   "; lower them with EvaluateBackedOff(), or use RotationBfgs");
        }
    }
    for (size_t i = 0; i < problem.harvesters.size(); ++i)
    {
        const PowerLimit& harvester = problem.harvesters[i];
        const double power = GetReceivedPower(harvester.channel, signal, noise);
        if (!(power >= harvester.power * (1 - slack)))
        {
            Refuse("the beams bring the power ",
                   Show(power),
                   " to harvester ",
                   Show(i + 1),
                   ", who needs ",
                   Show(harvester.power),
                   "; aim more at her, or use RotationBfgs");
        }
    }
}

void
BackOff(const Problem& problem, std::vector<Beams>& signal, std::vector<Beams>& noise)
{
    double share = 1;
    for (const PowerLimit& ceiling : ListCeilings(problem))
    {
        const double power = GetReceivedPower(ceiling.channel, signal, noise);
        if (power > GetResolvedPower(ceiling, problem.power))
        {
            share = std::min(share, ceiling.power / power);
        }
    }
    for (auto* part : {&signal, &noise})
    {
        for (Beams& beams : *part)
        {
            beams.powers *= share;
            if (share == 0)
            {
                beams = {Matrix(problem.bob[0].cols(), 0), {}};
            }
        }
    }
}

void
RefuseHarvesters(const Problem& problem, const char* method)
{
    const auto isInNeed = [](const PowerLimit& harvester) { return harvester.power > 0; };
    if (std::any_of(problem.harvesters.begin(), problem.harvesters.end(), isInNeed))
    {
        Refuse(method, " cannot aim power at a harvester; use RotationBfgs or WaterFilling");
    }
}

} // namespace ns3::wiretap::internal
