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
EcmpGraph::GetForwarding(ShareTable& shares)
{
    const NodeId target = m_tree.GetOrder().front();
    ForwardingGraph graph;
    for (NodeId node = 0; node < m_nodeCount; ++node)
    {
        graph.AddNode(node == target);
        const std::vector<ArcLists::Step>& steps = GetNextHops(node);
        const std::vector<uint32_t>& split = shares.Split(target, steps);
        for (size_t hop = 0; hop < steps.size(); ++hop)
        {
            if (split[hop] > 0)
            {
                graph.AddHop({steps[hop].node, steps[hop].arc, split[hop]});
            }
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

const std::vector<uint32_t>&
ShareTable::Split(NodeId target, const std::vector<ArcLists::Step>& nextHops)
{
    m_split.clear();
    for (const ArcLists::Step& step : nextHops)
    {
        const auto entry = m_shares.find({target, step.arc});
        m_split.push_back(entry == m_shares.end() ? 0 : entry->second);
    }
    FallBackToEven(m_split);
    return m_split;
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
    ShareTable table(network, shares);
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
