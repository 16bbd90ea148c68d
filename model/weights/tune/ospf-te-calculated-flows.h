// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALCULATED_FLOWS_H
#define OSPF_TE_CALCULATED_FLOWS_H

#include "../../network/areas/ospf-te-route-calculation.h"
#include "ospf-te-target-flows.h"

namespace ns3::ospfte
{

/// What the traffic to one target does. All but `routers` go by router.
struct CalculatedSpread
{
    std::vector<NodeId> routers; ///< Those that it reaches.
    std::vector<double> traffic;
    /// They fall along each flow, and are ABSENT in and behind a loop.
    std::vector<int64_t> heights;
    std::vector<std::vector<ArcLists::Step>> nextHops;
    double lost{0};
};

/// Finds the flows to targets that need the route calculation, and asks it only about the routers
/// that a change concerns.
class CalculatedFlows
{
  public:
    /// \param targets all that will be asked about
    CalculatedFlows(const Topology& topology,
                    const Weights& weights,
                    const std::vector<NodeId>& targets);

    RouteCalculation& GetRoutes()
    {
        return m_routes;
    }

    /// \return where the traffic goes now, valid until the next call.
    const CalculatedSpread& SpreadAfresh(const TargetFlows& target);

    /// The same after one weight has changed. \return null if the flows stay as they are.
    const CalculatedSpread* FollowChange(const TargetFlows& target, bool isFailure);

  private:
    bool HasNewNextHops(const TargetFlows& target, NodeId router);
    const CalculatedSpread& SpreadOver(const TargetFlows& target, bool keepsUntouched);
    void ListNextHops(const TargetFlows& target, NodeId router, bool isKnown);

    RouteCalculation m_routes;
    ArcLists m_leaving;
    std::vector<NodeId> m_touched;
    std::vector<uint64_t> m_touchedAt; ///< By router, in calls of FollowChange().
    uint64_t m_calls{0};
    std::vector<uint32_t> m_waiting; ///< By router: the arcs whose flow has yet to arrive.
    std::vector<uint8_t> m_isOwner;
    std::vector<NodeId> m_order;
    CalculatedSpread m_spread;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_CALCULATED_FLOWS_H
