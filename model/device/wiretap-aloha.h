// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ALOHA_H
#define WIRETAP_ALOHA_H

#include "wiretap-access.h"

#include "ns3/wiretap-radio.h"

namespace ns3::wiretap
{

/// Slotted ALOHA: each channel update is a slot, which is won by chance and without listening.
class SlottedAloha : public Access
{
  public:
    /// The radio must outlive it.
    SlottedAloha(std::function<void()> onGrant, const Radio& radio, double probability);

    /// Frames begin a gap after an update, when the last one's exchange is surely over.
    void Request(Time gap, Time slot, uint32_t window) override;

  private:
    const Radio& m_radio;   ///< Its channel has the slots
    double m_probability;   ///< Of winning each
    int64_t m_lastSlot{-1}; ///< The last that was won
};

} // namespace ns3::wiretap

#endif // WIRETAP_ALOHA_H
