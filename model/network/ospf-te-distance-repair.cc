// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-distance-repair.h"

#include <algorithm>

namespace ns3::ospfte
{

DistanceRepair::DistanceRepair(uint32_t nodeCount,
                               const std::vector<Arc>& arcs,
                               const std::vector<int64_t>& lengths,
                               UndoLog<int64_t>& log)
    : m_leaving(nodeCount, arcs, Direction::FromRoot),
      m_entering(nodeCount, arcs, Direction::ToRoot),
      m_lengths(lengths),
      m_log(log),
      m_isMoved(nodeCount)
{
}

void
DistanceRepair::Grow(Distances& distances, NodeId root)
{
    m_moved.clear();
    distances.assign(m_isMoved.size(), ABSENT);
    SetDistance(distances, root, 0);
    Shorten(distances);
}

void
DistanceRepair::Repair(Distances& distances, const Arc& arc, int64_t before, int64_t after)
{
    m_moved.clear();
    if (after > before)
    {
        Lengthen(distances, arc.source);
    }
    else if (after + distances[arc.target] < distances[arc.source])
    {
        SetDistance(distances, arc.source, after + distances[arc.target]);
    }
    Shorten(distances);
}

/// Only nodes that have lost all their next hops get a new distance.
void
DistanceRepair::Lengthen(Distances& distances, NodeId tail)
{
    const auto orphan = [&](NodeId node) {
        for (const ArcLists::Step& step : m_leaving.At(node))
        {
            if (m_isMoved[step.node] == 0 && IsTight(distances, node, step))
            {
                return;
            }
        }
        m_isMoved[node] = 1;
        m_moved.push_back(node);
    };
    orphan(tail);
    for (size_t next = 0; next < m_moved.size();)
    {
        const NodeId node = m_moved[next++];
        for (const ArcLists::Step& step : m_entering.At(node))
        {
            if (m_isMoved[step.node] == 0 && IsTight(distances, step.node, {node, step.arc}))
            {
                orphan(step.node);
            }
        }
    }
    for (const NodeId node : m_moved)
    {
        m_log.Set(distances[node], ABSENT);
    }
    // In this order most get their final distance at once, from a node that came before them.
    for (const NodeId node : m_moved)
    {
        for (const ArcLists::Step& step : m_leaving.At(node))
        {
            distances[node] = std::min(distances[node], m_lengths[step.arc] + distances[step.node]);
        }
    }
    for (const NodeId node : m_moved)
    {
        for (const ArcLists::Step& step : m_entering.At(node))
        {
            if (const int64_t through = distances[node] + m_lengths[step.arc];
                through < distances[step.node])
            {
                SetDistance(distances, step.node, through);
            }
        }
    }
}

void
DistanceRepair::SetDistance(Distances& distances, NodeId node, int64_t distance)
{
    if (std::exchange(m_isMoved[node], 1) == 0)
    {
        m_moved.push_back(node);
    }
    m_log.Set(distances[node], distance);
    m_heap.emplace_back(-distance, node);
    std::push_heap(m_heap.begin(), m_heap.end());
}

/// Dijkstra's algorithm from the nodes whose distance has just fallen.
void
DistanceRepair::Shorten(Distances& distances)
{
    while (!m_heap.empty())
    {
        std::pop_heap(m_heap.begin(), m_heap.end());
        const auto [negated, node] = m_heap.back();
        m_heap.pop_back();
        if (-negated != distances[node])
        {
            continue;
        }
        for (const ArcLists::Step& step : m_entering.At(node))
        {
            if (const int64_t through = m_lengths[step.arc] - negated;
                through < distances[step.node])
            {
                SetDistance(distances, step.node, through);
            }
        }
    }
    for (const NodeId node : m_moved)
    {
        m_isMoved[node] = 0;
    }
}

} // namespace ns3::ospfte
