// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_H
#define OSPF_TE_ROUTING_H

#include "ns3/ip-l4-protocol.h"
#include "ns3/ipv6-routing-protocol.h"
#include "ns3/ospf-te-compat.h"
#include "ns3/ospf-te-network.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3
{

/// \ingroup ospf-te-routers
/// How the routers' tables have followed the latest disturbance.
struct OspfTeConvergence
{
    bool isConverged{false}; ///< Whether all that the routers have noticed is in all tables.
    Time start;              ///< When the first of them noticed it.
    Time duration;           ///< From then until the last new table so far.
};

namespace ospfte
{

class IpStack;
class RoutingDomain;
class RoutingTable;
struct Decision;
struct Hop;
struct StubLink;
template <typename Types>
class SocketRelay;

/// \addtogroup ospf-te-routers
/// @{

/// The version of IP that a helper routes.
enum class Family
{
    Ipv4,
    Ipv6
};

/// ns-3's types for IPv4.
struct Ipv4Types
{
    using Address = Ipv4Address;                   ///< Of an interface.
    using Mask = Ipv4Mask;                         ///< Of a prefix.
    using InterfaceAddress = Ipv4InterfaceAddress; ///< Both.
    using Header = Ipv4Header;                     ///< Of a packet.
    using Route = Ipv4Route;                       ///< Where a packet goes next.
    using Protocol = Ipv4RoutingProtocol;          ///< What decides that.
};

/// The same for IPv6.
struct Ipv6Types
{
    using Address = Ipv6Address;                   ///< Of an interface.
    using Mask = Ipv6Prefix;                       ///< Of a prefix.
    using InterfaceAddress = Ipv6InterfaceAddress; ///< Both.
    using Header = Ipv6Header;                     ///< Of a packet.
    using Route = Ipv6Route;                       ///< Where a packet goes next.
    using Protocol = Ipv6RoutingProtocol;          ///< What decides that.
};

/// The part of a router that knows no address family: its table, its attributes and its domain.
class Router
{
  public:
    /// The signature of RoutingTableChanged. \param size how many prefixes now have next hops
    using TableChangeCallback = void (*)(uint32_t size);

    virtual ~Router() = default;

    /// \return the attribute ConvergenceDelay.
    Time GetConvergenceDelay() const
    {
        return m_convergenceDelay;
    }

    /// Fixes the random stream of per-packet ECMP. \return the number of streams used.
    int64_t AssignStreams(int64_t stream);

    /// \name For the module's own use
    /// @{

    /// Makes this one of a domain's routers, which then keeps its table up to date.
    virtual void Join(std::shared_ptr<RoutingDomain> domain, NodeId router) = 0;

    /// \return its domain, or null.
    const std::shared_ptr<RoutingDomain>& GetDomain() const
    {
        return m_domain;
    }

    /// \deprecated The name of GetDomain() in release 0.2.0.
    const std::shared_ptr<RoutingDomain>& GetArea() const
    {
        return m_domain;
    }

    /// \return whether TraceTableChange() is due: the table differs, and someone listens.
    bool SetTable(std::shared_ptr<const RoutingTable> table);

    /// \return the numbers of per-packet ECMP. The first call takes one of ns-3's automatic
    /// streams, and so shifts those of all variables that are made later.
    UniformRandomVariable& GetRandom();

    /// Fires RoutingTableChanged.
    void TraceTableChange() const;

    /// \return the table in force, or null.
    const std::shared_ptr<const RoutingTable>& GetTable() const;

    /// \return what Advertise() has added.
    virtual std::vector<StubLink> ListAdvertised() const = 0;

    /// \return itself, for its attributes.
    virtual Object& AsObject() = 0;

    /// @}

  protected:
    /// \return the type, with the attributes and the trace source of all routers.
    static TypeId AddAttributes(TypeId type);

    /// Tells its domain.
    void NoteChange();

    std::shared_ptr<IpStack> m_stack;            ///< Null until it is in one.
    std::shared_ptr<RoutingDomain> m_domain;     ///< Or null.
    NodeId m_router{0};                          ///< Its number there.
    std::shared_ptr<const RoutingTable> m_table; ///< Or null.
    std::vector<uint32_t> m_tunnels;             ///< The interfaces that have no channel.
    bool m_perPacket{false};                     ///< The attribute PerPacketEcmp.

  private:
    Time m_convergenceDelay;
    Ptr<UniformRandomVariable> m_random;
    TracedCallback<uint32_t> m_tableChangedTrace;
};

/// Forwards packets as OSPF does: by longest prefix, over all next hops of equal cost.
template <typename Types>
class Routing : public Types::Protocol, public Router
{
  public:
    using IpAddr = typename Types::Address; ///< Ipv4Address or Ipv6Address.
    using IpMask = typename Types::Mask;    ///< Ipv4Mask or Ipv6Prefix.

    /// One way on from this router.
    struct NextHop
    {
        uint32_t interface; ///< The interface to leave by.
        IpAddr gateway;     ///< The neighbour's address on that link; for IPv6 the link-local one.
    };

    /// A prefix that this router draws traffic for.
    struct Advertisement
    {
        IpAddr network;  ///< Without host bits.
        IpMask mask;     ///< Its length.
        uint32_t metric; ///< Adds to the cost of reaching this router.
    };

    Routing();
    ~Routing() override;

    /// \return the table's entry for an address; empty if it is this router's own, is on one of its
    /// own networks without being another router's, or has no route.
    std::vector<NextHop> Lookup(IpAddr destination) const;

    /// Draws traffic for a prefix to this router, whose other routing protocols then take over. Of
    /// several owners the nearest get it, each with its metric added to the distance.
    void Advertise(IpAddr network, IpMask mask, uint32_t metric = 0);

    /// Takes an advertisement back. \throws ospfte::InputError if there is none for that prefix.
    void Withdraw(IpAddr network, IpMask mask);

    /// \return what Advertise() has added.
    const std::vector<Advertisement>& GetAdvertised() const
    {
        return m_advertised;
    }

    Ptr<typename Types::Route> RouteOutput(Ptr<Packet> packet,
                                           const typename Types::Header& header,
                                           Ptr<NetDevice> outputDevice,
                                           Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const typename Types::Header& header,
                    Ptr<const NetDevice> inputDevice,
                    compat::RouteInputParameter<3, typename Types::Protocol> forward,
                    compat::RouteInputParameter<4, typename Types::Protocol> multicast,
                    compat::RouteInputParameter<5, typename Types::Protocol> deliver,
                    compat::RouteInputParameter<6, typename Types::Protocol> fail) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t interface, typename Types::InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, typename Types::InterfaceAddress address) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream,
                           Time::Unit unit = Time::S) const override;

    void Join(std::shared_ptr<RoutingDomain> domain, NodeId router) override;
    std::vector<StubLink> ListAdvertised() const override;

    Object& AsObject() override
    {
        return *this;
    }

  protected:
    void DoDispose() override;

  private:
    using RoutePtr = Ptr<typename Types::Route>;

    void TapTransports();
    void SendUdp(Ptr<Packet> packet,
                 IpAddr source,
                 IpAddr destination,
                 uint8_t protocol,
                 RoutePtr route);
    Decision Decide(IpAddr destination, const Ptr<NetDevice>& device) const;
    const Hop& Choose(const Decision& decision,
                      const Ptr<const Packet>& packet,
                      const typename Types::Header& header);
    RoutePtr MakeRoute(IpAddr destination, const Hop& hop) const;

    std::vector<Advertisement> m_advertised;
    Callback<void, Ptr<Packet>, IpAddr, IpAddr, uint8_t, RoutePtr> m_sendToIp;
    RoutePtr m_provisional; ///< A route that UDP got before its packet had ports.
    std::unique_ptr<Decision> m_provisionalDecision;
    bool m_isRoutingWholeUdp{false};
    std::vector<Ptr<SocketRelay<Types>>> m_relays;
};

