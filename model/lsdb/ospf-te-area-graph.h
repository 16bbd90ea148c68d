// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_GRAPH_H
#define OSPF_TE_AREA_GRAPH_H

#include "../network/ospf-te-host-split.h"
#include "ospf-te-database.h"
#include "ospf-te-prefix-table.h"

#include <tuple>

namespace ns3::ospfte
{

/// Another router, as one interface sees it. A LAN gives one for each router on it.
struct NextHop
{
    /// In place of an interface, until 16.3 finds the real one.
    static constexpr uint32_t VIRTUAL = UINT32_MAX;

    NodeId router;
    uint32_t interface;
    uint32_t neighborInterface;
    ShortAddress address; ///< The neighbour's.
    bool forwards;
    uint32_t share{1}; ///< Relative to the other next hops of a route.

    /// By neighbour, so that a random pick does not depend on the order of links in a file.
    bool operator<(const NextHop& other) const
    {
        return std::tie(router, interface, neighborInterface, address) <
               std::tie(other.router, other.interface, other.neighborInterface, other.address);
    }
};

/// The graph that a database describes (RFC 2328, 2.1), which all routers with that database share.
/// Its vertices are the routers, the second nodes of hosts, and then the transit networks.
struct AreaGraph
{
    /// Edges that cost nothing get a fraction of a metric, so that every vertex is settled after
    /// all that lead to it, as 16.1 (3) demands. The fractions of a path never add up to a whole.
    static constexpr int64_t STEPS_PER_METRIC = 4;

    explicit AreaGraph(const LinkStateDatabase& database);

    bool IsNetwork(NodeId vertex) const
    {
        return vertex >= names.size() + hosts.GetHosts().size();
    }

    std::vector<std::string> names; ///< By router, as are the next two.
    std::vector<RouterId> ids;
    std::vector<bool> isBorder;
    bool isTransit{false};
    std::map<RouterId, Destination>
        asbrs; ///< Each by itself, and by the borders with a summary of it.
    PrefixTable prefixes;
    HostSplit hosts;
    uint32_t vertexCount;
    std::vector<Arc> edges;
    std::vector<int64_t> lengths; ///< By edge.
    /// By edge. One into a network has only the interface, and one out of it all the rest.
    std::vector<NextHop> hops;

  private:
    void AddOuterLsas(const LinkStateDatabase& database);
};

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_GRAPH_H
