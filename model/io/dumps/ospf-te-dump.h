// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DUMP_H
#define OSPF_TE_DUMP_H

#include "ospf-te-captured-links.h"

#include <algorithm>

namespace ns3::ospfte
{

/// All that has been read of a dump, once its links have become a network's arcs.
struct Dump
{
    Input& input;
    const Capture& capture;
    const CurrentLsas& lsas;
    const CapturedLinks& links;

    /// \return the node of a router; nothing if it lies beyond the dump.
    std::optional<NodeId> FindNode(RouterId router) const
    {
        const auto place = std::lower_bound(links.routers.begin(), links.routers.end(), router);
        return place != links.routers.end() && *place == router
                   ? std::optional<NodeId>(place - links.routers.begin())
                   : std::nullopt;
    }
};

// The steps that give the network the dump's routes, in their order.

/// Sets the areas up, and adds all prefixes, with their owners within the areas and outside OSPF.
void ReadPrefixes(const Dump& dump, Network& network);

/// \return the router, or else the target that stands for an ASBR beyond the dump.
NodeId FindOrAddAsbr(const Dump& dump, RouterId router, Network& network);

/// Compares the borders' summaries with ours. What ours do not explain shows a range, a filter, or
/// an area that the dump lacks.
void ReadSummaries(const Dump& dump, Network& network);

/// Where routers are flagged as borders or ASBRs and the dump lacks what they announce, adds a
/// target that they own.
void AddUnshownPrefixes(const Dump& dump, Network& network);

/// Compares BIRD's distances with ours, and says how many of all the routers' own results agree.
void CheckDistances(const Dump& dump, Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_DUMP_H
