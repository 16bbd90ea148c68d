// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ties.h"

#include "../../network/ospf-te-ecmp.h"
#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

namespace
{

/// \return the arcs on paths from the sources that are at most the tolerance too long. The tree
/// holds the distances to their target.
template <typename Length, typename ArcLength>
std::vector<ArcId>
CollectArcs(const Network& network,
            const ShortestPathTree<Length>& tree,
            const std::vector<ArcLength>& lengths,
            const std::vector<NodeId>& sources,
            Length tolerance)
{
    std::vector<Length> excess(network.GetNodeCount(), ShortestPathTree<Length>::UNREACHED);
    for (const NodeId source : sources)
    {
        excess[source] = 0;
    }
    std::vector<ArcId> arcs;
    for (auto node = tree.GetOrder().rbegin(); node + 1 != tree.GetOrder().rend(); ++node)
    {
        if (excess[*node] > tolerance)
        {
            continue;
        }
        for (const ArcId arc : network.GetOutArcs(*node))
        {
            const NodeId next = network.GetArc(arc).target;
            const Length total =
                excess[*node] +
                Slack<Length>(tree.GetDistance(*node), lengths[arc], tree.GetDistance(next));
            if (total <= tolerance && tree.GetDistance(next) < tree.GetDistance(*node))
            {
                arcs.push_back(arc);
                excess[next] = std::min(excess[next], total);
            }
        }
    }
    boost::sort(arcs);
    return arcs;
}

template <typename Item>
void
SortDistinct(std::vector<Item>& items)
{
    boost::sort(items);
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

} // namespace

DestinationGraphs
NearShortestGraphs(const Network& network, const std::vector<double>& lengths, double tolerance)
{
    ShortestPathTree<double> tree(network, Direction::ToRoot);
    DestinationGraphs graphs;
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        const std::vector<NodeId> sources = Collect<NodeId>(group.demands, [&](DemandId demand) {
            return network.GetDemands()[demand].source;
        });
        tree.Grow(group.root, lengths);
        graphs.push_back(
            {group.root, sources, CollectArcs(network, tree, lengths, sources, tolerance)});
    }
    return graphs;
}

DestinationGraphs
DestinationGraphsOf(const Network& network, const std::vector<Path>& paths)
{
    std::map<NodeId, DestinationGraph> byTarget;
    for (const Path& path : paths)
    {
        DestinationGraph& graph = byTarget[network.GetArc(path.back()).target];
        graph.sources.push_back(network.GetArc(path.front()).source);
        graph.arcs.insert(graph.arcs.end(), path.begin(), path.end());
    }
    DestinationGraphs graphs;
    for (auto& [target, graph] : byTarget)
    {
        SortDistinct(graph.sources);
        SortDistinct(graph.arcs);
        graphs.push_back({target, graph.sources, graph.arcs});
    }
    return graphs;
}

bool
Realizes(const Network& network, const Weights& weights, const DestinationGraphs& graphs)
{
    ShortestPathTree<int64_t> tree(network, Direction::ToRoot);
    return all_of(graphs, [&](const DestinationGraph& graph) {
        tree.Grow(graph.target, weights);
        return CollectArcs(network, tree, weights, graph.sources, int64_t{0}) == graph.arcs;
    });
}

ReferenceTree::ReferenceTree(const Network& network)
    : m_network(network),
      m_entering(network, Direction::ToRoot),
      m_signs(network.GetArcCount())
{
}

void
ReferenceTree::Span(const DestinationGraph& graph)
{
    arcs.assign(m_network.GetNodeCount(), NONE);
    std::vector<NodeId> reached{graph.target};
    for (size_t next = 0; next < reached.size(); ++next)
    {
        for (const ArcLists::Step& step : m_entering.At(reached[next]))
        {
            if (arcs[step.node] == NONE &&
                std::binary_search(graph.arcs.begin(), graph.arcs.end(), step.arc))
            {
                arcs[step.node] = step.arc;
                reached.push_back(step.node);
            }
        }
    }
}

TieCycle
ReferenceTree::GetCycle(ArcId arc)
{
    const auto walk = [this](ArcId first, auto visit) {
        for (ArcId step = first; step != NONE; step = arcs[m_network.GetArcs()[step].target])
        {
            visit(step);
        }
    };
    const ArcId own = arcs[m_network.GetArc(arc).source];
    walk(arc, [this](ArcId step) { ++m_signs[step]; });
    walk(own, [this](ArcId step) { --m_signs[step]; });
    TieCycle cycle;
    for (const ArcId first : {arc, own})
    {
        walk(first, [&](ArcId step) {
            if (m_signs[step] != 0)
            {
                cycle.emplace_back(step, std::exchange(m_signs[step], 0));
            }
        });
    }
    boost::sort(cycle);
    return cycle;
}

std::vector<TieCycle>
ListTies(const Network& network, const DestinationGraphs& graphs)
{
    ReferenceTree tree(network);
    std::vector<TieCycle> cycles;
    for (const DestinationGraph& graph : graphs)
    {
        tree.Span(graph);
        for (const ArcId arc : graph.arcs)
        {
            if (tree.arcs[network.GetArc(arc).source] == arc)
            {
                continue;
            }
            TieCycle& cycle = cycles.emplace_back(tree.GetCycle(arc));
            const int flip = cycle.front().second; // An equation is the same from either side.
            for (auto& term : cycle)
            {
                term.second *= flip;
            }
        }
    }
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        if (const ArcId first = network.GetInterface(arc); first != arc)
        {
            cycles.push_back({{first, 1}, {arc, -1}});
        }
    }
    SortShortestFirst(cycles);
    return cycles;
}

double
SignedLength(const TieCycle& cycle, const std::vector<double>& lengths)
{
    return Sum<double>(cycle, [&](const auto& term) { return term.second * lengths[term.first]; });
}

void
SortShortestFirst(std::vector<TieCycle>& cycles)
{
    SortDistinct(cycles);
    boost::stable_sort(cycles, [](const TieCycle& left, const TieCycle& right) {
        return left.size() < right.size();
    });
}

} // namespace ns3::ospfte
