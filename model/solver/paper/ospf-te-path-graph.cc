// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-solver.h"

namespace ns3::ospfte
{

namespace
{

/// \return n_ij: how many of the paths use each arc.
std::vector<double>
CountUses(const Network& network, const std::vector<Path>& paths)
{
    std::vector<double> uses(network.GetArcCount());
    std::vector<size_t> lastVisitor(network.GetNodeCount());
    size_t number = 0;
    for (const Path& path : paths)
    {
        ++number;
        const auto refuse = [number](const char* cause) {
            return InputError("path " + std::to_string(number) + " " + cause);
        };
        if (path.empty())
        {
            throw refuse("is empty");
        }
        std::optional<NodeId> reached;
        for (const ArcId id : path)
        {
            if (id >= network.GetArcCount() || (reached && network.GetArc(id).source != reached))
            {
                throw refuse("is not a chain of the network's arcs");
            }
            lastVisitor[network.GetArc(id).source] = number;
            reached = network.GetArc(id).target;
            if (lastVisitor[*reached] == number)
            {
                throw refuse("visits a node twice");
            }
            ++uses[id];
        }
    }
    return uses;
}

} // namespace

PathGraph
MakePathGraph(const Network& network, const std::vector<Path>& paths)
{
    const std::vector<double> uses = CountUses(network, paths);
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
