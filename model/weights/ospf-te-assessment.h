// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ASSESSMENT_H
#define OSPF_TE_ASSESSMENT_H

#include "../solver/ospf-te-levels.h"
#include "ospf-te-normal-form.h"

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

/// Fills in how the plan's weights carry the demands: loads, bounds, bottlenecks and notes.
/// \param levels of the normal form
void AssessPlan(const Network& network,
                const NormalForm& form,
                const Levels& levels,
                const PlanOptions& options,
                uint32_t threads,
                WeightPlan& plan);

} // namespace ns3::ospfte

#endif // OSPF_TE_ASSESSMENT_H
