// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FORWARDER_H
#define OSPF_TE_FORWARDER_H

#include "ospf-te-ecmp.h"

#include "ns3/ospf-te-network.h"

#include <memory>

namespace ns3::ospfte
{

class RouteCalculation;

/// Where all routers send the traffic for any target under one set of weights: by plain shortest
/// paths where those do, and else by the route calculation.
class Forwarder
{
  public:
    /// The topology and the weights must outlive it.
    Forwarder(const Topology& topology, const Weights& weights, const Shares& shares = {});
    ~Forwarder();

    /// \return the next hops of all nodes, without those whose share is 0.
    ForwardingGraph GetForwarding(NodeId target);

    /// \return the same for a group of the network's demands. If there is a loop, only nodes whose
    /// traffic arrives keep their next hops.
    /// \throws InputError if a demand has no path even under the network's own weights.
    ForwardingGraph Serve(const Network& network, const DemandGroup& group);

    /// Adds to the arcs' loads what a group of demands puts on them. \throws as Serve() does.
    void Spread(const Network& network, const DemandGroup& group, std::vector<double>& loads);

  private:
    const Topology& m_topology;
    const Weights& m_weights;
    ShareTable m_shares;
    EcmpGraph m_flat;
    std::unique_ptr<RouteCalculation> m_calculation;
};

/// \return the network's own weights, with 1 where it has none.
Weights OwnWeightsOrOnes(const Topology& topology);

/// \return whether all traffic that has a path arrives. Behind a range or a default route, the
/// weights can decide that.
bool ServesAll(const Network& network, const Weights& weights);

/// \return the demands of which some traffic meets a dead end or a loop under these weights.
std::vector<DemandId> FindUnservedDemands(const Network& network, const Weights& weights);

} // namespace ns3::ospfte

#endif // OSPF_TE_FORWARDER_H
