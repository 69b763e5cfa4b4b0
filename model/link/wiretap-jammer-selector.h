// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_JAMMER_SELECTOR_H
#define WIRETAP_JAMMER_SELECTOR_H

#include "ns3/object.h"

#include <vector>

namespace ns3::wiretap
{

/// A device as a sender of data or noise. SNRs are linear means at full power, without beams.
struct SenderView
{
    uint32_t node{0};            ///< Its node
    uint32_t antennas{0};        ///< Its antennas
    double snrFromAlice{0};      ///< How well it hears the link's sender
    std::vector<double> eveSnrs; ///< Its SNR at each known eavesdropper or group, over all antennas
};

/**
 * Chooses the neighbours who jam during a link's confidential frames, with a null on its receiver.
 * It is asked for each plan. One selector may serve many links.
 */
class JammerSelector : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @param alice the link's sender
    /// @param candidates her trusted neighbours who can put a null on Bob; at least one
    /// @return the positions of those who jam, each once; there may be none
    virtual std::vector<size_t> Choose(const SenderView& alice,
                                       const std::vector<SenderView>& candidates) = 0;
};

} // namespace ns3::wiretap

#endif // WIRETAP_JAMMER_SELECTOR_H
