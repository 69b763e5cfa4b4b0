// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-information.h"

namespace ns3::wiretap::internal
{
namespace
{

/// Multiplies 1 + excess by 1 + sinr, and moves its logarithm to the nats before it can overflow.
EIGEN_ALWAYS_INLINE void
Accumulate(double sinr, double& excess, double& nats)
{
    excess += sinr * (1 + excess);
    if (excess > 1e100)
    {
        nats += std::log(excess);
        excess = 0;
    }
}

/// A short complex vector whose parts lie apart, so that its arithmetic needs no loop or shuffle.
template <int SIZE>
struct Split
{
    Eigen::Array<double, SIZE, 1> real{Eigen::Array<double, SIZE, 1>::Zero()};      ///< Its parts
    Eigen::Array<double, SIZE, 1> imaginary{Eigen::Array<double, SIZE, 1>::Zero()}; ///< Its parts

    /// Adds (a + jb) x.
    EIGEN_ALWAYS_INLINE void Add(double a, double b, const Split& x)
    {
        real += a * x.real - b * x.imaginary;
        imaginary += a * x.imaginary + b * x.real;
    }
};

/**
 * Information::Evaluate() for up to SIZE directions, by Gram-Schmidt on the rows of [AΛ^½ I]. The
 * same operations turn A into W, where Z = Σ wᴴw / (1 + SINR) over the rows w.
 */
template <int SIZE>
double
EvaluateByRows(const MatrixView& heard, const Eigen::Ref<const Vector>& amplitudes, Complex* z)
{
    const Index size = heard.cols();
    Eigen::Array<double, SIZE, 1> powers = Eigen::Array<double, SIZE, 1>::Zero();
    for (Index j = 0; j < amplitudes.size(); ++j)
    {
        powers[j] = amplitudes[j] * amplitudes[j];
    }
    Split<SIZE> rows[SIZE];  // Of W
    Split<SIZE> units[SIZE]; // Of what I becomes
    double shares[SIZE];
    double nats = 0;
    double excess = 0;
    for (Index k = 0; k < heard.rows(); ++k)
    {
        Split<SIZE>& w = rows[k];
        Split<SIZE>& u = units[k];
        for (Index j = 0; j < size; ++j)
        {
            w.real[j] = heard(k, j).real();
            w.imaginary[j] = heard(k, j).imag();
        }
        for (Index i = 0; i < k; ++i)
        {
            const Split<SIZE>& x = rows[i];
            const Split<SIZE>& y = units[i];
            const double a = (powers * (x.real * w.real + x.imaginary * w.imaginary) +
                              y.real * u.real + y.imaginary * u.imaginary)
                                 .sum();
            const double b = (powers * (x.real * w.imaginary - x.imaginary * w.real) +
                              y.real * u.imaginary - y.imaginary * u.real)
                                 .sum();
            w.Add(-shares[i] * a, -shares[i] * b, x);
            u.Add(-shares[i] * a, -shares[i] * b, y);
        }
        const double sinr = (powers * (w.real.square() + w.imaginary.square()) + u.real.square() +
                             u.imaginary.square())
                                .sum();
        u.real[k] = 1;
        shares[k] = 1 / (1 + sinr);
        Accumulate(sinr, excess, nats);
    }
    for (Index j = 0; z && j < size; ++j)
    {
        Split<SIZE> conjugate; // Of column j
        for (Index k = 0; k < heard.rows(); ++k)
        {
            conjugate.Add(shares[k] * rows[k].real[j], -shares[k] * rows[k].imaginary[j], rows[k]);
        }
        for (Index i = 0; i <= j; ++i)
        {
            z[i + j * size] = {conjugate.real[i], -conjugate.imaginary[i]};
        }
    }
    return nats + (excess > 1 ? std::log(1 + excess) : std::log1p(excess)); // The former is quicker
}

} // namespace

double
Information::Compute(const MatrixView& heard,
                     const Eigen::Ref<const Vector>& amplitudes,
                     Index noiseStreams)
{
    const Index rank = amplitudes.size();
    const Index size = heard.cols();
    m_antennas = heard.rows();
    m_height = m_antennas + rank;
    if (m_work.size() < (m_antennas + size) * size)
    {
        m_work.resize((m_antennas + size) * size);
    }
    Complex* const work = m_work.data();
    for (Index j = 0; j < size; ++j)
    {
        const double scale = j < rank ? amplitudes[j] : 1;
        for (Index i = 0; i < m_antennas; ++i)
        {
            work[j * m_height + i] = scale * heard(i, j);
        }
    }

    // The determinant is the product of 1 + SINR, where earlier streams interfere with later ones.
    double nats = 0;
    double excess = 0; // The product so far, less 1, which keeps the digits of a faint signal
    for (Index i = 0; i < rank; ++i)
    {
        Complex* const stream = work + i * m_height;
        const Index filled = m_antennas + i;
        const double sinr = SquaredNorm(stream, filled);
        const double share = 1 / (1 + sinr);
        stream[filled] = {sinr, share};
        for (Index j = i + 1; j < size; ++j)
        {
            Complex* const other = work + j * m_height;
            other[filled] = -share * Dot(stream, other, filled);
            AddScaled(other[filled], stream, other, filled);
        }
        if (i >= noiseStreams)
        {
            Accumulate(sinr, excess, nats);
        }
    }
    return nats + std::log1p(excess);
}

void
Information::GetDerivative(const Eigen::Ref<const Vector>& amplitudes, Eigen::Ref<Matrix> z) const
{
    // Among the streams, Λ^½ Z Λ^½ = I − Σ uuᴴ/(1 + SINR), with u the lower part of each column.
    const Index rank = amplitudes.size();
    for (Index k = 0; k < rank; ++k)
    {
        const Complex* const u = Column(k) + m_antennas;
        const double sinr = u[k].real();
        const double share = u[k].imag();
        for (Index j = 0; j < k; ++j)
        {
            AddScaled(-share * std::conj(u[j]), u, &z(0, j), j + 1);
            z(j, k) = -share * u[j];
        }
        z(k, k) = sinr * share;
    }

    // An unused direction has been reduced to its residual, over its least-squares coefficients.
    for (Index j = rank; j < z.cols(); ++j)
    {
        for (Index i = 0; i < rank; ++i)
        {
            z(i, j) = -Column(j)[m_antennas + i];
        }
        for (Index i = rank; i <= j; ++i)
        {
            z(i, j) = Dot(Column(i), Column(j), m_height);
        }
    }

    for (Index i = 0; i < rank; ++i)
    {
        const double inverse = 1 / amplitudes[i];
        for (Index j = i; j < z.cols(); ++j)
        {
            z(i, j) *= inverse;
        }
        for (Index j = 0; j <= i; ++j)
        {
            z(j, i) *= inverse;
        }
    }
}

double
Information::Evaluate(const MatrixView& heard,
                      const Eigen::Ref<const Vector>& amplitudes,
                      Complex* z)
{
    // With more antennas than streams, the rows are dependent and would lose twice the digits.
    const Index size = heard.cols();
    if (heard.rows() <= amplitudes.size() && size <= 8)
    {
        return size <= 4 ? EvaluateByRows<4>(heard, amplitudes, z)
                         : EvaluateByRows<8>(heard, amplitudes, z);
    }
    const double nats = Compute(heard, amplitudes);
    if (z)
    {
        GetDerivative(amplitudes, Eigen::Map<Matrix>(z, size, size));
    }
    return nats;
}

} // namespace ns3::wiretap::internal
