// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-shortest-paths.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-network.h"

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/strong_components.hpp>
#include <deque>

namespace ns3::ospfte
{

Graph
MakeGraph(const Topology& topology)
{
    Graph graph(topology.GetNodeCount());
    for (ArcId arc = 0; arc < topology.GetArcCount(); ++arc)
    {
        boost::add_edge(topology.GetArc(arc).source, topology.GetArc(arc).target, arc, graph);
    }
    return graph;
}

std::vector<bool>
FindReachable(const Graph& graph, NodeId source)
{
    std::vector<boost::default_color_type> colours(boost::num_vertices(graph));
    boost::breadth_first_search(graph, source, boost::color_map(colours.data()));
    std::vector<bool> reached;
    for (const boost::default_color_type colour : colours)
    {
        reached.push_back(colour != boost::white_color);
    }
    return reached;
}

uint32_t
CountComponents(const Topology& topology)
{
    std::vector<uint32_t> component(topology.GetNodeCount());
    return boost::strong_components(MakeGraph(topology), component.data());
}

std::vector<DemandId>
FindUnreachableDemands(const Network& network)
{
    std::vector<DemandId> unreachable;
    if (CountComponents(network) == 1)
    {
        return unreachable;
    }
    const Graph graph = MakeGraph(network);
    for (const DemandGroup& group : GroupDemands(network, Direction::FromRoot))
    {
        const std::vector<bool> reached = FindReachable(graph, group.root);
        for (const DemandId demand : group.demands)
        {
            if (!reached[network.GetDemands()[demand].target])
            {
                unreachable.push_back(demand);
            }
        }
    }
    std::sort(unreachable.begin(), unreachable.end());
    return unreachable;
}

std::vector<std::optional<ArcId>>
PairArcs(const Topology& topology)
{
    std::vector<std::optional<ArcId>> reverse(topology.GetArcCount());
    std::map<std::pair<NodeId, NodeId>, std::deque<ArcId>> single;
    for (const auto& [one, other] : topology.GetPartners())
    {
        reverse[one] = other;
    }
    for (ArcId id = 0; id < topology.GetArcCount(); ++id)
    {
        if (reverse[id])
        {
            continue;
        }
        const Arc& arc = topology.GetArc(id);
        const auto opposite = single.find({arc.target, arc.source});
        if (opposite == single.end())
        {
            single[{arc.source, arc.target}].push_back(id);
            continue;
        }
        reverse[id] = opposite->second.front();
        reverse[opposite->second.front()] = id;
        opposite->second.pop_front();
        if (opposite->second.empty())
        {
            single.erase(opposite);
        }
    }
    return reverse;
}

} // namespace ns3::ospfte
