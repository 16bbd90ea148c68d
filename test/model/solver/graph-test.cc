// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/network/ospf-te-bellman-ford.h"
#include "../../../model/solver/paper/ospf-te-mean-cycle.h"
#include "../../support.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-instances.h"

#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <cmath>
#include <numeric>

namespace ns3::ospfte::test
{
namespace
{

std::vector<double>
BoostDistances(const Network& network, const std::vector<double>& lengths, NodeId root)
{
    const Graph graph = MakeGraph(network);
    std::vector<double> distances(network.GetNodeCount());
    boost::dijkstra_shortest_paths_no_color_map(
        graph,
        root,
        boost::weight_map(ArcMap(graph, lengths)).distance_map(distances.data()));
    return distances;
}

void
ExpectBoostsTrees(const Network& network, const std::vector<double>& lengths, VectorUnit unit)
{
    std::vector<NodeId> order(network.GetNodeCount());
    std::iota(order.begin(), order.end(), 0);
    const std::vector<NodeId> roots(order.begin(),
                                    order.begin() +
                                        std::min<ptrdiff_t>(network.GetNodeCount(), LANES));
    BatchedBellmanFord search(network, unit);
    search.Grow(roots, lengths, order);
    for (const NodeId root : roots)
    {
        const BatchedBellmanFord::Tree tree(search, root, root);
        const std::vector<double> expected = BoostDistances(network, lengths, root);
        for (NodeId node = 0; node < expected.size(); ++node)
        {
            ASSERT_EQ(tree.GetDistance(node), expected[node]);
            ASSERT_EQ(PathLength(tree.GetPath(node), lengths), expected[node]);
        }
    }
}

TEST(BatchedBellmanFord, EveryVectorUnitGivesBoostsDistancesToTheBit)
{
    Random random(1);
    for (int instance = 0; instance < 60; ++instance)
    {
        const Network network = Tangle(random, 40);
        std::vector<double> lengths;
        for (const Arc& arc : network.GetArcs())
        {
            lengths.push_back(arc.cost);
        }
        for (const VectorUnit unit : ListVectorUnits())
        {
            ExpectBoostsTrees(network, lengths, unit);
        }
    }
}

/// Tries every cycle whose lowest node is `start`.
double
LeastMean(const std::vector<CostedEdge>& edges,
          NodeId start,
          NodeId node,
          uint32_t visited,
          double cost)
{
    double least = INFINITY;
    for (const CostedEdge& edge : edges)
    {
        if (edge.source == node && edge.target == start)
        {
            least = std::min(least, (cost + edge.cost) / __builtin_popcount(visited));
        }
        else if (edge.source == node && edge.target > start && (visited >> edge.target & 1U) == 0)
        {
            least = std::min(least,
                             LeastMean(edges,
                                       start,
                                       edge.target,
                                       visited | 1U << edge.target,
                                       cost + edge.cost));
        }
    }
    return least;
}

TEST(MeanCycle, MatchesEnumeration)
{
    Random random(2);
    for (int instance = 0; instance < 300; ++instance)
    {
        std::vector<CostedEdge> edges(3 + random.Below(12));
        for (CostedEdge& edge : edges)
        {
            edge = {random.Below(7), random.Below(7), random.Below(13) - 5.0};
        }
        double least = INFINITY;
        for (NodeId start = 0; start < 7; ++start)
        {
            least = std::min(least, LeastMean(edges, start, start, 1U << start, 0));
        }
        const std::optional<MeanCycle> cycle = FindMinimumMeanCycle(7, edges);
        ASSERT_EQ(cycle.has_value(), std::isfinite(least));
        EXPECT_TRUE(!cycle || std::abs(cycle->mean - least) < 1e-12) << instance;
    }
}

} // namespace

} // namespace ns3::ospfte::test
