// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_EVE_POOL_H
#define WIRETAP_EVE_POOL_H

#include "ns3/wiretap-listener.h"

namespace ns3::wiretap
{

/// All that decides the distribution of one threat's whitened channel at one update.
struct Exposure
{
    /// From one sender to one member.
    struct Path
    {
        Ptr<FadingModel> model;   ///< Its fading
        internal::PathLoss loss;  ///< The present one, or any draw if it is random
        bool isLossRandom{false}; ///< Whether each draw of the fading needs one of the loss
        Vector span;              ///< From the sender to the member
    };

    /// The transmitter, a jammer or a surface.
    struct Sender
    {
        const Radio* radio{nullptr};        ///< Its antennas
        const NoiseSource* source{nullptr}; ///< Of a jammer
        double powerW{0};                   ///< Of a jammer
        bool isFaint{false};                ///< Whether a jammer counts as white noise
        std::vector<Path> paths;            ///< To each member

        /// Of a surface: Θ Ht, with the elements' gain towards each member.
        std::vector<SubbandMatrices> reflected{};
    };

    const Listener* listener{nullptr}; ///< The members
    std::vector<Sender> senders;       ///< The transmitter, the jammers who matter, the surfaces
    const Radio* bob{nullptr};         ///< Set if his known fading says something of theirs
    SubbandMatrices regressions;       ///< Then for each member: her mean fading, given his
};

/**
 * Draws of one threat's whitened channel. A few are replaced at each update, and all when the
 * distribution changes, so that a costly fading model is not asked hundreds of times for each plan.
 */
class EvePool
{
  public:
    /// Brings it to the present update. Pools with one key and size hold the same worlds.
    void Refresh(Medium& medium, const Exposure& exposure, uint64_t key, size_t size);

    /// @return the draws
    const std::vector<SubbandMatrices>& GetChannels() const;

  private:
    /// One world, before the path losses that are known.
    struct World
    {
        int64_t generation{-1};                           ///< How often its place was renewed
        std::vector<std::vector<SubbandMatrices>> fading; ///< By sender and member
        std::vector<std::vector<Beams>> beams;            ///< By sender
        std::vector<internal::PathLoss> losses; ///< From the transmitter, where they are random
        SubbandMatrices bob;                    ///< His fading, if it matters
    };

    /// @return whether the worlds still have the right distribution
    bool Fits(const Exposure& exposure, double wavelengthM) const;

    /// @return a new world
    World DrawWorld(Ensemble& ensemble, const Exposure& exposure, uint64_t number) const;

    /// @return the whitened channel in a world, given Bob's true fading if that matters
    static SubbandMatrices Assemble(const Exposure& exposure,
                                    const World& world,
                                    const SubbandMatrices& bob);

    std::vector<const Radio*> m_members;     ///< For whom the worlds were drawn
    std::vector<Exposure::Sender> m_drawn;   ///< When all were last drawn
    std::vector<Exposure::Sender> m_last;    ///< At the last refresh
    const Radio* m_bob{nullptr};             ///< Likewise
    std::vector<World> m_worlds;             ///< The pool
    std::vector<SubbandMatrices> m_channels; ///< One for each world
};

} // namespace ns3::wiretap

#endif // WIRETAP_EVE_POOL_H
