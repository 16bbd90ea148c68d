// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ecmp.h"

#include "ospf-te-network-checks.h"

namespace ns3::ospfte
{

const std::vector<Adjacency::Step>&
EcmpGraph::GetNextHops(NodeId node)
{
    m_nextHops.clear();
    for (const Adjacency::Step& step : m_leaving.At(node))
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

std::vector<double>
EcmpLoads(const Network& network, const Weights& weights)
{
    RequireWeights(network, weights);
    EcmpGraph graph(network, weights);
    std::vector<double> loads(network.GetArcCount());
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        graph.SetTarget(group.root);
        std::vector<double> traffic(network.GetNodeCount());
        for (const DemandId id : group.demands)
        {
            const Demand& demand = network.GetDemands()[id];
            if (!graph.GetTree().Reaches(demand.source))
            {
                RequireRoutableDemands(network);
            }
            traffic[demand.source] = demand.volume;
        }
        for (auto node = graph.GetTree().GetOrder().rbegin(); *node != group.root; ++node)
        {
            const std::vector<Adjacency::Step>& nextHops = graph.GetNextHops(*node);
            const double share = traffic[*node] / static_cast<double>(nextHops.size());
            for (const auto& [next, arc] : nextHops)
            {
                loads[arc] += share;
                traffic[next] += share;
            }
        }
    }
    return loads;
}

} // namespace ns3::ospfte
