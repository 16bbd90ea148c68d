// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-lanes.h"

#include "areas/ospf-te-autonomous-system.h"

#include <utility>

namespace ns3::ospfte
{

std::vector<VectorUnit>
ListVectorUnits()
{
    std::vector<VectorUnit> units{VectorUnit::Portable};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
    {
        units.push_back(VectorUnit::Avx2);
    }
    if (__builtin_cpu_supports("avx512f"))
    {
        units.push_back(VectorUnit::Avx512);
    }
#endif
    return units;
}

std::vector<Batch>
MakeBatches(const Network& network, Direction direction, const std::vector<double>& lengths)
{
    std::vector<std::vector<DemandId>> waiting(network.GetNodeCount());
    for (DemandGroup& group : GroupDemands(network, direction))
    {
        if (!NeedsRouteCalculation(network, group.root))
        {
            waiting[group.root] = std::move(group.demands);
        }
    }
    ShortestPathTree<double> tree(network, direction);
    const auto nearestFirst = [&](NodeId root) {
        tree.Grow(root, lengths);
        std::vector<NodeId> order = tree.GetOrder();
        for (NodeId node = 0; node < network.GetNodeCount(); ++node)
        {
            if (!tree.Reaches(node))
            {
                order.push_back(node);
            }
        }
        return order;
    };
    std::vector<Batch> batches;
    // Working inwards from the rim leaves no scattered sources for the last batches.
    const std::vector<NodeId> seeds = waiting.empty() ? std::vector<NodeId>() : nearestFirst(0);
    for (auto seed = seeds.rbegin(); seed != seeds.rend(); ++seed)
    {
        if (waiting[*seed].empty())
        {
            continue;
        }
        Batch& batch = batches.emplace_back();
        batch.order = nearestFirst(*seed);
        for (auto node = batch.order.begin();
             node != batch.order.end() && batch.roots.size() < LANES;
             ++node)
        {
            if (!waiting[*node].empty())
            {
                batch.roots.push_back(*node);
                batch.demands.push_back(std::exchange(waiting[*node], {}));
            }
        }
    }
    return batches;
}

} // namespace ns3::ospfte
