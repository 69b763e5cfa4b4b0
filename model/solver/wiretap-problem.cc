// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-problem.h"

#include "wiretap-refusal.h"

#include <ostream>

namespace ns3::wiretap
{

using namespace internal;

Beams
Beams::FromCovariance(const Eigen::MatrixXcd& covariance)
{
    if (covariance.rows() != covariance.cols() || covariance.size() == 0)
    {
        Refuse("the covariance is ",
               SizeOf(covariance),
               "; give a row and a column per transmit antenna");
    }
    if (!covariance.allFinite())
    {
        Refuse("the covariance holds a NaN or an infinity; give finite entries");
    }
    const double largest = covariance.cwiseAbs().maxCoeff();
    if ((covariance - covariance.adjoint()).cwiseAbs().maxCoeff() > SLACK * largest)
    {
        Refuse("the covariance is not Hermitian; give one that equals its conjugate transpose");
    }
    const Spectrum spectrum = Decompose(covariance);
    if (spectrum.values.minCoeff() < -SLACK * largest)
    {
        Refuse("the covariance has the eigenvalue ",
               Show(spectrum.values.minCoeff()),
               "; give one that is positive semi-definite");
    }
    const Index rank = (spectrum.values.array() > 16 * EPSILON * spectrum.values[0]).count();
    return {spectrum.vectors.leftCols(rank), spectrum.values.head(rank)};
}

Eigen::MatrixXcd
Beams::GetCovariance() const
{
    const Matrix covariance = OuterProduct(directions * powers.cwiseSqrt().asDiagonal());
    return 0.5 * (covariance + covariance.adjoint());
}

std::ostream&
operator<<(std::ostream& os, StopReason reason)
{
    switch (reason)
    {
    case StopReason::CLOSED_FORM:
        return os << "ClosedForm";
    case StopReason::PROVED:
        return os << "Proved";
    case StopReason::CONVERGED:
        return os << "Converged";
    case StopReason::ITERATION_LIMIT:
        return os << "IterationLimit";
    }
    return os;
}

double
Solution::GetSecrecyRate() const
{
    return std::max(bobRate - eveRate, 0.0);
}

uint32_t
Solution::GetRank() const
{
    Index rank = 0;
    for (const Beams& beams : signal)
    {
        rank = std::max(rank, beams.powers.size());
    }
    return static_cast<uint32_t>(rank);
}

} // namespace ns3::wiretap
