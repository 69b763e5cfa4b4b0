// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-solve.h"

#include "ns3/wiretap-solution.h"
#include "ns3/wiretap-solver.h"

#include <algorithm>

namespace ns3::wiretap::solve
{

Cases::Cases(const Options& options)
    : m_options(options)
{
    ChannelFiles files(options.axes);
    const std::vector<std::string> names = options.ListFiles();
    for (size_t k = 0; k < names.size() - options.legs.size(); ++k)
    {
        const auto owner = k == 0                     ? ChannelFiles::BOB
                           : k <= options.eves.size() ? ChannelFiles::EVE
                                                      : ChannelFiles::OTHER;
        m_inputs.push_back({names[k], files.Read(names[k], owner), owner});
    }
    for (size_t k = 0; k < options.legs.size(); ++k)
    {
        const auto owner = k < 2 ? ChannelFiles::OTHER : ChannelFiles::EVE;
        const auto end = k == 0 ? io::SurfaceEnd::ROWS : io::SurfaceEnd::COLUMNS;
        m_inputs.push_back(
            {options.legs[k], files.Read(options.legs[k], owner, end), owner, k > 0});
    }
    m_subbands = files.FindSubbands(options.subbands);
    m_count = Count();
    for (size_t index = 0; index < m_count; ++index)
    {
        try
        {
            const SurfaceProblem problem = Get(index);
            if (!options.legs.empty())
            {
                problem.Validate();
            }
            CheckFeasible(problem.direct);
        }
        catch (const std::invalid_argument& error)
        {
            throw std::runtime_error("case " + std::to_string(index) + ": " + error.what());
        }
    }
    files.Report("wiretap-solve", m_subbands);
}

std::string
Cases::OfferAxes(const Input& first, const Input& second)
{
    const Input& other = first.owner == ChannelFiles::OTHER ? first : second;
    return other.owner == ChannelFiles::OTHER
               ? ", or save " + other.name + " with the axes of Bob's file, by which it is read"
               : ", or name their axes with --bobAxes and --eveAxes";
}

size_t
Cases::Count() const
{
    const Input& longest =
        *std::max_element(m_inputs.begin(), m_inputs.end(), [](const Input& a, const Input& b) {
            return a.matrices.count < b.matrices.count;
        });
    const auto holds = [](const Input& input) {
        return input.name + " holds " + std::to_string(input.matrices.count) + " matrices";
    };
    if (longest.matrices.count % m_subbands != 0)
    {
        throw std::runtime_error(holds(longest) +
                                 ", which --subbands=" + std::to_string(m_subbands) +
                                 " does not divide; give a matrix for each subband of each case");
    }
    for (const Input& input : m_inputs)
    {
        const MatrixStack& stack = input.matrices;
        if (stack.count != 1 && stack.count != m_subbands && stack.count != longest.matrices.count)
        {
            throw std::runtime_error(holds(input) + " and " + holds(longest) +
                                     "; give equally many, or one case to use for all" +
                                     OfferAxes(input, longest));
        }
        if (!input.isFromSurface && stack.columns != m_inputs[0].matrices.columns)
        {
            throw std::runtime_error(input.name + " has " + std::to_string(stack.columns) +
                                     " tx antennas and " + m_inputs[0].name + " has " +
                                     std::to_string(m_inputs[0].matrices.columns) +
                                     "; give both the same number" + OfferAxes(input, m_inputs[0]));
        }
        const auto isComplex = [](std::complex<double> value) { return value.imag() != 0; };
        if (m_options.isReal && std::any_of(stack.values.begin(), stack.values.end(), isComplex))
        {
            throw std::runtime_error(input.name + " has complex entries, which real signalling "
                                                  "cannot use; give --signalling=complex");
        }
    }
    return longest.matrices.count / m_subbands;
}

SurfaceProblem
Cases::Get(size_t index) const
{
    auto input = m_inputs.begin();
    const auto next = [&] {
        const MatrixStack& stack = (input++)->matrices;
        SubbandMatrices channel;
        for (size_t subband = 0; subband < m_subbands; ++subband)
        {
            channel.push_back(stack.Get((index * m_subbands + subband) % stack.count));
        }
        return channel;
    };
    Problem problem{next(), {}, m_options.power, m_options.antennaPowers};
    problem.realSignalling = m_options.isReal;
    for (size_t eve = 0; eve < m_options.eves.size(); ++eve)
    {
        problem.eves.push_back(next());
    }

    for (const double limit : m_options.protectLimits)
    {
        problem.protectedReceivers.push_back({next(), limit});
    }
    for (const double harvest : m_options.harvests)
    {
        problem.harvesters.push_back({next(), harvest});
    }
    SurfaceProblem surface{std::move(problem), {}, {}, {}, m_options.phaseBits};
    if (!m_options.legs.empty())
    {
        surface.incident = next();
        surface.bob = next();
        surface.eves.resize(m_options.eves.size());
        std::generate(surface.eves.begin(), surface.eves.end(), next);
    }
    if (m_options.colluding)
    {
        if (!m_options.legs.empty())
        {
            surface.Validate(); // Only legs that fit their eavesdroppers can be pooled
            surface.eves = internal::Pool({surface.bob, surface.eves}).eves;
        }
        surface.direct.eves = internal::Pool(surface.direct).eves;
    }
    return surface;
}

} // namespace ns3::wiretap::solve
