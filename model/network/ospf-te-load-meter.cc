// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-load-meter.h"

#include "areas/ospf-te-autonomous-system.h"
#include "ospf-te-forwarder.h"
#include "ospf-te-network-checks.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// The loads are added up in so many parts, however many threads there are.
constexpr size_t MOST_PARTS = 16;

double
Sum(Lanes& lanes)
{
#pragma GCC unroll 4
    for (size_t half = LANES / 2; half > 0; half /= 2)
    {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < half; ++lane)
        {
            lanes.lane[lane] += lanes.lane[lane + half];
        }
    }
    return lanes.lane[0];
}

} // namespace

LoadMeter::LoadMeter(const Network& network,

                     uint32_t threads,
                     VectorUnit unit)
    : m_network(network),
      m_unit(unit),
      m_leaving(network, Direction::FromRoot),
      m_entering(network, Direction::ToRoot),
      m_batches(
          MakeBatches(network, Direction::ToRoot, std::vector<double>(network.GetArcCount(), 1))),
      m_workers(m_batches.size() * network.GetArcCount() < WORTH_THREADS ? 1 : threads)
{
    if (!network.IsFlat())
    {
        m_calculated =
            Select(GroupDemands(network, Direction::ToRoot), [&](const DemandGroup& group) {
                return NeedsRouteCalculation(network, group.root);
            });
    }
    const std::vector<Lanes> zeros(network.GetNodeCount());
    m_benches = std::vector(m_workers.GetCount(),
                            Bench{BatchedBellmanFord(network, unit, Direction::ToRoot),
                                  zeros,
                                  zeros,
                                  zeros,
                                  std::vector<uint32_t>(zeros.size())});
}

/// An arc is tight in a lane as in IsOnShortestPath(); doubles hold these integers exactly.
template <typename Unit>
void
LoadMeter::Spread(const Batch& batch, Bench& bench) const
{
    using Vector = typename Unit::Vector;
    const Lanes* const distances = bench.search.GetDistances().data();
    const double* const lengths = m_lengths.data();
    Lanes* const sent = bench.sent.data();
    std::array<Vector, Unit::COUNT> values;
    for (NodeId node = 0; node < bench.sent.size(); ++node)
    {
        const Vector* const own = Unit::Of(distances[node]);
        Unit::Gather(values,
                     {},
                     m_leaving.At(node),
                     [&](Vector& count, size_t part, ArcLists::Step step) {
                         count =
                             own[part] == Unit::Of(distances[step.node])[part] + lengths[step.arc]
                                 ? count + 1
                                 : count;
                     });
        for (size_t part = 0; part < Unit::COUNT; ++part)
        {
            Unit::Of(bench.nextHops[node])[part] =
                values[part] == 0 ? values[part] + 1 : values[part];
            Unit::Of(sent[node])[part] = Vector{};
        }
    }
    Settle(batch.order, false, m_leaving, bench.stale, [&](NodeId node) {
        const Vector* const own = Unit::Of(distances[node]);
        std::array<Vector, Unit::COUNT> traffic;
        Unit::Gather(traffic,
                     bench.demands[node],
                     m_entering.At(node),
                     [&](Vector& sum, size_t part, ArcLists::Step step) {
                         const Vector more = sum + Unit::Of(sent[step.node])[part];
                         sum = Unit::Of(distances[step.node])[part] == own[part] + lengths[step.arc]
                                   ? more
                                   : sum;
                     });
        for (size_t part = 0; part < Unit::COUNT; ++part)
        {
            traffic[part] /= Unit::Of(bench.nextHops[node])[part];
        }
        return Unit::Store(traffic, sent[node]);
    });
}

template <typename Unit>
void
LoadMeter::AddLoads(const Bench& bench, std::vector<double>& loads) const
{
    const Lanes* const distances = bench.search.GetDistances().data();
    for (NodeId node = 0; node < bench.sent.size(); ++node)
    {
        for (const ArcLists::Step& step : m_leaving.At(node))
        {
            Lanes flows;
#pragma GCC unroll 8
            for (size_t part = 0; part < Unit::COUNT; ++part)
            {
                const typename Unit::Vector sent = Unit::Of(bench.sent[node])[part];
                Unit::Of(flows)[part] =
                    Unit::Of(distances[node])[part] ==
                            Unit::Of(distances[step.node])[part] + m_lengths[step.arc]
                        ? sent
                        : typename Unit::Vector{};
            }
            loads[step.arc] += Sum(flows);
        }
    }
}

