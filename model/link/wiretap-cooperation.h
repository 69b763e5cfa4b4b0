// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_COOPERATION_H
#define WIRETAP_COOPERATION_H

#include "wiretap-jammer-selector.h"
#include "wiretap-knowledge.h"

namespace ns3::wiretap
{

/// A device that jams during one link's frames, with a null on its receiver.
class FriendlyJammer
{
  public:
    /// Both radios must outlive it.
    FriendlyJammer(Transceiver& radio, const Radio& bob);

    FriendlyJammer(const FriendlyJammer&) = delete;
    FriendlyJammer& operator=(const FriendlyJammer&) = delete;

    /// @return its antennas
    Transceiver& GetRadio() const;

    /// @return what it sends in the present update
    const std::shared_ptr<const Solution>& GetBeams();

    /// @return it as a plan counts on it: as if it were always on
    const NoiseSource& GetSource() const;

  private:
    Transceiver& m_radio;                    ///< See GetRadio()
    NoiseSource m_source;                    ///< See GetSource()
    std::shared_ptr<const Solution> m_beams; ///< See GetBeams()
    int64_t m_update{-1};                    ///< Theirs
};

using FriendlyJammers = std::vector<std::shared_ptr<FriendlyJammer>>; ///< Of one plan

/// @return those whom a selector chooses for a link, from what is known at an update of its threats
FriendlyJammers ChooseJammers(JammerSelector& selector,
                              const Transceiver& alice,
                              const Transceiver& bob,
                              const std::vector<Threat>& threats,
                              const Knowledge& knowledge,
                              int64_t update);

/// Makes threats hear some jammers, which must outlive them.
void AddJammers(std::vector<Threat>& threats, const FriendlyJammers& jammers);

} // namespace ns3::wiretap

#endif // WIRETAP_COOPERATION_H
