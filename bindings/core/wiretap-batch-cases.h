// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_CASES_H
#define WIRETAP_BATCH_CASES_H

#include "wiretap-batch-axes.h"

#include "ns3/wiretap-surface-solver.h"

namespace ns3::wiretap::batch
{

/// The problems in a call's arguments.
class Cases
{
  public:
    /// Takes the channels, the power and the limits, and throws unless their shapes fit together.
    Cases(Language language, Arguments& arguments);

    /// @return how the cases are laid out
    const Axes& GetAxes() const;

    /// @return the number of transmit antennas
    size_t GetAntennas() const;

    /// @return the number of the surface's elements, or 0 if there is none
    size_t GetElements() const;

    /// @return whether the signalling is real
    bool IsReal() const;

    /// @return a warning if the channels look as if their axes were in another order
    std::optional<std::string> DoubtOrder() const;

    /// Gives one problem, in the memory that the last one had. It may have only a direct part.
    void Load(size_t index, SurfaceProblem& surface) const;

  private:
    /// A protected receiver or a harvester.
    struct Receiver
    {
        Input channel; ///< F
        Input power;   ///< The limit on tr(FQFᴴ)
    };

    /// Takes one eavesdropper, or a list of them. @return whether it was a list
    bool TakeEves(Arguments& arguments);

    /// Takes a surface's legs, if any are given; the eavesdroppers' come as their channels did.
    void TakeSurface(Arguments& arguments, bool isList);

    /// @return the receivers in a list of pairs, whose powers are not yet added to the axes
    std::vector<Receiver> TakeReceivers(Arguments& arguments, const std::string& name);

    /// @return all channels from Alice's antennas, Bob's first
    std::vector<const Input*> ListChannels() const;

    /// Throws unless the channels agree on the antennas, with each other and with the caller.
    void CheckAntennas() const;

    /// Gives one case's limits.
    void Load(const std::vector<Receiver>& receivers,
              size_t index,
              std::vector<PowerLimit>& limits) const;

    Axes m_axes;                         ///< Of all the inputs
    Input m_bob;                         ///< His channel
    std::vector<Input> m_eves;           ///< Theirs
    std::vector<Input> m_legs;           ///< Ht, Hr and each Gr, or none
    uint32_t m_phaseBits{0};             ///< Of the surface
    Input m_power;                       ///< The budget
    std::vector<Receiver> m_protected;   ///< Those who may get at most their power
    std::vector<Receiver> m_harvesters;  ///< Those who must get at least their power
    std::vector<double> m_antennaPowers; ///< One for each antenna, one for all, or none
    std::vector<double> m_antennas;      ///< The rx and tx that the caller stated, or none
    bool m_colluding{false};             ///< Whether the eavesdroppers pool their antennas
    bool m_isReal{false};                ///< Whether the signalling is
};

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_CASES_H
