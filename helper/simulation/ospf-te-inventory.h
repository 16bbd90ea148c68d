// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INVENTORY_H
#define OSPF_TE_INVENTORY_H

#include "../../model/network/ospf-te-host-split.h"
#include "ospf-te-port-map.h"
#include "ospf-te-router-list.h"
#include "ospf-te-system-reader.h"

#include "ns3/ospf-te-flow.h"
#include "ns3/ospf-te-network.h"

#include <memory>

namespace ns3::ospfte
{

struct PrefixDemand
{
    NodeId source;
    Prefix prefix;
    double volume;
};

/// A simulation as a Network, as it was when last read, and the way back from weights to metrics.
/// An arc whose link has gone counts as down.
class Inventory
{
  public:
    explicit Inventory(Family family);

    /// Makes links for a network on these nodes, or on new ones if there are none.
    static Inventory Build(const Network& network,
                           NodeContainer nodes,
                           Family family,
                           const NoteSink& onNote);

    /// Reads the simulation anew. \param nodes all that it had before, and any more
    void Read(const NodeContainer& nodes, const GivenFacts& given);

    bool IsBuilt() const
    {
        return m_built->GetNodeCount() > 0;
    }

    /// \return whether a channel or an interface has been added since the last reading.
    bool HasGrown() const
    {
        return CountParts() != m_parts;
    }

    /// \throws InputError, saying how to give it, if the rate of a medium is not known.
    void RequireRates() const;

    /// \param demands between routers, in the network's unit
    void AddDemands(const std::vector<Demand>& demands);

    /// \throws InputError if no router announces the prefix, or one around it.
    void AddDemands(const std::vector<PrefixDemand>& demands);

    void ClearDemands();

    /// \return what a target of the network is to the routers' tables.
    TableTarget GetTableTarget(NodeId target) const
    {
        return m_targets.empty() ? GetRouter(target) : m_targets[target];
    }

    const Network& GetNetwork() const
    {
        return m_network;
    }

    const Wiring& GetWiring() const
    {
        return m_wiring;
    }

    const RouterList& GetRouters() const
    {
        return m_routers;
    }

    const PortMap& GetPorts() const
    {
        return m_ports;
    }

    const std::vector<std::string>& GetWarnings() const
    {
        return m_warnings;
    }

    /// \return the router that a node of the network stands for; a destination stands for itself.
    NodeId GetRouter(NodeId node) const
    {
        return node < m_network.GetNodeCount() ? m_hosts.GetRouter(node) : node;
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
    void ReadAreas(Topology& topology);
    Traffic ToEndNodes(const Traffic& traffic) const;
    Traffic WithPrefixDemands(Traffic traffic) const;
    bool IsInMaintenance(NodeId router) const;

    RouterList m_routers;
    Wiring m_wiring;
    PortMap m_ports;
    HostSplit m_hosts;
    size_t m_parts{0};
    std::vector<uint32_t> m_interfaceCounts; ///< By router.
    std::vector<bool> m_isLinked;
    Ptr<NetDevice> m_rateless;
    std::vector<std::string> m_warnings;

    std::shared_ptr<const Topology> m_built; ///< What Build() was given; empty otherwise.
    /// What we last made the metrics of a built network. Until the script changes one, which
    /// empties this, the arcs' own weights are those that Build() was given.
    Weights m_lastSet;
    Traffic m_traffic; ///< Between routers.
    std::vector<PrefixDemand> m_prefixDemands;
    PrefixNames m_prefixNames;
    std::vector<TableTarget> m_targets; ///< Empty if there is one area, and no prefix matters.
    Network m_network;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_INVENTORY_H
