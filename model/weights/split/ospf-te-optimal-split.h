// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_OPTIMAL_SPLIT_H
#define OSPF_TE_OPTIMAL_SPLIT_H

#include "../../solver/ospf-te-levels.h"

#include "ns3/ospf-te-call-model.h"

namespace ns3::ospfte
{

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

#endif // OSPF_TE_OPTIMAL_SPLIT_H
