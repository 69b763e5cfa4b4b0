// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_HELPER_H
#define WIRETAP_HELPER_H

#include "wiretap-precoder-helper.h"

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/trace-helper.h"
#include "ns3/wiretap-channel.h"
#include "ns3/wiretap-classifier.h"
#include "ns3/wiretap-eavesdropper.h"
#include "ns3/wiretap-jammer.h"
#include "ns3/wiretap-secrecy-monitor.h"
#include "ns3/wiretap-surface-controller.h"
#include "ns3/wiretap-surface.h"

#include <functional>
#include <optional>

namespace ns3::wiretap
{

class WiretapNetDevice;

/**
 * Builds one wiretap channel and what is on it.
 *
 * The channel is created by the first call that needs it, so set it up first. The settings of the
 * devices may change between calls of Install().
 */
class WiretapHelper : public PcapHelperForDevice, public AsciiTraceHelperForDevice
{
  public:
    WiretapHelper();
    ~WiretapHelper() override;

    /// @name The channel
    /// @{

    /// Uses this channel, with its loss and delay models. The default has log-distance loss.
    void SetSpectrumChannel(Ptr<SpectrumChannel> spectrum);

    /// Sets an attribute of the WiretapChannel.
    void SetChannelAttribute(const std::string& name, const AttributeValue& value);

    /// Chooses the fading by its TypeId, with attribute names and values alternating.
    template <typename... Attributes>
    void SetFadingModel(const std::string& type, Attributes&&... attributes)
    {
        ObjectFactory factory = MakeFactory(type, FadingModel::GetTypeId());
        factory.Set(std::forward<Attributes>(attributes)...);
        SetFadingModel(factory.Create<FadingModel>());
    }

    /// Uses this fading.
    void SetFadingModel(Ptr<FadingModel> model);

    /// Uses the fading and path loss of a 3GPP TR 38.901 scenario, such as "UMi-StreetCanyon".
    void SetThreeGppScenario(const std::string& scenario);

    /// @return the channel
    Ptr<WiretapChannel> GetChannel();

    /// @}
    /// @name The devices
    /// @{

    /// Sets the precoder, which is rotation-BFGS by default.
    void SetPrecoder(const PrecoderHelper& precoder);

    /// Sets an attribute of ns3::wiretap::WiretapPhy.
    void SetPhyAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of ns3::wiretap::WiretapMac.
    void SetMacAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of ns3::wiretap::Planner.
    void SetPlannerAttribute(const std::string& name, const AttributeValue& value);

    /// Sets an attribute of ns3::wiretap::TxQueue.
    void SetQueueAttribute(const std::string& name, const AttributeValue& value);

    /// Sets what decides which unicast packets are confidential. By default all are.
    void SetClassifier(Classifier classifier);

    /// Takes away margins, contention, preambles and acknowledgement time, so that theory holds.
    void SetIdeal();

    /// @return one new device for each node
    NetDeviceContainer Install(const NodeContainer& nodes);

    /**
     * Makes each device draw from its node's first energy source, if there is one when the run
     * begins. The monitor counts the energy either way. Attribute names and values alternate.
     * @return the new models, of type ns3::wiretap::RadioEnergyModel
     */
    template <typename... Attributes>
    static std::vector<Ptr<Object>> InstallEnergyModels(const NetDeviceContainer& devices,
                                                        Attributes&&... attributes)
    {
        return AddEnergyModels(devices,
                               ObjectFactory("ns3::wiretap::RadioEnergyModel", attributes...));
    }

    /// @}
    /// @name Limits on what devices send, beside their total power. A node without a wiretap device
    /// or an eavesdropper gets a Radio of its own, with these attribute names and values.
    /// @{

    /// Limits each antenna of the devices: one value for each, or one for all.
    static void LimitAntennaPower(const NetDeviceContainer& devices,
                                  const std::vector<double>& powersDbm);

    /// Keeps the power that each device delivers to a node's antennas together below a limit.
    template <typename... Attributes>
    static void ProtectReceiver(const NetDeviceContainer& devices,
                                Ptr<Node> node,
                                double mostDbm,
                                Attributes&&... attributes)
    {
        AddLimit(devices, node, mostDbm, false, Configure(attributes...));
    }

    /// Makes each device's confidential frames deliver at least this power to a node's antennas.
    template <typename... Attributes>
    static void AddHarvester(const NetDeviceContainer& devices,
                             Ptr<Node> node,
                             double leastDbm,
                             Attributes&&... attributes)
    {
        AddLimit(devices, node, leastDbm, true, Configure(attributes...));
    }

    /// @}
    /// @name Adversaries. Attribute names and values alternate.
    /// @{

    /// @return a new eavesdropper on each node, which must have no wiretap device
    template <typename... Attributes>
    std::vector<Ptr<Eavesdropper>> InstallEavesdroppers(const NodeContainer& nodes,
                                                        Attributes&&... attributes)
    {
        return AddEavesdroppers(nodes,
                                ObjectFactory(Eavesdropper::GetTypeId().GetName(), attributes...),
                                false);
    }

    /// @return an eavesdropper on each node, who learns all that the node receives or has received,
    /// and who listens through the antennas of its wiretap device if it has one
    template <typename... Attributes>
    std::vector<Ptr<Eavesdropper>> MarkUntrusted(const NodeContainer& nodes,
                                                 Attributes&&... attributes)
    {
        return AddEavesdroppers(nodes,
                                ObjectFactory(Eavesdropper::GetTypeId().GetName(), attributes...),
                                true);
    }

    /// Declares that nobody overhears these devices of other kinds, such as encrypted Wi-Fi.
    static void MarkSafe(const NetDeviceContainer& devices);

