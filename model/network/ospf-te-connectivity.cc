// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-shortest-paths.h"

#include "ns3/ospf-te-network.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <deque>

namespace ns3::ospfte
{

uint32_t
CountComponents(const Topology& topology)
{
    boost::adjacency_list<> graph(topology.GetNodeCount());
    for (const Arc& arc : topology.GetArcs())
    {
        boost::add_edge(arc.source, arc.target, graph);
    }
    std::vector<uint32_t> component(topology.GetNodeCount());
    return boost::strong_components(graph, component.data());
}

std::vector<DemandId>
FindUnreachableDemands(const Network& network)
{
    std::vector<DemandId> unreachable;
    if (CountComponents(network) == 1)
    {
        return unreachable;
    }
    const Weights hops(network.GetArcCount(), 1);
    ShortestPathTree<int64_t> tree(network, Direction::FromRoot);
    for (const DemandGroup& group : GroupDemands(network, Direction::FromRoot))
    {
        tree.Grow(group.root, hops);
        for (const DemandId demand : group.demands)
        {
            if (!tree.Reaches(network.GetDemands()[demand].target))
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
    for (ArcId id = 0; id < topology.GetArcCount(); ++id)
    {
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
