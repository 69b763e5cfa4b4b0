// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-region.h"
#include "wiretap-relaxation.h"
#include "wiretap-root.h"
#include "wiretap-solution.h"
#include "wiretap-tight-bounds.h"

#include <algorithm>
#include <map>

/**
 * @file
 * The search over the leak t, in terms of x = ln(1 + t).
 *
 * The multipliers of the concave problem at one t merge the limits into one, with a budget
 * b(t) that is linear in t. Water-filling with that budget is a curve above C(t) for every t, which
 * touches it there. Less x, such a curve falls and then rises, so its largest value over an
 * interval is at an end. The interval with the highest bound is split until that is low enough.
 */

namespace ns3::wiretap::internal
{
namespace
{

/// The most leaks to solve for. Near the peak each quarters the gap, so about 20 are needed.
constexpr int MOST_KNOTS = 80;

/// A concave problem takes about 10 steps. Multipliers that are not settled still give a curve.
constexpr uint32_t KNOT_STEPS = 60;

/// The lift of each relaxation, and the gain that ends each climb, as shares of the tolerance.
constexpr double FINENESS = 1e-3;

/// A new knot keeps this share of its interval from either end, so that the intervals shrink.
constexpr double MARGIN = 0.05;

/// Below the lowest knot, the next has this share of its x.
constexpr double DESCENT = 0.25;

/// A start that brings each harvester this share of her power is better than the refuge.
constexpr double NEARLY_MET = 0.99;

/// The answer at one leak, and its curve.
struct Knot
{
    Summit summit;              ///< Bob's capacity, and its factors
    std::vector<double> floors; ///< Of the water-filling, sorted
    double budget{UNBOUNDED};   ///< b at this knot's leak; UNBOUNDED if there is no curve
    double slope{0};            ///< Of b(t)
    double leak{0};             ///< t

