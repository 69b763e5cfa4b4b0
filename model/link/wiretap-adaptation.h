// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ADAPTATION_H
#define WIRETAP_ADAPTATION_H

#include "ns3/wiretap-matrices.h"

#include <vector>

namespace ns3::wiretap
{

/// What a receiver measured during a frame. The sender learns it at no cost, like the channel.
struct Measurement
{
    bool isDecoded{false};            ///< Whether it decoded the frame
    std::vector<double> interference; ///< Per subband: mean power over the thermal noise
};

/// @return a channel with its power reduced by a margin
SubbandMatrices Attenuate(SubbandMatrices channel, double db);

/// What a sender has learnt from one link's frames: a margin, and the interference to plan against.
class Adaptation
{
  public:
    /**
     * Takes in the measurement of a frame that met no collision. An undecoded one adds a step to
     * the margin. With a step of 0, the link guards against passing interference instead.
     * @return whether that changes the margin or the interference
     */
    bool Learn(const Measurement& measurement, double stepDb);

    /// Records an update in which packets waited. A link that sends nothing slowly forgets.
    void NoteWaiting();

    /// @return how much weaker than he seems to take the receiver
    double GetMarginDb() const;

    /// @return per subband, the power over the thermal noise; empty before the first frame
    const std::vector<double>& GetInterference() const;

  private:
    double m_marginDb{0};                   ///< Grows when frames fail
    std::vector<double> m_lastInterference; ///< Measured during the last frame
    std::vector<double> m_lasting;          ///< What the last two frames both met
    std::vector<double> m_guard;            ///< Against what comes on top of that
    std::vector<double> m_interference;     ///< The sum of those two, to plan against
    int m_waits{0};                         ///< The updates with traffic since the last frame
};

} // namespace ns3::wiretap

#endif // WIRETAP_ADAPTATION_H
