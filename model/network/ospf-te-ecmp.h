// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ECMP_H
#define OSPF_TE_ECMP_H

#include "ospf-te-forwarding.h"
#include "ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// \return how much longer a path gets by taking an arc, given the distances at its far end and at
/// its end nearer to the root.
template <typename Length>
constexpr Length
Slack(Length farther, Length length, Length nearer)
{
    return length + nearer - farther;
}

/// The ECMP rule: a router uses every arc that lies on a shortest path, by an exact tie. Loads,
/// ties, tuning and routing tables all ask here.
constexpr bool
IsOnShortestPath(int64_t farther, int64_t weight, int64_t nearer)
{
    return Slack(farther, weight, nearer) == 0 && farther < ShortestPathTree<int64_t>::UNREACHED;
}

/// Shares, for looking up by target and arc.
class ShareTable
{
  public:
    /// \throws InputError if an entry names no node or no arc, is 0, or stands twice.
    ShareTable(const Topology& topology, const Shares& shares);

    /// Gives one router's next hops their shares, and drops those that get none. If none of them is
    /// listed, the split stays even.
    void Apply(NodeId target, std::vector<ForwardingGraph::Hop>& hops) const;

  private:
    std::map<std::pair<NodeId, ArcId>, uint32_t> m_shares;
};

/// The next hops of all nodes towards one target at a time, in one flat area. It gives what the
/// route calculation of lsdb/ would, with one search a target in place of one a router.
class EcmpGraph
{
  public:
    /// The weights must outlive it.
    EcmpGraph(const Topology& topology, const Weights& weights)
        : m_weights(weights),
          m_leaving(topology, Direction::FromRoot),
          m_tree(topology, Direction::ToRoot)
    {
    }

    void SetTarget(NodeId target)
    {
        m_tree.Grow(target, m_weights);
    }

    /// \return the distances to the target.
    const ShortestPathTree<int64_t>& GetTree() const
    {
        return m_tree;
    }

    /// \return a node's next hops, by rising arc. They are valid until the next call.
    const std::vector<ArcLists::Step>& GetNextHops(NodeId node);

  private:
    const Weights& m_weights;
    ArcLists m_leaving;
    ShortestPathTree<int64_t> m_tree;
    std::vector<ArcLists::Step> m_nextHops;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ECMP_H
