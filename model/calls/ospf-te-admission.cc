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
    const Network& network = m_site->GetNetwork();
    m_forwarding.assign(network.GetTargetCount(), std::nullopt);
    m_visits.resize(network.GetNodeCount());
    m_free = Collect<int64_t>(network.GetCapacities(), [&](double capacity) {
        return static_cast<int64_t>(CountCircuits(capacity, m_callSize));
    });
    m_crossings.clear();
    m_arcs.resize(network.GetArcCount());
    for (ArcId id = 0; id < m_arcs.size(); ++id)
    {
        const int64_t held = m_arcs[id].held;
        const auto first = static_cast<uint32_t>(m_crossings.size());
        const Span<Crossing> crossings = network.GetCrossings(id);
        m_crossings.insert(m_crossings.end(), crossings.begin() + 1, crossings.end());
        m_arcs[id] = {0, *crossings.begin(), first, first + crossings.size() - 1, m_site->IsUp(id)};
        Hold(m_arcs[id], held);
    }
}

void
AdmissionControl::ReadTables(const std::set<NodeId>& targets)
{
    // Asking may bring the tables up to date, and so lead to a Refresh().
    auto graphs = m_site->GetForwarding({targets.begin(), targets.end()});
    for (auto target = targets.rbegin(); target != targets.rend(); ++target, graphs.pop_back())
    {
        m_forwarding[*target] = graphs.back(); // A copy has no spare capacity.
    }
}

bool
AdmissionControl::Admit(Admission rule, NodeId source, NodeId target, uint32_t circuits, Path& path)
{
    path.clear();
    if (!m_forwarding[target])
    {
        ReadTables({target});
    }
    const ForwardingGraph& graph = *m_forwarding[target];
    m_attempts.clear();
    ++m_searches;
    m_metLoop = false;
    if (rule == Admission::Hop ? Walk(graph, source, circuits, path)
                               : Search(graph, source, circuits, path))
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
    const bool hasRoom = Hold(m_arcs[arc], circuits) && m_arcs[arc].isUp;
    if (!hasRoom)
    {
        Hold(m_arcs[arc], -int64_t{circuits});
    }
    m_attempts.push_back({arc, !hasRoom});
    return hasRoom;
}

uint32_t
AdmissionControl::Pick(Span<Hop> hops)
{
    if (hops.size() == 1)
    {
        return 0;
    }
    double lot = m_random->GetValue(0, SumShares(hops));
    uint32_t pick = 0;
    while (pick + 1 < hops.size() && lot >= hops.begin()[pick].share)
    {
        lot -= hops.begin()[pick++].share;
    }
    return pick;
}

bool
AdmissionControl::Walk(const ForwardingGraph& graph, NodeId router, uint32_t circuits, Path& path)
{
    for (Span<Hop> hops = graph.GetNextHops(router); hops.size() > 0;
         hops = graph.GetNextHops(router))
    {
        // Routers that converge at different times can send a call in a circle.
        if (std::exchange(m_visits[router].search, m_searches) == m_searches)
        {
            m_metLoop = true;
            return false;
        }
        const Hop& hop = hops.begin()[Pick(hops)];
        if (!Take(hop.arc, circuits))
        {
            return false;
        }
        path.push_back(hop.arc);
        router = hop.node;
    }
    return graph.IsOwner(router);
}

/// Depth first, with the next hops in random order.
bool
AdmissionControl::Search(const ForwardingGraph& graph, NodeId router, uint32_t circuits, Path& path)
{
    if (graph.IsOwner(router))
    {
        return true;
    }
    Visit& visit = m_visits[router];
    if (std::exchange(visit.search, m_searches) == m_searches)
    {
        // Two branches may also meet at a router that has been tried in vain.
        m_metLoop = m_metLoop || visit.isOnPath;
        return false;
    }
    visit.isOnPath = true;
    const size_t base = m_untried.size();
    for (const Hop& hop : graph.GetNextHops(router))
    {
        m_untried.push_back(hop);
    }
    bool isFound = false;
    while (!isFound && m_untried.size() > base)
    {
        const size_t pick = base + Pick({&m_untried[base], m_untried.data() + m_untried.size()});
        const Hop hop = std::exchange(m_untried[pick], m_untried.back());
        m_untried.pop_back();
        if (!Take(hop.arc, circuits))
        {
            continue;
        }
        path.push_back(hop.arc);
        isFound = Search(graph, hop.node, circuits, path);
        if (!isFound)
        {
            path.pop_back();
            Hold(m_arcs[hop.arc], -int64_t{circuits});
        }
    }
    m_untried.resize(base);
    visit.isOnPath = false;
    return isFound;
}

} // namespace ns3::ospfte
