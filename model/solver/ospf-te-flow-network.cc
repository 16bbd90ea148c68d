// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-flow-network.h"

#include "../network/areas/ospf-te-route-calculation.h"
#include "../network/ospf-te-forwarder.h"
#include "../network/ospf-te-network-checks.h"

namespace ns3::ospfte
{

FlowNetwork::FlowNetwork(const Network& whole)
    : m_whole(whole),
      m_demands(whole.GetDemandCount())
{
    m_network.SetRateUnit(whole.GetRateUnit());
    for (const double capacity : whole.GetCapacities())
    {
        m_network.AddMedium(capacity);
    }
    const Weights today = OwnWeightsOrOnes(whole);
    const std::vector<double> loads = EcmpLoads(whole, today);
    const std::vector<AreaId> areas = Collect<AreaId>(irange(whole.GetArcCount()), [&](ArcId arc) {
        return GetArea(whole, arc);
    });
    RouteCalculation routes(whole, today);
    // Targets with the same owners share their demands.
    std::map<std::pair<NodeId, NodeId>, DemandId> numbers;
    for (const DemandGroup& group : GroupDemands(whole, Direction::ToRoot))
    {
        const std::set<NodeId> owners = routes.ListPossibleOwners(group.root);
        Reach reach{std::vector<bool>(whole.GetArcCount()),
                    {owners.begin(), owners.size() > 1 ? owners.end() : owners.begin()}};
        for (NodeId router = 0; router < whole.GetNodeCount(); ++router)
        {
            const std::set<AreaId> possible = routes.ListPossibleAreas(router, group.root);
            for (const ArcId arc : whole.GetOutArcs(router))
            {
                reach.first[arc] =
                    possible.count(areas[arc]) > 0 && (!whole.IsDrained(arc) || loads[arc] > 0);
            }
        }
        const Copy& copy =
            (m_copies.count(reach) > 0 ? m_copies.find(reach)
                                       : m_copies.emplace(reach, AddCopy(reach)).first)
                ->second;
        for (const DemandId id : group.demands)
        {
            const Demand& demand = whole.GetDemands()[id];
            const Demand backwards{copy.nodes[*owners.begin()],
                                   copy.nodes[demand.source],
                                   demand.volume};
            if (backwards.source != backwards.target)
            {
                m_demands[id] = {
                    &copy,
                    numbers.emplace(std::pair(backwards.source, backwards.target), numbers.size())
                        .first->second};
                m_network.AddDemand(backwards);
            }
        }
    }
    if (numbers.empty())
    {
        throw InputError(
            "every demand starts at an owner of its destination, so no link carries any");
    }
}

FlowNetwork::Copy
FlowNetwork::AddCopy(const Reach& reach)
{
    const auto& [isUsable, owners] = reach;
    const auto isMerged = [&, &merged = owners](NodeId node) {
        return std::binary_search(merged.begin(), merged.end(), node);
    };
    Copy copy{{}, std::vector<std::optional<ArcId>>(isUsable.size())};
    for (NodeId node = 0; node < m_whole.GetNodeCount(); ++node)
    {
        copy.nodes.push_back(isMerged(node) && node != owners.front()
                                 ? copy.nodes[owners.front()]
                                 : m_network.AddNode(std::to_string(m_network.GetNodeCount())));
    }
    for (ArcId id = 0; id < isUsable.size(); ++id)
    {
        const Arc& arc = m_whole.GetArc(id);
        if (isUsable[id] && !isMerged(arc.source))
        {
            const Span<Crossing> crossings = m_whole.GetCrossings(id);
            copy.arcs[id] = m_network.AddSharedArc(
                {copy.nodes[arc.target], copy.nodes[arc.source], arc.capacity, arc.cost},
                {crossings.begin(), crossings.end()});
            m_originalArcs.push_back(id);
        }
    }
    return copy;
}

Flow
FlowNetwork::Widen(const Flow& flow) const
{
    Flow whole(flow.empty() ? 0 : m_demands.size());
    for (DemandId id = 0; id < whole.size(); ++id)
    {
        if (const std::optional<DemandId> own = m_demands[id].second)
        {
            whole[id] = flow[*own];
            for (auto& [path, volume] : whole[id])
            {
                path = Collect<ArcId>(Path(path.rbegin(), path.rend()),
                                      [&](ArcId arc) { return m_originalArcs[arc]; });
                volume *= m_whole.GetDemands()[id].volume / m_network.GetDemands()[*own].volume;
            }
        }
    }
    return whole;
}

Flow
FlowNetwork::Narrow(const Flow& flow) const
{
    Flow own(m_network.GetDemandCount());
    for (DemandId id = 0; id < flow.size(); ++id)
    {
        for (const auto& [path, volume] : flow[id])
        {
            const auto& [copy, demand] = m_demands[id];
            Path& backwards = own[demand.value_or(0)].emplace_back(PathFlow{{}, volume}).path;
            for (auto arc = path.rbegin(); arc != path.rend(); ++arc)
            {
                if (!demand || !copy->arcs[*arc])
                {
                    throw InputError("the flow takes " + m_whole.DescribeArc(*arc) +
                                     ", which no router would use for " +
                                     Quote(m_whole.GetName(m_whole.GetDemands()[id].target)));
                }
                backwards.push_back(*copy->arcs[*arc]);
            }
        }
    }
    return own;
}

std::vector<ArcId>
FlowNetwork::WidenArcs(const std::vector<ArcId>& arcs) const
{
    std::set<ArcId> originals;
    for (const ArcId arc : arcs)
    {
        originals.insert(m_originalArcs[arc]);
    }
    return {originals.begin(), originals.end()};
}

Network
FlattenAlong(const Network& network, const Flow& flow)
{
    if (network.IsFlat())
    {
        return network;
    }
    Network flat(network, {});
    flat.EditSystem() = {};
    for (DemandId id = 0; id < flow.size(); ++id)
    {
        for (const auto& [path, volume] : flow[id])
        {
            flat.AddDemand(
                {network.GetDemands()[id].source, network.GetArc(path.back()).target, volume});
        }
    }
    return flat;
}

} // namespace ns3::ospfte
