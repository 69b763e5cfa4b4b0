// SPDX-License-Identifier: GPL-2.0-or-later

// What a listener makes of a frame among other signals.

#include "wiretap-listener.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::wiretap
{
namespace
{

/// Beyond a receiver's Neighbours, a signal with less than this share of the noise counts as faint.
constexpr double WEAK_SNR = 0.1;

} // namespace

std::vector<Listener::Intruder>
Listener::FindIntruders(const Transmission& transmission, bool cancelsTraffic) const
{
    const Time duration = transmission.frame.duration -
                          (m_role == EAVESDROPPER ? transmission.header : transmission.pilots);
    const Time frameStart = Simulator::Now() - duration;
    const auto locate = [&](Time time) {
        return std::clamp((time - frameStart).GetDouble() / duration.GetDouble(), 0.0, 1.0);
    };
    const Courier& courier = m_medium->GetCourier();
    const Radio& first = *m_pool->radios.front();

    const bool hasNulls = m_medium->GetReflectors().empty(); // A surface leads round a null

    std::vector<Intruder> intruders;
    const auto admit = [&](const ArrivalLog::Arrival& arrival, size_t member, Time delay) {
        const Transmission* other = arrival.transmission.get();
        const bool isRemoved = other ? other->sender == transmission.sender ||
                                           (other->spared == &first && hasNulls) ||
                                           (cancelsTraffic && other->beams->noise.empty())
                                     : cancelsTraffic && arrival.isForeignTraffic;
        if (isRemoved)
        {
            return;
        }
        const double start = locate(arrival.start + delay);
        const double end = locate(arrival.end + delay);
        // What MaxLossDb spares the frame's receiver must not hinder an eavesdropper, unless a null
        // spares him anyway.
        const Radio& receiver = m_role == EAVESDROPPER ? *transmission.receiver : first;
        const bool isMeantSo = m_role == EAVESDROPPER && other && other->spared == &receiver;
        if (start < end && !Knows(arrival) && (isMeantSo || !courier.IsShielded(arrival, receiver)))
        {
            intruders.push_back({start, end, &arrival, member});
        }
    };
    std::vector<const Transmission*> delivered;
    for (size_t i = 0; i < m_pool->logs.size(); ++i)
    {
        m_pool->logs[i]->VisitSince(frameStart, [&](const ArrivalLog::Arrival& arrival) {
            delivered.push_back(arrival.transmission.get());
            admit(arrival, i, Time(0));
        });
    }
    const Time slack = m_role == RECEIVER ? courier.GetLongestDelay() : Time(0);
    if (cancelsTraffic && !courier.GetLog().HasNoiseSince(frameStart - slack))
    {
        return intruders; // It would remove all that is in that log
    }
    courier.GetLog().VisitSince(frameStart - slack, [&](const ArrivalLog::Arrival& arrival) {
        const Transmission* other = arrival.transmission.get();
        if (m_role == EAVESDROPPER)
        {
            admit(arrival, 0, Time(0));
        }
        else if (arrival.isDirect && other->sender != &first &&
                 std::find(delivered.begin(), delivered.end(), other) == delivered.end())
        {
            admit(arrival, 0, courier.GetDelay(*other->sender, first));
        }
    });
    return intruders;
}

bool
Listener::IsHindered(const Transmission& transmission, bool cancelsTraffic) const
{
    return !FindIntruders(transmission, cancelsTraffic).empty();
}

std::vector<Listener::Overlap>
Listener::FindOverlaps(const Transmission& transmission,
                       bool cancelsTraffic,
                       Interference& faint) const
{
    std::vector<Intruder> intruders = FindIntruders(transmission, cancelsTraffic);
    std::vector<double> snrs;
    for (Intruder& intruder : intruders)
    {
        if (const Transmission* other = intruder.arrival->transmission.get())
        {
            intruder.gains = GetMeanGains(*other->sender);
            intruder.snr = other->powerW * intruder.gains[0] / m_pool->radios[0]->GetNoisePowerW();
            snrs.push_back(intruder.snr);
        }
    }
    // The information is convex in the interference, so its mean does more harm than the
    // interference does on average. That errs against secrecy for a receiver alone.
    double leastSnr = 0;
    if (const size_t count = m_medium->CountNeighbours(); m_role == RECEIVER && snrs.size() > count)
    {
        const auto last = snrs.begin() + static_cast<std::ptrdiff_t>(count) - 1;
        std::nth_element(snrs.begin(), last, snrs.end(), std::greater<>());
        leastSnr = std::min(*last, WEAK_SNR / m_medium->GetFocus());
    }

    const std::vector<Beams> cancelled;
    std::vector<Overlap> overlaps;
    for (const Intruder& intruder : intruders)
    {
        Overlap overlap{intruder.start, intruder.end, MakeSilence()};
        if (const Transmission* other = intruder.arrival->transmission.get())
        {
            const auto& signal = cancelsTraffic ? cancelled : other->beams->signal;
            const auto& noise = other->beams->noise;
            if (intruder.snr < leastSnr || IsFaint(intruder.gains, other->powerW))
            {
                AddFaint(faint, intruder.gains, signal, overlap.end - overlap.start);
                AddFaint(faint, intruder.gains, noise, overlap.end - overlap.start);
            }
            else
            {
                const auto channel = GetChannel(*other->sender, other->update);
                overlap.interference.Add(channel, signal);
                overlap.interference.Add(channel, noise);
            }
        }
        else
        {
            const size_t i = intruder.member;
            const std::vector<double>& powersW = intruder.arrival->foreignPowersW;
            for (size_t k = 0; k < powersW.size(); ++k)
            {
                overlap.interference.AddWhite(k,
                                              powersW[k] / GetNoiseW(i),
                                              m_pool->firstRows[i],
                                              m_pool->radios[i]->GetAntennas());
            }
        }
        if (!overlap.interference.IsEmpty())
        {
            overlaps.push_back(std::move(overlap));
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
    Interference sum = MakeSilence(); // Both keep their memory from piece to piece
    SubbandMatrices whitened;
    for (size_t piece = 0; piece + 1 < edges.size(); ++piece)
    {
        const double share = edges[piece + 1] - edges[piece];
        sum = faint;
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
        whitened = channel;
        whitened = sum.Whiten(std::move(whitened));
        const InformationDensity density = measure(whitened);
        reception.density.mean += share * density.mean;
        reception.density.variance += share * density.variance;
    }
    return reception;
}

} // namespace ns3::wiretap
