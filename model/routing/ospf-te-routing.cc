// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-routing.h"

#include "../io/text/ospf-te-addresses.h"
#include "../support/ospf-te-ranges.h"
#include "ip/ospf-te-families.h"
#include "ip/ospf-te-socket-relay.h"
#include "ospf-te-decision.h"
#include "ospf-te-domain.h"
#include "ospf-te-table-printer.h"

#include "ns3/log.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/udp-l4-protocol.h"

namespace ns3::ospfte
{

NS_LOG_COMPONENT_DEFINE("OspfTeRouting");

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

/// An address of IPv4 stays as it is.
uint64_t
Fold(IpAddress address)
{
    return static_cast<uint32_t>(MixBits(MixBits(static_cast<uint64_t>(address >> 64U)) ^
                                         static_cast<uint64_t>(address) >> 32U) ^
                                 address);
}

/// \return a number that is the same for all packets of a flow at one router, in one run.
/// \param packet starts with its transport header; null if there is none yet
template <typename Types>
uint64_t
HashFlow(const Ptr<const Packet>& packet, const typename Types::Header& header, uint32_t router)
{
    // With one salt for all routers, the flows that went left once would always go left.
    const uint64_t salt = MixBits(MixBits(RngSeedManager::GetRun()) +
                                  (uint64_t{RngSeedManager::GetSeed() - 1} << 32U) + router);
    uint64_t rest = (header.*Side<Types>::GET_PROTOCOL)();
    // Only the first fragment holds the ports, and all must take the same way.
    if (packet && !Side<Types>::IsFragment(header) &&
        (rest == compat::TCP_NUMBER || rest == compat::UDP_NUMBER))
    {
        std::array<uint8_t, 4> ports{};
        packet->CopyData(ports.data(), ports.size());
        for (const uint8_t byte : ports)
        {
            rest = rest << 8U | byte;
        }
    }
    return MixBits(MixBits(salt ^ (Fold(ToBits(header.GetSource())) << 32U |
                                   Fold(ToBits(header.GetDestination())))) ^
                   rest);
}

/// \return an interface that is up and has an address, to give a packet its source.
std::optional<Hop>
FindAnyWayOut(const IpStack& stack)
{
    for (uint32_t interface = LOOPBACK + 1; interface < stack.GetNInterfaces(); ++interface)
    {
        if (stack.IsUp(interface) && !stack.ListAddresses(interface).empty())
        {
            return Hop{interface, 0};
        }
    }
    return std::nullopt;
}

} // namespace

template <typename Types>
Routing<Types>::Routing()
    : m_provisionalDecision(std::make_unique<Decision>())
{
}

template <typename Types>
Routing<Types>::~Routing() = default;

template <typename Types>
void
Routing<Types>::Join(std::shared_ptr<RoutingDomain> domain, NodeId router)
{
    m_domain = std::move(domain);
    m_router = router;
    m_stack = m_domain->GetWiring().stacks[router];
    TapTransports();
}

template <typename Types>
void
Routing<Types>::TapTransports()
{
    const Ptr<Node> node = m_stack->GetNode();
    const Ptr<IpL4Protocol> udp = node->GetObject<UdpL4Protocol>();
    const Ptr<IpL4Protocol> tcp = node->GetObject<TcpL4Protocol>();
    if (udp && m_sendToIp.IsNull())
    {
        m_sendToIp = (*udp.*Side<Types>::GET_DOWN_TARGET)();
        (*udp.*Side<Types>::SET_DOWN_TARGET)(MakeCallback(&Routing::SendUdp, this));
    }
    const auto ip = node->GetObject<typename Side<Types>::Layer>();
    if (ip && m_relays.empty() && ip->GetNInterfaces() > 2)
    {
        for (const Ptr<IpL4Protocol>& protocol : {udp, tcp})
        {
            if (protocol)
            {
                m_relays.push_back(CreateObject<SocketRelay<Types>>(ip, protocol));
            }
        }
    }
    for (const Ptr<SocketRelay<Types>>& relay : m_relays)
    {
        relay->CoverInterfaces();
    }
}

template <typename Types>
auto
Routing<Types>::Lookup(IpAddr destination) const -> std::vector<NextHop>
{
    if (!GetTable() || !Side<Types>::IsRouted(destination))
    {
        return {};
    }
    const Decider decider(*m_stack,
                          m_table.get(),
                          &m_domain->GetWiring(),
                          m_tunnels,
                          ToBits(destination));
    return Collect<NextHop>(decider.ListHops(), [](const Hop& hop) {
        return NextHop{hop.interface, Side<Types>::ToAddress(hop.gateway)};
    });
}

