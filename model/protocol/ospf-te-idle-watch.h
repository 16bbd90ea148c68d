// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_IDLE_WATCH_H
#define OSPF_TE_IDLE_WATCH_H

#include "../routing/ospf-te-domain.h"

namespace ns3::ospfte::ospf
{

/// Hellos never end, so a script without Simulator::Stop() would run for ever. From now on, this
/// stops the simulator once the timers of converged routers are all that it has left. \param onNote
/// hears if the routers are stopped since they never converge
void StopWhenIdle(const std::shared_ptr<const RoutingDomain>& domain, const NoteSink& onNote);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_IDLE_WATCH_H
