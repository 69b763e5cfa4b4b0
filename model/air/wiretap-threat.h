// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_THREAT_H
#define WIRETAP_THREAT_H

#include "wiretap-eavesdropper.h"
#include "wiretap-listener.h"

namespace ns3::wiretap
{

/// One eavesdropper, or one colluding group, in range of a link.
class Threat
{
  public:
    /// Says whether an eavesdropper is in range.
    using Range = std::function<bool(const Eavesdropper&)>;

    /// @return all threats to what one radio sends to another with this power
    static std::vector<Threat> FindAll(Medium& medium,
                                       const Radio& tx,
                                       double powerW,
                                       const Radio& rx);

    /// @return all threats to what a radio receives, with the members who are in some range
    static std::vector<Threat> FindAll(Medium& medium, const Radio& rx, const Range& isInRange);

    /// @return whether transmitters know an eavesdropper's matrix, however late or roughly
    static bool IsMatrixKnown(const Eavesdropper& eve);

    /**
     * @param medium carries the frame
     * @param transmission a confidential frame that ends now
     * @param measure gives what its symbols carry
     * @param judge gives the information and the share that this reveals to a radio, and her group
     * @param mayBound whether what is revealed depends on the mean information alone
     * @return who learnt something of it. Among more threats than the channel's Neighbours, those
     *         who cannot have learnt the most may be spared the passing interference.
     */
    static std::vector<Leak> FindLeaks(
        Medium& medium,
        const Transmission& transmission,
        const Listener::Measure& measure,
        const std::function<Leak(const InformationDensity&, const Radio&)>& judge,
        bool mayBound);

    /// @return the eavesdroppers who send Bob's pilots to Alice too, with their power over his
    static std::vector<std::pair<const Radio*, double>> FindPilotAttackers(const Medium& medium,
                                                                           const Radio& alice,
                                                                           const Radio& bob);

    /// @return whether a member does so
    bool AttacksPilots() const;

    /// Adds jamming that lasts only for the link's frames. It must outlive the threat.
    void AddNoiseSource(const NoiseSource& source);

    /// @return the antennas of all members
    const Listener& GetListener() const;

    /// @return the antennas of those members that the transmitter knows of; there may be none
    const Listener& GetKnownListener() const;

    /// @return whether the transmitter knows the matrix of every member that it knows of
    bool IsMatrixKnown() const;

    /// Warns if a member is so near a receiver that their fading cannot be independent, and is.
    void CheckDistance(Medium& medium, const Radio& tx, const Radio& rx) const;

  private:
    /// Starts with no members.
    explicit Threat(Medium& medium);

    /// Pools a member's antennas with the others.
    void Add(const Eavesdropper& eve);

    Listener m_all;               ///< Every member
    Listener m_known;             ///< Those whose Csi is not None
    bool m_isMatrixKnown{true};   ///< Whether none's Csi is Statistical
    bool m_cancelsTraffic{false}; ///< Whether any member does
    bool m_attacksPilots{false};  ///< Likewise
};

} // namespace ns3::wiretap

#endif // WIRETAP_THREAT_H
