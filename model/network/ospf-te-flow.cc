// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-flow.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-network-checks.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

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
    return Sum<double>(irange(network.GetArcCount()),
                       [&](ArcId arc) { return network.GetArc(arc).cost * loads[arc]; });
}

std::vector<double>
MediumLoads(const Topology& topology, const std::vector<double>& arcLoads)
{
    RequireOnePerArc(topology, arcLoads.size(), "loads");
    if (!topology.HasSharing())
    {
        return arcLoads;
    }
    std::vector<double> loads(topology.GetMediumCount());
    for (ArcId arc = 0; arc < arcLoads.size(); ++arc)
    {
        for (const auto& [medium, times] : topology.GetCrossings(arc))
        {
            loads[medium] += times * arcLoads[arc];
        }
    }
    return loads;
}

std::vector<double>
MediumUtilizations(const Topology& topology, const std::vector<double>& arcLoads)
{
    std::vector<double> utilizations = MediumLoads(topology, arcLoads);
    for (MediumId medium = 0; medium < utilizations.size(); ++medium)
    {
        utilizations[medium] /= topology.GetCapacities()[medium];
    }
    return utilizations;
}

std::vector<double>
ArcUtilizations(const Topology& topology, const std::vector<double>& arcLoads)
{
    const std::vector<double> byMedium = MediumUtilizations(topology, arcLoads);
    std::vector<double> utilizations(arcLoads.size());
    for (ArcId arc = 0; arc < arcLoads.size(); ++arc)
    {
        for (const auto& [medium, times] : topology.GetCrossings(arc))
        {
            utilizations[arc] = std::max(byMedium[medium], utilizations[arc]);
        }
    }
    return utilizations;
}

double
MaxUtilization(const Network& network, const std::vector<double>& loads)
{
    return Highest(MediumUtilizations(network, loads), [](double share) { return share; });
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
            if (!IsChain(network, path) || network.GetArc(path.front()).source != demand.source ||
                (network.GetArc(path.back()).target != demand.target &&
                 demand.target < network.GetNodeCount()))
            {
                throw refuse("has a path that does not join the two");
            }
            if (!std::isfinite(volume) || volume < 0)
            {
                throw refuse("has a path of volume " + FormatNumber(volume));
            }
            carried += volume;
        }
        // A demand that starts at an owner of its destination needs no path.
        const bool mayStay = flow[id].empty() && demand.target >= network.GetNodeCount();
        if (!mayStay && std::abs(carried - demand.volume) > 1e-9 * demand.volume)
        {
            throw refuse("carries " + FormatNumber(carried) + ", not " +
                         FormatNumber(demand.volume));
        }
    }
}

} // namespace ns3::ospfte
