// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_RANDOM_PROBLEMS_H
#define WIRETAP_RANDOM_PROBLEMS_H

#include "wiretap-problem.h"

#include <random>

namespace ns3::wiretap::internal
{

/// The sizes of a problem.
struct Shape
{
    Eigen::Index tx;    ///< Transmit antennas
    Eigen::Index rx;    ///< Bob's antennas
    Eigen::Index eve;   ///< Each eavesdropper's antennas
    bool isReal{false}; ///< Whether the entries are real
    size_t eves{1};     ///< Eavesdroppers
    size_t subbands{1}; ///< Subbands
};

/// Draws problems for the tests and the programs that measure the solvers, and random starts.
class RandomProblems
{
  public:
    /// The same seed and run give the same problems with every standard library.
    explicit RandomProblems(uint32_t seed, uint64_t run = 1);

    /// @return a number from 0 to 1, ends excluded
    double DrawUniform();

    /// @return a whole number from 1 to most
    Eigen::Index DrawCount(Eigen::Index most);

    /// @return a matrix of independent Gaussian entries with unit variance
    Eigen::MatrixXcd DrawMatrix(Eigen::Index rows, Eigen::Index columns, bool isReal = false);

    /// @return Rayleigh channels with this power for each subband
    Problem Draw(const Shape& shape, double snrDb);

    /// @return a problem whose entries have this correlation with those of a Rayleigh problem
    Problem DrawNext(Problem previous, double correlation);

    /**
     * @return a real or complex pair with 1 to 8 antennas at each node. One half are Rayleigh. The
     * rest have a low rank, repeated antennas, parallel channels, unequal gains or a zero channel.
     */
    Problem DrawAwkward(double snrDb);

    /**
     * @return a pair with 2 to 5 transmit antennas, in which one channel or both have singular
     * values that fall by up to this condition number
     */
    Problem DrawCorrelated(double snrDb, double condition);

    /// @return 2 to 10 eavesdroppers with 2 or 3 antennas, against 3 to 8 and Bob's 2 to 4
    Problem DrawCrowd(double snrDb);

    /// Limits each antenna to between a half and one and a half of an equal share.
    void LimitAntennas(Problem& problem);

    /// Adds a protected receiver with two antennas, whose limit is up to 20 dB below the power.
    void Protect(Problem& problem);

    /// Adds a harvester with two antennas, who needs up to nearly all that the other limits allow.
    void AddHarvester(Problem& problem);

  private:
    /// @return a channel with two receive antennas, which is real if Bob's is
    SubbandMatrices DrawReceiver(const Problem& problem);

    std::mt19937_64
        m_generator; ///< Its numbers are fixed by the standard; a distribution's are not
};

} // namespace ns3::wiretap::internal

#endif // WIRETAP_RANDOM_PROBLEMS_H
