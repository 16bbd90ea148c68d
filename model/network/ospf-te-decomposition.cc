// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-network-checks.h"
#include "ospf-te-shortest-paths.h"

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{
namespace
{

std::optional<ArcLists::Step>
FindFullestStep(ArcLists::Steps steps, const std::vector<double>& flow)
{
    std::optional<ArcLists::Step> fullest;
    double largest = 0;
    for (const ArcLists::Step& step : steps)
    {
        if (flow[step.arc] > largest)
        {
            largest = flow[step.arc];
            fullest = step;
        }
    }
    return fullest;
}

/// \return the volume removed: what all of the arcs carry, up to the most.
double
RemoveFlow(const Path& arcs, double most, std::vector<double>& flow)
{
    for (const ArcId arc : arcs)
    {
        most = std::min(most, flow[arc]);
    }
    for (const ArcId arc : arcs)
    {
        flow[arc] -= most;
    }
    return most;
}

/// Removes a path of the demand with at most this volume. Its volume is 0 if none is left.
PathFlow
PeelPath(const ArcLists& entering, const Demand& demand, double most, std::vector<double>& flow)
{
    // Walk against the flow: every node but the source takes in at least what it sends on.
    std::vector<NodeId> nodes{demand.target};
    Path arcs;
    while (nodes.back() != demand.source)
    {
        const std::optional<ArcLists::Step> step = FindFullestStep(entering.At(nodes.back()), flow);
        if (!step && arcs.empty())
        {
            return {};
        }
        if (!step)
        {
            flow[arcs.back()] = 0; // Rounding left flow that comes from nowhere.
            arcs.pop_back();
            nodes.pop_back();
            continue;
        }
        arcs.push_back(step->arc);
        const auto seen = boost::find(nodes, step->node);
        if (seen == nodes.end())
        {
            nodes.push_back(step->node);
            continue;
        }
        const auto cycleStart = arcs.begin() + (seen - nodes.begin());
        RemoveFlow(Path(cycleStart, arcs.end()), std::numeric_limits<double>::infinity(), flow);
        arcs.erase(cycleStart, arcs.end());
        nodes.erase(seen + 1, nodes.end());
    }
    std::reverse(arcs.begin(), arcs.end());
    const double volume = RemoveFlow(arcs, most, flow);
    return {arcs, volume};
}

} // namespace

std::vector<std::vector<PathFlow>>
DecomposeFlow(const Network& network,
              const std::vector<DemandId>& demands,
              std::vector<double> arcFlow)
{
    RequireFlat(network, "DecomposeFlow()");
    RequireOnePerArc(network, arcFlow.size(), "flows");
    const ArcLists entering(network, Direction::ToRoot);
    std::vector<std::vector<PathFlow>> decomposed;
    for (const DemandId id : demands)
    {
        const Demand& demand = network.GetDemands().at(id);
        std::vector<PathFlow>& paths = decomposed.emplace_back();
        double left = demand.volume;
        while (left > 1e-12 * demand.volume)
        {
            PathFlow peeled = PeelPath(entering, demand, left, arcFlow);
            if (peeled.path.empty())
            {
                break;
            }
            if (peeled.volume > 0)
            {
                left -= peeled.volume;
                paths.push_back(std::move(peeled));
            }
        }
    }
    return decomposed;
}

} // namespace ns3::ospfte
