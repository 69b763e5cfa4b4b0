// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BENCHMARK_H
#define WIRETAP_BENCHMARK_H

#include "../common/wiretap-program.h"

#include "ns3/node-container.h"

namespace ns3::wiretap::benchmark
{

/// @return the processor time that this thread has used, in seconds; other load adds little to it
double GetThreadSeconds();

/// @return the present length of E, the time of one complex Hermitian 4×4 eigendecomposition
double GetUnitSeconds();

/// @return the most memory that the process has held, in MB
double GetPeakMegabytes();

/// @return a number of repetitions, scaled by --effort, and at least 1
size_t Scale(double repetitions, double effort);

/// Prints the time, evaluations and gap of each method, size and SNR.
void MeasureSolvers(Program& program, double effort);

/// Prints, for each SNR, how well the answers to random and awkward problems are proved.
void MeasureProofs(Program& program, double effort);

/// Prints how often each effort misses the best summit against several eavesdroppers, and the gaps.
void MeasureSummits(Program& program, double effort);

/// Prints, for each kind of limit, how well the answers are proved.
void MeasureLimits(Program& program, double effort);

/// Prints the time that one link takes, beside stock devices and under other assumptions.
void MeasureNetworks(double effort);

/// Puts nodes in rows of this many, this far apart.
void PlaceOnGrid(const NodeContainer& nodes, uint32_t columns, double spacingM, double offsetM = 0);

/// Prints the time and the shortfall of each search over a surface's phases.
void MeasureSurfaces(Program& program, double effort);

/// Prints the time for a frame, and the memory, against the size of a network.
void MeasureScale(Program& program, double effort);

} // namespace ns3::wiretap::benchmark

#endif // WIRETAP_BENCHMARK_H
