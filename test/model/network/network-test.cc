// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-weights.h"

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
