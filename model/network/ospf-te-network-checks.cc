// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-network-checks.h"

#include <algorithm>

namespace ns3::ospfte
{

void
RequireArc(const Topology& topology, ArcId arc)
{
    if (arc >= topology.GetArcCount())
    {
        throw InputError("there is no arc " + std::to_string(arc));
    }
}

void
RequireOnePerArc(const Topology& topology, size_t count, std::string_view what)
{
    if (count != topology.GetArcCount())
    {
        throw InputError("got " + std::to_string(count) + " " + std::string(what) + " for " +
                         std::to_string(topology.GetArcCount()) + " arcs");
    }
}

void
RequireWeights(const Topology& topology, const Weights& weights)
{
    RequireOnePerArc(topology, weights.size(), "weights");
    for (ArcId id = 0; id < weights.size(); ++id)
    {
        if (const ArcId first = topology.GetInterface(id); weights[id] != weights[first])
        {
            throw InputError(topology.DescribeArc(first) + " and " + topology.DescribeArc(id) +
                             " leave by one interface, so they need the same weight");
        }
        if (weights[id] == 0)
        {
            throw InputError("the weight of " + topology.DescribeArc(id) +
                             " must be in 1..65535, not 0");
        }
    }
}

void
RequireOnePerMedium(const Topology& topology, size_t count, std::string_view what)
{
    if (count != topology.GetMediumCount())
    {
        throw InputError("got " + std::to_string(count) + " " + std::string(what) + " for " +
                         std::to_string(topology.GetMediumCount()) +
                         (topology.HasSharing() ? " media" : " arcs"));
    }
}

void
RequireNoSharing(const Topology& topology, std::string_view work)
{
    if (topology.HasSharing())
    {
        throw InputError(
            std::string(work) +
            " knows only point-to-point links, and this network has shared media or interfaces");
    }
}

void
RequireFlat(const Network& network, std::string_view work)
{
    if (!network.IsFlat())
    {
        throw InputError(
            std::string(work) +
            " knows only one area and demands between routers, and this network has " +
            (network.HasAreas() ? "several areas (--one-area)" : "demands to prefixes or exits"));
    }
}

bool
IsChain(const Network& network, const Path& path)
{
    return !path.empty() && *boost::max_element(path) < network.GetArcCount() &&
           std::adjacent_find(path.begin(), path.end(), [&](ArcId arc, ArcId next) {
               return network.GetArc(arc).target != network.GetArc(next).source;
           }) == path.end();
}

void
RequireLoopFreePaths(const Network& network, const std::vector<Path>& paths)
{
    std::vector<size_t> lastVisitor(network.GetNodeCount());
    size_t number = 0;
    for (const Path& path : paths)
    {
        ++number;
        const auto refuse = [number](const char* cause) {
            return InputError("path " + std::to_string(number) + " " + cause);
        };
        if (path.empty())
        {
            throw refuse("is empty");
        }
        std::optional<NodeId> reached;
        for (const ArcId id : path)
        {
            if (id >= network.GetArcCount() || (reached && network.GetArc(id).source != reached))
            {
                throw refuse("is not a chain of the network's arcs");
            }
            lastVisitor[network.GetArc(id).source] = number;
            reached = network.GetArc(id).target;
            if (lastVisitor[*reached] == number)
            {
                throw refuse("visits a node twice");
            }
        }
    }
}

void
RequireRoutableDemands(const Network& network)
{
    if (network.GetDemandCount() == 0)
    {
        throw InputError("the network has no demands");
    }
    const std::vector<DemandId> unreachable = FindUnreachableDemands(network);
    if (!unreachable.empty())
    {
        const Demand& first = network.GetDemands()[unreachable.front()];
        const size_t others = unreachable.size() - 1;
        throw InputError(
            "no path serves the demand " + network.Describe(first.source, first.target) +
            (others > 0 ? ", nor " + std::to_string(others) + " more" : "") +
            (network.HasAreas() ? "; traffic between areas must cross an unbroken backbone, "
                                  "and the command routes shows each router's way"
                                : ""));
    }
}

} // namespace ns3::ospfte
