// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RAYLEIGH_FADING_MODEL_H
#define WIRETAP_RAYLEIGH_FADING_MODEL_H

#include "wiretap-fading-model.h"

#include <map>

namespace ns3::wiretap
{

class KeyedRandom;

/**
 * Rayleigh fading with unit mean power: independent at each update, or correlated in time by a
 * Doppler frequency or the nodes' motion; across subbands by a delay spread; and across antennas by
 * the Kronecker model.
 */
class RayleighFadingModel : public FadingModel
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId();

    /**
     * Replaces the AntennaCorrelation attribute for one node.
     * @param node the node
     * @param correlation E[h hᴴ] for the gains h of its antennas to any one far antenna: Hermitian
     *        and positive semi-definite, with a unit diagonal
     */
    void SetAntennaCorrelation(Ptr<Node> node, const Eigen::MatrixXcd& correlation);

    SubbandMatrices GetMatrices(const FadingQuery& query) override;
    FadingTraits GetTraits(uint32_t subbands) const override;

  protected:
    /// @return whether the antennas were given a correlation
    bool HasAntennaCorrelation() const;

    /// @return the phase by which DopplerHz has turned the fastest wave at a time; 0 without it
    double GetDopplerPhase(Time time) const;

  private:
    /// @return one of several equally strong taps, with unit power
    virtual Eigen::MatrixXcd DrawTap(const FadingQuery& query,
                                     int tap,
                                     int taps,
                                     KeyedRandom& random) const;

    /// @return whether each update has a new draw
    bool IsIndependent() const;

    /// @return one of several equally strong taps at the query's time, as a sum of plane waves
    Eigen::MatrixXcd SumWaves(const FadingQuery& query,
                              int tap,
                              int taps,
                              KeyedRandom& random) const;

    /// Gives the rows of a matrix the correlation of a radio's antennas.
    void CorrelateRows(const Radio& radio, Eigen::MatrixXcd& matrix) const;

    double m_dopplerHz{0};                                     ///< The DopplerHz attribute
    bool m_followMotion{false};                                ///< The FollowMotion attribute
    Time m_delaySpread;                                        ///< The DelaySpread attribute
    double m_antennaCorrelation{0};                            ///< The AntennaCorrelation attribute
    std::map<uint32_t, Eigen::MatrixXcd> m_correlationFactors; ///< Cholesky factors, by node
};

} // namespace ns3::wiretap

#endif // WIRETAP_RAYLEIGH_FADING_MODEL_H
