// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-routing.h"

#include "../io/text/ospf-te-addresses.h"
#include "../lsdb/ospf-te-routing-table.h"
#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-ranges.h"
#include "ip/ospf-te-routing-list.h"
#include "ip/ospf-te-socket-relay.h"
#include "ospf-te-domain.h"

#include "ns3/boolean.h"
#include "ns3/channel.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-helper.h"
#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>
#include <array>
#include <iomanip>
#include <sstream>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("OspfTeRouting");
NS_OBJECT_ENSURE_REGISTERED(OspfTeRouting);

using namespace ospfte;

namespace
{

/// SplitMix64's finaliser: every input bit reaches every output bit.
uint64_t
MixBits(uint64_t bits)
{
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
}

/// \return a number that is the same for all packets of a flow at one router, in one run.
/// \param packet starts with its transport header; null if there is none yet
uint64_t
HashFlow(const Ptr<const Packet>& packet, const Ipv4Header& header, uint32_t router)
{
    // With one salt for all routers, the flows that went left once would always go left.
    const uint64_t salt = MixBits(MixBits(RngSeedManager::GetRun()) +
                                  (uint64_t{RngSeedManager::GetSeed() - 1} << 32U) + router);
    uint64_t rest = header.GetProtocol();
    // Only the first fragment holds the ports, and all must take the same way.
    const bool isWhole = header.IsLastFragment() && header.GetFragmentOffset() == 0;
    const bool hasPorts =
        header.GetProtocol() == compat::TCP_NUMBER || header.GetProtocol() == compat::UDP_NUMBER;
    if (packet && isWhole && hasPorts)
    {
        std::array<uint8_t, 4> ports{};
        packet->CopyData(ports.data(), ports.size());
        for (const uint8_t byte : ports)
        {
            rest = rest << 8U | byte;
        }
    }
    return MixBits(MixBits(salt ^ (uint64_t{header.GetSource().Get()} << 32U |
                                   header.GetDestination().Get())) ^
                   rest);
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
                MakeBooleanChecker())
            .AddAttribute(
                "ConvergenceDelay",
                "How long the table takes to follow a change of links, addresses or prefixes.",
                TimeValue(Seconds(0)),
                MakeTimeAccessor(&OspfTeRouting::m_convergenceDelay),
                MakeTimeChecker(Seconds(0)))
            .AddTraceSource(
                "RoutingTableChanged",
                "A prefix has gained or lost a route, or has another cost or other next hops.",
                MakeTraceSourceAccessor(&OspfTeRouting::m_tableChangedTrace),
                "ns3::OspfTeRouting::TableChangeCallback");
    return type;
}

OspfTeRouting::OspfTeRouting() = default;

OspfTeRouting::~OspfTeRouting() = default;

void
OspfTeRouting::Join(std::shared_ptr<RoutingDomain> domain, NodeId router)
{
    m_domain = std::move(domain);
    m_router = router;
    m_staticRouting =
        Ipv4RoutingHelper::GetRouting<Ipv4StaticRouting>(m_ipv4->GetRoutingProtocol());
    TapTransports();
    StartLateQueues(m_ipv4);
}

void
OspfTeRouting::TapTransports()
{
    const Ptr<IpL4Protocol> udp = m_ipv4->GetObject<UdpL4Protocol>();
    const Ptr<IpL4Protocol> tcp = m_ipv4->GetObject<TcpL4Protocol>();
    if (udp && m_sendToIp.IsNull())
    {
        m_sendToIp = udp->GetDownTarget();
        udp->SetDownTarget(MakeCallback(&OspfTeRouting::SendUdp, this));
    }
    const Ptr<Ipv4L3Protocol> ip = DynamicCast<Ipv4L3Protocol>(m_ipv4);
    if (ip && m_relays.empty() && ip->GetNInterfaces() > 2)
    {
        for (const Ptr<IpL4Protocol>& protocol : {udp, tcp})
        {
            if (protocol)
            {
                m_relays.push_back(CreateObject<SocketRelay>(ip, protocol));
            }
        }
    }
    for (const Ptr<SocketRelay>& relay : m_relays)
    {
        relay->CoverInterfaces();
    }
}

