// SPDX-License-Identifier: GPL-2.0-or-later

// What ns-3 spells differently for IPv4 and for IPv6.

#ifndef OSPF_TE_FAMILIES_H
#define OSPF_TE_FAMILIES_H

#include "../../lsdb/ospf-te-prefix.h"

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-helper.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/ipv6-list-routing.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6-routing-helper.h"
#include "ns3/ipv6-routing-table-entry.h"
#include "ns3/ipv6-static-routing.h"
#include "ns3/ospf-te-routing.h"

namespace ns3::ospfte
{

inline IpAddress
ToBits(Ipv4Address address)
{
    return address.Get();
}

inline IpAddress
ToBits(const Ipv6Address& address)
{
    AddressBytes bytes{};
    address.GetBytes(bytes.data());
    return FromBytes(bytes);
}

/// The host bits stay.
inline Prefix
ToPrefix(Ipv4Address address, Ipv4Mask mask)
{
    return {address.Get(), mask.Get()};
}

inline Prefix
ToPrefix(const Ipv6Address& address, const Ipv6Prefix& mask)
{
    AddressBytes bytes{};
    mask.GetBytes(bytes.data());
    return {ToBits(address), FromBytes(bytes)};
}

/// \return the prefix without its host bits. \throws InputError if the mask has gaps.
Prefix RequirePrefix(const Prefix& given);

template <typename Types>
struct Side;

template <>
struct Side<Ipv4Types>
{
    static constexpr Family FAMILY = Family::Ipv4;
    using Stack = Ipv4;
    using Layer = Ipv4L3Protocol;
    using Interface = Ipv4Interface;
    using List = Ipv4ListRouting;
    using Static = Ipv4StaticRouting;
    using Helper = Ipv4RoutingHelper;
    using Ours = OspfTeRouting;
    static constexpr auto GET_DOWN_TARGET = &IpL4Protocol::GetDownTarget;
    static constexpr auto SET_DOWN_TARGET = &IpL4Protocol::SetDownTarget;
    static constexpr auto GET_PROTOCOL = &Ipv4Header::GetProtocol;
    static constexpr auto SET_PROTOCOL = &Ipv4Header::SetProtocol;

    static Ipv4Address ToAddress(IpAddress bits)
    {
        return Ipv4Address(static_cast<ShortAddress>(bits));
    }

    static Prefix Describe(const Ipv4InterfaceAddress& own)
    {
        return ToPrefix(own.GetLocal(), own.GetMask());
    }

    static Prefix Describe(const Ipv4RoutingTableEntry& route)
    {
        return ToPrefix(route.GetDest(), route.GetDestNetworkMask());
    }

    static bool IsRouted(Ipv4Address address)
    {
        return !address.IsMulticast() && !address.IsBroadcast();
    }

    static void Forward(const Ipv4RoutingProtocol::UnicastForwardCallback& forward,
                        const Ptr<const NetDevice>& /*from*/,
                        const Ptr<Ipv4Route>& route,
                        const Ptr<const Packet>& packet,
                        const Ipv4Header& header)
    {
        forward(route, packet, header);
    }

    static bool IsFragment(const Ipv4Header& header)
    {
        return !header.IsLastFragment() || header.GetFragmentOffset() > 0;
    }
};

template <>
struct Side<Ipv6Types>
{
    static constexpr Family FAMILY = Family::Ipv6;
    using Stack = Ipv6;
    using Layer = Ipv6L3Protocol;
    using Interface = Ipv6Interface;
    using List = Ipv6ListRouting;
    using Static = Ipv6StaticRouting;
    using Helper = Ipv6RoutingHelper;
    using Ours = OspfTeRouting6;
    static constexpr auto GET_DOWN_TARGET = &IpL4Protocol::GetDownTarget6;
    static constexpr auto SET_DOWN_TARGET = &IpL4Protocol::SetDownTarget6;
    static constexpr auto GET_PROTOCOL = &Ipv6Header::GetNextHeader;
    static constexpr auto SET_PROTOCOL = &Ipv6Header::SetNextHeader;

    static Ipv6Address ToAddress(IpAddress bits)
    {
        return {ToBytes(bits).data()};
    }

    static Prefix Describe(const Ipv6InterfaceAddress& own)
    {
        return ToPrefix(own.GetAddress(), own.GetPrefix());
    }

    static Prefix Describe(const Ipv6RoutingTableEntry& route)
    {
        return ToPrefix(route.GetDest(), route.GetDestNetworkPrefix());
    }

    static bool IsRouted(const Ipv6Address& address)
    {
        return !address.IsMulticast() && !address.IsLinkLocal();
    }

    static void Forward(const Ipv6RoutingProtocol::UnicastForwardCallback& forward,
                        const Ptr<const NetDevice>& from,
                        const Ptr<Ipv6Route>& route,
                        const Ptr<const Packet>& packet,
                        const Ipv6Header& header)
    {
        forward(from, route, packet, header);
    }

    /// A fragment shows in the next header instead.
    static bool IsFragment(const Ipv6Header& /*header*/)
    {
        return false;
    }
};

} // namespace ns3::ospfte

#endif // OSPF_TE_FAMILIES_H
