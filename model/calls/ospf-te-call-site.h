// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALL_SITE_H
#define OSPF_TE_CALL_SITE_H

#include "../network/ospf-te-forwarding.h"

#include "ns3/ospf-te-network.h"

#include <functional>

namespace ns3::ospfte
{

/// All that calls know of a simulation: the capacities, what is up, and where the routers forward.
class CallSite
{
  public:
    virtual ~CallSite() = default;

    /// Arcs keep their numbers as the network grows.
    virtual const Network& GetNetwork() const = 0;

    /// \return the router that a node of the network stands for.
    virtual NodeId GetRouter(NodeId node) const = 0;

    /// \return the next hops of all routers to each target, by the tables that they have now.
    virtual std::vector<ForwardingGraph> GetForwarding(
        const std::vector<NodeId>& targets) const = 0;

    virtual bool IsUp(ArcId arc) const = 0;

    /// The listener is called after any of this has changed.
    virtual void Watch(std::function<void()> listener) = 0;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_CALL_SITE_H
