// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_GRAPH_H
#define OSPF_TE_GRAPH_H

#include "ns3/ospf-te-topology.h"

// ospf-te-module.h includes this file, and must not make every script need Boost.
#if __has_include(<boost/graph/adjacency_list.hpp>)
#include <boost/graph/adjacency_list.hpp>

namespace ns3::ospfte
{

/// \addtogroup ospf-te-networks
/// @{

/**
 * A topology as Boost.Graph's algorithms take it. A vertex is a NodeId, and graph[edge] is an
 * ArcId.
 *
 * \code
 * const Graph graph = MakeGraph(network);
 * std::vector<int> cost(network.GetNodeCount());
 * boost::dijkstra_shortest_paths(graph, source,
 *     boost::weight_map(ArcMap(graph, weights)).distance_map(cost.data()));
 * \endcode
 */
using Graph = boost::
    adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, boost::no_property, ArcId>;

/// \return the nodes and arcs that the topology has now.
Graph MakeGraph(const Topology& topology);

/// \return a property map onto one value an arc, such as weights or loads. It holds no copy.
template <typename Values>
auto
ArcMap(const Graph& graph, Values& values)
{
    return boost::make_iterator_property_map(values.data(), boost::get(boost::edge_bundle, graph));
}

/// \return for each node, whether a path leads there from the source.
std::vector<bool> FindReachable(const Graph& graph, NodeId source);

/// @}

} // namespace ns3::ospfte

#endif

#endif // OSPF_TE_GRAPH_H
