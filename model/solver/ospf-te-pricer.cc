// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-pricer.h"

#include <cmath>
#include <numeric>

namespace ns3::ospfte
{
namespace
{

/// Below this many batches times arcs, waking a thread costs more than it saves.
constexpr size_t WORTH_THREADS = 2000;

} // namespace

Pricer::Pricer(const Network& network, uint32_t threads)
    : m_network(network),
      m_batches(MakeBatches(network)),
      m_workers(m_batches.size() * network.GetArcCount() < WORTH_THREADS ? 1 : threads),
      m_searches(m_workers.GetCount(), BatchedBellmanFord(network))
{
}

std::vector<Pricer::Batch>
Pricer::MakeBatches(const Network& network)
{
    std::vector<std::vector<DemandId>> waiting(network.GetNodeCount());
    for (DemandGroup& group : GroupDemands(network, Direction::FromRoot))
    {
        waiting[group.root] = std::move(group.demands);
    }
    const std::vector<double> costs =
        PricedCosts(network, std::vector<double>(network.GetMediumCount()));
    ShortestPathTree<double> tree(network, Direction::FromRoot);
    const auto nearestFirst = [&](NodeId root) {
        tree.Grow(root, costs);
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
             node != batch.order.end() && batch.roots.size() < BatchedBellmanFord::LANES;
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

double
Pricer::Price(const std::vector<double>& lengths, const Visitor& visit)
{
    std::vector<double> totals(m_batches.size());
    m_workers.ForEach(m_batches.size(), [&](size_t index, uint32_t worker) {
        Batch& batch = m_batches[index];
        m_searches[worker].Grow(batch.roots, lengths, batch.order);
        double total = 0;
        for (size_t lane = 0; lane < batch.roots.size(); ++lane)
        {
            const Tree tree(m_searches[worker], lane, batch.roots[lane]);
            for (const DemandId id : batch.demands[lane])
            {
                const Demand& demand = m_network.GetDemands()[id];
                const double distance = tree.GetDistance(demand.target);
                total += demand.volume * distance;
                if (visit && std::isfinite(distance))
                {
                    visit(id, tree, worker);
                }
            }
        }
        totals[index] = total;
    });
    return std::accumulate(totals.begin(), totals.end(), 0.0);
}

std::vector<double>
ArcPrices(const Network& network, const std::vector<double>& multipliers)
{
    if (!network.HasSharing())
    {
        return multipliers;
    }
    std::vector<double> prices(network.GetArcCount());
    for (ArcId arc = 0; arc < prices.size(); ++arc)
    {
        for (const auto& [medium, times] : network.GetCrossings(arc))
        {
            prices[arc] += times * multipliers[medium];
        }
    }
    return prices;
}

std::vector<double>
PricedCosts(const Network& network, const std::vector<double>& multipliers)
{
    std::vector<double> lengths = ArcPrices(network, multipliers);
    for (ArcId arc = 0; arc < lengths.size(); ++arc)
    {
        lengths[arc] += network.GetArc(arc).cost;
    }
    return lengths;
}

double
PricedCapacity(const Network& network, const std::vector<double>& multipliers)
{
    return std::inner_product(multipliers.begin(),
                              multipliers.end(),
                              network.GetCapacities().begin(),
                              0.0);
}

} // namespace ns3::ospfte
