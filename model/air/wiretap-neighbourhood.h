// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_NEIGHBOURHOOD_H
#define WIRETAP_NEIGHBOURHOOD_H

#include "wiretap-transmission.h"

#include "ns3/wiretap-channel.h"

#include <map>

namespace ns3::wiretap
{

/**
 * Finds who may sense a sender without asking the loss model about everyone.
 *
 * That takes a mean gain that depends on the distance alone and falls with it. Under any other
 * model everyone is near. Positions are held for an update, as the losses are.
 */
class Neighbourhood
{
  public:
    /// @param channel has the models
    explicit Neighbourhood(WiretapChannel& channel);

    /// Adds one who listens.
    void Add(Receiver& receiver);

    /// @return all, in order of installation
    const std::vector<Receiver*>& GetAll() const;

    /// @return in that order, one receiver if it is given, and at least all who sense a sender
    std::vector<Receiver*> FindNear(const Radio& tx, double powerW, const Radio* receiver);

    /// @return a distance that no two receivers exceed
    double GetSpanM();

  private:
    /// Takes the positions and the sensitivities of a new update.
    void Refresh();

    /// @return a distance beyond which nobody senses a power; infinite if there is none
    double FindRangeM(double powerW) const;

    WiretapChannel& m_channel;          ///< Has the models
    std::vector<Receiver*> m_receivers; ///< See GetAll()
    std::vector<Vector> m_positions;    ///< Theirs
    int64_t m_update{-1};               ///< When those were taken
    double m_spanM{0};                  ///< The diagonal of a box round them
    double m_leastDbm{0};               ///< The weakest signal that any senses
    std::map<double, double> m_rangesM; ///< What FindRangeM() gave in this update
    Ptr<MobilityModel> m_origin;        ///< One end of the pair that it asks about
    Ptr<MobilityModel> m_probe;         ///< The other
};

} // namespace ns3::wiretap

#endif // WIRETAP_NEIGHBOURHOOD_H
