// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-instances.h"

namespace ns3::ospfte::test
{

namespace
{

TEST(RandomNetwork, HasItsSizesAndIsConnected)
{
    const Network network = RandomNetwork({}, 5);
    EXPECT_EQ(network.GetNodeCount(), 40U);
    EXPECT_EQ(network.GetArcCount(), 120U);
    EXPECT_EQ(network.GetDemandCount(), 18U);
    EXPECT_EQ(CountComponents(network), 1U);
    EXPECT_NE(FormatLinks(network), FormatLinks(RandomNetwork({}, 6)));
    EXPECT_TRUE(Refuses([] { RandomNetwork({40, 60}, 1); }, "from 78"));
}

TEST(Instances, ThroughputAndCostOfTheFish)
{
    const std::vector<double> volumes = MaximumThroughput(Fish());
    EXPECT_DOUBLE_EQ(std::accumulate(volumes.begin(), volumes.end(), 0.0), 200);
    const Network oneWay = FromText("A,C,200\nC,G,100\nC,E,100\nE,G,100", "A,G,120", true);
    EXPECT_DOUBLE_EQ(FlowCost(oneWay, ArcLoads(oneWay, MaximumCostFlow(oneWay))), 100 * 3 + 20 * 2);
}

TEST(Instances, GravityFillsItsShareWithinComponents)
{
    Network network = FromText("A,B,10\nB,C,20\nX,Y,5");
    SetGravityDemands(network, {0.6});
    EXPECT_EQ(network.GetDemandCount(), 8U);
    EXPECT_NEAR(LeastCongestion(network).utilization, 0.6, 1e-4);
}

} // namespace

} // namespace ns3::ospfte::test
