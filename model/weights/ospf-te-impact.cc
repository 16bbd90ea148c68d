// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-impact.h"

#include "../network/areas/ospf-te-autonomous-system.h"
#include "../network/ospf-te-ecmp.h"
#include "../network/ospf-te-forwarder.h"
#include "../network/ospf-te-network-checks.h"
#include "../network/ospf-te-renumbering.h"
#include "../network/ospf-te-weight-groups.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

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
    if (shares.empty() && network.IsFlat())
    {
        return LoadMeter(network, threads).MeasurePaths(weights, delays);
    }
    Forwarder forwarder(network, weights, shares);
    PathFigures figures{std::vector<double>(network.GetDemandCount())};
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        const ForwardingGraph forwarding = forwarder.Serve(network, group);
        // Each node's figures are the worst of its own and those of the nodes that it sends to.
        std::vector<double> slowest(network.GetNodeCount());
        std::vector<uint32_t> widest(network.GetNodeCount());
        std::vector<NodeId> order = forwarding.Sort().value();
        std::reverse(order.begin(), order.end());
        for (const NodeId node : order)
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
KeepFixed(const Topology& topology, Weights weights)
{
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        weights[arc] = topology.IsFixed(arc) ? topology.GetArc(arc).weight.value_or(1)
                                             : std::min(weights[arc], MAX_LIVE_WEIGHT);
    }
    return weights;
}

bool
KeepsScale(const Network& network)
{
    const AutonomousSystem& system = network.GetSystem();
    const auto isKept = [&](ArcId arc) { return network.IsFixed(arc) && !network.IsDrained(arc); };
    return (system.HasRivalMetrics() || any_of(irange(network.GetArcCount()), isKept)) &&
           HasGivenWeights(network);
}

Weights
FitToToday(const Network& network, Weights weights)
{
    const std::vector<ArcId> free = KeepsScale(network)
                                        ? Select(irange(network.GetArcCount()),
                                                 [&](ArcId arc) { return !network.IsFixed(arc); })
                                        : std::vector<ArcId>();
    if (!free.empty())
    {
        const IdMap arcs(free, weights.size());
        const double ratio = static_cast<double>(Median(arcs.Narrow(GivenWeights(network)))) /
                             Median(arcs.Narrow(weights));
        // A whole factor keeps all ties.
        const double factor = ratio < 0.5 ? ratio : std::round(ratio);
        for (Weight& weight : weights)
        {
            weight =
                static_cast<Weight>(std::clamp<double>(weight * factor + 0.5, 1, MAX_LIVE_WEIGHT));
        }
    }
    return KeepFixed(network, std::move(weights));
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
                                    : KeepFixed(network, HopWeights(network));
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
