// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-calculated-flows.h"

#include "../../support/ospf-te-ranges.h"

#include <numeric>

namespace ns3::ospfte
{

CalculatedFlows::CalculatedFlows(const Topology& topology,
                                 const Weights& weights,
                                 const std::vector<NodeId>& targets)
    : m_routes(topology, weights),
      m_leaving(topology, Direction::FromRoot),
      m_touchedAt(topology.GetNodeCount()),
      m_waiting(topology.GetNodeCount()),
      m_isOwner(topology.GetNodeCount())
{
    for (const NodeId target : targets)
    {
        m_routes.GetInputs(target);
    }
    m_spread.heights.resize(topology.GetNodeCount());
    m_spread.nextHops.resize(topology.GetNodeCount());
}

const CalculatedSpread&
CalculatedFlows::SpreadAfresh(const TargetFlows& target)
{
    return SpreadOver(target, false);
}

const CalculatedSpread*
CalculatedFlows::FollowChange(const TargetFlows& target, bool isFailure)
{
    if (isFailure || target.lost > 0)
    {
        return &SpreadAfresh(target);
    }
    const AreaDistances& distances = m_routes.GetDistances();
    const AreaDistances::Inputs& inputs = m_routes.GetInputs(target.node);
    if (distances.GetLastShift(inputs) == distances.GetChange())
    {
        m_touched.resize(m_touchedAt.size());
        std::iota(m_touched.begin(), m_touched.end(), 0);
    }
    else
    {
        distances.ListTouched(inputs, m_touched);
    }

    // Only the routers whose next hops are new stay marked.
    m_calls += 2;
    bool hasChanged = false;
    for (const NodeId router : m_touched)
    {
        if (target.traffic[router] > 0 && m_touchedAt[router] < m_calls - 1)
        {
            const bool isNew = HasNewNextHops(target, router);
            m_touchedAt[router] = isNew ? m_calls : m_calls - 1;
            hasChanged = hasChanged || isNew;
        }
    }
    return hasChanged ? &SpreadOver(target, true) : nullptr;
}

bool
CalculatedFlows::HasNewNextHops(const TargetFlows& target, NodeId router)
{
    const CalculatedRoute* const route = m_routes.FindRoute(router, target.node);
    const auto isUsed = [&](ArcLists::Step step) { return target.flows[step.arc] > 0; };
    return route == nullptr || (route->nextHops.empty() && !route->isOwner) ||
           !all_of(route->nextHops, isUsed) ||
           route->nextHops.size() !=
               static_cast<size_t>(boost::count_if(m_leaving.At(router), isUsed));
}

/// \param isKnown whether the flows so far show its next hops
void
CalculatedFlows::ListNextHops(const TargetFlows& target, NodeId router, bool isKnown)
{
    std::vector<ArcLists::Step>& hops = m_spread.nextHops[router];
    hops.clear();
    if (isKnown)
    {
        const ArcLists::Steps steps = m_leaving.At(router);
        std::copy_if(steps.begin(),
                     steps.end(),
                     std::back_inserter(hops),
                     [&](ArcLists::Step step) { return target.flows[step.arc] > 0; });
        m_isOwner[router] = hops.empty() ? 1 : 0;
        return;
    }
    const CalculatedRoute* const route = m_routes.FindRoute(router, target.node);
    m_isOwner[router] = route != nullptr && route->isOwner ? 1 : 0;
    if (route != nullptr)
    {
        hops = route->nextHops;
    }
}

const CalculatedSpread&
CalculatedFlows::SpreadOver(const TargetFlows& target, bool keepsUntouched)
{
    auto& [routers, traffic, heights, nextHops, lost] = m_spread;
    traffic = target.demands;
    routers.clear();
    for (NodeId router = 0; router < traffic.size(); ++router)
    {
        if (traffic[router] > 0)
        {
            routers.push_back(router);
        }
    }
    for (size_t next = 0; next < routers.size(); ++next)
    {
        const NodeId router = routers[next];
        heights[router] = AreaDistances::ABSENT;
        ListNextHops(target,
                     router,
                     keepsUntouched && target.traffic[router] > 0 &&
                         m_touchedAt[router] != m_calls);
        for (const ArcLists::Step& hop : nextHops[router])
        {
            if (m_waiting[hop.node]++ == 0 && traffic[hop.node] == 0)
            {
                routers.push_back(hop.node);
            }
        }
    }

    m_order.clear();
    std::copy_if(routers.begin(), routers.end(), std::back_inserter(m_order), [&](NodeId router) {
        return m_waiting[router] == 0;
    });
    for (size_t next = 0; next < m_order.size(); ++next)
    {
        const NodeId router = m_order[next];
        heights[router] = static_cast<int64_t>(routers.size() - next);
        for (const ArcLists::Step& hop : nextHops[router])
        {
            traffic[hop.node] += traffic[router] / static_cast<double>(nextHops[router].size());
            if (--m_waiting[hop.node] == 0)
            {
                m_order.push_back(hop.node);
            }
        }
    }

    lost = 0;
    for (const NodeId router : routers)
    {
        // What runs into a loop goes no further.
        if (std::exchange(m_waiting[router], 0) > 0)
        {
            nextHops[router].clear();
        }
        lost += nextHops[router].empty() && m_isOwner[router] == 0 ? traffic[router] : 0;
    }
    return m_spread;
}

} // namespace ns3::ospfte
