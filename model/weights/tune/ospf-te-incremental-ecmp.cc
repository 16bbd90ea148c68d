// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-incremental-ecmp.h"

#include "../../support/ospf-te-ranges.h"
#include "ospf-te-calculated-flows.h"

#include <cmath>

namespace ns3::ospfte
{

bool
IncrementalEcmp::Fits(const Network& network)
{
    return GroupDemands(network, Direction::ToRoot).size() *
               (3 * size_t{network.GetNodeCount()} + network.GetArcCount()) <=
           100'000'000;
}

IncrementalEcmp::IncrementalEcmp(const Network& network, const Weights& weights)
    : m_network(network),
      m_repair(network.GetNodeCount(), network.GetArcs(), m_weights, m_integerLog),
      m_isQueued(network.GetNodeCount())
{
    if (!Fits(network))
    {
        throw InputError("the network is too large to tune or assess: its flows to all "
                         "destinations would take over 800 MB");
    }
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        m_destinations.push_back({group.root, std::vector<double>(network.GetNodeCount())});
        for (const DemandId id : group.demands)
        {
            m_destinations.back().demands[network.GetDemands()[id].source] =
                network.GetDemands()[id].volume;
        }
    }
    const std::vector<double> largest = Collect<double>(m_destinations, [](const Destination& one) {
        return *boost::max_element(one.demands);
    });
    m_heaviestFirst = OrderBy(largest.size(), [&](uint32_t index) { return -largest[index]; });
    const auto isCalculated = [&](uint32_t index) {
        return NeedsRouteCalculation(network, m_destinations[index].node);
    };
    m_calculated = Select(m_heaviestFirst, isCalculated);
    boost::remove_erase_if(m_heaviestFirst, isCalculated);
    Reset(weights);
}

IncrementalEcmp::~IncrementalEcmp() = default;

void
IncrementalEcmp::Reset(const Weights& weights)
{
    m_weights.assign(weights.begin(), weights.end());
    m_loads.assign(weights.size(), 0);
    if (!m_calculated.empty())
    {
        m_routes =
            std::make_unique<CalculatedFlows>(m_network,
                                              weights,
                                              Collect<NodeId>(m_calculated, [&](uint32_t index) {
                                                  return m_destinations[index].node;
                                              }));
    }
    for (Destination& destination : m_destinations)
    {
        destination.traffic = destination.demands;
        destination.flows.assign(weights.size(), 0);
        if (NeedsRouteCalculation(m_network, destination.node))
        {
            destination.distances.assign(m_network.GetNodeCount(), ABSENT);
            TakeSpread(destination, m_routes->SpreadAfresh(destination));
        }
        else
        {
            m_repair.Grow(destination.distances, destination.node);
            Reflow(destination, destination.node);
        }
        Commit();
    }
}

void
IncrementalEcmp::SetWeight(ArcId arc, int64_t weight, double mostStrain)
{
    const int64_t before = m_weights[arc];
    const Arc& ends = m_network.GetArcs()[arc];
    if (weight == before)
    {
        return;
    }
    m_integerLog.Set(m_weights[arc], weight);
    for (const uint32_t index : m_heaviestFirst)
    {
        Destination& destination = m_destinations[index];
        if (!m_repair.Follow(destination.distances, ends, before, weight))
        {
            continue;
        }
        Reflow(destination, ends.source);
        if (m_strain > mostStrain)
        {
            return;
        }
    }
    if (m_routes)
    {
        m_routes->GetRoutes().GetDistances().SetWeight(arc, weight);
    }
    for (auto index = m_calculated.begin(); index != m_calculated.end() && m_strain <= mostStrain;
         ++index)
    {
        if (const auto* const spread =
                m_routes->FollowChange(m_destinations[*index], std::max(before, weight) == ABSENT))
        {
            TakeSpread(m_destinations[*index], *spread);
        }
    }
}

IncrementalEcmp::Checkpoint
IncrementalEcmp::GetCheckpoint() const
{
    return {m_integerLog.GetSize(),
            m_realLog.GetSize(),
            m_routes ? m_routes->GetRoutes().GetDistances().GetLog().GetSize() : 0};
}

void
IncrementalEcmp::Commit()
{
    m_integerLog.Commit();
    m_realLog.Commit();
    if (m_routes)
    {
        m_routes->GetRoutes().GetDistances().GetLog().Commit();
    }
    m_strain = 0;
    ++m_commits;
}

void
IncrementalEcmp::Undo(Checkpoint checkpoint)
{
    m_integerLog.Undo(checkpoint.integers);
    m_realLog.Undo(checkpoint.reals);
    if (m_routes)
    {
        m_routes->GetRoutes().GetDistances().GetLog().Undo(checkpoint.ofRoutes);
    }
    m_strain = 0;
}

bool
IncrementalEcmp::CommitIf(bool isKept)
{
    if (isKept)
    {
        Commit();
    }
    else
    {
        Undo({});
    }
    return isKept;
}

