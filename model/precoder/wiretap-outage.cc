// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-outage.h"

#include "ns3/wiretap-algebra.h"
#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-streams.h"

#include <algorithm>
#include <gsl/gsl_cdf.h>

namespace ns3::wiretap
{
namespace
{

/// One stream of this power reaches n equally strong antennas with a Gamma(n) distributed SNR.
double
FindExactly(double power, const std::vector<Eigen::VectorXd>& eveMeanGains, double outage)
{
    double low = 0;
    double high = 0;
    for (const auto& gains : eveMeanGains)
    {
        high = std::max(high, std::log2(1 + power * gains[0] * (2.0 * gains.size() + 100)));
    }
    for (int step = 0; step < 40; ++step)
    {
        const double rate = (low + high) / 2;
        double secure = 1;
        for (const auto& gains : eveMeanGains)
        {
            const auto antennas = static_cast<double>(gains.size());
            secure *= gsl_cdf_gamma_P(std::expm1(rate * M_LN2), antennas, power * gains[0]);
        }
        (secure < 1 - outage ? low : high) = rate;
    }
    return high;
}

/**
 * A new draw exceeds the k-th largest of n samples with probability k / (n + 1), whatever k and the
 * distribution are. A larger k only steadies the rate, so a small target makes do with 2,000 draws.
 * @return k
 */
double
GetRank(double outage)
{
    return std::max(std::clamp(std::ceil(2000 * outage), 2.0, 20.0), std::ceil(200 * outage));
}

/// @return that order statistic, after moving it to its place
double
SelectQuantile(std::vector<double>& samples, double outage)
{
    const auto kth = samples.begin() + static_cast<std::ptrdiff_t>(GetRank(outage)) - 1;
    std::nth_element(samples.begin(), kth, samples.end(), std::greater<>());
    return *kth;
}

/// @return the power of the signal over all subbands
double
SumPower(const Solution& solution)
{
    double power = 0;
    for (const Beams& beams : solution.signal)
    {
        power += beams.powers.sum();
    }
    return power;
}

/// For independent Rayleigh entries, of which it draws its own samples.
double
FindBySampling(const Solution& solution,
               std::vector<Eigen::VectorXd> eveMeanGains,
               double outage,
               KeyedRandom& random,
               const Leakage& leakage)
{
    std::vector<double> samples(CountDraws(outage), 0.0);
    const double power = SumPower(solution);
    Eigen::Index txAntennas = 0;
    for (const Beams& beams : solution.signal)
    {
        txAntennas = std::max(txAntennas, beams.directions.rows());
    }
    std::sort(eveMeanGains.begin(), eveMeanGains.end(), [](const auto& a, const auto& b) {
        return a.sum() > b.sum();
    });

    // A white channel stays white in any basis. In that of the beams, plans with the same random
    // numbers and other beams make the same error.
    Eigen::MatrixXcd basis = Eigen::MatrixXcd::Identity(txAntennas, txAntennas);
    const Eigen::MatrixXcd& beams = solution.signal[0].directions;
    if (beams.cols() > 0 && internal::AdjointProduct(beams, beams).isIdentity(1e-9))
    {
        basis.leftCols(beams.cols()) = beams;
        internal::CompleteBasis(basis, beams.cols());
    }
    basis.adjointInPlace();
    SubbandMatrices channel(solution.signal.size());

    double redundancy = 0;
    for (const auto& gains : eveMeanGains)
    {
        // Her information is below her SNR in nats, which is under 30 times its mean but for 1e-13.
        if (30 * power * gains.sum() / M_LN2 < redundancy)
        {
            break;
        }
        const Eigen::VectorXd amplitudes = gains.cwiseSqrt();
        for (double& sample : samples)
        {
            channel[0] = amplitudes.asDiagonal() *
                         internal::Product(random.GetGaussian(gains.size(), txAntennas), basis);
            std::fill(channel.begin() + 1, channel.end(), channel[0]);
            sample = std::max(sample, leakage(channel));
        }
        redundancy = SelectQuantile(samples, outage);
    }
    return redundancy;
}

/// For any distribution. The draws with one index belong together.
double
FindFromDraws(const Solution& solution, const PrecoderInput& known, const Leakage& leakage)
{
    std::vector<double> samples(CountDraws(known.targetOutage), 0.0);
    const double power = SumPower(solution);
    for (const std::vector<SubbandMatrices>* draws : known.drawEves())
    {
        for (size_t i = 0; i < samples.size(); ++i)
        {
            // Her information is below her SNR in nats, which spares the work for a far one.
            const SubbandMatrices& channel = draws->at(i);
            const auto canExceed = [&](const Eigen::MatrixXcd& matrix) {
                return power * matrix.squaredNorm() > samples[i] * M_LN2;
            };
            if (std::any_of(channel.begin(), channel.end(), canExceed))
            {
                samples[i] = std::max(samples[i], leakage(channel));
            }
        }
    }
    return SelectQuantile(samples, known.targetOutage);
}

} // namespace

size_t
CountDraws(double outage)
{
    return std::lround(GetRank(outage) / outage) - 1;
}

double
FindRedundancy(const Solution& solution,
               const PrecoderInput& known,
               KeyedRandom& random,
               const Leakage& leakage)
{
    const std::vector<Eigen::VectorXd>& eveMeanGains = known.eveMeanGains;
    if (eveMeanGains.empty() || solution.GetRank() == 0)
    {
        return 0;
    }
    if (known.drawEves)
    {
        return FindFromDraws(solution, known, leakage);
    }
    const bool hasNoise = !solution.noise.empty() && solution.noise[0].powers.size() > 0;
    const bool isUniform =
        std::all_of(eveMeanGains.begin(), eveMeanGains.end(), [](const auto& gains) {
            return gains[0] > 0 && gains.minCoeff() == gains.maxCoeff();
        });
    if (solution.signal.size() > 1 || solution.GetRank() > 1 || hasNoise || !isUniform)
    {
        return FindBySampling(solution, eveMeanGains, known.targetOutage, random, leakage);
    }
    const Beams& beam = solution.signal[0];
    const double bits = FindExactly(beam.powers[0], eveMeanGains, known.targetOutage);
    const double gain = beam.powers[0] > 0 ? std::expm1(bits * M_LN2) / beam.powers[0] : 0;
    return leakage({std::sqrt(gain) * beam.directions.adjoint()});
}

double
FindRedundancy(const Solution& solution, const PrecoderInput& known, KeyedRandom& random)
{
    return FindRedundancy(solution, known, random, [&](const SubbandMatrices& channel) {
        return internal::GetMostInformation(channel, solution, known.modulation);
    });
}

} // namespace ns3::wiretap
