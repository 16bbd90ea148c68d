// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FRONTIER_H
#define OSPF_TE_FRONTIER_H

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

/// The best weights found within a limit on the changes from today's.
struct FrontierPoint
{
    uint32_t limit;
    uint32_t changes; ///< They may need fewer than the limit.
    double maxUtilization;
    Weights weights;
};

/**
 * \return the points for 0, 1, 2, 3, 5, 10, 20, 50 and more changes, up to as many as the plan
 * makes. Each is the plan under that limit, or one with fewer changes if that is no worse.
 *
 * \param options those that gave the plan; the searches share its time limit
 * \param onNote hears of points that are left out or cut short
 */
std::vector<FrontierPoint> FindFrontier(const Network& network,
                                        const PlanOptions& options,
                                        const WeightPlan& plan,
                                        const NoteSink& onNote);

/// \throws InputError if these options aim at something else than the lowest utilisation.
void RequireFrontierOptions(const PlanOptions& options);

} // namespace ns3::ospfte

#endif // OSPF_TE_FRONTIER_H
