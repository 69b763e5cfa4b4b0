// SPDX-License-Identifier: GPL-2.0-or-later

// A script with its own precoder and its own fading model, each of one method.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/wiretap-module.h"

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

/// Puts all the power on the one antenna that gives the highest secrecy rate.
class AntennaSelection : public Precoder
{
    Solution DoPrecode(const PrecoderInput& input) override
    {
        const Problem& problem = input.problem;
        const auto antennas = problem.bob[0].cols();
        Solution best;
        for (Eigen::Index i = 0; i < antennas; ++i)
        {
            Eigen::MatrixXcd covariance = Eigen::MatrixXcd::Zero(antennas, antennas);
            covariance(i, i) = problem.power / static_cast<double>(problem.bob.size());
            const Solution candidate =
                Evaluate(problem, {problem.bob.size(), Beams::FromCovariance(covariance)});
            if (i == 0 || candidate.GetSecrecyRate() > best.GetSecrecyRate())
            {
                best = candidate;
            }
        }
        return best;
    }
};

/// A keyhole: all paths pass through one point, so every matrix has rank one.
class KeyholeFading : public FadingModel
{
    SubbandMatrices GetMatrices(const FadingQuery& query) override
    {
        KeyedRandom random({query.key, static_cast<uint64_t>(query.update)});
        const Eigen::MatrixXcd arrival = random.GetGaussian(query.rx->GetAntennas(), 1);
        const Eigen::MatrixXcd departure = random.GetGaussian(1, query.tx->GetAntennas());
        return {arrival.lazyProduct(departure)};
    }
};

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine commandLine(__FILE__);
    commandLine.Parse(argc, argv);

    // Alice, Bob and Eve stand in a row, 30 m apart.
    NodeContainer aliceAndBob(2);
    NodeContainer eve(1);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", DoubleValue(30));
    mobility.InstallAll();

    WiretapHelper wiretap;
    wiretap.SetFadingModel(CreateObject<KeyholeFading>());
    wiretap.SetPlannerAttribute("Precoder", PointerValue(CreateObject<AntennaSelection>()));
    wiretap.SetPhyAttribute("Antennas", UintegerValue(4));
    const NetDeviceContainer devices = wiretap.Install(aliceAndBob);
    wiretap.InstallEavesdroppers(eve);
    const auto monitor = wiretap.InstallMonitor();

    InternetStackHelper().Install(aliceAndBob);
    const InetSocketAddress bob(
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices).GetAddress(1),
        9);
    PacketSinkHelper("ns3::UdpSocketFactory", bob).Install(aliceAndBob.Get(1));
    OnOffHelper source("ns3::UdpSocketFactory", bob);
    source.SetConstantRate(DataRate("150Mbps"), 1472);
    source.Install(aliceAndBob.Get(0));

    Simulator::Stop(Seconds(1));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
    return 0;
}
