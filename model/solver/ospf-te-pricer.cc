// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-pricer.h"

#include "../support/ospf-te-ranges.h"

#include <cmath>
#include <numeric>

namespace ns3::ospfte
{
namespace
{

/// A batch of trees costs about as much as a search that looks at this share of the arcs.
constexpr double BATCH_COST = 0.3;

Pricer::Strategy
ChooseStrategy(const Network& network, const std::vector<double>& costs)
{
    constexpr size_t SAMPLES = 16;
    const std::vector<Demand>& demands = network.GetDemands();
    const size_t sources = GroupDemands(network, Direction::FromRoot).size();
    if (sources * network.GetArcCount() < WORTH_THREADS * LANES)
    {
        return Pricer::Strategy::Trees;
    }
    const double treesPerSample = std::ceil(static_cast<double>(sources) / LANES) * BATCH_COST *
                                  network.GetArcCount() * SAMPLES /
                                  static_cast<double>(demands.size());
    NearSearch search(network);
    for (size_t sample = 0; sample < SAMPLES; ++sample)
    {
        search.Explore(demands[sample * demands.size() / SAMPLES], costs);
        if (static_cast<double>(search.GetWork()) > treesPerSample)
        {
            return Pricer::Strategy::Trees;
        }
    }
    return Pricer::Strategy::Searches;
}

} // namespace

Pricer::Pricer(const Network& network, uint32_t threads, std::optional<Strategy> strategy)
    : m_network(network),
      m_costs(PricedCosts(network, std::vector<double>(network.GetMediumCount()))),
      m_strategy(strategy ? *strategy : ChooseStrategy(network, m_costs)),
      m_batches(m_strategy == Strategy::Trees ? MakeBatches(network, Direction::FromRoot, m_costs)
                                              : std::vector<Batch>()),
      m_workers(m_strategy == Strategy::Trees &&
                        m_batches.size() * network.GetArcCount() < WORTH_THREADS
                    ? 1
                    : threads)
{
    if (m_strategy == Strategy::Trees)
    {
        m_trees = std::vector(m_workers.GetCount(), BatchedBellmanFord(network));
    }
    else
    {
        m_searches = std::vector(m_workers.GetCount(), NearSearch(network));
        m_surveys.resize(network.GetDemandCount());
    }
}

double
Pricer::Price(const std::vector<double>& lengths, const Visitor& visit)
{
    const std::vector<double> totals =
        m_strategy == Strategy::Trees ? GrowTrees(lengths, visit) : Search(lengths, visit);
    return boost::accumulate(totals, 0.0);
}

std::vector<double>
Pricer::GrowTrees(const std::vector<double>& lengths, const Visitor& visit)
{
    std::vector<double> totals(m_batches.size());
    m_workers.ForEach(m_batches.size(), [&](size_t index, uint32_t worker) {
        Batch& batch = m_batches[index];
        m_trees[worker].Grow(batch.roots, lengths, batch.order);
        double total = 0;
        for (size_t lane = 0; lane < batch.roots.size(); ++lane)
        {
            for (const DemandId id : batch.demands[lane])
            {
                const Demand& demand = m_network.GetDemands()[id];
                const PricedPath route(m_trees[worker], lane, demand.target);
                total += demand.volume * route.GetLength();
                if (visit && std::isfinite(route.GetLength()))
                {
                    visit(id, route, worker);
                }
            }
        }
        totals[index] = total;
    });
    return totals;
}

/// The surveys hold while no arc falls below their lengths, as none does under c + w after w = 0.
std::vector<double>
Pricer::Search(const std::vector<double>& lengths, const Visitor& visit)
{
    const bool isAboveFloor = std::equal(m_floor.begin(),
                                         m_floor.end(),
                                         lengths.begin(),
                                         lengths.end(),
                                         std::less_equal());
    if (!isAboveFloor)
    {
        m_floor = lengths;
    }
    std::vector<double> totals(m_surveys.size());
    m_workers.ForEach(m_surveys.size(), [&](size_t id, uint32_t worker) {
        const Demand& demand = m_network.GetDemands()[id];
        Survey& survey = m_surveys[id];
        if (!isAboveFloor)
        {
            survey = m_searches[worker].Explore(demand, lengths);
        }
        const double length = m_searches[worker].Update(demand, lengths, survey);
        totals[id] = demand.volume * length;
        if (visit && std::isfinite(length))
        {
            visit(static_cast<DemandId>(id), {length, survey.path}, worker);
        }
    });
    return totals;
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
