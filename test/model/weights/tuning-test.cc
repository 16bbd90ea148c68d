// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/network/ospf-te-forwarder.h"
#include "../../../model/weights/tune/ospf-te-erlang.h"
#include "../../../model/weights/tune/ospf-te-incremental-ecmp.h"
#include "../../support.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-tuning.h"
#include "ns3/ospf-te-weights.h"

#include <numeric>

namespace ns3::ospfte::test
{
namespace
{

double
Utilization(const Network& network, const Weights& weights)
{
    return MaxUtilization(network, EcmpLoads(network, weights));
}

TuneOptions
Moves(uint64_t moves, TuneGoal goal = TuneGoal::Utilization)
{
    return {goal, {}, moves};
}

Network
Busy()
{
    Random random(11);
    const Network network = Scaled(RandomNetwork({14, 48, 60}, 3), 1, 18);
    return WithWeights(network, RandomWeights(random, network, 20));
}

TEST(IncrementalEcmp, RepairsAndUndoesAsAFreshComputationDoes)
{
    Random random(12);
    for (int number = 0; number < 60; ++number)
    {
        const Network network = Tangle(random, 20);
        IncrementalEcmp ecmp(network, RandomWeights(random, network, 3));
        for (int move = 0; move < 100; ++move)
        {
            const ArcId arc = random.Below(network.GetArcCount());
            ecmp.SetWeight(arc, 1 + random.Below(5));
            random.Chance(0.3) ? ecmp.Undo({}) : ecmp.Commit();
            const std::vector<double> expected = EcmpLoads(network, ecmp.GetWeights());
            for (ArcId other = 0; other < expected.size(); ++other)
            {
                ASSERT_NEAR(ecmp.GetLoads()[other], expected[other], 1e-9);
            }
        }
    }
}

/// Real routers printed this database. It has every kind of area and external, ranges and a virtual
/// link.
TEST(IncrementalEcmp, FollowsAreasAndExitsThroughChangesAndFailures)
{
    Network network = ReadNetwork(Sample("lsdb-areas-frr.json"));
    const Weights today = OwnWeightsOrOnes(network);
    Forwarder forwarder(network, today);
    Random random(13);
    for (NodeId target = 0; target < network.GetTargetCount(); ++target)
    {
        const std::vector<bool> isServed = forwarder.GetForwarding(target).FindServed();
        for (NodeId source = 0; source < network.GetNodeCount(); ++source)
        {
            if (source != target && isServed[source])
            {
                network.AddDemand({source, target, 1.0 + random.Below(9)});
            }
        }
    }
    const WeightGroups groups(network, false);
    IncrementalEcmp ecmp(network, today);
    for (int move = 0; move < 200; ++move)
    {
        const ArcId arc = random.Below(network.GetArcCount());
        if (random.Chance(0.2))
        {
            ecmp.SetWeight(groups, arc, IncrementalEcmp::ABSENT);
            ecmp.Undo({});
        }
        ecmp.SetWeight(groups, arc, int64_t{5} * (1 + random.Below(5)));
        ecmp.CommitIf(random.Chance(0.7));
        const std::vector<double> expected = EcmpLoads(network, ecmp.GetWeights());
        for (ArcId other = 0; other < expected.size(); ++other)
        {
            ASSERT_NEAR(ecmp.GetLoads()[other], expected[other], 1e-6) << move;
        }
    }
}

TEST(Failures, MatchTheNetworkWithoutTheLink)
{
    Random random(13);
    for (int number = 0; number < 60; ++number)
    {
        const Network tangle = Tangle(random);
        const Network network = WithWeights(tangle, RandomWeights(random, tangle, 3));
        for (const Failure& failure : AssessFailures(network, GivenWeights(network)))
        {
            std::vector<Arc> arcs = network.GetArcs();
            arcs.erase(arcs.begin() + PairArcs(network)[failure.arc].value_or(failure.arc));
            if (PairArcs(network)[failure.arc])
            {
                arcs.erase(arcs.begin() + failure.arc);
            }
            Network broken = WithArcs(network, arcs);
            std::vector<Demand> demands = broken.GetDemands();
            double lost = 0;
            for (const DemandId cut : FindUnreachableDemands(broken))
            {
                lost += std::exchange(demands[cut].volume, 0);
            }
            broken.ClearDemands();
            for (const Demand& demand : demands)
            {
                broken.AddDemand(demand);
            }
            ASSERT_NEAR(failure.lostVolume, lost, 1e-9);
            ASSERT_NEAR(failure.maxUtilization, Utilization(broken, GivenWeights(broken)), 1e-9);
        }
    }
}

TEST(Failures, OnALanTakeOneInterfaceAtATime)
{
    Random random(23);
    for (int number = 0; number < 40; ++number)
    {
        const Network tangle = TangleWithLans(random);
        const Network network = WithWeights(tangle, RandomWeights(random, tangle, 3));
        const std::vector<Failure> failures = AssessFailures(network, GivenWeights(network));
        for (const Outage& outage : ListLinkOutages(network))
        {
            const Network left = ApplyScenario(network, {network.GetTraffic(), outage}).network;
            const auto failure =
                std::find_if(failures.begin(), failures.end(), [&](const Failure& one) {
                    return one.arc == outage.front();
                });
            ASSERT_NEAR(failure->maxUtilization, Utilization(left, GivenWeights(left)), 1e-9);
            ASSERT_NEAR(failure->lostVolume,
                        network.GetTotalDemand() - left.GetTotalDemand(),
                        1e-9);
        }
    }
}

TEST(Erlang, TheFormulaAndItsTableMatchTheRecursion)
{
    for (const uint64_t circuits : {0U, 1U, 10U, 100U, 5000U})
    {
        ErlangTable table({static_cast<double>(circuits)}, 1);
        for (const double share : {0.3, 0.9, 1.0, 1.3, 4.0, 300.0})
        {
            const double erlangs = share * static_cast<double>(circuits + 1);
            double blocking = 1;
            for (uint64_t count = 1; count <= circuits; ++count)
            {
                blocking = erlangs * blocking / (static_cast<double>(count) + erlangs * blocking);
            }
            EXPECT_NEAR(ErlangB(erlangs, circuits), blocking, 1e-12);
            EXPECT_NEAR(table.GetBlocking(0, erlangs), blocking, 1e-3 * blocking + 1e-9);
        }
    }
}

TEST(FixedPoint, IsExactOnOneHopAndSolvesItsEquationOnTwo)
{
    EXPECT_NEAR(EstimateBlocking(FromText("A,B,10", "A,B,7"), {1, 1}, {1, 1}), 0.07874, 2e-5);
    EXPECT_NEAR(EstimateBlocking(FromText("A,B,5\nA,B,5", "A,B,7"), {1, 1, 1, 1}, {1, 1}),
                0.15411,
                2e-5);
    const double passing =
        std::sqrt(1 - EstimateBlocking(FromText("A,B,10\nB,C,10", "A,C,12"), {1, 1, 1, 1}, {1, 1}));
    EXPECT_NEAR(1 - passing, ErlangB(12 * passing, 10), 1e-4);
}

TEST(Tuning, IsNeverWorseThanItsRivals)
{
    Random random(14);
    for (int number = 0; number < 40; ++number)
    {
        const Network tangle = Tangle(random);
        const Network network = WithWeights(tangle, RandomWeights(random, tangle, 9));
        const Weights start = RandomWeights(random, network, 9);
        const uint64_t moves = random.Below(400);
        const Weights lighter = TuneWeights(network, start, Moves(moves));
        const Weights freer = TuneWeights(network, start, Moves(moves, TuneGoal::Blocking));
        for (const Weights& rival :
             {start, HopWeights(network), InverseCapacityWeights(network), GivenWeights(network)})
        {
            EXPECT_LE(Utilization(network, lighter), Utilization(network, rival) + 1e-9);
            EXPECT_LE(EstimateBlocking(network, freer),
                      EstimateBlocking(network, rival) * (1 + 1e-5) + 1e-11);
        }
    }
}

TEST(Tuning, FindsTheOptimumThatEnumerationFinds)
{
    Random random(15);
    for (int number = 0; number < 10; ++number)
    {
        Network network = RandomNetwork({4, 8, 8, 5, 20}, random.Below(1000));
        double best = 1e9;
        for (uint32_t code = 0; code < 6561; ++code)
        {
            Weights weights;
            for (uint32_t rest = code; weights.size() < 8; rest /= 3)
            {
                weights.push_back(static_cast<Weight>(1 + rest % 3));
            }
            best = std::min(best, Utilization(network, weights));
        }
        EXPECT_LE(Utilization(network, TuneWeights(network, HopWeights(network), Moves(10000))),
                  best + 1e-12);
    }
}

TEST(Tuning, LeavesTheSmallestWeightsForItsRouting)
{
    const Weights weights = TuneWeights(Fish(), HopWeights(Fish()), Moves(2000));
    EXPECT_DOUBLE_EQ(Utilization(Fish(), weights), 0.6);
    EXPECT_EQ(std::accumulate(weights.begin(), weights.end(), 0), 15);
}

TEST(Tuning, AMoveCountIsReproducibleOnAnyThreads)
{
    const Network network = Busy();
    for (const TuneGoal goal : {TuneGoal::Utilization, TuneGoal::Blocking})
    {
        TuneOptions options = Moves(4000, goal);
        options.threads = 1;
        const Weights alone = TuneWeights(network, HopWeights(network), options);
        options.threads = 2;
        EXPECT_EQ(TuneWeights(network, HopWeights(network), options), alone);
        options.seed = 2;
        EXPECT_NE(TuneWeights(network, HopWeights(network), options), alone);
    }
}

TEST(Tuning, AltersNoMoreWeightsThanAllowed)
{
    const Network network = Busy();
    const Weights given = GivenWeights(network);
    for (const uint32_t most : {0U, 1U, 4U})
    {
        TuneOptions options = Moves(4000);
        options.maxChanges = most;
        const Weights weights = TuneWeights(network, HopWeights(network), options);
        uint32_t changes = 0;
        for (ArcId arc = 0; arc < given.size(); ++arc)
        {
            changes += weights[arc] != given[arc] ? 1 : 0;
        }
        EXPECT_LE(changes, most);
        EXPECT_EQ(Utilization(network, weights) < Utilization(network, given), most > 0);
        options.symmetric = true;
        EXPECT_TRUE(
            Refuses([&] { TuneWeights(network, given, options); }, "more than are allowed"));
    }
}

TEST(Tuning, KeepsSymmetryAndTheLargestWeight)
{
    const Network network = Busy();
    TuneOptions options = Moves(4000);
    options.symmetric = true;
    options.maxWeight = 5;
    const Weights weights = TuneWeights(network, GivenWeights(network), options);
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        EXPECT_EQ(weights[arc], weights[arc ^ 1U]);
        EXPECT_LE(weights[arc], 5);
    }
    EXPECT_LT(Utilization(network, weights), Utilization(network, HopWeights(network)));
}

TEST(Tuning, AgainstFailuresLowersTheWorstOne)
{
    // Dense, so that no failure leaves a bottleneck that all weights share.
    double gain = 0;
    for (uint64_t seed = 1; seed <= 4; ++seed)
    {
        const Network network = RandomNetwork({10, 60, 70, 10, 10}, seed);
        TuneOptions options = Moves(6000);
        const Weights plain = TuneWeights(network, HopWeights(network), options);
        options.againstFailures = true;
        const double before = AssessFailures(network, plain).front().maxUtilization;
        const double after =
            AssessFailures(network, TuneWeights(network, plain, options)).front().maxUtilization;
        EXPECT_LE(after, before);
        gain += (1 - after / before) / 4;
    }
    EXPECT_GT(gain, 0.02);
}

} // namespace

} // namespace ns3::ospfte::test
