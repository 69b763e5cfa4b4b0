// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SUBSPACE_H
#define WIRETAP_SUBSPACE_H

#include "wiretap-problem.h"

namespace ns3::wiretap
{

/// @return the directions that a channel hears, as orthonormal columns, strongest first
Eigen::MatrixXcd FindModes(const Eigen::MatrixXcd& channel);

/// @return beams that spread a power evenly over all directions orthogonal to these orthonormal
/// ones
Beams SpreadOutside(const Eigen::MatrixXcd& directions, double power);

/// @return the same for the directions that a channel does not hear, with an even share of the
/// power in each subband
std::vector<Beams> SpreadUnheard(const SubbandMatrices& channel, double power);

} // namespace ns3::wiretap

#endif // WIRETAP_SUBSPACE_H
