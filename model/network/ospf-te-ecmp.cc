// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-network-checks.h"
#include "ospf-te-shortest-paths.h"

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

std::vector<double>
EcmpLoads(const Network& network, const Weights& weights)
{
    RequireWeights(network, weights);
    ShortestPathTree<int64_t> tree(network, Direction::ToRoot);
    std::vector<double> loads(network.GetArcCount());
    std::vector<ArcId> nextHops;
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        tree.Grow(group.root, weights);
        std::vector<double> traffic(network.GetNodeCount());
        for (const DemandId id : group.demands)
        {
            const Demand& demand = network.GetDemands()[id];
            if (!tree.Reaches(demand.source))
            {
                RequireRoutableDemands(network);
            }
            traffic[demand.source] = demand.volume;
        }
        for (auto node = tree.GetOrder().rbegin(); *node != group.root; ++node)
        {
            nextHops.clear();
            for (const ArcId arc : network.GetOutArcs(*node))
            {
                if (tree.GetDistance(*node) ==
                    weights[arc] + tree.GetDistance(network.GetArc(arc).target))
                {
                    nextHops.push_back(arc);
                }
            }
            const double share = traffic[*node] / static_cast<double>(nextHops.size());
            for (const ArcId arc : nextHops)
            {
                loads[arc] += share;
                traffic[network.GetArc(arc).target] += share;
            }
        }
    }
    return loads;
}

} // namespace ns3::ospfte
