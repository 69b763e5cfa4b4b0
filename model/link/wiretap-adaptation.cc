// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-adaptation.h"

#include "ns3/wiretap-units.h"

#include <algorithm>
#include <utility>

namespace ns3::wiretap
{
namespace
{

/// Where the margin stops growing, so that a burst of losses is soon made good.
constexpr double MAX_MARGIN_DB = 30;

/// What a decoded frame leaves of the margin. With steps of 1 dB, a margin of m dB is then steady
/// when about m frames in 10 + m fail.
constexpr double MARGIN_DECAY = 0.9;

/// A link that its margin has silenced sends no frame that could bring the margin down again. So it
/// forgets a part of what it has learnt each time that it has waited more than this many updates.
constexpr int MEASUREMENT_LIFETIME = 10;

constexpr double MARGIN_KEPT = 0.5;        ///< What it then keeps of the margin in dB
constexpr double INTERFERENCE_KEPT = 0.25; ///< And of the interference: 6 dB less

/// Without any margin, the faintest rise in interference loses a frame. So such a link allows for
/// this many times the largest recent rise, which Rayleigh fading hardly ever exceeds.
constexpr double GUARD_FACTOR = 10;
constexpr double MAX_GUARD = 0.25;   ///< Over the thermal noise: it costs at most 1 dB
constexpr double GUARD_DECAY = 0.99; ///< For each frame, so that a rise is remembered for hundreds

} // namespace

SubbandMatrices
Attenuate(SubbandMatrices channel, double db)
{
    for (auto& matrix : channel)
    {
        matrix *= std::sqrt(FromDb(-db));
    }
    return channel;
}

bool
Adaptation::Learn(const Measurement& measurement, double stepDb)
{
    m_waits = 0;
    const double marginDb = measurement.isDecoded ? MARGIN_DECAY * m_marginDb
                                                  : std::min(m_marginDb + stepDb, MAX_MARGIN_DB);
    bool hasChanged = std::exchange(m_marginDb, marginDb) != marginDb;

    for (auto* powers : {&m_lastInterference, &m_lasting, &m_guard, &m_interference})
    {
        powers->resize(measurement.interference.size());
    }
    for (size_t k = 0; k < m_interference.size(); ++k)
    {
        const double power = measurement.interference[k];
        const double guard = std::min(GUARD_FACTOR * (power - m_lasting[k]), MAX_GUARD);
        m_guard[k] = stepDb > 0 ? 0 : std::max(guard, GUARD_DECAY * m_guard[k]);
        // The weaker of the last two measurements: a single burst is not worth planning against.
        m_lasting[k] = std::min(power, std::exchange(m_lastInterference[k], power));
        const double sum = m_lasting[k] + m_guard[k];
        hasChanged = std::exchange(m_interference[k], sum) != sum || hasChanged;
    }
    return hasChanged;
}

void
Adaptation::NoteWaiting()
{
    if (++m_waits > MEASUREMENT_LIFETIME)
    {
        m_waits = 0;
        m_marginDb *= MARGIN_KEPT;
        for (double& power : m_interference)
        {
            power *= INTERFERENCE_KEPT;
        }
    }
}

double
Adaptation::GetMarginDb() const
{
    return m_marginDb;
}

const std::vector<double>&
Adaptation::GetInterference() const
{
    return m_interference;
}

} // namespace ns3::wiretap
