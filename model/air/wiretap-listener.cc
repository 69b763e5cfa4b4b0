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

void
Listener::AddAlly(const Radio& radio)
{
    m_allies.push_back(&radio);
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
    return std::any_of(m_allies.begin(), m_allies.end(), [&sender](const Radio* ally) {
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
    return std::any_of(m_allies.begin(), m_allies.end(), [&arrival](const Radio* ally) {
        return PeekPointer(ally->GetMobility()) == arrival.foreignOrigin;
    });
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
Listener::Stack(const std::function<SubbandMatrices(size_t)>& getMatrices) const
{
    SubbandMatrices pooled(m_medium->GetChannel().GetSubbands());
    for (size_t i = 0; i < m_radios.size(); ++i)
    {
        const SubbandMatrices matrices = getMatrices(i);
        const double scale = 1 / std::sqrt(GetNoiseW(i));
        for (size_t k = 0; k < pooled.size(); ++k)
        {
            pooled[k].resize(m_firstRows.back(), matrices[k].cols());
            pooled[k].middleRows(m_firstRows[i], matrices[k].rows()) = scale * matrices[k];
        }
    }
    return pooled;
}

SubbandMatrices
Listener::GetChannel(const Radio& tx, int64_t update) const
{
    const auto getMatrices = [&](size_t i) {
        return m_medium->GetChannel().GetMatrices(tx, *m_radios[i], update);
    };
    return Stack(std::cref(getMatrices));
}

std::vector<double>
Listener::GetMeanGains(const Radio& tx) const
{
    std::vector<double> gains(m_radios.size());
    for (size_t i = 0; i < gains.size(); ++i)
    {
        gains[i] = m_medium->GetChannel().GetMeanGain(tx, *m_radios[i]);
    }
    return gains;
}

Eigen::VectorXd
Listener::Spread(const std::vector<double>& meanGains) const
{
    Eigen::VectorXd gains(m_firstRows.back());
    for (size_t i = 0; i < m_radios.size(); ++i)
    {
        gains.segment(m_firstRows[i], m_radios[i]->GetAntennas())
            .setConstant(meanGains[i] / GetNoiseW(i));
    }
    return gains;
}

bool
Listener::IsFaint(const std::vector<double>& meanGains, double powerW) const
{
    for (size_t i = 0; i < m_radios.size(); ++i)
    {
        if (!m_medium->IsFaint(powerW * meanGains[i], *m_radios[i]))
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
    std::vector<double> powers(beams.size());
    for (size_t i = 0; i < m_radios.size() && !beams.empty(); ++i)
    {
        const double gain = meanGains[i] / GetNoiseW(i);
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
Listener::GetJammedChannel(const Radio& tx) const
{
    return GetJamming().Whiten(GetChannel(tx, m_medium->GetChannel().GetUpdate()));
}

std::vector<Listener::Overlap>
Listener::FindOverlaps(const Transmission& transmission,
                       bool cancelsTraffic,
                       Interference& faint) const
{
    // Only the receiver needs the preamble.
    const Time duration =
        transmission.frame.duration - (m_sharedLog ? transmission.header : transmission.pilots);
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
            // What MaxLossDb spares the frame's receiver must not hinder an eavesdropper.
            if (overlap.start == overlap.end || Knows(arrival) ||
                (other && other->spared == m_radios.front()) ||
                (arrival.shielded && arrival.shielded->count(transmission.receiver) > 0))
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
                if (const auto gains = GetMeanGains(*other->sender); IsFaint(gains, other->powerW))
                {
                    AddFaint(faint, gains, signal, overlap.end - overlap.start);
                    AddFaint(faint, gains, noise, overlap.end - overlap.start);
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
Listener::Receive(const Transmission& transmission,
                  bool cancelsTraffic,
                  const Measure& measure) const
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
    Reception reception{{}, std::vector<double>(channel.size())};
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
        const InformationDensity density = measure(sum.Whiten(channel));
        reception.density.mean += share * density.mean;
        reception.density.variance += share * density.variance;
    }
    return reception;
}

} // namespace ns3::wiretap