    /// @return a new jammer on each node
    template <typename... Attributes>
    std::vector<Ptr<Jammer>> InstallJammers(const NodeContainer& nodes, Attributes&&... attributes)
    {
        return AddJammers(nodes, ObjectFactory(Jammer::GetTypeId().GetName(), attributes...));
    }

    /// @}
    /// @name Reflecting surfaces. One that nobody is given keeps the phases that the script sets.
    /// @{

    /// @return a new surface on each node, which must have no other radio. Attribute names and
    /// values alternate.
    template <typename... Attributes>
    std::vector<Ptr<Surface>> InstallSurfaces(const NodeContainer& nodes,
                                              Attributes&&... attributes)
    {
        return AddSurfaces(nodes, ObjectFactory(Surface::GetTypeId().GetName(), attributes...));
    }

    /// Lets a device set a surface for its links: Secrecy, Capacity, Random, Fixed or a TypeId.
    static void GiveSurface(Ptr<Surface> surface,
                            Ptr<NetDevice> device,
                            const std::string& controller = "Secrecy");

    /// The same with a controller of your own.
    static void GiveSurface(Ptr<Surface> surface,
                            Ptr<NetDevice> device,
                            Ptr<SurfaceController> controller);

    /// Lets an eavesdropper set a surface to overhear a device; by default for her own capacity.
    static void GiveSurfaceToEve(Ptr<Surface> surface,
                                 Ptr<Eavesdropper> eve,
                                 Ptr<NetDevice> target,
                                 Ptr<SurfaceController> controller = nullptr);

    /// @}
    /// @name Results. A path is checked at once, and its file appears at Simulator::Destroy().
    /// @{

    /// @return the simulation's one monitor, which is created on the first call
    Ptr<SecrecyMonitor> InstallMonitor();

    /// Plans a link at every update, with traffic or without. The simulation then needs a Stop().
    void Watch(Ptr<NetDevice> tx, Ptr<NetDevice> rx);

    /// Writes every plan of the devices as CSV.
    void EnableUpdateCsv(const std::string& path, const NetDeviceContainer& devices);

    /// Writes every frame and every drop of the devices as CSV.
    void EnableEventCsv(const std::string& path, const NetDeviceContainer& devices);

    /// Watches a link, and writes its channels and covariances to PREFIX.NAME.npy.
    void EnableRecording(const std::string& prefix, Ptr<NetDevice> tx, Ptr<NetDevice> rx);

    /// @}

    /**
     * Fixes the random streams of the channel, with its fading, loss and delay, and of the devices.
     * @return how many were used
     */
    int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream);

  private:
    /// @return a factory for a type, which must be a kind of base
    static ObjectFactory MakeFactory(const std::string& type, TypeId base);

    /// Gives each device an energy model.
    static std::vector<Ptr<Object>> AddEnergyModels(const NetDeviceContainer& devices,
                                                    const ObjectFactory& factory);

    /// @return what gives a factory these attributes while they last; null if there are none
    template <typename... Attributes>
    static std::function<void(ObjectFactory&)> Configure(const Attributes&... attributes)
    {
        if constexpr (sizeof...(attributes) == 0)
        {
            return nullptr;
        }
        else
        {
            return [&](ObjectFactory& factory) { factory.Set(attributes...); };
        }
    }

    /// Gives devices a protected receiver or a harvester.
    static void AddLimit(const NetDeviceContainer& devices,
                         Ptr<Node> node,
                         double powerDbm,
                         bool isHarvester,
                         const std::function<void(ObjectFactory&)>& configure);

    /// @return the wiretap device that a device must be
    static Ptr<WiretapNetDevice> Cast(Ptr<NetDevice> device);

    /// @return whether the script has left the planner's precoder at its default
    bool HasDefaultPrecoder() const;

    /// Aborts if the channel exists, since a setting would then be ignored.
    void CheckNoChannel(const std::string& setting);

    /// Puts an eavesdropper on each node.
    std::vector<Ptr<Eavesdropper>> AddEavesdroppers(const NodeContainer& nodes,
                                                    const ObjectFactory& factory,
                                                    bool isUntrusted);

    /// Puts a surface on each node.
    std::vector<Ptr<Surface>> AddSurfaces(const NodeContainer& nodes, const ObjectFactory& factory);

    /// @return a new controller of a short name or a TypeId
    static Ptr<SurfaceController> MakeController(const std::string& name);

    /// Puts a jammer on each node.
    std::vector<Ptr<Jammer>> AddJammers(const NodeContainer& nodes, const ObjectFactory& factory);

    void EnablePcapInternal(std::string prefix,
                            Ptr<NetDevice> device,
                            bool promiscuous,
                            bool explicitFilename) override;
    void EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                             std::string prefix,
                             Ptr<NetDevice> device,
                             bool explicitFilename) override;

    Ptr<SpectrumChannel> m_spectrum;          ///< See SetSpectrumChannel()
    Ptr<WiretapChannel> m_channel;            ///< Null until it is needed
    std::string m_threeGppScenario;           ///< Empty for none
    bool m_hasChannelSettings{false};         ///< Whether the channel to come was given any
    ObjectFactory m_channelFactory;           ///< Makes the channel
    ObjectFactory m_phyFactory;               ///< Makes the PHYs
    ObjectFactory m_macFactory;               ///< Makes the MACs
    ObjectFactory m_plannerFactory;           ///< Makes the planners
    ObjectFactory m_queueFactory;             ///< Makes the queues
    std::optional<PrecoderHelper> m_precoder; ///< Without one, the planner's default applies
    bool m_hasPrecoderAttribute{false};       ///< Whether m_plannerFactory has a precoder
    Classifier m_classifier;                  ///< See SetClassifier()
};

} // namespace ns3::wiretap

#endif // WIRETAP_HELPER_H
