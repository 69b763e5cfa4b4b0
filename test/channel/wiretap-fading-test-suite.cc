// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/channel-condition-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/three-gpp-channel-model.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/uniform-planar-array.h"
#include "ns3/wiretap-compat.h"
#include "ns3/wiretap-matrix-based-fading-model.h"
#include "ns3/wiretap-rayleigh-fading-model.h"
#include "ns3/wiretap-trace-fading-model.h"

#include <gsl/gsl_sf_bessel.h>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-fading");

using namespace std::complex_literals;

constexpr double WAVELENGTH = 299792458 / 5.18e9;

/// Radios on one channel, whose fading can be asked for directly.
struct Radios
{
    ~Radios()
    {
        Simulator::Destroy();
    }

    /// @return a new radio
    Ptr<Radio> Add(uint32_t antennas, const Vector& position = {}, const Vector& velocity = {})
    {
        const auto node = CreateObject<Node>();
        const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
        mobility->SetPosition(position);
        mobility->SetVelocity(velocity);
        node->AggregateObject(mobility);
        wiretap.SetPhyAttribute("Antennas", UintegerValue(antennas));
        return DynamicCast<WiretapNetDevice>(wiretap.Install(node).Get(0))->GetPhy();
    }

    /// @return the fading in another run, which is independent of all others
    SubbandMatrices Draw(const Radio& tx, const Radio& rx, int run, int64_t update = 1)
    {
        RngSeedManager::SetRun(run);
        return wiretap.GetChannel()->GetFading(tx, rx, update);
    }

    WiretapHelper wiretap; ///< Builds them
};

WIRETAP_TEST(g_suite, RayleighLaw, "Rayleigh gains have unit power and an exponential law")
{
    for (const double dopplerHz : {-1, 30})
    {
        Radios radios;
        radios.wiretap.SetFadingModel("ns3::wiretap::RayleighFadingModel",
                                      "DopplerHz",
                                      DoubleValue(dopplerHz));
        const auto a = radios.Add(2);
        const auto b = radios.Add(1);
        Mean power;
        Mean deepFades;
        Mean acrossAntennas;
        Mean acrossTime;
        for (int run = 0; run < 10000; ++run)
        {
            const Eigen::MatrixXcd gains = radios.Draw(*a, *b, run)[0];
            power.Add(std::norm(gains(0)));
            deepFades.Add(std::norm(gains(0)) < 0.1);
            acrossAntennas.Add((gains(0) * std::conj(gains(1))).real());
            acrossTime.Add((gains(0) * std::conj(radios.Draw(*a, *b, run, 2)[0](0))).real());
        }
        WIRETAP_EXPECT_NEAR(power.Get(), 1, power.GetTolerance(), dopplerHz);
        WIRETAP_EXPECT_NEAR(deepFades.Get(),
                            1 - std::exp(-0.1),
                            deepFades.GetTolerance(),
                            dopplerHz);
        WIRETAP_EXPECT_NEAR(acrossAntennas.Get(), 0, acrossAntennas.GetTolerance(), dopplerHz);
        WIRETAP_EXPECT_NEAR(acrossTime.Get(),
                            dopplerHz < 0 ? 0 : gsl_sf_bessel_J0(2 * M_PI * 0.03),
                            acrossTime.GetTolerance(),
                            dopplerHz);
    }
}

