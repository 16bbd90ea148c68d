// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-transition.h"

#include "../../network/ospf-te-ecmp.h"
#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

Transition::Transition(const Topology& topology, const Weights& weights)
    : m_topology(topology),
      m_leaving(topology, Direction::FromRoot),
      m_tree(topology, Direction::ToRoot),
      m_weights(weights)
{
    for (NodeId target = 0; target < topology.GetNodeCount(); ++target)
    {
        m_distances.push_back(Measure(target, weights));
    }
}

Transition::Distances
Transition::Measure(NodeId target, const Weights& weights)
{
    m_tree.Grow(target, weights);
    Distances distances(m_topology.GetNodeCount());
    for (NodeId node = 0; node < distances.size(); ++node)
    {
        distances[node] = m_tree.GetDistance(node);
    }
    return distances;
}

void
Transition::Propose(const Weights& next)
{
    m_changes.clear();
    m_low = m_weights;
    m_high = m_weights;
    for (ArcId arc = 0; arc < next.size(); ++arc)
    {
        if (next[arc] != m_weights[arc])
        {
            m_changes.push_back(arc);
            std::tie(m_low[arc], m_high[arc]) = std::minmax(m_weights[arc], next[arc]);
        }
    }
}

/// An arc that is on no shortest path at either weight moves nothing.
bool
Transition::IsAffected(NodeId target) const
{
    const Distances& distances = m_distances[target];
    return any_of(m_changes, [&](ArcId id) {
        const Arc& arc = m_topology.GetArc(id);
        return m_low[id] + distances[arc.target] <= distances[arc.source];
    });
}

std::optional<ForwardingGraph>
Transition::ListPossibleHops(NodeId target)
{
    if (!IsAffected(target))
    {
        return std::nullopt;
    }
    const bool isOneInterface = all_of(m_changes, [&](ArcId arc) {
        return m_topology.GetInterface(arc) == m_topology.GetInterface(m_changes.front());
    });
    const Distances least = m_low == m_weights ? m_distances[target] : Measure(target, m_low);
    const Distances most = m_high == m_weights ? m_distances[target] : Measure(target, m_high);
    ForwardingGraph graph;
    for (NodeId node = 0; node < least.size(); ++node)
    {
        graph.AddNode(node == target);
        for (const auto& [next, arc] : m_leaving.At(node))
        {
            // With several changes, an arc may be used if its best way is no longer than the worst.
            if (isOneInterface ? IsOnShortestPath(least[node], m_low[arc], least[next]) ||
                                     IsOnShortestPath(most[node], m_high[arc], most[next])
                               : m_low[arc] + least[next] <= most[node])
            {
                graph.AddHop({next, arc});
            }
        }
    }
    return graph;
}

void
Transition::MoveTo(const Weights& next)
{
    Propose(next);
    for (NodeId target = 0; target < m_distances.size(); ++target)
    {
        if (IsAffected(target))
        {
            m_distances[target] = Measure(target, next);
        }
    }
    m_weights = next;
}

} // namespace ns3::ospfte
