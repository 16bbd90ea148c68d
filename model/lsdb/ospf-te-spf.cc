// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-spf.h"

#include "../network/ospf-te-ecmp.h"
#include "../support/ospf-te-ranges.h"
#include "../support/ospf-te-workers.h"

namespace ns3::ospfte
{

ShortestPathFirst::ShortestPathFirst(std::shared_ptr<const AreaGraph> graph)
    : m_graph(std::move(graph)),
      m_leaving(m_graph->vertexCount, m_graph->edges, Direction::FromRoot),
      m_entering(m_graph->vertexCount, m_graph->edges, Direction::ToRoot),
      m_tree(m_graph->vertexCount, m_graph->edges, Direction::FromRoot),
      m_directHops(m_graph->vertexCount),
      m_hopSets(m_graph->vertexCount)
{
}

AreaTree
ShortestPathFirst::Run(NodeId root)
{
    AreaTree table;
    table.m_graph = m_graph;
    table.m_router = root;

    // 16.1 (1) to (3) and (5): the distances. The graph holds only links that pass (2b).
    m_tree.Grow(root, m_graph->lengths);

    // 16.1.1: the next hops.
    AddNeighbors(root, table);
    for (const NodeId vertex : m_tree.GetOrder())
    {
        m_hopSets[vertex] = FindHopSet(vertex, table);
    }

    // 16.1 (4): the entries for routers. Those for prefixes follow from them, when asked for.
    table.m_routers.resize(m_graph->names.size());
    for (NodeId router = 0; router < table.m_routers.size(); ++router)
    {
        if (const NodeId end = m_graph->hosts.GetEnd(router); m_tree.Reaches(end))
        {
            table.m_routers[router] = {
                static_cast<uint32_t>(m_tree.GetDistance(end) / AreaGraph::STEPS_PER_METRIC),
                m_hopSets[end]};
        }
    }
    return table;
}

/// A router at the far end of a link, or on an attached network, is a next hop of its own.
void
ShortestPathFirst::AddNeighbors(NodeId root, AreaTree& table)
{
    std::vector<std::tuple<NextHop, NodeId, int64_t>> found; // With its vertex and the length.
    for (const auto& [vertex, edge] : m_leaving.At(root))
    {
        if (!m_graph->IsNetwork(vertex))
        {
            found.emplace_back(m_graph->hops[edge], vertex, m_graph->lengths[edge]);
            continue;
        }
        for (const auto& [member, onward] : m_leaving.At(vertex))
        {
            NextHop hop = m_graph->hops[onward];
            hop.interface = m_graph->hops[edge].interface;
            found.emplace_back(hop, member, m_graph->lengths[edge] + m_graph->lengths[onward]);
        }
    }
    boost::sort(found);
    for (const auto& [hop, vertex, length] : found)
    {
        if (hop.router == root)
        {
            continue;
        }
        if (IsOnShortestPath(m_tree.GetDistance(vertex), length, 0))
        {
            m_directHops[vertex].push_back(static_cast<uint32_t>(table.m_neighbors.size()));
        }
        table.m_neighbors.push_back(hop);
    }
}

/// A vertex has its direct next hops, and those of every vertex just before it on a shortest path.
uint32_t
ShortestPathFirst::FindHopSet(NodeId vertex, AreaTree& table)
{
    std::vector<uint32_t>& hops = m_directHops[vertex];
    uint32_t largest = 0;
    for (const auto& [before, edge] : m_entering.At(vertex))
    {
        if (IsOnShortestPath(m_tree.GetDistance(vertex),
                             m_graph->lengths[edge],
                             m_tree.GetDistance(before)) &&
            m_hopSets[before] != largest)
        {
            uint32_t other = m_hopSets[before];
            if (table.GetHopSet(other).size() > table.GetHopSet(largest).size())
            {
                std::swap(other, largest);
            }
            hops.insert(hops.end(), table.GetHopSet(other).begin(), table.GetHopSet(other).end());
        }
    }
    if (hops.empty())
    {
        return largest;
    }
    hops.insert(hops.end(), table.GetHopSet(largest).begin(), table.GetHopSet(largest).end());
    boost::sort(hops);
    hops.erase(std::unique(hops.begin(), hops.end()), hops.end());
    if (hops.size() > table.GetHopSet(largest).size())
    {
        table.m_hops.insert(table.m_hops.end(), hops.begin(), hops.end());
        largest = table.EndHopSet();
    }
    hops.clear();
    return largest;
}

RoutingTables
ComputeTables(const std::vector<RouterView>& views, const std::map<NodeId, RouterShares>& shares)
{
    std::vector<std::vector<AreaTree>> trees(views.size());
    std::map<std::shared_ptr<const AreaGraph>, std::vector<std::pair<NodeId, AreaTree*>>> wanted;
    for (size_t index = 0; index < views.size(); ++index)
    {
        trees[index].resize(views[index].graphs.size());
        for (size_t area = 0; area < trees[index].size(); ++area)
        {
            wanted[views[index].graphs[area]].emplace_back(views[index].router,
                                                           &trees[index][area]);
        }
    }
    constexpr size_t WORTH_THREADS = 100;
    Workers workers(views.size() < WORTH_THREADS ? 1 : 0);
    for (const auto& [graph, roots] : wanted)
    {
        std::vector<ShortestPathFirst> searches(workers.GetCount(), ShortestPathFirst(graph));
        workers.ForEach(roots.size(), [&, &all = roots](size_t index, uint32_t worker) {
            const auto [root, tree] = all[index];
            *tree = searches[worker].Run(root);
            if (const auto own = shares.find(root); own != shares.end())
            {
                tree->ApplyShares(own->second);
            }
        });
    }
    return Collect<RoutingTables::value_type>(irange(views.size()), [&](size_t index) {
        return std::make_shared<const RoutingTable>(std::move(trees[index]), views[index].config);
    });
}

} // namespace ns3::ospfte