WIRETAP_TEST(g_suite,
             Bessel,
             "the autocorrelation in time is Bessel's, by a Doppler frequency or by motion")
{
    // Each end that moves at this speed has a Doppler frequency of 50 Hz.
    const double speed = 50 * WAVELENGTH;
    for (const int movingEnds : {0, 1, 2})
    {
        Radios radios;
        radios.wiretap.SetChannelAttribute("Subbands", UintegerValue(movingEnds + 1));
        radios.wiretap.SetFadingModel("ns3::wiretap::RayleighFadingModel",
                                      "DopplerHz",
                                      DoubleValue(movingEnds == 0 ? 50 : -1),
                                      "FollowMotion",
                                      BooleanValue(movingEnds > 0));
        const auto a = radios.Add(1, {}, {movingEnds > 0 ? speed : 0, 0, 0});
        const auto b = radios.Add(1, {9, 0, 0}, {0, movingEnds > 1 ? speed : 0, 0});
        for (const int lagMs : {3, 8, 12, 22})
        {
            Mean correlation;
            for (int run = 0; run < 2000; ++run)
            {
                correlation.Add((radios.Draw(*a, *b, run)[0](0) *
                                 std::conj(radios.Draw(*a, *b, run, 1 + lagMs)[0](0)))
                                    .real());
            }
            const double bessel = gsl_sf_bessel_J0(2 * M_PI * 50e-3 * lagMs);
            WIRETAP_EXPECT_NEAR(correlation.Get(),
                                movingEnds == 2 ? bessel * bessel : bessel,
                                correlation.GetTolerance(),
                                movingEnds << " ends, " << lagMs << " ms");
        }
    }
}

WIRETAP_TEST(g_suite, DelaySpread, "subbands are correlated as an exponential delay profile has it")
{
    Radios radios;
    radios.wiretap.SetChannelAttribute("Subbands", UintegerValue(8));
    const auto a = radios.Add(1);
    const auto b = radios.Add(1);
    for (const int distance : {0, 1, 7})
    {
        Mean real;
        Mean imaginary;
        for (int run = 0; run < 3000; ++run)
        {
            const SubbandMatrices gains = radios.Draw(*a, *b, run);
            real.Add((gains[distance](0) * std::conj(gains[0](0))).real());
            imaginary.Add((gains[distance](0) * std::conj(gains[0](0))).imag());
        }
        const std::complex<double> expected = 1.0 / (1.0 + 2i * M_PI * (distance * 2.5e6) * 50e-9);
        WIRETAP_EXPECT_NEAR(real.Get(), expected.real(), real.GetTolerance(), distance);
        WIRETAP_EXPECT_NEAR(imaginary.Get(),
                            expected.imag(),
                            imaginary.GetTolerance() + 1e-15,
                            distance);
    }
}

WIRETAP_TEST(g_suite, Kronecker, "gains have the Kronecker product of both ends' correlations")
{
    const Eigen::MatrixXcd given{{1, 0.3 + 0.6i}, {0.3 - 0.6i, 1}};
    const auto model =
        CreateObjectWithAttributes<RayleighFadingModel>("AntennaCorrelation", DoubleValue(0.7));
    Radios radios;
    radios.wiretap.SetFadingModel(model);
    const auto three = radios.Add(3);
    const auto two = radios.Add(2);
    model->SetAntennaCorrelation(two->GetNode(), given);
    for (const auto& [row, column] : {std::pair{0, 0}, {1, 0}, {0, 2}, {1, 1}})
    {
        Mean real;
        Mean imaginary;
        for (int run = 0; run < 5000; ++run)
        {
            const Eigen::MatrixXcd gains = radios.Draw(*three, *two, run)[0];
            real.Add((gains(row, column) * std::conj(gains(0, 0))).real());
            imaginary.Add((gains(row, column) * std::conj(gains(0, 0))).imag());
        }
        const std::complex<double> expected = given(row, 0) * std::pow(0.7, column);
        WIRETAP_EXPECT_NEAR(real.Get(),
                            expected.real(),
                            real.GetTolerance(),
                            row << ", " << column);
        WIRETAP_EXPECT_NEAR(imaginary.Get(),
                            expected.imag(),
                            imaginary.GetTolerance() + 1e-15,
                            row << ", " << column);
    }
}

