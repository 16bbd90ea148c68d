// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-flow.h"

#include "ospf-te-network-checks.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{
namespace
{

bool
Joins(const Network& network, const Path& path, const Demand& demand)
{
    NodeId node = demand.source;
    for (const ArcId arc : path)
    {
        if (arc >= network.GetArcCount() || network.GetArc(arc).source != node)
        {
            return false;
        }
        node = network.GetArc(arc).target;
    }
    return node == demand.target;
}

} // namespace

std::vector<Path>
PathsOf(const std::vector<PathFlow>& paths)
{
    return PathsOf(Flow{paths});
}

std::vector<Path>
PathsOf(const Flow& flow)
{
    std::vector<Path> all;
    for (const std::vector<PathFlow>& paths : flow)
    {
        for (const PathFlow& path : paths)
        {
            all.push_back(path.path);
        }
    }
    return all;
}

std::vector<double>
ArcLoads(const Network& network, const Flow& flow)
{
    std::vector<double> loads(network.GetArcCount());
    for (const std::vector<PathFlow>& paths : flow)
    {
        for (const auto& [path, volume] : paths)
        {
            for (const ArcId arc : path)
            {
                loads.at(arc) += volume;
            }
        }
    }
    return loads;
}

double
FlowCost(const Network& network, const std::vector<double>& loads)
{
    RequireOnePerArc(network, loads.size(), "loads");
    double cost = 0;
    for (ArcId arc = 0; arc < loads.size(); ++arc)
    {
        cost += network.GetArc(arc).cost * loads[arc];
    }
    return cost;
}

double
MaxUtilization(const Network& network, const std::vector<double>& loads)
{
    RequireOnePerArc(network, loads.size(), "loads");
    double largest = 0;
    for (ArcId arc = 0; arc < loads.size(); ++arc)
    {
        largest = std::max(largest, loads[arc] / network.GetArc(arc).capacity);
    }
    return largest;
}

void
CheckFlow(const Network& network, const Flow& flow)
{
    if (flow.size() != network.GetDemandCount())
    {
        throw InputError("the flow has paths for " + std::to_string(flow.size()) +
                         " demands, but the network has " +
                         std::to_string(network.GetDemandCount()));
    }
    for (DemandId id = 0; id < flow.size(); ++id)
    {
        const Demand& demand = network.GetDemands()[id];
        const auto refuse = [&](const std::string& cause) {
            return InputError("the flow of " + network.Describe(demand.source, demand.target) +
                              " " + cause);
        };
        double carried = 0;
        for (const auto& [path, volume] : flow[id])
        {
            if (!Joins(network, path, demand))
            {
                throw refuse("has a path that does not join the two");
            }
            if (!std::isfinite(volume) || volume < 0)
            {
                throw refuse("has a path of volume " + FormatNumber(volume));
            }
            carried += volume;
        }
        if (std::abs(carried - demand.volume) > 1e-9 * demand.volume)
        {
            throw refuse("carries " + FormatNumber(carried) + ", not " +
                         FormatNumber(demand.volume));
        }
    }
}

} // namespace ns3::ospfte
