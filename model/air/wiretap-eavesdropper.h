// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_EAVESDROPPER_H
#define WIRETAP_EAVESDROPPER_H

#include "ns3/wiretap-radio.h"

#include <memory>

namespace ns3::wiretap
{

class ArrivalLog;
class Listener;

/// A listener, aggregated to her node. WiretapHelper installs her.
class Eavesdropper : public Radio
{
  public:
    /// What transmitters know of her channel.
    enum Csi
    {
        PERFECT,     ///< The matrix, up to the planner's estimation error and feedback delay
        STATISTICAL, ///< Its distribution
        NONE,        ///< Nothing, not even that she is there
    };

    /// @return the TypeId
    static TypeId GetTypeId();

    Eavesdropper();
    ~Eavesdropper() override;

    void StartRx(Ptr<SpectrumSignalParameters> signal) override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    friend class Threat;
    friend class WiretapHelper;

    /// Puts her on a node and on a channel. On an untrusted node she uses its device's antennas.
    void Install(Ptr<Node> node, Ptr<WiretapChannel> channel, bool isUntrusted);

    /// @return her own antennas
    const Listener& GetListener() const;

    Csi m_csi{PERFECT};                ///< The Csi attribute
    uint32_t m_group{0};               ///< The Group attribute
    bool m_cancelsTraffic{true};       ///< The CancelsTraffic attribute
    bool m_attacksPilots{false};       ///< The AttacksPilots attribute
    double m_pilotAttackDb{0};         ///< The PilotAttackDb attribute
    std::unique_ptr<ArrivalLog> m_log; ///< The other technologies' signals that reach her
    mutable std::unique_ptr<Listener> m_listener; ///< Made on first use
};

} // namespace ns3::wiretap

#endif // WIRETAP_EAVESDROPPER_H
