// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-impact.h"

#include "../network/ospf-te-ecmp.h"
#include "../network/ospf-te-network-checks.h"
#include "../network/ospf-te-weight-groups.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

Impact
ToImpact(const Network& network,
         const Weights& weights,
         const PathFigures& before,
         const PathFigures& after)
{
    Impact impact{0, 0, CountChanges(network, TodaysWeights(network), weights), after.mostNextHops};
    for (DemandId id = 0; id < network.GetDemandCount(); ++id)
    {
        const double stretch =
            after.slowest[id] == before.slowest[id] ? 1 : after.slowest[id] / before.slowest[id];
        impact.meanStretch += stretch;
        impact.worstStretch = std::max(impact.worstStretch, stretch);
    }
    impact.meanStretch /= network.GetDemandCount();
    return impact;
}

} // namespace

std::vector<double>
ListDelays(const Topology& topology)
{
    std::vector<double> delays = Collect<double>(topology.GetArcs(), &Arc::delay);
    if (all_of(delays, [](double delay) { return delay == 0; }))
    {
        delays.assign(delays.size(), 1);
    }
    return delays;
}

PathFigures
MeasurePaths(const Network& network, const Weights& weights, const Shares& shares, uint32_t threads)
{
    const std::vector<double> delays = ListDelays(network);
    if (shares.empty())
    {
        return LoadMeter(network, threads).MeasurePaths(weights, delays);
    }
    EcmpGraph graph(network, weights);
    const ShareTable table(network, shares);
    PathFigures figures{std::vector<double>(network.GetDemandCount())};
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        graph.SetTarget(group.root);
        const ForwardingGraph forwarding = graph.GetForwarding(table);
        // Each node's figures are the worst of its own and those of the nodes that it sends to.
        std::vector<double> slowest(network.GetNodeCount());
        std::vector<uint32_t> widest(network.GetNodeCount());
        for (const NodeId node : graph.GetTree().GetOrder())
        {
            const Span<ForwardingGraph::Hop> hops = forwarding.GetNextHops(node);
            for (const ForwardingGraph::Hop& hop : hops)
            {
                slowest[node] = std::max(slowest[node], delays[hop.arc] + slowest[hop.node]);
                widest[node] = std::max({widest[node], widest[hop.node], hops.size()});
            }
        }
        for (const DemandId id : group.demands)
        {
            figures.slowest[id] = slowest[network.GetDemands()[id].source];
            figures.mostNextHops =
                std::max(figures.mostNextHops, widest[network.GetDemands()[id].source]);
        }
    }
    return figures;
}

std::vector<double>
MeasureLoads(const Network& network, const Weights& weights, const Shares& shares, uint32_t threads)
{
    return shares.empty() ? LoadMeter(network, threads).GetLoads(weights)
                          : EcmpLoads(network, weights, shares);
}

Weights
KeepDrained(const Topology& topology, Weights weights)
{
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        weights[arc] =
            topology.IsDrained(arc) ? MAX_WEIGHT : std::min(weights[arc], MAX_LIVE_WEIGHT);
    }
    return weights;
}

uint32_t
CountChanges(const Topology& topology, const Weights& before, const Weights& after)
{
    return Sum<uint32_t>(ListInterfaces(topology),
                         [&](ArcId arc) { return before[arc] != after[arc] ? 1 : 0; });
}

Weights
TodaysWeights(const Network& network)
{
    return HasGivenWeights(network) ? GivenWeights(network)
                                    : KeepDrained(network, HopWeights(network));
}

Impact
AssessImpact(const Network& network, const Weights& weights, const Shares& shares)
{
    RequireRoutableDemands(network);
    RequireWeights(network, weights);
    return ToImpact(network,
                    weights,
                    MeasurePaths(network, TodaysWeights(network)),
                    MeasurePaths(network, weights, shares));
}

double
Summarize(const std::vector<double>& utilizations, Over over)
{
    if (over == Over::Peak)
    {
        return *boost::max_element(utilizations);
    }
    return boost::accumulate(utilizations, 0.0) / static_cast<double>(utilizations.size());
}

Baseline
CompareWithToday(const Network& network, const WeightPlan& plan, Over over, uint32_t threads)
{
    const Weights today = TodaysWeights(network);
    const PathFigures before = MeasurePaths(network, today, {}, threads);
    const PathFigures after = MeasurePaths(network, plan.weights, plan.shares, threads);
    const std::vector<double>& series = plan.todaysSeriesUtilizations;
    return {series.empty() ? MaxUtilization(network, MeasureLoads(network, today, {}, threads))
                           : Summarize(series, over),
            ToImpact(network, today, before, before),
            ToImpact(network, plan.weights, before, after)};
}

} // namespace ns3::ospfte
