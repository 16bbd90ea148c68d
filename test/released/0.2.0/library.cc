// SPDX-License-Identifier: GPL-2.0-or-later
// A user's program against what this release added to the headers that need no simulation.

#include "../0.1.0/expect.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-rollout.h"
#include "ns3/ospf-te-weights.h"

using namespace ns3::ospfte;

namespace
{

using Numbers = std::vector<double>;
using Arcs = std::vector<ArcId>;

/// 12 units from A to C, over a direct link of 10 or two links through B.
Network
Triangle()
{
    Topology topology;
    const NodeId a = topology.AddNode("A");
    const NodeId b = topology.AddNode("B");
    const NodeId c = topology.AddNode("C");
    topology.AddLink({a, b, 10, 1, Weight{1}, 0.001});
    topology.AddLink({b, c, 10, 1, Weight{1}, 0.001});
    topology.AddLink({a, c, 10, 1, Weight{1}, 0.001});
    Traffic traffic;
    traffic.Add({a, c, 12});
    return {topology, traffic};
}

const Weights TIED{1, 1, 1, 1, 2, 2};
const Shares ONE_TO_THREE{Share{2, 0, 1}, Share{2, 4, 3}};

/// 8 and then 16 units from A to C.
TrafficSeries
Series()
{
    TrafficSeries series(2);
    series[0].Add({0, 2, 8});
    series[1].Add({0, 2, 16});
    return series;
}

void
UseMedia()
{
    Topology topology;
    for (const char* const name : {"A", "B", "C"})
    {
        topology.AddNode(name);
    }
    const MediumId bus = topology.AddLan({0, 1, 2}, 10);
    const ArcId toB = topology.FindArcs(0, 1).at(0);
    EXPECT(topology.HasSharing() && topology.GetMediumCount() == 1 && bus == 0);
    EXPECT(topology.GetArcCount() == 6 && topology.GetTotalCapacity() == 10);
    EXPECT(topology.GetInterface(topology.FindArcs(0, 2).at(0)) == topology.GetInterface(toB));
    const MediumId air = topology.AddMedium(8);
    const ArcId first = topology.AddSharedArc({0, 1}, {Crossing{air, 2}});
    const ArcId second = topology.AddSharedArc({0, 2}, {{air}}, first);
    const Span<Crossing> crossings = topology.GetCrossings(first);
    const auto& [medium, times] = *crossings.begin();
    EXPECT(crossings.size() == 1 && crossings.end() == crossings.begin() + 1);
    EXPECT(medium == air && times == 2 && topology.GetArc(first).capacity == 4);
    EXPECT(topology.GetInterface(second) == first);
    topology.SetCapacities({12, 6});
    EXPECT(topology.GetCapacities() == Numbers{12, 6});
    const Numbers loads(8, 1);
    EXPECT(MediumLoads(topology, loads) == Numbers{6, 3});
    EXPECT(ArcUtilizations(topology, loads) == Numbers(8, 0.5));
    EXPECT(topology.DescribeMedium(bus) == "the medium of A, B, C");
}

void
UseTopology()
{
    Topology topology = Triangle();
    topology.SetCosts(3);
    topology.SetWeights({1, 2, 3, 4, MAX_LIVE_WEIGHT, MAX_WEIGHT});
    EXPECT(topology.GetArc(1).cost == 3 && topology.GetArc(1).weight == 2);
    EXPECT(!topology.IsDrained(4) && topology.IsDrained(5) && MAX_LIVE_WEIGHT == 65534);
    topology.SetInterfaceFacts(0, InterfaceFacts{"10.0.0.1", 7, true});
    const InterfaceFacts facts = topology.GetInterfaceFacts(0);
    EXPECT(facts.address == "10.0.0.1" && facts.area == 7U && facts.isWeightAssumed);
    const ArcId parallel = topology.AddLink({0, 1});
    topology.SetPartners(0, parallel + 1);
    EXPECT(topology.GetPartners().at(parallel + 1) == 0 && PairArcs(topology)[1] == parallel);
    topology.SetWeightFault("too wide");
    EXPECT(topology.GetWeightFault() == "too wide");
    topology.AddToRiskGroup(2, "duct");
    EXPECT(topology.GetRiskGroups().at("duct") == Arcs{2});

    const Topology part = SelectArcs(topology, {2, 0});
    EXPECT(part.GetArc(0).source == 1 && CountComponents(part) == 3);
    const Graph graph = MakeGraph(part);
    const Numbers lengths{5, 7};
    EXPECT(FindReachable(graph, 1) == std::vector<bool>{false, true, true});
    EXPECT(ArcMap(graph, lengths)[boost::edge(0, 1, graph).first] == 7);
}

void
UseScenarios()
{
    const Network network = Triangle();
    EXPECT(MeanTraffic(Series()).GetDemands().at(0).volume == 12);
    EXPECT(PeakTraffic(Series()).GetDemands().at(0).volume == 16);
    const std::vector<Outage> outages = ListLinkOutages(network);
    EXPECT(outages == std::vector<Outage>{{0, 1}, {2, 3}, {4, 5}});
    const Remainder rest = ApplyScenario(network, Scenario{network.GetTraffic(), outages[1]});
    EXPECT(rest.originalArcs == Arcs{0, 1, 4, 5} && rest.cutOff.empty());
    EXPECT(rest.Widen(EcmpLoads(rest.network, rest.Narrow(TIED)), 6) == Numbers{0, 0, 0, 0, 12, 0});
    EXPECT(ApplyScenario(network, {network.GetTraffic(), {0, 4}}).cutOff.at(0).volume == 12);
}

void
UseAssessments()
{
    Network network = Triangle();
    const auto& [target, arc, share] = ONE_TO_THREE[1];
    EXPECT(target == 2 && arc == 4 && share == 3);
    EXPECT(EcmpLoads(network, TIED, ONE_TO_THREE) == Numbers{3, 0, 3, 0, 9, 0});
    EXPECT(Near(EstimateBlocking(network, TIED, {{2, 4}}, {1, 1.0}), ErlangB(12, 10), 1e-4));
    EXPECT(Near(AssessSeries(network, TIED, Series()).at(1), 0.8));
    EXPECT(Near(AssessSeries(network, TIED, Series(), ONE_TO_THREE).at(1), 1.2));
    EXPECT(TodaysWeights(network) == Weights(6, 1));
    const auto [meanStretch, worstStretch, changes, mostNextHops] = AssessImpact(network, TIED);
    EXPECT(Near(meanStretch, 2) && Near(worstStretch, 2) && changes == 2 && mostNextHops == 2);
    EXPECT(AssessImpact(network, TIED, {{2, 4}}).mostNextHops == 1);

    for (const ArcId member : {0, 1, 4, 5})
    {
        network.AddToRiskGroup(member, "duct");
    }
    const Failure duct = AssessFailures(network, TIED, {FailureKind::RiskGroup}).at(0);
    EXPECT(duct.kind == ParseFailureKind("srlgs") && duct.name == "duct" && duct.lostVolume == 12);
    const Failure node = AssessFailures(network, TIED, {FailureKind::Node}, Series()).at(0);
    EXPECT(node.name == "B" && Near(node.maxUtilization, 1.6) && ToString(node.kind) == "node");
    EXPECT(ToString(FailureKind::Link) == "link" && ParseOver("mean") == Over::Mean);
    EXPECT(ToString(Over::Peak) == "peak" && !SimplexSolverName().empty());
}

void
UsePlanner()
{
    Network network = Triangle();
    TuneOptions tuning{TuneGoal::Utilization,
                       {},
                       2000,
                       {},
                       1,
                       1,
                       63,
                       {},
                       false,
                       false,
                       0,
                       nullptr,
                       {FailureKind::Link},
                       Series(),
                       Over::Mean,
                       2.5,
                       2,
                       {}};
    EXPECT(tuning.failures.size() == 1 && tuning.over == Over::Mean && tuning.maxStretch == 2.5);
    EXPECT(tuning.maxPaths == 2U && tuning.series.size() == 2 && !tuning.target);
    std::vector<std::string> stages;
    PlanOptions options{WeightMethod::Tuned, {}, tuning, WeightMethod::EvenSplit};
    options.onStage = [&](const std::string& stage) { stages.push_back(stage); };
    const WeightPlan plan = WeightPlanner::PlanInTime(network, options);
    EXPECT(Near(plan.maxUtilization, 0.6) && Near(plan.seriesUtilizations.at(1), 0.8));
    EXPECT(Near(plan.todaysSeriesUtilizations.at(1), 1.6) && !stages.empty());
    EXPECT(plan.status == Status::Optimal && plan.cutShort.empty() && !plan.fallback);
    EXPECT(plan.lostVolume == 0 && plan.down.empty() && plan.shares.empty());
    TuneOptions few;
    few.target = 0.7;
    EXPECT(AssessImpact(network, TuneWeights(network, HopWeights(network), few)).changes == 1);

    network.SetCapacities({10, 10, 10, 10, 30, 30});
    const WeightPlan split = WeightPlanner(network).Plan({ParseWeightMethod("optimal-split")});
    EXPECT(Near(split.maxUtilization, 0.3, 0.01) && split.shares.size() == 2);
    EXPECT(ToString(WeightMethod::OptimalSplit) == "optimal-split");
    EXPECT(ToString(WeightMethod::EvenSplit) == "even-split");

    // All that goes to D must cross one link.
    const ArcId spur = network.AddLink({2, network.AddNode("D"), 1, 1, Weight{1}});
    network.AddDemand({2, 3, 2});
    const WeightPlan held = WeightPlanner(network).Plan();
    const auto& [media, bound, utilization] = held.bottlenecks.at(0);
    EXPECT(media == std::vector<MediumId>{spur} && Near(bound, 2) && Near(utilization, 2));
    EXPECT(held.restUtilization < 0.4 + 1e-6 && held.restBound <= held.restUtilization);
    EXPECT(held.restBound > 0);
}

void
UseRollout()
{
    const Network network = Triangle();
    const Rollout rollout = PlanRollout(network, HopWeights(network), {1, 1, 1, 1, 2, 1});
    const auto& [weights, interfaces, maxUtilization] = rollout.back();
    EXPECT(weights.at(4) == 2 && interfaces == Arcs{4} && Near(maxUtilization, 0.6));
}

void
UseFiles()
{
    std::map<std::string, ColumnUse> uses;
    ReadOptions options{{},
                        false,
                        {},
                        false,
                        false,
                        Repeats::Add,
                        false,
                        {},
                        true,
                        true,
                        "CP1250",
                        {"capacity=Leitung"},
                        {},
                        ParseArea("0.0.1.2"),
                        {},
                        ParseRate("1G")};
    EXPECT(options.duplex && options.mergeNames && options.encoding == "CP1250");
    EXPECT(options.columns.size() == 1 && options.area == 258U && !options.capacities);
    EXPECT(options.referenceBandwidth->unit == 1e9);
    options.area.reset();
    options.referenceBandwidth.reset();
    options.onColumn = [&](const ColumnUse& use) { uses[use.role] = use; };
    const Network read =
        ReadNetwork({"links", "source,target,Leitung,delay (ms)\nA,B,5,1\nb,a,5,1"}, options);
    const auto& [file, heading, role, unit] = uses.at("delay");
    EXPECT(file == "links" && heading == "delay (ms)" && role == "delay" && unit == 1e-3);
    EXPECT(read.GetNodeCount() == 2 && read.GetArcCount() == 4 && read.GetArc(0).capacity == 5);

    const Network network = Triangle();
    EXPECT(ReadSeries({"series", "time,source,target,demand\n1,A,C,8\n2,A,C,16"}, network).size() ==
           2);
    EXPECT(ReadWeights({"weights", FormatWeights(network, TIED)}, network, ReadOptions{}) == TIED);
    EXPECT(ReadPaths({"paths", "a -> b"}, network, options).at(0) == Path{0});
    EXPECT(FormatShares(network, ONE_TO_THREE) == LoadFile("shares.csv").bytes);
    for (const auto& [name, format] : {std::pair("lsdb", InputFormat::Lsdb),
                                       std::pair("adjacency", InputFormat::Adjacency),
                                       std::pair("annotated", InputFormat::Annotated),
                                       std::pair("brite", InputFormat::Brite),
                                       std::pair("dot", InputFormat::Dot),
                                       std::pair("pyntm", InputFormat::Pyntm)})
    {
        EXPECT(ParseInputFormat(name) == format);
    }
}

void
UseExport()
{
    const auto holds = [](const File& file, const char* text) {
        return file.bytes.find(text) != std::string::npos;
    };
    Network network = Triangle();
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        network.SetInterfaceName(arc, "port" + std::to_string(arc));
    }
    const RouterFiles changes = ExportChanges(network, TIED);
    EXPECT(holds(changes.apply.at(0), "interface port4\n ip ospf cost 2\n"));
    EXPECT(holds(changes.undo.at(0), "interface port4\n ip ospf cost 1\n"));
    EXPECT(!holds(changes.apply.at(0), "port0"));
    const ExportOptions options{ExportFormat::Junos, true, 7, true, NoteSink{}};
    EXPECT(options.all && options.area == 7U && options.strict && !options.onNote);
    EXPECT(holds(ExportChanges(network, TIED, options).apply.at(0), "0.0.0.7 interface port0"));
}

} // namespace

int
main()
{
    return RunAll(UseMedia,
                  UseTopology,
                  UseScenarios,
                  UseAssessments,
                  UsePlanner,
                  UseRollout,
                  UseFiles,
                  UseExport);
}
