// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FRAMING_H
#define WIRETAP_FRAMING_H

#include "wiretap-tx-queue.h"

#include <map>

namespace ns3::wiretap
{

/**
 * Fills a frame from the front of a lane, cutting the last packet to fit.
 * @param transmission gets the fragments
 * @param lane has the packets
 * @param capacity the most bytes
 * @param overhead the bytes that each fragment costs beside its own
 * @return the bytes used, which is all of them if a packet was left waiting
 */
uint64_t FillFrame(MacTransmission& transmission,
                   const Lane& lane,
                   uint64_t capacity,
                   uint32_t overhead);

/// Puts packets together from the frames that a receiver decodes, and drops duplicates.
class Reassembler
{
  public:
    /// @return the packets that this frame completes
    std::vector<std::shared_ptr<QueuedPacket>> Add(const MacTransmission& transmission);

  private:
    /// How far one lane of one sender has come.
    struct Progress
    {
        uint64_t sequence{0};   ///< Of the latest packet that was begun
        uint32_t bytes{0};      ///< How much of it has arrived without a gap
        bool isComplete{false}; ///< Whether it was handed on
    };

    std::map<std::pair<uint32_t, FrameKind>, Progress> m_progress; ///< By sender and kind
};

} // namespace ns3::wiretap

#endif // WIRETAP_FRAMING_H
