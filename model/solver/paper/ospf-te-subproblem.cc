// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-subproblem.h"

#include "../../support/ospf-te-ranges.h"
#include "ospf-te-mean-cycle.h"

namespace ns3::ospfte
{
namespace
{

/// Observation 1: the residual graph of one demand's flow in the uncapacitated network. It has
/// every arc, and then the reverse of each arc that carries flow.
struct ResidualGraph
{
    ResidualGraph(const Network& network,
                  const std::vector<double>& lengths,
                  const std::vector<double>& flow)
    {
        const std::vector<Arc>& arcs = network.GetArcs();
        for (ArcId arc = 0; arc < arcs.size(); ++arc)
        {
            edges.push_back({arcs[arc].source, arcs[arc].target, lengths[arc]});
            steps.push_back({arc, true});
        }
        // Sums that should cancel leave crumbs, which are not worth a cycle each.
        const double crumb = 1e-14 * *boost::max_element(flow);
        for (ArcId arc = 0; arc < arcs.size(); ++arc)
        {
            if (flow[arc] > crumb)
            {
                edges.push_back({arcs[arc].target, arcs[arc].source, -lengths[arc]});
                steps.push_back({arc, false});
            }
        }
    }

    std::vector<CostedEdge> edges;
    std::vector<CancelledCycle::Step> steps; ///< What each edge stands for.
};

/// Cancels a cycle of minimum mean cost in a demand's flow. \return nothing if none is negative.
std::optional<CancelledCycle>
CancelCycle(const Network& network,
            DemandId demand,
            const std::vector<double>& lengths,
            std::vector<double>& flow)
{
    const ResidualGraph residual(network, lengths, flow);
    const std::optional<MeanCycle> cycle =
        FindMinimumMeanCycle(network.GetNodeCount(), residual.edges);
    if (!cycle)
    {
        return std::nullopt;
    }
    CancelledCycle cancelled{demand, {}, cycle->mean, std::numeric_limits<double>::infinity()};
    double added = 0;
    double saved = 0;
    for (const size_t edge : cycle->edges)
    {
        const auto [arc, isForward] = cancelled.steps.emplace_back(residual.steps[edge]);
        if (isForward)
        {
            added += lengths[arc];
        }
        else
        {
            saved += lengths[arc];
            cancelled.volume = std::min(cancelled.volume, flow[arc]); // (14)
        }
    }
    if (!IsShorter(added, saved))
    {
        return std::nullopt;
    }
    for (const auto& [arc, isForward] : cancelled.steps)
    {
        flow[arc] += isForward ? cancelled.volume : -cancelled.volume;
    }
    return cancelled;
}

} // namespace

Flow
SolveByCycles(const Network& network,
              const Flow& y,
              const std::vector<double>& lengths,
              std::vector<CancelledCycle>& cancelled)
{
    Flow z = y;
    for (DemandId k = 0; k < y.size(); ++k)
    {
        std::vector<double> flow = ArcLoads(network, {y[k]});
        const size_t before = cancelled.size();
        while (std::optional<CancelledCycle> cycle = CancelCycle(network, k, lengths, flow))
        {
            cancelled.push_back(std::move(*cycle));
        }
        if (cancelled.size() > before)
        {
            z[k] = DecomposeFlow(network, {k}, flow).front();
        }
    }
    return z;
}

/// Nothing limits the flow on an arc, so all that is off a shortest path can move onto one.
Flow
SolveByShortestPaths(Pricer& pricer, const Flow& y, const std::vector<double>& lengths)
{
    Flow z(y.size());
    pricer.Price(lengths, [&](DemandId k, const PricedPath& route, uint32_t /*worker*/) {
        double moved = 0;
        for (const PathFlow& path : y[k])
        {
            if (IsShorter(route.GetLength(), PathLength(path.path, lengths)))
            {
                moved += path.volume;
            }
            else
            {
                z[k].push_back(path);
            }
        }
        if (moved > 0)
        {
            z[k].push_back({route.GetPath(), moved});
        }
    });
    return z;
}

} // namespace ns3::ospfte
