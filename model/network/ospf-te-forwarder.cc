// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-forwarder.h"

#include "areas/ospf-te-route-calculation.h"
#include "ospf-te-load-meter.h"
#include "ospf-te-network-checks.h"

namespace ns3::ospfte
{

Forwarder::Forwarder(const Topology& topology, const Weights& weights, const Shares& shares)
    : m_topology(topology),
      m_weights(weights),
      m_shares(topology, shares),
      m_flat(topology, weights)
{
}

Forwarder::~Forwarder() = default;

ForwardingGraph
Forwarder::GetForwarding(NodeId target)
{
    const bool isFlat = !NeedsRouteCalculation(m_topology, target);
    if (isFlat)
    {
        m_flat.SetTarget(target);
    }
    else if (!m_calculation)
    {
        m_calculation = std::make_unique<RouteCalculation>(m_topology, m_weights);
    }
    ForwardingGraph graph;
    std::vector<ForwardingGraph::Hop> hops;
    for (NodeId node = 0; node < m_topology.GetNodeCount(); ++node)
    {
        const CalculatedRoute* const route =
            isFlat ? nullptr : m_calculation->FindRoute(node, target);
        graph.AddNode(isFlat ? node == target : route != nullptr && route->isOwner);
        if (!isFlat && route == nullptr)
        {
            continue;
        }
        hops.clear();
        for (const auto& [next, arc] : isFlat ? m_flat.GetNextHops(node) : route->nextHops)
        {
            hops.push_back({next, arc});
        }
        m_shares.Apply(target, hops);
        for (const ForwardingGraph::Hop& hop : hops)
        {
            graph.AddHop(hop);
        }
    }
    return graph;
}

ForwardingGraph
Forwarder::Serve(const Network& network, const DemandGroup& group)
{
    ForwardingGraph all = GetForwarding(group.root);
    const std::vector<bool> isServed = all.FindServed();
    if (!all_of(group.demands,
                [&](DemandId id) { return isServed[network.GetDemands()[id].source]; }))
    {
        RequireRoutableDemands(network);
    }
    if (boost::count(isServed, false) == 0 || all.Sort())
    {
        return all;
    }
    return all.KeepServed();
}

void
Forwarder::Spread(const Network& network, const DemandGroup& group, std::vector<double>& loads)
{
    std::vector<double> traffic(network.GetNodeCount());
    for (const DemandId id : group.demands)
    {
        traffic[network.GetDemands()[id].source] = network.GetDemands()[id].volume;
    }
    Serve(network, group).Spread(std::move(traffic), loads);
}

Weights
OwnWeightsOrOnes(const Topology& topology)
{
    return Collect<Weight>(topology.GetArcs(),
                           [](const Arc& arc) { return arc.weight.value_or(1); });
}

std::vector<DemandId>
FindUnservedDemands(const Network& network, const Weights& weights)
{
    Forwarder forwarder(network, weights);
    std::vector<DemandId> unserved;
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        const std::vector<bool> isServed = forwarder.GetForwarding(group.root).FindServed();
        std::copy_if(group.demands.begin(),
                     group.demands.end(),
                     std::back_inserter(unserved),
                     [&](DemandId id) { return !isServed[network.GetDemands()[id].source]; });
    }
    boost::sort(unserved);
    return unserved;
}

bool
ServesAll(const Network& network, const Weights& weights)
{
    return !network.HasAreas() || FindUnservedDemands(network, weights).empty();
}

std::vector<double>
EcmpLoads(const Network& network, const Weights& weights)
{
    return EcmpLoads(network, weights, {});
}

std::vector<double>
EcmpLoads(const Network& network, const Weights& weights, const Shares& shares)
{
    RequireWeights(network, weights);
    if (shares.empty())
    {
        return LoadMeter(network, 1).GetLoads(weights);
    }
    Forwarder forwarder(network, weights, shares);
    std::vector<double> loads(network.GetArcCount());
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        forwarder.Spread(network, group, loads);
    }
    return loads;
}

} // namespace ns3::ospfte
