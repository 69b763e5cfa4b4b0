// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_LEDGER_H
#define WIRETAP_LEDGER_H

#include "wiretap-accounts.h"
#include "wiretap-collusion.h"

namespace ns3::wiretap
{

/**
 * The rules of secrecy: what each thing that can happen to a packet means for the bytes that it
 * carries.
 *
 * Bytes have one fate, under the stamp that they got first, however often they are wrapped, quoted
 * or sent on. Whatever exposes part of a packet exposes the whole payload of each stamp on it.
 */
class Ledger
{
  public:
    /// @param scoreboard what to keep up to date
    explicit Ledger(Scoreboard& scoreboard);

    /// @return the flows and their fates
    Accounts& GetAccounts();

    /// @return who is not trusted
    const Collusion& GetCollusion() const;

    /// Takes these as the eavesdroppers' groups, by node, for the past too. @return if that is news
    bool Distrust(const std::map<uint32_t, uint32_t>& groups);

    /// A packet is made, or made again by TCP. It repeats what else is marked on its payload.
    void Open(const Mark& mark, const Cargo& repeated, bool isUntraced);

    /// A packet turns up at a node. That is a gap in its journey unless it was seen to get there.
    void Hold(const Cargo& cargo, uint32_t node, bool isConfidential = false);

    /// A node decodes a part, up to 1, of a packet. The link is TOTAL unless it is a wiretap one.
    void Decode(const Cargo& cargo, uint32_t node, double part, ScopeId link = Scoreboard::TOTAL);

    /// A packet is sent in a way that anyone can read.
    void Publish(const Cargo& cargo);

    /// A frame with a part of a packet leaks. @return the scopes for which that is a leak
    std::vector<ScopeId> Overhear(const Cargo& cargo,
                                  double part,
                                  const std::vector<Leak>& leaks,
                                  ScopeId link);

    /// An application gets a packet of a flow, after these delays from its sender and its origin.
    void Deliver(const Cargo& cargo, uint32_t flow, double flowDelayS, double totalDelayS);

    /// An application sends on, in a flow, what it got. Unless that is an echo, it is a relay.
    void PassOn(const Cargo& cargo, uint32_t node, uint32_t flow);

    /// An application sends on what it got in a way that cannot be followed.
    void LoseSight(const Cargo& cargo, uint32_t node);

    /// A packet's way ends without a delivery.
    void Discard(const Cargo& cargo);

    /// @return whether one flow goes back the way that another came
    bool IsAnswer(uint32_t flow, uint32_t other) const;

  private:
    /// @return the node that some bytes are for, or NO_NODE
    uint32_t GetSink(const Fate& fate) const;

    /// @return the eavesdroppers to whom a node's knowledge of some bytes of a flow is a leak
    std::vector<uint32_t> FindOutsiders(const Fate& fate, uint32_t flow, uint32_t node) const;

    /// Records that a node has a share of some bytes of a flow.
    void Tell(Fate& fate, uint32_t flow, uint32_t node, double share, ScopeId link);

    /// Gives the present eavesdroppers what they, or their partners, knew of some bytes.
    void Reconsider(Fate& fate, uint32_t flow);

    Scoreboard& m_scoreboard; ///< Takes what is counted by the packet
    Accounts m_accounts;      ///< Takes what is counted by the byte
    Collusion m_collusion;    ///< See GetCollusion()
};

} // namespace ns3::wiretap

#endif // WIRETAP_LEDGER_H
