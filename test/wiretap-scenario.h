// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SCENARIO_H
#define WIRETAP_SCENARIO_H

#include "wiretap-test.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/ipv4-interface-container.h"
#include "ns3/node-list.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wiretap-fixed-fading-model.h"
#include "ns3/wiretap-helper.h"
#include "ns3/wiretap-net-device.h"

namespace ns3
{
class PacketSink;
}

namespace ns3::wiretap::test
{

/// The mean of some samples, with its standard error.
class Mean
{
  public:
    /// Adds a sample.
    void Add(double sample);

    /// @return the mean
    double Get() const;

    /// @return four standard errors, which a correct mean exceeds once in 16,000 seeds
    double GetTolerance() const;

  private:
    double m_count{0};   ///< Of the samples
    double m_sum{0};     ///< Of the samples
    double m_squares{0}; ///< Of the samples
};

/// @return four standard errors of a share of independent trials
double ShareTolerance(double share, uint64_t trials);

/// @return a report's warnings, a line each
std::string JoinWarnings(const SecrecyReport& report);

/// Calls a function with the arguments of a trace source.
template <typename... Arguments, typename Sink>
void
Listen(Ptr<Object> source, const std::string& name, Sink sink)
{
    NS_ABORT_UNLESS(source->TraceConnectWithoutContext(name, Callback<void, Arguments...>(sink)));
}

/**
 * Nodes whose SNRs are set pair by pair; all other pairs are out of range. They are 10 m apart, for
 * the propagation delay. Destroying it destroys the simulation.
 */
class Scenario
{
  public:
    /// A narrow band makes for few packets, and so for quick tests.
    explicit Scenario(double bandwidthHz = 1e6, bool isIdeal = true);
    ~Scenario();

    /// @return a new node with a position and nothing else
    Ptr<Node> AddNode();

    /// @return a new node with a device
    Ptr<Node> AddDevice(uint32_t antennas);

    /// @return a new node with an eavesdropper who hears a transmitter at this SNR
    template <typename... Attributes>
    Ptr<Node> AddEve(Ptr<Node> tx, uint32_t antennas, double snrDb, Attributes&&... attributes)
    {
        const auto node = AddNode();
        wiretap.InstallEavesdroppers(node, "Antennas", UintegerValue(antennas), attributes...);
        SetSnr(tx, node, snrDb);
        return node;
    }

    /// Adds alice and bob.
    void AddLink(uint32_t txAntennas, uint32_t rxAntennas, double snrDb);

    /// Sets the mean SNR in both directions, for the default power and noise figure.
    void SetSnr(Ptr<Node> a, Ptr<Node> b, double snrDb);

    /// Fixes the fading from one node to another.
    void Fix(Ptr<Node> tx, Ptr<Node> rx, const Eigen::MatrixXcd& matrix);

    /// Gives every device an IPv4 address, after installing the stock stack where there is none.
    void InstallInternet(bool resolvesAddresses = true);

    /// Routes from each node to the ends of a line of them.
    void RouteAlong(const std::vector<Ptr<Node>>& line);

    /// @return a node's IPv4 address
    Ipv4Address GetAddress(Ptr<Node> node);

    /// Saturates a link with UDP. @return the sink
    Ptr<PacketSink> Saturate(Ptr<Node> tx, Ptr<Node> rx);

    /// Sends UDP at a constant rate between two times. @return the sink
    Ptr<PacketSink> SendUdp(Ptr<Node> tx,
                            Ptr<Node> rx,
                            double bps,
                            uint32_t bytes,
                            double startS,
                            double stopS);

    /// Runs with a monitor. @return its report
    SecrecyReport Run(double seconds);

    /// Saturates and watches the link from alice to bob, and runs. @return the totals
    SecrecyMetrics RunLink(double seconds);

    /// @return a node's wiretap device
    static Ptr<WiretapNetDevice> GetDevice(Ptr<Node> node);

    WiretapHelper wiretap;                ///< Builds it all
    Ptr<SpectrumChannel> spectrum;        ///< Carries the signals
    NetDeviceContainer devices;           ///< In order of creation
    Ptr<Node> alice;                      ///< See AddLink()
    Ptr<Node> bob;                        ///< See AddLink()
    Ptr<PacketSink> sink;                 ///< See RunLink()
    std::vector<PrecoderUpdate> updates;  ///< All that were traced
    std::map<DropReason, uint64_t> drops; ///< All that were traced
    const double bandwidthHz;             ///< As given

  private:
    /// @return a new UDP sink, and its address
    std::pair<Ptr<PacketSink>, Address> AddSink(Ptr<Node> node);

    Ptr<MatrixPropagationLossModel> m_loss; ///< Holds the SNRs
    bool m_hasInternet{false};              ///< Whether InstallInternet() was called
    uint16_t m_port{9};                     ///< Of the next sink
};

} // namespace ns3::wiretap::test

#endif // WIRETAP_SCENARIO_H
