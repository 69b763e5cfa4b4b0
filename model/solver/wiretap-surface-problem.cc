// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-problem.h"

#include "wiretap-refusal.h"

namespace ns3::wiretap
{

using namespace internal;

namespace
{

/// No setting may lift an SNR above this, which is within what Problem::Validate() lets pass.
constexpr double MAX_REACH = 0.99e20;

/// Checks that a leg has a finite matrix of this size in each subband.
void
ValidateLeg(const SubbandMatrices& leg,
            const std::string& name,
            size_t subbands,
            std::pair<Index, Index> size,
            const char* layout)
{
    if (leg.size() != subbands)
    {
        Refuse(name,
               " has ",
               Show(leg.size()),
               " subbands and Bob's direct channel has ",
               Show(subbands),
               "; give both the same number");
    }
    for (const Matrix& matrix : leg)
    {
        if (std::pair(matrix.rows(), matrix.cols()) != size)
        {
            Refuse(name,
                   " is ",
                   SizeOf(matrix),
                   "; give ",
                   layout,
                   ", which is ",
                   SizeOf(Matrix(size.first, size.second)));
        }
        if (!matrix.allFinite())
        {
            Refuse(name, " holds a NaN or an infinity; give finite entries");
        }
    }
}

/// Checks the leg from the surface to a listener, given her direct channel.
void
ValidateListener(const SurfaceProblem& problem,
                 const SubbandMatrices& direct,
                 const SubbandMatrices& leg,
                 const std::string& listener)
{
    ValidateLeg(leg,
                "the channel from the surface to " + listener,
                direct.size(),
                {direct[0].rows(), problem.incident[0].rows()},
                "a row per receive antenna and a column per element");
    for (size_t index = 0; index < leg.size(); ++index)
    {
        const Vector incident = problem.incident[index].cwiseAbs2().rowwise().sum().cwiseSqrt();
        const Vector reflected = leg[index].cwiseAbs2().colwise().sum().cwiseSqrt();
        const double amplitude = direct[index].norm() + incident.dot(reflected);
        if (const double snr = problem.direct.power * amplitude * amplitude; !(snr <= MAX_REACH))
        {
            Refuse("the surface could give ",
                   listener,
                   " an SNR of ",
                   Show(std::round(10 * std::log10(snr))),
                   " dB, and above 200 dB rounding decides the rate; scale the product of its two "
                   "legs to a noise power of 1");
        }
    }
}

} // namespace

void
SurfaceProblem::Validate() const
{
    direct.Validate();
    if (direct.realSignalling)
    {
        Refuse("a surface's phases make the channels complex, which real signalling cannot use; "
               "signal in complex");
    }
    if (phaseBits > MAX_PHASE_BITS)
    {
        Refuse("the surface has ",
               Show(phaseBits),
               " phase bits; give 1 to ",
               Show(MAX_PHASE_BITS),
               ", or 0 for continuous phases");
    }
    if (incident.empty() || incident[0].rows() == 0)
    {
        Refuse("the surface has no elements; give the channel to it a row for each");
    }
    ValidateLeg(incident,
                "the channel to the surface",
                direct.bob.size(),
                {incident[0].rows(), direct.bob[0].cols()},
                "a row per element and a column per transmit antenna");
    if (eves.size() != direct.eves.size())
    {
        Refuse("there are ",
               Show(direct.eves.size()),
               " eavesdroppers and ",
               Show(eves.size()),
               " channels from the surface to them; give one for each, of zeros if she does not "
               "hear it");
    }
    ValidateListener(*this, direct.bob, bob, "Bob");
    for (size_t eve = 0; eve < eves.size(); ++eve)
    {
        ValidateListener(*this,
                         direct.eves[eve],
                         eves[eve],
                         "eavesdropper " + std::to_string(eve + 1));
    }
}

Problem
SurfaceProblem::Apply(const Eigen::VectorXcd& phases) const
{
    Validate();
    if (phases.size() != incident[0].rows())
    {
        Refuse("there are ",
               Show(phases.size()),
               " phases for ",
               Show(incident[0].rows()),
               " elements; give one for each");
    }
    if (!phases.allFinite())
    {
        Refuse("the phases hold a NaN or an infinity; give exp(j theta) for each element");
    }
    Problem problem = direct;
    for (size_t index = 0; index < incident.size(); ++index)
    {
        const Matrix turned = phases.asDiagonal() * incident[index];
        problem.bob[index] += Product(bob[index], turned);
        for (size_t eve = 0; eve < eves.size(); ++eve)
        {
            problem.eves[eve][index] += Product(eves[eve][index], turned);
        }
    }
    return problem;
}

} // namespace ns3::wiretap
