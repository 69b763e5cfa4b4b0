// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_CONTROLLER_H
#define WIRETAP_SURFACE_CONTROLLER_H

#include "ns3/object.h"
#include "ns3/wiretap-surface-problem.h"

namespace ns3::wiretap
{

/// What the owner of a surface knows when she sets it for a link.
struct SurfaceInput
{
    /// Both legs and the direct channels, whitened and as she believes them. It has the
    /// eavesdroppers whose matrices she knows. If she is an eavesdropper, she stands in for Bob,
    /// and once the sender has a link, the beams that she expects stand in for its antennas, with a
    /// power of 1 each.
    SurfaceProblem problem;

    Eigen::VectorXcd phases; ///< exp(jθ) for each element, as it is set now
    uint64_t key{0};         ///< For KeyedRandom: differs for each surface and update
};

/**
 * Chooses the phases of a surface; the link's precoder then chooses the beams for them. To add a
 * controller, override Choose().
 */
class SurfaceController : public Object
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return exp(jθ) for each element. The surface rounds them to its PhaseBits.
    virtual Eigen::VectorXcd Choose(const SurfaceInput& input) = 0;
};

} // namespace ns3::wiretap

#endif // WIRETAP_SURFACE_CONTROLLER_H
