// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-admission.h"

namespace ns3::ospfte
{

AdmissionControl::AdmissionControl(std::shared_ptr<const CallSite> site,
                                   double callSize,
                                   const Ptr<UniformRandomVariable>& random)
    : m_site(std::move(site)),
      m_callSize(callSize),
      m_random(random)
{
    Refresh();
}

void
AdmissionControl::Refresh()
{
    m_routers.resize(m_site->GetRouterCount());
    m_tables.resize(m_routers.size());
    for (NodeId id = 0; id < m_routers.size(); ++id)
    {
        const std::shared_ptr<const RoutingTable> table = m_site->GetTable(id);
        if (std::exchange(m_tables[id], table) == table)
        {
            continue;
        }
        m_routers[id] = {table->GetWays().data(), 0, table->GetHopSets()};
        for (uint32_t& hop : m_routers[id].arcs.hops)
        {
            hop = m_site->GetArc(id, table->GetNeighbours()[hop]);
        }
    }

    const Network& network = m_site->GetNetwork();
    m_free.clear();
    for (const double capacity : network.GetCapacities())
    {
        m_free.push_back(static_cast<int64_t>(CountCircuits(capacity, m_callSize)));
    }
    m_crossings.clear();
    m_arcs.resize(network.GetArcCount());
    for (ArcId id = 0; id < m_arcs.size(); ++id)
    {
        const int64_t held = m_arcs[id].held;
        const auto first = static_cast<uint32_t>(m_crossings.size());
        const Span<Crossing> crossings = network.GetCrossings(id);
        m_crossings.insert(m_crossings.end(), crossings.begin() + 1, crossings.end());
        m_arcs[id] = {0,
                      *crossings.begin(),
                      first,
                      first + crossings.size() - 1,
                      m_site->GetRouter(network.GetArc(id).target),
                      m_site->IsUp(id)};
        Hold(m_arcs[id], held);
    }
}

bool
AdmissionControl::Admit(Admission rule, NodeId source, NodeId target, uint32_t circuits, Path& path)
{
    path.clear();
    m_attempts.clear();
    ++m_searches;
    m_metLoop = false;
    if (rule == Admission::Hop ? Walk(source, target, circuits, path)
                               : Search(source, target, circuits, path))
    {
        return true;
    }
    Release(path, circuits);
    return false;
}

/// Circuits are taken hop by hop, because a later hop may cross the same medium.
bool
AdmissionControl::Take(ArcId arc, uint32_t circuits)
{
    if (arc == NO_ARC)
    {
        return false;
    }
    const bool hasRoom = Hold(m_arcs[arc], circuits) && m_arcs[arc].isUp;
    if (!hasRoom)
    {
        Hold(m_arcs[arc], -int64_t{circuits});
    }
    m_attempts.push_back({arc, !hasRoom});
    return hasRoom;
}

bool
AdmissionControl::Walk(NodeId router, NodeId destination, uint32_t circuits, Path& path)
{
    while (router != destination)
    {
        Router& here = m_routers[router];
        const auto [first, count] = here.GetNextHops(destination);
        // Routers that converge at different times can send a call in a circle.
        m_metLoop = std::exchange(here.searchedBy, m_searches) == m_searches;
        if (count == 0 || m_metLoop)
        {
            return false;
        }
        const std::vector<uint32_t>& shares = here.arcs.shares;
        const ArcId arc =
            here.arcs.hops[first + Pick(count, shares.empty() ? nullptr : &shares[first])];
        if (!Take(arc, circuits))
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
    Router& here = m_routers[router];
    if (std::exchange(here.searchedBy, m_searches) == m_searches)
    {
        // Two branches may also meet at a router that has been tried in vain.
        m_metLoop = m_metLoop || here.isOnPath;
        return false;
    }
    here.isOnPath = true;
    const auto [first, count] = here.GetNextHops(destination);
    const bool isEven = here.arcs.shares.empty();
    const size_t base = m_untried.size();
    for (uint32_t hop = first; hop < first + count; ++hop)
    {
        m_untried.push_back(here.arcs.hops[hop]);
        m_untriedShares.push_back(isEven ? 1 : here.arcs.shares[hop]);
    }
    for (uint32_t left = count; left > 0; --left)
    {
        const size_t pick = base + Pick(left, isEven ? nullptr : &m_untriedShares[base]);
        const ArcId arc = std::exchange(m_untried[pick], m_untried.back());
        m_untriedShares[pick] = m_untriedShares.back();
        m_untried.pop_back();
        m_untriedShares.pop_back();
        if (!Take(arc, circuits))
        {
            continue;
        }
        path.push_back(arc);
        if (Search(m_arcs[arc].target, destination, circuits, path))
        {
            m_untried.resize(base);
            m_untriedShares.resize(base);
            here.isOnPath = false;
            return true;
        }
        path.pop_back();
        Hold(m_arcs[arc], -int64_t{circuits});
    }
    here.isOnPath = false;
    return false;
}

} // namespace ns3::ospfte
