// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/network/ospf-te-bellman-ford.h"
#include "../../../model/network/ospf-te-load-meter.h"
#include "../../../model/solver/ospf-te-pricer.h"
#include "../../../model/solver/paper/ospf-te-mean-cycle.h"
#include "../../../model/weights/ospf-te-impact.h"
#include "../../support.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-weights.h"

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
        const std::vector<double> expected = BoostDistances(network, lengths, root);
        for (NodeId node = 0; node < expected.size(); ++node)
        {
            ASSERT_EQ(search.GetDistances()[node].lane[root], expected[node]);
            ASSERT_EQ(PathLength(search.Trace(root, node), lengths), expected[node]);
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

void
ExpectBoostsRoutes(const Network& network, const std::vector<double>& lengths, Pricer& pricer)
{
    std::atomic<size_t> visits{0};
    pricer.Price(lengths, [&](DemandId id, const PricedPath& route, uint32_t /*worker*/) {
        const Demand& demand = network.GetDemands()[id];
        const double expected = BoostDistances(network, lengths, demand.source)[demand.target];
        EXPECT_NEAR(route.GetLength(), expected, 1e-12 * expected);
        EXPECT_NEAR(PathLength(route.GetPath(), lengths), expected, 1e-12 * expected);
        NodeId at = demand.source;
        for (const ArcId arc : route.GetPath())
        {
            EXPECT_EQ(std::exchange(at, network.GetArc(arc).target), network.GetArc(arc).source);
        }
        EXPECT_EQ(at, demand.target);
        ++visits;
    });
    EXPECT_EQ(visits, network.GetDemandCount());
}

TEST(Pricer, SearchesGiveBoostsDistancesAsLengthsRiseAndFall)
{
    Random random(2);
    for (int instance = 0; instance < 30; ++instance)
    {
        const Network network = Tangle(random, 40);
        Pricer pricer(network, 2, Pricer::Strategy::Searches);
        for (int round = 0; round < 8; ++round)
        {
            std::vector<double> lengths;
            for (const Arc& arc : network.GetArcs())
            {
                lengths.push_back(arc.cost / (round < 5 ? 1 : 2) +
                                  (round > 0 && random.Chance(0.3) ? 5 * random.Uniform() : 0));
            }
            ExpectBoostsRoutes(network, lengths, pricer);
        }
    }
}

TEST(Pricer, SearchesOnlyWhereDemandsAreFewAndNear)
{
    constexpr NodeId NODES = 2000;
    Network ring;
    for (NodeId node = 0; node < NODES; ++node)
    {
        ring.AddNode(std::to_string(node));
    }
    for (NodeId node = 0; node < NODES; ++node)
    {
        ring.AddArc({node, (node + 1) % NODES, 1, 1});
    }
    for (const auto& [reach, strategy] :
         {std::pair(3U, Pricer::Strategy::Searches), {NODES / 2, Pricer::Strategy::Trees}})
    {
        ring.ClearDemands();
        for (NodeId node = 0; node < NODES; node += 10)
        {
            ring.AddDemand({node, (node + reach) % NODES, 1});
        }
        EXPECT_EQ(Pricer(ring, 1).GetStrategy(), strategy);
    }
}

TEST(Reachability, AgreesWithASearchForEachSourceAmongManyComponents)
{
    constexpr NodeId NODES = 700;
    Random random(3);
    Network network;
    const auto any = [&] { return static_cast<NodeId>(random.Below(NODES)); };
    for (NodeId node = 0; node < NODES; ++node)
    {
        network.AddNode(std::to_string(node));
    }
    for (int arc = 0; arc < 1100; ++arc)
    {
        network.AddArc({any(), any(), 1, 1});
        network.AddDemand({any(), any(), 1});
    }
    const Graph graph = MakeGraph(network);
    std::vector<DemandId> expected;
    for (DemandId id = 0; id < network.GetDemandCount(); ++id)
    {
        const Demand& demand = network.GetDemands()[id];
        expected.insert(expected.end(),
                        FindReachable(graph, demand.source)[demand.target] ? 0 : 1,
                        id);
    }
    EXPECT_EQ(FindUnreachableDemands(network), expected);
}

/// A share that changes nothing makes EcmpLoads() and MeasurePaths() take one target at a time.
TEST(LoadMeter, EveryVectorUnitAgreesWithOneTargetAtATime)
{
    Random random(4);
    for (uint64_t seed = 1; seed <= 4; ++seed)
    {
        const Network network = RandomNetwork({90, 400, 900}, seed);
        Weights weights;
        std::generate_n(std::back_inserter(weights), network.GetArcCount(), [&] {
            return static_cast<Weight>(1 + random.Below(seed));
        });
        const Shares idle{{network.GetArc(0).source, 0, 1}};
        const std::vector<double> expected = EcmpLoads(network, weights, idle);
        const std::vector<double> loads = EcmpLoads(network, weights);
        for (ArcId arc = 0; arc < loads.size(); ++arc)
        {
            ASSERT_NEAR(loads[arc], expected[arc], 1e-12 * expected[arc]);
        }
        const PathFigures figures = MeasurePaths(network, weights, idle);
        for (const VectorUnit unit : ListVectorUnits())
        {
            LoadMeter meter(network, 3, unit);
            EXPECT_EQ(meter.GetLoads(weights), loads);
            const PathFigures ours = meter.MeasurePaths(weights, ListDelays(network));
            EXPECT_EQ(std::tie(ours.slowest, ours.mostNextHops),
                      std::tie(figures.slowest, figures.mostNextHops));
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
