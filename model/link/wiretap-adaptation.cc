// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-adaptation.h"

#include "ns3/wiretap-units.h"

#include <algorithm>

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

void
Adaptation::Learn(const Measurement& measurement, double stepDb)
{
    m_waits = 0;
    m_marginDb = measurement.isDecoded ? MARGIN_DECAY * m_marginDb
                                       : std::min(m_marginDb + stepDb, MAX_MARGIN_DB);

    // The weaker of the last two measurements: a single collision is not worth planning against.
    m_interference = measurement.interference;
    m_lastInterference.resize(m_interference.size());
    for (size_t k = 0; k < m_interference.size(); ++k)
    {
        m_interference[k] = std::min(m_interference[k], m_lastInterference[k]);
    }
    m_lastInterference = measurement.interference;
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
