// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-admission.h"

namespace ns3::ospfte
{

AdmissionControl::AdmissionControl(std::shared_ptr<const Area> area,
                                   double callSize,
                                   Admission rule,
                                   const Ptr<UniformRandomVariable>& random)
    : m_area(std::move(area)),
      m_rule(rule),
      m_random(random),
      m_searchedBy(m_area->GetNetwork().GetNodeCount())
{
    for (const Arc& arc : m_area->GetNetwork().GetArcs())
    {
        m_arcs.push_back({CountCircuits(arc.capacity, callSize), arc.target, true});
    }
    ReadLinks();
}

void
AdmissionControl::ReadLinks()
{
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        m_arcs[arc].isUp = m_area->GetLinks()[arc].isUp;
    }
}

bool
AdmissionControl::Admit(const Demand& demand, uint32_t circuits, Path& path)
{
    path.clear();
    m_attempts.clear();
    ++m_searches;
    if (!(m_rule == Admission::Hop ? Walk(demand.source, demand.target, circuits, path)
                                   : Search(demand.source, demand.target, circuits, path)))
    {
        return false;
    }
    for (const ArcId arc : path)
    {
        m_arcs[arc].free -= circuits;
    }
    return true;
}

bool
AdmissionControl::Ask(ArcId arc, uint32_t circuits)
{
    const bool hasRoom = m_arcs[arc].free >= circuits && m_arcs[arc].isUp;
    m_attempts.push_back({arc, !hasRoom});
    return hasRoom;
}

bool
AdmissionControl::Walk(NodeId router, NodeId destination, uint32_t circuits, Path& path)
{
    while (router != destination)
    {
        const Area::NextHops hops = m_area->GetNextHops(router, destination);
        if (hops.count == 0)
        {
            return false;
        }
        const ArcId arc = hops.arcs[Pick(hops.count)];
        if (!Ask(arc, circuits))
        {
            return false;
        }
        path.push_back(arc);
        router = m_arcs[arc].target;
    }
    return true;
}

/// Depth first, with the next hops in random order.
bool
AdmissionControl::Search(NodeId router, NodeId destination, uint32_t circuits, Path& path)
{
    if (router == destination)
    {
        return true;
    }
    if (std::exchange(m_searchedBy[router], m_searches) == m_searches)
    {
        return false;
    }
    const Area::NextHops hops = m_area->GetNextHops(router, destination);
    const size_t base = m_untried.size();
    m_untried.insert(m_untried.end(), hops.arcs, hops.arcs + hops.count);
    for (uint32_t left = hops.count; left > 0; --left)
    {
        const ArcId arc = std::exchange(m_untried[base + Pick(left)], m_untried.back());
        m_untried.pop_back();
        path.push_back(arc);
        if (Ask(arc, circuits) && Search(m_arcs[arc].target, destination, circuits, path))
        {
            m_untried.resize(base);
            return true;
        }
        path.pop_back();
    }
    return false;
}

} // namespace ns3::ospfte