    /// @return the bound on the rate of every covariance whose largest leak is eˣ − 1
    double At(double x) const
    {
        const double power = budget + slope * (std::expm1(x) - leak) + 8 * EPSILON * slope * leak;
        if (!(power > 0 && power < UNBOUNDED) || floors.empty())
        {
            return power < UNBOUNDED ? -x : UNBOUNDED;
        }
        double depth = power; // Of the water over the lowest floor
        size_t streams = 1;
        for (double sum = power; streams < floors.size() && floors[streams] - floors[0] < depth;)
        {
            sum += floors[streams] - floors[0];
            depth = sum / static_cast<double>(++streams);
        }
        double nats = 1e-12 * std::sqrt(power / floors[0]); // As in RoundingAllowance()
        for (size_t i = 0; i < streams; ++i)
        {
            nats += std::log1p((depth - (floors[i] - floors[0])) / floors[i]);
        }
        return nats - x;
    }
};

/// @return Bob's terrain, in which each eavesdropper is a further ceiling with this leak
Terrain
Cap(const Terrain& terrain, double leak)
{
    std::vector<Index> blocks{-1, Terrain::NOBODY};
    for (Index term = 0; term < terrain.GetTerms(); ++term)
    {
        blocks.push_back((terrain.eves + term) % terrain.GetTerms());
    }
    Terrain capped = terrain.Rearrange(blocks, 1, terrain.floors);
    for (Matrix& stack : capped.stacks)
    {
        stack.bottomRows(terrain.firstRows[terrain.eves] - terrain.firstRows[0]) *=
            1 / std::sqrt(leak);
    }
    return capped;
}

Knot
Solve(const Terrain& terrain, double leak, Summit start, double tolerance)
{
    const Terrain capped = Cap(terrain, leak);
    capped.Fill(start.factors);
    Knot knot;
    knot.leak = leak;
    if (terrain.floors > 0)
    {
        // Where the floors cannot be met, the proof of that is a curve too, with a budget below 0.
        knot.summit = FindRefuge(capped);
        if (start.value == -UNBOUNDED ||
            capped.GetUses(start.factors).segment(1, terrain.floors).minCoeff() < NEARLY_MET)
        {
            start = {knot.summit.factors};
        }
    }
    if (terrain.floors == 0 || knot.summit.value > 1)
    {
        knot.summit = ClimbByNewton(capped,
                                    std::move(start.factors),
                                    FINENESS * tolerance,
                                    KNOT_STEPS,
                                    start.multipliers);
    }
    else
    {
        knot.summit.value = -UNBOUNDED;
    }
    if (const auto relaxed = Relax(capped, knot.summit.multipliers, FINENESS * tolerance))
    {
        knot.budget = relaxed->budget;
        knot.slope = relaxed->weights.tail(terrain.eves).sum() / leak;
        Matrix directions;
        Vector amplitudes;
        for (const Matrix& bob : relaxed->problem.bob)
        {
            Diagonalize(bob.adjoint(), directions, amplitudes);
            for (const double amplitude : amplitudes)
            {
                knot.floors.push_back(1 / (amplitude * amplitude));
            }
        }
        std::sort(knot.floors.begin(), knot.floors.end());
    }
    return knot;
}

/// The highest point of the lower of the curves.
struct Crest
{
    double bound{-UNBOUNDED};  ///< Its height
    double next{0};            ///< The x at which to solve next
    const Knot* near{nullptr}; ///< Where to start that from
};

/// @return the crest from x = 0 to `end`
Crest
FindCrest(const std::map<double, Knot>& knots, double end)
{
    const auto& [lowest, first] = *knots.begin();
    const auto& [highest, last] = *knots.rbegin();
    Crest crest{first.At(0), DESCENT * lowest, &first};
    const auto consider = [&crest](double bound, double next, const Knot& near) {
        crest = bound > crest.bound ? Crest{bound, next, &near} : crest;
    };
    consider(first.At(lowest), DESCENT * lowest, first);
    consider(std::max(last.At(highest), last.At(end)), (highest + end) / 2, last);
    for (auto right = std::next(knots.begin()); right != knots.end(); ++right)
    {
        const double low = std::prev(right)->first;
        const double high = right->first;
        const Knot& a = std::prev(right)->second;
        const Knot& b = right->second;
        const double margin = MARGIN * (high - low);
        const double x =
            a.budget == UNBOUNDED ? low
            : b.budget == UNBOUNDED
                ? high
                : FindRoot([&](double y) { return a.At(y) - b.At(y); }, low, high, 1e-9 * margin);
        const double left = x > low ? std::max(a.At(low), a.At(x)) : -UNBOUNDED;
        const double rest = x < high ? std::max(b.At(x), b.At(high)) : -UNBOUNDED;
        consider(std::max(left, rest), std::clamp(x, low + margin, high - margin), b);
    }
    return crest;
}

} // namespace

TraceBound
BoundByTrace(const Terrain& terrain,
             const Factors& start,
             double rate,
             double known,
             double tolerance)
{
    // Each ceiling lets through at most 1, so ‖GT‖² × their number is more than any leak.
    const Vector weights = terrain.MarkCeilings();
    Factors whiteners;
    Summit first;
    for (size_t index = 0; index < start.size(); ++index)
    {
        const Matrix& whitener = whiteners.emplace_back(terrain.Whiten(index, weights));
        const Matrix bob = Product(terrain.GetBlock(terrain.stacks[index], -1), whitener);
        first.factors.push_back(rate > 0 ? start[index] : Product(whitener, bob.adjoint()));
    }
    const double end =
        std::log1p(weights.sum() * terrain.GetUses(whiteners).head(terrain.eves).maxCoeff());
    TraceBound result;
    if (CountUnknowns(first.factors) > MOST_UNKNOWNS)
    {
        return result;
    }

    std::map<double, Knot> knots;
    const double leak = rate > 0 ? terrain.GetUses(start).head(terrain.eves).maxCoeff() : 1;
    Crest crest{UNBOUNDED, std::max(std::log1p(leak), tolerance), nullptr};
    double highest = -UNBOUNDED; // Of C(t) − x at the knots
    for (int count = 0; count < MOST_KNOTS && knots.count(crest.next) == 0; ++count)
    {
        const double x = crest.next;
        Knot knot =
            Solve(terrain, std::expm1(x), crest.near ? crest.near->summit : first, tolerance);
        result.peak.steps += knot.summit.steps;
        result.peak.evaluations += knot.summit.evaluations;
        if (const double value = std::min(knot.summit.value - x, knot.At(x)); value > highest)
        {
            highest = value;
            result.peak.factors = knot.summit.factors;
        }
        knots.emplace(x, std::move(knot));
        crest = FindCrest(knots, end);
        result.bound = std::min(result.bound, crest.bound);
        if (result.bound <= std::max({highest, rate, 0.0}) + tolerance || highest >= known)
        {
            break;
        }
    }
    return result;
}

} // namespace ns3::wiretap::internal
