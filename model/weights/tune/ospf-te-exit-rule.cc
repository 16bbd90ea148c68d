// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-exit-rule.h"

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../support/ospf-te-random.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte
{
namespace
{

/// The same for two prefixes if every router must choose alike for both.
using Rivals = std::set<std::tuple<NodeId, PathType, int64_t, std::optional<NodeId>>>;

/// \return nothing unless the prefix has several borders or exits.
Rivals
ListRivals(const Topology& topology, const Target& target)
{
    std::vector<Advertisement> owners =
        Select(target.advertisements, [&](const Advertisement& owner) {
            return (owner.type != PathType::IntraArea && !owner.isRelay) ||
                   target.kind == Target::Kind::Unshown;
        });
    Rivals rivals;
    std::set<NodeId> routers;
    for (const Advertisement& owner : owners)
    {
        rivals.emplace(owner.router,
                       owner.type,
                       int64_t{owner.metric} - owners.front().metric,
                       owner.forwarding ? std::optional(owner.forwarding->target) : std::nullopt);
        if (owner.router < topology.GetNodeCount())
        {
            routers.insert(owner.router);
            continue;
        }
        for (const Advertisement& border :
             topology.GetSystem().targets[owner.router - topology.GetNodeCount()].advertisements)
        {
            routers.insert(border.router);
        }
    }
    return routers.size() > 1 && target.kind != Target::Kind::Asbr ? rivals : Rivals();
}

Network
MakeProbe(const Network& network)
{
    std::set<Rivals> seen{{}};
    Traffic traffic;
    for (NodeId target = network.GetNodeCount(); target < network.GetTargetCount(); ++target)
    {
        if (seen.insert(ListRivals(network,
                                   network.GetSystem().targets[target - network.GetNodeCount()]))
                .second)
        {
            for (NodeId router = 0; router < network.GetNodeCount(); ++router)
            {
                traffic.Add({router, target, 1});
            }
        }
    }
    return ApplyScenario(network, {traffic}).network;
}

} // namespace

bool
LeavesExitsFree(const Network& network)
{
    const AutonomousSystem& system = network.GetSystem();
    std::vector<bool> isDemanded(network.GetTargetCount());
    for (const Demand& demand : network.GetDemands())
    {
        isDemanded[demand.target] = true;
    }
    const auto isUnseen = [&](NodeId target) {
        return !isDemanded[target] &&
               !ListRivals(network, system.targets[target - network.GetNodeCount()]).empty();
    };
    return !system.mayChangeExits && !KeepsExits(network) &&
           any_of(irange(network.GetNodeCount()),
                  [&](NodeId router) { return isDemanded[router]; }) &&
           any_of(irange(network.GetNodeCount(), network.GetTargetCount()), isUnseen);
}

bool
KeepsExits(const Network& network)
{
    const AutonomousSystem& system = network.GetSystem();
    const auto hasRivals = [&](const Target& target) {
        return !ListRivals(network, target).empty();
    };
    const auto endsAtRouter = [&](const Demand& demand) {
        return demand.target < network.GetNodeCount();
    };
    return !system.mayChangeExits && any_of(system.targets, hasRivals) &&
           all_of(network.GetDemands(), endsAtRouter) && HasGivenWeights(network);
}

ExitRule::ExitRule(const Network& network)
    : m_probe(MakeProbe(network)),
      m_ecmp(m_probe, GivenWeights(network))
{
    m_today =
        Collect<std::vector<double>>(m_ecmp.GetDestinations(),
                                     [&](const TargetFlows& target) { return MarkExits(target); });
}

/// Each exit gets a random mark, and each other router the mean of its next hops'. So a router's
/// mark tells how its traffic divides among the exits.
std::vector<double>
ExitRule::MarkExits(const TargetFlows& target) const
{
    std::vector<double> marks(target.traffic.size());
    for (const NodeId router :
         OrderBy(marks.size(), [&](NodeId node) { return target.distances[node]; }))
    {
        bool isExit = true;
        for (const auto& [next, arc] : m_ecmp.GetLeaving().At(router))
        {
            if (target.flows[arc] > 0)
            {
                marks[router] += marks[next] * target.flows[arc] / target.traffic[router];
                isExit = false;
            }
        }
        marks[router] =
            isExit && target.demands[router] > 0 ? Random(router).Uniform() : marks[router];
    }
    return marks;
}

std::set<NodeId>
ExitRule::ListMoved(const Weights& weights)
{
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        m_ecmp.SetWeight(arc, weights[arc]);
    }
    std::set<NodeId> moved;
    for (size_t index = 0; index < m_today.size(); ++index)
    {
        const TargetFlows& target = m_ecmp.GetDestinations()[index];
        const std::vector<double> marks =
            m_ecmp.MayHaveMoved(target) ? MarkExits(target) : std::vector<double>();
        for (NodeId router = 0; router < marks.size(); ++router)
        {
            if (std::abs(marks[router] - m_today[index][router]) > 1e-12)
            {
                moved.insert(router);
            }
        }
    }
    m_ecmp.CommitIf(moved.empty());
    return moved;
}

} // namespace ns3::ospfte
