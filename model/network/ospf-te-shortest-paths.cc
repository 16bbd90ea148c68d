// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-shortest-paths.h"

#include <numeric>

namespace ns3::ospfte
{

std::vector<DemandGroup>
GroupDemands(const Network& network, Direction direction)
{
    std::vector<std::vector<DemandId>> byRoot(network.GetTargetCount());
    for (DemandId id = 0; id < network.GetDemandCount(); ++id)
    {
        const Demand& demand = network.GetDemands()[id];
        byRoot[direction == Direction::FromRoot ? demand.source : demand.target].push_back(id);
    }
    std::vector<DemandGroup> groups;
    for (NodeId root = 0; root < byRoot.size(); ++root)
    {
        if (!byRoot[root].empty())
        {
            groups.push_back({root, std::move(byRoot[root])});
        }
    }
    return groups;
}

ArcLists::ArcLists(uint32_t nodeCount, const std::vector<Arc>& arcs, Direction direction)
    : m_first(nodeCount + 1)
{
    const auto ends = [direction](const Arc& arc) {
        return direction == Direction::FromRoot ? std::pair(arc.source, arc.target)
                                                : std::pair(arc.target, arc.source);
    };
    for (const Arc& arc : arcs)
    {
        m_first[ends(arc).first + 1] += arc.source != arc.target ? 1 : 0;
    }
    std::partial_sum(m_first.begin(), m_first.end(), m_first.begin());
    m_steps.resize(m_first.back());
    std::vector<uint32_t> next = m_first;
    for (ArcId arc = 0; arc < arcs.size(); ++arc)
    {
        const auto [here, there] = ends(arcs[arc]);
        if (here != there)
        {
            m_steps[next[here]++] = {there, arc};
        }
    }
}

} // namespace ns3::ospfte
