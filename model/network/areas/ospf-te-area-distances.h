// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_DISTANCES_H
#define OSPF_TE_AREA_DISTANCES_H

#include "../ospf-te-distance-repair.h"
#include "ospf-te-autonomous-system.h"

namespace ns3::ospfte
{

/// The first stage of the route calculation (RFC 2328, 16.1): the distances within each area to the
/// routers that routes lead to. They follow changes of the weights, which can be undone.
class AreaDistances
{
  public:
    static constexpr int64_t ABSENT = DistanceRepair::ABSENT;

    struct Area
    {
        AreaId id;
        AreaType type;
        size_t index;
        DistanceRepair repair;
        bool isTransit{false}; ///< A virtual link leads through it.
    };

    /// The distances of all routers to one of them, through one area.
    struct Tree
    {
        const Area* area;
        NodeId root;
        DistanceRepair::Distances distances{};
        int64_t touchedBy{0}; ///< The last change that moved a distance or a next hop.
        int64_t shiftedBy{0}; ///< The last that moved the distance of a border.
        /// The routers that the latest change concerns, if it touched this tree.
        std::vector<NodeId> touched{};
    };

    /// What the routes to one target rest on, besides the distances to the borders.
    struct Inputs
    {
        void Add(const Inputs& more);

        std::set<const Tree*> trees;
        std::set<ArcId> interfaces; ///< Their weights are metrics of subnets.
    };

    /// The topology must outlive it.
    AreaDistances(const Topology& topology, const Weights& weights);
    AreaDistances(const AreaDistances&) = delete;
    AreaDistances& operator=(const AreaDistances&) = delete;
    ~AreaDistances() = default;

    const Topology& GetTopology() const
    {
        return m_topology;
    }

    size_t GetAreaCount() const
    {
        return m_areas.size();
    }

    /// \return the areas of a router, by rising ID.
    const std::vector<const Area*>& GetAreas(NodeId router) const
    {
        return m_areasByRouter[router];
    }

    bool IsBorder(NodeId router) const
    {
        return m_isBorder[router] != 0;
    }

    /// \return whether a border has a neighbour in the backbone.
    bool IsOnBackbone(NodeId router) const;

    /// Grows the tree if it is new, which makes all changes so far final.
    const Tree& GetTree(AreaId area, NodeId root);

    /// \return the distances from a router to all others, through one area.
    std::vector<int64_t> MeasureFrom(AreaId area, NodeId router) const;

    /// \return the trees to a border, one for each of its areas.
    const std::vector<const Tree*>& GetBorderTrees(NodeId border) const
    {
        return m_borderTrees[border];
    }

    /// \return the metric that an advertisement has now; ABSENT if its interface is down.
    int64_t GetMetric(const Advertisement& advertisement) const;

    bool IsUp(ArcId arc) const
    {
        return m_lengths[arc] < ABSENT;
    }

    /// 16.1.1. A virtual link gives none.
    void AddNextHops(const Tree& tree, NodeId router, std::vector<ArcLists::Step>& hops) const;

    /// \param weight ABSENT for an arc that has failed
    void SetWeight(ArcId arc, int64_t weight);

    UndoLog<int64_t>& GetLog()
    {
        return m_log;
    }

    /// \return a number for the latest change that has not been undone. Later changes get higher
    /// ones.
    int64_t GetChange() const
    {
        return m_change;
    }

    /// \return the last change that may have altered what borders announce of a target, or its
    /// metrics.
    int64_t GetLastShift(const Inputs& inputs) const;

    /// Lists the routers whose way to a target the latest change may have altered, unless that was
    /// a shift.
    void ListTouched(const Inputs& inputs, std::vector<NodeId>& routers) const;

  private:
    void AddAreas();
    Area& RequireArea(AreaId id);
    void SetLength(ArcId arc, int64_t length);
    void NoteRepair(Tree& tree, NodeId tail);

    const Topology& m_topology;
    std::vector<Arc> m_arcs; ///< The topology's, and then the virtual links.
    std::vector<AreaId> m_areaOfArc;
    std::vector<int64_t> m_lengths;
    UndoLog<int64_t> m_log;
    std::map<AreaId, Area> m_areas;
    std::vector<std::vector<const Area*>> m_areasByRouter;
    std::vector<uint8_t> m_isBorder;
    std::map<AreaId, std::map<NodeId, Tree>> m_trees;
    std::vector<std::vector<const Tree*>> m_borderTrees;
    std::vector<const Tree*> m_transitTrees; ///< By virtual link: the tree to its far end.

    int64_t m_changeCount{0};
    int64_t m_change{0};
    /// The last failure, or change of a distance that summaries are passed on with.
    int64_t m_coreShift{0};
    std::vector<int64_t> m_changeByArc;
    std::vector<NodeId> m_touchedToBorders;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_DISTANCES_H
