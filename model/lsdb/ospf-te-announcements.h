// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ANNOUNCEMENTS_H
#define OSPF_TE_ANNOUNCEMENTS_H

#include "ospf-te-spf.h"

namespace ns3::ospfte
{

/// By area. Externals of type 5 stand in each normal one.
using Announcements = std::map<AreaId, OuterLsas>;

/// \return the summaries and externals that a router with this table makes (RFC 2328, 12.4.3
/// and 12.4.4).
Announcements Announce(const RoutingTable& table);

/// 15. \return the way through the transit area; nothing if the virtual link is down.
std::optional<Route> FindVirtualLink(const RoutingTable& table, const VirtualNeighbor& neighbor);

/// \return what each router knows once borders have heard each other's summaries, and have no more
/// to announce. \param databases the links and stubs of each area, with all routers in the same
/// order
std::vector<RouterView> Converge(std::map<AreaId, LinkStateDatabase> databases,
                                 const RouterConfigs& configs);

} // namespace ns3::ospfte

#endif // OSPF_TE_ANNOUNCEMENTS_H
