// SPDX-License-Identifier: GPL-2.0-or-later
// A user's program against the headers that need no simulation.

#include "expect.h"

#include "ns3/ospf-te-call-model.h"
#include "ns3/ospf-te-flow.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-network.h"
#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-solver.h"
#include "ns3/ospf-te-trace.h"
#include "ns3/ospf-te-tuning.h"
#include "ns3/ospf-te-weights.h"

using namespace ns3::ospfte;

namespace
{

/// 12 units from A to C, over a direct link of 10 or two links through B.
Network
Triangle()
{
    Network network;
    const NodeId a = network.AddNode("A");
    const NodeId b = network.AddNode("B");
    const NodeId c = network.AddNode("C");
    network.AddLink({a, b, 10, 1, Weight{1}, 0.001});
    network.AddLink({b, c, 10, 1, Weight{1}, 0.001});
    network.AddLink({a, c, 10, 1, Weight{1}, 0.001});
    network.AddDemand({a, c, 12});
    return network;
}

const Weights TIED{1, 1, 1, 1, 2, 2};

void
UseNetwork()
{
    Network network = Triangle();
    network.SetRateUnit(1e3);
    network.SetPosition(0, Position{1, 2});
    network.SetInterfaceName(0, "eth7");
    const auto& [source, target, capacity, cost, weight, delay] = network.GetArc(2);
    EXPECT(source == 1 && target == 2 && capacity == 10 && cost == 1 && weight == 1 && delay > 0);
    const Demand& demand = network.GetDemands().at(0);
    EXPECT(demand.source == 0 && demand.target == 2 && demand.volume == 12);
    EXPECT(network.GetRateUnit() == 1e3 && network.GetInterfaceName(0) == "eth7");
    EXPECT(network.GetPosition(0)->x == 1 && network.GetPosition(0)->y == 2);
    EXPECT(network.GetNodeCount() == 3 && network.GetArcCount() == 6);
    EXPECT(network.GetDemandCount() == 1 && network.GetArcs().size() == 6);
    EXPECT(network.GetName(1) == "B" && network.FindNode("C") == 2U);
    EXPECT(network.GetOutArcs(0) == std::vector<ArcId>{0, 4} && network.FindArcs(0, 2).at(0) == 4);
    EXPECT(network.GetTotalDemand() == 12 && network.GetTotalCapacity() == 60);
    EXPECT(network.Describe(0, 1) == "A -> B" && PairArcs(network)[4] == 5U);
    const Network cut = WithArcs(network, {network.GetArc(0)});
    EXPECT(CountComponents(cut) == 3 && FindUnreachableDemands(cut) == std::vector<DemandId>{0});
    network.ClearDemands();
    EXPECT(network.AddArc({0, 0}) == 6 && network.GetDemandCount() == 0);
    EXPECT(MAX_WEIGHT == 65535 && !std::string(VERSION).empty());
    std::string message;
    try
    {
        network.AddNode("A");
    }
    catch (const InputError& error)
    {
        message = static_cast<const std::runtime_error&>(error).what();
    }
    EXPECT(!message.empty());
}

void
UseFlowsAndSolvers()
{
    const Network network = Triangle();
    const Flow flow{{PathFlow{Path{0, 2}, 6}, PathFlow{{4}, 6}}};
    CheckFlow(network, flow);
    const std::vector<double> loads = ArcLoads(network, flow);
    EXPECT(FlowCost(network, loads) == 18 && Near(MaxUtilization(network, loads), 0.6));
    EXPECT(PathsOf(flow) == PathsOf(flow[0]) && DecomposeFlow(network, {0}, loads)[0].size() == 2);

    const std::atomic<bool> interrupt{false};
    for (const SolverMethod method :
         {SolverMethod::Augmented, SolverMethod::Subgradient, SolverMethod::Simplex})
    {
        SolverOptions options{method, 1e-6, 1000, 600, 1, &interrupt, flow};
        options.onIteration = [](const Iteration& step) {
            EXPECT(step.number > 0 && step.multipliers.size() == 6 && step.seconds >= 0);
            EXPECT(step.bound <= step.bestBound);
        };
        options.subproblem = ParseSubproblem("cycle");
        options.restart = false;
        options.step = 0.1;
        options.mergeSources = false;
        const Solution solution = Solve(network, options);
        EXPECT(Near(solution.lowerBound, 14, 0.1) && solution.objective > 14 - 1e-4);
        EXPECT(Near(LagrangianBound(network, solution.multipliers), solution.lowerBound));
        EXPECT(solution.arcLoads.size() == 6 && solution.flow.size() == 1);
        EXPECT(solution.maxOverload < 1e-5 && solution.iterations > 0 && solution.seconds >= 0);
        EXPECT(solution.bottlenecks.empty() && solution.unreachable.empty());
        EXPECT(solution.status != Status::Infeasible);
        EXPECT(ParseSolverMethod(ToString(method)) == method);
    }
    std::string names;
    for (const Status status : {Status::Optimal,
                                Status::Infeasible,
                                Status::IterationLimit,
                                Status::TimeLimit,
                                Status::PrecisionLimit,
                                Status::Interrupted})
    {
        names += ToString(status) + ' ';
    }
    EXPECT(names == "optimal infeasible iteration-limit time-limit precision-limit interrupted ");
    EXPECT(ParseSubproblem("dijkstra") == Subproblem::Dijkstra);
    const Congestion least = LeastCongestion(network, 1);
    EXPECT(Near(least.utilization, 0.6) && Near(least.lowerBound, 0.6) && least.flow.size() == 1);
    EXPECT(least.multipliers.size() == 6 && !least.bottlenecks.empty());
    EXPECT(FormatLp(network, false).find("Minimize") != std::string::npos);
}

void
UseInstancesAndTraces()
{
    Network random = RandomNetwork(RandomNetworkOptions{8, 24, 3, 5, 9}, 1);
    EXPECT(random.GetArcCount() == 24 && MaximumThroughput(random).size() == 3);
    SetGravityDemands(random, GravityOptions{0.5, 2, 1000});
    EXPECT(Near(LeastCongestion(random).utilization, 0.5, 1e-3));
    const Network network = Triangle();
    EXPECT(Near(FlowCost(network, ArcLoads(network, MaximumCostFlow(network))), 22));
    const PathGraph graph = MakePathGraph(network, {{0, 2}, {4}});
    EXPECT(graph.network.GetArcCount() == 3 && graph.originalArcs[2] == 4 && !graph.flow.empty());

    const Trace trace = TraceMethod(network, {{0, 2}, {4}}, {});
    const TraceStep& step = trace.steps.at(0);
    const CancelledCycle& cycle = step.cycles.at(0);
    const CancelledCycle::Step& first = cycle.steps.at(0);
    EXPECT(trace.startCost == 3 && trace.originalArcs.size() == trace.network.GetArcCount());
    EXPECT(step.multipliers.size() == step.loads.size() && step.bound == 2 && !step.improves);
    EXPECT(cycle.demand == 0 && cycle.meanCost < 0 && cycle.volume == 1);
    EXPECT(first.isForward == (first.arc == 2) && trace.solution.status == Status::Optimal);
    EXPECT(Describe(trace).find(DescribeStep(trace, 0)) != std::string::npos);
    EXPECT(!TraceMethod(network).steps.empty());
}

void
UseWeights()
{
    const Network network = Triangle();
    const auto utilization = [&](const Weights& weights) {
        return MaxUtilization(network, EcmpLoads(network, weights));
    };
    EXPECT(HopWeights(network) == InverseCapacityWeights(network) && HasGivenWeights(network));
    EXPECT(GivenWeights(WithWeights(network, TIED)) == TIED);
    const SnappedWeights snapped = SnapWeights(network, {1, 1, 1, 1, 2.1, 1}, 0.5);
    EXPECT(snapped.tiesKept && Near(utilization(snapped.weights), 0.6));
    EXPECT(Near(utilization(ImproveWeights(network, MaximumCostFlow(network)).weights), 0.6));

    const CallModel calls{1, 1.0, ParseAdmission("hop")};
    EXPECT(calls.load == 1 && calls.callSize == 1 && calls.admission == Admission::Hop);
    EXPECT(CallSize(network, calls) == 1 && CountCircuits(10, 3) == 3);
    EXPECT(ToString(Admission::Any) == "any");
    EXPECT(Near(EstimateBlocking(network, HopWeights(network), calls), ErlangB(12, 10), 1e-4));
    const Failure worst = AssessFailures(network, TIED).at(0);
    EXPECT(worst.arc < 6 && Near(worst.maxUtilization, 1.2) && worst.lostVolume == 0);

    TuneOptions tuning{ParseTuneGoal("utilization"), calls, 2000, 600, 3, 1, 63, 2, true, false};
    tuning.goodEnough = 0.6;
    tuning.interrupt = nullptr;
    EXPECT(tuning.moves == 2000U && tuning.seconds == 600 && tuning.seed == 3);
    EXPECT(tuning.threads == 1 && tuning.maxWeight == 63 && tuning.maxChanges == 2U);
    EXPECT(tuning.symmetric && !tuning.againstFailures && tuning.goal == TuneGoal::Utilization);
    EXPECT(ParseTuneGoal("none") == TuneGoal::None);
    EXPECT(ParseTuneGoal("blocking") == TuneGoal::Blocking);
    EXPECT(Near(utilization(TuneWeights(network, HopWeights(network), tuning)), 0.6));

    const WeightPlanner planner(network, 1);
    for (const WeightMethod method : {WeightMethod::Hop,
                                      WeightMethod::InverseCapacity,
                                      WeightMethod::Given,
                                      WeightMethod::Simplex,
                                      WeightMethod::Subgradient,
                                      WeightMethod::Augmented,
                                      WeightMethod::Tuned})
    {
        const WeightPlan plan = planner.Plan(PlanOptions{method, {}, tuning, WeightMethod::Hop});
        EXPECT(Near(plan.maxUtilization, WeightsWithoutDemands(network, method) ? 1.2 : 0.6));
        EXPECT(Near(plan.utilizationBound, 0.6) && plan.tiesKept && plan.seconds >= 0);
        EXPECT(plan.arcLoads == EcmpLoads(network, plan.weights) && !planner.FindObstacle(method));
        EXPECT(ParseWeightMethod(ToString(method)) == method);
    }
    EXPECT(!planner.Plan({WeightMethod::Subgradient, 5}).bounds.empty());
    EXPECT(Near(planner.GetProblem().GetArc(4).capacity, 6));
    EXPECT(Near(AtLoad(AssessWeights(network, TIED), 2).maxUtilization, 1.2));
}

void
UsePaths()
{
    const Network network = Triangle();
    const Representation yes = RepresentPaths(network, {{0, 2}}, RepresentOptions{{}, false, 63});
    EXPECT(yes.verdict == Verdict::Representable && yes.weights.size() == 6);
    EXPECT(yes.leastMaxWeight == 3 && yes.foundMaxWeight == 3);
    EXPECT(yes.extraPathCount == "0" && yes.extraPaths.empty());
    const Representation no = RepresentPaths(network, {{0, 2}, {4, 3}});
    const Conflict& conflict = no.conflict;
    const CountedPath& given = conflict.given.at(0);
    EXPECT(no.verdict == Verdict::NotRepresentable && no.improved.size() == 2);
    EXPECT(IsProof(network, conflict) && given.count == 1 && conflict.replacements.size() == 2);
    EXPECT(Explain(network, no).find(Explain(network, conflict)) != std::string::npos);
    EXPECT(Describe(network, Path{0, 2}) == "A -> B -> C" && given.path.size() == 2);
    EXPECT(ToString(Verdict::Undecided) == "undecided");
}

void
UseFiles()
{
    const Network network = Triangle();
    const NoteSink ignore = [](const std::string& /*note*/) {};
    const Rate rate = ParseRate("10Gbps");
    EXPECT(rate.value * rate.unit.value() == 1e10);
    const ReadOptions options{InputFormat::Csv, true, rate, false, false, Repeats::Add, false, {}};
    SaveFile("released-links.csv", FormatLinks(network));
    Network read = ReadNetwork(LoadFile("released-links.csv"), options);
    ReadDemands(File{"demands", FormatDemands(network)}, read, options);
    EXPECT(read.GetArcCount() == 6 && read.GetTotalDemand() / read.GetArc(0).capacity == 1.2);
    EXPECT(ReadWeights({"weights", FormatWeights(network, TIED)}, read) == TIED);
    EXPECT(ReadPaths({"paths", FormatPaths(network, {{0, 2}})}, read).at(0) == Path{0, 2});
    for (const auto& [name, format] : {std::pair("frr", ExportFormat::Frr),
                                       std::pair("bird", ExportFormat::Bird),
                                       std::pair("cisco", ExportFormat::Cisco),
                                       std::pair("junos", ExportFormat::Junos),
                                       std::pair("repetita", ExportFormat::Repetita)})
    {
        const File file = ExportWeights(network, TIED, format, ignore).at(0);
        EXPECT(ParseExportFormat(name) == format && !file.name.empty() && !file.bytes.empty());
    }
    for (const auto& [name, format] : {std::pair("repetita", InputFormat::Repetita),
                                       std::pair("mcf", InputFormat::Mcf),
                                       std::pair("sndlib", InputFormat::Sndlib),
                                       std::pair("sndlib-xml", InputFormat::SndlibXml),
                                       std::pair("graphml", InputFormat::GraphMl),
                                       std::pair("gml", InputFormat::Gml),
                                       std::pair("json", InputFormat::NodeLink),
                                       std::pair("rocketfuel", InputFormat::Rocketfuel),
                                       std::pair("inet", InputFormat::Inet),
                                       std::pair("orbis", InputFormat::Orbis)})
    {
        EXPECT(ParseInputFormat(name) == format);
    }
    EXPECT(ParseRepeats("last") == Repeats::Last && ParseRepeats("max") == Repeats::Max);
}

} // namespace

int
main()
{
    return RunAll(UseNetwork,
                  UseFlowsAndSolvers,
                  UseInstancesAndTraces,
                  UseWeights,
                  UsePaths,
                  UseFiles);
}
