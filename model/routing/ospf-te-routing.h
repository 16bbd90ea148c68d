// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_H
#define OSPF_TE_ROUTING_H

#include "ns3/ospf-te-compat.h"
#include "ns3/ospf-te-network.h"
#include "ns3/random-variable-stream.h"

#include <memory>

namespace ns3
{

namespace ospfte
{
class Area;
} // namespace ospfte

/**
 * Forwards IPv4 packets as converged OSPF does: by longest prefix, over all next hops of equal
 * cost. There are no hellos and no flooding; OspfTeHelper fills the tables.
 *
 * Each router has one, which node->GetObject<OspfTeRouting>() finds.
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

    /// \return the object's type and attributes.
    static TypeId GetTypeId();

    OspfTeRouting();

    /// \return the table's entry for an address; empty if it is this router's own, or has no route.
    std::vector<NextHop> Lookup(Ipv4Address destination) const;

    /// Draws traffic for a prefix to this router, whose other routing protocols then take over.
    /// \throws ospfte::InputError before OspfTeHelper::Install().
    void Advertise(Ipv4Address network, Ipv4Mask mask);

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

  protected:
    void DoDispose() override;

  private:
    friend class OspfTeHelper;

    void NoteChange();
    std::vector<NextHop> LookupUsable(Ipv4Address destination) const;
    NextHop Choose(const std::vector<NextHop>& hops,
                   const Ptr<const Packet>& packet,
                   const Ipv4Header& header);
    Ptr<Ipv4Route> MakeRoute(Ipv4Address destination, NextHop hop) const;

    Ptr<Ipv4> m_ipv4;
    std::shared_ptr<ospfte::Area> m_area;
    ospfte::NodeId m_router{0};
    bool m_perPacket{false};
    Ptr<UniformRandomVariable> m_random;
};

} // namespace ns3

#endif // OSPF_TE_ROUTING_H
