// SPDX-License-Identifier: GPL-2.0-or-later

// The methods of WiretapHelper that limit what devices send, and the energy that they have.

#include "wiretap-helper.h"

#include "ns3/abort.h"
#include "ns3/wiretap-net-device.h"
#include "ns3/wiretap-planner.h"
#include "ns3/wiretap-radio-energy-model.h"
#include "ns3/wiretap-units.h"

namespace ns3::wiretap
{
namespace
{

constexpr double MAX_DBM = 300; ///< To either side; watts stay far from overflow

double
ToWatts(double dbm)
{
    NS_ABORT_MSG_UNLESS(std::abs(dbm) <= MAX_DBM,
                        "A power limit is " << dbm << " dBm; give one from " << -MAX_DBM << " to "
                                            << MAX_DBM);
    return FromDbm(dbm);
}

} // namespace

void
WiretapHelper::LimitAntennaPower(const NetDeviceContainer& devices,
                                 const std::vector<double>& powersDbm)
{
    std::vector<double> powersW(powersDbm.size());
    std::transform(powersDbm.begin(), powersDbm.end(), powersW.begin(), ToWatts);
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const uint32_t antennas = Cast(*device)->GetPhy()->GetAntennas();
        NS_ABORT_MSG_IF(powersW.size() != 1 && powersW.size() != antennas,
                        "Node " << (*device)->GetNode()->GetId() << " has " << antennas
                                << " antennas, but there are " << powersW.size()
                                << " limits; give one for each, or one for all");
        Cast(*device)->m_planner->GetLimits().LimitAntennas(powersW);
        Cast(*device)->m_phy->ForbidJamming();
    }
}

void
WiretapHelper::AddLimit(const NetDeviceContainer& devices,
                        Ptr<Node> node,
                        double powerDbm,
                        bool isHarvester,
                        const std::function<void(ObjectFactory&)>& configure)
{
    NS_ABORT_MSG_UNLESS(node, "A protected receiver or a harvester is null; give its node");
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        // Radios on one node do not hear each other.
        if (const auto own = Cast(*device); own->GetNode() != node)
        {
            const auto radio =
                Medium::FindOrAddAntennas(node, own->GetPhy()->GetWiretapChannel(), configure);
            PowerLimits& limits = own->m_planner->GetLimits();
            isHarvester ? limits.Feed(radio, ToWatts(powerDbm))
                        : limits.Protect(radio, ToWatts(powerDbm));
            own->m_phy->ForbidJamming();
        }
    }
}

std::vector<Ptr<Object>>
WiretapHelper::AddEnergyModels(const NetDeviceContainer& devices, const ObjectFactory& factory)
{
    std::vector<Ptr<Object>> models;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const auto model = factory.Create<RadioEnergyModel>();
        model->Install(*Cast(*device)->m_phy);
        models.emplace_back(model);
    }
    return models;
}

} // namespace ns3::wiretap
