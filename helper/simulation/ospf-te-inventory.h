// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INVENTORY_H
#define OSPF_TE_INVENTORY_H

#include "ospf-te-discovery.h"

#include "ns3/ospf-te-flow.h"
#include "ns3/ospf-te-network.h"

#include <memory>

namespace ns3::ospfte
{

/**
 * A simulation's nodes and links as a Network, as they were when last read.
 *
 * Nodes and arcs keep their numbers from one reading to the next. New ones come last, and an arc
 * whose link has gone counts as down. A host with several interfaces that does not forward gets a
 * second node, after all routers, at which its arcs end, so that no path leads through it.
 */
class Inventory
{
  public:
    /// The capacity of a medium whose rate is not known, in bit/s.
    static constexpr double UNKNOWN_RATE = 1e18;

    Inventory();

    /// Makes links for a network on these nodes, or on new ones if there are none.
    static Inventory Build(const Network& network, NodeContainer nodes);

    /// Reads the simulation anew. \param nodes all that it had before, and any more
    void Read(const NodeContainer& nodes, const GivenRates& rates);

    /// \return whether a channel or an interface has been added since the last reading.
    bool HasGrown() const
    {
        return CountParts() != m_parts;
    }

    /// \throws InputError if some of its nodes are not among these.
    void RequireAllOf(const NodeContainer& nodes) const;

    /// \return the router of a node. \throws InputError if it is none.
    NodeId Require(const Ptr<Node>& node) const;

    /// \throws InputError, saying how to give it, if the rate of a medium is not known.
    void RequireRates() const;

    /// \param demands between routers, in the network's unit
    void AddDemands(const std::vector<Demand>& demands);

    void ClearDemands();

    const Network& GetNetwork() const
    {
        return m_network;
    }

    const Wiring& GetWiring() const
    {
        return m_wiring;
    }

    const NodeContainer& GetNodes() const
    {
        return m_nodes;
    }

    const std::vector<std::string>& GetWarnings() const
    {
        return m_warnings;
    }

    /// \return the router that a node of the network stands for.
    NodeId GetRouter(NodeId node) const
    {
        return node < m_nodes.GetN() ? node : m_endRouters[node - m_nodes.GetN()];
    }

    /// \return the node at which paths to a router end.
    NodeId GetEndNode(NodeId router) const;

    /// \return nothing for a self-loop.
    const std::optional<Port>& GetPort(ArcId arc) const
    {
        return m_ports.at(arc);
    }

    std::optional<ArcId> FindArc(const Port& port) const
    {
        const auto entry = m_arcByPort.find(port);
        return entry == m_arcByPort.end() ? std::nullopt : std::optional(entry->second);
    }

    /// \return whether the arc's link is there, and both its interfaces are up now.
    bool IsUp(ArcId arc) const;

    /// \return the traffic, and the arcs that are down now.
    Scenario GetScenario() const;

    /// \return the metrics that the interfaces have now, a metric of 0 included.
    Weights GetMetrics() const;

    /// \throws InputError, saying how to mend it, if an interface has metric 0.
    void RequireMetrics() const;

    void SetMetrics(const Weights& weights);

    /// Replaces the shares that routers get with their next tables.
    void SetShares(const Shares& shares);

  private:
    size_t CountParts() const;
    void AddRouters(const NodeContainer& nodes);
    std::vector<const FoundArc*> NumberArcs(const Discovery& found);
    Topology ListNodes();
    Arc DescribeArc(ArcId id, const FoundArc* found) const;
    void AddArcs(Topology& topology,
                 const Discovery& found,
                 const std::vector<const FoundArc*>& byArc);
    bool Forwards(Endpoint endpoint) const;
    Traffic ToEndNodes(const Traffic& traffic) const;

    NodeContainer m_nodes;
    std::map<Ptr<Node>, NodeId> m_routerByNode;
    Wiring m_wiring;
    std::vector<std::optional<Port>> m_ports;
    std::map<Port, ArcId> m_arcByPort;
    size_t m_parts{0};
    std::vector<bool> m_isLinked;
    std::vector<NodeId> m_endRouters; ///< The host of each second node.
    std::vector<bool> m_isHalfHost;   ///< By router: forwards on some interfaces only.
    std::vector<Ptr<NetDevice>> m_rateless;
    std::vector<std::string> m_warnings;

    std::shared_ptr<const Topology> m_built; ///< What Build() was given; empty otherwise.
    /// What we last made the metrics of a built network. Until the script changes one, which
    /// empties
    /// this, the arcs' own weights are those that Build() was given.
    Weights m_lastSet;
    Traffic m_traffic; ///< Between routers.
    Network m_network;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_INVENTORY_H
