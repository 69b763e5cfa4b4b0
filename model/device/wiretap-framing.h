// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_FRAMING_H
#define WIRETAP_FRAMING_H

#include "wiretap-tx-queue.h"

#include <map>

namespace ns3::wiretap
{

/// The airtime that a frame may take.
struct FrameRoom
{
    Time header;            ///< Before its data: pilots and the preamble
    Time longest;           ///< With that
    double bandwidthHz;     ///< Channel uses per second
    uint32_t overheadBytes; ///< What each fragment costs beside its own bytes
};

/**
 * Fills a frame from the front of a lane, cutting the last packet to fit. The frame is then as
 * short as its coder allows, and has the rates of that length.
 * @param transmission has its coder, and gets its packets, its duration and its rates
 * @param lane has the packets
 * @param room the time that there is
 * @return whether anything fits
 */
bool FillFrame(MacTransmission& transmission, const Lane& lane, const FrameRoom& room);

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
