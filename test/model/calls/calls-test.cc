// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../script.h"

#include "ns3/double.h"
#include "ns3/ipv4.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-weights.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3::ospfte::test
{
namespace
{

using Calls = Simulated;

SimulationResult
Simulate(const Network& network, Admission admission = Admission::Hop, uint64_t calls = 200'000)
{
    return CallSimulation(network).Run(HopWeights(network), {{1, 1, admission}, calls});
}

void
ExpectBlocking(const Blocking& measured, double expected)
{
    EXPECT_NEAR(measured.ratio, expected, 2 * measured.ci95);
    EXPECT_LT(measured.ci95, 0.01);
}

OspfTeCallHelper
UnitCalls(OspfTeHelper& te, uint64_t count)
{
    OspfTeCallHelper calls(te);
    calls.SetAttribute("CallSize", DoubleValue(1));
    calls.SetAttribute("MaxCalls", UintegerValue(count));
    return calls;
}

void
Append(std::vector<std::pair<Time, OspfTeCall>>* log, const OspfTeCall& call)
{
    log->emplace_back(Simulator::Now(), call);
}

/// The calls that one trace source has shown.
struct Log : std::vector<std::pair<Time, OspfTeCall>>
{
    Log(const OspfTeCallHelper& calls, const std::string& source)
    {
        EXPECT_TRUE(calls.GetGenerator()->TraceConnectWithoutContext(
            source,
            MakeBoundCallback(&Append, static_cast<vector*>(this))));
    }

    ptrdiff_t CountOver(ArcId arc, double fromSeconds, double toSeconds) const
    {
        return std::count_if(begin(), end(), [&](const value_type& entry) {
            const Path& path = entry.second.path;
            return entry.first >= Seconds(fromSeconds) && entry.first < Seconds(toSeconds) &&
                   std::find(path.begin(), path.end(), arc) != path.end();
        });
    }
};

TEST_F(Calls, OneLinkFollowsErlangB)
{
    ExpectBlocking(Simulate(FromText("A,B,10", "A,B,7")).blocking, 0.07874);
}

TEST_F(Calls, ParallelLinksPoolOnlyUnderAnyAdmission)
{
    const Network network = FromText("A,B,5\nA,B,5", "A,B,7");
    const SimulationResult hop = Simulate(network);
    ExpectBlocking(hop.blocking, 0.15411);
    ExpectBlocking(hop.byArc[0], 0.15411);
    EXPECT_EQ(hop.byArc[0].blocked + hop.byArc[2].blocked, hop.blocking.blocked);
    ExpectBlocking(Simulate(network, Admission::Any).blocking, 0.07874);
}

TEST_F(Calls, ALanUnderSeveralDemandsFollowsErlangBForTheirSum)
{
    Workshop net;
    net.Lan("ABCD", DataRate(10));
    for (const auto& [source, target, erlangs] :
         {std::tuple("A", "B", 4U), {"B", "A", 3U}, {"C", "D", 2U}})
    {
        net.te.AddDemand(net[source], net[target], DataRate(erlangs));
    }
    const OspfTeResult result = net.Install();
    OspfTeCallHelper calls = UnitCalls(net.te, 200'000);
    calls.Install(NodeContainer::GetGlobal());
    Simulator::Run();
    ExpectBlocking(calls.GetBlocking(), 0.167963); // B(9, 10)
    ExpectBlocking(calls.GetGenerator()->GetDemandBlocking(2), 0.167963);
    EXPECT_NEAR(EstimateBlocking(net.te.GetNetwork(), result.weights, {1, 1}), 0.167963, 1e-4);
}

TEST_F(Calls, ThatMeetALoopBetweenOldAndNewTablesAreBlocked)
{
    Installed net(
        FromText("source,target,capacity,weight\nA,B,1000,1\nB,T,1000,1\nA,T,1000,9", "A,T,1"));
    net["A"]->GetObject<OspfTeRouting>()->SetAttribute("ConvergenceDelay", StringValue("1e9s"));
    net.te.ScheduleLinkDown(Seconds(0), net["B"], net["T"]);
    OspfTeCallHelper calls = UnitCalls(net.te, 100);
    calls.Install(net.nodes);
    Simulator::Run();
    EXPECT_EQ(calls.GetBlocking().blocked, 100U);
    EXPECT_EQ(calls.GetGenerator()->GetArcBlocking(net.ArcOf("A", "B")).offered, 100U);
}

TEST_F(Calls, ALineFollowsTheProductForm)
{
    const SimulationResult result = Simulate(FromText("A,B,2\nB,C,2", "A,B,1\nB,C,1\nA,C,1"));
    ExpectBlocking(result.byDemand[0], 0.34884);
    ExpectBlocking(result.byDemand[1], 0.34884);
    ExpectBlocking(result.byDemand[2], 0.53488);
}

TEST_F(Calls, AnyAdmissionLooksBeyondTheFirstHop)
{
    ExpectBlocking(
        Simulate(FromText("S,A,99\nA,T,4\nS,B,99\nB,T,6", "S,T,7"), Admission::Any).blocking,
        0.07874);
}

TEST_F(Calls, TwoSizesFollowKaufmanAndRoberts)
{
    // 6 Erlangs of one circuit and 2 of three, on 15 circuits.
    std::vector<double> states{1};
    for (size_t busy = 1; busy <= 15; ++busy)
    {
        states.push_back((6 * states[busy - 1] + (busy >= 3 ? 2 * 3 * states[busy - 3] : 0)) /
                         static_cast<double>(busy));
    }
    const double total = std::accumulate(states.begin(), states.end(), 0.0);
    Installed net(FromText("A,B,15", "A,B,12"));
    OspfTeCallHelper calls = UnitCalls(net.te, 300'000);
    calls.AddCallClass(1, 0.5);
    calls.AddCallClass(3, 0.5);
    calls.Install(net.nodes);
    calls.AssignStreams(0);
    Simulator::Run();
    ExpectBlocking(calls.GetGenerator()->GetClassBlocking(0), states[15] / total);
    ExpectBlocking(calls.GetGenerator()->GetClassBlocking(1),
                   (states[13] + states[14] + states[15]) / total);
}

TEST_F(Calls, HoldingTimesAreReplaceableAndErlangBDoesNotCare)
{
    Installed net(FromText("A,B,10", "A,B,7"));
    OspfTeCallHelper calls = UnitCalls(net.te, 100'000);
    calls.SetAttribute("HoldingTime", StringValue("ns3::ConstantRandomVariable[Constant=1]"));
    calls.Install(net.nodes);
    calls.AssignStreams(0);
    const Log offered(calls, "Offered");
    const Log admitted(calls, "Admitted");
    const Log blocked(calls, "Blocked");
    const Log ended(calls, "Ended");
    Simulator::Run();
    ExpectBlocking(calls.GetBlocking(), 0.07874);
    EXPECT_EQ(offered.back().second.holdingTime, Seconds(60));
    EXPECT_EQ(offered.size(), admitted.size() + blocked.size());
    EXPECT_EQ(ended.size(), admitted.size());
    EXPECT_GT(offered.size(), calls.GetBlocking().offered) << "the warm-up is not counted";
}

std::vector<std::tuple<Time, DemandId, Time>>
Arrivals(Weight shortRoute)
{
    Installed net(Fish());
    Weights weights = net.te.GetWeights();
    weights[net.ArcOf("C", "D")] = shortRoute;
    net.te.Install(net.nodes, weights);
    OspfTeCallHelper calls = UnitCalls(net.te, 2000);
    calls.Install(net.nodes);
    calls.AssignStreams(0);
    const Log offered(calls, "Offered");
    Simulator::Run();
    Simulator::Destroy();
    std::vector<std::tuple<Time, DemandId, Time>> arrivals;
    for (const auto& [time, call] : offered)
    {
        arrivals.emplace_back(time, call.demand, call.holdingTime);
    }
    return arrivals;
}

TEST_F(Calls, AllWeightsMeetTheSameCallsAndTheRunNumberChangesThem)
{
    const auto first = Arrivals(1);
    EXPECT_TRUE(Arrivals(2) == first);
    RngSeedManager::SetRun(2);
    EXPECT_FALSE(Arrivals(1) == first);
}

void
RaiseMetric(Installed* net)
{
    const Ptr<Ipv4> ipv4 = (*net)["C"]->GetObject<Ipv4>();
    ipv4->SetMetric(
        static_cast<uint32_t>(ipv4->GetInterfaceForDevice(net->te.GetDevice(net->ArcOf("C", "D")))),
        9);
    net->te.RecomputeRoutingTables();
}

TEST_F(Calls, ChangingAnInstalledMetricChangesTheirRoute)
{
    Installed net(Fish());
    OspfTeCallHelper calls = UnitCalls(net.te, 1000);
    calls.Install(net.nodes);
    const Log admitted(calls, "Admitted");
    Simulator::Schedule(Seconds(300), &RaiseMetric, &net);
    Simulator::Run();
    EXPECT_GT(admitted.CountOver(net.ArcOf("C", "D"), 0, 300), 300);
    EXPECT_EQ(admitted.CountOver(net.ArcOf("C", "E"), 0, 300), 0);
    EXPECT_EQ(admitted.CountOver(net.ArcOf("C", "D"), 300, 1e6), 0);
    EXPECT_GT(admitted.CountOver(net.ArcOf("C", "E"), 300, 1e6), 300);
}

TEST_F(Calls, AFailureDropsThemAndRoutesFollowAfterTheDelay)
{
    Installed net(Scaled(Fish(), 10, 1));
    net.te.SetConvergenceDelay(Seconds(20));
    net.te.ScheduleLinkDown(Seconds(600), net["D"], net["G"]);
    net.te.ScheduleLinkUp(Seconds(900), net["G"], net["D"]);
    OspfTeCallHelper calls = UnitCalls(net.te, 2000);
    calls.Install(net.nodes);
    const Log admitted(calls, "Admitted");
    const Log blocked(calls, "Blocked");
    const Log ended(calls, "Ended");
    const Log dropped(calls, "Dropped");
    Simulator::Run();
    const ArcId failed = net.ArcOf("D", "G");
    EXPECT_EQ(static_cast<ptrdiff_t>(dropped.size()),
              admitted.CountOver(failed, 0, 600) - ended.CountOver(failed, 0, 600));
    EXPECT_EQ(calls.GetGenerator()->GetDropped() + ended.size(), admitted.size());
    ASSERT_FALSE(blocked.empty());
    EXPECT_GE(blocked.front().first, Seconds(600));
    EXPECT_LT(blocked.back().first, Seconds(620));
    EXPECT_EQ(admitted.CountOver(failed, 600, 920), 0);
    EXPECT_GT(admitted.CountOver(net.ArcOf("C", "E"), 620, 920), 400);
    EXPECT_EQ(admitted.CountOver(net.ArcOf("C", "E"), 920, 1e6), 0);
}

TEST_F(Calls, ImprovementFromTheCurrentFlowShortensRoutes)
{
    Weights detour(14, 1);
    detour[ArcOf(Fish(), "C", "D")] = 9;
    Installed net(WithWeights(Scaled(Fish(), 10, 1), detour));
    OspfTeCallHelper calls = UnitCalls(net.te, 1000);
    calls.Install(net.nodes);
    calls.ScheduleImprovement(Seconds(300));
    const Log admitted(calls, "Admitted");
    Simulator::Run();
    EXPECT_EQ(admitted.CountOver(net.ArcOf("C", "D"), 0, 300), 0);
    EXPECT_EQ(admitted.CountOver(net.ArcOf("C", "E"), 300, 1e6), 0);
    EXPECT_EQ(net.te.GetWeights()[net.ArcOf("C", "D")], 1);
}

TEST_F(Calls, TheDefaultSizeFollowsTheCapacities)
{
    EXPECT_DOUBLE_EQ(CallSize(FromText("A,B,500\nB,C,1000\nC,D,4000"), {}), 10);
    EXPECT_DOUBLE_EQ(CallSize(FromText("A,B,20\nB,C,1000\nC,D,4000"), {}), 2);
    EXPECT_EQ(CountCircuits(0.3, 0.1), 3U);
    EXPECT_TRUE(Refuses([] { Simulate(FromText("A,B,1e9", "A,B,1e9")); }, "raise the call size"));
}

TEST_F(Calls, CompareRanksTheMethodsOnTheFishAtEachLoad)
{
    CompareOptions options;
    options.loads = {0.5, 1};
    options.simulation.calls = 50'000;
    options.methods = {WeightMethod::Hop, WeightMethod::Simplex};
    const std::vector<Comparison> comparisons = Compare(Fish(), options);
    EXPECT_DOUBLE_EQ(comparisons.at(0).methods.at(0).plan.maxUtilization, 0.6);
    EXPECT_NEAR(comparisons.at(1).methods.at(0).simulation.blocking.ratio, ErlangB(120, 100), 0.02);
    EXPECT_LT(comparisons.at(1).methods.at(1).simulation.blocking.ratio, 1e-3);
}

} // namespace

} // namespace ns3::ospfte::test
