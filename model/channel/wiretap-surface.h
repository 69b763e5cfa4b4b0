// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SURFACE_H
#define WIRETAP_SURFACE_H

#include "wiretap-radio.h"

#include <Eigen/Core>

namespace ns3::wiretap
{

/**
 * A reflecting surface, aggregated to a node of its own. WiretapHelper installs it.
 *
 * Its elements are half a wavelength apart, row after row, and centred on the node. They are its
 * antennas, so that the channel gives a matrix for the leg from any radio to it.
 */
class Surface : public Radio
{
  public:
    static constexpr uint32_t MAX_SIDE = 256; ///< The most rows, and the most columns

    /// @return the TypeId
    static TypeId GetTypeId();

    /// @return the PhaseBits attribute
    uint32_t GetPhaseBits() const;

    /// @return the unit vector that points to its front
    Vector GetNormal() const;

    /**
     * Sets the phases, each to the nearest that PhaseBits allows. The surface switches only at
     * channel updates, and then to its controller's choice if it has one.
     * @param phases exp(jθ) for each element; only the angles count
     */
    void SetPhases(const Eigen::VectorXcd& phases);

    /// @return exp(jθ) for each element, as last set or chosen; at first θ is 0
    const Eigen::VectorXcd& GetPhases() const;

    /// Does nothing, since a surface does not listen.
    void StartRx(Ptr<SpectrumSignalParameters> signal) override;

  protected:
    void NotifyConstructionCompleted() override;

  private:
    uint32_t m_rows{0};        ///< The Rows attribute
    uint32_t m_columns{0};     ///< The Columns attribute
    double m_bearingDeg{0};    ///< The BearingDeg attribute
    double m_downtiltDeg{0};   ///< The DowntiltDeg attribute
    uint32_t m_phaseBits{0};   ///< The PhaseBits attribute
    Eigen::VectorXcd m_phases; ///< See GetPhases()
};

} // namespace ns3::wiretap

#endif // WIRETAP_SURFACE_H
