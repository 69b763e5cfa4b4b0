// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-batch.h"

#include "wiretap-batch-cases.h"
#include "wiretap-batch-methods.h"
#include "wiretap-batch-threads.h"

#include "ns3/wiretap-refusal.h"
#include "ns3/wiretap-solver.h"

#include <algorithm>
#include <atomic>
#include <memory>
#include <numeric>
#include <unistd.h>

namespace ns3::wiretap::batch
{

using namespace internal;

namespace
{

constexpr uint32_t MOST_THREADS = 1024; ///< More is a mistake
constexpr double NOTABLE_LOSS = 1e-5;   ///< The bits by which a covariance may miss its rate

/// @return the number of entries, in a type that cannot overflow
double
CountEntries(const Shape& shape)
{
    return std::accumulate(shape.begin(), shape.end(), 1.0, std::multiplies<>());
}

/// @return about the most bits that a rate moves when each Q is rounded to a dense matrix
double
BoundRoundingLoss(const Problem& problem, const Solution& solution)
{
    // Rounding puts up to ε times the strongest power into every direction, Eve's nulls included.
    double snr = 0;
    for (const SubbandMatrices& eve : problem.eves)
    {
        double sum = 0;
        for (size_t k = 0; k < eve.size(); ++k)
        {
            const Vector& powers = solution.signal[k].powers;
            sum += powers.size() > 0 ? powers.maxCoeff() * eve[k].squaredNorm() : 0;
        }
        snr = std::max(snr, sum);
    }
    return EPSILON * snr / NATS_PER_BIT;
}

/// A call: its cases, its method, and the results so far.
class Job
{
  public:
    /// Takes the arguments, and makes room for the results.
    Job(Language language, Arguments& arguments);

    /// @return the number of cases
    size_t GetCount() const
    {
        return static_cast<size_t>(CountEntries(m_cases.GetAxes().GetCases()));
    }

    /// Checks a case, or solves it and stores its results. The problem is only memory to reuse.
    void Run(size_t index, bool onlyCheck, SurfaceProblem& problem);

    /// @return the results and the warnings, once all cases have run
    Answer Finish();

  private:
    /// Writes one case's entries of a result.
    using Writer = std::function<void(const SurfaceSolution&, double*)>;

    /// Declares a result that has these axes for each case.
    void Add(const char* name, Output::Kind kind, Shape shape, Writer writer);

    /// Declares a result that is one number for each case.
    template <typename Get>
    void AddNumber(const char* name, Output::Kind kind, Get get)
    {
        Add(name, kind, {}, [=](const SurfaceSolution& solution, double* out) {
            *out = get(solution.beams);
        });
    }

    /// Declares a result that has, for each subband, the F = V √powers of some beams, or else FFᴴ.
    void AddMatrices(const char* name, std::vector<Beams> Solution::*part, bool isFactor);

    /// Allocates the results, unless they cannot fit.
    void Allocate();

