// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PHY_H
#define WIRETAP_PHY_H

#include "wiretap-mac-transmission.h"

#include "ns3/traced-callback.h"
#include "ns3/wiretap-transceiver.h"

#include <functional>

namespace ns3::wiretap
{

/// A half-duplex transceiver, with carrier sense.
class WiretapPhy : public Transceiver
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return the PHY that one of the medium's transceivers is
    static WiretapPhy& Of(Radio& transceiver);

    /// Sets whom to tell until when the medium is busy, and of each frame that is decoded.
    void Connect(std::function<void(Time)> onBusy,
                 std::function<void(const MacTransmission&)> onFrame);

    double GetTxPowerW() const override;
    double GetCarrierSenseDbm() const override;
    bool Heeds(const Transmission& transmission) const override;

    /// @return the PHY of the device with this address on this channel, or null
    WiretapPhy* FindPeer(Mac48Address address) const;

    /// What an energy model is told and asked.
    struct Meter
    {
        std::function<void(Time, double)> onTx; ///< Until when it radiates how many W
        std::function<void(Time)> onRx;         ///< Until when it senses a frame
        std::function<double()> getEnergyJ;     ///< What it has drawn so far
    };

    /// Sets its energy model.
    void SetMeter(Meter meter);

    /// @return that, if it has one
    const std::optional<Meter>& GetMeter() const;

    /// Switches it on or off. While off it begins no frame and decodes none.
    void SetOn(bool isOn);

    bool IsOn() const override;

    /// @return whether it is on, and nothing is going out
    bool CanSend() const;

    /// Keeps it from jamming for others, since that would not keep to its power limits.
    void ForbidJamming();

    bool CanJamFor(const Transceiver& sender) const override;

    /// Sends noise from now on, with a null on one radio.
    void Jam(std::shared_ptr<const Solution> beams, const Radio& spared, Time duration);

    /// Numbers a frame and sends it now, on its coder's beams.
    void Send(const std::shared_ptr<MacTransmission>& transmission);

    /// @return whether a frame makes the medium busy here, being strong enough or for this PHY
    bool Senses(const Radio& sender, double powerW, const Radio* receiver) const;

    /// Makes the medium busy until a time, ahead of any signal, as an ideal sender does.
    void Reserve(Time until);

    /// Hands a frame to the MAC that took no airtime, as an ideal acknowledgement does.
    void Deliver(const std::shared_ptr<MacTransmission>& transmission);

    /// Traces as lost a frame for this PHY that the spectrum channel never delivered.
    void NotifyOutOfRange(const Frame& frame);

    void StartRx(Ptr<SpectrumSignalParameters> signal) override;

  protected:
    void DoDispose() override;

  private:
    /// Puts a transmission on the air.
    void Begin(const std::shared_ptr<MacTransmission>& transmission);

    /// Decodes a frame, or not, as it ends.
    void EndRx(const std::shared_ptr<MacTransmission>& transmission);

    /// Finds what the eavesdroppers learnt of a confidential frame as it ends.
    void EndTx(const std::shared_ptr<MacTransmission>& transmission);

    /// @return the information that a listener gets from a frame, drawn by key
    double DrawInformation(const MacTransmission& transmission,
                           const InformationDensity& density,
                           const Radio& listener) const;

    double m_txPowerDbm{0};      ///< The TxPowerDbm attribute
    double m_carrierSenseDbm{0}; ///< The CarrierSenseDbm attribute
    double m_energyDetectDbm{0}; ///< The EnergyDetectDbm attribute

    std::function<void(Time)> m_onBusy;                    ///< See Connect()
    std::function<void(const MacTransmission&)> m_onFrame; ///< See Connect()
    std::shared_ptr<MacTransmission> m_lastSent;           ///< The last frame sent
    std::optional<Meter> m_meter;                          ///< See SetMeter()
    bool m_isOn{true};                                     ///< See SetOn()
    bool m_mayJam{true};                                   ///< See ForbidJamming()
    uint64_t m_sequence{0};                                ///< Of the last frame sent
    Time m_txStart;                                        ///< Of the last frame sent
    Time m_txEnd;                                          ///< Of the last frame sent
    Time m_previousTxEnd;                                  ///< Of the one before

    TracedCallback<const Frame&> m_sentTrace;                             ///< FrameSent
    TracedCallback<const Frame&, double> m_receivedTrace;                 ///< FrameReceived
    TracedCallback<const Frame&, double> m_lostTrace;                     ///< FrameLost
    TracedCallback<const Frame&, const std::vector<Leak>&> m_leakedTrace; ///< FrameLeaked
};

} // namespace ns3::wiretap

#endif // WIRETAP_PHY_H
