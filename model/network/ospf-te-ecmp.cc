// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ecmp.h"

namespace ns3::ospfte
{

const std::vector<ArcLists::Step>&
EcmpGraph::GetNextHops(NodeId node)
{
    m_nextHops.clear();
    for (const ArcLists::Step& step : m_leaving.At(node))
    {
        if (IsOnShortestPath(m_tree.GetDistance(node),
                             m_weights[step.arc],
                             m_tree.GetDistance(step.node)))
        {
            m_nextHops.push_back(step);
        }
    }
    return m_nextHops;
}

ShareTable::ShareTable(const Topology& topology, const Shares& shares)
{
    constexpr uint32_t LARGEST = 1'000'000;
    for (const auto& [target, arc, share] : shares)
    {
        if (target >= topology.GetTargetCount() || arc >= topology.GetArcCount() || share == 0 ||
            share > LARGEST || !m_shares.emplace(std::pair(target, arc), share).second)
        {
            throw InputError("the share of arc " + std::to_string(arc) + " for node " +
                             std::to_string(target) +
                             " must stand once, be from 1 to 1000000, and name an arc and a node");
        }
    }
}

void
ShareTable::Apply(NodeId target, std::vector<ForwardingGraph::Hop>& hops) const
{
    std::vector<ForwardingGraph::Hop> listed;
    for (const ForwardingGraph::Hop& hop : hops)
    {
        if (const auto entry = m_shares.find({target, hop.arc}); entry != m_shares.end())
        {
            listed.push_back({hop.node, hop.arc, entry->second});
        }
    }
    if (!listed.empty())
    {
        hops = listed;
    }
}

} // namespace ns3::ospfte