WIRETAP_TEST(g_suite,
             Rician,
             "Rician gains have their K factor, around the array's steering vector")
{
    constexpr double k = 4;
    const double angle = 0.4;
    Radios radios;
    radios.wiretap.SetFadingModel("ns3::wiretap::RicianFadingModel", "KFactor", DoubleValue(k));
    const auto a = radios.Add(4);
    const auto b = radios.Add(1, {1e4 * std::cos(angle), 1e4 * std::sin(angle), 0});
    const std::complex<double> direct =
        std::polar(1.0, -2 * M_PI * 1e4 / WAVELENGTH + 3 * M_PI * std::sin(angle));
    Mean power;
    Mean inPhase;
    Mean quadrature;
    for (int run = 0; run < 10000; ++run)
    {
        const std::complex<double> gain = radios.Draw(*a, *b, run)[0](3);
        power.Add(std::norm(gain));
        inPhase.Add((gain / direct).real());
        quadrature.Add((gain / direct).imag());
    }
    WIRETAP_EXPECT_NEAR(power.Get(), 1, power.GetTolerance(), "");
    WIRETAP_EXPECT_NEAR(inPhase.Get(), std::sqrt(k / (k + 1)), inPhase.GetTolerance(), "");
    WIRETAP_EXPECT_NEAR(quadrature.Get(), 0, quadrature.GetTolerance(), "");
}

WIRETAP_TEST(g_suite,
             EveInLine,
             "under a line of sight, an Eve in Bob's direction leaves no secrecy")
{
    Radios radios;
    radios.wiretap.SetFadingModel("ns3::wiretap::RicianFadingModel", "KFactor", DoubleValue(1e12));
    const auto alice = radios.Add(4);
    const auto bob = radios.Add(1, {1e4, 0, 0});
    const auto rate = [&](const Vector& position) {
        const auto eve = radios.Add(1, position);
        return PrecoderHelper()
            .Solve(radios.Draw(*alice, *bob, 1)[0], radios.Draw(*alice, *eve, 1)[0], 100)
            .GetSecrecyRate();
    };
    WIRETAP_EXPECT_NEAR(rate({2e4, 0, 0}), 0, 0.01, "");
    WIRETAP_EXPECT_NEAR(rate({1e4 * std::sqrt(3), 1e4, 0}),
                        std::log2(401),
                        0.01,
                        "at 30 degrees she is in a null");
}

WIRETAP_TEST(g_suite, Reciprocity, "the way back is the transpose")
{
    Radios radios;
    const auto a = radios.Add(3);
    const auto b = radios.Add(2, {5, 0, 0});
    const auto channel = radios.wiretap.GetChannel();
    const Eigen::MatrixXcd back = channel->GetMatrices(*b, *a)[0];
    WIRETAP_EXPECT_EQ((channel->GetMatrices(*a, *b)[0] - back.transpose()).norm(), 0, "");
    const double loss = std::pow(WAVELENGTH / (4 * M_PI), 2) / 125;
    WIRETAP_EXPECT_NEAR(back.squaredNorm() / channel->GetFading(*a, *b, 0)[0].squaredNorm() / loss,
                        1,
                        1e-9,
                        "the default loss");
}

WIRETAP_TEST(g_suite, Replay, "a trace is replayed in a loop, a matrix for each subband")
{
    Radios radios;
    radios.wiretap.SetChannelAttribute("Subbands", UintegerValue(2));
    const auto a = radios.Add(1);
    const auto b = radios.Add(1);
    radios.wiretap.GetChannel()->SetFadingModel(
        b->GetNode(),
        a->GetNode(),
        CreateObject<TraceFadingModel>("six", MatrixStack{6, 1, 1, {0, 1, 2, 3, 4, 5}}));
    for (const auto& [update, first] : {std::pair{0, 0}, {2, 4}, {4, 2}, {-1, 4}})
    {
        const SubbandMatrices gains = radios.Draw(*a, *b, 1, update);
        WIRETAP_EXPECT_EQ(gains[0](0).real(), first, update);
        WIRETAP_EXPECT_EQ(gains[1](0).real(), first + 1, update);
    }
}