bool
OspfTeRouting::SetTable(std::shared_ptr<const RoutingTable> table)
{
    NS_LOG_INFO("router " << table->GetTrees().front().GetGraph().names[m_router]
                          << " has a new table, with " << table->ListNeighbors().size()
                          << " neighbours");
    m_tunnels = Select(irange(LOOPBACK + 1, m_ipv4->GetNInterfaces()), [&](uint32_t interface) {
        return !m_ipv4->GetNetDevice(interface)->GetChannel();
    });
    const std::shared_ptr<const RoutingTable> before = std::exchange(m_table, std::move(table));
    return !m_tableChangedTrace.IsEmpty() &&
           !((before ? before->List() : std::vector<TableEntry>()) == m_table->List());
}

void
OspfTeRouting::TraceTableChange() const
{
    m_tableChangedTrace(static_cast<uint32_t>(m_table->List().size()));
}

const std::shared_ptr<const RoutingTable>&
OspfTeRouting::GetTable() const
{
    if (m_domain)
    {
        m_domain->Settle();
    }
    return m_table;
}

std::vector<OspfTeRouting::NextHop>
OspfTeRouting::Lookup(Ipv4Address destination) const
{
    return Collect<NextHop>(FindHops(destination), [](const Hop& hop) {
        return NextHop{hop.interface, hop.gateway};
    });
}

std::vector<OspfTeRouting::Hop>
OspfTeRouting::FindHops(Ipv4Address destination) const
{
    const std::optional<TableEntry> entry =
        GetTable() ? m_table->Find({destination.Get()}) : std::nullopt;
    // No advertised prefix captures what is on the router's own networks, 127/8 among them.
    if (!entry || destination.IsMulticast() || destination.IsBroadcast() ||
        (entry->isLocalAddress ? IsInTunnel(destination) : FindOwnNetwork(destination).has_value()))
    {
        return {};
    }
    NS_LOG_LOGIC(destination << " matches " << FormatCidr(entry->prefix) << " of router "
                             << entry->GetOwnerName() << " at cost " << entry->cost);
    if (entry->nextHops.empty() && entry->external != nullptr) // 16.4 (3)
    {
        const Ipv4Address gateway(entry->external->forwarding);
        if (const std::optional<uint32_t> interface = FindOwnNetwork(gateway);
            interface && m_ipv4->GetInterfaceForAddress(gateway) < 0)
        {
            return {{*interface, gateway}};
        }
    }
    return Collect<Hop>(entry->nextHops, [](const auto& hop) {
        return Hop{hop.interface, Ipv4Address(hop.address), hop.share};
    });
}

/// A device with no channel carries packets by means of its own, which no weights describe.
bool
OspfTeRouting::IsInTunnel(Ipv4Address address) const
{
    return any_of(m_tunnels, [&](uint32_t interface) { return IsOnLink(interface, address); });
}

bool
OspfTeRouting::IsOnLink(uint32_t interface, Ipv4Address address) const
{
    for (uint32_t index = 0; m_ipv4->IsUp(interface) && index < m_ipv4->GetNAddresses(interface);
         ++index)
    {
        if (const Ipv4InterfaceAddress own = m_ipv4->GetAddress(interface, index);
            own.GetMask().IsMatch(own.GetLocal(), address))
        {
            return true;
        }
    }
    return false;
}

/// \return the interface with the longest prefix of the address. An own address on an interface
/// that is down counts as the loopback's.
std::optional<uint32_t>
OspfTeRouting::FindOwnNetwork(Ipv4Address address) const
{
    std::optional<uint32_t> best;
    uint32_t longest = 0;
    for (uint32_t interface = 0; interface < m_ipv4->GetNInterfaces(); ++interface)
    {
        for (uint32_t index = 0; index < m_ipv4->GetNAddresses(interface); ++index)
        {
            const Ipv4InterfaceAddress own = m_ipv4->GetAddress(interface, index);
            if (own.GetLocal() == address)
            {
                return m_ipv4->IsUp(interface) ? interface : LOOPBACK;
            }
            if (m_ipv4->IsUp(interface) && own.GetMask().IsMatch(own.GetLocal(), address) &&
                own.GetMask().Get() >= longest)
            {
                best = interface;
                longest = own.GetMask().Get();
            }
        }
    }
    return best;
}

