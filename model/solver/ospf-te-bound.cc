// SPDX-License-Identifier: GPL-2.0-or-later
// The check of the solvers. It shares no search and no pricing with them.

#include "../network/ospf-te-network-checks.h"
#include "../network/ospf-te-shortest-paths.h"
#include "ospf-te-flow-network.h"

#include "ns3/ospf-te-graph.h"
#include "ns3/ospf-te-solver.h"

#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <cmath>

namespace ns3::ospfte
{

double
LagrangianBound(const Network& network, const std::vector<double>& multipliers)
{
    if (!network.IsFlat())
    {
        return LagrangianBound(FlowNetwork(network).Get(), multipliers);
    }
    RequireOnePerMedium(network, multipliers.size(), "multipliers");
    double bound = 0;
    for (MediumId medium = 0; medium < multipliers.size(); ++medium)
    {
        if (!std::isfinite(multipliers[medium]) || multipliers[medium] < 0)
        {
            throw InputError("a multiplier must be finite and 0 or more, not " +
                             FormatNumber(multipliers[medium]));
        }
        bound -= multipliers[medium] * network.GetCapacities()[medium];
    }
    std::vector<double> lengths;
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        lengths.push_back(network.GetArc(arc).cost);
        for (const auto& [medium, times] : network.GetCrossings(arc))
        {
            lengths.back() += times * multipliers[medium];
        }
    }

    const Graph graph = MakeGraph(network);
    std::vector<double> distances(network.GetNodeCount());
    for (const DemandGroup& group : GroupDemands(network, Direction::FromRoot))
    {
        boost::dijkstra_shortest_paths_no_color_map(
            graph,
            group.root,
            boost::weight_map(ArcMap(graph, lengths))
                .distance_map(distances.data())
                .distance_inf(std::numeric_limits<double>::infinity()));
        for (const DemandId id : group.demands)
        {
            const Demand& demand = network.GetDemands()[id];
            bound += demand.volume * distances[demand.target];
        }
    }
    return bound;
}

} // namespace ns3::ospfte
