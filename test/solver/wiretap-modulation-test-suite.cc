// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-test.h"

#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-modulation.h"
#include "ns3/wiretap-solver.h"

namespace ns3::wiretap::test
{
namespace
{

using namespace std::complex_literals;

Suite g_suite("wiretap-modulation");

Eigen::MatrixXcd
MakeGain(double gain)
{
    return Eigen::MatrixXcd::Constant(1, 1, std::sqrt(gain));
}

/// @return the rates of unit power on each antenna, when Bob and Eve share a channel
Solution
SendOnEachAntenna(const Eigen::MatrixXcd& channel, Modulation modulation)
{
    const Eigen::Index n = channel.cols();
    return Evaluate({{channel}, {{channel}}, static_cast<double>(n)},
                    modulation,
                    {{Eigen::MatrixXcd::Identity(n, n), Eigen::VectorXd::Ones(n)}});
}

/// What Gauss–Hermite quadrature over the constellation gives.
struct Row
{
    Modulation modulation;
    std::array<double, 3> bits; ///< At 0, 10 and 20 dB
    double bestSnrDb;           ///< Bob's, if Eve has a quarter of it
    double bestRate;            ///< There
};

const std::array ROWS{Row{Modulation::BPSK, {0.72145, 0.99998, 1}, 1.482, 0.44885},
                      Row{Modulation::QPSK, {0.97189, 1.99351, 2}, 4.492, 0.89771},
                      Row{Modulation::QAM16, {0.98974, 3.16394, 3.99995}, 10.513, 1.42058},
                      Row{Modulation::QAM64, {0.99177, 3.26857, 5.80146}, 16.039, 1.69835},
                      Row{Modulation::QAM256, {0.99221, 3.28382, 6.25712}, 21.536, 1.84354}};

WIRETAP_TEST(g_suite, OneStream, "each alphabet has its information and its best power")
{
    for (const Row& row : ROWS)
    {
        for (size_t i = 0; i < row.bits.size(); ++i)
        {
            const Solution one = SendOnEachAntenna(MakeGain(std::pow(10, i)), row.modulation);
            WIRETAP_EXPECT_NEAR(one.bobRate, row.bits[i], 1e-5, row.modulation);
            WIRETAP_EXPECT_NEAR(one.eveRate, row.bits[i], 1e-5, row.modulation);
        }
        const Solution best =
            SolveParallelStreams({{MakeGain(1)}, {{MakeGain(0.25)}}, 1e4}, row.modulation);
        WIRETAP_EXPECT_NEAR(best.GetSecrecyRate(), row.bestRate, 1e-5, row.modulation);
        WIRETAP_EXPECT_NEAR(10 * std::log10(best.signal[0].powers.sum()),
                            row.bestSnrDb,
                            2e-3,
                            row.modulation);
    }
}

WIRETAP_TEST(g_suite, Streams, "parallel streams leave power unused, as Bashar's scheme does")
{
    const Eigen::MatrixXcd bob{{1, 0.5i}, {0.2, 1.5}};
    const Eigen::MatrixXcd eve{{0.6, 0.3}, {-0.2i, 0.4}};
    for (const auto& [modulation, power, rate, used] :
         {std::tuple{Modulation::QPSK, 1.0, 1.25186, 1.0},
          {Modulation::QPSK, 100, 2.09527, 4.790},
          {Modulation::QAM16, 100, 3.49125, 18.850}})
    {
        const Solution solution = SolveParallelStreams({{bob}, {{eve}}, power}, modulation);
        WIRETAP_EXPECT_NEAR(solution.GetSecrecyRate(), rate, 1e-5, power);
        WIRETAP_EXPECT_NEAR(solution.signal[0].powers.sum(), used, 2e-3, power);
    }
}

WIRETAP_TEST(g_suite, Shapes, "parallel streams keep the budget and the capacity, in any shape")
{
    KeyedRandom random({1});
    for (int i = 0; i < 360; ++i)
    {
        const int tx = 1 + i % 4;
        Problem problem{{}, {{}}, std::pow(10, i % 7 - 1)};
        for (int subband = 0; subband <= i % 2; ++subband)
        {
            problem.bob.push_back(random.GetGaussian(1 + i / 4 % 3, tx));
            problem.eves[0].push_back(random.GetGaussian(1 + i / 12 % 5, tx));
        }
        const Solution solution = SolveParallelStreams(problem, ROWS[i % ROWS.size()].modulation);
        double power = 0;
        for (const Beams& beams : solution.signal)
        {
            power += beams.GetCovariance().trace().real();
        }
        WIRETAP_EXPECT_LE(power, problem.power * (1 + 1e-9), i);
        const Solution gaussian = SolveRotationBfgs(problem);
        WIRETAP_EXPECT_LE(solution.GetSecrecyRate(), gaussian.upperBound + 1e-6, i);
        WIRETAP_EXPECT_EQ(solution.GetSecrecyRate() > 0, gaussian.GetSecrecyRate() > 0, i);
    }
}

WIRETAP_TEST(g_suite, Bounds, "the two bounds enclose a Monte Carlo of the joint constellation")
{
    Eigen::MatrixXcd points(2, 16);
    const std::array<std::complex<double>, 4> qpsk{1.0, 1i, -1.0, -1i};
    for (int i = 0; i < points.cols(); ++i)
    {
        points.col(i) << qpsk[i % 4], qpsk[i / 4];
    }
    KeyedRandom random({2});
    for (int i = 0; i < 24; ++i)
    {
        // The first gives her all 4 bits on one antenna, where its one eigenvalue would say 2.
        const Eigen::MatrixXcd channel =
            i == 0 ? Eigen::MatrixXcd{{10, 5}}
                   : std::pow(2, i % 4 - 1) * random.GetGaussian(1 + i % 3, 2);
        const Eigen::MatrixXcd heard = channel * points;
        Eigen::ArrayXd bits(3200);
        for (Eigen::Index n = 0; n < bits.size(); ++n)
        {
            const Eigen::VectorXcd noise = random.GetGaussian(channel.rows(), 1);
            const Eigen::VectorXcd y = heard.col(n % 16) + noise;
            const Eigen::ArrayXd distances = (heard.colwise() - y).colwise().squaredNorm();
            bits[n] = 4 - std::log2((noise.squaredNorm() - distances).exp().sum());
        }
        const double tolerance =
            1e-3 + 4 * (bits - bits.mean()).matrix().norm() / static_cast<double>(bits.size());
        const Solution bounds = SendOnEachAntenna(channel, Modulation::QPSK);
        WIRETAP_EXPECT_LE(bounds.bobRate, bits.mean() + tolerance, i);
        WIRETAP_EXPECT_GE(bounds.eveRate, bits.mean() - tolerance, i);
    }
}

} // namespace
} // namespace ns3::wiretap::test
