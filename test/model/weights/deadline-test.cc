// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::test
{

namespace
{

bool
WasCut(const WeightPlan& plan, const std::string& stage)
{
    return std::count(plan.cutShort.begin(), plan.cutShort.end(), stage) == 1;
}

TEST(Deadline, WithNoTimeEveryMethodGivesWeightsAndATrueBound)
{
    const Network network = RandomNetwork({30, 120, 200}, 1);
    const double least = LeastCongestion(network).utilization;
    for (const WeightMethod method : {WeightMethod::Simplex,
                                      WeightMethod::Subgradient,
                                      WeightMethod::Augmented,
                                      WeightMethod::EvenSplit,
                                      WeightMethod::OptimalSplit,
                                      WeightMethod::Tuned})
    {
        PlanOptions options{method};
        options.tuning.seconds = 0;
        const WeightPlan plan = WeightPlanner::PlanInTime(network, options);
        EXPECT_DOUBLE_EQ(plan.maxUtilization,
                         MaxUtilization(network, EcmpLoads(network, plan.weights, plan.shares)));
        EXPECT_LT(plan.utilizationBound, least);
        EXPECT_TRUE(WasCut(plan, "least congestion")) << ToString(method);
        EXPECT_EQ(plan.fallback.has_value(), method == WeightMethod::Tuned);
    }
}

TEST(Deadline, AnInterruptEndsTheStageThatItMeetsAndKeepsTheRules)
{
    const Network network = RandomNetwork({30, 120, 200}, 1);
    for (const char* const stage : {"least congestion", "relaxation", "even split", "tuning"})
    {
        std::atomic<bool> interrupt{false};
        PlanOptions options;
        options.tuning.interrupt = &interrupt;
        options.tuning.maxWeight = 3;
        options.onStage = [&](const std::string& begun) {
            interrupt = interrupt || begun == stage;
        };
        const WeightPlan plan = WeightPlanner::PlanInTime(network, options);
        EXPECT_EQ(plan.cutShort.at(0), stage);
        EXPECT_LE(*std::max_element(plan.weights.begin(), plan.weights.end()), 3);
    }
}

TEST(Deadline, OneThatIsNotReachedChangesNothing)
{
    const Network network = RandomNetwork({15, 50, 60}, 2);
    PlanOptions options;
    options.tuning.moves = 2000;
    const Weights expected = WeightPlanner(network).Plan(options).weights;
    options.tuning.seconds = 1e6;
    const WeightPlan plan = WeightPlanner::PlanInTime(network, options);
    EXPECT_EQ(plan.weights, expected);
    EXPECT_TRUE(plan.cutShort.empty());
}

TEST(Deadline, SimplexCanBeInterrupted)
{
    const std::atomic<bool> interrupt{true};
    SolverOptions options{SolverMethod::Simplex};
    options.interrupt = &interrupt;
    EXPECT_EQ(Solve(RandomNetwork({30, 120, 200}, 1), options).status, Status::Interrupted);
}

} // namespace

} // namespace ns3::ospfte::test
