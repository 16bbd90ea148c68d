// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/support/ospf-te-random.h"
#include "bench.h"

#include "ns3/csma-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/ospf-te-paper.h"
#include "ns3/ospf-te-weights.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::ospfte::bench
{
namespace
{

constexpr uint64_t CALLS = 1'000'000;

/// Keeps ns-3's queue at one length with events that do nothing but schedule the next.
class EmptyEvents
{
  public:
    EmptyEvents(uint64_t queueLength, uint64_t count)
        : m_left(count)
    {
        Random random(1);
        while (m_delays.size() < 65536)
        {
            m_delays.push_back(Seconds(-std::log(1 - random.Uniform())));
        }
        for (uint64_t event = 0; event < queueLength; ++event)
        {
            Next();
        }
        Simulator::Run();
    }

  private:
    void Next()
    {
        if (m_left > 0)
        {
            Simulator::Schedule(m_delays[--m_left % 65536], &EmptyEvents::Next, this);
        }
    }

    uint64_t m_left;
    std::vector<Time> m_delays;
};

void
RaceCalls(const std::string& name, const Network& network, const CallModel& model)
{
    const Weights weights = WeightPlanner(network).Plan({WeightMethod::Augmented}).weights;
    const auto memory = [&](uint64_t calls) {
        return FormatFixed(Measure([&] {
                               CallSimulation(network).Run(weights, {model, calls});
                           }).megabytes,
                           1);
    };
    const std::string few = memory(CALLS);
    const std::string many = memory(10 * CALLS);
    CallSimulation simulation(network);
    SimulationResult result;
    const double seconds = MedianSeconds([&] { result = simulation.Run(weights, {model, CALLS}); });
    const double erlangs = CALLS / result.holdingTimes;
    const double perCall = seconds / (CALLS + 8 * erlangs); // With the warm-up.
    const auto queueLength =
        static_cast<uint64_t>(erlangs * (1 - result.blocking.ratio)) + network.GetDemandCount();
    const double perPair =
        MedianSeconds([&] { const EmptyEvents events(queueLength, 2 * CALLS); }) / CALLS;
    PrintRow({name,
              std::to_string(queueLength),
              FormatFixed(result.blocking.ratio, 3),
              FormatFixed(1e9 * perCall, 0),
              FormatFixed(1e9 * perPair, 0),
              FormatFixed(perCall / perPair, 2),
              few,
              many});
}

void
RaceTables(const std::string& name, OspfTeHelper& te)
{
    const double ours = MedianSeconds([&] { te.RecomputeRoutingTables(); });
    const double reading =
        MedianSeconds([&] { te.Install(NodeContainer::GetGlobal(), te.GetWeights()); });
    const double stock = MedianSeconds([] { Ipv4GlobalRoutingHelper::RecomputeRoutingTables(); });
    PrintRow({name,
              FormatFixed(1000 * ours, 1),
              FormatFixed(1000 * reading, 1),
              FormatFixed(1000 * stock, 0),
              FormatFixed(stock / reading, 0)});
    Simulator::Destroy();
}

} // namespace

void
BenchSimulation(const Settings& settings)
{
    PrintRow({"network",
              "queue length",
              "blocking",
              "a call, ns",
              "two empty events, ns",
              "ratio",
              "MB at 1e6 calls",
              "MB at 1e7"},
             true);
    RaceCalls("the paper's", PaperNetwork({}, 1), {0.5, 1});
    for (const char* const name : {"Abilene", "Geant2012", "Colt"})
    {
        if (!settings.data.empty())
        {
            RaceCalls(name, ReadRepetita(settings, name), {0.8});
        }
    }

    PrintRow({"tables for",
              "recomputing, ms",
              "Install(), ms",
              "stock global routing, ms",
              "stock ÷ Install()"},
             true);
    const Network network = RandomNetwork({400, 2400, 1}, 1);
    OspfTeHelper links;
    links.Install(links.Build(network), InverseCapacityWeights(network));
    RaceTables("400 nodes, 2400 arcs", links);

    OspfTeHelper lans;
    const NodeContainer routers = lans.Build(RandomNetwork({40, 120, 1}, 1));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    for (auto router = routers.Begin(); router != routers.End(); ++router)
    {
        NodeContainer hosts;
        hosts.Create(9);
        InternetStackHelper().Install(hosts);
        addresses.Assign(CsmaHelper().Install({NodeContainer(*router), hosts}));
        addresses.NewNetwork();
    }
    lans.Install(NodeContainer::GetGlobal());
    RaceTables("40 routers, each with 9 hosts on a LAN", lans);
}

} // namespace ns3::ospfte::bench