/// With no hops in the decision, the stack's other protocols take over.
OspfTeRouting::Decision
OspfTeRouting::Decide(Ipv4Address destination, const Ptr<NetDevice>& device) const
{
    if (!m_ipv4 || destination.IsMulticast() || destination.IsBroadcast())
    {
        return {{}, "it is not unicast"};
    }
    if (MatchStaticRoutes(m_ipv4, m_staticRouting, destination, device) == StaticMatch::Specific)
    {
        return {{}, "a static route wins"};
    }
    std::vector<Hop> hops = FindHops(destination);
    // The table may be waiting for SPF, but a router knows its own interfaces at once.
    const auto isDown = [&](Hop hop) { return !m_ipv4->IsUp(hop.interface); };
    if (!hops.empty() && boost::remove_erase_if(hops, isDown).empty() && !device)
    {
        return {{}, "all its next hops are down", true};
    }
    if (device)
    {
        const int32_t interface = m_ipv4->GetInterfaceForDevice(device);
        return interface < 0
                   ? Decision{{}, "the device has no IPv4"}
                   : LeaveBy(static_cast<uint32_t>(interface), destination, std::move(hops));
    }
    if (!hops.empty())
    {
        return {std::move(hops), "on a shortest path"};
    }
    if (const std::optional<uint32_t> interface = FindOwnNetwork(destination))
    {
        return {{{*interface, Ipv4Address::GetAny()}}, "on an own network"};
    }
    return {{}, "the table has no way on"};
}

/// For a socket that is bound to a device.
OspfTeRouting::Decision
OspfTeRouting::LeaveBy(uint32_t interface, Ipv4Address destination, std::vector<Hop> hops) const
{
    const bool isReachable = !hops.empty();
    boost::remove_erase_if(hops, [&](Hop hop) { return hop.interface != interface; });
    if (!hops.empty())
    {
        return {std::move(hops), "on a shortest path by the bound device"};
    }
    if (IsOnLink(interface, destination))
    {
        return {{{interface, Ipv4Address::GetAny()}}, "on the bound device's network"};
    }
    if (isReachable &&
        MatchStaticRoutes(m_ipv4, m_staticRouting, destination, m_ipv4->GetNetDevice(interface)) ==
            StaticMatch::None)
    {
        // Hosts would only hand it back, or drop it.
        const NodeId owner = m_table->Find({destination.Get()})->owner;
        for (const bool mustOwn : {true, false})
        {
            for (const auto& neighbor : m_table->ListNeighbors())
            {
                if (neighbor.interface == interface &&
                    (mustOwn ? neighbor.router == owner : neighbor.forwards))
                {
                    return {{{interface, Ipv4Address(neighbor.address)}},
                            "off the shortest paths, by the bound device"};
                }
            }
        }
    }
    return {{}, "nothing leads there by the bound device"};
}

Ptr<Ipv4Route>
OspfTeRouting::RouteOutput(Ptr<Packet> packet,
                           const Ipv4Header& header,
                           Ptr<NetDevice> outputDevice,
                           Socket::SocketErrno& error)
{
    const Ipv4Address destination = header.GetDestination();
    Decision decision = Decide(destination, outputDevice);
    if (decision.isCutOff &&
        MatchStaticRoutes(m_ipv4, m_staticRouting, destination, nullptr) == StaticMatch::None)
    {
        // By way of the loopback the packet reaches RouteInput(), and so IP's Drop trace.
        const Ptr<Ipv4Route> route = MakeRoute(destination, FindHops(destination).front());
        route->SetOutputDevice(m_ipv4->GetNetDevice(LOOPBACK));
        error = Socket::ERROR_NOTERROR;
        return route;
    }

    error = decision.hops.empty() ? Socket::ERROR_NOROUTETOHOST : Socket::ERROR_NOTERROR;
    if (decision.hops.empty())
    {
        NS_LOG_LOGIC("no route to " << destination << " here: " << decision.reason);
        return nullptr;
    }
    const Ptr<Ipv4Route> first = MakeRoute(destination, decision.hops.front());
    const bool isUdp = header.GetProtocol() == compat::UDP_NUMBER;
    if (isUdp && !m_isRoutingWholeUdp && decision.hops.size() > 1 && !m_perPacket)
    {
        // UDP asks before it adds its ports. SendUdp() chooses once they are there.
        m_provisional = {first, std::move(decision.hops)};
        return first;
    }
    for (const Hop hop : decision.hops)
    {
        // ns-3 does not pass on the device of a UDP socket that is bound to an address as well.
        if (m_isRoutingWholeUdp && hop.gateway == destination &&
            IsOnLink(hop.interface, header.GetSource()))
        {
            decision = {{hop}, "on the link of the bound address"};
            break;
        }
    }
    const Ptr<Ipv4Route> route = MakeRoute(destination, Choose(decision, packet, header));
    route->SetSource(first->GetSource()); // A flow keeps its address whichever way it goes.
    return route;
}

