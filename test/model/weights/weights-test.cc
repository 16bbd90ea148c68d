// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/weights/snap/ospf-te-lattice.h"
#include "../../support.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte::test
{
namespace
{

TEST(InverseCapacity, IsSmallAndStaysInRange)
{
    EXPECT_EQ(InverseCapacityWeights(FromText("A,B,10\nA,B,4", "", true)), (Weights{2, 5}));
    EXPECT_EQ(InverseCapacityWeights(FromText("A,B,1e12\nA,B,1e-3", "", true)),
              (Weights{1, 65535}));
}

TEST(Snapping, MakesNearTiesExactAndLeavesTheRest)
{
    const Network network = FromText("S,A,9\nA,T,9\nS,T,9\nS,T,9", "S,T,1", true);
    const SnappedWeights snapped = SnapWeights(network, {1.13, 1.29, 2.61, 3.3});
    EXPECT_TRUE(snapped.tiesKept);
    EXPECT_EQ(EcmpLoads(network, snapped.weights), (std::vector<double>{0.5, 0.5, 0.5, 0}));
    EXPECT_EQ(EcmpLoads(network, SnapWeights(network, {1.13, 1.29, 2.61, INFINITY}, 0).weights),
              (std::vector<double>{1, 1, 0, 0}));
}

TEST(Snapping, RecoversHiddenTiesFromNoiseAndFromAnyScale)
{
    Random random(7);
    for (int number = 0; number < 200; ++number)
    {
        const Network network = Tangle(random, 25);
        const Weights hidden = RandomWeights(random, network, 4);
        const double scale = 1 + 3 * random.Uniform();
        std::vector<double> lengths;
        for (const Weight weight : hidden)
        {
            lengths.push_back(weight * scale + 0.01 * random.Uniform());
        }
        const SnappedWeights snapped = SnapWeights(network, lengths);
        EXPECT_TRUE(snapped.tiesKept) << number;
        EXPECT_EQ(EcmpLoads(network, snapped.weights), EcmpLoads(network, hidden)) << number;
    }
}

TEST(Snapping, SaysWhenTheLengthsDoNotFitTheRangeOfWeights)
{

    const Network network = FromText("S,T,1\nS,T,1\nT,U,1", "S,U,1", true);
    EXPECT_FALSE(SnapWeights(network, {1e7, 1e7 + 1, 1}).tiesKept);
    EXPECT_TRUE(SnapWeights(network, {1e3, 1e3 + 1, 1}).tiesKept);
}

TEST(Lattice, RoundsWithoutBreakingTies)
{
    Lattice lattice(4);
    ASSERT_TRUE(lattice.Impose({{0, 1}, {1, -1}}));
    ASSERT_TRUE(lattice.Impose({{0, 1}, {1, 1}, {2, -1}}));
    EXPECT_FALSE(lattice.Impose({{1, 2}, {2, -1}}));
    ASSERT_TRUE(lattice.Impose({{2, 3}, {3, -4}}));
    // Plain rounding would give 5, 5, 11, 8.
    EXPECT_EQ(lattice.Round({5.4, 5.4, 10.8, 8.1}), (std::vector<int64_t>{6, 6, 12, 9}));
}

PlanOptions
Quick(WeightMethod method)
{
    PlanOptions options{method};
    options.tuning.moves = 3000;
    return options;
}

constexpr std::array COMPUTED{WeightMethod::InverseCapacity,
                              WeightMethod::Simplex,
                              WeightMethod::Subgradient,
                              WeightMethod::Augmented,
                              WeightMethod::Tuned};

TEST(Planner, CuresTheFish)
{
    const WeightPlanner planner(Fish());
    EXPECT_DOUBLE_EQ(planner.Plan({WeightMethod::Hop}).maxUtilization, 1.2);
    for (const WeightMethod method : {WeightMethod::Simplex,
                                      WeightMethod::Subgradient,
                                      WeightMethod::Augmented,
                                      WeightMethod::Tuned})
    {
        const WeightPlan plan = planner.Plan({method});
        EXPECT_DOUBLE_EQ(plan.maxUtilization, 0.6) << ToString(method);
        EXPECT_NEAR(plan.utilizationBound, 0.6, 1e-8);
    }
}

TEST(Planner, GivesEachInterfaceOneWeightByEveryMethod)
{
    Random random(22);
    int kept = 0;
    for (int number = 0; number < 60; ++number)
    {
        const Network network = TangleWithLans(random);
        const WeightPlanner planner(network);
        const double hop = planner.Plan({WeightMethod::Hop}).maxUtilization;
        for (const WeightMethod method : {WeightMethod::InverseCapacity,
                                          WeightMethod::Simplex,
                                          WeightMethod::Subgradient,
                                          WeightMethod::Augmented})
        {
            // The loads are refused unless the arcs of each interface agree.
            kept += planner.Plan({method}).tiesKept ? 1 : 0;
        }
        TuneOptions tuning{number % 3 == 0 ? TuneGoal::Blocking : TuneGoal::Utilization, {}, 500};
        tuning.symmetric = number % 2 == 0;
        const WeightPlan tuned = planner.Plan({WeightMethod::Tuned, {}, tuning});
        EXPECT_TRUE(tuning.goal == TuneGoal::Blocking || tuned.maxUtilization <= hop * (1 + 1e-9));
    }
    EXPECT_GT(kept, 230);
}

TEST(Planner, TakesTrafficOffAFullLan)
{
    Network network = FromText("A,X,10\nX,B,10", "A,B,16");
    network.AddLan({0, 2, network.AddNode("C")}, 10);
    for (const WeightMethod method : {WeightMethod::Simplex,
                                      WeightMethod::Subgradient,
                                      WeightMethod::Augmented,
                                      WeightMethod::Tuned})
    {
        EXPECT_DOUBLE_EQ(WeightPlanner(network).Plan({method}).maxUtilization, 0.8)
            << ToString(method);
    }
}

TEST(Planner, GivesTheSameWeightsInEveryUnit)
{
    Random random(8);
    for (int number = 0; number < 12; ++number)
    {
        const Network network = Tangle(random);
        for (const double factor : {1e-3, 1000.0, 1e12 / 7})
        {
            const WeightPlanner scaled(Scaled(network, factor, factor));
            for (const WeightMethod method : COMPUTED)
            {
                EXPECT_EQ(scaled.Plan(Quick(method)).weights,
                          WeightPlanner(network).Plan(Quick(method)).weights);
            }
        }
    }
}

TEST(ImproveWeights, PutsTheBetterFlowOnShortestPaths)
{
    const Network fish = Fish();
    const Weights weights = ImproveWeights(fish, MaximumCostFlow(fish)).weights;
    EXPECT_DOUBLE_EQ(MaxUtilization(fish, EcmpLoads(fish, weights)), 0.6);
}

TEST_F(PublicData, UtilizationsAndBoundsMatchThePublishedOnes)
{
    const std::map<std::string, std::pair<double, double>> published{
        {"rf1755_real_hard", {1.423, 0.7607}},
        {"rf3967_real_hard", {1.231, 0.6788}},
        {"rf1221_real_hard", {1.305, 0.8588}},
        {"synth50_opt_hard", {0.937, 0.6871}},
        {"Abilene", {1.277, 0.9}},
        {"Geant2012", {2.102, 0.9}},
        {"Uninett2010", {1.209, 0.8998}},
        {"Colt", {1.396, 0.8987}}};
    for (const auto& [name, values] : published)
    {
        const WeightPlan plan = WeightPlanner(ReadRepetita(name)).Plan({WeightMethod::Given});
        EXPECT_NEAR(plan.maxUtilization, values.first, 6e-4) << name;
        EXPECT_NEAR(plan.utilizationBound, values.second, 1e-4) << name;
    }
}

} // namespace

} // namespace ns3::ospfte::test
