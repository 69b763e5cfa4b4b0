// SPDX-License-Identifier: GPL-2.0-or-later

// Measures the speed of the module, and how well its answers are proved.

#include "wiretap-benchmark.h"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <sys/resource.h>

namespace ns3::wiretap::benchmark
{

double
GetThreadSeconds()
{
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

double
GetPeakMegabytes()
{
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    const double unit = 1;
#else
    const double unit = 1024;
#endif
    return static_cast<double>(usage.ru_maxrss) * unit / 1e6;
}

size_t
Scale(double repetitions, double effort)
{
    return static_cast<size_t>(std::max(std::round(repetitions * effort), 1.0));
}

} // namespace ns3::wiretap::benchmark

int
main(int argc, char* argv[])
{
    using namespace ns3::wiretap;

    std::string part = "All";
    double effort = 1;
    Program program("wiretap-benchmark", "Measures speed, and how well answers are proved.");
    program.Add("part",
                "What to measure",
                part,
                {"All", "Solver", "Proof", "Several", "Limits", "Surface", "Network", "Scale"});
    program.Add("effort", "A factor on the number of repetitions", effort, {0.001, 100});
    program.Parse(argc, argv);

    if (part == "All" || part == "Solver")
    {
        benchmark::MeasureSolvers(program, effort);
    }
    if (part == "All" || part == "Proof")
    {
        benchmark::MeasureProofs(program, effort);
    }
    if (part == "All" || part == "Several")
    {
        benchmark::MeasureSummits(program, effort);
    }
    if (part == "All" || part == "Limits")
    {
        benchmark::MeasureLimits(program, effort);
    }
    if (part == "All" || part == "Surface")
    {
        benchmark::MeasureSurfaces(program, effort);
    }
    if (part == "All" || part == "Network")
    {
        benchmark::MeasureNetworks(effort);
    }
    if (part == "All" || part == "Network" || part == "Scale")
    {
        benchmark::MeasureScale(program, effort);
    }
    return program.Finish();
}
