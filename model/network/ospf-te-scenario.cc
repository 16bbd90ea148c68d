// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-ranges.h"
#include "ospf-te-network-checks.h"
#include "ospf-te-renumbering.h"

namespace ns3::ospfte
{

Topology
SelectArcs(const Topology& topology, const std::vector<ArcId>& arcs)
{
    return Renumbering(topology, arcs).Narrow(topology);
}

Remainder
ApplyScenario(const Topology& topology, const Scenario& scenario)
{
    std::vector<bool> isDown(topology.GetArcCount());
    for (const ArcId arc : scenario.down)
    {
        RequireArc(topology, arc);
        isDown[arc] = true;
    }
    Remainder remainder;
    remainder.originalArcs =
        Select(irange(topology.GetArcCount()), [&](ArcId arc) { return !isDown[arc]; });
    remainder.network = Network(SelectArcs(topology, remainder.originalArcs), scenario.traffic);

    std::vector<Demand> demands = scenario.traffic.GetDemands();
    for (const DemandId id : FindUnreachableDemands(remainder.network))
    {
        remainder.cutOff.push_back(demands[id]);
        demands[id].volume = 0;
    }
    remainder.network.ClearDemands();
    for (const Demand& demand : demands)
    {
        remainder.network.AddDemand(demand);
    }
    return remainder;
}

std::vector<double>
Remainder::Widen(const std::vector<double>& loads, uint32_t arcCount) const
{
    return IdMap(originalArcs, arcCount).Widen(loads);
}

std::vector<Outage>
ListLinkOutages(const Topology& topology)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(topology);
    std::vector<Outage> leaving(topology.GetArcCount());
    for (ArcId id = 0; id < reverse.size(); ++id)
    {
        if (topology.GetArc(id).source != topology.GetArc(id).target)
        {
            leaving[topology.GetInterface(id)].push_back(id);
        }
    }
    std::vector<Outage> outages;
    for (const Outage& arcs : leaving)
    {
        const ArcId back = arcs.size() == 1 ? reverse[arcs.front()].value_or(arcs.front()) : 0;
        const bool isListed = arcs.size() == 1 && back < arcs.front() && leaving[back].size() == 1;
        if (arcs.empty() || isListed)
        {
            continue;
        }
        Outage& outage = outages.emplace_back(arcs);
        for (const ArcId arc : arcs)
        {
            outage.push_back(reverse[arc].value_or(arc));
        }
    }
    return outages;
}

} // namespace ns3::ospfte
