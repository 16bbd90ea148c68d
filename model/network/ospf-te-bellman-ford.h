// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BELLMAN_FORD_H
#define OSPF_TE_BELLMAN_FORD_H

#include "ospf-te-lanes.h"

namespace ns3::ospfte
{

/**
 * Shortest paths from or to up to 16 roots at once, one in each vector lane.
 *
 * This is Bellman-Ford, swept to and fro over the nodes whose neighbours have changed. When the
 * roots lie close together and the nodes are in order of distance from them, each node is
 * visited only a few times.
 */
class BatchedBellmanFord
{
  public:
    /// The shortest paths from one of the roots, for Direction::FromRoot.
    class Tree
    {
      public:
        Tree(BatchedBellmanFord& search, size_t lane, NodeId root)
            : m_search(search),
              m_lane(lane),
              m_root(root)
        {
        }

        /// \return infinity if no path leads there.
        double GetDistance(NodeId node) const
        {
            return m_search.m_distances[node].lane[m_lane];
        }

        /// \return a shortest path to a node that has one. It is valid until the next call.
        const Path& GetPath(NodeId node) const
        {
            return m_search.Trace(*this, m_root, node);
        }

      private:
        BatchedBellmanFord& m_search;
        size_t m_lane;
        NodeId m_root;
    };

    explicit BatchedBellmanFord(const Network& network,
                                VectorUnit unit = ListVectorUnits().back(),
                                Direction direction = Direction::FromRoot);

    /// \param order all nodes; any order gives the same result, and a poor one is improved
    /// \param lengths must outlive the use of the trees
    void Grow(const std::vector<NodeId>& roots,
              const std::vector<double>& lengths,
              std::vector<NodeId>& order);

    const std::vector<Lanes>& GetDistances() const
    {
        return m_distances;
    }

  private:
    const Path& Trace(const Tree& tree, NodeId root, NodeId target);
    void SortByDistance(std::vector<NodeId>& order, size_t lanes) const;

    ArcLists m_inward; ///< The steps towards the roots.
    ArcLists m_outward;
    VectorUnit m_unit;
    const std::vector<double>* m_lengths{nullptr};
    std::vector<Lanes> m_distances;
    std::vector<uint32_t> m_stale;
    std::vector<uint64_t> m_tracedAt;
    uint64_t m_traces{0};
    std::vector<NodeId> m_trail;
    Path m_path;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_BELLMAN_FORD_H
