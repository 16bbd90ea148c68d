// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-fixed-point.h"

#include "../../network/ospf-te-network-checks.h"

#include "ns3/ospf-te-tuning.h"

#include <cmath>

namespace ns3::ospfte
{

FixedPoint::FixedPoint(const Network& network, const CallModel& calls, const Shares& shares)
    : m_network(network),
      m_admission(calls.admission),
      m_erlangsPerVolume(calls.load / CallSize(network, calls)),
      m_totalDemand(network.GetTotalDemand()),
      m_erlang(network.GetCapacities(), CallSize(network, calls)),
      m_shares(network, shares),
      m_mediumPassing(network.GetMediumCount(), 1),
      m_passing(network.GetArcCount(), 1),
      m_offered(network.GetArcCount()),
      m_forkOfNode(network.GetNodeCount())
{
}

double
FixedPoint::Estimate(const IncrementalEcmp& ecmp, double precision)
{
    ListForks(ecmp);
    // Undamped, arcs in a row take turns to block everything and nothing.
    double damping = 0.7;
    double lastError = std::numeric_limits<double>::infinity();
    double blocking = ComputeBlocking();
    for (int round = 0; round < 2000; ++round)
    {
        FindOfferedLoads();
        const double error = UpdatePassing(damping);
        blocking = ComputeBlocking();
        if (error <= precision * blocking + 1e-13)
        {
            break;
        }
        damping *= error > std::exchange(lastError, error) && damping > 0.05 ? 0.7 : 1;
    }
    return blocking;
}

/// Moves each medium's blocking towards Erlang's for what it is offered. \return how far off it
/// was.
double
FixedPoint::UpdatePassing(double damping)
{
    const auto relax = [&](const std::vector<double>& offered, std::vector<double>& passing) {
        double error = 0;
        for (MediumId medium = 0; medium < passing.size(); ++medium)
        {
            const double change =
                1 - m_erlang.GetBlocking(medium, offered[medium] * m_erlangsPerVolume) -
                passing[medium];
            error += std::abs(change) * offered[medium] / m_totalDemand;
            passing[medium] += damping * change;
        }
        return error;
    };
    if (!m_network.HasSharing())
    {
        return relax(m_offered, m_passing);
    }
    // What an arc is offered reaches each of its media thinned by the others.
    std::vector<double> offered(m_mediumPassing.size());
    for (ArcId arc = 0; arc < m_passing.size(); ++arc)
    {
        for (const auto& [medium, times] : m_network.GetCrossings(arc))
        {
            offered[medium] +=
                times * m_offered[arc] * m_passing[arc] / std::max(m_mediumPassing[medium], 1e-300);
        }
    }
    const double error = relax(offered, m_mediumPassing);
    for (ArcId arc = 0; arc < m_passing.size(); ++arc)
    {
        m_passing[arc] = 1;
        for (const auto& [medium, times] : m_network.GetCrossings(arc))
        {
            m_passing[arc] *= std::pow(m_mediumPassing[medium], times);
        }
    }
    return error;
}

void
FixedPoint::ListForks(const IncrementalEcmp& ecmp)
{
    m_forks.assign(1, {0, 0, 0}); // Every destination: a call that is there has succeeded.
    m_hops.clear();
    for (const IncrementalEcmp::Destination& destination : ecmp.GetDestinations())
    {
        m_order.clear();
        for (NodeId node = 0; node < m_forkOfNode.size(); ++node)
        {
            m_forkOfNode[node] = 0;
            if (destination.traffic[node] > 0)
            {
                m_order.emplace_back(destination.distances[node], node);
            }
        }
        boost::sort(m_order);

        for (const auto& [distance, node] : m_order)
        {
            m_nextHops.clear();
            for (const auto& [next, arc] : ecmp.GetLeaving().At(node))
            {
                if (destination.flows[arc] > 0)
                {
                    m_nextHops.push_back({m_forkOfNode[next], arc});
                }
            }
            if (m_nextHops.empty()) // An owner.
            {
                continue;
            }
            m_shares.Apply(destination.node, m_nextHops);
            const auto firstHop = static_cast<uint32_t>(m_hops.size());
            m_hops.insert(m_hops.end(), m_nextHops.begin(), m_nextHops.end());
            m_forkOfNode[node] = static_cast<uint32_t>(m_forks.size());
            m_forks.push_back(
                {destination.demands[node], firstHop, static_cast<uint32_t>(m_hops.size())});
        }
    }
}

/// Finds each fork's chance of success. \return the share of calls that are blocked.
double
FixedPoint::ComputeBlocking()
{
    double lost = 0;
    for (auto fork = m_forks.begin() + 1; fork != m_forks.end(); ++fork)
    {
        double openings = 0;
        double allShut = 1;
        double shares = 0;
        for (uint32_t hop = fork->firstHop; hop < fork->lastHop; ++hop)
        {
            const double open = m_passing[m_hops[hop].arc] * m_forks[m_hops[hop].node].success;
            openings += m_hops[hop].share * open;
            shares += m_hops[hop].share;
            allShut *= 1 - open;
        }
        const uint32_t hops = fork->lastHop - fork->firstHop;
        fork->openings = openings;
        fork->success = m_admission == Admission::Hop && hops > 1 ? openings / shares : 1 - allShut;
        fork->carried = fork->demand * fork->success;
        lost += fork->demand * (1 - fork->success);
    }
    return lost / m_totalDemand;
}

/// Admitted calls divide among the next hops by how open each is. An arc is offered what it
/// carries, over its own chance to let a call pass.
void
FixedPoint::FindOfferedLoads()
{
    std::fill(m_offered.begin(), m_offered.end(), 0);
    for (auto fork = m_forks.rbegin(); fork + 1 != m_forks.rend(); ++fork)
    {
        const double perOpening = fork->openings > 0 ? fork->carried / fork->openings : 0;
        for (uint32_t hop = fork->firstHop; hop < fork->lastHop; ++hop)
        {
            Fork& next = m_forks[m_hops[hop].node];
            const double offered = perOpening * next.success * m_hops[hop].share;
            m_offered[m_hops[hop].arc] += offered;
            next.carried += offered * m_passing[m_hops[hop].arc];
        }
    }
}

double
EstimateBlocking(const Network& network, const Weights& weights, const CallModel& calls)
{
    return EstimateBlocking(network, weights, {}, calls);
}

double
EstimateBlocking(const Network& network,
                 const Weights& weights,
                 const Shares& shares,
                 const CallModel& calls)
{
    RequireRoutableDemands(network);
    RequireWeights(network, weights);
    return FixedPoint(network, calls, shares).Estimate(IncrementalEcmp(network, weights), 1e-9);
}

} // namespace ns3::ospfte
