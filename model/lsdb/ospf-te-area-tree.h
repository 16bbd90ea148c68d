// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_TREE_H
#define OSPF_TE_AREA_TREE_H

#include "ospf-te-area-graph.h"

#include <memory>

namespace ns3::ospfte
{

class AreaTree;

/// A router's way to one destination (RFC 2328, 11).
struct Route
{
    const AreaTree* tree; ///< That of the area whose LSAs gave it.
    NodeId owner; ///< The best, or the border on the way there; the first of them if several tie.
    PathType type;
    uint32_t type2Cost; ///< 0 for the other types.
    uint64_t cost;
    std::vector<NextHop> nextHops{}; ///< Empty if this router is the owner.

    /// Takes on the next hops of an equally good route (16.8).
    void Merge(const Route& other);

    const std::string& GetOwnerName() const;
};

/// The part of a router's traffic to one target that it hands to one neighbour.
struct HopShare
{
    uint32_t interface;
    NodeId neighbor;
    uint32_t share;
};

/// By target. OSPF does not carry these: each router is configured with its own.
using RouterShares = std::map<NodeId, std::vector<HopShare>>;

/// The distance and all next hops from one router to every other of an area. ShortestPathFirst
/// fills it.
class AreaTree
{
  public:
    /// Gives each target with shares only those of its next hops that have one.
    void ApplyShares(const RouterShares& shares);

    /// \return all neighbours, by router and then by interface.
    const std::vector<NextHop>& GetNeighbors() const
    {
        return m_neighbors;
    }

    /// \return the route by the best owners of one type; nothing if none is within reach.
    std::optional<Route> FindRoute(const Destination& destination,
                                   PathType type = PathType::IntraArea) const;

    const AreaGraph& GetGraph() const
    {
        return *m_graph;
    }

    NodeId GetRoot() const
    {
        return m_router;
    }

    AreaId area{BACKBONE};
    AreaType areaType{AreaType::Normal};

  private:
    friend class ShortestPathFirst;

    static constexpr uint32_t UNREACHABLE = UINT32_MAX;

    struct RouterEntry
    {
        uint32_t distance{UNREACHABLE};
        uint32_t hopSet{0};
    };

    /// \return rising positions among the neighbours.
    Span<uint32_t> GetHopSet(uint32_t set) const
    {
        return {m_hops.data() + m_firstHops[set], m_hops.data() + m_firstHops[set + 1]};
    }

    /// Makes a set of the hops that have been added since the last. \return its number.
    uint32_t EndHopSet()
    {
        m_firstHops.push_back(static_cast<uint32_t>(m_hops.size()));
        return static_cast<uint32_t>(m_firstHops.size() - 2);
    }

    std::vector<NextHop> ListNextHops(NodeId router) const;

    std::shared_ptr<const AreaGraph> m_graph;
    NodeId m_router{0};
    std::vector<NextHop> m_neighbors;
    std::vector<RouterEntry> m_routers;
    /// Sets of next hops, end to end, since most routers share theirs. Set 0 is the empty one.
    std::vector<uint32_t> m_hops;
    std::vector<uint32_t> m_firstHops{0, 0};
    std::vector<uint32_t> m_shares; ///< One a hop; empty if the router always splits evenly.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_TREE_H
