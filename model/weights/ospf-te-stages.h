// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_STAGES_H
#define OSPF_TE_STAGES_H

#include "ospf-te-ranking.h"

#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-weights.h"

// The stages that the planner's methods are made of. Those of tuning are in tune/ospf-te-search.h.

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

/// SnapWeights(), which rounds plainly if the deadline leaves too little time for the ties.
SnappedWeights SnapWithin(const Deadline& deadline,
                          const Network& network,
                          const std::vector<double>& lengths,
                          double tolerance);

struct EvenSplitLimits
{
    uint32_t threads;
    Deadline deadline;
    bool isRelaxed;   ///< Whether there was time for the relaxation.
    bool usesAllTime; ///< Whether to go on until the deadline, which must then have a time limit.
};

/// The relaxation, steered by the loads that routers really produce.
/// \param rivals weights that the result is no worse than; the first are the relaxation's, if there
/// are such
Weights FindEvenSplitWeights(const Network& network,
                             const Ranking& ranking,
                             std::vector<Weights> rivals,
                             const EvenSplitLimits& limits);

struct SplitWeights
{
    Weights weights;
    Shares shares;
};

/// \return weights under which the flow of the levels is on shortest paths, and its shares.
SplitWeights SplitAtLevels(const Network& network,
                           const Levels& levels,
                           uint32_t threads,
                           const Deadline& deadline);

/// \return weights and shares for a flow that blocks few calls; no more, by the estimate, than the
/// rival.
SplitWeights SplitForBlocking(const Network& network,
                              const CallModel& calls,
                              const SplitWeights& rival,
                              uint32_t threads,
                              const Deadline& deadline);

/// \return media capacities that a flow fits whose losses, by Erlang's formula, are nearly least.
std::vector<double> FindLeastLossCapacities(const Network& network, const CallModel& calls);

} // namespace ns3::ospfte

#endif // OSPF_TE_STAGES_H
