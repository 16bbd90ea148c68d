// SPDX-License-Identifier: GPL-2.0-or-later

#include "../network/ospf-te-renumbering.h"
#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-random.h"
#include "../support/ospf-te-ranges.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-solver.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

std::vector<Demand>
DrawDemands(const Network& network, const GravityOptions& options)
{
    Random random(options.seed);
    std::vector<double> masses;
    std::vector<NodeId> linked;
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        masses.push_back(0.01 - std::log(1 - random.Uniform())); // Exponential, and never 0.
        if (!network.GetOutArcs(node).empty())
        {
            linked.push_back(node);
        }
    }
    const auto senders = static_cast<double>(linked.size());
    const double sourceChance = 1000 / senders; // Each source costs a tree in every iteration.
    const double pairChance = options.mostDemands / (std::min(senders, 1000.0) * (senders - 1));
    const Graph graph = MakeGraph(network);
    std::vector<Demand> demands;
    for (const NodeId source : linked)
    {
        if (!random.Chance(sourceChance))
        {
            continue;
        }
        const std::vector<bool> reached = FindReachable(graph, source);
        for (NodeId target = 0; target < network.GetNodeCount(); ++target)
        {
            if (target != source && reached[target] && random.Chance(pairChance))
            {
                demands.push_back({source, target, masses[source] * masses[target]});
            }
        }
    }
    return demands;
}

/// With areas, a path is not enough: it must be one that routers know.
std::vector<Demand>
KeepRoutable(const Topology& topology, const std::vector<Demand>& demands)
{
    if (!topology.HasAreas())
    {
        return demands;
    }
    Traffic traffic;
    for (const Demand& demand : demands)
    {
        traffic.Add(demand);
    }
    return ApplyScenario(topology, {traffic}).network.GetDemands();
}

} // namespace

void
SetGravityDemands(Network& network, const GravityOptions& options)
{
    RequirePositive(options.share, "the share of traffic");
    const Renumbering order = OrderByName(network);
    Network ordered(order.Narrow(network), {});
    const std::vector<Demand> demands = KeepRoutable(ordered, DrawDemands(ordered, options));
    if (demands.empty())
    {
        throw InputError("there are no demands, and no two linked nodes to make one for");
    }
    const double largest = Highest(network.GetArcs(), &Arc::capacity);
    for (const auto& [source, target, volume] : demands)
    {
        ordered.AddDemand({source, target, volume * largest});
    }
    // Five digits hide the solver's last bits, which depend on the unit.
    const double congestion = LeastCongestion(ordered).utilization;
    const double digit = std::pow(10, std::floor(std::log10(congestion)) - 4);
    const double factor = largest * options.share / (std::round(congestion / digit) * digit);
    const std::vector<NodeId>& nodes = order.nodes.GetOriginals();
    network.ClearDemands();
    for (const auto& [source, target, volume] : demands)
    {
        network.AddDemand({nodes[source], nodes[target], volume * factor});
    }
}

} // namespace ns3::ospfte
