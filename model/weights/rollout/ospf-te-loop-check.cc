// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-loop-check.h"

#include "../../network/ospf-te-ecmp.h"

namespace ns3::ospfte
{

LoopCheck::LoopCheck(const Topology& topology, const Weights& weights)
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

LoopCheck::Distances
LoopCheck::Measure(NodeId target, const Weights& weights)
{
    m_tree.Grow(target, weights);
    Distances distances(m_topology.GetNodeCount());
    for (NodeId node = 0; node < distances.size(); ++node)
    {
        distances[node] = m_tree.GetDistance(node);
    }
    return distances;
}

std::vector<ArcId>
LoopCheck::ListChanges(const Weights& next) const
{
    std::vector<ArcId> changes;
    for (ArcId arc = 0; arc < next.size(); ++arc)
    {
        if (next[arc] != m_weights[arc])
        {
            changes.push_back(arc);
        }
    }
    return changes;
}

/// An arc that is on no shortest path at either weight moves nothing.
bool
LoopCheck::IsAffected(NodeId target, const std::vector<ArcId>& changes, const Weights& next) const
{
    const Distances& distances = m_distances[target];
    return std::any_of(changes.begin(), changes.end(), [&](ArcId id) {
        const Arc& arc = m_topology.GetArc(id);
        return std::min(m_weights[id], next[id]) + distances[arc.target] <= distances[arc.source];
    });
}

/// Peels off the nodes that no arc enters; only a cycle holds any back.
template <typename Test>
bool
LoopCheck::HasCycle(Test mayBeUsed)
{
    std::vector<uint32_t> entering(m_topology.GetNodeCount());
    for (NodeId node = 0; node < entering.size(); ++node)
    {
        for (const ArcLists::Step& step : m_leaving.At(node))
        {
            entering[step.node] += mayBeUsed(node, step) ? 1 : 0;
        }
    }
    std::vector<NodeId> peeled;
    for (NodeId node = 0; node < entering.size(); ++node)
    {
        peeled.insert(peeled.end(), entering[node] == 0 ? 1 : 0, node);
    }
    for (size_t next = 0; next < peeled.size(); ++next)
    {
        const NodeId node = peeled[next];
        for (const ArcLists::Step& step : m_leaving.At(node))
        {
            if (mayBeUsed(node, step) && --entering[step.node] == 0)
            {
                peeled.push_back(step.node);
            }
        }
    }
    return peeled.size() < entering.size();
}

bool
LoopCheck::IsSafe(const Weights& next)
{
    const std::vector<ArcId> changes = ListChanges(next);
    const bool isOneInterface = std::all_of(changes.begin(), changes.end(), [&](ArcId arc) {
        return m_topology.GetInterface(arc) == m_topology.GetInterface(changes.front());
    });
    Weights low = m_weights;
    Weights high = m_weights;
    for (const ArcId arc : changes)
    {
        std::tie(low[arc], high[arc]) = std::minmax(m_weights[arc], next[arc]);
    }
    for (NodeId count = 0; count < m_distances.size(); ++count)
    {
        const auto target = static_cast<NodeId>((m_lastLooped + count) % m_distances.size());
        if (!IsAffected(target, changes, next))
        {
            continue;
        }
        const Distances least = low == m_weights ? m_distances[target] : Measure(target, low);
        const Distances most = high == m_weights ? m_distances[target] : Measure(target, high);
        // With several changes: an arc can be used only if its best way is no longer than the
        // worst.
        const auto mayBeUsed = [&](NodeId node, const ArcLists::Step& step) {
            return isOneInterface
                       ? IsOnShortestPath(least[node], low[step.arc], least[step.node]) ||
                             IsOnShortestPath(most[node], high[step.arc], most[step.node])
                       : low[step.arc] + least[step.node] <= most[node];
        };
        if (HasCycle(mayBeUsed))
        {
            m_lastLooped = target;
            return false;
        }
    }
    return true;
}

void
LoopCheck::MoveTo(const Weights& next)
{
    const std::vector<ArcId> changes = ListChanges(next);
    for (NodeId target = 0; target < m_distances.size(); ++target)
    {
        if (IsAffected(target, changes, next))
        {
            m_distances[target] = Measure(target, next);
        }
    }
    m_weights = next;
}

} // namespace ns3::ospfte
