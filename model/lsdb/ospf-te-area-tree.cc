// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area-tree.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>
#include <tuple>

namespace ns3::ospfte
{

namespace
{

/// 16.4 (6): the lower wins.
auto
RankRoute(const Route& route)
{
    return std::tuple(route.type, route.type2Cost, route.cost);
}

/// 16.8. Shares are for one target, so the traffic for several best owners is split evenly.
std::vector<NextHop>
MergeNextHops(const std::vector<NextHop>& some, const std::vector<NextHop>& others)
{
    std::vector<NextHop> all;
    std::set_union(some.begin(), some.end(), others.begin(), others.end(), std::back_inserter(all));
    for (NextHop& hop : all)
    {
        hop.share = 1;
    }
    return all;
}

} // namespace

void
RoutingTable::ApplyShares(const RouterShares& shares)
{
    m_shares.assign(m_hops.size(), 1);
    for (const auto& [target, wanted] : shares)
    {
        const Span<uint32_t> set = GetHopSet(m_routers[target].hopSet);
        for (const uint32_t hop : std::vector<uint32_t>(set.begin(), set.end()))
        {
            for (const auto& [interface, neighbor, share] : wanted)
            {
                if (interface == m_neighbors[hop].interface && neighbor == m_neighbors[hop].router)
                {
                    m_hops.push_back(hop);
                    m_shares.push_back(share);
                }
            }
        }
        if (m_hops.size() > m_firstHops.back())
        {
            m_routers[target].hopSet = EndHopSet();
        }
    }
}

std::vector<NextHop>
RoutingTable::ListNextHops(NodeId router) const
{
    const uint32_t set = m_routers[router].hopSet;
    std::vector<NextHop> hops;
    for (uint32_t at = m_firstHops[set]; at < m_firstHops[set + 1]; ++at)
    {
        hops.emplace_back(m_neighbors[m_hops[at]]).share = m_shares.empty() ? 1 : m_shares[at];
    }
    return hops;
}

/// The second stage of 16.1 for stub networks, and 16.4 for externals.
std::optional<Route>
RoutingTable::FindRoute(const Destination& destination) const
{
    std::optional<Route> best;
    for (const auto& [owner, metric, type] : destination.owners)
    {
        const uint64_t distance = m_routers[owner].distance;
        if (distance == UNREACHABLE) // 16.4 (3)
        {
            continue;
        }
        const Route route = type == PathType::Type2External // 16.4 (4) and (5)
                                ? Route{owner, type, metric, distance}
                                : Route{owner, type, 0, distance + metric};
        const bool isTie = best && RankRoute(route) == RankRoute(*best);
        if (!best || RankRoute(route) < RankRoute(*best) || (isTie && owner == m_router))
        {
            best = route;
            best->nextHops = ListNextHops(owner);
        }
        else if (isTie && best->owner != m_router)
        {
            best->nextHops = MergeNextHops(best->nextHops, ListNextHops(owner));
        }
    }
    return best;
}

std::optional<TableEntry>
RoutingTable::Find(IpAddress address) const
{
    std::optional<Route> route;
    const AdvertisedPrefix* const advertised =
        m_graph->prefixes.Match(address, [&](const AdvertisedPrefix& candidate) {
            route = FindRoute(candidate.destination);
            return route.has_value();
        });
    return route ? std::optional(TableEntry{std::move(*route), advertised}) : std::nullopt;
}

std::vector<TableEntry>
RoutingTable::List() const
{
    std::vector<TableEntry> entries;
    for (const AdvertisedPrefix& advertised : m_graph->prefixes.List())
    {
        if (auto route = FindRoute(advertised.destination); route && !route->nextHops.empty())
        {
            entries.push_back({std::move(*route), &advertised});
        }
    }
    boost::stable_sort(entries, [](const auto& left, const auto& right) {
        return left.advertised->prefix.mask > right.advertised->prefix.mask;
    });
    return entries;
}

bool
operator==(const TableEntry& left, const TableEntry& right)
{
    return left.advertised->prefix == right.advertised->prefix &&
           RankRoute(left) == RankRoute(right) &&
           std::equal(left.nextHops.begin(),
                      left.nextHops.end(),
                      right.nextHops.begin(),
                      right.nextHops.end(),
                      [](const NextHop& one, const NextHop& other) {
                          return one.interface == other.interface && one.address == other.address &&
                                 one.share == other.share;
                      });
}

/// Table by table, since going through all tables for each destination misses the cache throughout.
std::vector<ForwardingGraph>
FollowTables(const RoutingTables& tables,
             const std::vector<Destination>& destinations,
             const ArcFinder& findArc)
{
    std::vector<ForwardingGraph> graphs(destinations.size());
    for (NodeId router = 0; router < tables.size(); ++router)
    {
        for (size_t index = 0; index < graphs.size(); ++index)
        {
            std::optional<Route> route = tables[router]->FindRoute(destinations[index]);
            graphs[index].AddNode(route && route->owner == router);
            for (const NextHop& hop : std::move(route).value_or(Route{}).nextHops)
            {
                if (const std::optional<ArcId> arc = findArc(router, hop))
                {
                    graphs[index].AddHop({hop.router, *arc, hop.share});
                }
            }
        }
    }
    return graphs;
}

} // namespace ns3::ospfte
