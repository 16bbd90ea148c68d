// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area-distances.h"

#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

namespace
{

/// 15: a virtual link costs what its way through the transit area does, and is down if no LSA can
/// hold that.
int64_t
MeasureVirtualLink(const AreaDistances::Tree& toFarEnd, NodeId nearEnd)
{
    return toFarEnd.distances[nearEnd] <= MAX_WEIGHT ? toFarEnd.distances[nearEnd]
                                                     : AreaDistances::ABSENT;
}

} // namespace

void
AreaDistances::Inputs::Add(const Inputs& more)
{
    trees.insert(more.trees.begin(), more.trees.end());
    interfaces.insert(more.interfaces.begin(), more.interfaces.end());
}

AreaDistances::AreaDistances(const Topology& topology, const Weights& weights)
    : m_topology(topology),
      m_arcs(topology.GetArcs()),
      m_lengths(weights.begin(), weights.end()),
      m_areasByRouter(topology.GetNodeCount()),
      m_isBorder(topology.GetNodeCount()),
      m_borderTrees(topology.GetNodeCount())
{
    const AutonomousSystem& system = topology.GetSystem();
    m_areaOfArc = Collect<AreaId>(irange(topology.GetArcCount()),
                                  [&](ArcId arc) { return GetArea(topology, arc); });
    for (const VirtualLink& link : system.virtualLinks)
    {
        m_arcs.push_back({link.from, link.to});
        m_areaOfArc.push_back(BACKBONE);
    }
    m_lengths.resize(m_arcs.size(), ABSENT);
    m_changeByArc.resize(m_arcs.size());
    AddAreas();

    for (const auto& [from, to, transitArea] : system.virtualLinks)
    {
        RequireArea(transitArea).isTransit = true;
        m_transitTrees.push_back(&GetTree(transitArea, to));
        m_lengths[topology.GetArcCount() + m_transitTrees.size() - 1] =
            MeasureVirtualLink(*m_transitTrees.back(), from);
    }
    for (const NodeId border : system.borders)
    {
        m_isBorder[border] = 1;
        for (const Area* const area : m_areasByRouter[border])
        {
            m_borderTrees[border].push_back(&GetTree(area->id, border));
        }
    }
}

/// A router is in the areas of its links and of its prefixes.
void
AreaDistances::AddAreas()
{
    const AutonomousSystem& system = m_topology.GetSystem();
    if (system.flatArea)
    {
        m_areasByRouter.assign(m_areasByRouter.size(), {&RequireArea(*system.flatArea)});
        return;
    }
    std::set<std::pair<AreaId, NodeId>> members;
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        members.insert(
            {{m_areaOfArc[arc], m_arcs[arc].source}, {m_areaOfArc[arc], m_arcs[arc].target}});
    }

    for (const std::vector<Target>* const targets : {&system.targets, &system.addresses})
    {
        for (const Target& target : *targets)
        {
            for (const Advertisement& advertisement : target.advertisements)
            {
                if (advertisement.area)
                {
                    members.emplace(*advertisement.area, advertisement.router);
                }
            }
        }
    }
    for (const auto& [area, router] : members)
    {
        m_areasByRouter[router].push_back(&RequireArea(area));
    }
}

AreaDistances::Area&
AreaDistances::RequireArea(AreaId id)
{
    if (m_areas.count(id) == 0)
    {
        // The arcs of other areas keep their numbers, as self-loops, which no path uses.
        std::vector<Arc> own = m_arcs;
        for (ArcId arc = 0; arc < own.size(); ++arc)
        {
            own[arc].target = m_areaOfArc[arc] == id ? own[arc].target : own[arc].source;
        }
        m_areas.emplace(id,
                        Area{id,
                             m_topology.GetSystem().GetAreaType(id),
                             m_areas.size(),
                             {m_topology.GetNodeCount(), own, m_lengths, m_log}});
    }
    return m_areas.at(id);
}

bool
AreaDistances::IsOnBackbone(NodeId router) const
{
    const std::vector<const Area*>& areas = m_areasByRouter[router];
    return IsBorder(router) && !areas.empty() && areas.front()->id == BACKBONE &&
           any_of(areas.front()->repair.GetLeaving().At(router),
                  [&](ArcLists::Step step) { return IsUp(step.arc); });
}

const AreaDistances::Tree&
AreaDistances::GetTree(AreaId area, NodeId root)
{
    Area& own = m_areas.at(area);
    const auto [entry, isNew] = m_trees[area].try_emplace(root, Tree{&own, root});
    if (isNew)
    {
        own.repair.Grow(entry->second.distances, root);
        m_log.Commit();
    }
    return entry->second;
}

