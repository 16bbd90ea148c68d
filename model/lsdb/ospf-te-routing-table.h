// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_TABLE_H
#define OSPF_TE_ROUTING_TABLE_H

#include "../network/ospf-te-forwarding.h"
#include "ospf-te-area-tree.h"
#include "ospf-te-router-config.h"

#include <boost/container/small_vector.hpp>
#include <functional>
#include <variant>

namespace ns3::ospfte
{

struct TableEntry : Route
{
    Prefix prefix;
    bool isLocalAddress{false}; ///< It is a router's own, as against a network.
    const ExternalLsa* external{
        nullptr}; ///< The LSA that gave it, unless that is the router's own.
};

/// \return whether two entries send the same prefix the same ways at the same cost.
bool operator==(const TableEntry& left, const TableEntry& right);

/// One router's table (RFC 2328, 16.2 to 16.4). It holds the trees of the router's areas, and works
/// out the route to a prefix when asked.
class RoutingTable
{
  public:
    /// \param trees one for each area of the router, by rising ID
    RoutingTable(std::vector<AreaTree> trees, std::shared_ptr<const RouterConfig> config);
    RoutingTable(const RoutingTable&) = delete;
    RoutingTable& operator=(const RoutingTable&) = delete;
    ~RoutingTable() = default;

    const RouterConfig& GetConfig() const
    {
        return *m_config;
    }

    const std::vector<AreaTree>& GetTrees() const
    {
        return m_trees;
    }

    /// \return the tree of one of the router's areas.
    const AreaTree& GetTree(AreaId area) const;

    /// \return the neighbours in all areas.
    std::vector<NextHop> ListNeighbors() const;

    /// 11.1. \return the entry for the longest prefix around this one that has a route.
    std::optional<TableEntry> Find(const Prefix& prefix) const;

    /// \return the entries that have next hops, longest prefix first.
    std::vector<TableEntry> List() const;

    /// \return each prefix that any LSA names, once.
    std::vector<Prefix> ListPrefixes() const;

    /// \return the intra-area or inter-area route to just this prefix.
    std::optional<TableEntry> FindInternal(const Prefix& prefix) const;

    std::optional<Route> FindAsbr(RouterId asbr) const;

    /// An external, and the area that it was heard in.
    using Candidate = std::pair<const AreaTree*, const ExternalLsa*>;

    /// \return the route by the best of these, which are for one prefix.
    std::optional<TableEntry> FindExternal(const std::vector<Candidate>& candidates) const;

    /// \return the cost of one of the router's ranges; nothing if none of its prefixes has a route.
    std::optional<uint64_t> GetRangeCost(size_t range) const
    {
        return m_rangeCosts[range];
    }

  private:
    /// What the LSAs of each area say of one prefix or ASBR; null for nothing.
    template <typename Item>
    using ByArea = boost::container::small_vector<const Item*, 4>;

    ByArea<AdvertisedPrefix> Gather(const Prefix& prefix) const;
    void MeasureRanges();
    bool IsDiscarded(const Prefix& prefix) const;
    bool Examines(const AreaTree& tree) const;
    std::optional<TableEntry> FindExact(const Prefix& prefix) const;
    std::optional<TableEntry> FindInternal(const Prefix& prefix,
                                           const ByArea<AdvertisedPrefix>& known) const;
    void TryTransitAreas(const std::function<const Destination*(size_t tree)>& getOwners,
                         std::optional<Route>& route) const;
    std::optional<Route> FindWayOut(const AreaTree& tree, const ExternalLsa& external) const;
    bool Prefers(const Route& way) const;

    std::vector<AreaTree> m_trees;
    std::shared_ptr<const RouterConfig> m_config;
    PrefixTable::Masks m_masks;
    std::vector<std::optional<uint64_t>> m_rangeCosts;
};

using RoutingTables = std::vector<std::shared_ptr<const RoutingTable>>;

/// \return the arc from a router to a next hop; nothing if that lies outside the network.
using ArcFinder = std::function<std::optional<ArcId>(NodeId router, const NextHop& hop)>;

/// A router of the one area that there is, or else a prefix.
using TableTarget = std::variant<NodeId, Prefix>;

/// \return where these tables, one a router, send each target's traffic within the network. They
/// need not come from one database.
std::vector<ForwardingGraph> FollowTables(const RoutingTables& tables,
                                          const std::vector<TableTarget>& targets,
                                          const ArcFinder& findArc);

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUTING_TABLE_H
