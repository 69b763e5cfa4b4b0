// SPDX-License-Identifier: GPL-2.0-or-later

// The functions of wiretap-modulation.h. The method is that of Bashar, Ding and Xiao: generalised
// singular vectors, and powers at which all streams gain equally from a little more.

#include "wiretap-alphabet.h"
#include "wiretap-gsvd.h"
#include "wiretap-limits.h"
#include "wiretap-root.h"
#include "wiretap-solution.h"
#include "wiretap-solver.h"
#include "wiretap-streams.h"

namespace ns3::wiretap
{

using namespace internal;

namespace
{

constexpr double ACCURACY = 1e-7;     ///< Of a power, relative. The rate's error is its square.
constexpr double LOG_PRICE_SPAN = 40; ///< At a lower price, every stream is as good as at its peak

/// One stream, under a budget of 1. Its secrecy rate is I(bob p) − I(eve p).
struct Stream
{
    double bob;      ///< Bob's SNR for each unit of power
    double eve;      ///< Eve's, which is less
    double most{0};  ///< The power beyond which the rate falls, or the budget
    double power{0}; ///< What it gets

    /// @return the power, up to a limit, at which the rate's slope has fallen to a price
    double FindPower(const Alphabet& alphabet, double price, double limit) const
    {
        const auto excess = [&](double p) {
            return price - bob * alphabet.GetError(bob * p) + eve * alphabet.GetError(eve * p);
        };
        return FindRoot(std::cref(excess), 0, limit, ACCURACY * limit);
    }
};

void
Allocate(std::vector<Stream>& streams, const Alphabet& alphabet)
{
    double sum = 0;
    double steepest = 0;
    for (Stream& stream : streams)
    {
        // Just short of the saturation, where the tables' slope is not yet 0.
        const double limit = std::min(1.0, (1 - ACCURACY) * alphabet.GetSaturation() / stream.bob);
        sum += stream.power = stream.most = stream.FindPower(alphabet, 0, limit);
        steepest = std::max(steepest, stream.bob - stream.eve);
    }
    if (sum <= 1)
    {
        return;
    }
    const auto spare = [&](double logPrice) {
        sum = 0;
        for (Stream& stream : streams)
        {
            sum += stream.power =
                stream.FindPower(alphabet, steepest * std::exp(logPrice), stream.most);
        }
        return 1 - sum;
    };
    // At a low SNR a small change of the price moves all the power, so err towards spending it.
    const double tolerance = ACCURACY * std::min(1.0, steepest);
    spare(FindRoot(spare, -LOG_PRICE_SPAN, 0, tolerance) - tolerance);
    for (Stream& stream : streams)
    {
        stream.power /= std::max(1.0, sum);
    }
}

} // namespace

Solution
SolveParallelStreams(const Problem& problem, Modulation modulation)
{
    if (modulation == Modulation::GAUSSIAN)
    {
        return SolveGsvd(problem);
    }
    problem.Validate();
    const auto subbands = Shrink(problem);
    std::vector<Matrix> directions;
    std::vector<Stream> streams;
    for (const Subband& subband : subbands)
    {
        ParallelChannels channels = DecomposePair(subband.GetBob(), subband.GetEve());
        for (Index i = 0; i < channels.bobGains.size(); ++i)
        {
            streams.push_back({channels.bobGains[i], channels.eveGains[i]});
        }
        directions.push_back(std::move(channels.directions));
    }
    Allocate(streams, Alphabet::Of(modulation));

    std::vector<Beams> signal;
    auto stream = streams.begin();
    for (size_t k = 0; k < subbands.size(); ++k)
    {
        Vector amplitudes(directions[k].cols());
        Index rank = 0;
        for (Index i = 0; i < directions[k].cols(); ++i, ++stream)
        {
            if (stream->power > 0)
            {
                directions[k].col(rank) = directions[k].col(i);
                amplitudes[rank++] = std::sqrt(stream->power);
            }
        }
        signal.push_back(subbands[k].ToBeams(directions[k].leftCols(rank), amplitudes.head(rank)));
    }
    Solution solution = CompleteBackedOff(problem, std::move(signal), "ParallelStreams");
    SetRates(problem, modulation, solution);
    return solution;
}

Solution
Evaluate(const Problem& problem,
         Modulation modulation,
         std::vector<Beams> signal,
         std::vector<Beams> noise)
{
    Solution solution = Evaluate(problem, std::move(signal), std::move(noise));
    if (modulation != Modulation::GAUSSIAN)
    {
        SetRates(problem, modulation, solution);
    }
    return solution;
}

} // namespace ns3::wiretap
