// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-eve-pool.h"

#include "ns3/wiretap-keyed-random.h"

namespace ns3::wiretap
{
namespace
{

/// Worlds renewed at each update. Their reuse adds at most 1 / 4 to the variance of an outage.
constexpr int64_t RENEWED = 4;

/// A large pool renews more, so that no world outlives this many updates.
constexpr int64_t LONGEST_LIFE = 500;

/// The least number of past updates that stand in for a model that cannot draw.
constexpr int64_t LEAST_WINDOW = 2000;

/// A pair may move by this share of its distance, over the sender's antennas: 1 % of a beam.
constexpr double DRIFT = 0.02;

/// Members' phases matter to each other, so they may move by only this many wavelengths.
constexpr double GROUP_DRIFT = 0.05;

/// A gain that changes by this factor at once has lost or won its line of sight.
constexpr double JUMP = 2;

} // namespace

bool
EvePool::Fits(const Exposure& exposure, double wavelengthM) const
{
    if (m_members != exposure.listener->GetRadios() || m_bob != exposure.bob ||
        m_drawn.size() != exposure.senders.size())
    {
        return false;
    }
    for (size_t s = 0; s < m_drawn.size(); ++s)
    {
        const Exposure::Sender& now = exposure.senders[s];
        const Exposure::Sender& then = m_drawn[s];
        if (now.radio != then.radio || now.powerW != then.powerW || now.isFaint != then.isFaint)
        {
            return false;
        }
        for (size_t i = 0; i < m_members.size(); ++i)
        {
            const Exposure::Path& path = now.paths[i];
            const Exposure::Path& old = then.paths[i];
            const double slack =
                m_members.size() > 1 || m_bob
                    ? GROUP_DRIFT * wavelengthM
                    : DRIFT * old.span.GetLength() / std::max(4U, now.radio->GetAntennas());
            const double ratio = path.loss.pathGain / m_last[s].paths[i].loss.pathGain;
            if (path.model != old.model || path.isLossRandom != old.isLossRandom ||
                CalculateDistance(path.span, old.span) > slack ||
                (!path.isLossRandom && (ratio > JUMP || ratio < 1 / JUMP)))
            {
                return false;
            }
        }
    }
    return true;
}

EvePool::World
EvePool::DrawWorld(Ensemble& ensemble, const Exposure& exposure, uint64_t number) const
{
    const int64_t window = std::max(LEAST_WINDOW, static_cast<int64_t>(m_worlds.size()));
    World world;
    for (const Exposure::Sender& sender : exposure.senders)
    {
        const auto draw = [&](const Radio& rx) {
            return ensemble.DrawFading(*sender.radio, rx, number, window);
        };
        world.beams.push_back(sender.source ? sender.source->steer(sender.powerW, draw)
                                            : std::vector<Beams>());
        auto& fading = world.fading.emplace_back();
        for (size_t i = 0; i < m_members.size() && !sender.isFaint; ++i)
        {
            fading.push_back(draw(*m_members[i]));
            if (&sender != &exposure.senders.front() && sender.paths[i].isLossRandom)
            {
                fading[i] = ensemble.DrawLoss(*sender.radio, *m_members[i]).Apply(fading[i]);
            }
        }
    }
    const Exposure::Sender& tx = exposure.senders.front();
    for (size_t i = 0; i < m_members.size(); ++i)
    {
        world.losses.push_back(tx.paths[i].isLossRandom
                                   ? ensemble.DrawLoss(*tx.radio, *m_members[i])
                                   : internal::PathLoss());
    }
    if (exposure.bob)
    {
        world.bob = ensemble.DrawFading(*tx.radio, *exposure.bob, number, window);
    }
    return world;
}

SubbandMatrices
EvePool::Assemble(const Exposure& exposure, const World& world, const SubbandMatrices& bob)
{
    const Listener& listener = *exposure.listener;
    Interference jamming = listener.MakeSilence();
    const auto getLeg = [&](size_t s, size_t i) {
        const Exposure::Path& path = exposure.senders[s].paths[i];
        return path.isLossRandom ? world.fading[s][i] : path.loss.Apply(world.fading[s][i]);
    };
    size_t s = 1;
    for (; s < exposure.senders.size() && exposure.senders[s].source; ++s)
    {
        const auto& paths = exposure.senders[s].paths;
        if (exposure.senders[s].isFaint)
        {
            std::vector<double> gains(paths.size());
            for (size_t i = 0; i < paths.size(); ++i)
            {
                gains[i] = paths[i].loss.meanGain;
            }
            listener.AddFaint(jamming, gains, world.beams[s], 1);
            continue;
        }
        const auto getMatrices = [&](size_t i) { return getLeg(s, i); };
        jamming.Add(listener.Stack(std::cref(getMatrices)), world.beams[s]);
    }

    const auto getMatrices = [&](size_t i) {
        // For jointly Gaussian g and h, g' + A (h − h') is a draw of g given h.
        SubbandMatrices fading = world.fading[0][i];
        for (size_t k = 0; k < bob.size(); ++k)
        {
            fading[k] += exposure.regressions[i].lazyProduct((bob[k] - world.bob[k]).eval());
        }
        const Exposure::Path& path = exposure.senders[0].paths[i];
        auto sum = (path.isLossRandom ? world.losses[i] : path.loss).Apply(std::move(fading));
        for (size_t surface = s; surface < exposure.senders.size(); ++surface)
        {
            const SubbandMatrices leg = getLeg(surface, i);
            for (size_t k = 0; k < sum.size(); ++k)
            {
                sum[k] += leg[k].lazyProduct(exposure.senders[surface].reflected[i][k]);
            }
        }
        return sum;
    };
    return jamming.Whiten(listener.Stack(std::cref(getMatrices)));
}

void
EvePool::Refresh(Medium& medium, const Exposure& exposure, uint64_t key, size_t size)
{
    WiretapChannel& channel = medium.GetChannel();
    if (m_worlds.size() != size || !Fits(exposure, channel.GetWavelengthM()))
    {
        m_members = exposure.listener->GetRadios();
        m_drawn = m_last = exposure.senders;
        m_bob = exposure.bob;
        m_worlds.assign(size, {});
        m_channels.resize(size);
    }
    bool hasChanged = m_bob != nullptr || !exposure.senders.back().reflected.empty();
    for (size_t s = 0; s < m_last.size(); ++s)
    {
        for (size_t i = 0; i < m_members.size(); ++i)
        {
            const Exposure::Path& path = exposure.senders[s].paths[i];
            hasChanged |= !path.isLossRandom && !path.loss.IsSame(m_last[s].paths[i].loss);
        }
    }
    m_last = exposure.senders;

    const int64_t update = channel.GetUpdate();
    const SubbandMatrices bob =
        m_bob ? channel.GetFading(*m_last[0].radio, *m_bob, update) : SubbandMatrices();
    const auto count = static_cast<int64_t>(size);
    const int64_t renewed = std::max(RENEWED, count / LONGEST_LIFE);
    for (int64_t place = 0; place < count; ++place)
    {
        World& world = m_worlds[place];
        const int64_t generation = (update * renewed + place) / count;
        const bool isNew = world.generation != generation;
        if (isNew)
        {
            KeyedRandom random({key, static_cast<uint64_t>(generation * count + place)});
            world = DrawWorld(medium.GetEnsemble(), exposure, random.GetBits());
            world.generation = generation;
        }
        if (isNew || hasChanged)
        {
            m_channels[place] = Assemble(exposure, world, bob);
        }
    }
}

const std::vector<SubbandMatrices>&
EvePool::GetChannels() const
{
    return m_channels;
}

} // namespace ns3::wiretap
