// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_INTERFERENCE_H
#define WIRETAP_INTERFERENCE_H

#include "ns3/wiretap-problem.h"

#include <vector>

namespace ns3::wiretap
{

/// The covariance, in each subband, of what a receiver hears above thermal noise of unit power.
class Interference
{
  public:
    /// Starts from none.
    Interference(size_t subbands, Eigen::Index antennas);

    /// Adds what some beams deliver through a channel.
    void Add(const SubbandMatrices& channel, const std::vector<Beams>& beams);

    /// Adds other interference at the same antennas.
    void Add(const Interference& other);

    /// Adds independent noise, of one power per subband, to a run of antennas.
    void AddWhite(const std::vector<double>& powers, Eigen::Index first, Eigen::Index count);

    /// The same in one subband.
    void AddWhite(size_t subband, double power, Eigen::Index first, Eigen::Index count);

    /// @return whether nothing has been added
    bool IsEmpty() const;

    /// @return the mean power per antenna in a subband
    double GetMeanPower(size_t subband) const;

    /// @return the channel that gives the same mutual information in unit white noise
    SubbandMatrices Whiten(SubbandMatrices channel) const;

  private:
    /// Makes room for the covariances on first use, since most frames meet no interference.
    void Allocate();

    size_t m_subbands;             ///< How many covariances
    Eigen::Index m_antennas;       ///< Their size
    SubbandMatrices m_covariances; ///< Their upper triangles; empty while there is none
};

} // namespace ns3::wiretap

#endif // WIRETAP_INTERFERENCE_H
