// SPDX-License-Identifier: GPL-2.0-or-later
// A user's ns-3 script against what this release added to the helpers, the routers and the calls.

#include "../0.1.0/expect.h"

#include "ns3/boolean.h"
#include "ns3/csma-helper.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-paper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <set>
#include <sstream>

using namespace ns3;
using namespace ns3::ospfte;

namespace
{

/// 12 Mbit/s from A to C, over a direct link of 10 or two links through B.
Network
Triangle()
{
    Network network = ReadNetwork(
        {"links", "source,target,capacity,weight,delay\nA,B,10,1,1\nB,C,10,1,1\nA,C,10,1,1"});
    ReadDemands({"demands", "A,C,12"}, network);
    return network;
}

const Weights TIED{1, 1, 1, 1, 2, 2};

void
UseHelperAttributes()
{
    OspfTeHelper te;
    EXPECT(te.GetInstanceTypeId() == TypeId::LookupByName("ns3::OspfTeHelper"));
    EXPECT(te.GetPlanOptions().method == WeightMethod::Tuned);
    te.SetAttribute("Method", StringValue("even-split"));
    te.SetAttribute("Iterations", UintegerValue(7));
    te.SetAttribute("Tune", StringValue("blocking"));
    te.SetAttribute("Moves", UintegerValue(500));
    te.SetAttribute("Seconds", DoubleValue(600));
    te.SetAttribute("MaxChanges", IntegerValue(2));
    te.SetAttribute("CallSize", DoubleValue(3));
    te.SetAttribute("Load", DoubleValue(0.5));
    te.SetAttribute("Admission", StringValue("any"));
    te.SetAttribute("Seed", UintegerValue(4));
    te.SetAttribute("Threads", UintegerValue(1));
    te.SetAttribute("MaxWeight", UintegerValue(63));
    te.SetAttribute("Symmetric", BooleanValue(true));
    te.SetAttribute("AgainstFailures", BooleanValue(true));
    te.SetAttribute("Target", DoubleValue(0.9));
    te.SetAttribute("MaxStretch", DoubleValue(1.5));
    te.SetAttribute("MaxPaths", UintegerValue(5));
    te.SetAttribute("DefaultCapacity", DataRateValue(DataRate("1Mbps")));
    const PlanOptions& plan = te.GetPlanOptions();
    const TuneOptions& tuning = plan.tuning;
    EXPECT(plan.method == WeightMethod::EvenSplit && plan.iterations == 7U);
    EXPECT(tuning.goal == TuneGoal::Blocking && tuning.moves == 500U && tuning.seconds == 600);
    EXPECT(tuning.maxChanges == 2U && tuning.calls.callSize == 3 && tuning.calls.load == 0.5);
    EXPECT(tuning.calls.admission == Admission::Any && tuning.seed == 4 && tuning.threads == 1);
    EXPECT(tuning.maxWeight == 63 && tuning.symmetric && tuning.againstFailures);
    EXPECT(tuning.target == 0.9 && tuning.maxStretch == 1.5 && tuning.maxPaths == 5U);
}

void
CountTable(uint32_t* tables, uint32_t size)
{
    EXPECT(size < 20);
    ++*tables;
}

void
UseRoutersAndFailures()
{
    NodeContainer nodes;
    nodes.Create(3);
    OspfTeHelper te;
    te.SetNoteSink([](const std::string& note) { EXPECT(!note.empty()); });
    te.Build(Triangle(), nodes);
    te.AddPath({nodes.Get(0), nodes.Get(2)});
    te.ClearPaths();
    te.SetRoutingAttribute("ConvergenceDelay", TimeValue(Seconds(1)));
    EXPECT(Near(te.Install(nodes).maxUtilization, 0.6));
    te.Install(nodes, TIED);
    const Ptr<OspfTeRouting> a = nodes.Get(0)->GetObject<OspfTeRouting>();
    const Ptr<OspfTeRouting> c = nodes.Get(2)->GetObject<OspfTeRouting>();
    uint32_t tables = 0;
    EXPECT(a->TraceConnectWithoutContext("RoutingTableChanged",
                                         MakeBoundCallback(&CountTable, &tables)));
    std::vector<OspfTeConvergence> heard;
    te.SetConvergenceCallback([&](const OspfTeConvergence& state) { heard.push_back(state); });
    const auto countHops = [&] {
        Simulator::Stop(Seconds(5));
        Simulator::Run();
        return a->Lookup("192.168.1.1").size();
    };
    c->Advertise("192.168.0.0", "255.255.0.0", 9);
    const auto [network, mask, metric] = c->GetAdvertised().at(0);
    EXPECT(network == Ipv4Address("192.168.0.0") && mask.GetPrefixLength() == 16 && metric == 9);
    EXPECT(countHops() == 2 && a->GetConvergenceDelay() == Seconds(1));
    te.ScheduleLinkDown(Seconds(1), te.GetDevice(4));
    EXPECT(countHops() == 1 && tables > 0);
    const auto [isConverged, start, duration] = te.GetConvergence();
    EXPECT(isConverged && start == Seconds(6) && duration == Seconds(1));
    EXPECT(!heard.empty() && heard.back().start == start);
    te.ScheduleNodeDown(Seconds(1), nodes.Get(1));
    EXPECT(countHops() == 0);
    const OspfTeResult cut = te.Install(nodes);
    EXPECT(cut.down.size() == 6 && cut.lostVolume == 12);
    te.Install(nodes, TIED);
    te.ScheduleNodeUp(Seconds(1), nodes.Get(1));
    te.ScheduleLinkUp(Seconds(1), te.GetDevice(4));
    EXPECT(countHops() == 2);
    c->Withdraw(network, mask);
    EXPECT(countHops() == 0);
    Simulator::Destroy();
}

/// What the trace sources of one OspfTeProtocol have shown.
struct Seen
{
    void Packet(Ptr<const ns3::Packet> packet, uint32_t interface)
    {
        EXPECT(packet->GetSize() >= 24 && interface == 1);
        ++packets;
    }

