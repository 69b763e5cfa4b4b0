// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-ensemble.h"

#include "ns3/jakes-propagation-loss-model.h"
#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap
{
namespace
{

/// Fewer records than this say less of a distribution than its mean power does.
constexpr int64_t LEAST_RECORDS = 10;

/// A keyed model with two equally likely answers passes for one without keys once in 30,000 runs.
constexpr uint64_t TRIAL_WORLDS = 16;

} // namespace

Ensemble::Ensemble(WiretapChannel& channel, ChannelHistory& history)
    : m_channel(channel),
      m_history(history)
{
}

Ptr<FadingModel>
Ensemble::GetModel(const Radio& tx, const Radio& rx) const
{
    return m_channel.FindModel(tx, rx).model;
}

FadingTraits
Ensemble::GetTraits(const Radio& tx, const Radio& rx) const
{
    return GetModel(tx, rx)->GetTraits(m_channel.GetSubbands());
}

SubbandMatrices
Ensemble::Ask(const Radio& tx, const Radio& rx, uint64_t world) const
{
    const auto source = m_channel.FindModel(tx, rx);
    FadingQuery query = m_channel.MakeQuery(source, tx, rx, m_channel.GetUpdate());
    query.key = KeyedRandom({world, query.key}).GetBits();
    query.sharedKey = KeyedRandom({world, query.sharedKey}).GetBits();
    SubbandMatrices matrices = source.model->DrawMatrices(query);
    return matrices.empty() ? matrices
                            : m_channel.Accept(std::move(matrices), query, source.isReverse);
}

bool
Ensemble::CanDraw(const Radio& tx, const Radio& rx)
{
    if (GetTraits(tx, rx).canDraw)
    {
        return true;
    }
    const auto [entry, isNew] = m_isKeyed.try_emplace(GetModel(tx, rx), false);
    if (isNew)
    {
        // A keyed model repeats its answer for one key, and changes it for another. A model with a
        // state would be disturbed by many questions, and would give the present away.
        m_channel.GetFading(tx, rx, m_channel.GetUpdate());
        const SubbandMatrices first = Ask(tx, rx, 0);
        const bool repeats = !first.empty() && first == Ask(tx, rx, 0);
        for (uint64_t world = 1; repeats && !entry->second && world < TRIAL_WORLDS; ++world)
        {
            entry->second = first != Ask(tx, rx, world);
        }
    }
    return entry->second;
}

SubbandMatrices
Ensemble::DrawFading(const Radio& tx, const Radio& rx, uint64_t world, int64_t window)
{
    if (CanDraw(tx, rx))
    {
        if (SubbandMatrices drawn = Ask(tx, rx, world); !drawn.empty())
        {
            return drawn;
        }
    }
    if (const int64_t records = m_history.CountRecords(tx, rx, window); records >= LEAST_RECORDS)
    {
        const auto age = 1 + static_cast<int64_t>(KeyedRandom({world}).GetBits() % records);
        return m_history.GetFading(tx, rx, {m_channel.GetUpdate() - age, window});
    }
    KeyedRandom random({world, m_channel.GetKey(tx, rx)});
    const double amplitude = std::sqrt(GetModel(tx, rx)->GetPairPower(tx, rx));
    return {m_channel.GetSubbands(),
            amplitude * random.GetGaussian(rx.GetAntennas(), tx.GetAntennas())};
}

bool
Ensemble::IsLossRandom(const Radio& tx, const Radio& rx)
{
    if (m_randomLoss.count({&tx, &rx}) > 0)
    {
        return true;
    }
    // The loss that is held may differ merely because a node has moved since.
    const internal::PathLoss& held = m_channel.Hold(tx, rx);
    const internal::PathLoss again = DrawLoss(tx, rx);
    if (again.IsSame(held) || again.IsSame(DrawLoss(tx, rx)))
    {
        return false;
    }
    m_randomLoss.insert({&tx, &rx});
    return true;
}

bool
Ensemble::HasJakesLoss() const
{
    auto loss = m_channel.GetSpectrumChannel()->GetPropagationLossModel();
    while (loss && !DynamicCast<JakesPropagationLossModel>(loss))
    {
        loss = loss->GetNext();
    }
    return static_cast<bool>(loss);
}

double
Ensemble::ExpectGain(const Radio& tx, const Radio& rx)
{
    if (!IsLossRandom(tx, rx))
    {
        return m_channel.GetMeanGain(tx, rx);
    }
    constexpr int draws = 16;
    double sum = 0;
    for (int i = 0; i < draws; ++i)
    {
        sum += DrawLoss(tx, rx).meanGain;
    }
    return m_channel.Reflect(sum / draws, tx, rx);
}

double
Ensemble::DrawDirectGain(const Radio& tx, const Radio& rx) const
{
    const double gain = DrawLoss(tx, rx).meanGain;
    return m_channel.FindReflector(tx, rx) ? m_channel.Reflect(gain, tx, rx) : gain;
}

internal::PathLoss
Ensemble::DrawLoss(const Radio& tx, const Radio& rx) const
{
    return m_channel.DrawLoss(tx, rx);
}

} // namespace ns3::wiretap
