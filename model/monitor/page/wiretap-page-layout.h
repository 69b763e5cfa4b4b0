// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PAGE_LAYOUT_H
#define WIRETAP_PAGE_LAYOUT_H

#include "wiretap-json.h"

#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/nstime.h"

#include <map>
#include <optional>

namespace ns3::wiretap
{

/// @return an object and those aggregated to it. Unlike GetObject(), this does not reorder them.
std::vector<Ptr<const Object>> ListAggregates(const Object& object);

/// What each node is and where it stands, for the page's map.
class Layout
{
  public:
    using Positions = std::vector<std::optional<Vector2D>>; ///< By node; empty without mobility

    /// Notes the nodes that there are and their roles; with isMoving, also where they are.
    void Look(bool isMoving);

    /// @return where the nodes were last seen
    const Positions& GetPositions() const;

    /// @return each eavesdropper's present Group, by node. The nodes may have been disposed of.
    std::map<uint32_t, uint64_t> FindGroups() const;

    /// @return the nodes, each with its track through these positions
    Json Write(const std::vector<const Positions*>& track) const;

  private:
    /// One node.
    struct Site
    {
        Ptr<Node> node;        ///< It
        std::string name{};    ///< In ns3::Names
        bool hasDevice{false}; ///< Whether it has a wiretap device
    };

    /// @return the first aggregate of a node that is of this type, which need not exist; or null
    static Ptr<const Object> Find(const Site& site, const std::string& type);

    /// @return a node's name, roles, and what the map says of these
    static std::vector<std::pair<const char*, Json>> Describe(const Site& site);

    std::vector<Site> m_sites; ///< By node
    Positions m_positions;     ///< See GetPositions()
};

} // namespace ns3::wiretap

#endif // WIRETAP_PAGE_LAYOUT_H
