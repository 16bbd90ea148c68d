// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DECISION_H
#define OSPF_TE_DECISION_H

#include "../lsdb/ospf-te-routing-table.h"
#include "ip/ospf-te-ip-stack.h"
#include "ospf-te-wiring.h"

namespace ns3::ospfte
{

/// A next hop, with its part of the traffic.
struct Hop
{
    uint32_t interface;
    IpAddress gateway; ///< 0 for the destination itself.
    uint32_t share{1};
};

/// The ways on for a destination. With none, the stack's other protocols take over.
struct Decision
{
    std::vector<Hop> hops;
    const char* reason; ///< For the log.
    /// Set if the packet is to be dropped rather than refused, as when all next hops are down.
    std::optional<Hop> deadHop{};
};

/// \return the address that the router sends to for this neighbour.
IpAddress GetGateway(const Wiring& wiring, const NextHop& hop);

/// Weighs a router's table against its interfaces and its static routes, for one unicast address.
class Decider
{
  public:
    /// \param table and wiring are null until the router has a table \param tunnels its interfaces
    /// with no channel
    Decider(const IpStack& stack,
            const RoutingTable* table,
            const Wiring* wiring,
            const std::vector<uint32_t>& tunnels,
            IpAddress destination);

    /// \return the table's entry, unless the router's own networks beat it.
    const std::optional<TableEntry>& GetEntry() const
    {
        return m_entry;
    }

    /// \return its next hops.
    std::vector<Hop> ListHops() const;

    /// \param device that the socket is bound to, or null
    Decision Decide(const Ptr<NetDevice>& device) const;

  private:
    std::optional<uint32_t> FindOwnNetwork(IpAddress address) const;
    Decision LeaveBy(uint32_t interface, std::vector<Hop> hops) const;

    const IpStack& m_stack;
    const RoutingTable* m_table;
    const Wiring* m_wiring;
    IpAddress m_destination;
    std::optional<TableEntry> m_entry;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DECISION_H
