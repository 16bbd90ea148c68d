// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/network/ospf-te-weight-groups.h"
#include "../../../model/weights/ospf-te-impact.h"
#include "../../script.h"

#include "ns3/double.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-weights.h"
#include "ns3/string.h"

#include <boost/graph/strong_components.hpp>
#include <set>

namespace ns3::ospfte::test
{

namespace
{

/// \return by target, the arcs on shortest paths, by Floyd and Warshall.
std::vector<std::set<ArcId>>
ListUsedArcs(const Network& network, const Weights& weights)
{
    const uint32_t count = network.GetNodeCount();
    std::vector<std::vector<int64_t>> costs(count, std::vector<int64_t>(count, INT32_MAX));
    for (ArcId id = 0; id < weights.size(); ++id)
    {
        const Arc& arc = network.GetArc(id);
        costs[arc.source][arc.target] =
            std::min<int64_t>(costs[arc.source][arc.target], weights[id]);
    }
    for (NodeId through = 0; through < count; ++through)
    {
        costs[through][through] = 0;
        for (uint32_t pair = 0; pair < count * count; ++pair)
        {
            int64_t& cost = costs[pair / count][pair % count];
            cost = std::min(cost, costs[pair / count][through] + costs[through][pair % count]);
        }
    }
    std::vector<std::set<ArcId>> used(count);
    for (size_t pair = 0; pair < count * weights.size(); ++pair)
    {
        const Arc& arc = network.GetArc(static_cast<ArcId>(pair / count));
        if (costs[arc.source][pair % count] ==
            weights[pair / count] + costs[arc.target][pair % count])
        {
            used[pair % count].insert(static_cast<ArcId>(pair / count));
        }
    }
    return used;
}

/// Tries every subset of up to 8 changes, and of more a sample that holds none and all.
bool
MayLoop(const Network& network, const Weights& from, const RolloutStep& step, Random& random)
{
    std::vector<Graph> unions(network.GetNodeCount(), Graph(network.GetNodeCount()));
    const size_t changes = step.interfaces.size();
    for (uint32_t subset = 0; subset < 1U << std::min<size_t>(changes, 8); ++subset)
    {
        std::set<ArcId> heard;
        for (size_t index = 0; index < changes; ++index)
        {
            if (index < 8 || subset % 255 == 0 ? (subset >> (index % 8) & 1U) != 0
                                               : random.Chance(0.5))
            {
                heard.insert(step.interfaces[index]);
            }
        }
        Weights mixed = from;
        for (ArcId arc = 0; arc < mixed.size(); ++arc)
        {
            mixed[arc] = heard.count(network.GetInterface(arc)) > 0 ? step.weights[arc] : from[arc];
        }
        const std::vector<std::set<ArcId>> used = ListUsedArcs(network, mixed);
        for (NodeId target = 0; target < used.size(); ++target)
        {
            for (const ArcId arc : used[target])
            {
                boost::add_edge(network.GetArc(arc).source,
                                network.GetArc(arc).target,
                                arc,
                                unions[target]);
            }
        }
    }
    std::vector<uint32_t> parts(network.GetNodeCount());
    return std::any_of(unions.begin(), unions.end(), [&](const Graph& graph) {
        return boost::strong_components(graph, parts.data()) < parts.size();
    });
}

TEST(Rollout, NoMixOfTablesWithinAStepLoops)
{
    Random random(21);
    int unsafeAtOnce = 0;
    for (int number = 0; number < 24; ++number)
    {
        const Network network = number % 2 == 0 ? Tangle(random, 8) : TangleWithLans(random);
        const uint32_t most = number % 3 == 0 ? 4 : 2000;
        Weights now = RandomWeights(random, network, most);
        const Weights goal = RandomWeights(random, network, most);
        unsafeAtOnce += MayLoop(network, now, {goal, ListInterfaces(network)}, random) ? 1 : 0;
        for (const RolloutStep& step : PlanRollout(network, now, goal))
        {
            ASSERT_FALSE(MayLoop(network, now, step, random));
            ASSERT_EQ(step.interfaces.size(), CountChanges(network, now, step.weights));
            now = step.weights;
        }
        EXPECT_EQ(now, goal);
    }
    EXPECT_GT(unsafeAtOnce, 12);
}

Network
Ring()
{
    return FromText("A,B,10\nB,C,10\nC,D,10\nD,E,10\nE,F,10\nF,A,10", "C,A,1\nB,A,1\nD,A,1");
}

Weights
Drained(const Network& network)
{
    Weights weights = HopWeights(network);
    weights[ArcOf(network, "B", "A")] = MAX_WEIGHT;
    return weights;
}

TEST(Rollout, OneLargeChangeOnARingNeedsCostsInBetween)
{
    const Rollout rollout = PlanRollout(Ring(), HopWeights(Ring()), Drained(Ring()));
    ASSERT_GT(rollout.size(), 1U);
    EXPECT_LE(rollout.size(), 5U) << "only costs up to the length of the detour move any route";
    EXPECT_TRUE(PlanRollout(Ring(), HopWeights(Ring()), HopWeights(Ring())).empty());
}

TEST(Rollout, MakesRoomBeforeItMovesTrafficThere)
{
    // Moving A's traffic first would put both demands on M -> T.
    const Network network =
        FromText("A,X,10\nX,T,10\nA,M,10\nM,T,10\nB,M,10\nB,Y,10\nY,T,10", "A,T,8\nB,T,8", true);
    for (const RolloutStep& step :
         PlanRollout(network, {1, 1, 2, 1, 1, 2, 1}, {3, 1, 2, 1, 3, 2, 1}))
    {
        EXPECT_EQ(step.maxUtilization, 0.8);
    }
}

class Rollouts : public Simulated, public testing::WithParamInterface<bool>
{
};

TEST_P(Rollouts, CallsMeetLoopsAtOnceButNotInOrder)
{
    for (const bool isInOrder : {false, true})
    {
        OspfTeHelper helper;
        if (GetParam())
        {
            helper.UseOspfProtocol(ProtocolStart::Converged);
        }
        Installed ring(Ring(), helper);
        ring["C"]->GetObject<OspfTeRouting>()->SetAttribute("ConvergenceDelay",
                                                            TimeValue(Seconds(2)));
        OspfTeCallHelper calls(ring.te);
        calls.SetAttribute("WarmUp", DoubleValue(0));
        calls.SetAttribute("MeanHoldingTime", TimeValue(Seconds(0.5)));
        calls.SetAttribute("Admission", StringValue(GetParam() ? "Any" : "Hop"));
        calls.Install(ring.nodes);
        ring.te.ScheduleRollout(Seconds(2),
                                isInOrder ? PlanRollout(Ring(), HopWeights(Ring()), Drained(Ring()))
                                          : Rollout{{Drained(Ring()), {}}});
        EXPECT_TRUE(ring.te.RunUntilConverged().isConverged);
        EXPECT_EQ(ring.te.GetWeights(), Drained(Ring()));
        EXPECT_EQ(calls.GetGenerator()->GetLooped(), calls.GetBlocking().blocked);
        EXPECT_EQ(calls.GetGenerator()->GetLooped() > 0, !isInOrder);
        Simulator::Destroy();
    }
}

TEST_P(Rollouts, EndIfTheWeightsAreNotThoseOfThePlan)
{
    std::string warning;
    OspfTeHelper helper;
    helper.SetNoteSink([&](const std::string& note) { warning = note; });
    if (GetParam())
    {
        helper.UseOspfProtocol(ProtocolStart::Converged);
    }
    Installed ring(Ring(), helper);
    ring.te.ScheduleRollout(Seconds(1), PlanRollout(Ring(), HopWeights(Ring()), Drained(Ring())));
    const Weights others(Ring().GetArcCount(), 7);
    ring.te.Install(ring.nodes, others);
    EXPECT_TRUE(ring.te.RunUntilConverged().isConverged);
    EXPECT_EQ(ring.te.GetWeights(), others);
    EXPECT_NE(warning.find("ends before step 1"), std::string::npos);
}

INSTANTIATE_TEST_SUITE_P(WithAndWithoutTheProtocol, Rollouts, testing::Bool());

} // namespace

} // namespace ns3::ospfte::test