void
OspfTeRouting::SendUdp(Ptr<Packet> packet,
                       Ipv4Address source,
                       Ipv4Address destination,
                       uint8_t protocol,
                       Ptr<Ipv4Route> route)
{
    if (route && route == m_provisional.route)
    {
        Ipv4Header header;
        header.SetSource(source);
        header.SetDestination(destination);
        header.SetProtocol(protocol);
        route = MakeRoute(
            destination,
            Choose({std::exchange(m_provisional, {}).hops, "on a shortest path"}, packet, header));
    }
    // With no route, IP asks for one itself, and the packet has its ports by then.
    const bool outer = std::exchange(m_isRoutingWholeUdp, !route);
    m_sendToIp(packet, source, destination, protocol, route);
    m_isRoutingWholeUdp = outer;
}

bool
OspfTeRouting::RouteInput(Ptr<const Packet> packet,
                          const Ipv4Header& header,
                          Ptr<const NetDevice> inputDevice,
                          compat::RouteInputParameter<3> forward,
                          compat::RouteInputParameter<4> /*multicast*/,
                          compat::RouteInputParameter<5> deliver,
                          compat::RouteInputParameter<6> fail)
{
    const Ipv4Address destination = header.GetDestination();
    const auto interface = static_cast<uint32_t>(m_ipv4->GetInterfaceForDevice(inputDevice));
    if (m_ipv4->IsDestinationAddress(destination, interface))
    {
        if (!deliver.IsNull())
        {
            deliver(packet, header, interface);
        }
        return !deliver.IsNull();
    }
    const Decision decision = Decide(destination, nullptr);
    const bool wouldLoop = interface == LOOPBACK && !decision.hops.empty() &&
                           decision.hops.front().interface == LOOPBACK;
    if (wouldLoop || !m_ipv4->IsForwarding(interface))
    {
        NS_LOG_LOGIC("dropping a packet for " << destination
                                              << (wouldLoop ? ": nobody has that address"
                                                            : ": the interface does not forward"));
        fail(packet, header, Socket::ERROR_NOROUTETOHOST);
        return true;
    }
    if (decision.hops.empty())
    {
        NS_LOG_LOGIC("no route to " << destination << " here: " << decision.reason);
        return false;
    }
    forward(MakeRoute(destination, Choose(decision, packet, header)), packet, header);
    return true;
}

OspfTeRouting::Hop
OspfTeRouting::Choose(const Decision& decision,
                      const Ptr<const Packet>& packet,
                      const Ipv4Header& header)
{
    const auto count = static_cast<uint32_t>(decision.hops.size());
    uint64_t pick = 0;
    if (count > 1)
    {
        const auto total = Sum<uint64_t>(decision.hops, &Hop::share);
        uint64_t lot =
            m_perPacket ? static_cast<uint64_t>(GetRandom().GetValue(0, static_cast<double>(total)))
                        : HashFlow(packet, header, m_router) % total;
        while (pick + 1 < count && lot >= decision.hops[pick].share)
        {
            lot -= decision.hops[pick++].share;
        }
    }
    const Hop hop = decision.hops[pick];
    NS_LOG_LOGIC("next hop to " << header.GetDestination() << " is "
                                << (hop.gateway.IsAny() ? header.GetDestination() : hop.gateway)
                                << " on interface " << hop.interface << ", " << decision.reason
                                << ": " << pick + 1 << " of " << count
                                << (count > 1 && m_perPacket ? ", at random" : "")
                                << (count > 1 && !m_perPacket ? ", by the flow's hash" : ""));
    return hop;
}

