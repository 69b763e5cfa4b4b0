// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-arrival-log.h"

#include "ns3/simulator.h"
#include "ns3/spectrum-value.h"

#include <algorithm>
#include <typeinfo>

namespace ns3::wiretap
{

ArrivalLog::Arrival&
ArrivalLog::Add(const SpectrumSignalParameters& signal,
                Time horizon,
                std::shared_ptr<const Shielded> shielded)
{
    const Time now = Simulator::Now();
    if (m_arrivals.size() >= m_sweepAt)
    {
        const auto isOld = [&](const Arrival& arrival) { return arrival.end + horizon < now; };
        m_arrivals.erase(std::remove_if(m_arrivals.begin(), m_arrivals.end(), isOld),
                         m_arrivals.end());
        // Waiting until the log has doubled makes the sweeps cost a constant for each signal.
        m_sweepAt = 2 * m_arrivals.size() + 4;
    }
    Arrival& arrival = m_arrivals.emplace_back(Arrival{now, now + signal.duration, nullptr, {}});
    arrival.shielded = std::move(shielded);
    m_longest = std::max(m_longest, signal.duration);
    if (const auto* own = dynamic_cast<const WiretapSignal*>(&signal))
    {
        arrival.transmission = own->transmission;
        arrival.isDirect = own->isDirect;
        if (own->transmission && !own->transmission->beams->noise.empty())
        {
            m_noiseEnd = std::max(m_noiseEnd, arrival.end);
        }
        return arrival;
    }
    arrival.foreignOrigin = signal.txPhy ? PeekPointer(signal.txPhy->GetMobility()) : nullptr;
    // A technology that carries data needs a subclass for it; a WaveformGenerator does not.
    arrival.isForeignTraffic = typeid(signal) != typeid(SpectrumSignalParameters);
    auto band = signal.psd->ConstBandsBegin();
    for (auto density = signal.psd->ConstValuesBegin(); density != signal.psd->ConstValuesEnd();
         ++density, ++band)
    {
        arrival.foreignPowersW.push_back(*density * (band->fh - band->fl));
    }
    return arrival;
}

bool
ArrivalLog::HasNoiseSince(Time time) const
{
    return m_noiseEnd > time;
}

} // namespace ns3::wiretap
