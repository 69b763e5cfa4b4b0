// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-algebra.h"

#include <Eigen/Eigenvalues>
#include <utility>

namespace ns3::wiretap::internal
{
namespace
{

/// A column whose remainder is shorter than this is dependent, but for rounding.
constexpr double RANK_TOLERANCE = 1e-13;

/// Up to this many multiplications, plain loops beat Eigen's blocked product.
constexpr Index SMALL_PRODUCT = 1024;

/// @return xᵀy
EIGEN_ALWAYS_INLINE double
RealDot(const double* x, const double* y, Index size)
{
    Parts sum = Parts::Zero();
    for (Index i = 0; i + 1 < size; i += 2)
    {
        sum += Eigen::Map<const Parts>(x + i) * Eigen::Map<const Parts>(y + i);
    }
    return sum.sum() + (size % 2 == 1 ? x[size - 1] * y[size - 1] : 0);
}

/// Subtracts from column j its component along the unit column i, both judged by their tops.
void
Project(Matrix& matrix, Index rows, Index i, Index j)
{
    const Complex overlap = Dot(&matrix(0, i), &matrix(0, j), rows);
    AddScaled(-overlap, &matrix(0, i), &matrix(0, j), matrix.rows());
}

/// @return the spectrum of a 2×2 matrix, in closed form
Spectrum
SolvePair(const MatrixView& hermitian)
{
    const double mean = (hermitian(0, 0).real() + hermitian(1, 1).real()) / 2;
    const double half = (hermitian(0, 0).real() - hermitian(1, 1).real()) / 2;
    const Complex corner = hermitian(0, 1);
    const double radius = std::hypot(half, corner.real(), corner.imag());
    Spectrum spectrum{Eigen::Vector2d(mean + radius, mean - radius), Matrix::Identity(2, 2)};
    if (radius > 0)
    {
        const Complex tangent = corner / (std::abs(half) + radius);
        const double cosine = 1 / std::sqrt(1 + Square(tangent));
        const Complex x = half >= 0 ? cosine : cosine * tangent;
        const Complex y = half >= 0 ? cosine * std::conj(tangent) : cosine;
        spectrum.vectors << x, -std::conj(y), y, std::conj(x);
    }
    return spectrum;
}

Spectrum
Solve(const MatrixView& hermitian, int options)
{
    if (hermitian.rows() <= 1)
    {
        return {hermitian.diagonal().real(), Matrix::Ones(hermitian.rows(), hermitian.rows())};
    }
    if (hermitian.rows() == 2)
    {
        return SolvePair(hermitian);
    }
    // Eigen reads the lower triangle and puts the smallest value first.
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(-hermitian.adjoint(), options);
    return {-solver.eigenvalues(),
            options == Eigen::EigenvaluesOnly ? Matrix() : solver.eigenvectors()};
}

} // namespace

Matrix
Product(const MatrixView& a, const MatrixView& b)
{
    if (a.size() * b.cols() > SMALL_PRODUCT)
    {
        return a * b;
    }
    Matrix product(a.rows(), b.cols());
    for (Index j = 0; j < b.cols(); ++j)
    {
        const Complex* const column = b.col(j).data();
        for (Index i = 0; i < a.rows(); ++i)
        {
            Parts byReal = Parts::Zero();
            Parts byImaginary = Parts::Zero();
            for (Index k = 0; k < a.cols(); ++k)
            {
                const Parts entry = Load(a.data() + i + k * a.outerStride());
                byReal += entry * column[k].real();
                byImaginary += entry * column[k].imag();
            }
            product(i, j) = {byReal[0] - byImaginary[1], byReal[1] + byImaginary[0]};
        }
    }
    return product;
}

Matrix
AdjointProduct(const MatrixView& a, const MatrixView& b)
{
    if (a.size() * b.cols() > SMALL_PRODUCT)
    {
        return Product(Matrix(a.adjoint()), b);
    }
    Matrix product(a.cols(), b.cols());
    for (Index j = 0; j < b.cols(); ++j)
    {
        for (Index i = 0; i < a.cols(); ++i)
        {
            product(i, j) = Dot(a.col(i).data(), b.col(j).data(), a.rows());
        }
    }
    return product;
}

Matrix
OuterProduct(const MatrixView& a)
{
    return Product(a, Matrix(a.adjoint()));
}

Spectrum
Decompose(const MatrixView& hermitian)
{
    return Solve(hermitian, Eigen::ComputeEigenvectors);
}

Vector
Eigenvalues(const MatrixView& hermitian)
{
    return Solve(hermitian, Eigen::EigenvaluesOnly).values;
}

void
Orthonormalize(Matrix& matrix, Index rows)
{
    // Gram-Schmidt, longest column first.
    Index rank = 0;
    for (; rank < std::min(rows, matrix.cols()); ++rank)
    {
        Index pivot = rank;
        double longest = 0;
        for (Index j = rank; j < matrix.cols(); ++j)
        {
            const double length = SquaredNorm(&matrix(0, j), rows);
            if (length > longest)
            {
                longest = length;
                pivot = j;
            }
        }
        if (longest < RANK_TOLERANCE * RANK_TOLERANCE)
        {
            break;
        }
        matrix.col(rank).swap(matrix.col(pivot));
        if (longest < 1e-2)
        {
            // Most of the column has cancelled, and what is left needs a second pass.
            for (Index i = 0; i < rank; ++i)
            {
                Project(matrix, rows, i, rank);
            }
            longest = SquaredNorm(&matrix(0, rank), rows);
        }
        matrix.col(rank) *= 1 / std::sqrt(longest);
        for (Index j = rank + 1; j < matrix.cols(); ++j)
        {
            Project(matrix, rows, rank, j);
        }
    }
    matrix.conservativeResize(Eigen::NoChange, rank);
}

void
MakeOrthogonal(Eigen::Ref<Matrix> factor)
{
    // One-sided Jacobi, which is accurate for short columns too, and quick if little is to be done.
    const Index rows = factor.rows();
    const double tolerance = 4 * EPSILON * EPSILON * static_cast<double>(rows + 4);
    bool hasRotated = true;
    for (int sweep = 0; sweep < 60 && hasRotated; ++sweep)
    {
        hasRotated = false;
        for (Index j = 1; j < factor.cols(); ++j)
        {
            for (Index i = 0; i < j; ++i)
            {
                Complex* const x = &factor(0, i);
                Complex* const y = &factor(0, j);
                const double xx = SquaredNorm(x, rows);
                const double yy = SquaredNorm(y, rows);
                const Complex yx = Dot(y, x, rows);
                if (Square(yx) > tolerance * xx * yy + 1e-280)
                {
                    const double half = (xx - yy) / 2;
                    const double root = std::sqrt(half * half + Square(yx));
                    const Complex tangent = yx * (1 / (half + std::copysign(root, half)));
                    const double cosine = 1 / std::sqrt(1 + Square(tangent));
                    Rotate(cosine, cosine * tangent, x, y, rows);
                    hasRotated = true;
                }
            }
        }
    }
}

bool
FactorCholesky(Eigen::Ref<Matrix> hermitian, double floor)
{
    for (Index j = 0; j < hermitian.cols(); ++j)
    {
        Complex* column = &hermitian(0, j);
        for (Index i = 0; i < j; ++i)
        {
            column[i] = (column[i] - Dot(&hermitian(0, i), column, i)) / hermitian(i, i).real();
        }
        const double pivot = column[j].real() - SquaredNorm(column, j);
        if (!(pivot > floor))
        {
            return false;
        }
        column[j] = std::sqrt(pivot);
    }
    return true;
}

bool
FactorCholesky(double* symmetric, Index size, Index stride)
{
    // The diagonal holds the inverses of R's, which spares the solves their divisions.
    // Row by row, since the sums in one row do not wait for each other.
    for (Index i = 0; i < size; ++i)
    {
        double* const done = symmetric + i * stride;
        const double pivot = done[i] - RealDot(done, done, i);
        if (!(pivot > 0))
        {
            return false;
        }
        const double inverse = done[i] = 1 / std::sqrt(pivot);
        for (double* column = done + stride; column < symmetric + size * stride; column += stride)
        {
            column[i] = (column[i] - RealDot(done, column, i)) * inverse;
        }
    }
    return true;
}

void
SolveLower(const double* root, Index size, Index stride, double* x, Index count)
{
    for (Index i = 0; i < size; ++i, root += stride)
    {
        for (double* column = x; column < x + count * size; column += size)
        {
            column[i] = (column[i] - RealDot(root, column, i)) * root[i];
        }
    }
}

void
SolveUpper(const double* root, Index size, Index stride, double* x)
{
    for (Index j = size - 1; j >= 0; --j)
    {
        const double* const column = root + j * stride;
        const double entry = x[j] *= column[j];
        for (Index i = 0; i < j; ++i)
        {
            x[i] -= entry * column[i];
        }
    }
}

void
InvertTriangle(Matrix& triangle)
{
    for (Index j = 0; j < triangle.cols(); ++j)
    {
        const double pivot = 1 / triangle(j, j).real();
        for (Index k = 0; k < j; ++k)
        {
            const Complex entry = std::exchange(triangle(k, j), 0);
            AddScaled(-pivot * entry, &triangle(0, k), &triangle(0, j), k + 1);
        }
        triangle(j, j) = pivot;
    }
}

void
CompleteBasis(Eigen::Ref<Matrix> directions, Index rank)
{
    const Index size = directions.cols();
    if (rank < size)
    {
        Matrix rest = -OuterProduct(directions.leftCols(rank));
        rest.diagonal().array() += 1;
        Orthonormalize(rest, size);
        directions.rightCols(size - rank) = rest.leftCols(size - rank);
    }
}

void
Diagonalize(Matrix factor, Matrix& directions, Vector& amplitudes)
{
    const Index size = factor.rows();
    MakeOrthogonal(factor);
    amplitudes = factor.colwise().squaredNorm().transpose();
    const double negligible = std::max(NEGLIGIBLE_POWER * amplitudes.sum(), 1e-130);
    directions.resize(size, size);
    Index rank = 0;
    for (; rank < std::min(size, factor.cols()); ++rank)
    {
        Index strongest = 0;
        if (!(amplitudes.tail(factor.cols() - rank).maxCoeff(&strongest) > negligible))
        {
            break;
        }
        std::swap(amplitudes[rank], amplitudes[rank + strongest]);
        factor.col(rank).swap(factor.col(rank + strongest));
        amplitudes[rank] = std::sqrt(amplitudes[rank]);
        directions.col(rank) = factor.col(rank) * (1 / amplitudes[rank]);
    }
    amplitudes.conservativeResize(rank);
    CompleteBasis(directions, rank);
}

Matrix
Join(const MatrixView& left, const MatrixView& right)
{
    Matrix both(left.rows(), left.cols() + right.cols());
    both.leftCols(left.cols()) = left;
    both.rightCols(right.cols()) = right;
    return both;
}

} // namespace ns3::wiretap::internal