template <typename Unit>
void
LoadMeter::FindSlowest(const Batch& batch,
                       const std::vector<double>& delays,
                       Bench& bench,
                       std::vector<Lanes>& slowest) const
{
    using Vector = typename Unit::Vector;
    const Lanes* const distances = bench.search.GetDistances().data();
    std::fill(bench.stale.begin(), bench.stale.end(), 1);
    Settle(batch.order, true, m_entering, bench.stale, [&](NodeId node) {
        const Vector* const own = Unit::Of(distances[node]);
        std::array<Vector, Unit::COUNT> values;
        Unit::Gather(values,
                     {},
                     m_leaving.At(node),
                     [&](Vector& most, size_t part, ArcLists::Step step) {
                         // Nodes with no path would seem to tie in circles; their slack is not a
                         // number.
                         const Vector slack =
                             Unit::Of(distances[step.node])[part] + m_lengths[step.arc] - own[part];
                         const Vector through =
                             slack == 0 ? Unit::Of(slowest[step.node])[part] + delays[step.arc]
                                        : Vector{};
                         most = through > most ? through : most;
                     });
        return Unit::Store(values, slowest[node]);
    });
}

void
LoadMeter::Route(Batch& batch, Bench& bench) const
{
    bench.search.Grow(batch.roots, m_lengths, batch.order);
    std::fill(bench.demands.begin(), bench.demands.end(), Lanes{});
    for (size_t lane = 0; lane < batch.roots.size(); ++lane)
    {
        for (const DemandId id : batch.demands[lane])
        {
            const Demand& demand = m_network.GetDemands()[id];
            if (std::isinf(bench.search.GetDistances()[demand.source].lane[lane]))
            {
                RequireRoutableDemands(m_network);
            }
            bench.demands[demand.source].lane[lane] = demand.volume;
            bench.stale[demand.source] = 1;
        }
    }
    RunOn(m_unit, [&](auto parts) { Spread<decltype(parts)>(batch, bench); });
}

std::vector<double>
LoadMeter::GetLoads(const Weights& weights)
{
    m_lengths.assign(weights.begin(), weights.end());
    std::vector<double> loads(weights.size());
    std::vector<std::vector<double>> sums(std::min(m_batches.size(), MOST_PARTS), loads);
    m_workers.ForEach(sums.size(), [&](size_t first, uint32_t worker) {
        for (size_t batch = first; batch < m_batches.size(); batch += sums.size())
        {
            Route(m_batches[batch], m_benches[worker]);
            RunOn(m_unit,
                  [&](auto parts) { AddLoads<decltype(parts)>(m_benches[worker], sums[first]); });
        }
    });
    for (const std::vector<double>& sum : sums)
    {
        std::transform(sum.begin(), sum.end(), loads.begin(), loads.begin(), std::plus());
    }
    if (!m_calculated.empty())
    {
        Forwarder forwarder(m_network, weights);
        for (const DemandGroup& group : m_calculated)
        {
            forwarder.Spread(m_network, group, loads);
        }
    }
    return loads;
}

PathFigures
LoadMeter::MeasurePaths(const Weights& weights, const std::vector<double>& delays)
{
    m_lengths.assign(weights.begin(), weights.end());
    PathFigures figures{std::vector<double>(m_network.GetDemandCount())};
    std::vector<double> widest(m_batches.size() + 1);
    m_workers.ForEach(m_batches.size(), [&](size_t index, uint32_t worker) {
        Batch& batch = m_batches[index];
        Bench& bench = m_benches[worker];
        Route(batch, bench);
        std::vector<Lanes> slowest(m_network.GetNodeCount());
        RunOn(m_unit,
              [&](auto parts) { FindSlowest<decltype(parts)>(batch, delays, bench, slowest); });
        for (size_t lane = 0; lane < batch.roots.size(); ++lane)
        {
            for (const DemandId id : batch.demands[lane])
            {
                figures.slowest[id] = slowest[m_network.GetDemands()[id].source].lane[lane];
            }
        }
        double most = 0;
        for (NodeId node = 0; node < slowest.size(); ++node)
        {
            for (size_t lane = 0; lane < LANES; ++lane)
            {
                most =
                    std::max(most,
                             bench.sent[node].lane[lane] > 0 ? bench.nextHops[node].lane[lane] : 0);
            }
        }
        widest[index] = most;
    });
    figures.mostNextHops = static_cast<uint32_t>(*boost::max_element(widest));
    return figures;
}

} // namespace ns3::ospfte
