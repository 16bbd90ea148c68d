// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALL_SITE_H
#define OSPF_TE_CALL_SITE_H

#include "../lsdb/ospf-te-routing-table.h"

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

constexpr ArcId NO_ARC = UINT32_MAX;

/// All that calls know of a simulation: the capacities, what is up, and the routers' tables.
class CallSite
{
  public:
    virtual ~CallSite() = default;

    /// Arcs keep their numbers as the network grows.
    virtual const Network& GetNetwork() const = 0;

    virtual uint32_t GetRouterCount() const = 0;

    /// \return the router that a node of the network stands for.
    virtual NodeId GetRouter(NodeId node) const = 0;

    virtual std::shared_ptr<const RoutingTable> GetTable(NodeId router) const = 0;

    /// \return NO_ARC if the neighbour is a router that the network does not have.
    virtual ArcId GetArc(NodeId router, const Neighbour& neighbour) const = 0;
    virtual bool IsUp(ArcId arc) const = 0;

    /// The listener is called after any of this has changed.
    virtual void Watch(std::function<void()> listener) = 0;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_CALL_SITE_H
