// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NETWORK_CHECKS_H
#define OSPF_TE_NETWORK_CHECKS_H

#include "../support/ospf-te-checks.h"

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

void RequireArc(const Topology& topology, ArcId arc);
void RequireOnePerArc(const Topology& topology, size_t count, std::string_view what);
void RequireOnePerMedium(const Topology& topology, size_t count, std::string_view what);
void RequireWeights(const Topology& topology, const Weights& weights);

/// For work that knows only point-to-point links.
void RequireNoSharing(const Topology& topology, std::string_view work);

/// For work that knows only one area, and only demands to nodes.
void RequireFlat(const Network& network, std::string_view work);

/// Requires that there are demands, and that a path serves each.
void RequireRoutableDemands(const Network& network);

/// \return whether the path has arcs, all of the network, and each starts where the last ends.
bool IsChain(const Network& network, const Path& path);

/// \throws InputError if a path is empty, broken, or visits a node twice.
void RequireLoopFreePaths(const Network& network, const std::vector<Path>& paths);

} // namespace ns3::ospfte

#endif // OSPF_TE_NETWORK_CHECKS_H
