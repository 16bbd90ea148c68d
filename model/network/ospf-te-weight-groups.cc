// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-weight-groups.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-network-checks.h"

#include <boost/pending/disjoint_sets.hpp>

namespace ns3::ospfte
{

WeightGroups::WeightGroups(const Topology& topology, bool symmetric, bool bindsFixed)
    : m_groups(topology.GetArcCount())
{
    const std::vector<std::optional<ArcId>> reverse =
        symmetric ? PairArcs(topology) : std::vector<std::optional<ArcId>>(m_groups.size());
    boost::disjoint_sets_with_storage<> sets(m_groups.size());
    for (ArcId arc = 0; arc < m_groups.size(); ++arc)
    {
        sets.union_set(arc, topology.GetInterface(arc));
        if (const ArcId back = reverse[arc].value_or(arc);
            bindsFixed || (!topology.IsFixed(arc) && !topology.IsFixed(back)))
        {
            sets.union_set(arc, back);
        }
    }
    for (ArcId arc = 0; arc < m_groups.size(); ++arc)
    {
        m_groupOfArc.push_back(static_cast<uint32_t>(sets.find_set(arc)));
        m_groups[m_groupOfArc.back()].push_back(arc);
    }
}

std::vector<ArcId>
ListInterfaces(const Topology& topology)
{
    return Select(irange(topology.GetArcCount()),
                  [&](ArcId arc) { return topology.GetInterface(arc) == arc; });
}

std::vector<ArcId>
ListInterfaceArcs(const Topology& topology, ArcId arc)
{
    RequireArc(topology, arc);
    return Select(topology.GetOutArcs(topology.GetArc(arc).source), [&](ArcId other) {
        return topology.GetInterface(other) == topology.GetInterface(arc);
    });
}

} // namespace ns3::ospfte
