// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_LIST_H
#define OSPF_TE_ROUTING_LIST_H

#include "ospf-te-families.h"

namespace ns3::ospfte
{

/// Puts a protocol ahead of static and global routing in a stack, which keeps what it had. A stack
/// without list routing gets a list.
template <typename Types>
void AddToList(typename Side<Types>::Stack& stack, const Ptr<typename Types::Protocol>& protocol);

/// \return the type of another dynamic protocol that the stack asks before ours; empty if none.
template <typename Types>
std::string FindRivalProtocol(const typename Side<Types>::Stack& stack);

/// ns-3 crashes when a multicast packet reaches a list within a list. This keeps those for the link
/// from it.
void GuardNestedLists(const Ipv4& stack);

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUTING_LIST_H