std::vector<double>
IncrementalEcmp::BlameArcs(std::vector<double> blame) const
{
    if (!m_network.HasSharing())
    {
        return blame;
    }
    const std::vector<double>& loads = GetMediumLoads();
    std::vector<double> shares(m_loads.size());
    for (ArcId arc = 0; arc < shares.size(); ++arc)
    {
        for (const auto& [medium, times] : m_network.GetCrossings(arc))
        {
            shares[arc] +=
                loads[medium] > 0 ? blame[medium] * times * m_loads[arc] / loads[medium] : 0;
        }
    }
    return shares;
}

int64_t
IncrementalEcmp::GetDistance(const Destination& destination, NodeId node) const
{
    if (!m_routes || !NeedsRouteCalculation(m_network, destination.node))
    {
        return destination.distances[node];
    }
    const CalculatedRoute* const route = m_routes->GetRoutes().FindRoute(node, destination.node);
    return route != nullptr ? route->cost : ABSENT;
}

double
IncrementalEcmp::GetLostVolume() const
{
    double lost = 0;
    for (const Destination& destination : m_destinations)
    {
        lost += destination.lost;
        for (NodeId node = 0; !NeedsRouteCalculation(m_network, destination.node) &&
                              node < destination.demands.size();
             ++node)
        {
            lost += destination.distances[node] == ABSENT ? destination.demands[node] : 0;
        }
    }
    return lost;
}

void
IncrementalEcmp::TakeSpread(Destination& destination, const CalculatedSpread& spread)
{
    for (NodeId node = 0; node < destination.traffic.size(); ++node)
    {
        const double traffic = spread.traffic[node];
        if (traffic == 0 && destination.traffic[node] == 0)
        {
            continue;
        }
        m_realLog.Set(destination.traffic[node], traffic);
        m_integerLog.Set(destination.distances[node], spread.heights[node]);
        // Both lists go by rising arc.
        const std::vector<ArcLists::Step>& hops = spread.nextHops[node];
        auto hop = hops.begin();
        for (const ArcLists::Step& step : GetLeaving().At(node))
        {
            const bool isUsed = hop != hops.end() && hop->arc == step.arc;
            hop += isUsed ? 1 : 0;
            ChangeFlow(destination,
                       step.arc,
                       isUsed ? traffic / static_cast<double>(hops.size()) : 0);
        }
    }
    m_realLog.Set(destination.lost, spread.lost);
    destination.movedAt = m_commits;
}

/// Splits the traffic anew wherever next hops changed, and downstream, farthest nodes first.
void
IncrementalEcmp::Reflow(Destination& destination, NodeId tail)
{
    const auto check = [&](NodeId from, ArcLists::Step step) {
        if (destination.traffic[from] > 0 &&
            IsTight(destination, from, step) != (destination.flows[step.arc] > 0))
        {
            // An arc that is given up may now point uphill, so it is emptied before the sweep.
            SetFlow(destination, step, 0);
            Enqueue(destination, from);
        }
    };
    for (const ArcLists::Step& step : GetLeaving().At(tail))
    {
        check(tail, step);
    }
    for (const NodeId node : m_repair.GetMoved())
    {
        for (const ArcLists::Step& step : GetLeaving().At(node))
        {
            check(node, step);
        }
        for (const ArcLists::Step& step : GetEntering().At(node))
        {
            check(step.node, {node, step.arc});
        }
    }

    while (!m_heap.empty())
    {
        std::pop_heap(m_heap.begin(), m_heap.end());
        const NodeId node = m_heap.back().second;
        m_heap.pop_back();
        m_isQueued[node] = 0;
        Split(destination, node);
    }
}

void
IncrementalEcmp::Enqueue(const Destination& destination, NodeId node)
{
    if (node != destination.node && std::exchange(m_isQueued[node], 1) == 0)
    {
        m_heap.emplace_back(destination.distances[node], node);
        std::push_heap(m_heap.begin(), m_heap.end());
    }
}

void
IncrementalEcmp::Split(Destination& destination, NodeId node)
{
    double traffic = destination.demands[node];
    for (const ArcLists::Step& step : GetEntering().At(node))
    {
        traffic += destination.flows[step.arc];
    }
    m_realLog.Set(destination.traffic[node], traffic);
    double nextHops = 0;
    for (const ArcLists::Step& step : GetLeaving().At(node))
    {
        nextHops += IsTight(destination, node, step) ? 1 : 0;
    }
    for (const ArcLists::Step& step : GetLeaving().At(node))
    {
        if (IsTight(destination, node, step))
        {
            SetFlow(destination, step, traffic / nextHops);
        }
    }
}

void
IncrementalEcmp::SetFlow(Destination& destination, ArcLists::Step step, double flow)
{
    if (ChangeFlow(destination, step.arc, flow))
    {
        Enqueue(destination, step.node);
    }
}

bool
IncrementalEcmp::ChangeFlow(Destination& destination, ArcId arc, double flow)
{
    const double change = flow - destination.flows[arc];
    if (std::abs(change) <= 1e-14 * flow)
    {
        return false;
    }
    const double load = m_loads[arc];
    if (m_penalty != nullptr)
    {
        m_strain += m_penalty->Read(arc, load + change) - m_penalty->Read(arc, load);
    }
    m_realLog.Set(m_loads[arc], load + change);
    m_realLog.Set(destination.flows[arc], flow);
    destination.movedAt = m_commits;
    return true;
}

} // namespace ns3::ospfte