Ptr<Ipv4Route>
OspfTeRouting::MakeRoute(Ipv4Address destination, Hop hop) const
{
    const Ptr<Ipv4Route> route = Create<Ipv4Route>();
    route->SetDestination(destination);
    route->SetGateway(hop.gateway);
    const bool isOwn = hop.gateway.IsAny() && m_ipv4->GetInterfaceForAddress(destination) >= 0;
    route->SetSource(isOwn || m_ipv4->GetNAddresses(hop.interface) == 0
                         ? destination
                         : m_ipv4->SourceAddressSelection(hop.interface, destination));
    route->SetOutputDevice(m_ipv4->GetNetDevice(hop.interface));
    return route;
}

std::vector<OspfTeRouting::Advertisement>::iterator
OspfTeRouting::FindAdvertised(Ipv4Address network, Ipv4Mask mask)
{
    return boost::find_if(m_advertised, [&](const Advertisement& known) {
        return known.mask == mask && mask.IsMatch(known.network, network);
    });
}

void
OspfTeRouting::Advertise(Ipv4Address network, Ipv4Mask mask, uint32_t metric)
{
    NS_LOG_FUNCTION(this << network << mask << metric);
    if ((~mask.Get() & (~mask.Get() + 1)) != 0)
    {
        throw InputError("the mask " + FormatAddress(mask.Get()) +
                         " is no prefix: its ones must come first");
    }
    if (const auto known = FindAdvertised(network, mask); known != m_advertised.end())
    {
        m_advertised.erase(known);
    }
    m_advertised.push_back({network.CombineMask(mask), mask, metric});
    NoteChange();
}

void
OspfTeRouting::Withdraw(Ipv4Address network, Ipv4Mask mask)
{
    NS_LOG_FUNCTION(this << network << mask);
    const auto known = FindAdvertised(network, mask);
    if (known == m_advertised.end())
    {
        throw InputError("this router does not advertise " +
                         FormatCidr({network.Get(), mask.Get()}));
    }
    m_advertised.erase(known);
    NoteChange();
}

UniformRandomVariable&
OspfTeRouting::GetRandom()
{
    if (!m_random)
    {
        m_random = CreateObject<UniformRandomVariable>();
    }
    return *m_random;
}

int64_t
OspfTeRouting::AssignStreams(int64_t stream)
{
    GetRandom().SetStream(stream);
    return 1;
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
    if (m_domain)
    {
        m_domain->NoteChange();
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
    if (!m_ipv4)
    {
        throw InputError("this router is in no stack; print its table before Simulator::Destroy()");
    }
    const std::vector<TableEntry> entries =
        GetTable() ? m_table->List() : std::vector<TableEntry>();
    const bool hasAreas = any_of(entries, [](const TableEntry& entry) {
        return entry.type != PathType::IntraArea || entry.tree->area != BACKBONE;
    });
    std::ostringstream text;
    text << std::left << "Node: " << m_ipv4->GetObject<Node>()->GetId()
         << ", Time: " << Simulator::Now().As(unit) << ", OspfTeRouting table\n"
         << "Destination         Gateway          Iface  Cost    "
         << (hasAreas ? "Type        Area        " : "") << "Router\n";
    for (const TableEntry& entry : entries)
    {
        const std::string outside =
            entry.type == PathType::Type2External ? std::to_string(entry.type2Cost) + '/' : "";
        for (const auto& hop : entry.nextHops)
        {
            text << std::setw(20) << FormatCidr(entry.prefix) << std::setw(17)
                 << FormatAddress(hop.address) << std::setw(7) << hop.interface << std::setw(7)
                 << outside + std::to_string(entry.cost) << ' ';
            if (hasAreas)
            {
                text << std::setw(12) << ToString(entry.type) << std::setw(11)
                     << FormatAddress(entry.tree->area) << ' ';
            }
            text << Printable(entry.GetOwnerName())
                 << (hop.share > 1 ? ", share " + std::to_string(hop.share) : "") << '\n';
        }
    }
    *stream->GetStream() << text.str() << '\n';
}

void
OspfTeRouting::DoDispose()
{
    m_ipv4 = nullptr;
    m_staticRouting = nullptr;
    m_domain.reset();
    m_table.reset();
    m_sendToIp.Nullify();
    m_provisional = {};
    m_relays.clear();
    Ipv4RoutingProtocol::DoDispose();
}

} // namespace ns3
