// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ENSEMBLE_H
#define WIRETAP_ENSEMBLE_H

#include "wiretap-channel-history.h"

namespace ns3::wiretap
{

/**
 * What the channels might have been: draws from their true distribution that are independent of
 * the present ones. Draws of several pairs with one number belong to one world, so they are related
 * as the true channels are.
 */
class Ensemble
{
  public:
    /// Both must outlive it.
    Ensemble(WiretapChannel& channel, ChannelHistory& history);

    /// @return a pair's fading model
    Ptr<FadingModel> GetModel(const Radio& tx, const Radio& rx) const;

    /// @return what that model promises
    FadingTraits GetTraits(const Radio& tx, const Radio& rx) const;

    /// @return whether that model gives such draws
    bool CanDraw(const Radio& tx, const Radio& rx);

    /**
     * @return the fading in another world. If the model gives none, it is that of one of the last
     *         updates, as many as the window, or Rayleigh while hardly any are on record.
     */
    SubbandMatrices DrawFading(const Radio& tx, const Radio& rx, uint64_t world, int64_t window);

    /// @return whether the loss models have ever answered one question about a pair in two ways
    bool IsLossRandom(const Radio& tx, const Radio& rx);

    /// @return whether a JakesPropagationLossModel fades each pair by the clock
    bool HasJakesLoss() const;

    /// @return the present mean gain, or if the loss is random, its mean over some new draws
    double ExpectGain(const Radio& tx, const Radio& rx);

    /// @return a new draw of the path loss
    internal::PathLoss DrawLoss(const Radio& tx, const Radio& rx) const;

    /// @return the mean gain under a new draw of the loss: of the direct way, or a surface's leg
    double DrawDirectGain(const Radio& tx, const Radio& rx) const;

  private:
    /// @return the model's own draw, or none
    SubbandMatrices Ask(const Radio& tx, const Radio& rx, uint64_t world) const;

    WiretapChannel& m_channel;                                    ///< Has the models
    ChannelHistory& m_history;                                    ///< For those that cannot draw
    std::map<Ptr<FadingModel>, bool> m_isKeyed;                   ///< Those that were tried out
    std::set<std::pair<const Radio*, const Radio*>> m_randomLoss; ///< See IsLossRandom()
};

} // namespace ns3::wiretap

#endif // WIRETAP_ENSEMBLE_H