/// @return the density that a phased-array loss model gives, alone or, from ns-3.41 on, in a signal
template <typename Result>
Ptr<const SpectrumValue>
GetPsd(Ptr<Result> result)
{
    if constexpr (std::is_same_v<Result, SpectrumValue>)
    {
        return result;
    }
    else
    {
        return result->psd;
    }
}

WIRETAP_TEST(g_suite, ThreeGpp, "the 3GPP matrix with beams gives the power of ns-3's own model")
{
    // Against the direction in which it generated a matrix, ns-3 gives each end the other's
    // velocity. Its answer for that direction is the reference only where the two are equal.
    for (const auto& [first, isSameVelocity] :
         {std::pair{0, true}, {1, true}, {0, false}, {1, false}})
    {
        const auto reference = CreateObject<ThreeGppSpectrumPropagationLossModel>();
        reference->SetChannelModelAttribute("Frequency", DoubleValue(5.18e9));
        reference->SetChannelModelAttribute("Scenario", StringValue("UMi-StreetCanyon"));
        reference->SetChannelModelAttribute(
            "ChannelConditionModel",
            PointerValue(CreateObject<NeverLosChannelConditionModel>()));
        Radios radios;
        radios.wiretap.SetChannelAttribute("Subbands", UintegerValue(5));
        radios.wiretap.SetFadingModel("ns3::wiretap::MatrixBasedFadingModel",
                                      "ChannelModel",
                                      PointerValue(reference->GetChannelModel()));
        std::vector<Ptr<UniformPlanarArray>> arrays;
        std::vector<Eigen::VectorXcd> beams;
        std::vector<Ptr<Radio>> ends;
        for (const uint32_t rows : {2, 1})
        {
            const auto array = arrays.emplace_back(
                CreateObjectWithAttributes<UniformPlanarArray>("NumRows",
                                                               UintegerValue(rows),
                                                               "NumColumns",
                                                               UintegerValue(3)));
            // Real weights, since ns-3's versions differ on whether the receiver's are conjugated.
            const auto& beam =
                beams.emplace_back(Eigen::VectorXd::LinSpaced(3 * rows, -1, 2).normalized());
            PhasedArrayModel::ComplexVector weights(beam.size());
            for (Eigen::Index i = 0; i < beam.size(); ++i)
            {
                weights[i] = beam[i];
            }
            array->SetBeamformingVector(weights);
            radios.wiretap.SetPhyAttribute("AntennaArray", PointerValue(array));
            ends.push_back(rows == 2
                               ? radios.Add(1, {0, 0, 10}, {isSameVelocity ? -9.0 : 1.0, 4, 0})
                               : radios.Add(1, {50, 20, 1.5}, {-9, 4, 0}));
        }

        int compared = 0;
        const auto compare = [&](int tx, int rx, int from, int to) {
            const auto signal = Create<SpectrumSignalParameters>();
            signal->psd = Create<SpectrumValue>(ends[tx]->GetRxSpectrumModel());
            *signal->psd = 1;
            const auto expected =
                GetPsd(reference->CalcRxPowerSpectralDensity(signal,
                                                             ends[from]->GetMobility(),
                                                             ends[to]->GetMobility(),
                                                             arrays[from],
                                                             arrays[to]));
            const auto channel = radios.wiretap.GetChannel();
            const SubbandMatrices matrices =
                channel->GetFading(*ends[tx], *ends[rx], channel->GetUpdate());
            for (size_t k = 0; k < matrices.size(); ++k, ++compared)
            {
                const double power = std::norm(beams[rx].dot(matrices[k].lazyProduct(beams[tx])));
                WIRETAP_EXPECT_NEAR(power / (*expected)[k],
                                    1,
                                    1e-6,
                                    tx << " to " << rx << " at " << Simulator::Now());
            }
        };
        for (const int ms : {0, 7, 50})
        {
            Simulator::Schedule(MilliSeconds(ms),
                                [&, a = first, b = 1 - first, same = isSameVelocity] {
                                    compare(a, b, a, b);
                                    compare(b, a, same ? b : a, same ? a : b);
                                });
        }
        Simulator::Run();
        WIRETAP_EXPECT_EQ(compared, 30, "");
        reference->Dispose();
    }
}

