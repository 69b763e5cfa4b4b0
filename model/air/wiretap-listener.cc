// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-listener.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::wiretap
{

Listener::Listener(Medium& medium, const ArrivalLog* sharedLog)
    : m_medium(&medium),
      m_sharedLog(sharedLog)
{
}

void
Listener::Add(const Radio& radio, const ArrivalLog& log)
{
    m_radios.push_back(&radio);
    m_logs.push_back(&log);
    m_firstRows.push_back(m_firstRows.back() + radio.GetAntennas());
}

const std::vector<const Radio*>&
Listener::GetRadios() const
{
    return m_radios;
}

Interference
Listener::MakeSilence() const
{
    return {m_medium->GetChannel().GetSubbands(), m_firstRows.back()};
}

double
Listener::GetNoiseW(size_t member) const
{
    return m_radios[member]->GetNoisePowerW() / m_medium->GetChannel().GetSubbands();
}

SubbandMatrices
Listener::GetChannel(const Radio& tx, int64_t update) const
{
    WiretapChannel& channel = m_medium->GetChannel();
    SubbandMatrices pooled(channel.GetSubbands());
    for (size_t i = 0; i < m_radios.size(); ++i)
    {
        const SubbandMatrices matrices = channel.GetMatrices(tx, *m_radios[i], update);
        const double scale = 1 / std::sqrt(GetNoiseW(i));
        for (size_t k = 0; k < pooled.size(); ++k)
        {
            pooled[k].resize(m_firstRows.back(), tx.GetAntennas());
            pooled[k].middleRows(m_firstRows[i], matrices[k].rows()) = scale * matrices[k];
        }
    }
    return pooled;
}

Eigen::VectorXd
Listener::GetMeanGains(const Radio& tx) const
{
    Eigen::VectorXd gains(m_firstRows.back());
    for (size_t i = 0; i < m_radios.size(); ++i)
    {
        gains.segment(m_firstRows[i], m_radios[i]->GetAntennas())
            .setConstant(m_medium->GetChannel().GetMeanGain(tx, *m_radios[i]) / GetNoiseW(i));
    }
    return gains;
}

bool
Listener::IsFaint(const Radio& tx, double powerW) const
{
    return std::all_of(m_radios.begin(), m_radios.end(), [&](const Radio* radio) {
        return m_medium->IsFaint(tx, powerW, *radio);
    });
}

void
Listener::AddFaint(Interference& sum,
                   const Radio& tx,
                   const std::vector<Beams>& beams,
                   double weight) const
{
    std::vector<double> powers(beams.size());
    for (size_t i = 0; i < m_radios.size() && !beams.empty(); ++i)
    {
        const double gain = m_medium->GetChannel().GetMeanGain(tx, *m_radios[i]) / GetNoiseW(i);
        for (size_t k = 0; k < beams.size(); ++k)
        {
            powers[k] = weight * gain * beams[k].powers.sum();
        }
        sum.AddWhite(powers, m_firstRows[i], m_radios[i]->GetAntennas());
    }
}

Interference
Listener::GetJamming() const
{
    Interference jamming = MakeSilence();
    for (const NoiseSource& source : m_medium->GetNoiseSources())
    {
        const std::vector<Beams>& beams = source.getBeams();
        if (beams.empty())
        {
            continue;
        }
        if (IsFaint(*source.radio, source.getPowerW()))
        {
            AddFaint(jamming, *source.radio, beams, 1);
        }
        else
        {
            jamming.Add(GetChannel(*source.radio, m_medium->GetChannel().GetUpdate()), beams);
        }
    }
    return jamming;
}

SubbandMatrices
Listener::GetJammedChannel(const Radio& tx) const
{
    return GetJamming().Whiten(GetChannel(tx, m_medium->GetChannel().GetUpdate()));
}

std::vector<Listener::Overlap>
Listener::FindOverlaps(const Transmission& transmission,
                       bool cancelsTraffic,
                       Interference& faint) const
{
    const Time duration = transmission.frame.duration;
    const Time frameStart = Simulator::Now() - duration;
    const auto locate = [&](Time time) {
        return std::clamp((time - frameStart).GetDouble() / duration.GetDouble(), 0.0, 1.0);
    };
    const std::vector<Beams> cancelled;

    std::vector<Overlap> overlaps;
    for (size_t i = 0; i < m_logs.size() + (m_sharedLog ? 1 : 0); ++i)
    {
        for (const auto& arrival : (i < m_logs.size() ? m_logs[i] : m_sharedLog)->GetArrivals())
        {
            Overlap overlap{locate(arrival.start), locate(arrival.end), MakeSilence()};
            const Transmission* other = arrival.transmission.get();
            if (overlap.start == overlap.end)
            {
                continue;
            }
            if (!other && !(cancelsTraffic && arrival.isForeignTraffic))
            {
                std::vector<double> powers = arrival.foreignPowersW;
                for (double& power : powers)
                {
                    power /= GetNoiseW(i);
                }
                overlap.interference.AddWhite(powers, m_firstRows[i], m_radios[i]->GetAntennas());
            }
            else if (other && other->sender != transmission.sender &&
                     !(cancelsTraffic && other->beams->noise.empty()))
            {
                const auto& signal = cancelsTraffic ? cancelled : other->beams->signal;
                const auto& noise = other->beams->noise;
                if (IsFaint(*other->sender, other->powerW))
                {
                    AddFaint(faint, *other->sender, signal, overlap.end - overlap.start);
                    AddFaint(faint, *other->sender, noise, overlap.end - overlap.start);
                }
                else
                {
                    const auto channel = GetChannel(*other->sender, other->update);
                    overlap.interference.Add(channel, signal);
                    overlap.interference.Add(channel, noise);
                }
            }
            if (!overlap.interference.IsEmpty())
            {
                overlaps.push_back(std::move(overlap));
            }
        }
    }
    return overlaps;
}

Reception
Listener::Receive(const Transmission& transmission, bool cancelsTraffic) const
{
    Interference faint = MakeSilence();
    const std::vector<Overlap> overlaps = FindOverlaps(transmission, cancelsTraffic, faint);
    std::vector<double> edges{0, 1};
    for (const Overlap& overlap : overlaps)
    {
        edges.insert(edges.end(), {overlap.start, overlap.end});
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());

    const SubbandMatrices channel = GetChannel(*transmission.sender, transmission.update);
    const Interference jamming = GetJamming();
    const Solution& beams = *transmission.beams;
    Reception reception{0, std::vector<double>(channel.size())};
    for (size_t piece = 0; piece + 1 < edges.size(); ++piece)
    {
        const double share = edges[piece + 1] - edges[piece];
        Interference sum = faint;
        for (const Overlap& overlap : overlaps)
        {
            if (overlap.start <= edges[piece] && edges[piece] < overlap.end)
            {
                sum.Add(overlap.interference);
            }
        }
        for (size_t k = 0; k < channel.size(); ++k)
        {
            reception.interference[k] += share * sum.GetMeanPower(k);
        }
        sum.Add(jamming);
        const double bits = MutualInformation(sum.Whiten(channel), beams.signal, beams.noise);
        reception.mutualInformation += share * bits / channel.size();
    }
    return reception;
}

} // namespace ns3::wiretap
