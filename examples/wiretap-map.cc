// SPDX-License-Identifier: GPL-2.0-or-later

// A heat map of the mean secrecy rate from Alice to Bob against Eve's position.

#include "common/wiretap-picture.h"
#include "common/wiretap-program.h"

#include "ns3/core-module.h"
#include "ns3/gnuplot.h"
#include "ns3/mobility-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

int
main(int argc, char* argv[])
{
    uint32_t txAntennas = 4;
    uint32_t rxAntennas = 1;
    uint32_t eveAntennas = 1;
    double bobDistanceM = 30;
    double radiusM = 60;
    uint32_t points = 81;
    uint32_t draws = 20;
    double kFactor = 10;
    std::string precoderName = "RotationBfgs";
    std::string plot = "wiretap-map";
    Program program("wiretap-map",
                    "Prints and draws the mean secrecy rate against Eve's position. Alice is at "
                    "the origin, with her array along the y axis, and Bob is on the x axis.");
    program.Add("txAntennas", "Alice's antennas", txAntennas, {1, MAX_ANTENNAS});
    program.Add("rxAntennas", "Bob's antennas", rxAntennas, {1, MAX_ANTENNAS});
    program.Add("eveAntennas", "Eve's antennas", eveAntennas, {1, MAX_ANTENNAS});
    program.Add("bobDistanceM", "From Alice to Bob", bobDistanceM, {1, 1e6});
    program.Add("radiusM", "From Alice to each edge of the map", radiusM, {1, 1e6});
    program.Add("points", "Positions along each edge", points, {2, 2000});
    program.Add("draws", "Channels to average over at each position", draws, {1, 1e6});
    program.Add("kFactor", "Rician K factor, not in dB; 0 is Rayleigh", kFactor, {0, 1e12});
    program.Add("precoder",
                "What chooses the covariance",
                precoderName,
                PrecoderHelper::GetNames());
    program.AddPrefix("plot", "Draw PREFIX.png", plot);
    program.Parse(argc, argv);
    program.Forbid("Radio::Antennas", "--txAntennas, --rxAntennas and --eveAntennas");
    program.Forbid("WiretapChannel::FadingModel", "--kFactor");
    program.SetDefault("kFactor", "RicianFadingModel::KFactor", DoubleValue(kFactor));
    std::optional<Picture> picture;
    if (!plot.empty())
    {
        picture.emplace(plot, 640, 560);
    }

    NodeContainer nodes(3);
    MobilityHelper().Install(nodes);
    nodes.Get(1)->GetObject<MobilityModel>()->SetPosition({bobDistanceM, 0, 0});
    WiretapHelper wiretap;
    wiretap.SetFadingModel("ns3::wiretap::RicianFadingModel");
    wiretap.SetPhyAttribute("Antennas", UintegerValue(txAntennas));
    const auto alice =
        DynamicCast<WiretapNetDevice>(wiretap.Install(nodes.Get(0)).Get(0))->GetPhy();
    const auto bob =
        wiretap.InstallEavesdroppers(nodes.Get(1), "Antennas", UintegerValue(rxAntennas))[0];
    const auto eve =
        wiretap.InstallEavesdroppers(nodes.Get(2), "Antennas", UintegerValue(eveAntennas))[0];
    const auto channel = wiretap.GetChannel();
    const auto precoder = PrecoderHelper(precoderName).Create();
    DoubleValue txPowerDbm;
    alice->GetAttribute("TxPowerDbm", txPowerDbm);

    // Every position gets the same scattering, so that the map shows geometry and not luck.
    const auto whiten = [&](const Radio& rx, uint32_t draw) {
        SubbandMatrices matrices = channel->GetMatrices(*alice, rx, draw);
        for (auto& matrix : matrices)
        {
            matrix /= std::sqrt(rx.GetNoisePowerW() / channel->GetSubbands());
        }
        return matrices;
    };
    Gnuplot3dDataset rates;
    rates.SetStyle("with image");
    std::cout << "x_m,y_m,mean_secrecy_rate_bps_hz\n";
    for (uint32_t point = 0; point < points * points; ++point)
    {
        const uint32_t row = point / points;
        const double x = radiusM * (2.0 * (point % points) / (points - 1) - 1);
        const double y = radiusM * (2.0 * row / (points - 1) - 1);
        eve->GetMobility()->SetPosition({x, y, 0});
        // Path loss is held until the next channel update.
        Simulator::Stop(channel->GetUpdatePeriod());
        Simulator::Run();
        double mean = 0;
        for (uint32_t draw = 0; draw < draws; ++draw)
        {
            const Problem problem{whiten(*bob, draw),
                                  {whiten(*eve, draw)},
                                  std::pow(10, txPowerDbm.Get() / 10 - 3)};
            mean += precoder->Precode(problem).GetSecrecyRate() / channel->GetSubbands() / draws;
        }
        rates.Add(x, y, mean);
        std::cout << x << ',' << y << ',' << mean << '\n';
        program.ShowProgress(1.0 * point / (points * points));
    }
    Simulator::Destroy();

    if (picture)
    {
        Gnuplot map("", "Mean secrecy rate against Eve's position");
        map.SetLegend("x (m)", "y (m)");
        map.SetExtra("set view map; set size ratio -1; set autoscale fix; unset key; set cblabel "
                     "'bit/s/Hz'\n"
                     "set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 "
                     "'#fde725')");
        const std::string look =
            " front center boxed point pointtype 7 linecolor 'red' offset 0,-1.3";
        map.AppendExtra("set style textbox opaque noborder");
        map.AppendExtra("set label 'Alice' at 0,0" + look);
        map.AppendExtra("set label 'Bob' at " + std::to_string(bobDistanceM) + ",0" + look);
        map.AddDataset(rates);
        map.GenerateOutput(picture->Script());
        picture->Draw();
    }
    return program.Finish();
}
