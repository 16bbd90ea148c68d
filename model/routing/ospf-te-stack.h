// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_STACK_H
#define OSPF_TE_STACK_H

#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv4.h"

namespace ns3::ospfte
{

/// Puts a protocol ahead of static and global routing in a stack, which keeps what it had. A stack
/// without list routing gets a list.
void AddToStack(const Ptr<Ipv4>& ipv4, const Ptr<Ipv4RoutingProtocol>& protocol);

/// ns-3 never starts the queue of a link that is added while it runs, and crashes on its first
/// packet.
void StartLateQueues(const Ptr<Ipv4>& ipv4);

/// \return the type of another dynamic protocol that the stack asks before this one; empty if none.
std::string FindRivalProtocol(const Ptr<Ipv4>& ipv4, const Ptr<Ipv4RoutingProtocol>& protocol);

/// What a stack's static routes, apart from those to its own networks, say of a destination.
enum class StaticMatch
{
    None,
    Default,
    Specific
};

/// \param routing the stack's static routing, or null
/// \param device if not null, only routes that leave by it count
StaticMatch MatchStaticRoutes(const Ptr<Ipv4>& ipv4,
                              const Ptr<Ipv4StaticRouting>& routing,
                              Ipv4Address destination,
                              const Ptr<NetDevice>& device);

} // namespace ns3::ospfte

#endif // OSPF_TE_STACK_H
