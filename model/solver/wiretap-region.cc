// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-region.h"

#include "wiretap-limits.h"
#include "wiretap-solution.h"
#include "wiretap-solver.h"

#include <numeric>

namespace ns3::wiretap::internal
{
namespace
{

/// A floor that is missed by this share is met: it is a tenth of what Evaluate() lets pass.
constexpr double FLOOR_SLACK = 1e-10;

/// Floors that are exceeded by this factor leave room enough, and the most is not sought.
constexpr double AMPLE = 1.1;

/// The most that the harvesters can get is found to this share, to decide even a close case.
constexpr double HARVEST_TOLERANCE = 1e-13;

/// That search is concave, and takes about a tenth of these steps.
constexpr uint32_t HARVEST_STEPS = 300;

/// A beam with less than this share of the budget is all that a limit of 0 has let through.
constexpr double LEAST_BEAM = 1e-19;

/// Adds each limit to a problem as an eavesdropper who hears 1 at the limit. @return how many
Index
AddAsEves(const std::vector<PowerLimit>& limits, bool areFloors, Problem& problem)
{
    Index count = 0;
    for (const PowerLimit& limit : limits)
    {
        const double power = GetResolvedPower(limit, problem.power);
        if ((areFloors ? limit.power : power) > 0)
        {
            for (Matrix& matrix : problem.eves.emplace_back(limit.channel))
            {
                matrix *= 1 / std::sqrt(power);
            }
            ++count;
        }
    }
    return count;
}

} // namespace

Summit
FindRefuge(const Terrain& terrain)
{
    std::vector<Index> blocks(terrain.GetTerms() - terrain.eves + 1);
    std::iota(blocks.begin(), blocks.end(), terrain.eves - 1);
    blocks[0] = Terrain::NOBODY;
    const Terrain harvest = terrain.Rearrange(blocks, 0, terrain.floors);

    // Each harvester starts with her best beam, stronger the harder she is to serve.
    Summit refuge;
    Factors whiteners;
    for (size_t index = 0; index < harvest.stacks.size(); ++index)
    {
        whiteners.push_back(harvest.Whiten(index, harvest.MarkCeilings()));
        refuge.factors.emplace_back(harvest.stacks[index].cols(), 0);
    }
    for (Index floor = 0; floor < harvest.floors; ++floor)
    {
        size_t best = 0;
        Spectrum strongest{Vector::Constant(1, -1), {}};
        for (size_t index = 0; index < whiteners.size(); ++index)
        {
            const Matrix rows =
                Product(harvest.GetBlock(harvest.stacks[index], floor), whiteners[index]);
            if (Spectrum modes = Decompose(AdjointProduct(rows, rows));
                modes.values[0] > strongest.values[0])
            {
                best = index;
                strongest = std::move(modes);
            }
        }
        const double amplitude = 1 / std::sqrt(strongest.values[0] + 1e-100);
        refuge.factors[best] =
            Join(refuge.factors[best],
                 amplitude * Product(whiteners[best], strongest.vectors.leftCols(1)));
    }
    const auto fill = [&] {
        harvest.Fill(refuge.factors);
        refuge.value = harvest.GetUses(refuge.factors).head(harvest.floors).minCoeff();
    };
    fill();
    Vector multipliers = Vector::Zero(terrain.GetTerms());
    if (refuge.value > 0 && refuge.value < AMPLE)
    {
        refuge =
            ClimbByNewton(harvest, refuge.factors, HARVEST_TOLERANCE * refuge.value, HARVEST_STEPS);
        multipliers.tail(harvest.GetTerms()) = refuge.multipliers;
        fill();
    }
    refuge.multipliers = std::move(multipliers);
    return refuge;
}

Region::Region(const Problem& problem)
    : m_power(problem.power)
{
    Problem all{problem.bob, problem.eves, problem.power};
    if (all.eves.empty())
    {
        all.eves.emplace_back(problem.bob.size(), Matrix(0, problem.bob[0].cols()));
    }
    const auto eves = static_cast<Index>(all.eves.size());
    const Index floors = AddAsEves(problem.harvesters, true, all);
    AddAsEves(ListCeilings(problem), false, all);
    m_subbands = Shrink(all);
    m_terrain = Terrain::FromSubbands(m_subbands);
    m_terrain.eves = eves;
    m_terrain.floors = floors;

    const Vector weights = m_terrain.MarkCeilings();
    for (size_t index = 0; index < m_subbands.size(); ++index)
    {
        const Matrix& whitener = m_whiteners.emplace_back(m_terrain.Whiten(index, weights));
        m_terrain.stacks[index] = Product(m_terrain.stacks[index], whitener);
        m_refuge.emplace_back(whitener.cols(), 0);
    }
    if (floors > 0)
    {
        Summit refuge = FindRefuge(m_terrain);
        if (!(refuge.value >= 1 - FLOOR_SLACK))
        {
            throw InfeasibleLimits(
                "the limits cannot all hold: within the others, " +
                std::string(floors > 1 ? "the harvesters" : "the harvester") + " can get at most " +
                Show(100 * refuge.value) +
                " % of the power asked for; ask for less, or raise the other limits");
        }
        m_refuge = std::move(refuge.factors);
    }
}

Factors
Region::GetQuietest() const
{
    Factors factors = m_refuge;
    if (m_terrain.floors > 0)
    {
        const Vector uses = m_terrain.GetUses(factors).segment(m_terrain.eves, m_terrain.floors);
        Scale(factors, 1 / std::sqrt(std::max(uses.minCoeff(), 1.0)));
    }
    return factors;
}

void
Region::Repair(Factors& factors) const
{
    Vector uses = m_terrain.GetUses(factors);
    const double fullest = uses.tail(uses.size() - m_terrain.GetFirstCeiling()).maxCoeff();
    if (fullest > 1)
    {
        Scale(factors, 1 / std::sqrt(fullest));
        uses /= fullest;
    }

    // Uses are linear in Q, so (1 − θ) Q + θ × the refuge keeps the ceilings.
    const Vector ample = m_terrain.floors > 0 ? m_terrain.GetUses(m_refuge) : Vector();
    double theta = 0;
    for (Index floor = m_terrain.eves; floor < m_terrain.GetFirstCeiling(); ++floor)
    {
        if (uses[floor] < 1 - FLOOR_SLACK)
        {
            theta = std::max(theta, (1 - FLOOR_SLACK - uses[floor]) / (ample[floor] - uses[floor]));
        }
    }
    for (size_t index = 0; index < factors.size() && theta > 0; ++index)
    {
        factors[index] = Join(std::sqrt(std::max(1 - theta, 0.0)) * factors[index],
                              std::sqrt(theta) * m_refuge[index]);
    }
}

std::vector<Beams>
Region::ToBeams(const Factors& factors) const
{
    std::vector<Beams> beams;
    Matrix directions;
    Vector amplitudes;
    for (size_t index = 0; index < factors.size(); ++index)
    {
        Diagonalize(Product(m_whiteners[index], factors[index]), directions, amplitudes);
        const double least = m_terrain.floors > 0 ? 0 : LEAST_BEAM;
        const Index rank = m_power > 0 ? (amplitudes.array().square() > least).count() : 0;
        beams.push_back(
            m_subbands[index].ToBeams(directions.leftCols(rank), amplitudes.head(rank)));
    }
    return beams;
}

Factors
Region::ToFactors(const std::vector<Beams>& beams) const
{
    // T⁻¹ = (RT)ᴴR, for the ceilings' rows R.
    Factors factors = internal::ToFactors(m_subbands, beams);
    const Index first = m_terrain.firstRows[m_terrain.GetFirstCeiling()];
    const Terrain plain = Terrain::FromSubbands(m_subbands);
    for (size_t index = 0; index < factors.size(); ++index)
    {
        const Index rows = plain.stacks[index].rows() - first;
        factors[index] =
            AdjointProduct(m_terrain.stacks[index].bottomRows(rows),
                           Product(plain.stacks[index].bottomRows(rows), factors[index]));
    }
    return factors;
}

} // namespace ns3::wiretap::internal

namespace ns3::wiretap
{

void
CheckFeasible(const Problem& problem)
{
    problem.Validate();
    if (!problem.harvesters.empty())
    {
        const internal::Region region(problem);
    }
}

} // namespace ns3::wiretap
