// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-routing.h"

#include "../support/ospf-te-checks.h"
#include "ospf-te-area.h"

#include "ns3/boolean.h"
#include "ns3/ipv4-route.h"
#include "ns3/node.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <array>
#include <iomanip>
#include <sstream>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(OspfTeRouting);

namespace
{

constexpr uint8_t TCP = 6;
constexpr uint8_t UDP = 17;
constexpr uint32_t LOOPBACK = 0;

/// SplitMix64's finaliser: every input bit reaches every output bit.
uint64_t
Mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
}

uint64_t
HashFlow(const Ptr<const Packet>& packet, const Ipv4Header& header, uint64_t salt)
{
    uint64_t rest = header.GetProtocol();
    // Only the first fragment holds the ports, and all must take the same way.
    const bool isWhole = header.IsLastFragment() && header.GetFragmentOffset() == 0;
    if (packet && isWhole && (header.GetProtocol() == TCP || header.GetProtocol() == UDP))
    {
        std::array<uint8_t, 4> ports{};
        packet->CopyData(ports.data(), ports.size());
        for (const uint8_t byte : ports)
        {
            rest = rest << 8U | byte;
        }
    }
    return Mix(
        Mix(salt ^ (uint64_t{header.GetSource().Get()} << 32U | header.GetDestination().Get())) ^
        rest);
}

template <typename Value>
std::string
ToText(const Value& value)
{
    std::ostringstream text;
    text << value;
    return text.str();
}

} // namespace

TypeId
OspfTeRouting::GetTypeId()
{
    static const TypeId type =
        TypeId("ns3::OspfTeRouting")
            .SetParent<Ipv4RoutingProtocol>()
            .SetGroupName("OspfTe")
            .AddConstructor<OspfTeRouting>()
            .AddAttribute(
                "PerPacketEcmp",
                "Pick among equal next hops at random for each packet, not by a hash of its flow.",
                BooleanValue(false),
                MakeBooleanAccessor(&OspfTeRouting::m_perPacket),
                MakeBooleanChecker());
    return type;
}

OspfTeRouting::OspfTeRouting()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

std::vector<OspfTeRouting::NextHop>
OspfTeRouting::Lookup(Ipv4Address destination) const
{
    std::vector<NextHop> hops;
    if (const std::optional<ospfte::NodeId> owner =
            m_area ? m_area->FindOwner(destination) : std::nullopt)
    {
        const ospfte::Area::NextHops entry = m_area->GetNextHops(m_router, *owner);
        for (uint32_t hop = 0; hop < entry.count; ++hop)
        {
            const ospfte::Area::Link& link = m_area->GetLinks()[entry.arcs[hop]];
            hops.push_back({link.interface, link.gateway});
        }
    }
    return hops;
}

/// The table's entry, or else the way to a host on one of the router's own networks.
std::vector<OspfTeRouting::NextHop>
OspfTeRouting::LookupUsable(Ipv4Address destination) const
{
    if (destination.IsMulticast() || destination.IsBroadcast())
    {
        return {};
    }
    std::vector<NextHop> hops = Lookup(destination);
    if (!hops.empty())
    {
        return hops;
    }
    if (m_ipv4->GetInterfaceForAddress(destination) >= 0)
    {
        return {{LOOPBACK, Ipv4Address::GetLoopback()}};
    }
    for (uint32_t interface = 0; interface < m_ipv4->GetNInterfaces(); ++interface)
    {
        for (uint32_t index = 0;
             m_ipv4->IsUp(interface) && index < m_ipv4->GetNAddresses(interface);
             ++index)
        {
            if (const Ipv4InterfaceAddress own = m_ipv4->GetAddress(interface, index);
                own.GetMask().IsMatch(own.GetLocal(), destination))
            {
                return {{interface, Ipv4Address::GetAny()}};
            }
        }
    }
    return {};
}

void
OspfTeRouting::Advertise(Ipv4Address network, Ipv4Mask mask)
{
    if (!m_area)
    {
        throw ospfte::InputError("call OspfTeHelper::Install() before Advertise()");
    }
    m_area->Advertise({network, mask, m_router});
}

int64_t
OspfTeRouting::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

Ptr<Ipv4Route>
OspfTeRouting::RouteOutput(Ptr<Packet> packet,
                           const Ipv4Header& header,
                           Ptr<NetDevice> outputDevice,
                           Socket::SocketErrno& error)
{
    std::vector<NextHop> hops = LookupUsable(header.GetDestination());
    if (outputDevice)
    {
        hops.erase(std::remove_if(hops.begin(),
                                  hops.end(),
                                  [&](NextHop hop) {
                                      return m_ipv4->GetNetDevice(hop.interface) != outputDevice;
                                  }),
                   hops.end());
    }
    error = hops.empty() ? Socket::ERROR_NOROUTETOHOST : Socket::ERROR_NOTERROR;
    if (hops.empty())
    {
        return nullptr;
    }
    if (hops.size() == 1 || m_perPacket || header.GetProtocol() != UDP)
    {
        const Ptr<Ipv4Route> route =
            MakeRoute(header.GetDestination(), Choose(hops, packet, header));
        if (hops.size() > 1)
        {
            route->SetSource(MakeRoute(header.GetDestination(), hops.front())->GetSource());
        }
        return route;
    }
    // UDP asks for a route before it adds its ports, so all of this source's flows would hash
    // alike. Sent through the loopback device, the packet comes back whole to RouteInput.
    const Ptr<Ipv4Route> detour = MakeRoute(header.GetDestination(), hops.front());
    detour->SetGateway(Ipv4Address::GetLoopback());
    detour->SetOutputDevice(m_ipv4->GetNetDevice(LOOPBACK));
    return detour;
}

