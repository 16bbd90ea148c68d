// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_TREE_H
#define OSPF_TE_AREA_TREE_H

#include "../network/ospf-te-forwarding.h"
#include "ospf-te-area-graph.h"

#include <functional>
#include <memory>

namespace ns3::ospfte
{

/// A router's way to one destination (RFC 2328, 11).
struct Route
{
    NodeId owner; ///< The best; the first of them if several tie.
    PathType type;
    uint32_t type2Cost; ///< 0 for the other types.
    uint64_t cost;
    std::vector<NextHop> nextHops{}; ///< Empty if this router is the owner.
};

struct TableEntry : Route
{
    const AdvertisedPrefix* advertised;
};

/// \return whether two entries send the same prefix the same ways at the same cost.
bool operator==(const TableEntry& left, const TableEntry& right);

/// The part of a router's traffic to one target that it hands to one neighbour.
struct HopShare
{
    uint32_t interface;
    NodeId neighbor;
    uint32_t share;
};

/// By target. OSPF does not carry these: each router is configured with its own.
using RouterShares = std::map<NodeId, std::vector<HopShare>>;

/// One router's table: the distance and all next hops to every router, and through them to every
/// destination. ShortestPathFirst fills it.
class RoutingTable
{
  public:
    /// Gives each target with shares only those of its next hops that have one.
    void ApplyShares(const RouterShares& shares);

    /// \return all neighbours, by router and then by interface.
    const std::vector<NextHop>& GetNeighbors() const
    {
        return m_neighbors;
    }

    /// \return nothing if no owner is within reach.
    std::optional<Route> FindRoute(const Destination& destination) const;

    /// \return the entry for the longest prefix of the address that has a route.
    std::optional<TableEntry> Find(IpAddress address) const;

    /// \return the entries that have next hops, longest prefix first.
    std::vector<TableEntry> List() const;

    const std::string& GetName(NodeId router) const
    {
        return m_graph->names[router];
    }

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

using RoutingTables = std::vector<std::shared_ptr<const RoutingTable>>;

/// \return the arc from a router to a next hop; nothing if that lies outside the network.
using ArcFinder = std::function<std::optional<ArcId>(NodeId router, const NextHop& hop)>;

/// \return where these tables, one a router, send each destination's traffic within the network.
/// They need not come from one database.
std::vector<ForwardingGraph> FollowTables(const RoutingTables& tables,
                                          const std::vector<Destination>& destinations,
                                          const ArcFinder& findArc);

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_TREE_H
