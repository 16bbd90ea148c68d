// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_COMPAT_H
#define OSPF_TE_COMPAT_H

#include "ns3/enum.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/simulator.h"

#include <functional>
#include <tuple>

// What differs between ns-3 releases. None of this is for scripts.

#if __has_include("ns3/global-routing.h")
#define OSPF_TE_GLOBAL_ROUTING_HEADER "ns3/global-routing.h" // Since 3.47.
#else
#define OSPF_TE_GLOBAL_ROUTING_HEADER "ns3/ipv4-global-routing.h"
#endif

namespace ns3::ospfte::compat
{

template <typename Protocol, typename... Parameters>
std::tuple<Parameters...> ParametersOf(bool (Protocol::*)(Parameters...));

/// The type of a parameter of RouteInput, whose callbacks are references since 3.39.
template <size_t INDEX, typename Protocol = Ipv4RoutingProtocol>
using RouteInputParameter =
    std::tuple_element_t<INDEX, decltype(ParametersOf(&Protocol::RouteInput))>;

/// EnumValue is a template since 3.41.
template <typename Enum, typename Class>
Ptr<const AttributeAccessor>
MakeEnumMemberAccessor(Enum Class::*member)
{
    return MakeAccessorHelper<decltype(EnumValue(Enum{}))>(member);
}

/// Newer releases always derive an address's broadcast address. \return whether it could be set.
template <typename Address>
auto
SetBroadcast(Address& address, Ipv4Address broadcast, int /*preferred*/)
    -> decltype(address.SetBroadcast(broadcast), true)
{
    address.SetBroadcast(broadcast);
    return true;
}

template <typename Address>
bool
SetBroadcast(Address& /*address*/, Ipv4Address /*broadcast*/, long /*fallback*/)
{
    return false;
}

// The classes' own constants are deprecated after 3.48.
constexpr uint8_t TCP_NUMBER = 6;
constexpr uint8_t UDP_NUMBER = 17;

/// 3.35 schedules functions and methods, but no lambdas.
inline void
RunAction(const std::function<void()>& action)
{
    action();
}

inline EventId
Schedule(const Time& delay, const std::function<void()>& action)
{
    return Simulator::Schedule(delay, &RunAction, action);
}

} // namespace ns3::ospfte::compat

#endif // OSPF_TE_COMPAT_H
