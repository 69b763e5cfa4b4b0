// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_MODULATION_H
#define WIRETAP_MODULATION_H

#include "wiretap-problem.h"

namespace ns3::wiretap
{

/// The symbols of each stream; the points of an alphabet are equally likely. It is not an enum
/// class, which the attributes of ns-3.37 cannot hold.
enum Modulation
{
    GAUSSIAN, ///< What reaches the capacity
    BPSK,     ///< 2 points
    QPSK,     ///< 4 points
    QAM16,    ///< 16 points in a square
    QAM64,    ///< 64 points in a square
    QAM256,   ///< 256 points in a square
};

/**
 * Streams that reach Bob without mixing, and Eve too, with the powers that are best for an
 * alphabet. Power may be left unused. It plans against several eavesdroppers as if pooled.
 * @return beams whose directions have unit length but need not be orthogonal: each is one stream
 */
Solution SolveParallelStreams(const Problem& problem, Modulation modulation);

/**
 * @return the solution that sends one stream of an alphabet on each of these beams. Bob's rate is a
 *         lower bound and Eve's an upper one; both are exact if the streams arrive orthogonal.
 */
Solution Evaluate(const Problem& problem,
                  Modulation modulation,
                  std::vector<Beams> signal,
                  std::vector<Beams> noise = {});

} // namespace ns3::wiretap

#endif // WIRETAP_MODULATION_H
