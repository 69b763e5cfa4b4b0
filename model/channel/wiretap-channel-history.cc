// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-channel-history.h"

#include "wiretap-reflector.h"

#include "ns3/simulator.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap
{
namespace
{

/// A pair is dropped when it is not asked about for this long, beyond its depth.
constexpr double IDLE_S = 10;

} // namespace

ChannelHistory::ChannelHistory(WiretapChannel& channel)
    : m_channel(channel)
{
}

ChannelHistory::~ChannelHistory()
{
    // Not through the simulator, which may be gone by now.
    if (EventImpl* const event = m_next.PeekEventImpl())
    {
        event->Cancel();
    }
}

ChannelHistory::Track&
ChannelHistory::Keep(const Radio& tx, const Radio& rx, int64_t depth, bool wantsFading)
{
    Track& track = m_tracks[{tx.m_id, rx.m_id}];
    track.tx = &tx;
    track.rx = &rx;
    track.depth = std::max(track.depth, depth);
    track.wantsFading = track.wantsFading || wantsFading;
    track.asked = Simulator::Now();
    m_depth = std::max(m_depth, depth);
    Write(track);
    if (!m_next.PeekEventImpl())
    {
        m_next = Simulator::Schedule(m_channel.GetTimeToUpdate(), &ChannelHistory::WriteAll, this);
    }
    return track;
}

void
ChannelHistory::Write(Track& track)
{
    const Radio& tx = *track.tx;
    const Radio& rx = *track.rx;
    const int64_t update = m_channel.GetUpdate();
    if (track.newest != update)
    {
        if (track.newest != update - 1)
        {
            track.records.clear();
        }
        else if (static_cast<int64_t>(track.records.size()) > track.depth)
        {
            track.records.pop_front();
        }
        const Time start = m_channel.GetUpdatePeriod() * update;
        track.newest = update;
        track.records.push_back({m_channel.Hold(tx, rx),
                                 m_channel.FindModel(tx, rx),
                                 tx.GetPosition(start),
                                 rx.GetPosition(start),
                                 {}});
    }
    Record& record = track.records.back();
    if (track.wantsFading && record.fading.empty() &&
        !record.source.model->GetTraits(m_channel.GetSubbands()).looksBack)
    {
        record.fading = m_channel.GetFading(tx, rx, update);
    }
}

void
ChannelHistory::WriteAll()
{
    for (auto entry = m_tracks.begin(); entry != m_tracks.end();)
    {
        Track& track = entry->second;
        const Time idle = Simulator::Now() - track.asked;
        if (idle > Seconds(IDLE_S) + m_channel.GetUpdatePeriod() * track.depth)
        {
            entry = m_tracks.erase(entry);
        }
        else
        {
            Write(track);
            ++entry;
        }
    }
    // The records alone must not keep a simulation running.
    m_next =
        m_tracks.empty() || Simulator::IsFinished()
            ? EventId()
            : Simulator::Schedule(m_channel.GetTimeToUpdate(), &ChannelHistory::WriteAll, this);
}

const ChannelHistory::Record*
ChannelHistory::Find(const Radio& tx, const Radio& rx, Moment moment, bool wantsFading)
{
    if (moment.depth == 0)
    {
        return nullptr;
    }
    const Track& track = Keep(tx, rx, moment.depth, wantsFading);
    const int64_t age = track.newest - moment.update;
    const auto count = static_cast<int64_t>(track.records.size());
    return age > 0 && age < count ? &track.records[count - 1 - age] : nullptr;
}

internal::PathLoss
ChannelHistory::GetLoss(const Radio& tx, const Radio& rx, Moment moment)
{
    if (const Record* record = Find(tx, rx, moment, false))
    {
        return record->loss;
    }
    return moment.update < m_channel.GetUpdate() ? m_channel.DrawLoss(tx, rx)
                                                 : m_channel.Hold(tx, rx);
}

SubbandMatrices
ChannelHistory::GetFading(const Radio& tx, const Radio& rx, Moment moment)
{
    const Record* record = Find(tx, rx, moment, true);
    if (moment.update >= m_channel.GetUpdate())
    {
        return m_channel.GetFading(tx, rx, moment.update);
    }
    if (record && !record->fading.empty())
    {
        return record->fading;
    }

    const auto source = record ? record->source : m_channel.FindModel(tx, rx);
    FadingQuery query = m_channel.MakeQuery(source, tx, rx, moment.update);
    if (record)
    {
        query.txPosition = source.isReverse ? record->rxPosition : record->txPosition;
        query.rxPosition = source.isReverse ? record->txPosition : record->rxPosition;
    }
    const bool hasHeldCourse =
        std::max(tx.m_courseTime, rx.m_courseTime) <= std::max(query.time, Time(0));
    if ((record || hasHeldCourse) && source.model->GetTraits(m_channel.GetSubbands()).looksBack)
    {
        return m_channel.Accept(source.model->GetMatrices(query), query, source.isReverse);
    }
    // The update comes first, so that no model's own {key, update} gives the same numbers.
    KeyedRandom random({static_cast<uint64_t>(moment.update), query.key});
    const double power = source.model->GetPairPower(*query.tx, *query.rx);
    return m_channel.Accept(
        {std::sqrt(power) * random.GetGaussian(query.rx->GetAntennas(), query.tx->GetAntennas())},
        query,
        source.isReverse);
}

SubbandMatrices
ChannelHistory::GetMatrices(const Radio& tx, const Radio& rx, Moment moment)
{
    const internal::PathLoss loss = GetLoss(tx, rx, moment);
    if (loss.pathGain == 0)
    {
        return {m_channel.GetSubbands(),
                Eigen::MatrixXcd::Zero(rx.GetAntennas(), tx.GetAntennas())};
    }
    SubbandMatrices matrices = loss.Apply(GetFading(tx, rx, moment));
    if (internal::Reflector* end = m_channel.FindReflector(tx, rx))
    {
        return GetLight(*end, tx, rx, moment).Apply(std::move(matrices), &end->GetSurface() == &rx);
    }
    return matrices;
}

internal::Light
ChannelHistory::GetLight(internal::Reflector& end, const Radio& tx, const Radio& rx, Moment moment)
{
    if (moment.update >= m_channel.GetUpdate())
    {
        return m_channel.HoldLight(end, tx, rx);
    }
    const Record* record = Find(tx, rx, moment, false);
    const Time time = m_channel.GetUpdatePeriod() * moment.update;
    const Vector from = record ? record->txPosition : tx.GetPosition(time);
    const Vector to = record ? record->rxPosition : rx.GetPosition(time);
    return end.Illuminate(&end.GetSurface() == &rx ? from - to : to - from);
}

double
ChannelHistory::GetMeanGain(const Radio& tx, const Radio& rx, Moment moment, bool isDirect)
{
    double gain = GetLoss(tx, rx, moment).meanGain;
    if (internal::Reflector* end = m_channel.FindReflector(tx, rx))
    {
        return gain * GetLight(*end, tx, rx, moment).meanGain;
    }
    for (const auto& reflector : m_channel.m_reflectors)
    {
        if (const Surface& surface = reflector->GetSurface(); !isDirect && tx.m_node != rx.m_node)
        {
            gain += surface.GetAntennas() * GetMeanGain(tx, surface, moment) *
                    GetMeanGain(surface, rx, moment);
        }
    }
    return gain;
}

int64_t
ChannelHistory::CountRecords(const Radio& tx, const Radio& rx, int64_t depth)
{
    return std::min(depth, static_cast<int64_t>(Keep(tx, rx, depth, true).records.size()) - 1);
}

int64_t
ChannelHistory::GetDepth() const
{
    return m_depth;
}

} // namespace ns3::wiretap
