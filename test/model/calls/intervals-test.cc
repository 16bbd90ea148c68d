// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../simulated.h"

#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-tuning.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{

namespace
{

using Intervals = Simulated;

Network
OneLink(int circuits, double erlangs)
{
    return FromText("A,B," + std::to_string(circuits), "A,B," + std::to_string(erlangs));
}

bool
Covers(const Blocking& blocking, double truth)
{
    return std::abs(blocking.ratio - truth) <= blocking.ci95;
}

TEST_F(Intervals, CoverCommonBlockingNineteenTimesInTwenty)
{
    CallSimulation simulation(OneLink(10, 7));
    int covered = 0;
    for (int64_t run = 0; run < 200; ++run)
    {
        covered +=
            Covers(simulation.Run({1, 1}, {{1, 1}, 6000, 3 * run}).blocking, 0.078741) ? 1 : 0;
    }
    EXPECT_NEAR(covered, 190, 9);
}

TEST_F(Intervals, CoverRareBlockingOverallByDemandAndByArc)
{
    // Two demands share the link, and some 2 and 12 of their 6000 calls are blocked.
    for (const double erlangs : {72, 78})
    {
        const double truth = ErlangB(erlangs, 100);
        CallSimulation simulation(
            FromText("A,B,100\nC,A,9999", "A,B,20\nC,B," + std::to_string(erlangs - 20)));
        std::array<int, 4> covered{};
        double widths = 0;
        for (int64_t run = 0; run < 100; ++run)
        {
            const SimulationResult result = simulation.Run({1, 1, 1, 1}, {{1, 1}, 6000, 3 * run});
            const std::array items{result.blocking,
                                   result.byDemand[0],
                                   result.byDemand[1],
                                   result.byArc[0]};
            for (size_t item = 0; item < items.size(); ++item)
            {
                covered[item] += Covers(items[item], truth) ? 1 : 0;
            }
            widths += result.blocking.ci95;
        }
        EXPECT_GE(*std::min_element(covered.begin(), covered.end()), 92) << erlangs;
        EXPECT_LT(widths / 100, 0.008) << "wide enough to cover anything";
    }
}

TEST_F(Intervals, ARunThatBlocksNothingAllowsForABurst)
{
    const Blocking blocking =
        CallSimulation(OneLink(1000, 800)).Run({1, 1}, {{1, 1}, 50'000}).blocking;
    EXPECT_EQ(blocking.blocked, 0);
    // A burst on such a link refuses 1 / (1 - 0.8) calls or more.
    EXPECT_GT(blocking.ci95, 3 * 5 / 50'000.0);
    EXPECT_LT(blocking.ci95, 0.003);
}

TEST_F(Intervals, ARunToAPrecisionReachesItAndStillCovers)
{
    CallSimulation simulation(OneLink(10, 5));
    int covered = 0;
    for (int64_t run = 0; run < 60; ++run)
    {
        const SimulationResult result = simulation.Run({1, 1}, {{1, 1}, {}, 3 * run, 0.15});
        EXPECT_EQ(result.shortfall, "");
        EXPECT_LE(result.blocking.ci95, 0.15 * result.blocking.ratio);
        EXPECT_LT(result.blocking.offered, 80'000);
        covered += Covers(result.blocking, ErlangB(5, 10)) ? 1 : 0;
    }
    EXPECT_GE(covered, 53);
}

TEST_F(Intervals, APrecisionOutOfReachIsGivenUpWithItsCause)
{
    CallSimulation simulation(OneLink(100, 5));
    const SimulationResult none = simulation.Run({1, 1}, {{1, 1}, {}, 0, 0.01});
    EXPECT_LT(none.blocking.offered, 1'300'000);
    EXPECT_NE(none.shortfall.find("none of"), std::string::npos) << none.shortfall;
    const SimulationResult cut = simulation.Run({1, 1}, {{20, 1}, 20'000, 0, 0.01});
    EXPECT_EQ(cut.blocking.offered, 20'000);
    EXPECT_NE(cut.shortfall.find("the limit of 20000"), std::string::npos) << cut.shortfall;
    EXPECT_THROW(simulation.Run({1, 1}, {{1, 1}, {}, 0, 5}), InputError);
}

} // namespace

} // namespace ns3::ospfte::test
