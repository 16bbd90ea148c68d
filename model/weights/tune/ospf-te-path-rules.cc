// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-path-rules.h"

#include "../../network/ospf-te-forwarder.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-impact.h"
#include "ospf-te-mover.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// \return the arcs by which a node sends traffic on.
std::vector<ArcLists::Step>
ListUsed(const IncrementalEcmp& ecmp, const IncrementalEcmp::Destination& destination, NodeId node)
{
    return Select(ecmp.GetLeaving().At(node),
                  [&](const ArcLists::Step& step) { return destination.flows[step.arc] > 0; });
}

} // namespace

PathRules::PathRules(const Network& network, const TuneOptions& options)
    : m_network(network),
      m_options(options),
      m_delays(ListDelays(network)),
      m_limits(network.GetDemandCount(), std::numeric_limits<double>::infinity()),
      m_groups(GroupDemands(network, Direction::ToRoot))
{
    if (KeepsExits(network))
    {
        m_exits.emplace(network);
    }
    if (options.maxStretch)
    {
        m_limits = MeasurePaths(network, TodaysWeights(network)).slowest;
        for (double& limit : m_limits)
        {
            limit *= *options.maxStretch * (1 + 1e-12);
        }
    }
}

bool
PathRules::Allow(const Weights& weights)
{
    if (!ServesAll(m_network, weights) || (m_exits && !m_exits->ListMoved(weights).empty()))
    {
        return false;
    }
    if (!m_options.maxStretch && !m_options.maxPaths)
    {
        return true;
    }
    const PathFigures figures = MeasurePaths(m_network, weights);
    return figures.mostNextHops <= m_options.maxPaths.value_or(figures.mostNextHops) &&
           std::equal(figures.slowest.begin(),
                      figures.slowest.end(),
                      m_limits.begin(),
                      std::less_equal());
}

bool
PathRules::AllowChange(const IncrementalEcmp& ecmp)
{
    if ((m_network.HasAreas() && ecmp.GetLostVolume() > 0) || !KeepExits(ecmp))
    {
        return false;
    }
    if (!m_options.maxStretch && !m_options.maxPaths)
    {
        return true;
    }
    return none_of(irange(m_groups.size()), [&](size_t index) {
        return ecmp.MayHaveMoved(ecmp.GetDestinations()[index]) && CountBroken(ecmp, index) > 0;
    });
}

/// \return how many demands to this destination have paths that break a rule.
size_t
PathRules::CountBroken(const IncrementalEcmp& ecmp, size_t destination)
{
    m_slowest.assign(m_network.GetNodeCount(), -1);
    size_t broken = 0;
    for (const DemandId id : m_groups[destination].demands)
    {
        const NodeId source = m_network.GetDemands()[id].source;
        broken +=
            FindSlowest(ecmp, ecmp.GetDestinations()[destination], source) <= m_limits[id] ? 0 : 1;
    }
    return broken;
}

Weights
PathRules::Repair(const Weights& weights, uint64_t moves, const Deadline& deadline)
{
    constexpr double TEMPERATURE = 0.3;
    Random random(m_options.seed);
    IncrementalEcmp ecmp(m_network, weights);
    Mover mover(m_network, m_options, ecmp, random);
    mover.Aim(std::vector<double>(weights.size(), 1));
    const auto count = [&] {
        return static_cast<double>(Sum<size_t>(irange(m_groups.size()), [&](size_t index) {
            return CountBroken(ecmp, index);
        }));
    };
    for (double broken = count(); broken > 0 && moves > 0 && !deadline.IsOver(); --moves)
    {
        const double next =
            mover.Move() && KeepExits(ecmp) ? count() : std::numeric_limits<double>::infinity();
        if (ecmp.CommitIf(next <= broken - TEMPERATURE * std::log(1 - random.Uniform())))
        {
            broken = next;
        }
    }
    return ecmp.GetWeights();
}

/// \return the delay from here on; NaN if a router on the way has too many next hops.
double
PathRules::FindSlowest(const IncrementalEcmp& ecmp,
                       const IncrementalEcmp::Destination& destination,
                       NodeId node)
{
    if (m_slowest[node] >= 0)
    {
        return m_slowest[node];
    }
    double slowest = 0;
    uint32_t used = 0;
    for (const auto& [next, arc] : ecmp.GetLeaving().At(node))
    {
        if (destination.flows[arc] > 0)
        {
            const double onward = FindSlowest(ecmp, destination, next);
            if (std::isnan(onward) || m_options.maxPaths == used++)
            {
                return std::numeric_limits<double>::quiet_NaN();
            }
            slowest = std::max(slowest, m_delays[arc] + onward);
        }
    }
    return m_slowest[node] = slowest;
}

Weights
PathRules::Narrow(const Weights& weights) const
{
    if (!m_options.maxPaths)
    {
        return weights;
    }
    const WeightGroups groups(m_network, m_options.symmetric);
    IncrementalEcmp ecmp(m_network, weights);
    const auto lengthen = [&](ArcId arc) {
        const bool may = ecmp.GetWeight(arc) < std::min(m_options.maxWeight, MAX_LIVE_WEIGHT);
        ecmp.SetWeight(groups, arc, ecmp.GetWeight(arc) + (may ? 1 : 0));
        return may;
    };
    // Each broken tie may make others, so this goes round until none is left or hope is gone.
    bool hasChanged = true;
    for (int round = 0; hasChanged && round < 200; ++round)
    {
        hasChanged = false;
        for (const IncrementalEcmp::Destination& destination : ecmp.GetDestinations())
        {
            for (NodeId node = 0; node < m_network.GetNodeCount(); ++node)
            {
                const std::vector<ArcLists::Step> used = ListUsed(ecmp, destination, node);
                if (used.size() <= *m_options.maxPaths)
                {
                    continue;
                }
                // Neighbours on one LAN share a weight, so their tie is broken a hop further on.
                const std::vector<ArcLists::Step> onward =
                    ListUsed(ecmp, destination, used.back().node);
                const bool isShared = m_network.GetInterface(used.front().arc) ==
                                      m_network.GetInterface(used.back().arc);
                hasChanged =
                    lengthen(isShared && !onward.empty() ? onward.back().arc : used.back().arc) ||
                    hasChanged;
            }
            ecmp.Commit();
        }
    }
    return ecmp.GetWeights();
}

} // namespace ns3::ospfte
