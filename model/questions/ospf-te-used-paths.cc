// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-used-paths.h"

#include <queue>

namespace ns3::ospfte
{

namespace
{

/// The start of a path. Its promise is the largest share that any path which starts so can have.
struct PathStart
{
    double promise;
    Path arcs;
    NodeId end;
    double share;

    /// Among equals, paths come in the order of their arcs. So one is finished before the next is
    /// begun.
    bool operator<(const PathStart& other) const
    {
        return std::tie(promise, other.arcs) < std::tie(other.promise, arcs);
    }
};

UsedPath
Finish(const Situation& situation, const PathStart& whole, bool arrives)
{
    return {whole.arcs,
            whole.share,
            Sum<int64_t>(whole.arcs, [&](ArcId arc) { return situation.GetEdits().weights[arc]; }),
            Sum<double>(whole.arcs,
                        [&](ArcId arc) { return situation.GetNetwork().GetArc(arc).delay; }),
            arrives};
}

} // namespace

UsedPaths
ListUsedPaths(const Situation& situation, NodeId source, NodeId target, size_t most)
{
    const ForwardingGraph graph = situation.GetForwarding(target);
    const std::vector<NodeId> order = graph.Sort().value();
    // By node: how many paths start there, and the largest share that one of them has.
    std::vector<double> counts(order.size(), 1);
    std::vector<double> largest(order.size(), 1);
    for (auto node = order.rbegin(); node != order.rend(); ++node)
    {
        if (const Span<ForwardingGraph::Hop> hops = graph.GetNextHops(*node); hops.size() > 0)
        {
            counts[*node] = Sum<double>(hops, [&](const auto& hop) { return counts[hop.node]; });
            largest[*node] =
                Highest(hops, [&](const auto& hop) { return largest[hop.node]; }) / hops.size();
        }
    }
    UsedPaths used{{}, counts[source], {}};
    std::vector<bool> isReached(order.size());
    isReached[source] = true;
    for (const NodeId node : order)
    {
        for (const ForwardingGraph::Hop& hop : graph.GetNextHops(node))
        {
            if (isReached[node])
            {
                isReached[hop.node] = true;
                used.arcs.push_back(hop.arc);
            }
        }
    }

    std::priority_queue<PathStart> starts;
    starts.push({largest[source], {}, source, 1});
    while (!starts.empty() && used.paths.size() < most)
    {
        const PathStart start = starts.top();
        starts.pop();
        const Span<ForwardingGraph::Hop> hops = graph.GetNextHops(start.end);
        if (hops.size() == 0)
        {
            used.paths.push_back(Finish(situation, start, graph.IsOwner(start.end)));
        }
        const double best = Highest(hops, [&](const auto& hop) { return largest[hop.node]; });
        for (const ForwardingGraph::Hop& hop : hops)
        {
            // By this ratio the best way on keeps the promise to the last bit.
            PathStart longer{start.promise * (largest[hop.node] / best),
                             start.arcs,
                             hop.node,
                             start.share / hops.size()};
            longer.arcs.push_back(hop.arc);
            starts.push(std::move(longer));
        }
    }
    return used;
}

} // namespace ns3::ospfte
