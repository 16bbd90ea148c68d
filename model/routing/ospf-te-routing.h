// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_H
#define OSPF_TE_ROUTING_H

#include "ns3/ip-l4-protocol.h"
#include "ns3/ospf-te-compat.h"
#include "ns3/ospf-te-network.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3
{

class Ipv4StaticRouting;

namespace ospfte
{
class RoutingDomain;
class RoutingTable;
class SocketRelay;
} // namespace ospfte

/// \ingroup ospf-te-routers
/// How the routers' tables have followed the latest disturbance.
struct OspfTeConvergence
{
    bool isConverged{false}; ///< Whether all that the routers have noticed is in all tables.
    Time start;              ///< When the first of them noticed it.
    Time duration;           ///< From then until the last new table so far.
};

/**
 * \ingroup ospf-te-routers
 * Forwards IPv4 packets as OSPF does: by longest prefix, over all next hops of equal cost.
 * OspfTeHelper fills the tables, or has OspfTeProtocol learn them.
 *
 * After OspfTeHelper::Install() each router has one, which node->GetObject<OspfTeRouting>() finds.
 */
class OspfTeRouting : public Ipv4RoutingProtocol
{
  public:
    /// One way on from this router.
    struct NextHop
    {
        uint32_t interface;  ///< The interface to leave by.
        Ipv4Address gateway; ///< The neighbour's address on that link.
    };

    /// A prefix that this router draws traffic for.
    struct Advertisement
    {
        Ipv4Address network; ///< Without host bits.
        Ipv4Mask mask;       ///< Its length.
        uint32_t metric;     ///< Adds to the cost of reaching this router.
    };

    /// The signature of RoutingTableChanged. \param size how many prefixes now have next hops
    using TableChangeCallback = void (*)(uint32_t size);

    /// \return the object's type, attributes and trace sources.
    static TypeId GetTypeId();

    OspfTeRouting();
    ~OspfTeRouting() override;

    /// \return the table's entry for an address; empty if it is this router's own, is on one of its
    /// own networks without being another router's, or has no route.
    std::vector<NextHop> Lookup(Ipv4Address destination) const;

    /// Draws traffic for a prefix to this router, whose other routing protocols then take over. Of
    /// several owners the nearest get it, each with its metric added to the distance.
    void Advertise(Ipv4Address network, Ipv4Mask mask, uint32_t metric = 0);

    /// Takes an advertisement back. \throws ospfte::InputError if there is none for that prefix.
    void Withdraw(Ipv4Address network, Ipv4Mask mask);

    /// \return what Advertise() has added.
    const std::vector<Advertisement>& GetAdvertised() const
    {
        return m_advertised;
    }

    /// \return the attribute ConvergenceDelay.
    Time GetConvergenceDelay() const
    {
        return m_convergenceDelay;
    }

    /// Fixes the random stream of per-packet ECMP. \return the number of streams used.
    int64_t AssignStreams(int64_t stream);

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> outputDevice,
                               Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> inputDevice,
                    ospfte::compat::RouteInputParameter<3> forward,
                    ospfte::compat::RouteInputParameter<4> multicast,
                    ospfte::compat::RouteInputParameter<5> deliver,
                    ospfte::compat::RouteInputParameter<6> fail) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t interface, Ipv4InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, Ipv4InterfaceAddress address) override;
    void SetIpv4(Ptr<Ipv4> ipv4) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream,
                           Time::Unit unit = Time::S) const override;

    /// \name For the module's own use
    /// @{

    /// Makes this one of a domain's routers, which then keeps its table up to date.
    void Join(std::shared_ptr<ospfte::RoutingDomain> domain, ospfte::NodeId router);

    /// \return its domain, or null.
    const std::shared_ptr<ospfte::RoutingDomain>& GetDomain() const
    {
        return m_domain;
    }

    /// \deprecated The name of GetDomain() in release 0.2.0.
    const std::shared_ptr<ospfte::RoutingDomain>& GetArea() const
    {
        return m_domain;
    }

    /// \return whether TraceTableChange() is due: the table differs, and someone listens.
    bool SetTable(std::shared_ptr<const ospfte::RoutingTable> table);

    /// \return the numbers of per-packet ECMP. The first call takes one of ns-3's automatic
    /// streams, and so shifts those of all variables that are made later.
    UniformRandomVariable& GetRandom();

    /// Fires RoutingTableChanged.
    void TraceTableChange() const;

    /// \return the table in force, or null.
    const std::shared_ptr<const ospfte::RoutingTable>& GetTable() const;

    /// @}

  protected:
    void DoDispose() override;

  private:
    /// A next hop, with its part of the traffic.
    struct Hop
    {
        uint32_t interface;
        Ipv4Address gateway;
        uint32_t share{1};
    };

    /// The ways on for a destination, and why, for the log.
    struct Decision
    {
        std::vector<Hop> hops;
        const char* reason;
        bool isCutOff{false};
    };

    /// A route that UDP got before its packet had ports.
    struct Provisional
    {
        Ptr<Ipv4Route> route;
        std::vector<Hop> hops;
    };

    std::vector<Advertisement>::iterator FindAdvertised(Ipv4Address network, Ipv4Mask mask);
    void NoteChange();
    void TapTransports();
    void SendUdp(Ptr<Packet> packet,
                 Ipv4Address source,
                 Ipv4Address destination,
                 uint8_t protocol,
                 Ptr<Ipv4Route> route);
    std::vector<Hop> FindHops(Ipv4Address destination) const;
    Decision Decide(Ipv4Address destination, const Ptr<NetDevice>& device) const;
    Decision LeaveBy(uint32_t interface, Ipv4Address destination, std::vector<Hop> hops) const;
    bool IsInTunnel(Ipv4Address address) const;
    bool IsOnLink(uint32_t interface, Ipv4Address address) const;
    std::optional<uint32_t> FindOwnNetwork(Ipv4Address address) const;
    Hop Choose(const Decision& decision, const Ptr<const Packet>& packet, const Ipv4Header& header);
    Ptr<Ipv4Route> MakeRoute(Ipv4Address destination, Hop hop) const;

    Ptr<Ipv4> m_ipv4;
    Ptr<Ipv4StaticRouting> m_staticRouting;
    std::shared_ptr<ospfte::RoutingDomain> m_domain;
    ospfte::NodeId m_router{0};
    std::shared_ptr<const ospfte::RoutingTable> m_table;
    std::vector<Advertisement> m_advertised;
    std::vector<uint32_t> m_tunnels; ///< Interfaces.

    bool m_perPacket{false};
    Time m_convergenceDelay;
    Ptr<UniformRandomVariable> m_random;
    TracedCallback<uint32_t> m_tableChangedTrace;

    IpL4Protocol::DownTargetCallback m_sendToIp;
    Provisional m_provisional;
    bool m_isRoutingWholeUdp{false};
    std::vector<Ptr<ospfte::SocketRelay>> m_relays;
};

} // namespace ns3

#endif // OSPF_TE_ROUTING_H
