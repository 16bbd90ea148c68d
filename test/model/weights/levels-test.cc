// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{

namespace
{

const std::string FISH = "A,C,100\nB,C,100\nC,D,100\nD,G,100\nC,E,100\nE,F,100\nF,G,100\n";
const std::string TRIANGLE = "source,target,capacity,metric\nA,B,10,10\nB,C,10,10\nA,C,10,";
constexpr std::array<WeightMethod, 6> SOLVED{WeightMethod::Simplex,
                                             WeightMethod::Subgradient,
                                             WeightMethod::Augmented,
                                             WeightMethod::EvenSplit,
                                             WeightMethod::OptimalSplit,
                                             WeightMethod::Tuned};

TEST(Levels, AnOverloadedSiteHidesNoOtherLink)
{
    for (const std::string site : {"H,A,10", "H,A,5\nH,B,5"})
    {
        const Network network = FromText(FISH + site, "A,G,60\nB,G,60\nH,C,13");
        const WeightPlanner planner(network);
        for (const WeightMethod method : SOLVED)
        {
            SCOPED_TRACE(site + ", " + ToString(method));
            const WeightPlan plan = planner.Plan({method});
            EXPECT_NEAR(plan.arcLoads[ArcOf(network, "C", "D")], 60, 0.5);
            EXPECT_NEAR(plan.arcLoads[ArcOf(network, "C", "E")], 60, 0.5);
            ASSERT_FALSE(plan.bottlenecks.empty());
            EXPECT_EQ(plan.bottlenecks[0].media.front(), ArcOf(network, "H", "A"));
            EXPECT_NEAR(plan.bottlenecks[0].bound, 1.3, 1e-3);
        }
    }
}

TEST(Levels, EachIslandGetsTheLevelOfItsOwnCut)
{
    // Two parallel links of 10 and 30 share a demand: the level is a fortieth of it.
    const Network network =
        FromText("A,B,10\nA,B,30\nC,D,10\nC,D,30\nE,F,10\nE,F,30", "A,B,80\nC,D,20\nE,F,4");
    const std::vector<double> shares =
        ArcUtilizations(network,
                        WeightPlanner(network).Plan({WeightMethod::OptimalSplit}).arcLoads);
    const std::vector<double> levels{2, 0.5, 0.1};
    for (size_t island = 0; island < levels.size(); ++island)
    {
        EXPECT_NEAR(shares[4 * island] / levels[island], 1, 0.02);
        EXPECT_NEAR(shares[4 * island + 2] / levels[island], 1, 0.02);
    }
}

TEST(Levels, EvenSplitBeatsItsRivalsAndOptimalSplitMeetsTheBound)
{
    Random random(13);
    for (int round = 0; round < 60; ++round)
    {
        SCOPED_TRACE(round);
        const Network network = round % 3 == 0 ? TangleWithLans(random) : Tangle(random);
        const WeightPlanner planner(network);
        const double even = planner.Plan({WeightMethod::EvenSplit}).maxUtilization;
        for (const WeightMethod rival :
             {WeightMethod::Augmented, WeightMethod::Hop, WeightMethod::InverseCapacity})
        {
            EXPECT_LE(even, planner.Plan({rival}).maxUtilization * (1 + 1e-9));
        }
        const WeightPlan split = planner.Plan({WeightMethod::OptimalSplit});
        EXPECT_LE(split.maxUtilization,
                  network.HasSharing() && !split.notes.empty() ? even * (1 + 1e-9)
                                                               : 1.02 * split.utilizationBound);
        EXPECT_LT(*std::max_element(split.weights.begin(), split.weights.end()), MAX_WEIGHT);
    }
}

TEST(Deploying, NothingChangesForNoGain)
{
    const Network network = FromText(TRIANGLE + "20", "A,C,5");
    for (const WeightMethod method : SOLVED)
    {
        EXPECT_EQ(WeightPlanner(network).Plan({method}).weights, GivenWeights(network))
            << ToString(method);
    }
}

TEST(Deploying, ADrainedLinkStaysDrained)
{
    const Network network = FromText(TRIANGLE + "65535", "A,C,5");
    for (const WeightMethod method : SOLVED)
    {
        const WeightPlan plan = WeightPlanner(network).Plan({method});
        EXPECT_EQ(plan.weights[4], MAX_WEIGHT);
        EXPECT_EQ(plan.arcLoads[4], 0);
        EXPECT_NE(plan.notes.at(0).find("drained"), std::string::npos);
    }
}

TEST(Deploying, ADrainedLinkThatCarriesTrafficTodayMayGoOn)
{
    const Network network =
        FromText("source,target,capacity,weight\nA,B,100,65535\nA,C,10,40000\nC,B,10,40000",
                 "A,B,8");
    EXPECT_LE(WeightPlanner(network).Plan({WeightMethod::EvenSplit}).maxUtilization, 0.08);
}

TEST(Deploying, RulesThatNoRivalKeepsAreStillMet)
{
    // Today's weights are a few changes away from ones with no ties, so an answer exists.
    Random random(3);
    for (int round = 0; round < 30; ++round)
    {
        Network network = Tangle(random, 8);
        PlanOptions options;
        options.tuning.moves = 5000;
        options.tuning.maxPaths = 1;
        options.tuning.maxChanges = 2;
        Weights weights = RandomWeights(random, network, 4);
        if (AssessImpact(network, weights).mostNextHops > 1)
        {
            continue;
        }
        weights.front() = 1;
        weights[random.Below(weights.size())] = 2;
        network = WithWeights(network, weights);
        const Impact impact = AssessImpact(network, WeightPlanner(network).Plan(options).weights);
        EXPECT_EQ(impact.mostNextHops, 1U);
        EXPECT_LE(impact.changes, 2U);
    }
}

TEST(Scenarios, TheSameTimeOnTwoDatesIsTwoMatrices)
{
    EXPECT_EQ(
        ReadSeries({"d.csv", "date,time,source,target,demand\nMon,8:00,A,G,1\nTue,8:00,A,G,2"},
                   Fish())
            .size(),
        2U);
}

TEST(Deploying, ATargetTakesTheOneChangeThatItNeeds)
{
    Network network = Fish();
    network = WithWeights(network, Weights(network.GetArcCount(), 10));
    PlanOptions options;
    for (const auto& [target, changes] : {std::pair(1.3, 0U), std::pair(0.7, 1U)})
    {
        options.tuning.target = target;
        const WeightPlan plan = WeightPlanner(network).Plan(options);
        EXPECT_LE(plan.maxUtilization, target);
        EXPECT_EQ(AssessImpact(network, plan.weights).changes, changes);
    }
    options.tuning.target = 0.5;
    EXPECT_NE(WeightPlanner(network).Plan(options).notes.at(0).find("no routing can"),
              std::string::npos);
}

TEST(Deploying, StretchAndPathsAreKeptWithinTheirLimits)
{
    // The fish's detour takes 4 hops in place of 3. Three parallel links carry a third each at
    // best.
    PlanOptions options;
    for (const auto& [stretch, utilization] : {std::pair(1.3, 1.2), std::pair(1.34, 0.6)})
    {
        options.tuning.maxStretch = stretch;
        EXPECT_DOUBLE_EQ(WeightPlanner(Fish()).Plan(options).maxUtilization, utilization);
    }
    const Network bundle = FromText("A,B,1\nA,B,1\nA,B,1", "A,B,6");
    for (const uint32_t paths : {1, 2, 3})
    {
        options.tuning.maxPaths = paths;
        const WeightPlan plan = WeightPlanner(bundle).Plan(options);
        EXPECT_DOUBLE_EQ(plan.maxUtilization, 6.0 / paths);
        EXPECT_EQ(AssessImpact(bundle, plan.weights).mostNextHops, paths);
    }
}

TEST(Scenarios, ThePeakAndTheMeanOfASeriesWantOtherWeights)
{
    // A detour of 10 halves A's one burst, but is in the way of B's steady traffic.
    const Network links = FromText("A,C,10\nA,B,10\nB,C,10", "", true);
    PlanOptions options;
    options.tuning.series = ReadSeries({"week.csv",
                                        "time,source,target,demand\n1,A,C,20\n2,A,C,6\n2,B,C,6\n3,"
                                        "A,C,6\n3,B,C,6\n4,A,C,6\n4,B,C,6\n5,A,C,6\n5,B,C,6"},
                                       links);
    const WeightPlanner planner(Network(links, MeanTraffic(options.tuning.series)));
    EXPECT_DOUBLE_EQ(planner.Plan(options).maxUtilization, 1);
    options.tuning.over = Over::Mean;
    EXPECT_DOUBLE_EQ(planner.Plan(options).maxUtilization, (2 + 4 * 0.6) / 5);
}

TEST(Scenarios, NodesAndRiskGroupsFailAsAWhole)
{
    const Network network = FromText("source,target,capacity,srlg\nA,B,10,duct\nB,E,10,\nA,C,10,"
                                     "\"duct;bridge\"\nC,E,10,\nA,D,10,\nD,E,10,",
                                     "A,E,6");
    const Weights hops = HopWeights(network);
    const std::vector<Failure> groups = AssessFailures(network, hops, {FailureKind::RiskGroup});
    ASSERT_EQ(groups.size(), 2U);
    EXPECT_EQ(groups[0].name, "duct");
    EXPECT_DOUBLE_EQ(groups[0].maxUtilization, 0.6);
    EXPECT_DOUBLE_EQ(groups[1].maxUtilization, 0.3);
    const std::vector<Failure> nodes = AssessFailures(network, hops, {FailureKind::Node});
    EXPECT_DOUBLE_EQ(nodes.front().maxUtilization, 0.3);
    EXPECT_DOUBLE_EQ(nodes.back().lostVolume, 6);
    EXPECT_EQ(FromText(FormatLinks(network), "", true).GetRiskGroups(), network.GetRiskGroups());
}

TEST(Scenarios, FlatLinesGoByTheNodesNumbers)
{
    const Network network = FromText("10,2,5\n2,1,5");
    const TrafficSeries series =
        ReadSeries({"tm", "0 0 7 0 0 0 0 0 0\n0 0 0 3 0 0 0 0 0\n"}, network);
    ASSERT_EQ(series.size(), 2U);
    const Demand first = series[0].GetDemands().at(0);
    EXPECT_EQ(network.GetName(first.source) + '>' + network.GetName(first.target), "1>10");
    EXPECT_EQ(series[1].GetDemands().at(0).volume, 3);
    EXPECT_TRUE(Refuses(
        [&] {
            ReadSeries({"tm", "0 0 7 0 0 0 0 0 0\n0 0 0 3"}, network);
        },
        "tm:2: this line has 4 numbers"));
}

} // namespace

} // namespace ns3::ospfte::test