extern template class Routing<Ipv4Types>;
extern template class Routing<Ipv6Types>;

/// @}

} // namespace ospfte

/**
 * \ingroup ospf-te-routers
 * The router for IPv4. OspfTeHelper fills its table, or has OspfTeProtocol learn it.
 *
 * After OspfTeHelper::Install() each router has one, which node->GetObject<OspfTeRouting>() finds.
 */
class OspfTeRouting : public ospfte::Routing<ospfte::Ipv4Types>
{
  public:
    /// \return the object's type, attributes and trace sources.
    static TypeId GetTypeId();

    void SetIpv4(Ptr<Ipv4> ipv4) override;
};

/// \ingroup ospf-te-routers
/// The router for IPv6, with the same attributes. An interface keeps its addresses while it is
/// down.
class OspfTeRouting6 : public ospfte::Routing<ospfte::Ipv6Types>
{
  public:
    /// \return the object's type, attributes and trace sources.
    static TypeId GetTypeId();

    void SetIpv6(Ptr<Ipv6> ipv6) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t interface, Ipv6InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, Ipv6InterfaceAddress address) override;

    void NotifyAddRoute(Ipv6Address /*network*/,
                        Ipv6Prefix /*mask*/,
                        Ipv6Address /*gateway*/,
                        uint32_t /*interface*/,
                        Ipv6Address /*source*/) override
    {
    }

    void NotifyRemoveRoute(Ipv6Address /*network*/,
                           Ipv6Prefix /*mask*/,
                           Ipv6Address /*gateway*/,
                           uint32_t /*interface*/,
                           Ipv6Address /*source*/) override
    {
    }

  private:
    void RememberAddresses(uint32_t interface);

    std::map<uint32_t, std::vector<Ipv6InterfaceAddress>> m_addresses; ///< By interface.
};

} // namespace ns3

#endif // OSPF_TE_ROUTING_H
