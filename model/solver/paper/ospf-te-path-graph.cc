// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/ospf-te-network-checks.h"

#include "ns3/ospf-te-solver.h"

namespace ns3::ospfte
{

PathGraph
MakePathGraph(const Network& network, const std::vector<Path>& paths)
{
    RequireLoopFreePaths(network, paths);
    std::vector<double> uses(network.GetArcCount()); // n_ij
    for (const Path& path : paths)
    {
        for (const ArcId arc : path)
        {
            ++uses[arc];
        }
    }
    PathGraph graph;
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        graph.network.AddNode(network.GetName(node));
    }
    std::vector<ArcId> renumbered(uses.size());
    for (ArcId arc = 0; arc < uses.size(); ++arc)
    {
        if (uses[arc] > 0)
        {
            renumbered[arc] = graph.network.AddArc(
                {network.GetArc(arc).source, network.GetArc(arc).target, uses[arc]});
            graph.originalArcs.push_back(arc);
        }
    }
    std::map<std::pair<NodeId, NodeId>, size_t> demands;
    for (Path path : paths)
    {
        const Demand demand{network.GetArc(path.front()).source,
                            network.GetArc(path.back()).target,
                            1};
        graph.network.AddDemand(demand);
        graph.flow.resize(graph.network.GetDemandCount());
        for (ArcId& arc : path)
        {
            arc = renumbered[arc];
        }
        const size_t id =
            demands.emplace(std::pair(demand.source, demand.target), demands.size()).first->second;
        graph.flow[id].push_back({std::move(path), 1});
    }
    return graph;
}

} // namespace ns3::ospfte
