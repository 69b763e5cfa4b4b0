// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ALGEBRA_H
#define WIRETAP_ALGEBRA_H

#include <Eigen/Core>
#include <complex>
#include <limits>

/**
 * @file
 * The linear algebra that the solvers share. Eigen's products and decompositions are slow to
 * compile, so they are instantiated once, behind these functions.
 */

namespace ns3::wiretap::internal
{

using Complex = std::complex<double>;        ///< Real channels are held as complex ones too
using Index = Eigen::Index;                  ///< A row, a column or a count of them
using Matrix = Eigen::MatrixXcd;             ///< Column after column
using Vector = Eigen::VectorXd;              ///< Real
using MatrixView = Eigen::Ref<const Matrix>; ///< A matrix or a block of one

constexpr double EPSILON = std::numeric_limits<double>::epsilon();    ///< The unit of rounding
constexpr double UNBOUNDED = std::numeric_limits<double>::infinity(); ///< No limit
constexpr double NATS_PER_BIT = 0.693147180559945309417;              ///< The solvers work in nats

/// A stream with less than this share of a covariance's power is what rounding left of none.
constexpr double NEGLIGIBLE_POWER = 1e-24;

/// @return |a|²
inline double
Square(Complex a)
{
    return a.real() * a.real() + a.imag() * a.imag();
}

// The kernels. On columns of a few entries, Eigen's expressions spend longer on dispatch than on
// arithmetic, and std::complex looks for infinities in every product.

/// The real and imaginary part of a number, in one vector register.
using Parts = Eigen::Array2d;

/// @return a number's parts
EIGEN_ALWAYS_INLINE Parts
Load(const Complex* x)
{
    return Eigen::Map<const Parts>(reinterpret_cast<const double*>(x));
}

/// Sets a number's parts.
EIGEN_ALWAYS_INLINE void
Store(Complex* x, const Parts& parts)
{
    Eigen::Map<Parts>(reinterpret_cast<double*>(x)) = parts;
}

/// @return xᴴx
EIGEN_ALWAYS_INLINE double
SquaredNorm(const Complex* x, Index size)
{
    Parts sum = Parts::Zero();
    for (Index i = 0; i < size; ++i)
    {
        sum += Load(x + i).square();
    }
    return sum.sum();
}

/// @return xᴴy
EIGEN_ALWAYS_INLINE Complex
Dot(const Complex* x, const Complex* y, Index size)
{
    Parts straight = Parts::Zero();
    Parts crossed = Parts::Zero();
    for (Index i = 0; i < size; ++i)
    {
        straight += Load(x + i) * Load(y + i);
        crossed += Load(x + i) * Load(y + i).reverse();
    }
    return {straight.sum(), crossed[0] - crossed[1]};
}

/// y += a x
EIGEN_ALWAYS_INLINE void
AddScaled(Complex a, const Complex* x, Complex* y, Index size)
{
    const Parts turn(-a.imag(), a.imag());
    for (Index i = 0; i < size; ++i)
    {
        Store(y + i, Load(y + i) + (a.real() * Load(x + i) + turn * Load(x + i).reverse()));
    }
}

/// The Givens rotation: x becomes cosine x + sine y, and y becomes cosine y − conj(sine) x.
EIGEN_ALWAYS_INLINE void
Rotate(double cosine, Complex sine, Complex* x, Complex* y, Index size)
{
    const Parts turn(-sine.imag(), sine.imag());
    for (Index i = 0; i < size; ++i)
    {
        const Parts first = Load(x + i);
        const Parts second = Load(y + i);
        Store(x + i, cosine * first + sine.real() * second + turn * second.reverse());
        Store(y + i, cosine * second - sine.real() * first + turn * first.reverse());
    }
}

/// @return a b
Matrix Product(const MatrixView& a, const MatrixView& b);

/// @return aᴴb
Matrix AdjointProduct(const MatrixView& a, const MatrixView& b);

/// @return a aᴴ
Matrix OuterProduct(const MatrixView& a);

/// The eigendecomposition of a Hermitian matrix.
struct Spectrum
{
    Vector values;  ///< Largest first
    Matrix vectors; ///< Orthonormal columns, in the same order
};

/// @return the spectrum of the Hermitian matrix that has this upper triangle
Spectrum Decompose(const MatrixView& hermitian);

/// @return the eigenvalues alone, largest first
Vector Eigenvalues(const MatrixView& hermitian);

/**
 * Makes the top of a matrix orthonormal by operations on whole columns, so that rows below it
 * record the operations. Dependent columns are removed.
 * @param matrix columns whose tops have norms of order 1
 * @param rows the height of the top
 */
void Orthonormalize(Matrix& matrix, Index rows);

/// Rotates pairs of columns of F until all are orthogonal, which leaves FFᴴ as it is.
void MakeOrthogonal(Eigen::Ref<Matrix> factor);

/**
 * Replaces the upper triangle of a Hermitian matrix by R, where RᴴR is the matrix.
 * @return false, leaving no useful result, unless every squared pivot is above the floor
 */
bool FactorCholesky(Eigen::Ref<Matrix> hermitian, double floor);

/// The same for a real matrix, whose columns are `stride` apart, with a floor of 0.
bool FactorCholesky(double* symmetric, Index size, Index stride);

/// Replaces each of `count` adjacent vectors x by R⁻ᵀx, for a real R from FactorCholesky().
void SolveLower(const double* root, Index size, Index stride, double* x, Index count = 1);

/// Replaces x by R⁻¹x, for a real R from FactorCholesky().
void SolveUpper(const double* root, Index size, Index stride, double* x);

/// Inverts an upper triangle that has a real diagonal and zeros below it.
void InvertTriangle(Matrix& triangle);

/// Fills the columns of a square matrix after the first `rank`, so that all are orthonormal.
void CompleteBasis(Eigen::Ref<Matrix> directions, Index rank);

/// Finds a unitary V and the falling, positive s for which FFᴴ = V diag(s², 0) Vᴴ.
void Diagonalize(Matrix factor, Matrix& directions, Vector& amplitudes);

/// @return the columns of one matrix, and then those of another
Matrix Join(const MatrixView& left, const MatrixView& right);

} // namespace ns3::wiretap::internal

#endif // WIRETAP_ALGEBRA_H
