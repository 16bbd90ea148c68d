// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PLANNING_H
#define OSPF_TE_PLANNING_H

#include "simulation/ospf-te-inventory.h"

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

/// Plans for the simulation as it is now: what is down carries nothing, and keeps its metric.
/// \param paths lists of routers; if there are any, they alone decide
WeightPlan PlanInventory(const Inventory& inventory,
                         const PlanOptions& options,
                         const std::vector<std::vector<NodeId>>& paths,
                         const NoteSink& onNote);

/// \return weights by the paper's improvement problem, from a flow on the arcs that are up.
Weights ImproveInventory(const Inventory& inventory, const Flow& flow);

} // namespace ns3::ospfte

#endif // OSPF_TE_PLANNING_H
