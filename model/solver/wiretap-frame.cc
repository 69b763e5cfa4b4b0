// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-frame.h"

namespace ns3::wiretap::internal
{

Frame::Frame(const Subband& subband, Matrix factor)
    : m_subband(&subband),
      m_columns(subband.GetChannels().rows() + subband.GetSize(), subband.GetSize()),
      m_amplitudes(Vector::Zero(subband.GetSize()))
{
    const Index size = GetSize();
    auto directions = m_columns.bottomRows(size);
    MakeOrthogonal(factor);
    const double negligible = NEGLIGIBLE_POWER * factor.squaredNorm();
    for (Index j = 0; j < factor.cols() && m_rank < size; ++j)
    {
        if (const double power = factor.col(j).squaredNorm(); power > negligible)
        {
            m_amplitudes[m_rank] = std::sqrt(power);
            directions.col(m_rank) = factor.col(j) * (1 / m_amplitudes[m_rank]);
            ++m_rank;
        }
    }
    CompleteBasis(directions, m_rank);
    m_columns.topRows(subband.GetChannels().rows()) = Product(subband.GetChannels(), directions);
}

void
Frame::Move(const Frame& from, const Vector& step, double length)
{
    m_subband = from.m_subband;
    m_columns = from.m_columns;
    m_amplitudes = from.m_amplitudes;
    const double* angle = step.data() + GetSize();
    for (Index i = 0; i < from.m_rank; ++i)
    {
        for (Index j = i + 1; j < GetSize(); ++j, angle += 2)
        {
            // The Cayley form needs no sine or root, and agrees with the angle to second order.
            const Complex turn(length * angle[0], length * angle[1]);
            const double scale = 1 / (1 + Square(turn) / 4);
            Rotate(2 * scale - 1,
                   scale * turn,
                   &m_columns(0, i),
                   &m_columns(0, j),
                   m_columns.rows());
        }
    }

    m_rank = 0;
    m_newStreams = false;
    for (Index i = 0; i < GetSize(); ++i)
    {
        const bool wasUsed = i < from.m_rank;
        const double change = (wasUsed ? length : std::sqrt(length)) * step[i];
        m_amplitudes[i] = std::max(m_amplitudes[i] + change, 0.0);
        const bool isUsed = m_amplitudes[i] > 0;
        m_newStreams = m_newStreams || isUsed != wasUsed;
        if (isUsed && m_rank++ != i)
        {
            std::swap(m_amplitudes[i], m_amplitudes[m_rank - 1]);
            m_columns.col(i).swap(m_columns.col(m_rank - 1));
        }
    }
}

void
Frame::Scale(double factor)
{
    m_amplitudes *= factor;
}

void
Frame::Evaluate(Information& information)
{
    const Index listeners = m_subband->GetListeners();
    m_nats.resize(listeners);
    m_z.resize(GetSize(), listeners * GetSize());
    for (Index k = 0; k < listeners; ++k)
    {
        const Index first = m_subband->GetFirstRow(k);
        const Index rows = m_subband->GetFirstRow(k + 1) - first;
        const auto amplitudes = m_amplitudes.head(m_rank);
        const auto heard = m_columns.middleRows(first, rows);
        if (listeners > 2)
        {
            m_nats[k] = information.Evaluate(heard, amplitudes, &m_z(0, k * GetSize()));
            continue;
        }
        // The proof against one eavesdropper rests on the rounding of this form.
        m_nats[k] = information.Compute(heard, amplitudes);
        information.GetDerivative(amplitudes, m_z.middleCols(k * GetSize(), GetSize()));
    }
}

void
Frame::AlignUnused(const Vector& weights, Information& information)
{
    const Index unused = GetSize() - m_rank;
    if (unused < 2)
    {
        return;
    }
    Matrix gradient = Matrix::Zero(unused, unused);
    for (Index j = 0; j < unused; ++j)
    {
        for (Index i = 0; i <= j; ++i)
        {
            gradient(i, j) = GetD(weights, m_rank + i, m_rank + j);
        }
    }
    m_columns.rightCols(unused) = Product(m_columns.rightCols(unused), Decompose(gradient).vectors);
    Evaluate(information);
}

inline double
Frame::GetPowerDifference(Index i, Index j) const
{
    const double first = m_amplitudes[i] * m_amplitudes[i];
    const double difference = first - m_amplitudes[j] * m_amplitudes[j];
    return std::copysign(std::max(std::abs(difference), 1e-12 * first), difference);
}

void
Frame::GetGradient(Index eve, double* gradient) const
{
    double* angle = gradient + GetSize();
    for (Index i = 0; i < GetSize(); ++i)
    {
        gradient[i] = 2 * m_amplitudes[i] * (GetZ(0, i, i) - GetZ(eve + 1, i, i)).real();
        for (Index j = i + 1; j < GetSize() && i < m_rank; ++j, angle += 2)
        {
            const Complex slope =
                2 * GetPowerDifference(i, j) * (GetZ(0, i, j) - GetZ(eve + 1, i, j));
            angle[0] = slope.real();
            angle[1] = -slope.imag();
        }
    }
}

void
Frame::GetCurvature(const Vector& weights,
                    double price,
                    const double* gradient,
                    double* curvature) const
{
    // The second derivative of the rate by the entry (i, j) of Q, negated.
    const auto bend = [&](Index i, Index j) {
        double sum = GetZ(0, i, i).real() * GetZ(0, j, j).real();
        for (Index k = 1; k <= weights.size(); ++k)
        {
            sum -= weights[k - 1] * GetZ(k, i, i).real() * GetZ(k, j, j).real();
        }
        return sum;
    };
    const double floor = 1e-6 * std::abs(price) + 1e-30;
    Index entry = GetSize();
    for (Index i = 0; i < GetSize(); ++i)
    {
        const double power = m_amplitudes[i] * m_amplitudes[i];
        const double slope = GetD(weights, i, i).real();
        curvature[i] = 4 * power * std::abs(bend(i, i)) + 2 * std::abs(price - slope) + floor;
        for (Index j = i + 1; j < GetSize() && i < m_rank; ++j, entry += 2)
        {
            const double difference = GetPowerDifference(i, j);
            const double second =
                2 * difference * (difference * bend(i, j) + slope - GetD(weights, j, j).real());
            // The rate is a sinusoid of twice the angle. Its amplitude keeps the step below 0.5.
            const double first = Square({gradient[entry], gradient[entry + 1]});
            curvature[entry] =
                std::sqrt(second * second + 4 * first) + floor * std::abs(difference) + 1e-200;
            curvature[entry + 1] = curvature[entry];
        }
    }
}

double
Frame::GetNoise() const
{
    // A stream that is steered away from a listener still reaches her through the last digits.
    const double snr = m_subband->GetChannels().squaredNorm();
    return 8 * EPSILON * (m_nats.maxCoeff() + std::min(snr, std::sqrt(snr)));
}

Beams
Frame::GetBeams() const
{
    return m_subband->ToBeams(m_columns.bottomLeftCorner(GetSize(), m_rank),
                              m_amplitudes.head(m_rank));
}

std::vector<Frame>
MakeFrames(const std::vector<Subband>& subbands, std::vector<Matrix> factors)
{
    Information information;
    std::vector<Frame> frames;
    frames.reserve(subbands.size());
    for (size_t index = 0; index < subbands.size(); ++index)
    {
        frames.emplace_back(subbands[index], std::move(factors[index])).Evaluate(information);
    }
    return frames;
}

std::vector<Beams>
GetBeams(const std::vector<Frame>& frames)
{
    std::vector<Beams> beams;
    beams.reserve(frames.size());
    for (const auto& frame : frames)
    {
        beams.push_back(frame.GetBeams());
    }
    return beams;
}

double
GetRate(const std::vector<Frame>& frames, Index eve)
{
    double rate = 0;
    for (const auto& frame : frames)
    {
        rate += frame.GetRate(eve);
    }
    return rate;
}

double
GetPower(const std::vector<Frame>& frames)
{
    double power = 0;
    for (const auto& frame : frames)
    {
        power += frame.GetAmplitudes().squaredNorm();
    }
    return power;
}

double
GetPrice(const std::vector<Frame>& frames, Index eve)
{
    double worth = 0;
    for (const auto& frame : frames)
    {
        for (Index i = 0; i < frame.GetRank(); ++i)
        {
            const double amplitude = frame.GetAmplitudes()[i];
            worth +=
                amplitude * amplitude * (frame.GetZ(0, i, i) - frame.GetZ(eve + 1, i, i)).real();
        }
    }
    return worth == 0 ? 0 : worth / GetPower(frames);
}

} // namespace ns3::wiretap::internal
