// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-weights.h"

#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <cmath>

namespace ns3::ospfte::test
{

namespace
{

TEST(Decomposition, DropsCyclesAndKeepsPaths)
{
    const Network network = FromText("S,A,9\nA,T,9\nS,T,9\nA,B,9\nB,A,9", "S,T,3", true);
    const Flow flow = DecomposeFlow(network, {0}, {2, 2, 1, 5, 5});
    CheckFlow(network, flow);
    EXPECT_EQ(ArcLoads(network, flow), (std::vector<double>{2, 2, 1, 0, 0}));
}

TEST(Network, RefusesBadFields)
{
    Network network = Fish();
    for (const double capacity : {0.0, -1.0, double{NAN}, double{INFINITY}})
    {
        EXPECT_TRUE(Refuses([&] { network.AddArc({0, 1, capacity}); }, "capacity"));
    }
    EXPECT_TRUE(Refuses([&] { network.AddArc({0, 99}); }, "no node 99"));
    EXPECT_TRUE(Refuses([&] { network.AddDemand({0, 1, -1}); }, "demand"));
    EXPECT_TRUE(Refuses([&] { network.AddNode("A"); }, "already"));
}

TEST(Network, ALanSharesItsMediumAndEachMembersInterface)
{
    Network network = FromText("A,B,5\nB,C,5", "A,C,4\nC,B,2");
    const MediumId bus = network.AddLan({0, 1, 2}, 10);
    EXPECT_EQ(network.GetArcCount(), 10U);
    EXPECT_EQ(network.GetTotalCapacity(), 30);
    EXPECT_EQ(network.DescribeMedium(bus), "the medium of A, B, C");
    Weights weights{9, 9, 9, 9, 1, 1, 1, 1, 1, 1};
    EXPECT_EQ(MediumLoads(network, EcmpLoads(network, weights)),
              (std::vector<double>{0, 0, 0, 0, 6}));
    EXPECT_EQ(ListLinkOutages(network).size(), 2 + 3U);
    weights[5] = 2;
    EXPECT_TRUE(
        Refuses([&] { EcmpLoads(network, weights); }, "A -> B and A -> C leave by one interface"));
    EXPECT_TRUE(Refuses([&] { FormatLinks(network); }, "only point-to-point links"));
    EXPECT_TRUE(Refuses([&] { network.AddLan({0, 0}, 1); }, "each listed once"));
    EXPECT_TRUE(Refuses([&] { network.AddSharedArc({0, 1}, {{99}}); }, "from AddMedium()"));
}

TEST(Scenario, LeavesWhatIsUpAndNamesWhatIsCutOff)
{
    const Network fish = Fish();
    const Remainder remainder =
        ApplyScenario(fish, {fish.GetTraffic(), {ArcOf(fish, "B", "C"), ArcOf(fish, "C", "D")}});
    EXPECT_EQ(remainder.originalArcs, (std::vector<ArcId>{0, 1, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13}));
    EXPECT_EQ(fish.GetName(remainder.cutOff.at(0).source), "B");
    EXPECT_EQ(
        FlowCost(remainder.network, EcmpLoads(remainder.network, HopWeights(remainder.network))),
        4 * 60);
}

TEST(Graph, LetsBoostsAlgorithmsRunOnANetwork)
{
    const Network network = FromText("source,target,capacity,weight\nA,B,1,7\nB,C,1,2\nA,C,1,20");
    const Weights weights = GivenWeights(network);
    const Graph graph = MakeGraph(network);
    std::vector<int> cost(network.GetNodeCount());
    boost::dijkstra_shortest_paths(
        graph,
        0,
        boost::weight_map(ArcMap(graph, weights)).distance_map(cost.data()));
    EXPECT_EQ(cost, (std::vector{0, 7, 9}));
}

TEST(Ecmp, SplitsPerHopNotPerPath)
{
    const Network network = FromText("source,target,capacity,weight\nS,A,9,1\nA,T,9,2\nS,B,9,1\nB,"
                                     "C,9,1\nC,T,9,1\nB,D,9,1\nD,T,9,1",
                                     "S,T,1");
    const std::vector<double> loads = EcmpLoads(network, GivenWeights(network));
    EXPECT_EQ(loads[ArcOf(network, "S", "A")], 0.5);
    EXPECT_EQ(loads[ArcOf(network, "B", "C")], 0.25);
}

TEST(Ecmp, NamesADemandWithNoPath)
{
    const Network network = FromText("A,B,1\nX,Y,1", "A,Y,1");
    EXPECT_TRUE(Refuses([&] { EcmpLoads(network, HopWeights(network)); }, "A -> Y"));
}

} // namespace

} // namespace ns3::ospfte::test
