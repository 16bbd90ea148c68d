// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-ranges.h"
#include "ospf-te-forwarder.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-network.h"

#include <algorithm>
#include <bitset>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <deque>

namespace ns3::ospfte
{

namespace
{

/// Numbers the strong components so that no arc leads to a higher one. \return how many there are
uint32_t
FindComponents(const Topology& topology, std::vector<uint32_t>& component)
{
    std::vector<std::pair<NodeId, NodeId>> ends;
    ends.reserve(topology.GetArcCount());
    for (const Arc& arc : topology.GetArcs())
    {
        ends.emplace_back(arc.source, arc.target);
    }
    // Several times as quick to make as a Graph.
    const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                     ends.begin(),
                                                     ends.end(),
                                                     topology.GetNodeCount());
    component.resize(topology.GetNodeCount());
    return boost::strong_components(
        graph,
        boost::make_iterator_property_map(component.begin(),
                                          boost::get(boost::vertex_index, graph)));
}

} // namespace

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
    return Collect<bool>(colours, [&](boost::default_color_type colour) {
        return colour != boost::white_color;
    });
}

uint32_t
CountComponents(const Topology& topology)
{
    std::vector<uint32_t> component;
    return FindComponents(topology, component);
}

/// Passes a bit for each of many targets up the graph of the strong components.
std::vector<DemandId>
FindUnreachableDemands(const Network& network)
{
    if (!network.IsFlat())
    {
        return FindUnservedDemands(network, OwnWeightsOrOnes(network));
    }
    std::vector<uint32_t> component;
    const uint32_t count = FindComponents(network, component);
    std::map<uint32_t, std::vector<DemandId>> byTarget;
    for (DemandId id = 0; id < network.GetDemandCount(); ++id)
    {
        if (const Demand& demand = network.GetDemands()[id];
            component[demand.source] != component[demand.target])
        {
            byTarget[component[demand.target]].push_back(id);
        }
    }
    std::vector<std::pair<uint32_t, uint32_t>> descents;
    for (const Arc& arc : network.GetArcs())
    {
        if (component[arc.source] != component[arc.target])
        {
            descents.emplace_back(component[arc.source], component[arc.target]);
        }
    }
    boost::sort(descents);

    constexpr size_t BITS = 256;
    std::vector<DemandId> unreachable;
    for (auto first = byTarget.begin(), last = first; first != byTarget.end();)
    {
        std::vector<std::bitset<BITS>> reaches(count);
        for (size_t bit = 0; bit < BITS && last != byTarget.end(); ++bit, ++last)
        {
            reaches[last->first].set(bit);
        }
        for (const auto& [from, to] : descents)
        {
            reaches[from] |= reaches[to];
        }
        for (size_t bit = 0; first != last; ++bit, ++first)
        {
            std::copy_if(first->second.begin(),
                         first->second.end(),
                         std::back_inserter(unreachable),
                         [&](DemandId id) {
                             return !reaches[component[network.GetDemands()[id].source]][bit];
                         });
        }
    }
    boost::sort(unreachable);
    return unreachable;
}

std::vector<std::optional<ArcId>>
PairArcs(const Topology& topology)
{
    std::vector<std::optional<ArcId>> reverse(topology.GetArcCount());
    for (const auto& [one, other] : topology.GetPartners())
    {
        reverse[one] = other;
    }
    // Sorted by their ends, the arcs of both directions meet, and pair up in their order.
    std::vector<std::tuple<NodeId, NodeId, ArcId>> sorted;
    for (ArcId id = 0; id < topology.GetArcCount(); ++id)
    {
        if (const Arc& arc = topology.GetArc(id); !reverse[id])
        {
            sorted.emplace_back(std::min(arc.source, arc.target),
                                std::max(arc.source, arc.target),
                                id);
        }
    }
    boost::sort(sorted);
    std::deque<ArcId> single;
    for (size_t at = 0; at < sorted.size(); ++at)
    {
        const auto [low, high, id] = sorted[at];
        if (at > 0 && (low != std::get<0>(sorted[at - 1]) || high != std::get<1>(sorted[at - 1])))
        {
            single.clear();
        }
        if (single.empty() || topology.GetArc(single.front()).source != topology.GetArc(id).target)
        {
            single.push_back(id);
            continue;
        }
        reverse[id] = single.front();
        reverse[single.front()] = id;
        single.pop_front();
    }
    return reverse;
}

} // namespace ns3::ospfte
