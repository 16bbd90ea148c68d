// SPDX-License-Identifier: GPL-2.0-or-later

// What the routers for IPv4 and for IPv6 do not share.

#include "../support/ospf-te-ranges.h"
#include "ip/ospf-te-families.h"
#include "ip/ospf-te-ip-stack.h"

#include "ns3/ospf-te-routing.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(OspfTeRouting);
NS_OBJECT_ENSURE_REGISTERED(OspfTeRouting6);

using namespace ospfte;

TypeId
OspfTeRouting::GetTypeId()
{
    static const TypeId type = AddAttributes(TypeId("ns3::OspfTeRouting")
                                                 .SetParent<Ipv4RoutingProtocol>()
                                                 .AddConstructor<OspfTeRouting>());
    return type;
}

void
OspfTeRouting::SetIpv4(Ptr<Ipv4> ipv4)
{
    m_stack = IpStack::Of(ipv4, Family::Ipv4);
}

TypeId
OspfTeRouting6::GetTypeId()
{
    static const TypeId type = AddAttributes(TypeId("ns3::OspfTeRouting6")
                                                 .SetParent<Ipv6RoutingProtocol>()
                                                 .AddConstructor<OspfTeRouting6>());
    return type;
}

void
OspfTeRouting6::SetIpv6(Ptr<Ipv6> ipv6)
{
    m_stack = IpStack::Of(ipv6, Family::Ipv6);
    for (uint32_t interface = 0; interface < ipv6->GetNInterfaces(); ++interface)
    {
        RememberAddresses(interface);
    }
}

void
OspfTeRouting6::RememberAddresses(uint32_t interface)
{
    const Ptr<Ipv6> ipv6 = m_stack->GetNode()->GetObject<Ipv6>();
    m_addresses[interface] =
        Collect<Ipv6InterfaceAddress>(irange(ipv6->GetNAddresses(interface)), [&](uint32_t index) {
            return ipv6->GetAddress(interface, index);
        });
}

void
OspfTeRouting6::NotifyInterfaceUp(uint32_t interface)
{
    RememberAddresses(interface);
    NoteChange();
}

/// ns-3 has just erased its addresses, and would never bring the global ones back.
void
OspfTeRouting6::NotifyInterfaceDown(uint32_t interface)
{
    for (const Ipv6InterfaceAddress& address : m_addresses[interface])
    {
        m_stack->GetNode()->GetObject<Ipv6L3Protocol>()->GetInterface(interface)->AddAddress(
            address);
    }
    NoteChange();
}

void
OspfTeRouting6::NotifyAddAddress(uint32_t interface, Ipv6InterfaceAddress /*address*/)
{
    RememberAddresses(interface);
    NoteChange();
}

void
OspfTeRouting6::NotifyRemoveAddress(uint32_t interface, Ipv6InterfaceAddress /*address*/)
{
    RememberAddresses(interface);
    NoteChange();
}

} // namespace ns3
