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
    explicit BatchedBellmanFord(const Network& network,
                                VectorUnit unit = ListVectorUnits().back(),
                                Direction direction = Direction::FromRoot);

    /// \param order all nodes; any order gives the same result, and a poor one is improved
    /// \param lengths must outlive the calls of Trace()
    void Grow(const std::vector<NodeId>& roots,
              const std::vector<double>& lengths,
              std::vector<NodeId>& order);

    /// \return by node; infinity where there is no path.
    const std::vector<Lanes>& GetDistances() const
    {
        return m_distances;
    }

    /// \return a shortest path from a lane's root to a node that has one, for Direction::FromRoot.
    /// It is valid until the next call.
    const Path& Trace(size_t lane, NodeId target);

  private:
    void SortByDistance(std::vector<NodeId>& order, size_t lanes) const;

    ArcLists m_inward; ///< The steps towards the roots.
    ArcLists m_outward;
    VectorUnit m_unit;
    std::vector<NodeId> m_roots;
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
