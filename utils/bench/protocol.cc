// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../examples/probes.h"
#include "../../model/support/ospf-te-random.h"
#include "../../model/support/ospf-te-ranges.h"
#include "../../model/weights/ospf-te-impact.h"
#include "bench.h"

#include "ns3/ospf-te-helper.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::bench
{

namespace
{

void
CountPacket(uint64_t* count, Ptr<const Packet> /*packet*/, uint32_t /*interface*/)
{
    ++*count;
}

/// \return the cells of one phase, which ends when the area has converged.
std::vector<std::string>
TimePhase(const OspfTeHelper& te, uint64_t& packets)
{
    packets = 0;
    const Stopwatch stopwatch;
    const OspfTeConvergence convergence = te.RunUntilConverged();
    Check(convergence.isConverged, "the area did not converge");
    return {FormatFixed(convergence.duration.GetSeconds(), 2),
            std::to_string(packets),
            FormatFixed(stopwatch.GetSeconds(), 2)};
}

/// Each area is a random network, of which two routers are also in the backbone. The borders form
/// rings there.
Network
MakeAreas(uint32_t routers, uint32_t areas)
{
    const uint32_t size = routers / areas;
    Network network;
    for (NodeId router = 0; router < routers; ++router)
    {
        network.AddNode(std::to_string(router));
    }
    for (uint32_t area = 0; area < areas; ++area)
    {
        const Network part = RandomNetwork({size, 6 * size, 1}, 1 + area);
        for (Arc arc : part.GetArcs())
        {
            arc.source += area * size;
            arc.target += area * size;
            network.SetInterfaceFacts(network.AddArc(arc), {"", area + 1});
        }
        const NodeId next = (area + 1) % areas * size;
        for (const auto& [from, to] : {std::pair(0U, next), {1U, next + 1}, {0U, area * size + 1}})
        {
            network.AddLink({area * size + from, to, part.GetArc(0).capacity});
        }
    }
    network.UseAreas();
    return network;
}

/// Build() numbers the links from one block, and a range needs a block for each area.
void
AddRanges(OspfTeHelper& te)
{
    const Network& network = te.GetNetwork();
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        const Ptr<Ipv4> stack = te.GetDevice(arc)->GetNode()->GetObject<Ipv4>();
        const auto interface =
            static_cast<uint32_t>(stack->GetInterfaceForDevice(te.GetDevice(arc)));
        const Ipv4InterfaceAddress own = stack->GetAddress(interface, 0);
        const uint32_t area = network.GetInterfaceFacts(arc).area.value();
        const uint32_t block = Ipv4Address("10.0.0.0").Get() + (area << 16U);
        stack->RemoveAddress(interface, 0);
        stack->AddAddress(interface,
                          {Ipv4Address(block + (own.GetLocal().Get() & 0xFFFFU)), own.GetMask()});
        if (arc == 0 || network.GetInterfaceFacts(arc - 1).area != area)
        {
            te.AddRange(area, Ipv4Address(block), "255.255.0.0");
        }
    }
}

void
StartAndFail(uint32_t routers, uint32_t areas, bool hasRanges)
{
    const Network network =
        areas > 1 ? MakeAreas(routers, areas) : RandomNetwork({routers, 6 * routers, 1}, 1);
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(network);
    if (hasRanges)
    {
        AddRanges(te);
    }
    te.UseOspfProtocol();
    te.Install(nodes, InverseCapacityWeights(network));
    uint64_t packets = 0;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        (*node)->GetObject<OspfTeProtocol>()->TraceConnectWithoutContext(
            "Tx",
            MakeBoundCallback(&CountPacket, &packets));
    }
    std::vector<std::string> row = TimePhase(te, packets);
    Check(all_of(irange(2U, routers),
                 [&](NodeId far) {
                     return far == 5 || !nodes.Get(5)
                                             ->GetObject<OspfTeRouting>()
                                             ->Lookup(te.GetAddress(far))
                                             .empty();
                 }),
          "a table lacks routers");
    Simulator::Stop(Seconds(30));
    Simulator::Run();
    te.ScheduleLinkDown(Seconds(0), te.GetDevice(0));
    const std::vector<std::string> failure = TimePhase(te, packets);
    row.insert(row.end(), failure.begin(), failure.end());
    row.insert(
        row.begin(),
        {std::to_string(routers), std::to_string(areas) + (hasRanges ? ", with ranges" : "")});
    row.push_back(FormatFixed(PeakMegabytes(), 0));
    PrintRow(row);
}