bool
OspfTeRouting::RouteInput(Ptr<const Packet> packet,
                          const Ipv4Header& header,
                          Ptr<const NetDevice> inputDevice,
                          ospfte::compat::RouteInputParameter<3> forward,
                          ospfte::compat::RouteInputParameter<4> /*multicast*/,
                          ospfte::compat::RouteInputParameter<5> deliver,
                          ospfte::compat::RouteInputParameter<6> fail)
{
    const auto interface = static_cast<uint32_t>(m_ipv4->GetInterfaceForDevice(inputDevice));
    if (m_ipv4->IsDestinationAddress(header.GetDestination(), interface))
    {
        if (!deliver.IsNull())
        {
            deliver(packet, header, interface);
        }
        return !deliver.IsNull();
    }
    if (!m_ipv4->IsForwarding(interface))
    {
        fail(packet, header, Socket::ERROR_NOROUTETOHOST);
        return true;
    }
    const std::vector<NextHop> hops = LookupUsable(header.GetDestination());
    if (hops.empty())
    {
        return false;
    }
    Ipv4Header forwarded = header;
    if (interface == LOOPBACK && header.GetTtl() < 255)
    {
        forwarded.SetTtl(header.GetTtl() + 1); // The detour at the source is no hop.
    }
    forward(MakeRoute(header.GetDestination(), Choose(hops, packet, header)), packet, forwarded);
    return true;
}

OspfTeRouting::NextHop
OspfTeRouting::Choose(const std::vector<NextHop>& hops,
                      const Ptr<const Packet>& packet,
                      const Ipv4Header& header)
{
    const auto count = static_cast<uint32_t>(hops.size());
    if (count == 1)
    {
        return hops.front();
    }
    // With one salt for all routers, the flows that went left once would always go left.
    const uint64_t salt = Mix(Mix(RngSeedManager::GetRun()) + m_router);
    return hops[m_perPacket ? m_random->GetInteger(0, count - 1)
                            : HashFlow(packet, header, salt) % count];
}

Ptr<Ipv4Route>
OspfTeRouting::MakeRoute(Ipv4Address destination, NextHop hop) const
{
    const Ptr<Ipv4Route> route = Create<Ipv4Route>();
    route->SetDestination(destination);
    route->SetGateway(hop.gateway);
    const bool hasAddress = hop.interface != LOOPBACK && m_ipv4->GetNAddresses(hop.interface) > 0;
    route->SetSource(hasAddress ? m_ipv4->SourceAddressSelection(hop.interface, destination)
                                : destination);
    route->SetOutputDevice(m_ipv4->GetNetDevice(hop.interface));
    return route;
}

void
OspfTeRouting::NotifyInterfaceUp(uint32_t /*interface*/)
{
    NoteChange();
}

void
OspfTeRouting::NotifyInterfaceDown(uint32_t /*interface*/)
{
    NoteChange();
}

void
OspfTeRouting::NotifyAddAddress(uint32_t /*interface*/, Ipv4InterfaceAddress /*address*/)
{
    NoteChange();
}

void
OspfTeRouting::NotifyRemoveAddress(uint32_t /*interface*/, Ipv4InterfaceAddress /*address*/)
{
    NoteChange();
}

void
OspfTeRouting::NoteChange()
{
    if (m_area)
    {
        m_area->NoteChange();
    }
}

void
OspfTeRouting::SetIpv4(Ptr<Ipv4> ipv4)
{
    m_ipv4 = ipv4;
}

void
OspfTeRouting::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const
{
    std::ostringstream table;
    table << std::left << "Node: " << m_ipv4->GetObject<Node>()->GetId()
          << ", Time: " << Simulator::Now().As(unit) << ", OspfTeRouting table\n"
          << "Destination         Gateway          Iface  Cost    Router\n";
    for (size_t index = 0; m_area && index < m_area->GetPrefixes().size(); ++index)
    {
        const ospfte::Area::Prefix& prefix = m_area->GetPrefixes()[index];
        const ospfte::Area::NextHops hops = m_area->GetNextHops(m_router, prefix.owner);
        for (uint32_t hop = 0; hop < hops.count; ++hop)
        {
            const ospfte::Area::Link& link = m_area->GetLinks()[hops.arcs[hop]];
            table << std::setw(20)
                  << ToText(prefix.address) + '/' + std::to_string(prefix.mask.GetPrefixLength())
                  << std::setw(17) << ToText(link.gateway) << std::setw(7)
                  << link.interface << std::setw(7) << m_area->GetCost(m_router, prefix.owner)
                  << ' ' << ospfte::Printable(m_area->GetNetwork().GetName(prefix.owner)) << '\n';
        }
    }
    *stream->GetStream() << table.str() << '\n';
}

void
OspfTeRouting::DoDispose()
{
    m_ipv4 = nullptr;
    m_area.reset();
    Ipv4RoutingProtocol::DoDispose();
}

} // namespace ns3
