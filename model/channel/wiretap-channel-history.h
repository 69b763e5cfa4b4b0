// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_CHANNEL_HISTORY_H
#define WIRETAP_CHANNEL_HISTORY_H

#include "wiretap-channel.h"

#include "ns3/event-id.h"

#include <deque>

namespace ns3::wiretap
{

/// Which update is asked about, and how far back the same question may reach later.
struct Moment
{
    int64_t update{0}; ///< The present one or an earlier one, even before time 0
    int64_t depth{0};  ///< In updates; with 0, nothing is recorded
};

/**
 * The past of a channel. A pair is recorded at every update, from the first question about it
 * until some time after the last. Where there is no record, and the model cannot look back, the
 * answer is an independent draw: the past never gives the present away.
 */
class ChannelHistory
{
  public:
    /// The channel must outlive it.
    explicit ChannelHistory(WiretapChannel& channel);
    ~ChannelHistory();

    ChannelHistory(const ChannelHistory&) = delete;
    ChannelHistory& operator=(const ChannelHistory&) = delete;

    /// @return the path loss as it was
    internal::PathLoss GetLoss(const Radio& tx, const Radio& rx, Moment moment);

    /// @return the fading as it was
    SubbandMatrices GetFading(const Radio& tx, const Radio& rx, Moment moment);

    /// @return the mean gain as it was, with all surfaces unless isDirect
    double GetMeanGain(const Radio& tx, const Radio& rx, Moment moment, bool isDirect = false);

    /// @return the loss and the fading together: the direct way alone, or one leg of a surface
    SubbandMatrices GetMatrices(const Radio& tx, const Radio& rx, Moment moment);

    /// @return of how many updates just before this one a pair is on record, up to a depth
    int64_t CountRecords(const Radio& tx, const Radio& rx, int64_t depth);

    /// @return the greatest depth that was asked for
    int64_t GetDepth() const;

  private:
    /// One pair at one update.
    struct Record
    {
        internal::PathLoss loss;       ///< As it was held
        WiretapChannel::Source source; ///< The model of that time
        Vector txPosition;             ///< At the start of the update
        Vector rxPosition;             ///< Likewise
        SubbandMatrices fading;        ///< Only if it is wanted and the model cannot look back
    };

    /// The records of one direction of a pair.
    struct Track
    {
        const Radio* tx{nullptr};   ///< Sends
        const Radio* rx{nullptr};   ///< Listens
        int64_t depth{0};           ///< How many past updates are kept
        bool wantsFading{false};    ///< Whether more than the loss was asked for
        Time asked;                 ///< When it last was
        int64_t newest{-1};         ///< The update of the last record
        std::deque<Record> records; ///< Of consecutive updates
    };

    /// Keeps a pair on record from now on. @return its track
    Track& Keep(const Radio& tx, const Radio& rx, int64_t depth, bool wantsFading);

    /// Does the same if the depth is positive. @return the record of a past update, or null
    const Record* Find(const Radio& tx, const Radio& rx, Moment moment, bool wantsFading);

    /// @return what a surface caught of the other end of a pair
    internal::Light GetLight(internal::Reflector& end,
                             const Radio& tx,
                             const Radio& rx,
                             Moment moment);

    /// Records the present update, unless that is done.
    void Write(Track& track);

    /// Records every track, and again at the next update.
    void WriteAll();

    WiretapChannel& m_channel;                               ///< Has the present
    std::map<std::pair<uint64_t, uint64_t>, Track> m_tracks; ///< By tx and rx radio
    int64_t m_depth{0};                                      ///< See GetDepth()
    EventId m_next;                                          ///< Of WriteAll()
};

} // namespace ns3::wiretap

#endif // WIRETAP_CHANNEL_HISTORY_H
