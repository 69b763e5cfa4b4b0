// SPDX-License-Identifier: GPL-2.0-or-later

#include "../wiretap-scenario.h"

#include "ns3/wiretap-scattering-fading-model.h"

#include <gsl/gsl_sf_bessel.h>

namespace ns3::wiretap::test
{
namespace
{

Suite g_suite("wiretap-scattering");

constexpr double WAVELENGTH = 299792458 / 5.18e9;
const char* const SCATTERING = "ns3::wiretap::ScatteringFadingModel";

/// Puts a node at an offset, in wavelengths, from bob.
void
PutBeside(const Scenario& s, Ptr<Node> node, const Vector& offset)
{
    node->GetObject<MobilityModel>()->SetPosition(
        s.bob->GetObject<MobilityModel>()->GetPosition() +
        Vector(offset.x * WAVELENGTH, offset.y * WAVELENGTH, offset.z * WAVELENGTH));
}

WIRETAP_TEST(g_suite, Bessel, "any two antennas have Bessel's correlation, on one node or not")
{
    for (const Vector& offset : {Vector(0, 0, 0), Vector(0.12, 0.16, 0), Vector(0, 0, 0.3)})
    {
        // Alice's id lies between the others', so the model is asked in both directions.
        Scenario s;
        s.wiretap.SetFadingModel(SCATTERING);
        s.bob = s.AddDevice(2);
        s.alice = s.AddDevice(1);
        const auto eve = s.AddEve(s.alice, 1, 0);
        PutBeside(s, eve, offset);
        const auto channel = s.wiretap.GetChannel();
        const auto alice = Scenario::GetDevice(s.alice)->GetPhy();
        std::array<Mean, 3> products;
        for (int update = 1; update <= 3000; ++update)
        {
            const auto h =
                channel->GetFading(*alice, *Scenario::GetDevice(s.bob)->GetPhy(), update);
            const auto g = channel->GetFading(*alice, *eve->GetObject<Eavesdropper>(), update);
            products[0].Add(std::norm(g[0](0)));
            products[1].Add((h[0](0) * std::conj(h[0](1))).real());
            products[2].Add((h[0](0) * std::conj(g[0](0))).real());
        }
        const std::array<double, 3> distances{0, 0.5, offset.GetLength()};
        for (size_t i = 0; i < products.size(); ++i)
        {
            WIRETAP_EXPECT_NEAR(products.at(i).Get(),
                                gsl_sf_bessel_J0(2 * M_PI * distances.at(i)),
                                products.at(i).GetTolerance(),
                                offset << " " << i);
        }
    }
}

WIRETAP_TEST(g_suite, Motion, "a receiver who steps into Eve's place gets her channel")
{
    Scenario s;
    s.wiretap.SetChannelAttribute("Subbands", UintegerValue(4));
    s.wiretap.SetFadingModel(SCATTERING, "FollowMotion", BooleanValue(true));
    s.AddLink(2, 2, 10);
    const auto eve = s.AddEve(s.alice, 2, 10);
    const auto channel = s.wiretap.GetChannel();
    const auto alice = Scenario::GetDevice(s.alice)->GetPhy();
    const auto bob = Scenario::GetDevice(s.bob)->GetPhy();
    const auto hers = channel->GetFading(*alice, *eve->GetObject<Eavesdropper>(), 1)[3];
    WIRETAP_EXPECT_GE((channel->GetFading(*alice, *bob, 2)[3] - hers).norm(), 0.1, "");
    bob->GetMobility()->SetPosition(eve->GetObject<MobilityModel>()->GetPosition());
    WIRETAP_EXPECT_LE((channel->GetFading(*bob, *alice, 3)[3].transpose() - hers).norm(), 1e-9, "");
}

WIRETAP_TEST(g_suite, Outage, "the secrecy capacity beside Bob meets the closed form")
{
    // Bob's SNR in dB, wavelengths, and the probability of less than 1 bit/s/Hz. Eve has 10 dB.
    for (const auto& [snrDb, wavelengths, outage] : {std::array{10.0, 0.05, 0.975454},
                                                     {10.0, 0.2, 0.748488},
                                                     {20.0, 0.05, 0.026547},
                                                     {20.0, 0.2, 0.129734}})
    {
        Scenario s(1e5);
        s.wiretap.SetFadingModel(SCATTERING);
        s.AddLink(1, 1, snrDb);
        PutBeside(s, s.AddEve(s.alice, 1, 10), {wavelengths, 0, 0});
        s.RunLink(5);
        Mean below;
        for (const auto& update : s.updates)
        {
            below.Add(update.secrecyRate < 1);
        }
        WIRETAP_EXPECT_NEAR(below.Get(), outage, ShareTolerance(outage, s.updates.size()), snrDb);
    }
}

WIRETAP_TEST(g_suite, Target, "the target outage allows for what Bob's channel says of Eve's")
{
    Scenario s(1e5);
    s.wiretap.SetFadingModel(SCATTERING, "Waves", UintegerValue(64));
    s.AddLink(3, 1, 20);
    PutBeside(s, s.AddEve(s.alice, 1, 10, "Csi", StringValue("Statistical")), {0.1, 0, 0});
    const SecrecyMetrics total = s.RunLink(2);
    WIRETAP_EXPECT_NEAR(total.secrecyOutage,
                        0.1,
                        ShareTolerance(0.1, total.confidentialFrames),
                        "");
}

WIRETAP_TEST(g_suite,
             Unmodelled,
             "a long array, a random loss, and a jammer beside Alice are warned of")
{
    const auto warn =
        [](const char* model, uint32_t bobAntennas, const std::function<void(Scenario&)>& add) {
            Scenario s;
            s.wiretap.SetFadingModel(model);
            s.AddLink(2, bobAntennas, 20);
            add(s);
            s.RunLink(0.005);
            std::string all;
            for (const auto& warning : s.wiretap.InstallMonitor()->GetReport().warnings)
            {
                all += warning;
            }
            return all;
        };
    const auto besideTheEnd = [](Scenario& s) {
        PutBeside(s, s.AddEve(s.alice, 1, 10), {0, 8, 0});
    };
    WIRETAP_EXPECT_CONTAINS(warn("ns3::wiretap::RayleighFadingModel", 16, besideTheEnd),
                            "too near");

    const auto underNakagami = [](Scenario& s) {
        s.spectrum->AddPropagationLossModel(CreateObject<NakagamiPropagationLossModel>());
        PutBeside(s, s.AddEve(s.alice, 1, 10), {});
    };
    WIRETAP_EXPECT_CONTAINS(warn(SCATTERING, 1, underNakagami), "too near");

    const auto jamming = [](Scenario& s) {
        s.AddEve(s.alice, 1, 10, "Csi", StringValue("Statistical"));
        s.wiretap.InstallJammers(s.alice, "Antennas", UintegerValue(2))[0]->Protect(
            s.bob->GetDevice(0));
    };
    WIRETAP_EXPECT_CONTAINS(warn(SCATTERING, 1, jamming), "Use ArtificialNoise");
}

WIRETAP_TEST(g_suite, Warning, "an Eve beside Bob is warned of where her fading is independent")
{
    for (const auto& [model, wavelengths, warns] :
         {std::tuple{"ns3::wiretap::RayleighFadingModel", 1.0, true},
          {"ns3::wiretap::RicianFadingModel", 1.0, true},
          {"ns3::wiretap::RayleighFadingModel", 10.0, false},
          {SCATTERING, 1.0, false}})
    {
        Scenario s;
        s.wiretap.SetFadingModel(model);
        s.AddLink(2, 2, 20);
        PutBeside(s, s.AddEve(s.alice, 1, 10), {0, wavelengths, 0});
        s.RunLink(0.05);
        const auto warnings = s.wiretap.InstallMonitor()->GetReport().warnings;
        WIRETAP_EXPECT_EQ(warnings.size(), warns ? 1 : 0, model);
        for (const auto& warning : warnings)
        {
            WIRETAP_EXPECT_CONTAINS(warning, "Use ScatteringFadingModel");
        }
    }
}

} // namespace
} // namespace ns3::wiretap::test
