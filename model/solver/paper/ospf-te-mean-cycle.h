// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_MEAN_CYCLE_H
#define OSPF_TE_MEAN_CYCLE_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

struct CostedEdge
{
    NodeId source;
    NodeId target;
    double cost;
};

struct MeanCycle
{
    std::vector<size_t> edges; ///< Positions in the edge list, in the order of travel.
    double mean{0};
};

/// Karp's algorithm, the paper's reference [10]. \return nothing if the graph has no cycle.
/// Boost's Howard routine is not used because it silently stops after 100 iterations.
std::optional<MeanCycle> FindMinimumMeanCycle(uint32_t nodeCount,
                                              const std::vector<CostedEdge>& edges);

} // namespace ns3::ospfte

#endif // OSPF_TE_MEAN_CYCLE_H
