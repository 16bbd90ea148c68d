// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_EXTRA_PATHS_H
#define OSPF_TE_EXTRA_PATHS_H

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

struct ExtraPaths
{
    std::string count;
    std::vector<Path> first;
};

/// \return the shortest paths between the ends of these paths that are not among them; nothing
/// if one of these is not shortest itself. All in integer arithmetic.
std::optional<ExtraPaths> FindExtraPaths(const Network& network,
                                         const Weights& weights,
                                         const std::vector<Path>& paths);

} // namespace ns3::ospfte

#endif // OSPF_TE_EXTRA_PATHS_H
