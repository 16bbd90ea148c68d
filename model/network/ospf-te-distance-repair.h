// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DISTANCE_REPAIR_H
#define OSPF_TE_DISTANCE_REPAIR_H

#include "../support/ospf-te-undo-log.h"
#include "ospf-te-ecmp.h"

namespace ns3::ospfte
{

/// Keeps the distances to a root right as the lengths of arcs change, after Ramalingam and Reps.
class DistanceRepair
{
  public:
    using Distances = std::vector<int64_t>;

    /// The length of a failed arc, and the distance of a node that has no path.
    static constexpr int64_t ABSENT = ShortestPathTree<int64_t>::UNREACHED;

    /// \param lengths by arc; they must outlive it, as must the log that takes all changes
    DistanceRepair(uint32_t nodeCount,
                   const std::vector<Arc>& arcs,
                   const std::vector<int64_t>& lengths,
                   UndoLog<int64_t>& log);

    /// Finds the distances afresh.
    void Grow(Distances& distances, NodeId root);

    /// Follows a change of one arc's length, which has been set already.
    /// \return false if the arc is on a shortest path neither before nor after it.
    bool Follow(Distances& distances, const Arc& arc, int64_t before, int64_t after)
    {
        const int64_t tie = distances[arc.source] - distances[arc.target];
        if (tie < std::min(before, after) || distances[arc.target] == ABSENT)
        {
            return false;
        }
        Repair(distances, arc, before, after);
        return true;
    }

    /// \return the nodes whose distance the last Grow() or repair has changed.
    const std::vector<NodeId>& GetMoved() const
    {
        return m_moved;
    }

    bool IsTight(const Distances& distances, NodeId from, ArcLists::Step step) const
    {
        return IsOnShortestPath(distances[from], m_lengths[step.arc], distances[step.node]);
    }

    const ArcLists& GetLeaving() const
    {
        return m_leaving;
    }

    const ArcLists& GetEntering() const
    {
        return m_entering;
    }

  private:
    void Repair(Distances& distances, const Arc& arc, int64_t before, int64_t after);
    void Lengthen(Distances& distances, NodeId tail);
    void Shorten(Distances& distances);
    void SetDistance(Distances& distances, NodeId node, int64_t distance);

    ArcLists m_leaving;
    ArcLists m_entering;
    const std::vector<int64_t>& m_lengths;
    UndoLog<int64_t>& m_log;
    std::vector<NodeId> m_moved;
    std::vector<uint32_t> m_isMoved;
    std::vector<std::pair<int64_t, NodeId>> m_heap;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DISTANCE_REPAIR_H