/// Stands in for a ray tracer: two equal rays, 100 ns apart, and no angles.
class TwoRays : public MatrixBasedChannelModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::wiretap::test::TwoRays").SetParent<Object>().HideFromDocumentation();
        return tid;
    }

    Ptr<const ChannelMatrix> GetChannel(Ptr<const MobilityModel>,
                                        Ptr<const MobilityModel>,
                                        Ptr<const PhasedArrayModel> a,
                                        Ptr<const PhasedArrayModel> b) override
    {
        const auto channel = Create<ChannelMatrix>();
        channel->m_antennaPair = {a->GetId(), b->GetId()};
        Fill(channel->m_channel);
        return channel;
    }

    Ptr<const ChannelParams> GetParams(Ptr<const MobilityModel>,
                                       Ptr<const MobilityModel>) const override
    {
        const auto params = Create<ChannelParams>();
        params->m_delay = {0, 100e-9};
        return params;
    }

  private:
    template <typename Clusters>
    static void Fill(Clusters& clusters)
    {
        if constexpr (compat::IS_NESTED<Clusters>)
        {
            clusters.emplace_back().emplace_back(2, 1.0);
        }
        else
        {
            clusters = Clusters(1, 1, 2);
            clusters(0, 0, 0) = clusters(0, 0, 1) = 1;
        }
    }
};

WIRETAP_TEST(g_suite, RayTracer, "two rays from any matrix-based model interfere across the band")
{
    Radios radios;
    radios.wiretap.SetChannelAttribute("Subbands", UintegerValue(7));
    radios.wiretap.SetFadingModel("ns3::wiretap::MatrixBasedFadingModel",
                                  "ChannelModel",
                                  PointerValue(CreateObject<TwoRays>()));
    const auto a = radios.Add(1);
    const SubbandMatrices gains = radios.Draw(*a, *radios.Add(1), 1);
    for (int k = 0; k < 7; ++k)
    {
        const double frequencyHz = 5.18e9 + (k - 3) * 20e6 / 7;
        WIRETAP_EXPECT_NEAR(std::norm(gains[k](0)),
                            2 + 2 * std::cos(2 * M_PI * frequencyHz * 100e-9),
                            1e-9,
                            k);
    }
}

WIRETAP_TEST(g_suite, ThreeGppLoss, "a 3GPP scenario brings its path loss, and arrays by name")
{
    Config::SetDefault("ns3::ThreeGppPropagationLossModel::ShadowingEnabled", BooleanValue(false));
    Radios radios;
    radios.wiretap.SetThreeGppScenario("UMi-StreetCanyon");
    radios.wiretap.SetPhyAttribute("AntennaArray",
                                   StringValue("ns3::UniformPlanarArray[NumRows=2|NumColumns=3]"));
    const auto a = radios.Add(1, {0, 0, 10});
    const auto b = radios.Add(1, {15, 0, 1.5});
    // Table 7.4.1-1 of TR 38.901; within 18 m there is always a line of sight.
    const double lossDb = 32.4 + 21 * std::log10(std::hypot(15, 8.5)) + 20 * std::log10(5.18);
    WIRETAP_EXPECT_NEAR(-10 * std::log10(radios.wiretap.GetChannel()->GetMeanGain(*a, *b)),
                        lossDb,
                        1e-9,
                        "");
    WIRETAP_EXPECT_EQ(radios.wiretap.GetChannel()->GetMatrices(*a, *b)[0].size(), 36, "");
}

} // namespace
} // namespace ns3::wiretap::test
