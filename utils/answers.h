// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ANSWERS_H
#define OSPF_TE_ANSWERS_H

#include "../model/questions/ospf-te-used-paths.h"
#include "command.h"
#include "summary.h"

#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{

// The answers that the commands and the page of serve share.

/// \return six digits, but no exponent for a rate in bit/s.
std::string FormatLoad(double load);

Json DescribeOutcome(const Outcome& outcome);

/// \param most how many of the first to take
Json ListDemands(const Network& network,
                 const std::vector<Demand>& demands,
                 size_t most = SIZE_MAX);

Json DescribePaths(const Network& network, NodeId source, const UsedPaths& used);

/// \return the names of the routers on a path.
std::vector<std::string> NameRouters(const Network& network, NodeId source, const Path& path);

/// Adds a table of the first demands, and says how many are left.
void TabulateDemands(Summary& summary,
                     const Network& network,
                     const Page::Row& header,
                     const std::vector<Demand>& demands,
                     size_t most);

/// \return what a reader should know if traffic to routers may stand for traffic to prefixes.
std::optional<std::string> FindExitCaveat(const Network& network);

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_ANSWERS_H
