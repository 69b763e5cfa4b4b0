// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_TRANSMISSION_H
#define WIRETAP_TRANSMISSION_H

#include "wiretap-events.h"

#include "ns3/spectrum-signal-parameters.h"
#include "ns3/wiretap-radio.h"

#include <memory>

namespace ns3::wiretap
{

/// A frame on the air, shared by all who hear it.
struct Transmission
{
    Frame frame;                           ///< What the traces show
    Radio* sender{nullptr};                ///< Who sends it
    Radio* receiver{nullptr};              ///< Null for a broadcast
    double powerW{0};                      ///< The sender's limit, which decides who is in range
    std::shared_ptr<const Solution> beams; ///< Its covariance
    int64_t update{0};                     ///< The channel update in which it began
    Time pilots;                  ///< The first part of its duration, which is its receiver's turn
    Time header;                  ///< That and the preamble: all before its data
    const Radio* spared{nullptr}; ///< Set if it is a device's jamming: the radio in its null
};

/// A signal from one of this module's radios.
struct WiretapSignal : SpectrumSignalParameters
{
    Ptr<SpectrumSignalParameters> Copy() const override
    {
        return Create<WiretapSignal>(*this);
    }

    /// Null for jamming, which the Medium accounts for: its signal is for other technologies.
    std::shared_ptr<Transmission> transmission;

    bool isDirect{false}; ///< Whether it bypasses the spectrum channel; see Courier
};

/// A radio to which frames are delivered.
class Receiver : public Radio
{
  public:
    /// @return the mean power at which a frame makes the medium busy here
    virtual double GetCarrierSenseDbm() const = 0;

    /// @return whether it must act on a frame that begins: by deferring to it, or decoding it
    virtual bool Heeds(const Transmission& transmission) const = 0;
};

} // namespace ns3::wiretap

#endif // WIRETAP_TRANSMISSION_H
