// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-radio-energy-model.h"

#include "ns3/abort.h"
#include "ns3/double.h"
#include "ns3/energy-source-container.h"
#include "ns3/simulator.h"

namespace ns3::wiretap
{
namespace
{

/// A source looks at its charge only when asked, so it is asked each time that this share is spent.
constexpr double CHECKED_SHARE = 1e-3;

} // namespace

NS_OBJECT_ENSURE_REGISTERED(RadioEnergyModel);

TypeId
RadioEnergyModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::RadioEnergyModel")
            .SetParent<DeviceEnergyModel>()
            .SetGroupName("Wiretap")
            .AddConstructor<RadioEnergyModel>()
            .AddAttribute("IdlePowerW",
                          "What the radio draws in every state, until its source runs out.",
                          DoubleValue(0.05),
                          MakeDoubleAccessor(&RadioEnergyModel::m_idlePowerW),
                          MakeDoubleChecker<double>(0, 1e9))
            .AddAttribute("RxPowerW",
                          "What each antenna's circuits add while it senses a frame.",
                          DoubleValue(0.1),
                          MakeDoubleAccessor(&RadioEnergyModel::m_rxPowerW),
                          MakeDoubleChecker<double>(0, 1e9))
            .AddAttribute("TxPowerW",
                          "What they add while it sends or jams, beside the amplifiers.",
                          DoubleValue(0.1),
                          MakeDoubleAccessor(&RadioEnergyModel::m_txPowerW),
                          MakeDoubleChecker<double>(0, 1e9))
            .AddAttribute("AmplifierEfficiency",
                          "The power that is radiated over what the amplifiers draw.",
                          DoubleValue(0.35),
                          MakeDoubleAccessor(&RadioEnergyModel::m_efficiency),
                          MakeDoubleChecker<double>(1e-6, 1))
            .AddTraceSource("Power",
                            "What the radio draws in its present state, in W.",
                            MakeTraceSourceAccessor(&RadioEnergyModel::m_powerW),
                            "ns3::TracedValueCallback::Double")
            .AddTraceSource("TotalEnergyConsumption",
                            "What it has drawn until its last change of state, in J.",
                            MakeTraceSourceAccessor(&RadioEnergyModel::m_energyJ),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

void
RadioEnergyModel::Install(WiretapPhy& phy)
{
    NS_ABORT_MSG_IF(phy.GetMeter(),
                    "Node " << phy.GetNode()->GetId()
                            << " has an energy model already; install one on each device");
    m_phy = &phy;
    m_since = Simulator::Now();
    const Ptr<RadioEnergyModel> self = this;
    phy.SetMeter({[this](Time end, double radiatedW) {
                      m_txEnd = end;
                      m_radiatedW = radiatedW;
                      Update();
                  },
                  [this](Time end) {
                      m_rxEnd = std::max(m_rxEnd, end);
                      Update();
                  },
                  [self] { return self->GetTotalEnergyConsumption(); }});
    Simulator::ScheduleWithContext(phy.GetNode()->GetId(),
                                   Time(0),
                                   &RadioEnergyModel::FindSource,
                                   this);
}

void
RadioEnergyModel::FindSource()
{
    const auto sources = m_phy->GetNode()->GetObject<EnergySourceContainer>();
    if (!m_source && sources && sources->GetN() > 0)
    {
        SetEnergySource(sources->Get(0));
        m_source->AppendDeviceEnergyModel(this);
        // A source that is empty from the start has told its models already.
        m_phy->SetOn(m_source->GetRemainingEnergy() > 0);
    }
    Update();
}

void
RadioEnergyModel::SetEnergySource(Ptr<EnergySource> source)
{
    m_source = source;
}

double
RadioEnergyModel::GetTotalEnergyConsumption() const
{
    return m_energyJ.Get() + m_powerW.Get() * (Simulator::Now() - m_since).GetSeconds();
}

double
RadioEnergyModel::DoGetCurrentA() const
{
    return m_powerW.Get() / m_source->GetSupplyVoltage();
}

void
RadioEnergyModel::Update()
{
    if (m_source)
    {
        m_source->UpdateEnergySource(); // at the old current
    }
    if (!m_phy->IsOn())
    {
        m_phy->GetMedium().Warn("battery", [this] {
            return "The battery of node " + std::to_string(m_phy->GetNode()->GetId()) +
                   " ran out at " + std::to_string(Simulator::Now().GetSeconds()) +
                   " s, the first to do so. Rates are still means over the whole measured time.";
        });
    }
    const Time now = Simulator::Now();
    m_energyJ = GetTotalEnergyConsumption();
    m_since = now;

    // A frame that has begun is finished, on the source's reserve.
    const double antennas = m_phy->GetAntennas();
    if (now < m_txEnd)
    {
        m_powerW = m_idlePowerW + antennas * m_txPowerW + m_radiatedW / m_efficiency;
        UpdateBy(m_txEnd);
    }
    else if (m_phy->IsOn() && now < m_rxEnd)
    {
        m_powerW = m_idlePowerW + antennas * m_rxPowerW;
        UpdateBy(m_rxEnd);
    }
    else
    {
        m_powerW = m_phy->IsOn() ? m_idlePowerW : 0;
    }
    if (m_source && m_powerW.Get() > 0)
    {
        const double seconds = CHECKED_SHARE * m_source->GetInitialEnergy() / m_powerW.Get();
        UpdateBy(now + Seconds(std::min(seconds, 1.0)) + TimeStep(1));
    }
}

void
RadioEnergyModel::UpdateBy(Time time)
{
    if (m_next.IsExpired() || time < TimeStep(m_next.GetTs()))
    {
        m_next.Cancel();
        m_next = Simulator::Schedule(time - Simulator::Now(), &RadioEnergyModel::Update, this);
    }
}

void
RadioEnergyModel::ChangeState(int /* state */)
{
    NS_ABORT_MSG("A wiretap radio's state follows its PHY, and cannot be set");
}

void
RadioEnergyModel::HandleEnergyDepletion()
{
    m_phy->SetOn(false);
    UpdateBy(Simulator::Now());
}

void
RadioEnergyModel::HandleEnergyRecharged()
{
    m_phy->SetOn(true);
    UpdateBy(Simulator::Now());
}

void
RadioEnergyModel::HandleEnergyChanged()
{
}

} // namespace ns3::wiretap
