// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ecmp.h"

#include "ospf-te-load-meter.h"
#include "ospf-te-network-checks.h"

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

ForwardingGraph
EcmpGraph::GetForwarding(const ShareTable& shares)
{
    const NodeId target = m_tree.GetOrder().front();
    ForwardingGraph graph;
    std::vector<ForwardingGraph::Hop> hops;
    for (NodeId node = 0; node < m_nodeCount; ++node)
    {
        hops.clear();
        for (const auto& [next, arc] : GetNextHops(node))
        {
            hops.push_back({next, arc});
        }
        shares.Apply(target, hops);
        graph.AddNode(node == target);
        for (const ForwardingGraph::Hop& hop : hops)
        {
            graph.AddHop(hop);
        }
    }
    return graph;
}

ShareTable::ShareTable(const Topology& topology, const Shares& shares)
{
    constexpr uint32_t LARGEST = 1'000'000;
    for (const auto& [target, arc, share] : shares)
    {
        if (target >= topology.GetNodeCount() || arc >= topology.GetArcCount() || share == 0 ||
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
    const ShareTable table(network, shares);
    EcmpGraph graph(network, weights);
    std::vector<double> loads(network.GetArcCount());
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        graph.SetTarget(group.root);
        std::vector<double> traffic(network.GetNodeCount());
        for (const DemandId id : group.demands)
        {
            const Demand& demand = network.GetDemands()[id];
            traffic[demand.source] = demand.volume;
        }
        if (graph.GetForwarding(table).Spread(std::move(traffic), loads) > 0)
        {
            RequireRoutableDemands(network);
        }
    }
    return loads;
}

} // namespace ns3::ospfte
