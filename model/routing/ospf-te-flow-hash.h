// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FLOW_HASH_H
#define OSPF_TE_FLOW_HASH_H

#include "ns3/ipv4-header.h"
#include "ns3/packet.h"

namespace ns3::ospfte
{

/// \return a number that is the same for all packets of a flow at one router, in one run.
/// \param packet starts with its transport header; null if there is none yet
uint64_t HashFlow(const Ptr<const Packet>& packet, const Ipv4Header& header, uint32_t router);

} // namespace ns3::ospfte

#endif // OSPF_TE_FLOW_HASH_H
