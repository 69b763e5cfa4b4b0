// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_REFLECTOR_H
#define WIRETAP_REFLECTOR_H

#include "wiretap-surface.h"

#include "ns3/wiretap-matrices.h"

#include <deque>
#include <functional>
#include <map>

namespace ns3::wiretap::internal
{

/// What the elements of a surface catch of one radio, beyond what isotropic antennas at its centre
/// would.
struct Light
{
    Eigen::VectorXd amplitudes; ///< One for each element; all are 0 behind the surface
    double meanGain{0};         ///< The mean of their squares

    /// @return the leg from that radio to the surface, or if not isIncident the one back, with it
    SubbandMatrices Apply(SubbandMatrices leg, bool isIncident) const;
};

/// A surface on a channel: how it is lit, who sets it, and how it was set.
class Reflector
{
  public:
    /// @param surface is attached already
    /// @param wavelengthM of the carrier
    Reflector(Ptr<Surface> surface, double wavelengthM);

    /// @return the surface
    Surface& GetSurface() const;

    /// Gives it to a radio, whose function asks a controller once in each update that needs it.
    void Give(const Radio& owner, Ptr<const Object> controller, std::function<void()> control);

    /// @return that controller, or null
    Ptr<const Object> GetController() const;

    /// @return that radio, or null
    const Radio* GetOwner() const;

    /// Fixes the setting of the present update. While the owner chooses, the last one holds.
    void Settle(int64_t update);

    /// @return the setting of an update. From now on, so many earlier ones are kept.
    const Eigen::VectorXcd& GetPhases(int64_t update, int64_t depth = 0);

    /// @return the light from a radio that stands at this offset from the surface's centre
    Light Illuminate(const Vector& offset) const;

    /// @return the light from a radio, which is held for the update that began at this time
    const Light& HoldLight(const Radio& radio, Time start);

    /// Adds outgoing × diag(phases) × incident to a sum, in each subband.
    static void Add(SubbandMatrices& sum,
                    const SubbandMatrices& outgoing,
                    const Eigen::VectorXcd& phases,
                    const SubbandMatrices& incident);

  private:
    /// The light from one radio.
    struct HeldLight
    {
        Time start{Time::Max()}; ///< Of the update for which it holds
        Vector offset;           ///< Where the radio was then
        Light light;             ///< From there
    };

    Ptr<Surface> m_surface;                     ///< See GetSurface()
    double m_wavelengthM;                       ///< Of the carrier
    const Radio* m_owner{nullptr};              ///< See Give()
    Ptr<const Object> m_controller;             ///< Likewise
    std::function<void()> m_control;            ///< Likewise
    std::map<const Radio*, HeldLight> m_lights; ///< See HoldLight()
    int64_t m_settled{-1};                      ///< The last update that was settled
    int64_t m_depth{0};                         ///< See GetPhases()

    /// The last changes of its setting, each with its update.
    std::deque<std::pair<int64_t, Eigen::VectorXcd>> m_settings;
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_REFLECTOR_H
