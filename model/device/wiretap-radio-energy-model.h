// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RADIO_ENERGY_MODEL_H
#define WIRETAP_RADIO_ENERGY_MODEL_H

#include "wiretap-phy.h"

#include "ns3/device-energy-model.h"
#include "ns3/energy-source.h"
#include "ns3/traced-value.h"

namespace ns3::energy // ns-3's energy classes moved here in 3.42
{
}

namespace ns3::wiretap
{

using namespace energy;

/// What a PHY draws from its node's energy source, or from the mains if there is none.
class RadioEnergyModel : public DeviceEnergyModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// Meters a PHY, which keeps this alive.
    void Install(WiretapPhy& phy);

    void SetEnergySource(Ptr<EnergySource> source) override;
    double GetTotalEnergyConsumption() const override;
    void ChangeState(int state) override;
    void HandleEnergyDepletion() override;
    void HandleEnergyRecharged() override;
    void HandleEnergyChanged() override;

  private:
    double DoGetCurrentA() const override;

    /// Connects to the node's first source, once the script has had the time to install it.
    void FindSource();

    /// Pays for the time since the last call, and goes to the state that the PHY is in.
    void Update();

    /// Has Update() called at a time, unless it will be sooner.
    void UpdateBy(Time time);

    double m_idlePowerW{0}; ///< The IdlePowerW attribute
    double m_rxPowerW{0};   ///< The RxPowerW attribute
    double m_txPowerW{0};   ///< The TxPowerW attribute
    double m_efficiency{0}; ///< The AmplifierEfficiency attribute

    WiretapPhy* m_phy{nullptr};       ///< Whose energy it is
    Ptr<EnergySource> m_source;       ///< Or null
    Time m_txEnd;                     ///< Of what it sends
    Time m_rxEnd;                     ///< Of the frames that it senses
    double m_radiatedW{0};            ///< Until m_txEnd
    Time m_since;                     ///< The last Update()
    EventId m_next;                   ///< The next
    TracedValue<double> m_powerW{0};  ///< Power
    TracedValue<double> m_energyJ{0}; ///< TotalEnergyConsumption
};

} // namespace ns3::wiretap

#endif // WIRETAP_RADIO_ENERGY_MODEL_H
