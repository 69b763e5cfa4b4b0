// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RADIO_H
#define WIRETAP_RADIO_H

#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/phased-array-model.h"
#include "ns3/spectrum-channel.h"
#include "ns3/spectrum-phy.h"
#include "ns3/vector.h"

namespace ns3::wiretap
{

class WiretapChannel;

/// An antenna array on a node, and so one end of a matrix: a PHY, an eavesdropper or a jammer.
class Radio : public SpectrumPhy
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    Radio();
    ~Radio() override;

    /// @return the node that carries the radio
    Ptr<Node> GetNode() const;

    /// @return the number of antennas
    uint32_t GetAntennas() const;

    /// @return the AntennaArray attribute, or else a half-wavelength line along the y axis
    Ptr<const PhasedArrayModel> GetAntennaArray() const;

    /// @return the thermal noise at each antenna over the whole band
    double GetNoisePowerW() const;

    /// @return the position at a time near the present, extrapolated from the velocity
    Vector GetPosition(Time time) const;

    /// @return the channel that the radio is on
    Ptr<WiretapChannel> GetWiretapChannel() const;

    // SpectrumPhy
    void SetDevice(Ptr<NetDevice> device) override;
    Ptr<NetDevice> GetDevice() const override;
    void SetMobility(Ptr<MobilityModel> mobility) override;
    Ptr<MobilityModel> GetMobility() const override;
    void SetChannel(Ptr<SpectrumChannel> channel) override;
    Ptr<const SpectrumModel> GetRxSpectrumModel() const override;
    Ptr<Object> GetAntenna() const override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;

  private:
    friend class ChannelHistory;
    friend class Surface;
    friend class WiretapChannel;

    /// Replaces the mobility model, and listens to the new one's changes of course.
    void Follow(Ptr<MobilityModel> mobility) const;

    /// Notes that the position or the velocity was changed.
    void NoteCourseChange(Ptr<const MobilityModel> mobility) const;

    Ptr<Node> m_node;                      ///< Carries the radio
    Ptr<NetDevice> m_device;               ///< Null for an eavesdropper or a jammer
    Ptr<Object> m_channel;                 ///< The WiretapChannel that attached it
    Ptr<const SpectrumModel> m_bands;      ///< That channel's subbands
    double m_bandwidthHz{0};               ///< Their total width
    mutable Ptr<MobilityModel> m_mobility; ///< The node's, found on first use
    mutable Time m_courseTime;             ///< Since when it has held its course
    Ptr<PhasedArrayModel> m_array;         ///< The AntennaArray attribute
    mutable Ptr<PhasedArrayModel> m_line;  ///< Stands in for a null m_array
    uint32_t m_antennas{0};                ///< The Antennas attribute
    double m_noiseFigureDb{0};             ///< The NoiseFigureDb attribute
    uint64_t m_id{0};                      ///< The same in every run with this node

    /// The last noise figure that was asked about, in dB and as a ratio.
    mutable std::pair<double, double> m_noiseFactor{0, 1};
};

} // namespace ns3::wiretap

#endif // WIRETAP_RADIO_H