    void Drop(Ptr<const ns3::Packet> /*packet*/, uint32_t /*interface*/, const std::string& reason)
    {
        EXPECT(!reason.empty());
        ++drops;
    }

    void Neighbor(const NeighborInfo& neighbor, NeighborState before)
    {
        states.insert({neighbor.state, before});
    }

    void Lsa(const LsaInfo& lsa)
    {
        types.insert(lsa.type);
    }

    void Spf()
    {
        ++runs;
    }

    uint64_t packets{0};
    uint64_t drops{0};
    uint64_t runs{0};
    std::set<NeighborState> states;
    std::set<int> types;
};

void
UseProtocolOnALan()
{
    NodeContainer nodes;
    nodes.Create(3);
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(nodes);
    const NetDeviceContainer lan = CsmaHelper().Install(nodes);
    Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(lan);
    OspfTeHelper te;
    te.SetCapacity(lan.Get(0), DataRate("5Mbps"));
    te.UseOspfProtocol();
    te.SetProtocolAttribute("HelloInterval", TimeValue(Seconds(1)));
    te.SetProtocolAttribute("RouterDeadInterval", TimeValue(Seconds(4)));
    const InterfaceOptions options{false, false, 9};
    EXPECT(options.passive == false && options.pointToPoint == false && options.priority == 9);
    te.SetInterfaceOptions(lan.Get(0), options);
    te.Install(nodes);
    EXPECT(te.GetNetwork().GetCapacities() == std::vector<double>{5e6});
    const Ptr<OspfTeProtocol> first = nodes.Get(0)->GetObject<OspfTeProtocol>();
    Seen seen;
    EXPECT(first->TraceConnectWithoutContext("Tx", MakeCallback(&Seen::Packet, &seen)));
    EXPECT(first->TraceConnectWithoutContext("Rx", MakeCallback(&Seen::Packet, &seen)));
    EXPECT(first->TraceConnectWithoutContext("Drop", MakeCallback(&Seen::Drop, &seen)));
    EXPECT(
        first->TraceConnectWithoutContext("NeighborState", MakeCallback(&Seen::Neighbor, &seen)));
    EXPECT(first->TraceConnectWithoutContext("LsaInstalled", MakeCallback(&Seen::Lsa, &seen)));
    EXPECT(first->TraceConnectWithoutContext("Spf", MakeCallback(&Seen::Spf, &seen)));
    EXPECT(first->AssignStreams(0) == 1 && te.RunUntilConverged(Minutes(5)).isConverged);
    EXPECT(seen.packets > 0 && seen.runs > 0 && seen.types == std::set<int>{1, 2});
    EXPECT(*seen.states.begin() == NeighborState::Down && seen.drops == 0);
    EXPECT(first->GetRouterId() == Ipv4Address("10.0.0.1"));
    EXPECT(first->GetDesignatedRouter(1) == Ipv4Address("10.0.0.1"));
    const auto [interface, routerId, address, state] = first->GetNeighbors().at(0);
    EXPECT(interface == 1 && routerId == address && state == NeighborState::Full);
    const auto [type, id, advertiser, sequence, checksum, age] = first->GetDatabase().at(3);
    EXPECT(type == 2 && id == advertiser && sequence < 0 && checksum > 0 && age < 3600);

    std::ostringstream neighbors;
    std::ostringstream database;
    first->PrintNeighbors(neighbors << state);
    OspfTeHelper::PrintNeighbors(nodes.Get(1), neighbors);
    EXPECT(neighbors.str().find("Full") == 0 &&
           neighbors.str().find("Full/DR") != std::string::npos);
    first->PrintDatabase(database);
    OspfTeHelper::PrintDatabase(nodes.Get(1), database);
    EXPECT(ReadNetwork({"database", database.str()}).GetArcCount() == 6);

    // Hellos with other timers are dropped.
    const Ptr<OspfTeProtocol> last = nodes.Get(2)->GetObject<OspfTeProtocol>();
    last->SetAttribute("HelloInterval", TimeValue(Seconds(2)));
    last->Restart();
    Simulator::Stop(Seconds(20));
    Simulator::Run();
    EXPECT(seen.drops > 0 && first->GetDropped() == seen.drops);
    EXPECT(first->GetNeighbors().size() == 1);
    Simulator::Destroy();
}

void
UseProtocolAttributes()
{
    const Ptr<OspfTeProtocol> protocol = CreateObject<OspfTeProtocol>();
    for (const auto& [name, milliseconds] : {std::pair("HelloInterval", 10'000),
                                             std::pair("RouterDeadInterval", 40'000),
                                             std::pair("RxmtInterval", 5000),
                                             std::pair("InfTransDelay", 1000),
                                             std::pair("FloodDelay", 10),
                                             std::pair("AckDelay", 1000),
                                             std::pair("MinLSInterval", 5000),
                                             std::pair("MinLSArrival", 1000),
                                             std::pair("LSRefreshTime", 1'800'000),
                                             std::pair("InitialSpfDelay", 50),
                                             std::pair("ShortSpfDelay", 200),
                                             std::pair("LongSpfDelay", 5000),
                                             std::pair("TimeToLearnInterval", 500),
                                             std::pair("HoldDownInterval", 10'000)})
    {
        TimeValue time;
        protocol->GetAttribute(name, time);
        EXPECT(time.Get() == MilliSeconds(milliseconds));
        EXPECT(protocol->SetAttributeFailSafe(name, TimeValue(Seconds(2))));
    }
    EXPECT(protocol->SetAttributeFailSafe("RouterId", Ipv4AddressValue("192.0.2.1")));
    EXPECT(protocol->SetAttributeFailSafe("RouterPriority", UintegerValue(0)));
}

void
UseRollout()
{
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(Triangle());
    te.UseOspfProtocol(ProtocolStart::Converged);
    te.Install(nodes, Weights(6, 1));
    EXPECT(te.GetConvergence().isConverged);
    te.ScheduleRollout(Seconds(1), PlanRollout(Triangle(), te.GetWeights(), TIED), Seconds(2));
    EXPECT(!te.GetConvergence().isConverged && te.RunUntilConverged().isConverged);
    EXPECT(te.GetWeights() == TIED);
    Simulator::Destroy();
}

void
UseSharesAndPrecision()
{
    const Shares direct{{2, 4}};
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(Triangle());
    te.Install(nodes, TIED, direct);
    const Ptr<OspfTeCallGenerator> calls = CreateObject<OspfTeCallGenerator>();
    calls->SetAttribute("CallSize", DoubleValue(1));
    calls->SetAttribute("Precision", DoubleValue(0.05));
    calls->Install(te.GetCallSite(nodes), {OspfTeCallGenerator::CallClass{1, 1}});
    Simulator::Run();
    const Blocking blocking = calls->GetBlocking();
    EXPECT(Near(blocking.ratio, ErlangB(12, 10), 0.05) && blocking.ci95 <= 0.05 * blocking.ratio);
    EXPECT(calls->GetArcBlocking(0).offered == 0 && calls->GetLooped() == 0);
    Simulator::Destroy();

    const SimulationOptions options{{1, 1.0}, 2000, 0, 1e-3};
    const SimulationResult result = CallSimulation(Triangle()).Run(TIED, direct, options);
    EXPECT(options.precision == 1e-3 && !result.shortfall.empty() && result.byArc[0].offered == 0);
}

void
UseExperiments()
{
    CompareOptions options{{{1, 1.0}, 2000}, {}, {WeightMethod::Hop, WeightMethod::OptimalSplit}};
    options.tuning.moves = 200;
    EXPECT(!Compare(Triangle(), options).at(0).caveat.empty());

    const PaperRound round = RunPaperRound({{12, 36, 6}, 1, 0.8, Admission::Hop, 300, 100}, 1);
    const std::string maker = "ospf-te " + std::string(VERSION) + " with " + SimplexSolverName();
    EXPECT(round.at(0).madeBy == maker && round.at(0).shares.empty());
    EXPECT(SummarizePaper({round, round}).at(0).madeBy.at(maker) == 2);
}

} // namespace

int
main()
{
    return RunAll(UseHelperAttributes,
                  UseRoutersAndFailures,
                  UseProtocolOnALan,
                  UseProtocolAttributes,
                  UseRollout,
                  UseSharesAndPrecision,
                  UseExperiments);
}
