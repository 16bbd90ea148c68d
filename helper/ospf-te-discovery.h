// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DISCOVERY_H
#define OSPF_TE_DISCOVERY_H

#include "../model/routing/ospf-te-area.h"

namespace ns3::ospfte
{

/// A network and its counterpart in the simulation.
struct Deployment
{
    Network network;
    NodeContainer nodes;     ///< By NodeId.
    std::vector<Port> ports; ///< By ArcId.
    std::map<uint32_t, NodeId> nodeByNs3Id{};

    /// \throws InputError if the node is not one of these.
    NodeId Require(const Ptr<Node>& node) const;
};

/// Joins these nodes, or new ones if there are none, by the network's links, with IP on all.
Deployment BuildTopology(const Network& network, NodeContainer nodes);

/// \return the point-to-point links among these nodes, with capacities in bit/s.
Deployment ReadTopology(const NodeContainer& nodes);

/// \return the node's name from ns3::Names, or else its id.
std::string NameOfNode(const Ptr<Node>& node);

} // namespace ns3::ospfte

#endif // OSPF_TE_DISCOVERY_H
