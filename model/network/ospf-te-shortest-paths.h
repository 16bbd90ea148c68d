// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SHORTEST_PATHS_H
#define OSPF_TE_SHORTEST_PATHS_H

#include "../support/ospf-te-ranges.h"

#include "ns3/ospf-te-flow.h"

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>

namespace ns3::ospfte
{

/// Whether paths start or end at the root of a tree.
enum class Direction
{
    FromRoot,
    ToRoot
};

/// The demands that one tree serves.
struct DemandGroup
{
    NodeId root;
    std::vector<DemandId> demands;
};

/// Groups the demands by source (FromRoot) or by target (ToRoot).
std::vector<DemandGroup> GroupDemands(const Network& network, Direction direction);

/// The arcs at each node, in flat arrays. Self-loops are left out: no path uses one.
class ArcLists
{
  public:
    struct Step
    {
        NodeId node;
        ArcId arc;
    };

    /// Lists the arcs that leave (FromRoot) or enter (ToRoot) each node.
    ArcLists(uint32_t nodeCount, const std::vector<Arc>& arcs, Direction direction);

    ArcLists(const Topology& topology, Direction direction)
        : ArcLists(topology.GetNodeCount(), topology.GetArcs(), direction)
    {
    }

    using Steps = Span<Step>;

    Steps At(NodeId node) const
    {
        return {m_steps.data() + m_first[node], m_steps.data() + m_first[node + 1]};
    }

  private:
    std::vector<uint32_t> m_first;
    std::vector<Step> m_steps;
};

/// Compares the distances alone, which is quicker than comparing whole pairs.
struct Farther
{
    template <typename Entry>
    bool operator()(const Entry& left, const Entry& right) const
    {
        return left.first > right.first;
    }
};

/// The nodes that a search has yet to visit, nearest first.
template <typename Length>
using NodeHeap =
    std::priority_queue<std::pair<Length, NodeId>, std::vector<std::pair<Length, NodeId>>, Farther>;

/// Dijkstra's algorithm, with storage that is reused from one root to the next.
template <typename Length>
class ShortestPathTree
{
  public:
    /// The distance of a node that no path reaches. An arc of this length is absent.
    static constexpr Length UNREACHED = std::numeric_limits<Length>::max() / 4;

    ShortestPathTree(uint32_t nodeCount, const std::vector<Arc>& arcs, Direction direction)
        : m_arcLists(nodeCount, arcs, direction),
          m_distance(nodeCount),
          m_parent(nodeCount)
    {
    }

    ShortestPathTree(const Topology& topology, Direction direction)
        : ShortestPathTree(topology.GetNodeCount(), topology.GetArcs(), direction)
    {
    }

    template <typename ArcLength>
    void Grow(NodeId root, const std::vector<ArcLength>& lengths)
    {
        std::fill(m_distance.begin(), m_distance.end(), UNREACHED);
        m_order.clear();
        m_distance[root] = 0;
        m_heap.emplace(0, root);
        while (!m_heap.empty())
        {
            const auto [distance, node] = m_heap.top();
            m_heap.pop();
            if (distance > m_distance[node])
            {
                continue;
            }
            m_order.push_back(node);
            for (const ArcLists::Step& step : m_arcLists.At(node))
            {
                const Length through = distance + lengths[step.arc];
                if (through < m_distance[step.node])
                {
                    m_distance[step.node] = through;
                    m_parent[step.node] = {node, step.arc};
                    m_heap.emplace(through, step.node);
                }
            }
        }
    }

    bool Reaches(NodeId node) const
    {
        return m_distance[node] < UNREACHED;
    }

    Length GetDistance(NodeId node) const
    {
        return m_distance[node];
    }

    /// \return the step towards the root from a reached node other than the root.
    ArcLists::Step GetParent(NodeId node) const
    {
        return m_parent[node];
    }

    /// \return the reached nodes, nearest first.
    const std::vector<NodeId>& GetOrder() const
    {
        return m_order;
    }

  private:
    ArcLists m_arcLists;
    std::vector<Length> m_distance;
    std::vector<ArcLists::Step> m_parent;
    std::vector<NodeId> m_order;
    NodeHeap<Length> m_heap;
};

template <typename Length>
Length
PathLength(const Path& path, const std::vector<Length>& lengths)
{
    return Sum<Length>(path, [&](ArcId arc) { return lengths[arc]; });
}

} // namespace ns3::ospfte

#endif // OSPF_TE_SHORTEST_PATHS_H
