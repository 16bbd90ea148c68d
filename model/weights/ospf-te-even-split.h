// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_EVEN_SPLIT_H
#define OSPF_TE_EVEN_SPLIT_H

#include "ospf-te-ranking.h"

namespace ns3::ospfte
{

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

} // namespace ns3::ospfte

#endif // OSPF_TE_EVEN_SPLIT_H
