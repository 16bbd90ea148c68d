// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_USED_PATHS_H
#define OSPF_TE_USED_PATHS_H

#include "ospf-te-situation.h"

namespace ns3::ospfte
{

/// One of the paths that routers split a source's traffic over.
struct UsedPath
{
    Path arcs;    ///< Empty if the source has no next hop.
    double share; ///< Of the source's traffic to this target.
    int64_t cost; ///< The sum of its weights.
    double delay; ///< In seconds.
    bool arrives; ///< False if it ends at a router that has no route.
};

struct UsedPaths
{
    std::vector<UsedPath> paths; ///< The largest share first.
    double count;                ///< Of all, listed or not. It can exceed any integer.
    std::vector<ArcId> arcs;     ///< Those that any of them takes.
};

/// \param most how many to list
UsedPaths ListUsedPaths(const Situation& situation, NodeId source, NodeId target, size_t most);

} // namespace ns3::ospfte

#endif // OSPF_TE_USED_PATHS_H
