// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-phase-grid.h"

#include "wiretap-surface-ascent.h"

#include <algorithm>
#include <numeric>

namespace ns3::wiretap::internal
{
namespace
{

/// The share of the remaining elements in a batch: with up to 2 bits, with more, and with care.
constexpr double COARSE_BATCH = 0.45;
constexpr double FINE_BATCH = 0.65;
constexpr double CAREFUL_BATCH = 0.15;

/// The steps after each batch of rounding. The first two restore most of a null.
constexpr uint32_t BATCH_STEPS = 3;

/// Those steps end at this gain in nats, which is far less than rounding costs.
constexpr double BATCH_GAIN = 1e-3;

/// The most passes over all elements. Later ones turn hardly any.
constexpr int MOST_SWEEPS = 8;

/// A turn must gain this share of the rate, so that rounding cannot make it seem to.
constexpr double LEAST_GAIN = 1e-10;

} // namespace

PhaseGrid::PhaseGrid(uint32_t bits)
    : m_points(Index{1} << bits)
{
    // The phases on the axes are exact.
    const auto tidy = [](double part) { return std::abs(part) < 4 * EPSILON ? 0 : part; };
    for (Index k = 0; k < GetSize(); ++k)
    {
        const double angle = 2 * M_PI * static_cast<double>(k) / static_cast<double>(GetSize());
        m_points[k] = {tidy(std::cos(angle)), tidy(std::sin(angle))};
    }
}

Index
PhaseGrid::Find(Complex phase) const
{
    Index nearest = 0;
    (phase.real() * m_points.real() + phase.imag() * m_points.imag()).maxCoeff(&nearest);
    return nearest;
}

std::vector<Index>
PhaseGrid::GetTurns() const
{
    std::vector<Index> turns{1, GetSize() - 1, 2};
    turns.resize(GetSize() <= 4 ? GetSize() - 1 : 2);
    return turns;
}

uint32_t
PhaseGrid::Round(Cascade& cascade, Setting& setting, bool isCareful) const
{
    const double quick = GetSize() <= 4 ? COARSE_BATCH : FINE_BATCH;
    const double share = isCareful ? CAREFUL_BATCH : quick;
    Eigen::VectorXcd& phases = setting.phases;
    Vector freedom = Vector::Ones(phases.size());
    Vector distances(phases.size());
    std::vector<Index> free(phases.size());
    std::iota(free.begin(), free.end(), 0);
    uint32_t steps = 0;
    while (!free.empty())
    {
        for (const Index n : free)
        {
            distances[n] = Square(phases[n] - GetPoint(Find(phases[n])));
        }
        std::stable_sort(free.begin(), free.end(), [&](Index a, Index b) {
            return distances[a] > distances[b];
        });
        const auto rest = static_cast<size_t>((1 - share) * static_cast<double>(free.size()));
        for (; free.size() > rest; free.pop_back())
        {
            phases[free.back()] = GetPoint(Find(phases[free.back()]));
            freedom[free.back()] = 0;
        }
        steps += ClimbSurface(cascade, setting, freedom, BATCH_GAIN, BATCH_STEPS).steps;
    }
    return steps;
}

void
PhaseGrid::Flip(Cascade& cascade, Setting& setting) const
{
    const std::vector<Index> turns = GetTurns();
    std::vector<Matrix> trial = setting.heard;
    Vector goals(cascade.GetGoals());
    double rate = cascade.GetRate(setting);
    bool hasTurned = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && hasTurned; ++sweep)
    {
        hasTurned = false;
        for (Index n = 0; n < setting.phases.size(); ++n)
        {
            for (const Index turn : turns)
            {
                // What is heard changes by (exp(j turn) − 1) × column n of Hr × row n of Θ Ht F.
                for (size_t index = 0; index < trial.size(); ++index)
                {
                    const Matrix& reflected = cascade.GetLegs()[index].reflected;
                    for (Index j = 0; j < trial[index].cols(); ++j)
                    {
                        const Complex change =
                            Times(m_points[turn] - 1.0, setting.lit[index](n, j));
                        for (Index i = 0; i < reflected.cols(); ++i)
                        {
                            trial[index](i, j) = setting.heard[index](i, j) +
                                                 Times(std::conj(reflected(n, i)), change);
                        }
                    }
                }
                cascade.RateGoals(trial, goals);
                if (goals.minCoeff() > rate + LEAST_GAIN * std::abs(rate))
                {
                    rate = goals.minCoeff();
                    std::swap(trial, setting.heard);
                    setting.phases[n] = GetPoint(Find(setting.phases[n]) + turn);
                    for (Matrix& lit : setting.lit)
                    {
                        lit.row(n) *= m_points[turn];
                    }
                    hasTurned = true;
                }
            }
        }
    }
    cascade.Evaluate(setting);
}

std::vector<PhaseGrid::Move>
PhaseGrid::Suggest(const Cascade& cascade, const Setting& setting) const
{
    Slopes slopes;
    cascade.Differentiate(setting, slopes);
    Index worst = 0;
    setting.values.head(cascade.GetGoals()).minCoeff(&worst);
    std::vector<Move> moves;
    for (Index n = 0; n < setting.phases.size(); ++n)
    {
        // A turn by φ gains Re c (exp(jφ) − 1), for the pull c.
        const Complex pull = slopes.pulls(n, 0) - slopes.pulls(n, worst + 1);
        if (const Index turn = Find(std::conj(pull)); turn > 0)
        {
            moves.push_back({n,
                             GetPoint(Find(setting.phases[n]) + turn),
                             Times(pull, m_points[turn] - 1.0).real()});
        }
    }
    std::stable_sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) {
        return a.gain > b.gain;
    });
    return moves;
}

} // namespace ns3::wiretap::internal