    Cases m_cases;                       ///< The problems
    Method m_method;                     ///< What solves them
    std::vector<Output> m_outputs;       ///< The results
    std::vector<Writer> m_writers;       ///< One for each result
    std::vector<size_t> m_strides;       ///< For each result, the numbers in one case
    std::atomic<size_t> m_unfinished{0}; ///< Cases that stopped at the iteration limit
    std::atomic<size_t> m_blurred{0};    ///< Cases whose covariance may miss their rate
};

Job::Job(Language language, Arguments& arguments)
    : m_cases(language, arguments),
      m_method(arguments, m_cases.IsReal(), m_cases.GetElements() > 0)
{
    arguments.Finish(m_method.GetName());

    using Kind = Output::Kind;
    const double factor = m_cases.IsReal() ? 0.5 : 1;
    AddNumber("secrecy_rate", Kind::REAL, [=](auto& s) { return factor * s.GetSecrecyRate(); });
    AddNumber("upper_bound", Kind::REAL, [=](auto& s) { return factor * s.upperBound; });
    AddNumber("bob_rate", Kind::REAL, [=](auto& s) { return factor * s.bobRate; });
    AddNumber("eve_rate", Kind::REAL, [=](auto& s) { return factor * s.eveRate; });
    AddMatrices("covariance", &Solution::signal, false);
    AddMatrices("beams", &Solution::signal, true);
    if (m_method.MakesNoise())
    {
        AddMatrices("noise_covariance", &Solution::noise, false);
    }
    if (m_cases.GetElements() > 0)
    {
        Add("phases", Kind::COMPLEX, {m_cases.GetElements()}, [](const auto& s, double* out) {
            std::copy(s.phases.begin(), s.phases.end(), reinterpret_cast<Complex*>(out));
        });
    }
    AddNumber("rank", Kind::COUNT, [](auto& s) { return s.GetRank(); });
    AddNumber("iterations", Kind::COUNT, [](auto& s) { return s.iterations; });
    AddNumber("converged", Kind::FLAG, [](auto& s) {
        return s.stopReason != StopReason::ITERATION_LIMIT;
    });
    Allocate();
}

void
Job::Add(const char* name, Output::Kind kind, Shape shape, Writer writer)
{
    m_strides.push_back(static_cast<size_t>(CountEntries(shape)) *
                        (kind == Output::Kind::COMPLEX ? 2 : 1));
    const Shape& cases = m_cases.GetAxes().GetCases();
    shape.insert(shape.end(), cases.begin(), cases.end());
    m_outputs.push_back({name, kind, std::move(shape), {}});
    m_writers.push_back(std::move(writer));
}

void
Job::AddMatrices(const char* name, std::vector<Beams> Solution::*part, bool isFactor)
{
    const auto size = static_cast<Index>(m_cases.GetAntennas());
    const bool isPython = m_cases.GetAxes().GetLanguage() == Language::PYTHON;
    const Index down = isPython ? size : 1;
    const Index across = isPython ? 1 : size;
    const auto write = [=](const SurfaceSolution& solution, double* numbers) {
        auto* out = reinterpret_cast<Complex*>(numbers); // All zeros
        for (const auto& [directions, powers] : solution.beams.*part)
        {
            for (Index stream = 0; stream < powers.size(); ++stream)
            {
                const double amplitude = std::sqrt(powers[stream]);
                for (Index i = 0; i < size; ++i)
                {
                    const Complex entry = amplitude * directions(i, stream);
                    if (isFactor)
                    {
                        out[i * down + stream * across] = entry;
                        continue;
                    }
                    for (Index j = 0; j < i; ++j)
                    {
                        Complex& lower = out[i * down + j * across];
                        lower += entry * std::conj(amplitude * directions(j, stream));
                        out[j * down + i * across] = std::conj(lower);
                    }
                    out[i * (down + across)] += std::norm(entry);
                }
            }
            out += size * size;
        }
    };
    Add(name, Output::Kind::COMPLEX, m_cases.GetAxes().GetMatrices(size), write);
}

void
Job::Allocate()
{
    // Axes that broadcast by mistake can ask for so much that the system would end the session.
    const Axes& axes = m_cases.GetAxes();
    const double bytes = CountEntries(axes.GetCases()) * sizeof(double) *
                         std::accumulate(m_strides.begin(), m_strides.end(), 0.0);
    if (bytes > static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE))
    {
        Refuse("the cases broadcast to ",
               ShowShape(axes.GetLanguage(), axes.GetCases()),
               ", whose results need ",
               Show(std::ceil(bytes / 1e9)),
               " GB, more than this machine has; check the axes, or solve a part at a time");
    }
    for (size_t i = 0; i < m_outputs.size(); ++i)
    {
        m_outputs[i].numbers.resize(GetCount() * m_strides[i]);
    }
}

void
Job::Run(size_t index, bool onlyCheck, SurfaceProblem& problem)
{
    try
    {
        m_cases.Load(index, problem);
        const bool hasSurface = m_cases.GetElements() > 0;
        if (onlyCheck)
        {
            if (hasSurface)
            {
                problem.Validate();
            }
            CheckFeasible(problem.direct);
            return;
        }
        const SurfaceSolution solution = m_method.Solve(problem);
        for (size_t i = 0; i < m_outputs.size(); ++i)
        {
            m_writers[i](solution, &m_outputs[i].numbers[index * m_strides[i]]);
        }
        if (solution.beams.stopReason == StopReason::ITERATION_LIMIT)
        {
            ++m_unfinished;
        }
        if ((hasSurface ? BoundRoundingLoss(problem.Apply(solution.phases), solution.beams)
                        : BoundRoundingLoss(problem.direct, solution.beams)) > NOTABLE_LOSS)
        {
            ++m_blurred;
        }
    }
    catch (const std::invalid_argument& error)
    {
        Refuse(m_cases.GetAxes().DescribeCase(index), error.what());
    }
}

Answer
Job::Finish()
{
    Answer answer{std::move(m_outputs), {}};
    if (const std::optional<std::string> doubt = m_cases.DoubtOrder())
    {
        answer.warnings.push_back(*doubt);
    }
    const auto warn = [&](size_t cases, const char* text) {
        if (cases > 0)
        {
            answer.warnings.push_back(Show(cases) + " of " + Show(GetCount()) + " cases " + text);
        }
    };
    warn(m_unfinished, "stopped at the iteration limit, so their rates may be low; see converged");
    warn(m_blurred,
         "have a covariance that may miss its rate, since at their SNR a dense matrix cannot hold "
         "its nulls; use beams in its place");
    return answer;
}

} // namespace

Answer
Solve(Language language, Values values, const std::function<void()>& poll)
{
    Arguments arguments(std::move(values));
    const size_t threads = arguments.TakeCount("threads", 1, MOST_THREADS).value_or(CountCores());
    const auto job = std::make_shared<Job>(language, arguments);

    // All cases are checked first, so that a bad one at the end does not cost the whole run.
    const size_t count = job->GetCount();
    const auto task = [job, count, problem = SurfaceProblem()](size_t number) mutable {
        job->Run(number % count, number < count, problem);
    };
    RunTasks(2 * count, std::clamp<size_t>(count, 1, threads), task, poll);
    return job->Finish();
}

} // namespace ns3::wiretap::batch
