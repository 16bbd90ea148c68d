// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../script.h"

#include "ns3/boolean.h"
#include "ns3/ospf-te-compare.h"

namespace ns3::ospfte::test
{

namespace
{

class Sharing : public Scripted
{
  protected:
    /// Two links from B to C, of 10 and 30 Mbit/s, which are best used one to three.
    void SetUp() override
    {
        net.Link("AB", DataRate("100Mbps"));
        for (size_t link = 0; link < counts.size(); ++link)
        {
            net.Link("BC", DataRate(link == 0 ? "10Mbps" : "30Mbps"))
                .Get(0)
                ->TraceConnectWithoutContext(
                    "MacTx",
                    MakeBoundCallback(&CountCalls<Ptr<const Packet>>, &counts[link]));
        }
        net.te.AddDemand(net["A"], net["C"], DataRate("20Mbps"));
        net.te.SetMethod(WeightMethod::OptimalSplit);
    }

    double ShareOfTheFastLink(const std::string& source, uint32_t flows)
    {
        counts = {};
        EXPECT_EQ(net.Deliver(source, "C", net.AddressOf("C"), flows).size(), flows);
        return static_cast<double>(counts[1]) / flows;
    }

    std::array<uint32_t, 2> counts{};
};

TEST_F(Sharing, FlowsAndPacketsFollowTheShares)
{
    EXPECT_NEAR(net.Install().maxUtilization, 0.5, 0.005);
    // Four standard deviations of 1,000 draws.
    EXPECT_NEAR(ShareOfTheFastLink("A", 1000), 0.75, 0.055);
    EXPECT_NEAR(ShareOfTheFastLink("B", 1000), 0.75, 0.055);
    net.te.SetRoutingAttribute("PerPacketEcmp", BooleanValue(true));
    EXPECT_NEAR(ShareOfTheFastLink("A", 1000), 0.75, 0.055);
}

TEST_F(Sharing, AnUnlistedHopGetsNothingUntilTheListedOneFails)
{
    net.Install();
    const ArcId slow = net.te.GetNetwork().FindArcs(1, 2).at(0);
    net.te.Install(NodeContainer::GetGlobal(), net.te.GetWeights(), {{2, slow, 5}});
    EXPECT_EQ(ShareOfTheFastLink("A", 20), 0);
    net.te.ScheduleLinkDown(Seconds(0), net.te.GetDevice(slow));
    EXPECT_EQ(ShareOfTheFastLink("A", 20), 1);
}

TEST_F(Sharing, StockRoutingRefusesThem)
{
    net.te.UseGlobalRouting();
    EXPECT_TRUE(Refuses([&] { net.Install(); }, "cannot follow shares"));
}

TEST_F(Simulated, CallsThatFollowSharesBlockAsErlangSays)
{
    CallSimulation simulation(FromText("A,B,10\nA,B,30", "A,B,32"));
    const SimulationResult result =
        simulation.Run({1, 1, 1, 1}, {{1, 0, 1}, {1, 2, 3}}, {{1, 1}, 200'000});
    EXPECT_NEAR(result.blocking.ratio,
                ErlangB(8, 10) / 4 + 3 * ErlangB(24, 30) / 4,
                2 * result.blocking.ci95);
}

} // namespace

} // namespace ns3::ospfte::test
