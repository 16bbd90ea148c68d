// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FLOW_NETWORK_H
#define OSPF_TE_FLOW_NETWORK_H

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

/**
 * The flow problem of a network with areas or exits, as a flat one that the solvers can take.
 *
 * Each target may be reached only by the arcs that routers might use for it under some weights. So
 * the problem has one copy of the graph for each such set of arcs, and the copies of an arc cross
 * its media. The owners of a target become one node. Every routing by weights is a flow here, so a
 * bound for this problem is a true one.
 *
 * All arcs and demands point backwards. The solvers grow one tree a source, and each target lies in
 * just one copy.
 */
class FlowNetwork
{
  public:
    /// The network must outlive it. \throws InputError unless some demand has to travel.
    explicit FlowNetwork(const Network& whole);

    /// \return a network with the same media as the whole.
    const Network& Get() const
    {
        return m_network;
    }

    /// \return the flow on the arcs of the whole. A demand that starts at an owner has no path.
    Flow Widen(const Flow& flow) const;

    /// \throws InputError if the flow takes an arc that no router would.
    Flow Narrow(const Flow& flow) const;

    /// \return the arcs of the whole that these are copies of, each once.
    std::vector<ArcId> WidenArcs(const std::vector<ArcId>& arcs) const;

  private:
    /// The arcs that some targets may be reached by, and their owners if there are several.
    using Reach = std::pair<std::vector<bool>, std::vector<NodeId>>;

    struct Copy
    {
        std::vector<NodeId> nodes;              ///< By node of the whole.
        std::vector<std::optional<ArcId>> arcs; ///< Likewise.
    };

    Copy AddCopy(const Reach& reach);

    const Network& m_whole;
    Network m_network;
    std::vector<ArcId> m_originalArcs;
    std::map<Reach, Copy> m_copies;
    /// By demand of the whole.
    std::vector<std::pair<const Copy*, std::optional<DemandId>>> m_demands;
};

/// \return a flat network whose demands lead to where the flow's paths end; the network itself if
/// that is flat.
Network FlattenAlong(const Network& network, const Flow& flow);

} // namespace ns3::ospfte

#endif // OSPF_TE_FLOW_NETWORK_H
