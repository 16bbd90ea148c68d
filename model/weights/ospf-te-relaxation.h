// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RELAXATION_H
#define OSPF_TE_RELAXATION_H

#include "ospf-te-ranking.h"

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

/// \return the problem that the solvers get: unit costs, and each capacity times its level.
/// \param depth how many levels to keep to; the media below them may rise to the last of those
Network ProblemAtLevels(const Network& network, const Levels& levels, size_t depth);

/// \return all levels, and if that is another number, those down to the first that routing decides.
std::vector<size_t> ListDepths(const Network& network, const Levels& levels);

/// Solves the problem at each depth, snaps 1 + w, and keeps the weights that load routers best.
/// It fills in the plan's weights, bounds, status and tiesKept.
WeightPlan Relax(const Network& network,
                 const Levels& levels,
                 SolverOptions options,
                 const Deadline& deadline);

} // namespace ns3::ospfte

#endif // OSPF_TE_RELAXATION_H
