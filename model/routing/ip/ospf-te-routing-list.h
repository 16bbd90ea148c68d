// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_STACK_H
#define OSPF_TE_STACK_H

#include "ns3/ip-l4-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-route.h"

namespace ns3::ospfte
{

/// A protocol above IPv4 alone. ns-3's base class demands the methods for IPv6 as well.
class Ipv4OnlyProtocol : public IpL4Protocol
{
  public:
    using IpL4Protocol::Receive;

    RxStatus Receive(Ptr<Packet> /*packet*/,
                     const Ipv6Header& /*header*/,
                     Ptr<Ipv6Interface> /*incoming*/) override
    {
        return RX_OK;
    }

    void SetDownTarget(DownTargetCallback target) override
    {
        m_send = target;
    }

    void SetDownTarget6(DownTargetCallback6 /*target*/) override
    {
    }

    DownTargetCallback GetDownTarget() const override
    {
        return m_send;
    }

    DownTargetCallback6 GetDownTarget6() const override
    {
        return {};
    }

  protected:
    DownTargetCallback m_send;
};

/// Puts a protocol ahead of static and global routing in a stack, which keeps what it had. A stack
/// without list routing gets a list.
void AddToStack(const Ptr<Ipv4>& ipv4, const Ptr<Ipv4RoutingProtocol>& protocol);

/// ns-3 crashes when a multicast packet reaches a list within a list. This keeps those for the link
/// from it.
void GuardNestedLists(const Ptr<Ipv4>& ipv4);

/// ns-3 takes the upper address of a /31 for the broadcast address, against RFC 3021.
/// \return false if this release has no way to mend that.
bool MendSlash31(const Ptr<Ipv4>& ipv4);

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
