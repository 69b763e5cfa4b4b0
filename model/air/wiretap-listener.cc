// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-listener.h"

#include <algorithm>

namespace ns3::wiretap
{

Listener::Listener(Medium& medium, Role role)
    : m_medium(&medium),
      m_role(role)
{
    static const auto empty = std::make_shared<Pool>();
    m_pool = empty;
}

Listener::Pool&
Listener::Unshare()
{
    if (m_pool.use_count() > 1)
    {
        m_pool = std::make_shared<Pool>(*m_pool);
    }
    return *m_pool;
}

void
Listener::Add(const Radio& radio, const ArrivalLog& log)
{
    Pool& pool = Unshare();
    pool.radios.push_back(&radio);
    pool.logs.push_back(&log);
    pool.firstRows.push_back(pool.firstRows.back() + radio.GetAntennas());
}

void
Listener::AddAlly(const Radio& radio)
{
    Unshare().allies.push_back(&radio);
}

void
Listener::AddNoiseSource(const NoiseSource& source)
{
    m_noiseSources.push_back(&source);
}

std::vector<const NoiseSource*>
Listener::GetNoiseSources() const
{
    std::vector<const NoiseSource*> sources;
    for (const NoiseSource& source : m_medium->GetNoiseSources())
    {
        sources.push_back(&source);
    }
    sources.insert(sources.end(), m_noiseSources.begin(), m_noiseSources.end());
    return sources;
}

bool
Listener::Knows(const Radio& sender) const
{
    return std::any_of(m_pool->allies.begin(), m_pool->allies.end(), [&sender](const Radio* ally) {
        return ally->GetNode() == sender.GetNode();
    });
}

bool
Listener::Knows(const ArrivalLog::Arrival& arrival) const
{
    if (arrival.transmission)
    {
        return Knows(*arrival.transmission->sender);
    }
    return std::any_of(m_pool->allies.begin(), m_pool->allies.end(), [&arrival](const Radio* ally) {
        return PeekPointer(ally->GetMobility()) == arrival.foreignOrigin;
    });
}

const std::vector<const Radio*>&
Listener::GetRadios() const
{
    return m_pool->radios;
}

Interference
Listener::MakeSilence() const
{
    return {m_medium->GetChannel().GetSubbands(), m_pool->firstRows.back()};
}

double
Listener::GetNoiseW(size_t member) const
{
    return m_pool->radios[member]->GetNoisePowerW() / m_medium->GetChannel().GetSubbands();
}

SubbandMatrices
Listener::Stack(const std::function<SubbandMatrices(size_t)>& getMatrices) const
{
    if (m_pool->radios.size() == 1)
    {
        SubbandMatrices own = getMatrices(0);
        const double scale = 1 / std::sqrt(GetNoiseW(0));
        for (auto& matrix : own)
        {
            matrix *= scale;
        }
        return own;
    }
    SubbandMatrices pooled(m_medium->GetChannel().GetSubbands());
    for (size_t i = 0; i < m_pool->radios.size(); ++i)
    {
        const SubbandMatrices matrices = getMatrices(i);
        const double scale = 1 / std::sqrt(GetNoiseW(i));
        for (size_t k = 0; k < pooled.size(); ++k)
        {
            pooled[k].resize(m_pool->firstRows.back(), matrices[k].cols());
            pooled[k].middleRows(m_pool->firstRows[i], matrices[k].rows()) = scale * matrices[k];
        }
    }
    return pooled;
}

SubbandMatrices
Listener::GetChannel(const Radio& tx, int64_t update) const
{
    const auto getMatrices = [&](size_t i) {
        return m_medium->GetChannel().GetMatrices(tx, *m_pool->radios[i], update);
    };
    return Stack(std::cref(getMatrices));
}

std::vector<double>
Listener::GetMeanGains(const Radio& tx) const
{
    std::vector<double> gains(m_pool->radios.size());
    for (size_t i = 0; i < gains.size(); ++i)
    {
        gains[i] = m_medium->GetChannel().GetMeanGain(tx, *m_pool->radios[i]);
    }
    return gains;
}

Eigen::VectorXd
Listener::Spread(const std::vector<double>& meanGains) const
{
    Eigen::VectorXd gains(m_pool->firstRows.back());
    for (size_t i = 0; i < m_pool->radios.size(); ++i)
    {
        gains.segment(m_pool->firstRows[i], m_pool->radios[i]->GetAntennas())
            .setConstant(meanGains[i] / GetNoiseW(i));
    }
    return gains;
}

bool
Listener::IsFaint(const std::vector<double>& meanGains, double powerW) const
{
    for (size_t i = 0; i < m_pool->radios.size(); ++i)
    {
        if (!m_medium->IsFaint(powerW * meanGains[i], *m_pool->radios[i]))
        {
            return false;
        }
    }
    return true;
}

void
Listener::AddFaint(Interference& sum,
                   const std::vector<double>& meanGains,
                   const std::vector<Beams>& beams,
                   double weight) const
{
    for (size_t i = 0; i < m_pool->radios.size() && !beams.empty(); ++i)
    {
        const double gain = meanGains[i] / GetNoiseW(i);
        for (size_t k = 0; k < beams.size(); ++k)
        {
            const double power = weight * gain * beams[k].powers.sum();
            sum.AddWhite(k, power, m_pool->firstRows[i], m_pool->radios[i]->GetAntennas());
        }
    }
}

Interference
Listener::GetJamming() const
{
    Interference jamming = MakeSilence();
    for (const NoiseSource* pointer : GetNoiseSources())
    {
        const NoiseSource& source = *pointer;
        const std::vector<Beams>& beams = source.getBeams();
        if (beams.empty() || Knows(*source.radio))
        {
            continue;
        }
        if (const auto gains = GetMeanGains(*source.radio); IsFaint(gains, source.getPowerW()))
        {
            AddFaint(jamming, gains, beams, 1);
        }
        else
        {
            jamming.Add(GetChannel(*source.radio, m_medium->GetChannel().GetUpdate()), beams);
        }
    }
    return jamming;
}

SubbandMatrices
Listener::GetJammedChannel(const Radio& tx, int64_t update) const
{
    return GetJamming().Whiten(GetChannel(tx, update));
}

} // namespace ns3::wiretap
