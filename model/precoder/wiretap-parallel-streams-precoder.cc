// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-precoder.h"

#include <gsl/gsl_cdf.h>

namespace ns3::wiretap
{

/// Streams that do not mix, with the best powers for the alphabet. It is chosen by TypeId.
class ParallelStreamsPrecoder : public Precoder
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::wiretap::ParallelStreamsPrecoder")
                                .SetParent<Precoder>()
                                .SetGroupName("Wiretap")
                                .AddConstructor<ParallelStreamsPrecoder>();
        return tid;
    }

  private:
    Solution DoPrecode(const PrecoderInput& input) override;
};

NS_OBJECT_ENSURE_REGISTERED(ParallelStreamsPrecoder);

Solution
ParallelStreamsPrecoder::DoPrecode(const PrecoderInput& input)
{
    if (input.eveMeanGains.empty())
    {
        return SolveParallelStreams(input.problem, input.modulation);
    }
    // Full power would hand her the whole alphabet. So the powers are those for an Eve who has, in
    // every direction, the gain that the strongest one exceeds with the target's probability.
    double gain = 0;
    for (const Eigen::VectorXd& gains : input.eveMeanGains)
    {
        const auto antennas = static_cast<double>(gains.size());
        gain = std::max(gain, gains.mean() * gsl_cdf_gamma_Qinv(input.targetOutage, antennas, 1));
    }
    Problem problem = input.problem;
    const Eigen::Index size = problem.bob[0].cols();
    problem.eves.emplace_back(problem.bob.size(),
                              std::sqrt(gain) * Eigen::MatrixXcd::Identity(size, size));
    // The rates and the bound are not hers.
    return Evaluate(input.problem,
                    input.modulation,
                    SolveParallelStreams(problem, input.modulation).signal);
}

} // namespace ns3::wiretap
