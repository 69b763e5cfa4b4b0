// SPDX-License-Identifier: GPL-2.0-or-later

// What checks a problem and a user's beams, and rates them.

#include "wiretap-information.h"
#include "wiretap-limits.h"
#include "wiretap-solution.h"

namespace ns3::wiretap
{

using namespace internal;

namespace
{

/// Above this SNR, the rounding of a channel's entries would itself carry information.
constexpr double MAX_SNR = 1e20;

/// Checks the channel of Bob (listener 0) or of an eavesdropper, counted from 1.
void
ValidateChannel(const Problem& problem, size_t listener)
{
    const SubbandMatrices& channel = listener == 0 ? problem.bob : problem.eves[listener - 1];
    const auto refuse = [listener](const auto&... parts) {
        Refuse(listener == 0 ? "Bob" : "eavesdropper " + std::to_string(listener),
               "'s channel ",
               parts...);
    };
    if (const std::string misfit = FindMisfit(problem, channel, listener == 0); !misfit.empty())
    {
        refuse(misfit);
    }
    for (const Matrix& matrix : channel)
    {
        const double snr = (std::sqrt(problem.power) * matrix).squaredNorm();
        if (!(snr <= MAX_SNR))
        {
            if (!matrix.allFinite())
            {
                refuse("holds a NaN or an infinity; give finite entries");
            }
            refuse(
                "has an SNR of ",
                Show(std::round(10 * std::log10(snr))),
                " dB, and above 200 dB rounding decides the rate; scale it to a noise power of 1");
        }
    }
}

/// Checks that beams fit a channel.
void
ValidateSizes(const SubbandMatrices& channel, const std::vector<Beams>& all, const char* name)
{
    if (all.size() != channel.size())
    {
        Refuse("the ",
               name,
               " has beams for ",
               Show(all.size()),
               " subbands and the channel has ",
               Show(channel.size()),
               "; give one Beams for each");
    }
    for (size_t index = 0; index < all.size(); ++index)
    {
        const Beams& beams = all[index];
        if (beams.directions.cols() != beams.powers.size() ||
            (beams.powers.size() > 0 && beams.directions.rows() != channel[index].cols()))
        {
            Refuse("the ",
                   name,
                   " has ",
                   SizeOf(beams.directions),
                   " directions and ",
                   Show(beams.powers.size()),
                   " powers for ",
                   Show(channel[index].cols()),
                   " transmit antennas; give a row per antenna and a column per power");
        }
    }
}

/// Checks the values of beams whose sizes fit. @return their power
double
ValidateValues(const std::vector<Beams>& all, const char* name)
{
    double sum = 0;
    for (const Beams& beams : all)
    {
        if (!beams.directions.allFinite() || !beams.powers.allFinite())
        {
            Refuse("the ", name, " holds a NaN or an infinity; give finite directions and powers");
        }
        if ((beams.powers.array() < 0).any())
        {
            Refuse("the ",
                   name,
                   " has the power ",
                   Show(beams.powers.minCoeff()),
                   "; give none that is negative");
        }
        const Index rank = beams.powers.size();
        const Matrix overlaps = AdjointProduct(beams.directions, beams.directions);
        if (!((overlaps - Matrix::Identity(rank, rank)).norm() <= 10 * SLACK))
        {
            Refuse("the directions of the ",
                   name,
                   " are not orthonormal; make them with Beams::FromCovariance");
        }
        sum += beams.powers.sum();
    }
    return sum;
}

/// Drops the beams that have no power, and puts the strongest first.
void
Tidy(std::vector<Beams>& all, Index antennas)
{
    for (Beams& beams : all)
    {
        SortByPower(beams);
        const Index rank = (beams.powers.array() > 0).count();
        beams.directions.conservativeResize(antennas, rank);
        beams.powers.conservativeResize(rank);
    }
}

/// Checks a problem, and that beams fit it and its budget, and tidies them.
void
Admit(const Problem& problem, std::vector<Beams>& signal, std::vector<Beams>& noise)
{
    problem.Validate();
    ValidateSizes(problem.bob, signal, "signal");
    if (!noise.empty())
    {
        ValidateSizes(problem.bob, noise, "noise");
    }
    const double power = ValidateValues(signal, "signal") + ValidateValues(noise, "noise");
    if (power > problem.power * (1 + SLACK))
    {
        Refuse("the beams have the power ",
               Show(power),
               " and the budget is ",
               Show(problem.power),
               "; scale them so that the sum over all subbands is within it");
    }
    Tidy(signal, problem.bob[0].cols());
    Tidy(noise, problem.bob[0].cols());
}

} // namespace

void
Problem::Validate() const
{
    if (!(power >= 0 && std::isfinite(power)))
    {
        Refuse("the power is ", Show(power), "; give a finite power that is not negative");
    }
    if (bob.empty() || bob.size() > MAX_SUBBANDS)
    {
        Refuse("Bob's channel has ", Show(bob.size()), " subbands; give 1 to ", Show(MAX_SUBBANDS));
    }
    for (size_t listener = 0; listener <= eves.size(); ++listener)
    {
        ValidateChannel(*this, listener);
    }
    ValidateLimits(*this);
}

double
MutualInformation(const SubbandMatrices& channel,
                  const std::vector<Beams>& signal,
                  const std::vector<Beams>& noise)
{
    ValidateSizes(channel, signal, "signal");
    if (!noise.empty())
    {
        ValidateSizes(channel, noise, "noise");
    }
    // A large network asks about small matrices so often that their allocation would dominate.
    thread_local Information information;
    thread_local Vector amplitudes;
    Matrix heard;
    double nats = 0;
    for (size_t index = 0; index < channel.size(); ++index)
    {
        const Beams& data = signal[index];
        if (data.powers.size() == 0)
        {
            continue;
        }
        heard = Product(channel[index], data.directions);
        amplitudes = data.powers.cwiseSqrt();
        const Index jamming = noise.empty() ? 0 : noise[index].powers.size();
        if (jamming > 0)
        {
            Matrix both(heard.rows(), jamming + heard.cols());
            both << Product(channel[index], noise[index].directions), heard;
            heard = std::move(both);
            amplitudes.resize(heard.cols());
            amplitudes << noise[index].powers.cwiseSqrt(), data.powers.cwiseSqrt();
        }
        nats += information.Compute(heard, amplitudes, jamming);
    }
    if (!std::isfinite(nats))
    {
        Refuse("the channel or the beams hold a NaN, an infinity or a negative power; give none");
    }
    return nats / NATS_PER_BIT;
}

Solution
Evaluate(const Problem& problem, std::vector<Beams> signal, std::vector<Beams> noise)
{
    Admit(problem, signal, noise);
    CheckLimits(problem, signal, noise, SLACK);
    return Complete(problem, std::move(signal), std::move(noise));
}

Solution
EvaluateBackedOff(const Problem& problem, std::vector<Beams> signal, std::vector<Beams> noise)
{
    Admit(problem, signal, noise);
    BackOff(problem, signal, noise);
    CheckLimits(problem, signal, noise, SLACK);
    return Complete(problem, std::move(signal), std::move(noise));
}

} // namespace ns3::wiretap
