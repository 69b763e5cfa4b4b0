// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_COLLUSION_H
#define WIRETAP_COLLUSION_H

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

namespace ns3::wiretap
{

/// Which nodes are not trusted, and which of them share what they know.
class Collusion
{
  public:
    /// Enters an eavesdropper's node with her group, 0 for none. @return whether that is news
    bool Add(uint32_t node, uint32_t group);

    /// @return whether a node is an eavesdropper's
    bool Has(uint32_t node) const;

    /// @return the eavesdroppers who know what a node knows, but for the two ends of a flow
    std::vector<uint32_t> FindOutsiders(uint32_t node, uint32_t source, uint32_t sink) const;

  private:
    std::unordered_map<uint32_t, uint32_t> m_groups;     ///< By node
    std::map<uint32_t, std::vector<uint32_t>> m_members; ///< By group
};

} // namespace ns3::wiretap

#endif // WIRETAP_COLLUSION_H
