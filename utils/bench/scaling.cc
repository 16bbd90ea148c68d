// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/support/ospf-te-random.h"
#include "bench.h"

#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte::bench
{
namespace
{

/// Capacities that just fit an unrelated routing make arcs bind all over the network.
Network
MakeTight(uint32_t nodes, uint32_t demands)
{
    const Network loose = RandomNetwork({nodes, 6 * nodes, demands}, 1);
    Random random(1);
    Weights unrelated;
    while (unrelated.size() < loose.GetArcCount())
    {
        unrelated.push_back(static_cast<Weight>(10 + random.Below(20)));
    }
    const std::vector<double> loads = EcmpLoads(loose, unrelated);
    std::vector<Arc> arcs = loose.GetArcs();
    for (ArcId arc = 0; arc < arcs.size(); ++arc)
    {
        arcs[arc].capacity = 1.1 * loads[arc] + static_cast<double>(demands) / nodes / 10;
        arcs[arc].cost = 10 + random.Below(20);
    }
    return WithArcs(loose, arcs);
}

std::string
Format(Cost cost)
{
    return FormatNumber(cost.seconds, 2) + " s, " + FormatFixed(cost.megabytes, 0) + " MB";
}

} // namespace

void
BenchScaling(const Settings& /*settings*/)
{
    PrintRow({"nodes, demands", "solve to 1e-4", "augmented weights", "simulate 1e6 calls"}, true);
    for (const auto& [nodes, demands] :
         {std::pair(200U, 3000U), std::pair(200U, 30'000U), std::pair(2000U, 3000U)})
    {
        const Network network = MakeTight(nodes, demands);
        PrintRow(
            {std::to_string(nodes) + ", " + std::to_string(demands),
             Format(Measure([&] {
                 Check(Solve(network, {SolverMethod::Augmented, 1e-4}).status == Status::Optimal,
                       "the status");
             })),
             Format(Measure([&] { WeightPlanner(network).Plan({WeightMethod::Augmented}); })),
             Format(Measure([&] {
                 CallSimulation(network).Run(HopWeights(network),
                                             {{1, network.GetTotalDemand() / 10'000}, 1'000'000});
             }))});
    }

    PrintRow({"reading: nodes, arcs, demands", "CSV", "REPETITA"}, true);
    for (const uint32_t nodes : {1000U, 10'000U, 100'000U})
    {
        const Network network = RandomNetwork({nodes, 6 * nodes, 20 * nodes}, 1);
        const auto read = [&](const std::vector<File>& files) {
            return Format(Measure([&] {
                ReadOptions options;
                options.directed = true;
                Network copy = ReadNetwork(files.at(0), options);
                ReadDemands(files.at(1), copy);
                Check(copy.GetDemandCount() == network.GetDemandCount(), "the demands read");
            }));
        };
        PrintRow({std::to_string(nodes) + ", " + std::to_string(6 * nodes) + ", " +
                      std::to_string(20 * nodes),
                  read({{"links", FormatLinks(network)}, {"demands", FormatDemands(network)}}),
                  read(ExportWeights(network, HopWeights(network), ExportFormat::Repetita))});
    }
}

} // namespace ns3::ospfte::bench
