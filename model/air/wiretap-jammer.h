// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_JAMMER_H
#define WIRETAP_JAMMER_H

#include "ns3/wiretap-problem.h"
#include "ns3/wiretap-radio.h"

#include <deque>
#include <functional>
#include <vector>

namespace ns3::wiretap
{

/**
 * A source of Gaussian noise, aggregated to its node. WiretapHelper installs it.
 *
 * It is hostile or friendly only by where it stands and whom it protects. It switches at channel
 * updates, every receiver knows the covariance that it causes, and no wiretap device defers to it.
 */
class Jammer : public Radio
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Steers a null at a device. The jammer needs more antennas than all protected ones together.
    void Protect(Ptr<NetDevice> device);

    /// Does nothing, since a jammer does not listen.
    void StartRx(Ptr<SpectrumSignalParameters> signal) override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    friend class WiretapHelper;

    /// Puts the jammer on a node and on a channel.
    void Install(Ptr<Node> node, Ptr<WiretapChannel> channel);

    /// @return the transmit power
    double GetTxPowerW() const;

    /// @return the power that it sent at the present update or an earlier one; 0 while it was off
    double GetPowerAtW(int64_t update) const;

    /// @return noise of a power, one for each subband, with nulls for the fading that it is given
    std::vector<Beams> Steer(double powerW,
                             const std::function<SubbandMatrices(const Radio&)>& getFading) const;

    /// @return the noise of the present update, one for each subband; empty while it is off
    const std::vector<Beams>& GetBeams();

    /// Puts the present update's noise into the spectrum channel, for other technologies to hear.
    void Radiate();

    double m_txPowerDbm{0};                           ///< The TxPowerDbm attribute
    Time m_startTime;                                 ///< The StartTime attribute
    Time m_stopTime;                                  ///< The StopTime attribute
    std::vector<Ptr<Radio>> m_protected;              ///< Those who must hear nothing
    std::vector<Beams> m_beams;                       ///< The noise
    int64_t m_beamsUpdate{-1};                        ///< The update that m_beams belongs to
    std::deque<std::pair<int64_t, double>> m_powersW; ///< Its last changes, each with its update
};

} // namespace ns3::wiretap

#endif // WIRETAP_JAMMER_H