template <typename Types>
Decision
Routing<Types>::Decide(IpAddr destination, const Ptr<NetDevice>& device) const
{
    if (!m_stack || !Side<Types>::IsRouted(destination))
    {
        return {{}, "it is not unicast, or is link-local"};
    }
    const RoutingTable* const table = GetTable().get();
    const Decider decider(*m_stack,
                          table,
                          m_domain ? &m_domain->GetWiring() : nullptr,
                          m_tunnels,
                          ToBits(destination));
    if (const std::optional<TableEntry>& entry = decider.GetEntry())
    {
        NS_LOG_LOGIC(destination << " matches " << FormatCidr(entry->prefix) << " of router "
                                 << entry->GetOwnerName() << " at cost " << entry->cost);
    }
    Decision decision = decider.Decide(device);
    if (decision.hops.empty() && m_domain &&
        m_stack->MatchStaticRoutes(ToBits(destination), device) == StaticMatch::None &&
        m_domain->NoteNoRoute(m_router) && !device)
    {
        // A refusal would end a TCP connection for good, and ns-3's Ping crashes after one.
        decision.deadHop = FindAnyWayOut(*m_stack);
    }
    return decision;
}

template <typename Types>
Ptr<typename Types::Route>
Routing<Types>::RouteOutput(Ptr<Packet> packet,
                            const typename Types::Header& header,
                            Ptr<NetDevice> outputDevice,
                            Socket::SocketErrno& error)
{
    const IpAddr destination = header.GetDestination();
    Decision decision = Decide(destination, outputDevice);
    error = Socket::ERROR_NOTERROR;
    if (decision.deadHop)
    {
        // By way of the loopback the packet reaches RouteInput(), and so IP's Drop trace.
        const RoutePtr route = MakeRoute(destination, *decision.deadHop);
        route->SetOutputDevice(m_stack->GetNetDevice(LOOPBACK));
        return route;
    }
    if (decision.hops.empty())
    {
        NS_LOG_LOGIC("no route to " << destination << " here: " << decision.reason);
        error = Socket::ERROR_NOROUTETOHOST;
        return nullptr;
    }
    const RoutePtr first = MakeRoute(destination, decision.hops.front());
    const bool isUdp = (header.*Side<Types>::GET_PROTOCOL)() == compat::UDP_NUMBER;
    if (isUdp && !m_isRoutingWholeUdp && decision.hops.size() > 1 && !m_perPacket)
    {
        // UDP asks before it adds its ports. SendUdp() chooses once they are there.
        m_provisional = first;
        *m_provisionalDecision = std::move(decision);
        return first;
    }
    for (const Hop hop : decision.hops)
    {
        // ns-3 does not pass on the device of a UDP socket that is bound to an address as well.
        if (m_isRoutingWholeUdp && hop.gateway == ToBits(destination) &&
            m_stack->IsOnLink(hop.interface, ToBits(header.GetSource())))
        {
            decision = {{hop}, "on the link of the bound address"};
            break;
        }
    }
    const RoutePtr route = MakeRoute(destination, Choose(decision, packet, header));
    route->SetSource(first->GetSource()); // A flow keeps its address whichever way it goes.
    return route;
}

template <typename Types>
void
Routing<Types>::SendUdp(Ptr<Packet> packet,
                        IpAddr source,
                        IpAddr destination,
                        uint8_t protocol,
                        RoutePtr route)
{
    if (route && route == m_provisional)
    {
        typename Types::Header header;
        header.SetSource(source);
        header.SetDestination(destination);
        (header.*Side<Types>::SET_PROTOCOL)(protocol);
        route = MakeRoute(destination, Choose(*m_provisionalDecision, packet, header));
        m_provisional = nullptr;
    }
    // With no route, IP asks for one itself, and the packet has its ports by then.
    const bool outer = std::exchange(m_isRoutingWholeUdp, !route);
    m_sendToIp(packet, source, destination, protocol, route);
    m_isRoutingWholeUdp = outer;
}

template <typename Types>
bool
Routing<Types>::RouteInput(Ptr<const Packet> packet,
                           const typename Types::Header& header,
                           Ptr<const NetDevice> inputDevice,
                           compat::RouteInputParameter<3, typename Types::Protocol> forward,
                           compat::RouteInputParameter<4, typename Types::Protocol> /*multicast*/,
                           compat::RouteInputParameter<5, typename Types::Protocol> deliver,
                           compat::RouteInputParameter<6, typename Types::Protocol> fail)
{
    const IpAddr destination = header.GetDestination();
    const auto interface = static_cast<uint32_t>(m_stack->GetInterfaceForDevice(inputDevice));
    if (m_stack->IsToDeliver(ToBits(destination), interface))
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
    if (wouldLoop || !m_stack->IsForwarding(interface))
    {
        NS_LOG_LOGIC("dropping a packet for " << destination
                                              << (wouldLoop ? ": nobody has that address"
                                                            : ": the interface does not forward"));
        if (!fail.IsNull())
        {
            fail(packet, header, Socket::ERROR_NOROUTETOHOST);
        }
        return true;
    }
    if (decision.hops.empty())
    {
        NS_LOG_LOGIC("no route to " << destination << " here: " << decision.reason);
        return false;
    }
    Side<Types>::Forward(forward,
                         inputDevice,
                         MakeRoute(destination, Choose(decision, packet, header)),
                         packet,
                         header);
    return true;
}

