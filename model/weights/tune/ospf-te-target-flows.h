// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TARGET_FLOWS_H
#define OSPF_TE_TARGET_FLOWS_H

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/// The traffic to one target, and where it flows.
struct TargetFlows
{
    NodeId node;
    std::vector<double> demands; ///< By source.
    /// Under the route calculation, other numbers that fall along each flow.
    std::vector<int64_t> distances{};
    std::vector<double> traffic{}; ///< All that each node sends on, or would with a path.
    std::vector<double> flows{};   ///< By arc.
    uint64_t movedAt{0};           ///< The last time that its flows changed, in calls of Commit().
    double lost{0}; ///< Under the route calculation, what meets a dead end or a loop.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TARGET_FLOWS_H
