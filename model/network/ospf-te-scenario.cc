// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

Remainder
ApplyScenario(const Topology& topology, const Scenario& scenario)
{
    std::vector<bool> isDown(topology.GetArcCount());
    for (const ArcId arc : scenario.down)
    {
        if (arc >= isDown.size())
        {
            throw InputError("there is no arc " + std::to_string(arc));
        }
        isDown[arc] = true;
    }
    Remainder remainder;
    for (ArcId arc = 0; arc < isDown.size(); ++arc)
    {
        if (!isDown[arc])
        {
            remainder.originalArcs.push_back(arc);
        }
    }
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

std::vector<Outage>
ListLinkOutages(const Topology& topology)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(topology);
    std::vector<Outage> outages;
    for (ArcId id = 0; id < reverse.size(); ++id)
    {
        const Arc& arc = topology.GetArc(id);
        if (reverse[id].value_or(id) >= id && arc.source != arc.target)
        {
            outages.push_back({id, reverse[id].value_or(id)});
        }
    }
    return outages;
}

} // namespace ns3::ospfte