template <typename Types>
const Hop&
Routing<Types>::Choose(const Decision& decision,
                       const Ptr<const Packet>& packet,
                       const typename Types::Header& header)
{
    const auto count = static_cast<uint32_t>(decision.hops.size());
    uint64_t pick = 0;
    if (count > 1)
    {
        const auto total = Sum<uint64_t>(decision.hops, &Hop::share);
        uint64_t lot =
            m_perPacket ? static_cast<uint64_t>(GetRandom().GetValue(0, static_cast<double>(total)))
                        : HashFlow<Types>(packet, header, m_router) % total;
        while (pick + 1 < count && lot >= decision.hops[pick].share)
        {
            lot -= decision.hops[pick++].share;
        }
    }
    const Hop& hop = decision.hops[pick];
    NS_LOG_LOGIC("next hop to " << header.GetDestination() << " is "
                                << (hop.gateway == 0 ? header.GetDestination()
                                                     : Side<Types>::ToAddress(hop.gateway))
                                << " on interface " << hop.interface << ", " << decision.reason
                                << ": " << pick + 1 << " of " << count
                                << (count > 1 && m_perPacket ? ", at random" : "")
                                << (count > 1 && !m_perPacket ? ", by the flow's hash" : ""));
    return hop;
}

template <typename Types>
auto
Routing<Types>::MakeRoute(IpAddr destination, const Hop& hop) const -> RoutePtr
{
    const RoutePtr route = Create<typename Types::Route>();
    route->SetDestination(destination);
    route->SetGateway(Side<Types>::ToAddress(hop.gateway));
    route->SetOutputDevice(m_stack->GetNetDevice(hop.interface));
    IpAddress source = ToBits(destination);
    if (hop.gateway != 0 || !m_stack->HasAddress(source))
    {
        source = m_stack->ListAddresses(hop.interface).empty()
                     ? ChooseOwnAddress(*m_stack)
                     : m_stack->SelectSource(hop.interface, source);
    }
    route->SetSource(Side<Types>::ToAddress(source));
    return route;
}

template <typename Types>
void
Routing<Types>::Advertise(IpAddr network, IpMask mask, uint32_t metric)
{
    NS_LOG_FUNCTION(this << network << mask << metric);
    const IpAddr bare = Side<Types>::ToAddress(RequirePrefix(ToPrefix(network, mask)).address);
    boost::remove_erase_if(m_advertised, [&](const Advertisement& known) {
        return known.network == bare && known.mask == mask;
    });
    m_advertised.push_back({bare, mask, metric});
    NoteChange();
}

template <typename Types>
void
Routing<Types>::Withdraw(IpAddr network, IpMask mask)
{
    NS_LOG_FUNCTION(this << network << mask);
    const auto known = boost::find_if(m_advertised, [&](const Advertisement& one) {
        return one.mask == mask && mask.IsMatch(one.network, network);
    });
    if (known == m_advertised.end())
    {
        throw InputError("this router does not advertise " + FormatCidr(ToPrefix(network, mask)));
    }
    m_advertised.erase(known);
    NoteChange();
}

template <typename Types>
std::vector<StubLink>
Routing<Types>::ListAdvertised() const
{
    return Collect<StubLink>(m_advertised, [](const Advertisement& one) {
        return StubLink{ToPrefix(one.network, one.mask), one.metric};
    });
}

template <typename Types>
void
Routing<Types>::NotifyInterfaceUp(uint32_t /*interface*/)
{
    NoteChange();
}

template <typename Types>
void
Routing<Types>::NotifyInterfaceDown(uint32_t /*interface*/)
{
    NoteChange();
}

template <typename Types>
void
Routing<Types>::NotifyAddAddress(uint32_t /*interface*/,
                                 typename Types::InterfaceAddress /*address*/)
{
    NoteChange();
}

template <typename Types>
void
Routing<Types>::NotifyRemoveAddress(uint32_t /*interface*/,
                                    typename Types::InterfaceAddress /*address*/)
{
    NoteChange();
}

template <typename Types>
void
Routing<Types>::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const
{
    if (!m_stack)
    {
        throw InputError("this router is in no stack; print its table before Simulator::Destroy()");
    }
    std::ostringstream text;
    text << "Node: " << m_stack->GetNode()->GetId() << ", Time: " << Simulator::Now().As(unit)
         << ", OspfTeRouting table\n"
         << (GetTable() ? FormatTable(m_table->List(), &m_domain->GetWiring())
                        : FormatTable({}, nullptr));
    *stream->GetStream() << text.str() << '\n';
}

template <typename Types>
void
Routing<Types>::DoDispose()
{
    m_stack.reset();
    m_domain.reset();
    m_table.reset();
    m_sendToIp.Nullify();
    m_provisional = nullptr;
    m_relays.clear();
    Types::Protocol::DoDispose();
}

template class Routing<Ipv4Types>;
template class Routing<Ipv6Types>;

} // namespace ns3::ospfte
