// SPDX-License-Identifier: GPL-2.0-or-later
// A user's ns-3 script against the helpers, the routers, the calls and the experiments.

#include "expect.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/inet-topology-reader.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <sstream>

using namespace ns3;
using namespace ns3::ospfte;

namespace
{

Network
Triangle()
{
    Network network =
        ReadNetwork({"links", "source,target,capacity,weight\nA,B,10,1\nB,C,10,1\nA,C,10,5"});
    ReadDemands({"demands", "A,C,12"}, network);
    return network;
}

void
UseOwnLinks()
{
    NodeContainer nodes;
    nodes.Create(3);
    OspfTeRoutingHelper routing;
    routing.Set("PerPacketEcmp", BooleanValue(true));
    delete routing.Copy();
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(nodes);
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (uint32_t index = 0; index < 3; ++index)
    {
        addresses.Assign(links.Install(nodes.Get(index), nodes.Get((index + 1) % 3)));
        addresses.NewNetwork();
    }
    OspfTeHelper te;
    te.SetRoutingAttribute("PerPacketEcmp", BooleanValue(true));
    te.SetPlanOptions({WeightMethod::Augmented});
    te.SetConvergenceDelay(Seconds(1));
    te.AddDemand(nodes.Get(0), nodes.Get(1), DataRate("12Mbps"));
    const OspfTeResult result = te.Install(nodes);
    EXPECT(Near(result.maxUtilization, 0.6) && te.GetWeights() == result.weights);
    EXPECT(te.GetNetwork().GetArc(0).capacity == 1e7 && te.GetDevice(0)->GetNode() == nodes.Get(0));
    EXPECT(te.AssignStreams(0) == 3);

    const Ptr<OspfTeRouting> router = nodes.Get(0)->GetObject<OspfTeRouting>();
    const std::vector<OspfTeRouting::NextHop> hops = router->Lookup("10.0.1.1");
    const auto& [interface, gateway] = hops.at(0);
    EXPECT(hops.size() == 2 && interface == 1 && gateway == Ipv4Address("10.0.0.2"));
    EXPECT(router->AssignStreams(9) == 1 && router->GetInstanceTypeId() == router->GetTypeId());
    nodes.Get(1)->GetObject<OspfTeRouting>()->Advertise("192.168.0.0", "255.255.0.0");
    te.ScheduleLinkDown(Seconds(2), nodes.Get(0), nodes.Get(1));
    te.ScheduleLinkUp(Seconds(5), nodes.Get(0), nodes.Get(1));
    FlowMonitorHelper monitor;
    monitor.InstallAll();
    for (const auto& [seconds, count] : {std::pair(2.5, 2U), std::pair(1.0, 1U), std::pair(3., 2U)})
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
        EXPECT(router->Lookup("192.168.1.1").size() == count);
    }
    std::ostringstream table;
    router->PrintRoutingTable(Create<OutputStreamWrapper>(&table));
    EXPECT(table.str().find("192.168.0.0/16") != std::string::npos);

    te.ClearDemands();
    te.AddDemands(monitor, Seconds(1));
    te.AddPath({nodes.Get(0), nodes.Get(2), nodes.Get(1)});
    te.Install(nodes);
    EXPECT(router->Lookup("10.0.1.1").at(0).interface == 2);
    nodes.Get(0)->GetObject<Ipv4>()->SetMetric(2, 100);
    te.RecomputeRoutingTables();
    EXPECT(router->Lookup("10.0.1.1").at(0).interface == 1);
    Simulator::Destroy();
    EXPECT(te.GetNetwork().GetNodeCount() == 3);
}

void
UseBuiltLinks()
{
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(Triangle());
    for (const auto& [method, weight] :
         {std::pair(WeightMethod::Hop, 1), std::pair(WeightMethod::Given, 5)})
    {
        te.SetMethod(method);
        EXPECT(te.Install(nodes).weights.at(4) == weight);
    }
    Simulator::Destroy();

    SaveFile("released-inet", "2 1\n0 1 1\n1 2 2\n0 1 30\n");
    const Ptr<InetTopologyReader> reader = CreateObject<InetTopologyReader>();
    reader->SetFileName("released-inet");
    OspfTeHelper stock;
    stock.UseGlobalRouting();
    const NodeContainer pair = stock.Build(*reader, DataRate("1Mbps"));
    stock.Install(pair, Weights{3, 4});
    EXPECT(pair.Get(1)->GetObject<Ipv4>()->GetMetric(1) == 4);
    Simulator::Destroy();
}