std::vector<int64_t>
AreaDistances::MeasureFrom(AreaId area, NodeId router) const
{
    ShortestPathTree<int64_t> tree(m_topology.GetNodeCount(), m_arcs, Direction::FromRoot);
    tree.Grow(router, Collect<int64_t>(irange(m_arcs.size()), [&](size_t arc) {
                  return m_areaOfArc[arc] == area ? m_lengths[arc] : ABSENT;
              }));
    return Collect<int64_t>(irange(m_topology.GetNodeCount()),
                            [&](NodeId node) { return tree.GetDistance(node); });
}

int64_t
AreaDistances::GetMetric(const Advertisement& advertisement) const
{
    int64_t metric = advertisement.arcs.empty() ? advertisement.metric : ABSENT;
    for (const ArcId arc : advertisement.arcs)
    {
        metric = std::min(metric, m_lengths[arc]);
    }
    return metric;
}

void
AreaDistances::AddNextHops(const Tree& tree, NodeId router, std::vector<ArcLists::Step>& hops) const
{
    for (const ArcLists::Step& step : tree.area->repair.GetLeaving().At(router))
    {
        if (step.arc < m_topology.GetArcCount() &&
            tree.area->repair.IsTight(tree.distances, router, step))
        {
            hops.push_back(step);
        }
    }
}

void
AreaDistances::SetWeight(ArcId arc, int64_t weight)
{
    m_log.Set(m_change, ++m_changeCount);
    m_log.Set(m_changeByArc[arc], m_change);
    m_touchedToBorders.clear();
    SetLength(arc, weight);
    for (ArcId link = m_topology.GetArcCount(); link < m_arcs.size(); ++link)
    {
        SetLength(link,
                  MeasureVirtualLink(*m_transitTrees[link - m_topology.GetArcCount()],
                                     m_arcs[link].source));
    }
}

void
AreaDistances::SetLength(ArcId arc, int64_t length)
{
    const int64_t before = m_lengths[arc];
    if (length == before)
    {
        return;
    }
    m_log.Set(m_lengths[arc], length);
    if (std::max(before, length) == ABSENT)
    {
        m_log.Set(m_coreShift, m_change);
    }
    DistanceRepair& repair = m_areas.at(m_areaOfArc[arc]).repair;
    for (auto& [root, tree] : m_trees[m_areaOfArc[arc]])
    {
        if (repair.Follow(tree.distances, m_arcs[arc], before, length))
        {
            NoteRepair(tree, m_arcs[arc].source);
        }
    }
}

void
AreaDistances::NoteRepair(Tree& tree, NodeId tail)
{
    if (tree.touchedBy != m_change)
    {
        m_log.Set(tree.touchedBy, m_change);
        tree.touched.clear();
    }
    const DistanceRepair& repair = tree.area->repair;
    tree.touched.push_back(tail);
    for (const NodeId router : repair.GetMoved())
    {
        tree.touched.push_back(router);
        for (const ArcLists::Step& step : repair.GetEntering().At(router))
        {
            tree.touched.push_back(step.node);
        }
        if (IsBorder(router))
        {
            m_log.Set(tree.shiftedBy, m_change);
        }
    }
    if (!IsBorder(tree.root))
    {
        return;
    }
    m_touchedToBorders.insert(m_touchedToBorders.end(), tree.touched.begin(), tree.touched.end());
    // With virtual links, even a border's next hops decide what it may announce.
    const bool isPassedOn = tree.area->id == BACKBONE || tree.area->isTransit;
    if (isPassedOn && (tree.shiftedBy == m_change || !m_transitTrees.empty()))
    {
        m_log.Set(m_coreShift, m_change);
    }
}

int64_t
AreaDistances::GetLastShift(const Inputs& inputs) const
{
    int64_t last = m_coreShift;
    for (const Tree* const tree : inputs.trees)
    {
        last = std::max(last, m_transitTrees.empty() ? tree->shiftedBy : tree->touchedBy);
    }
    for (const ArcId arc : inputs.interfaces)
    {
        last = std::max(last, m_changeByArc[arc]);
    }
    return last;
}

void
AreaDistances::ListTouched(const Inputs& inputs, std::vector<NodeId>& routers) const
{
    routers = m_touchedToBorders;
    for (const Tree* const tree : inputs.trees)
    {
        if (tree->touchedBy == m_change)
        {
            routers.insert(routers.end(), tree->touched.begin(), tree->touched.end());
        }
    }
}

} // namespace ns3::ospfte