/// \return the packets lost to loops, and the seconds that the rollout takes.
std::pair<uint64_t, double>
Play(const Network& network, const Rollout& rollout, uint64_t seed)
{
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(network);
    te.UseOspfProtocol(ProtocolStart::Converged);
    // With RFC 8405's hold-down, each step would take 5 s more, and as many more packets to
    // simulate.
    te.SetProtocolAttribute("LongSpfDelay", TimeValue(MilliSeconds(200)));
    te.Install(nodes, GivenWeights(network));
    Random random(seed);
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        (*node)->GetObject<OspfTeRouting>()->SetAttribute("ConvergenceDelay",
                                                          TimeValue(Seconds(2 * random.Uniform())));
    }
    const Probes probes(network, nodes, MilliSeconds(500));
    te.ScheduleRollout(Seconds(0), rollout, Seconds(0));
    Check(te.RunUntilConverged().isConverged && te.GetWeights() == rollout.back().weights,
          "the rollout did not end");
    const double seconds = Simulator::Now().GetSeconds();
    Simulator::Destroy();
    return {probes.GetLooped(), seconds};
}

} // namespace

void
BenchProtocol(const Settings& /*settings*/)
{
    PrintRow({"routers",
              "areas",
              "cold start, simulated s",
              "packets",
              "real s",
              "one failure, simulated s",
              "packets",
              "real s",
              "peak MB"},
             true);
    for (const auto& design : {std::tuple(50U, 1U, false),
                               {500, 1, false},
                               {500, 10, false},
                               {500, 10, true},
                               {2000, 20, true}})
    {
        Measure([&] { std::apply(StartAndFail, design); });
    }
}

void
BenchRollout(const Settings& settings)
{
    const Network network = ReadRepetita(settings, "Geant2012");
    PrintRow({"seed",
              "changes",
              "steps",
              "planning, s",
              "simulated s",
              "lost at once",
              "lost in order",
              "peak utilisation",
              "peak in a blind order",
              "at the end"},
             true);
    for (const uint64_t seed : {1, 2, 3})
    {
        PlanOptions options;
        options.tuning.seed = seed;
        const WeightPlan plan = WeightPlanner(network).Plan(options);
        const Stopwatch stopwatch;
        const Rollout rollout = PlanRollout(network, GivenWeights(network), plan.weights);
        const double seconds = stopwatch.GetSeconds();
        const auto peakOf = [&](const Rollout& steps) {
            const auto utilization = [&](const RolloutStep& step) {
                return MaxUtilization(network, EcmpLoads(network, step.weights));
            };
            return FormatFixed(Highest(steps, utilization), 2);
        };
        const auto [lost, duration] = Play(network, rollout, seed);
        PrintRow({std::to_string(seed),
                  std::to_string(CountChanges(network, GivenWeights(network), plan.weights)),
                  std::to_string(rollout.size()),
                  FormatFixed(seconds, 2),
                  FormatFixed(duration, 0),
                  std::to_string(Play(network, {{plan.weights, {}}}, seed).first),
                  std::to_string(lost),
                  peakOf(rollout),
                  peakOf(PlanRollout({network, {}}, GivenWeights(network), plan.weights)),
                  FormatFixed(plan.maxUtilization, 2)});
    }
}

} // namespace ns3::ospfte::bench