void
CountCall(uint64_t* count, const OspfTeCall& call)
{
    EXPECT(call.demand == 0 && call.circuits == 1 && call.path.size() <= 2 && call.id < 100'000);
    EXPECT(!call.holdingTime.IsStrictlyNegative());
    ++*count;
}

void
UseCalls()
{
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(Triangle());
    te.Install(nodes, Weights(6, 1));
    OspfTeCallHelper calls(te);
    calls.SetAttribute("Load", DoubleValue(1));
    calls.SetAttribute("CallSize", DoubleValue(1));
    calls.SetAttribute("Admission", EnumValue(OspfTeCallGenerator::HOP));
    calls.SetAttribute("Admission", StringValue("Any"));
    calls.SetAttribute("MeanHoldingTime", TimeValue(Seconds(1)));
    calls.SetAttribute("HoldingTime", StringValue("ns3::ConstantRandomVariable[Constant=1]"));
    calls.SetAttribute("InterArrivalTime", StringValue("ns3::ExponentialRandomVariable[Mean=1]"));
    calls.SetAttribute("WarmUp", DoubleValue(0));
    calls.SetAttribute("MaxCalls", UintegerValue(50'000));
    calls.AddCallClass(1, 1);
    const Ptr<OspfTeCallGenerator> generator = calls.Install(nodes);
    EXPECT(calls.AssignStreams(0) == 3 && calls.GetGenerator() == generator);
    std::map<std::string, uint64_t> seen;
    for (const char* const source : {"Offered", "Admitted", "Blocked", "Ended", "Dropped"})
    {
        EXPECT(generator->TraceConnectWithoutContext(source,
                                                     MakeBoundCallback(&CountCall, &seen[source])));
    }
    calls.ScheduleImprovement(Seconds(999));
    Simulator::Stop(Seconds(1000));
    Simulator::Run();
    EXPECT(generator->GetFlow().size() == 1 && generator->GetCallSize() == 1);
    generator->Stop();
    Simulator::Run();
    const Blocking blocking = calls.GetBlocking();
    EXPECT(Near(blocking.ratio, ErlangB(12, 10), 0.03) && blocking.ci95 < 0.03);
    EXPECT(blocking.offered == seen["Offered"] && blocking.blocked == seen["Blocked"]);
    EXPECT(seen["Admitted"] == seen["Ended"] && generator->GetDropped() == seen["Dropped"]);
    EXPECT(generator->GetDemandBlocking(0).blocked == generator->GetClassBlocking(0).blocked);
    EXPECT(generator->GetArcBlocking(4).blocked >= generator->GetBlocking().blocked);
    std::ostringstream text;
    text << blocking;
    EXPECT(text.str().find("±") != std::string::npos && Near(StudentFactor(11), 2.228, 1e-3));
    generator->Discard();
    Simulator::Destroy();
}

void
UseExperiments()
{
    const Network network = Triangle();
    const SimulationOptions settings{{1, 1.0}, 5000, 0};
    const SimulationResult result = CallSimulation(network).Run(Weights(6, 1), settings);
    EXPECT(result.blocking.offered == 5000 && result.callSize == 1 && result.holdingTimes > 50);
    EXPECT(result.byDemand.size() == 1 && result.byArc.size() == 6);
    const CompareOptions options{settings,
                                 {0.5, 1},
                                 {WeightMethod::Hop, WeightMethod::Tuned},
                                 {TuneGoal::Blocking, {}, 500},
                                 1,
                                 {}};
    const std::vector<Comparison> sweep = Compare(network, options);
    const Comparison& full = NearestToFullLoad(sweep);
    const MethodResult& tuned = full.methods.at(1);
    EXPECT(full.load == 1 && tuned.method == WeightMethod::Tuned);
    EXPECT(tuned.simulation.blocking.ratio < result.blocking.ratio);

    const Output output{"released-output", "a command", {}};
    const auto holds = [&](const std::string& name) {
        return !LoadFile(output.folder + '/' + name).bytes.empty();
    };
    PrepareOutput(output);
    SaveComparisons(network, sweep, output);
    SavePlan(network, "tuned", tuned.plan, std::nullopt, output);
    SaveSolution(network, Solve(network), TraceMethod(network), output);
    const std::vector<Path> crossed{{0, 2}, {4, 3}};
    SaveRepresentation(network, crossed, RepresentPaths(network, crossed), std::nullopt, output);
    EXPECT(holds("blocking.csv") && holds("weights.csv") && holds("arcs.csv"));
    EXPECT(holds("improved-paths.txt") && holds("report.html"));

    const PaperOptions paper{{8, 24, 3}, 1, 0.8, Admission::Hop, 300, 100};
    EXPECT(PaperNetwork(paper, 1).GetNodeCount() == 8);
    const PaperRound round = RunPaperRound(paper, 1);
    const PaperMeasurement& first = round.at(0);
    EXPECT(first.method == "simplex" && first.iterations == 0 && first.weights.size() == 24);
    EXPECT(first.seconds >= 0 && first.bound == 1 && first.pivots > 0 && first.ci95 > 0);
    const std::vector<PaperPoint> points = RunPaper(paper, {"released-paper"}, 1);
    const PaperPoint& mean = points.at(0);
    EXPECT(mean.method == first.method && mean.iterations == 0 && mean.blocking == first.blocking);
    EXPECT(mean.seconds >= 0 && mean.bound == 1 && mean.pivots > 0 && !(mean.pairedCi95 > 0));
    EXPECT(FormatPaperTables(SummarizePaper({round})).find("simplex") != std::string::npos);
}

} // namespace

int
main()
{
    return RunAll(UseOwnLinks, UseBuiltLinks, UseCalls, UseExperiments);
}
