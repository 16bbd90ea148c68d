// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INPUT_CHECKS_H
#define OSPF_TE_INPUT_CHECKS_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte::cli
{

/// \return a remark if some arcs have none back, which real routers would not use.
std::optional<std::string> FindOneWayArcs(const Network& network);

/// \return a remark if traffic and capacities seem to be in different units.
std::optional<std::string> FindScaleMismatch(const Network& network);

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_INPUT_CHECKS_H
