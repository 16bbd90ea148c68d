// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-bellman-ford.h"

#include "../support/ospf-te-ranges.h"

#include <numeric>

namespace ns3::ospfte
{

BatchedBellmanFord::BatchedBellmanFord(const Network& network, VectorUnit unit, Direction direction)
    : m_inward(network, direction == Direction::FromRoot ? Direction::ToRoot : Direction::FromRoot),
      m_outward(network, direction),
      m_unit(unit),
      m_distances(network.GetNodeCount()),
      m_stale(network.GetNodeCount()),
      m_tracedAt(network.GetNodeCount())
{
}

void
BatchedBellmanFord::Grow(const std::vector<NodeId>& roots,
                         const std::vector<double>& lengths,
                         std::vector<NodeId>& order)
{
    m_roots = roots;
    m_lengths = &lengths;
    Lanes unreached{};
    unreached.lane.fill(std::numeric_limits<double>::infinity());
    std::fill(m_distances.begin(), m_distances.end(), unreached);
    for (size_t lane = 0; lane < roots.size(); ++lane)
    {
        m_distances[roots[lane]].lane[lane] = 0;
        for (const ArcLists::Step& step : m_outward.At(roots[lane]))
        {
            m_stale[step.node] = 1;
        }
    }
    size_t visits = 0;
    RunOn(m_unit, [&](auto parts) {
        using Unit = decltype(parts);
        using Vector = typename Unit::Vector;
        Lanes* const distances = m_distances.data();
        const double* const length = lengths.data();
        visits = Settle(order, true, m_outward, m_stale, [&](NodeId node) {
            std::array<Vector, Unit::COUNT> best;
            Unit::Gather(best,
                         distances[node],
                         m_inward.At(node),
                         [&](Vector& least, size_t part, ArcLists::Step step) {
                             const Vector through =
                                 Unit::Of(distances[step.node])[part] + length[step.arc];
                             least = through < least ? through : least;
                         });
            return Unit::Store(best, distances[node]);
        });
    });
    // Sorting costs about as much as this many visits a node.
    if (visits > 8 * order.size())
    {
        SortByDistance(order, roots.size());
    }
}

void
BatchedBellmanFord::SortByDistance(std::vector<NodeId>& order, size_t lanes) const
{
    const std::vector<double> total = Collect<double>(m_distances, [&](const Lanes& distances) {
        return std::accumulate(distances.lane.begin(), distances.lane.begin() + lanes, 0.0);
    });
    boost::stable_sort(order,
                       [&](NodeId left, NodeId right) { return total[left] < total[right]; });
}

const Path&
BatchedBellmanFord::Trace(size_t lane, NodeId target)
{
    // Search back over the tight arcs. Those of length 0 can form cycles and dead ends.
    m_path.clear();
    m_trail.assign(1, target);
    m_tracedAt[target] = ++m_traces;
    while (m_trail.back() != m_roots[lane])
    {
        const ArcLists::Steps steps = m_inward.At(m_trail.back());
        const double distance = m_distances[m_trail.back()].lane[lane];
        const ArcLists::Step* const tight = boost::find_if(steps, [&](const ArcLists::Step& step) {
            return m_distances[step.node].lane[lane] + (*m_lengths)[step.arc] == distance &&
                   m_tracedAt[step.node] != m_traces;
        });
        if (tight == steps.end())
        {
            m_trail.pop_back();
            m_path.pop_back();
            continue;
        }
        m_tracedAt[tight->node] = m_traces;
        m_trail.push_back(tight->node);
        m_path.push_back(tight->arc);
    }
    std::reverse(m_path.begin(), m_path.end());
    return m_path;
}

} // namespace ns3::ospfte
